package array

import (
	"fmt"
	"runtime"
	"slices"
	"sync"

	"syngar/internal/array/nd"
)

// Reshape returns the same elements, in column-major order, under a new shape.
func (t *Tensor) Reshape(shape []int) (*Tensor, error) {
	n, err := Count(shape)
	if err != nil {
		return nil, err
	}
	if n != len(t.Data()) {
		return nil, fmt.Errorf("a %s tensor has %d elements, and shape %s holds %d", nd.Times(t.shape), len(t.Data()), nd.Times(shape), n)
	}
	return t.WithShape(slices.Clone(shape)), nil
}

// Permute returns the tensor whose axis i is t's axis order[i], counted from 0.
// The order may name axes past the last, which have size 1.
func (t *Tensor) Permute(order []int) (*Tensor, error) {
	if err := CheckOrder(t.shape, order); err != nil {
		return nil, err
	}
	from := nd.Strides(t.shape, len(order))
	steps := make([]int, len(order))
	for i, axis := range order {
		steps[i] = from[axis]
	}
	return t.gather(nd.Permuted(t.shape, order), steps, 0), nil
}

// Flip returns t reversed along an axis, counted from 0.
func (t *Tensor) Flip(axis int) *Tensor {
	if nd.Dim(t.shape, axis) <= 1 {
		return t
	}
	steps := nd.Strides(t.shape, len(t.shape))
	start := (t.shape[axis] - 1) * steps[axis]
	steps[axis] = -steps[axis]
	return t.gather(t.shape, steps, start)
}

// parallelCopy is the number of elements from which a copy uses every core.
const parallelCopy = 1 << 18

// gather copies out the view of t that starts at an element and moves by
// steps[i] along axis i of shape.
func (t *Tensor) gather(shape, steps []int, start int) *Tensor {
	if t.blank {
		return t.WithShape(shape)
	}
	src, rows := t.Data(), nd.Dim(shape, 0)
	dst := make([]float64, len(src))
	if len(dst) < parallelCopy {
		copyColumns(dst, src, shape, steps, start, 0)
		return Wrap(shape, dst, t.labels)
	}
	var workers sync.WaitGroup
	share := (len(dst)/rows/runtime.GOMAXPROCS(0) + 1) * rows
	for at := 0; at < len(dst); at += share {
		workers.Go(func() { copyColumns(dst[at:min(at+share, len(dst))], src, shape, steps, start, at/rows) })
	}
	workers.Wait()
	return Wrap(shape, dst, t.labels)
}

// copyColumns fills dst with the view's columns from the given one on.
func copyColumns(dst, src []float64, shape, steps []int, start, column int) {
	var index [MaxRank]int
	for axis := 1; axis < len(shape) && column > 0; axis++ {
		index[axis], column = column%shape[axis], column/shape[axis]
		start += index[axis] * steps[axis]
	}
	rows, step := nd.Dim(shape, 0), nd.Dim(steps, 0)
	for ; len(dst) > 0; dst = dst[rows:] {
		from := start
		for i := range dst[:rows] {
			dst[i] = src[from]
			from += step
		}
		for axis := 1; axis < len(shape); axis++ {
			start += steps[axis]
			if index[axis]++; index[axis] < shape[axis] {
				break
			}
			start -= steps[axis] * shape[axis]
			index[axis] = 0
		}
	}
}

// CheckOrder returns why an order of axes, counted from 0, does not fit a shape.
func CheckOrder(shape, order []int) error {
	if len(order) > MaxRank {
		return fmt.Errorf("%d dimensions are more than the limit of %d", len(order), MaxRank)
	}
	if len(order) < len(shape) {
		return fmt.Errorf("an array of shape %v has rank %d, and the order is for rank %d", shape, len(shape), len(order))
	}
	seen := 0
	for _, axis := range order {
		if axis < 0 || axis >= len(order) || seen&(1<<axis) != 0 {
			return fmt.Errorf("the order must name each of the %d axes once", len(order))
		}
		seen |= 1 << axis
	}
	return nil
}

// Transposed reverses all axes of t.
func Transposed(t *Tensor) *Tensor {
	if len(t.shape) < 2 {
		return t
	}
	return t.gather(nd.Reversed(t.shape), nd.Reversed(nd.Strides(t.shape, len(t.shape))), 0)
}
