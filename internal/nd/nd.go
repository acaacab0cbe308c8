// Package nd has the arithmetic of array shapes and of lists of axes.
package nd

import (
	"fmt"
	"slices"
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
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(shape), "[]"), " ", "×")
}
