package array

import (
	"fmt"
	"slices"

	"syngar/internal/array/nd"
	"syngar/synth"
)

// A Dialect is a library's way to number axes and elements. A tensor is stored
// column-major in either.
type Dialect int

const (
	// MATLAB counts from 1, and goes down the columns. A shape has at least two
	// axes, and no trailing 1s past those.
	MATLAB Dialect = iota
	// NumPy counts from 0, and goes along the rows. A shape is kept as it is.
	NumPy
)

// RowMajor reports whether the last axis is the fastest.
func (d Dialect) RowMajor() bool { return d == NumPy }

// Base is the number of the first axis, and of the first element.
func (d Dialect) Base() int {
	if d == NumPy {
		return 0
	}
	return 1
}

// Trim returns a shape as the dialect keeps it.
func (d Dialect) Trim(shape []int) []int {
	if d == NumPy {
		return shape
	}
	if len(shape) < 2 {
		return []int{1, nd.Dim(shape, 0)}
	}
	for len(shape) > 2 && shape[len(shape)-1] == 1 {
		shape = shape[:len(shape)-1]
	}
	return shape
}

// Raise returns a copy of a shape that has at least some rank. NumPy puts new
// axes first, and MATLAB last.
func (d Dialect) Raise(shape []int, rank int) []int {
	added := nd.Ones(rank - len(shape))
	if d == NumPy {
		return slices.Concat(added, shape)
	}
	return slices.Concat(shape, added)
}

// Normal returns a tensor with its shape as the dialect keeps it.
func (d Dialect) Normal(t *Tensor) *Tensor {
	if shape := d.Trim(t.shape); len(shape) != len(t.shape) {
		return t.WithShape(shape)
	}
	return t
}

// Layout lists a shape's sizes from the fastest axis to the slowest. It is its own inverse.
func (d Dialect) Layout(shape []int) []int {
	if d == NumPy {
		return nd.Reversed(shape)
	}
	return shape
}

// Flat returns the position, in the dialect's order, of a stored element.
func (d Dialect) Flat(shape []int, stored int) (flat int) {
	if d == MATLAB {
		return stored
	}
	for _, n := range shape {
		flat = flat*n + stored%n
		stored /= n
	}
	return flat
}

// Stored is the inverse of Flat.
func (d Dialect) Stored(shape []int, flat int) (stored int) {
	if d == MATLAB {
		return flat
	}
	for _, n := range slices.Backward(shape) {
		stored = stored*n + flat%n
		flat /= n
	}
	return stored
}

// Subscript writes where a stored element is, as in (2, 3) or [1, 2].
func (d Dialect) Subscript(shape []int, stored int) string {
	index := make([]int, len(shape))
	for axis, n := range shape {
		index[axis] = stored % n
		stored /= n
	}
	if d == NumPy {
		return "[" + nd.Join(index, 0, ", ") + "]"
	}
	return "(" + nd.Join(index, 1, ", ") + ")"
}

// Filled returns the tensor of a shape whose elements are in the dialect's order.
func (d Dialect) Filled(shape []int, flat []float64) *Tensor {
	t := Wrap(d.Layout(shape), flat, nil)
	if d == NumPy {
		return Transposed(t)
	}
	return t
}

// Numbered returns a tensor of v's shape whose elements count up, and how to write it.
func (d Dialect) Numbered(v synth.Value) (numbered synth.Value, written string) {
	t := v.(*Tensor)
	flat := make([]float64, t.Len())
	for i := range flat {
		flat[i] = float64(i + d.Base())
	}
	if d == NumPy {
		return d.Filled(t.shape, flat), fmt.Sprintf("np.arange(%d).reshape(%s)", len(flat), nd.Join(t.shape, 0, ", "))
	}
	return d.Filled(t.shape, flat), fmt.Sprintf("reshape(1:%d, %v)", len(flat), t.shape)
}

// Broadcast returns the shape to which two stretch along their axes of size 1, or nil.
func (d Dialect) Broadcast(x, y []int) []int {
	shape := append([]int{}, d.Raise(x, len(y))...)
	for i, n := range d.Raise(y, len(x)) {
		if shape[i] == 1 {
			shape[i] = n
		} else if n != 1 && n != shape[i] {
			return nil
		}
	}
	return shape
}

// Stretches reports whether one shape stretches to another.
func (d Dialect) Stretches(from, to []int) bool {
	if len(from) > len(to) {
		return false
	} else if d == NumPy {
		to = to[len(to)-len(from):]
	}
	for i, n := range from {
		if n != 1 && n != to[i] {
			return false
		}
	}
	return true
}

// Stretch returns t's elements, repeated along each axis of size 1 to fill a shape. Do not change them.
func (d Dialect) Stretch(t *Tensor, shape []int) []float64 {
	if t.Len() == nd.Product(shape) {
		return t.Data()
	}
	from := d.Raise(t.Shape(), len(shape))
	steps := nd.Strides(from, len(from))
	for axis, n := range from {
		if n == 1 {
			steps[axis] = 0
		}
	}
	return Strided{Shape: shape, Steps: steps[:len(shape)]}.Gather(t.Data())
}
