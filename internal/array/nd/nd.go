// Package nd has the arithmetic of array shapes and of lists of axes.
package nd

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Dim returns the size along an axis, which is 1 past the last.
func Dim(shape []int, axis int) int {
	if axis < len(shape) {
		return shape[axis]
	}
	return 1
}

// Product returns the number of elements of a shape.
func Product(shape []int) int {
	n := 1
	for _, size := range shape {
		n *= size
	}
	return n
}

// WithoutOnes returns a copy of a shape without its axes of size 1.
func WithoutOnes(shape []int) []int {
	return slices.DeleteFunc(slices.Clone(shape), func(size int) bool { return size == 1 })
}

// Reversed returns a copy of a list, last item first.
func Reversed(list []int) []int {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}

// Ascending returns 0, 1, …, n-1.
func Ascending(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// Times writes a shape as 2×3.
func Times(shape []int) string {
	if len(shape) == 0 {
		return "scalar"
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(shape), "[]"), " ", "×")
}

// Strides returns the column-major step of each of the first rank axes.
func Strides(shape []int, rank int) []int {
	steps := make([]int, rank)
	step := 1
	for i := range steps {
		steps[i] = step
		step *= Dim(shape, i)
	}
	return steps
}

// Permuted returns the sizes of the axes in the given order.
func Permuted(shape, order []int) []int {
	result := make([]int, len(order))
	for i, axis := range order {
		result[i] = Dim(shape, axis)
	}
	return result
}

// Join writes the numbers, each raised by offset, with sep between them.
func Join(list []int, offset int, sep string) string {
	parts := make([]string, len(list))
	for i, v := range list {
		parts[i] = strconv.Itoa(v + offset)
	}
	return strings.Join(parts, sep)
}

// Divisors returns the divisors of n in ascending order.
func Divisors(n int) []int {
	var low, high []int
	for d := 1; d*d <= n; d++ {
		if n%d == 0 {
			low, high = append(low, d), append(high, n/d)
		}
	}
	return slices.Compact(append(low, Reversed(high)...))
}

// Ones returns a shape of so many axes of size 1, or of none if that is negative.
func Ones(rank int) []int { return slices.Repeat([]int{1}, max(0, rank)) }

// SameShapes reports whether two lists have the same shapes.
func SameShapes(a, b [][]int) bool { return slices.EqualFunc(a, b, slices.Equal) }
