//go:build unix

package atomicfile

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func TestWriteFollowsLinksAndKeepsMode(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	must(t, os.Symlink("target", link))
	must(t, Write(link, []byte("through a dangling link")))
	must(t, os.Chmod(target, 0o660))
	must(t, Write(link, []byte("new")))
	wantContent(t, target, "new")
	if info, err := os.Stat(target); err != nil || info.Mode() != 0o660 {
		t.Errorf("target is %v, %v; want mode 0660", info, err)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 2 || entries[0].Type() != fs.ModeSymlink {
		t.Errorf("folder holds %v; want the link and its target", entries)
	}
}

func TestWriteKeepsAPipe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	var reader sync.WaitGroup
	reader.Go(func() { wantContent(t, path, "piped") })
	must(t, Write(path, []byte("piped")))
	reader.Wait()
	if info, err := os.Stat(path); err != nil || info.Mode().Type() != fs.ModeNamedPipe {
		t.Errorf("the pipe became %v, %v", info, err)
	}
}

func TestReadersSeeWholeFiles(t *testing.T) {
	const size = 1 << 20
	path := filepath.Join(t.TempDir(), "f")
	must(t, Write(path, make([]byte, size)))
	var done atomic.Bool
	go func() {
		defer done.Store(true)
		for i := range byte(10) {
			if err := Write(path, bytes.Repeat([]byte{i}, size)); err != nil {
				t.Error(err)
			}
		}
	}()
	for !done.Load() {
		if got, err := os.ReadFile(path); err != nil || len(got) != size || got[0] != got[size-1] {
			t.Errorf("read a partial file of %d bytes, %v", len(got), err)
		}
	}
}

func TestErrorsNameThePath(t *testing.T) {
	dir := t.TempDir()
	missing, loop := filepath.Join(dir, "no", "f"), filepath.Join(dir, "loop")
	must(t, os.Symlink("loop", loop))
	for _, path := range []string{missing, loop, dir} {
		if err := Write(path, nil); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("Write(%s) = %v", path, err)
		}
	}
	if created, err := Create(missing, nil); created || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("Create in a missing folder = %v, %v", created, err)
	}
}

func TestCreateHasOneWinner(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	winners := make(chan string, 8)
	var racers sync.WaitGroup
	for _, text := range strings.Split("abcdefgh", "") {
		racers.Go(func() {
			if created, err := Create(path, []byte(text)); err != nil {
				t.Error(err)
			} else if created {
				winners <- text
			}
		})
	}
	racers.Wait()
	if entries, _ := os.ReadDir(dir); len(winners) != 1 || len(entries) != 1 {
		t.Fatalf("%d winners left %v", len(winners), entries)
	}
	wantContent(t, path, <-winners)
}

func TestClaimNeverOverwrites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	for _, text := range []string{"first", "second"} {
		temp, err := writeBeside(path, []byte(text), nil)
		must(t, err)
		if err := claim(temp, path); errors.Is(err, fs.ErrExist) != (text == "second") {
			t.Errorf("%s claim = %v", text, err)
		}
	}
	wantContent(t, path, "first")
}
