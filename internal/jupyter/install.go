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

	"syngar/internal/atomicfile"
)

const kernelName = "syngar"

//go:embed logo
var logos embed.FS

// Install writes the kernelspec and returns its folder. The spec is the content
// of kernel.json. The folder gets its own copy of the running binary, which
// argv[0] is set to, and every user may read and run what is in it.
func Install(spec []byte, where Location) (dir string, err error) {
	if dir, err = where.kernelDir(); err != nil {
		return "", err
	}
	if err := install(spec, dir, where != Location{}); err != nil {
		return "", explain(err, where)
	}
	return dir, nil
}

// Uninstall removes the kernelspec and returns the folder where it was. It is
// an error if none is there.
func Uninstall(where Location) (dir string, err error) {
	if dir, err = where.kernelDir(); err != nil {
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

func install(spec []byte, dir string, shared bool) error {
	binary := filepath.Join(dir, kernelName)
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	spec, err := withProgram(spec, binary)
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

func withProgram(spec []byte, program string) ([]byte, error) {
	var fields map[string]any
	if err := json.Unmarshal(spec, &fields); err != nil {
		return nil, fmt.Errorf("kernel.json: %w", err)
	}
	argv, _ := fields["argv"].([]any)
	if len(argv) == 0 {
		return nil, errors.New("kernel.json: argv is missing")
	}
	argv[0] = program
	spec, err := json.MarshalIndent(fields, "", "  ")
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
