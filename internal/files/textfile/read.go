// Package textfile reads files within a size limit, and decodes text as
// editors and spreadsheets save it.
package textfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the limit on a file or a cell, in bytes.
const MaxSize = 64 << 20

var errTooLarge = errors.New("the file is past the limit of 64 MB")

// Read returns a file's text as [Decode] does. Its errors start with the path.
func Read(ctx context.Context, path string) ([]byte, error) {
	raw, err := ReadBinary(ctx, path)
	if err != nil {
		return nil, err
	}
	text, err := Decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// ReadBinary returns a file's bytes. It refuses a regular file past [MaxSize]
// unread, and stops reading a pipe or a device there. It returns as soon as ctx
// is done, even if the file blocks. Its other errors start with the path.
func ReadBinary(ctx context.Context, path string) ([]byte, error) {
	type result struct {
		data []byte
		err  error
	}
	done := make(chan result, 1)
	go func() {
		data, err := readLimited(ctx, path)
		done <- result{data, err}
	}()
	var r result
	select {
	case r = <-done:
	case <-ctx.Done():
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if pathErr, ok := errors.AsType[*fs.PathError](r.err); ok {
		r.err = pathErr.Err
	}
	if r.err != nil {
		return nil, fmt.Errorf("%s: %w", path, r.err)
	}
	return r.data, nil
}

func readLimited(ctx context.Context, path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	release := func() { _ = f.Close() } // Nothing was written, so nothing can be lost.
	defer release()
	defer context.AfterFunc(ctx, release)()

	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder, not a file")
	case info.Size() > MaxSize:
		return nil, errTooLarge
	}
	buf := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := buf.ReadFrom(io.LimitReader(f, MaxSize+1)); err != nil {
		return nil, err
	}
	if buf.Len() > MaxSize {
		return nil, errTooLarge
	}
	return buf.Bytes(), nil
}
