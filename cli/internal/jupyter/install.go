// Package jupyter registers the kernel with Jupyter and starts a notebook server.
package jupyter

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"syngar/internal/files/atomicfile"
)

//go:embed logo
var logos embed.FS

// Install writes the kernelspec of a name and returns its folder. The folder gets
// its own copy of the running binary, and every user may read and run what is in it.
func Install(name string, where Location) (dir string, err error) {
	if dir, err = where.kernelDir(name); err != nil {
		return "", err
	}
	if err := install(name, dir, where != Location{}); err != nil {
		return "", explain(err, where)
	}
	return dir, nil
}

// Uninstall removes the kernelspec and returns the folder where it was. It is
// an error if none is there.
func Uninstall(name string, where Location) (dir string, err error) {
	if dir, err = where.kernelDir(name); err != nil {
		return "", err
	}
	if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("no kernel is installed in %s", dir)
	}
	if err := os.RemoveAll(dir); err != nil {
		return "", explain(err, where)
	}
	return dir, nil
}

func install(name, dir string, shared bool) error {
	binary := filepath.Join(dir, name)
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	spec, err := kernelspec(name, binary)
	if err != nil {
		return err
	}
	if !shared {
		// The folders above are the user's own, and follow their umask.
		if err := os.MkdirAll(filepath.Dir(dir), 0o777); err != nil {
			return err
		}
	}
	if err := mkdirPublic(dir); err != nil {
		return err
	}
	if err := os.Chmod(dir, 0o755); err != nil {
		return err
	}
	if err := copySelf(binary); err != nil {
		return err
	}
	if err := copyLogos(dir); err != nil {
		return err
	}
	// Last, because this is the file that makes Jupyter offer the kernel.
	return atomicfile.WriteMode(filepath.Join(dir, "kernel.json"), spec, 0o644)
}

// kernelspec returns the content of kernel.json.
func kernelspec(name, program string) ([]byte, error) {
	spec, err := json.MarshalIndent(map[string]any{
		"argv":           []string{program, "kernel", "{connection_file}"},
		"display_name":   strings.ToUpper(name[:1]) + name[1:],
		"language":       "syngar",
		"interrupt_mode": "message",
		"metadata":       map[string]bool{"debugger": false},
	}, "", "  ")
	return append(spec, '\n'), err
}

// mkdirPublic makes dir and its missing parents with mode 0755 under any umask.
func mkdirPublic(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := mkdirPublic(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return os.Chmod(dir, 0o755)
}

func copySelf(to string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	image, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	// Windows cannot replace the binary under a running kernel; mostly it need not.
	if old, err := os.ReadFile(to); err == nil && bytes.Equal(old, image) {
		return os.Chmod(to, 0o755)
	}
	return atomicfile.WriteMode(to, image, 0o755)
}

func copyLogos(dir string) error {
	return fs.WalkDir(logos, "logo", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := logos.ReadFile(path)
		if err != nil {
			return err
		}
		return atomicfile.WriteMode(filepath.Join(dir, entry.Name()), data, 0o644)
	})
}

func explain(err error, where Location) error {
	if errors.Is(err, fs.ErrPermission) && where != (Location{}) {
		return fmt.Errorf("%w; run this as an administrator, or with no flag for your account alone", err)
	}
	return err
}
