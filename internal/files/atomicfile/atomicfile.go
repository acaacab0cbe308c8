// Package atomicfile writes files so that a reader, or a crash, finds either
// all of the new content or none of it.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks bounds a chain of symbolic links, which may be a loop.
const maxLinks = 40

// Write makes data the content of the file at path. It follows symbolic links
// and keeps the mode of an existing file; a new file's mode follows the umask.
// A device or a pipe, such as /dev/stdout, is written in place.
func Write(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return named(path, replace(path, data, nil))
	}
	if err != nil {
		return named(path, err)
	}
	info, err := f.Stat()
	if err == nil && !info.Mode().IsRegular() {
		_, err = f.Write(data)
	}
	if err = errors.Join(err, f.Close()); err != nil || !info.Mode().IsRegular() {
		return named(path, err)
	}
	return WriteMode(path, data, info.Mode().Perm())
}

// WriteMode replaces the regular file at path, or creates it, with exactly the
// given mode whatever the umask. The old file may be a running program.
func WriteMode(path string, data []byte, mode fs.FileMode) error {
	return named(path, replace(path, data, &mode))
}

// Create writes data to path unless something, even a dangling link, already
// has that name. It reports whether it made the file.
func Create(path string, data []byte) (created bool, err error) {
	if _, err := os.Lstat(path); err == nil {
		return false, nil
	}
	temp, err := writeBeside(path, data, nil)
	if err != nil {
		return false, named(path, err)
	}
	defer discard(temp)
	err = os.Link(temp, path)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		err = claim(temp, path)
	}
	if errors.Is(err, fs.ErrExist) {
		return false, nil
	}
	return err == nil, named(path, err)
}

// claim moves temp to the free name path on a file system without hard links.
func claim(temp, path string) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if err = f.Close(); err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		discard(path)
	}
	return err
}

func replace(path string, data []byte, mode *fs.FileMode) error {
	target, err := follow(path)
	if err != nil {
		return err
	}
	temp, err := writeBeside(target, data, mode)
	if err != nil {
		return err
	}
	if err = os.Rename(temp, target); err != nil {
		discard(temp)
	}
	return err
}

// follow returns the name at the end of path's links, which need not exist.
// Names are joined without cleaning: ".." after a linked folder is not lexical.
func follow(path string) (string, error) {
	for range maxLinks {
		link, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path = link
	}
	return "", errors.New("too many levels of symbolic links")
}

// writeBeside puts data on disk in a new file beside path and returns its name.
func writeBeside(path string, data []byte, mode *fs.FileMode) (string, error) {
	dir, _ := filepath.Split(path)
	temp := dir + ".syngar-" + rand.Text()
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	if mode != nil {
		err = f.Chmod(*mode)
	}
	if err == nil {
		_, err = f.Write(data)
	}
	if err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err != nil {
		discard(temp)
	}
	return temp, err
}

// discard removes a leftover; failing to changes nothing for the caller.
func discard(path string) { _ = os.Remove(path) }

// named reports err against the caller's path instead of a temporary one.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return &fs.PathError{Op: "cannot write", Path: path, Err: err}
}
