package datafile

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/syntax/number"
)

// pollEvery is the number of elements between two looks for an interrupt.
const pollEvery = 1 << 14

var (
	errCutShort        = errors.New("the file is cut short, or its header claims more than it holds")
	errTooManyElements = errors.New("the array is past the limit of 16,000,000 elements")
)

func errRounded(integer any) error { return fmt.Errorf("%v %w", integer, number.ErrRounded) }

// An element is how a binary file stores one number.
type element struct {
	kind  byte // 'f', 'i', 'u' or 'b'; 'U' or 'S' for a string
	size  int  // in bytes: for a number 1, 2, 4 or 8
	order binary.ByteOrder
}

func (el element) decode(b []byte) (float64, error) {
	var u uint64
	switch el.size {
	case 1:
		u = uint64(b[0])
	case 2:
		u = uint64(el.order.Uint16(b))
	case 4:
		u = uint64(el.order.Uint32(b))
	default:
		u = el.order.Uint64(b)
	}
	spare := 64 - 8*el.size
	signed := int64(u<<spare) >> spare
	switch {
	case el.kind == 'b':
		return float64(min(u, 1)), nil
	case el.kind == 'f' && el.size == 2:
		return fromHalf(uint16(u)), nil
	case el.kind == 'f' && el.size == 4:
		return float64(math.Float32frombits(uint32(u))), nil
	case el.kind == 'f':
		return math.Float64frombits(u), nil
	case el.kind == 'i' && signed < 0:
		if !fitsFloat(uint64(-signed)) {
			return 0, errRounded(signed)
		}
		return float64(signed), nil
	case !fitsFloat(u):
		return 0, errRounded(u)
	}
	return float64(u), nil
}

// fromHalf decodes a 16-bit float: a sign, 5 bits of exponent and 10 of fraction.
func fromHalf(h uint16) float64 {
	sign, exponent, fraction := 1-2*float64(h>>15), int(h>>10&31), float64(h&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

func fitsFloat(n uint64) bool { return bits.Len64(n)-bits.TrailingZeros64(n) <= 53 }

// read returns the next n elements of r. The caller has checked that r can hold them.
func (el element) read(ctx context.Context, r io.Reader, n int) ([]float64, error) {
	data := make([]float64, n)
	buf := make([]byte, min(n, pollEvery)*el.size)
	for chunk := range slices.Chunk(data, pollEvery) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		err := readFull(r, buf[:len(chunk)*el.size])
		for i := 0; err == nil && i < len(chunk); i++ {
			chunk[i], err = el.decode(buf[i*el.size:])
		}
		if err != nil {
			return nil, err
		}
	}
	return data, nil
}

func readFull(r io.Reader, buf []byte) error {
	_, err := io.ReadFull(r, buf)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	}
	if err != nil {
		return fmt.Errorf("the file is damaged: %w", err)
	}
	return nil
}

// fromRowMajor returns the tensor whose elements, last axis fastest, are data.
func fromRowMajor(shape []int, data []float64) (*array.Tensor, error) {
	t, err := array.New(nd.Reversed(shape), data)
	if err != nil {
		return nil, err
	}
	return array.Transposed(t), nil
}
