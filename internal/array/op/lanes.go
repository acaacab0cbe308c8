package op

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// What functions share that go along an axis, or give a vector.

// lanes calls a function with each run of elements along an axis, and room for the result's.
func lanes(from []int, data []float64, axis, length int, f func(lane, result []float64)) []float64 {
	n, step := from[axis], nd.Product(from[:axis])
	blocks := nd.Product(from[axis+1:])
	out, room := make([]float64, step*length*blocks), make([]float64, n+length)
	lane, result := room[:n], room[n:]
	for block := range blocks {
		for start := range step {
			for i := range lane {
				lane[i] = data[(block*n+i)*step+start]
			}
			f(lane, result)
			for i, v := range result {
				out[(block*length+i)*step+start] = v
			}
		}
	}
	return out
}

// byLane returns the meaning of a function that takes each run of elements along its axis apart.
func byLane(f func(c Call, lane, result []float64)) func(Call, []int, []*array.Tensor) *array.Tensor {
	return func(c Call, shape []int, args []*array.Tensor) *array.Tensor {
		from := args[0].Shape()
		length := nd.Product(shape) / (args[0].Len() / from[c.Axis])
		return array.Wrap(c.Trim(shape), lanes(from, args[0].Data(), c.Axis, length, func(lane, result []float64) { f(c, lane, result) }), nil)
	}
}

// everyLane reports whether each run of a want's elements along the call's axis passes a test. One with a gap does.
func (c Call) everyLane(want *View, test func(lane []float64) bool) bool {
	passes := c.Axis < len(want.Shape)
	if passes {
		lanes(want.Shape, want.Data(), c.Axis, 0, func(lane, _ []float64) { passes = passes && (slices.ContainsFunc(lane, IsUnknown) || test(lane)) })
	}
	return passes
}

func unchanged(_ Call, args [][]int) []int { return append([]int{}, args[0]...) }

// resized returns a shape with another size along the call's axis.
func (c Call) resized(shape []int, size int) []int {
	return slices.Replace(slices.Clone(shape), c.Axis, c.Axis+1, size)
}

// reduced returns the shape of one element for each lane.
func reduced(c Call, args [][]int) []int {
	if c.Flag || !c.RowMajor() {
		return c.resized(args[0], 1)
	}
	return slices.Delete(slices.Clone(args[0]), c.Axis, c.Axis+1)
}

func (c Call) isVector(shape []int) bool {
	return len(shape) == 1 || !c.RowMajor() && len(shape) == 2 && slices.Contains(shape, 1)
}

// isRow reports whether a vector that is made of an array of some shape is one, in MATLAB.
func (c Call) isRow(of []int) bool { return c.RowMajor() || len(of) == 2 && of[0] == 1 }

// vectorOf returns the shape of so many elements that are made of an array.
func (c Call) vectorOf(of []int, n int) []int {
	if c.RowMajor() {
		return []int{n}
	} else if c.isRow(of) {
		return []int{1, n}
	}
	return []int{n, 1}
}

// listed is the shape of a function that gives a vector of any length.
func listed(c Call, args [][]int) []int { return c.vectorOf(args[0], c.Seen) }

func (c Call) vector(of *array.Tensor, data []float64) *array.Tensor {
	return array.Wrap(c.vectorOf(of.Shape(), len(data)), data, nil)
}

// inOrder returns an array's elements in the dialect's order. Do not change them.
func (c Call) inOrder(t *array.Tensor) []float64 {
	if c.RowMajor() && len(t.Shape()) > 1 {
		return array.Transposed(t).Data()
	}
	return t.Data()
}

// place returns a subscript as counted from 0, or -1 if it is not one of an axis of some size.
func (c Call) place(subscript float64, size int) int {
	if at := subscript - float64(c.Base()); isPlace(at) && at < float64(size) {
		return int(at)
	}
	return -1
}
