package array

import (
	"runtime"
	"sync"

	"syngar/internal/array/nd"
)

// A Strided is a way through stored elements: it starts at one, and moves by
// Steps[i] along axis i of Shape.
type Strided struct {
	Shape, Steps []int
	Start        int
}

// Permutation returns the way that has, as its axis i, a shape's axis order[i].
func Permutation(shape, order []int) Strided {
	return Strided{Shape: nd.Permuted(shape, order), Steps: nd.Permuted(nd.Strides(shape, len(order)), order)}
}

// Transposition returns the way that has a shape's axes in reverse.
func Transposition(shape []int) Strided {
	return Permutation(shape, nd.Reversed(nd.Ascending(len(shape))))
}

// Reflection returns the way that goes backwards along one axis of a shape.
func Reflection(shape []int, axis int) Strided {
	steps := nd.Strides(shape, len(shape))
	start := (shape[axis] - 1) * steps[axis]
	steps[axis] = -steps[axis]
	return Strided{shape, steps, start}
}

// Target returns when a way that visits every element once comes to the one at a position.
func (s Strided) Target(position int) (target int) {
	stride := 1
	for axis, n := range s.Shape {
		if step := s.Steps[axis]; n > 1 && step > 0 {
			target += stride * int(uint32(position)/uint32(step)%uint32(n))
		} else if n > 1 {
			target += stride * (n - 1 - int(uint32(position)/uint32(-step)%uint32(n)))
		}
		stride *= n
	}
	return target
}

// inOrder reports whether the way goes through the first elements as they are stored.
func (s Strided) inOrder() bool {
	stride := 1
	for axis, n := range s.Shape {
		if n > 1 && s.Steps[axis] != stride {
			return false
		}
		stride *= n
	}
	return s.Start == 0
}

// parallelCopy is the number of elements from which a copy uses every core.
const parallelCopy = 1 << 18

// Gather returns the elements on the way. It copies them unless they are in order.
func (s Strided) Gather(from []float64) []float64 {
	n := nd.Product(s.Shape)
	if n == 0 || s.inOrder() {
		return from[:n:n]
	}
	to := make([]float64, n)
	if n < parallelCopy {
		s.copyColumns(to, from, 0)
		return to
	}
	var workers sync.WaitGroup
	rows := s.Shape[0]
	share := (n/rows/runtime.GOMAXPROCS(0) + 1) * rows
	for at := 0; at < n; at += share {
		workers.Go(func() { s.copyColumns(to[at:min(at+share, n)], from, at/rows) })
	}
	workers.Wait()
	return to
}

// copyColumns fills a list with the way's columns from the given one on.
func (s Strided) copyColumns(to, from []float64, column int) {
	var index [MaxRank]int
	start := s.Start
	for axis := 1; axis < len(s.Shape) && column > 0; axis++ {
		index[axis] = column % s.Shape[axis]
		column /= s.Shape[axis]
		start += index[axis] * s.Steps[axis]
	}
	rows, step := nd.Dim(s.Shape, 0), nd.Dim(s.Steps, 0)
	for ; len(to) > 0; to = to[rows:] {
		position := start
		for i := range to[:rows] {
			to[i] = from[position]
			position += step
		}
		for axis := 1; axis < len(s.Shape); axis++ {
			start += s.Steps[axis]
			index[axis]++
			if index[axis] < s.Shape[axis] {
				break
			}
			start -= s.Steps[axis] * s.Shape[axis]
			index[axis] = 0
		}
	}
}
