package datafile

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"syngar/internal/array"
)

func parseNPY(ctx context.Context, raw []byte) (*Content, error) {
	header, body, err := splitNPY(raw)
	if err != nil {
		return nil, err
	}
	el, err := npyElement(strings.Trim(header.Descr.Type, `'"`))
	if err != nil {
		return nil, err
	}
	shape := header.Descr.Shape
	n, err := array.Count(shape)
	switch {
	case err != nil:
		return nil, err
	case n*el.size > len(body):
		return nil, errCutShort
	case n*el.size < len(body):
		return nil, fmt.Errorf("%d bytes follow the array that the header describes; save one array to a file", len(body)-n*el.size)
	}
	data, err := el.read(ctx, bytes.NewReader(body), n)
	if err != nil {
		return nil, err
	}
	c := &Content{NumPy: true}
	if header.Descr.Fortran {
		c.Tensor, err = array.New(shape, data)
	} else {
		c.Tensor, err = fromRowMajor(shape, data)
	}
	return c, err
}

// splitNPY parts a file into header and data. npyio allocates whatever length a
// header claims and panics on a malformed one, so both are caught here.
func splitNPY(raw []byte) (header npy.Header, body []byte, err error) {
	const version = 6 // the offset of the major version, after the magic string
	switch {
	case bytes.HasPrefix(raw, []byte("PK")):
		return header, nil, errors.New("this is a .npz archive; save one of its arrays with np.save")
	case !bytes.HasPrefix(raw, npy.Magic[:]):
		return header, nil, errors.New("this is not a .npy file; write one with np.save")
	case len(raw) < 12:
		return header, nil, errCutShort
	case raw[version] < 1 || raw[version] > 3:
		return header, nil, fmt.Errorf("version %d of the .npy format is not known", raw[version])
	}
	end := 10 + int64(binary.LittleEndian.Uint16(raw[8:]))
	if raw[version] > 1 {
		end = 12 + int64(binary.LittleEndian.Uint32(raw[8:]))
	}
	errHeader := errors.New("the .npy header is damaged; save the array again with np.save")
	if end > int64(len(raw)) {
		return header, nil, errCutShort
	}
	if end > 1<<17 {
		return header, nil, errHeader
	}
	defer func() {
		if recover() != nil {
			err = errHeader
		}
	}()
	head := bytes.Clone(raw[:end])
	head[version] = min(head[version], 2) // Version 3 differs only in allowing UTF-8.
	r, err := npy.NewReader(bytes.NewReader(head))
	// npyio drops a shape's last character unseen, which is right only if it is the bracket.
	if err != nil || !bytes.Contains(head, []byte("), }")) {
		return header, nil, errHeader
	}
	return r.Header, raw[end:], nil
}

func npyElement(descr string) (element, error) {
	el := element{order: binary.LittleEndian}
	if strings.HasPrefix(descr, ">") {
		el.order = binary.BigEndian
	}
	switch code := strings.TrimLeft(descr, "<>|="); code {
	case "b1":
		el.kind, el.size = 'u', 1
	case "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8":
		el.kind, el.size = code[0], int(code[1]-'0')
	default:
		what := "elements of type " + quote(descr)
		for prefix, kind := range map[string]string{"c": "complex numbers", "O": "Python objects", "U": "strings", "S": "strings", "[": "records"} {
			if strings.HasPrefix(code, prefix) {
				what = kind
			}
		}
		return el, fmt.Errorf("the array holds %s; only integers, booleans and floats of up to 64 bits can be loaded", what)
	}
	return el, nil
}
