package size

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Resolve returns a shape's sizes for the given variables. A [Rest] brings the
// number of elements to total.
func Resolve(shape []Size, values []int, total int) ([]int, error) {
	result, rest := make([]int, len(shape)), -1
	for i, s := range shape {
		n, whole := s.At(values)
		switch {
		case s == Rest && rest >= 0:
			return nil, errors.New("only one size can be -1")
		case s == Rest:
			n, rest = 1, i
		case !whole:
			n, _ = s.Times(Const(s.den)).At(values)
			return nil, fmt.Errorf("%d is not a multiple of %d", n, s.den)
		}
		result[i] = n
	}
	n, err := array.Count(result)
	if err != nil || rest < 0 {
		return result, err
	} else if n == 0 || total%n != 0 {
		return nil, fmt.Errorf("%d elements are not a multiple of %d", total, n)
	}
	result[rest] = total / n
	return result, nil
}

// WithRest returns a shape with [Rest] for the size that takes the most to write.
func WithRest(shape []Size) []Size {
	longest, at := 0, -1
	for i, s := range shape {
		if length := 3*bits.OnesCount32(s.variables) + min(1, s.num-1) + min(1, s.den-1); !s.Fixed() && length >= longest {
			longest, at = length, i
		}
	}
	shape = slices.Clone(shape)
	if at >= 0 {
		shape[at] = Rest
	}
	return shape
}

// Checked returns a shape for an array of some rank that cannot fit it if a division
// has a remainder. Beside a size that is rounded down, a [Rest] would take up the slack.
func Checked(shape []Size, rank int) []Size {
	divides := func(s Size) bool { return s.den != 1 }
	rest := slices.Index(shape, Rest)
	if rest < 0 || !slices.ContainsFunc(shape, divides) {
		return shape
	}
	shape = slices.Clone(shape)
	shape[rest] = Product(Variables(rank)).Over(Product(shape))
	if first := slices.IndexFunc(shape, divides); !slices.ContainsFunc(shape[first+1:], divides) {
		shape[first] = Rest
	}
	return shape
}

// Express returns sizes that give each shape of to from the same one of from,
// and reports whether there are any. Each axis of from that varies goes into
// exactly one size. From 6×5 and 22×7, the shapes 3×10 and 11×14 are n0/2 by 2*n1.
// No shape may be empty, and each pair must have as many elements.
func Express(from, to [][]int) ([]Size, bool) {
	rank := 0
	for _, shape := range to {
		rank = max(rank, len(shape))
	}
	shape := make([]Size, rank)
	var fill func(axis int, left uint32) bool
	fill = func(axis int, left uint32) bool {
		if axis == rank {
			return left == 0
		}
		var fitting []Size
		for set := range subsets(left) {
			n, _ := Size{1, 1, set}.At(from[0])
			s, fits := reduced(nd.Dim(to[0], axis), n, set), true
			for e := 1; e < len(from) && fits; e++ {
				n, whole := s.At(from[e])
				fits = whole && n == nd.Dim(to[e], axis)
			}
			if fits {
				fitting = append(fitting, s)
			}
		}
		slices.SortStableFunc(fitting, func(a, b Size) int { return cmp.Compare(a.num*a.den, b.num*b.den) })
		return slices.ContainsFunc(fitting, func(s Size) bool {
			shape[axis] = s
			return fill(axis+1, left&^s.variables)
		})
	}
	return shape, fill(0, varying(from))
}

// varying returns the set of axes along which the shapes differ.
func varying(shapes [][]int) (set uint32) {
	for _, shape := range shapes {
		for i := range max(len(shape), len(shapes[0])) {
			if nd.Dim(shape, i) != nd.Dim(shapes[0], i) {
				set |= 1 << i
			}
		}
	}
	return set
}

// subsets yields the subsets of a set, the empty one first.
func subsets(set uint32) func(func(uint32) bool) {
	return func(yield func(uint32) bool) {
		for part := uint32(0); yield(part) && part != set; {
			part = (part - set) & set
		}
	}
}

// Divisors returns every size that divides the number of elements of each of
// the shapes, as its value for each, in rising order. None may be empty.
func Divisors(shapes [][]int) (list [][]int) {
	for set := range subsets(varying(shapes)) {
		least, common, room := make([]int, len(shapes)), 0, 0
		for e, shape := range shapes {
			least[e], _ = Size{1, 1, set}.At(shape)
			common = GCD(common, least[e])
		}
		for e, shape := range shapes {
			least[e] /= common
			room = GCD(room, nd.Product(shape)/least[e])
		}
		for _, k := range nd.Divisors(room) {
			values := slices.Clone(least)
			for e := range values {
				values[e] *= k
			}
			list = append(list, values)
		}
	}
	slices.SortFunc(list, slices.Compare)
	return slices.CompactFunc(list, slices.Equal)
}
