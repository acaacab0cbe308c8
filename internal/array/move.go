package array

import (
	"fmt"
	"slices"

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
	return t.through(Permutation(t.shape, order)), nil
}

// Flip returns t reversed along an axis, counted from 0.
func (t *Tensor) Flip(axis int) *Tensor {
	if nd.Dim(t.shape, axis) <= 1 {
		return t
	}
	return t.through(Reflection(t.shape, axis))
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
func Transposed(t *Tensor) *Tensor { return t.through(Transposition(t.shape)) }

func (t *Tensor) through(s Strided) *Tensor {
	if t.blank {
		return t.WithShape(s.Shape)
	}
	return Wrap(s.Shape, s.Gather(t.Data()), t.labels)
}
