//go:build linux || darwin

package textfile_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"syngar/internal/files/textfile"
)

// readPipe reads a named pipe that write feeds.
func readPipe(ctx context.Context, t *testing.T, write func(*os.File)) error {
	path := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	go func() {
		if w, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
			write(w)
			_ = w.Close()
		}
	}()
	_, err := textfile.ReadBinary(ctx, path)
	return err
}

func TestEndlessPipe(t *testing.T) {
	err := readPipe(t.Context(), t, func(w *os.File) {
		for chunk := make([]byte, 1<<20); ; {
			if _, err := w.Write(chunk); err != nil {
				return
			}
		}
	})
	if err == nil || !strings.Contains(err.Error(), "64 MB") {
		t.Errorf("got %v", err)
	}
}

func TestSilentPipeIsInterruptible(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := readPipe(ctx, t, func(*os.File) {
		cancel()
		<-t.Context().Done()
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
