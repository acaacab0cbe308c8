package testenv

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// built holds the binary in memory, so that no file outlives the test using it.
var built struct {
	once  sync.Once
	image []byte
	err   error
}

// Binary returns the path of a private copy of the syngar binary, removed when
// the test ends. It is built without cgo, once for each test process.
func Binary(t testing.TB) string {
	t.Helper()
	goTool, root := Tool(t, "go"), Root(t)
	built.once.Do(func() {
		built.image, built.err = build(goTool, root, filepath.Join(t.TempDir(), "syngar"))
	})
	if built.err != nil {
		t.Fatal(built.err)
	}
	path := filepath.Join(t.TempDir(), "syngar")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	// A child forked during the write would hold the file open: "text file busy".
	syscall.ForkLock.RLock()
	err := os.WriteFile(path, built.image, 0o755)
	syscall.ForkLock.RUnlock()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func build(goTool, root, out string) ([]byte, error) {
	// go test keys cached results on the folders that a test reads. Reading
	// them all makes a change to any of the binary's sources rerun the test.
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(goTool, "build", "-buildvcs=false", "-o", out, ".")
	cmd.Dir = root
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build: %w\n%s", err, output)
	}
	return os.ReadFile(out)
}
