package datafile

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"syngar/internal/array"
)

// Numbers from MathWorks' "MAT-File Format", level 5.
const (
	matHeaderSize = 128

	miMatrix     = 14
	miCompressed = 15

	mxDouble = 6 // the first numeric class
	mxUint64 = 15
	mxOpaque = 17

	mxLogical = 0x200
	mxComplex = 0x800
)

// deflateRatio is the most that one byte of compressed data can grow to.
const deflateRatio = 1032

var errMATDamaged = errors.New("the .mat file is damaged; save it again")

// A variable is an array of a .mat file, read as far as its name.
type variable struct {
	order      binary.ByteOrder
	r          io.Reader
	compressed bool
	room       int64 // the most bytes that r could give
	flags      uint32
	shape      []int
	name       string
}

func parseMAT(ctx context.Context, raw []byte, options []string) (*Content, error) {
	order, err := matOrder(raw)
	if err != nil {
		return nil, err
	}
	var chosen *variable
	var names []string
	for rest := raw[matHeaderSize:]; len(rest) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var v *variable
		if v, rest, err = nextVariable(rest, order); err != nil {
			return nil, err
		}
		if v.name == "" { // MATLAB's own data about objects
			continue
		}
		if names = append(names, v.name); len(options) == 0 || v.name == options[0] {
			chosen = v
		}
	}
	if _, err := pickVariable(names, options); err != nil {
		return nil, err
	}
	t, err := chosen.tensor(ctx)
	if err != nil {
		return nil, fmt.Errorf("variable %s: %w", quote(chosen.name), err)
	}
	c := &Content{Tensor: t, Type: strings.Fields("f8 f4 i1 u1 i2 u2 i4 u4 i8 u8")[chosen.flags&0xFF-mxDouble]}
	if chosen.flags&mxLogical != 0 {
		c.Type = "b1"
	}
	return c, nil
}

// pickVariable returns the place among a file's names of the one that options ask for, or of the only one.
func pickVariable(names, options []string) (int, error) {
	var shown []string
	for _, name := range names[:min(len(names), 20)] {
		shown = append(shown, quote(name))
	}
	if len(shown) < len(names) {
		shown = append(shown, "…")
	}
	switch list := strings.Join(shown, ", "); {
	case len(options) > 1:
		return 0, errors.New("name one variable at a time")
	case len(names) == 0:
		return 0, errors.New("the file holds no variables")
	case len(options) == 0 && len(names) > 1:
		return 0, fmt.Errorf("the file holds the variables %s; name one, as in load(FILE, %s)", list, shown[0])
	case len(options) == 0:
		return 0, nil
	case !slices.Contains(names, options[0]):
		return 0, fmt.Errorf("there is no variable %s; the file holds %s", quote(options[0]), list)
	}
	return slices.Index(names, options[0]), nil
}

// matOrder checks a file's header and returns its byte order.
func matOrder(raw []byte) (binary.ByteOrder, error) {
	var mark string
	if len(raw) >= matHeaderSize {
		mark = string(raw[matHeaderSize-4 : matHeaderSize])
	}
	what := "not a .mat file of version 5 or 7"
	switch {
	case mark == "\x00\x01IM":
		return binary.LittleEndian, nil
	case mark == "\x01\x00MI":
		return binary.BigEndian, nil
	case mark == "\x00\x02IM" || mark == "\x02\x00MI" || bytes.HasPrefix(raw, []byte("\x89HDF")):
		what = "a version 7.3 (HDF5) file, which cannot be read"
	case bytes.HasPrefix(raw, []byte("# Created by Octave")):
		what = "Octave's own text format"
	}
	return nil, fmt.Errorf("this is %s; save it again with save('FILE.mat', 'NAME', '-v7')", what)
}

// nextVariable opens the first variable of data, and returns what follows it.
func nextVariable(data []byte, order binary.ByteOrder) (v *variable, rest []byte, err error) {
	if len(data) < 8 || int64(order.Uint32(data[4:])) > int64(len(data)-8) {
		return nil, nil, errCutShort
	}
	kind, size := order.Uint32(data), int(order.Uint32(data[4:]))
	v = &variable{order: order, r: bytes.NewReader(data[8 : 8+size]), room: int64(size), compressed: kind == miCompressed}
	if v.compressed {
		if v.r, err = zlib.NewReader(v.r); err != nil {
			return nil, nil, errMATDamaged
		}
		v.room *= deflateRatio
		if kind, _, _, err = v.tag(); err != nil {
			return nil, nil, err
		}
	}
	if kind != miMatrix {
		return nil, nil, errMATDamaged
	}
	return v, data[8+size:], v.readHeader()
}

// tag reads the type and the size of the next element. The short form has its
// data in the tag, so the reader of the data is returned too.
func (v *variable) tag() (kind uint32, size int64, data io.Reader, err error) {
	var b [8]byte
	if err := readFull(v.r, b[:]); err != nil {
		return 0, 0, nil, err
	}
	kind = v.order.Uint32(b[:])
	if short := kind >> 16; short != 0 {
		return kind & 0xFFFF, int64(short), bytes.NewReader(b[4:]), nil
	}
	return kind, int64(v.order.Uint32(b[4:])), v.r, nil
}

// field reads one of the small elements that come before the numbers.
func (v *variable) field() ([]byte, error) {
	_, size, data, err := v.tag()
	if err != nil {
		return nil, err
	}
	if size > 4096 {
		return nil, errMATDamaged
	}
	padded := size
	if data == v.r {
		padded = (size + 7) &^ 7
	}
	b := make([]byte, padded)
	return b[:size], readFull(data, b)
}

func (v *variable) readHeader() error {
	flags, err := v.field()
	if err != nil {
		return err
	}
	if len(flags) < 4 {
		return errMATDamaged
	}
	if v.flags = v.order.Uint32(flags); v.flags&0xFF != mxOpaque {
		sizes, err := v.field()
		if err != nil {
			return err
		}
		for ; len(sizes) >= 4; sizes = sizes[4:] {
			v.shape = append(v.shape, int(int32(v.order.Uint32(sizes))))
		}
	}
	name, err := v.field()
	v.name = string(name)
	return err
}

func (v *variable) tensor(ctx context.Context) (*array.Tensor, error) {
	if class := v.flags & 0xFF; class < mxDouble || class > mxUint64 {
		what, ok := map[uint32]string{1: "a cell array", 2: "a struct", 4: "text", 5: "sparse (full(A) converts it)"}[class]
		if !ok {
			what = "an object"
		}
		return nil, fmt.Errorf("it is %s, and only numeric arrays can be loaded", what)
	}
	if v.flags&mxComplex != 0 {
		return nil, errors.New("it holds complex numbers, and arrays here are real")
	}
	n, err := array.Count(v.shape)
	if err != nil {
		return nil, err
	}
	kind, size, body, err := v.tag()
	if err != nil {
		return nil, err
	}
	// The numbers may be stored in a smaller type than their class.
	code, ok := map[uint32]string{1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}[kind]
	if !ok || len(v.shape) < 2 {
		return nil, errMATDamaged
	}
	el := element{kind: code[0], size: int(code[1] - '0'), order: v.order}
	if size != int64(n*el.size) || size > v.room {
		return nil, errCutShort
	}
	data, err := el.read(ctx, body, n)
	if err != nil {
		return nil, err
	}
	// Only padding may follow, and reading to the end has zlib verify its checksum.
	if _, err := io.CopyN(io.Discard, v.r, 8); !errors.Is(err, io.EOF) {
		return nil, errMATDamaged
	}
	return array.New(v.shape, data)
}
