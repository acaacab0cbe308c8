package datafile

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/files/textfile"
)

// parseNumPy reads a .npy file or a .npz archive. Like np.load, it tells them apart by their content.
func parseNumPy(ctx context.Context, raw []byte, options []string) (*Content, error) {
	if bytes.HasPrefix(raw, []byte("PK")) {
		return parseNPZ(ctx, raw, options)
	} else if len(options) > 0 {
		return nil, fmt.Errorf("a .npy file takes no options, but %s is given", quote(options[0]))
	}
	return readNPY(ctx, bytes.NewReader(raw), int64(len(raw)))
}

func parseNPZ(ctx context.Context, raw []byte, options []string) (*Content, error) {
	errDamaged := errors.New("the .npz archive is damaged; save it again with np.savez")
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, errDamaged
	}
	names := make([]string, len(archive.File))
	for i, f := range archive.File {
		names[i] = strings.TrimSuffix(f.Name, ".npy")
	}
	i, err := pickVariable(names, options)
	if err != nil {
		return nil, err
	}
	f := archive.File[i]
	r, err := f.Open()
	if err != nil || f.UncompressedSize64 > min(f.CompressedSize64, uint64(len(raw)))*deflateRatio {
		return nil, errDamaged
	}
	c, err := readNPY(ctx, r, int64(f.UncompressedSize64))
	if err != nil {
		return nil, fmt.Errorf("variable %s: %w", quote(names[i]), err)
	}
	// Reading to the end has the archive verify its checksum.
	if _, err := io.CopyN(io.Discard, r, 1); !errors.Is(err, io.EOF) {
		return nil, errDamaged
	}
	return c, r.Close()
}

// readNPY reads an array from r, which holds size bytes.
func readNPY(ctx context.Context, r io.Reader, size int64) (*Content, error) {
	h, left, err := readNPYHeader(r, size)
	if err != nil {
		return nil, err
	}
	el, err := npyElement(h.descr)
	if err != nil {
		return nil, err
	}
	n, err := array.Count(h.shape)
	switch need := int64(n) * int64(el.size); {
	case err != nil:
		return nil, err
	case need > left:
		return nil, errCutShort
	case need < left:
		return nil, fmt.Errorf("%d bytes follow the array that the header describes; save one array to a file", left-need)
	}
	var data []float64
	var labels []string
	c := &Content{NumPy: true}
	if el.kind == 'U' || el.kind == 'S' {
		data, labels, err = el.readLabels(ctx, r, n)
	} else {
		c.Type = string(el.kind) + strconv.Itoa(el.size)
		data, err = el.read(ctx, r, n)
	}
	switch {
	case err != nil:
		return nil, err
	case h.fortran:
		c.Tensor, err = array.New(h.shape, data)
	default:
		c.Tensor, err = fromRowMajor(h.shape, data)
	}
	if err == nil && labels != nil {
		c.Tensor = c.Tensor.WithLabels(labels)
	}
	return c, err
}

func npyElement(descr string) (element, error) {
	el := element{order: binary.LittleEndian}
	if strings.HasPrefix(descr, ">") {
		el.order = binary.BigEndian
	}
	code := strings.TrimLeft(descr, "<>|=")
	switch code {
	case "?":
		code = "b1"
		fallthrough
	case "b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8":
		el.kind, el.size = code[0], int(code[1]-'0')
		return el, nil
	}
	if n, err := strconv.Atoi(code[min(1, len(code)):]); err == nil && 0 < n && n <= MaxCharacters && strings.Contains("US", code[:1]) {
		if el.kind, el.size = code[0], n; el.kind == 'U' {
			el.size *= 4
		}
		return el, nil
	}
	what, known := map[string]string{"c": "complex numbers", "O": "Python objects", "[": "records"}[code[:min(1, len(code))]]
	if !known {
		what = "elements of type " + quote(descr)
	}
	return el, fmt.Errorf("the array holds %s; only integers, booleans, strings and floats of up to 64 bits can be loaded", what)
}

// readLabels returns the next n strings of r, as places in a list of the distinct ones.
func (el element) readLabels(ctx context.Context, r io.Reader, n int) (data []float64, labels []string, err error) {
	if int64(n)*int64(el.size) > textfile.MaxSize {
		return nil, nil, errors.New("the strings are past the limit of 64 MB")
	}
	width := 1
	if el.kind == 'U' {
		width = 4
	}
	buf, places := make([]byte, el.size), map[string]int{}
	for range n {
		if err := errors.Join(ctx.Err(), readFull(r, buf)); err != nil {
			return nil, nil, err
		}
		letters := make([]rune, len(buf)/width)
		for i := range letters {
			if letters[i] = rune(buf[i]); width == 4 {
				letters[i] = rune(el.order.Uint32(buf[4*i:]))
			}
		}
		label := strings.TrimRight(string(letters), "\x00")
		if _, seen := places[label]; !seen {
			places[label], labels = len(labels), append(labels, label)
		}
		data = append(data, float64(places[label]))
	}
	return data, labels, nil
}
