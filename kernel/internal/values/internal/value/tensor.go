package value

import (
	"fmt"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

// Shapes, axes and tensors, with the place to blame if they do not fit.

// Count returns the number of elements of a shape that is within the limits.
func Count(pos ast.Pos, shape ...int) int {
	n, err := array.Count(shape)
	Check(pos, err)
	return n
}

// Build returns the tensor of some numbers.
func Build(pos ast.Pos, shape []int, data []float64) *array.Tensor {
	t, err := array.New(shape, data)
	Check(pos, err)
	return t
}

// Reshape keeps the elements in column-major order.
func Reshape(pos ast.Pos, t *array.Tensor, shape []int) *array.Tensor {
	t, err := t.Reshape(shape)
	Check(pos, err)
	return t
}

// Raise returns t with at least some rank, as a dialect adds axes.
func Raise(d array.Dialect, t *array.Tensor, rank int) *array.Tensor {
	return t.WithShape(d.Raise(t.Shape(), rank))
}

// Numbers returns the elements of an array that is not symbolic.
func Numbers(pos ast.Pos, t *array.Tensor) []float64 {
	if t.Labels() != nil {
		Fail(ast.Errorf(pos, "this array holds labels such as %s, which can be moved but not computed with", t.Labels()[0]).
			Mendf("use numbers, or give the names values first"))
	}
	return t.Data()
}

// Whole returns a number that is to be a size or an index.
func Whole(pos ast.Pos, v float64) int {
	if v != math.Trunc(v) || math.IsInf(v, 0) {
		Failf(pos, "a whole number is needed here, but this is %v", v)
	}
	if !IsWhole(v) {
		Failf(pos, "%v is past the limit of 16,000,000 elements", v)
	}
	return int(v)
}

// FromEitherEnd returns the place among n that Python's index names. A negative one counts from the end.
func FromEitherEnd(pos ast.Pos, index float64, n int) int {
	i := Whole(pos, index)
	if i < -n || i >= n {
		Failf(pos, "index %d is out of range for an axis of size %d, which [ ] counts from 0", i, n)
	}
	return (i + n) % n
}

// IsVector reports whether exactly one size of a shape is not 1.
func IsVector(shape []int) bool { return len(nd.WithoutOnes(shape)) == 1 }

// FirstLong returns the axis that MATLAB works along when none is named.
func FirstLong(shape []int) int {
	return max(0, slices.IndexFunc(shape, func(d int) bool { return d != 1 }))
}

// Resized returns a vector's shape with another length.
func Resized(vector []int, length int) []int {
	shape := slices.Clone(vector)
	shape[FirstLong(shape)] = length
	return shape
}

// Times writes a shape as 2×3.
func Times(shape []int) string {
	if len(shape) == 1 {
		return fmt.Sprintf("%d-element", shape[0])
	}
	return nd.Times(shape)
}

// Plural writes a count with its noun.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
