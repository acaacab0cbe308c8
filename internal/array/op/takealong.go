package op

import (
	"slices"

	"syngar/internal/array"
)

// TakeAlong gives, for each row or column of a matrix, the elements at subscripts of its own.
var TakeAlong = &Function{Name: "TakeAlong", Cost: 20, Args: []Element{Numbers, Numbers}, Along: true, keeps: true,
	shape: func(c Call, args [][]int) []int {
		if !c.goesAlong(args[0], args[1]) {
			return nil
		}
		return slices.Clone(args[1])
	},
	apply: func(c Call, shape []int, args []*array.Tensor) *array.Tensor {
		data := make([]float64, args[1].Len())
		for i, v := range args[1].Data() {
			at := c.place(v, args[0].Shape()[c.Axis])
			if at < 0 {
				return nil
			}
			data[i] = c.inLane(args[0], shape, i, at)
		}
		return array.Wrap(shape, data, nil)
	},
	undo: [3]func(Call, *Rules, *View, []*array.Tensor) []*View{1: func(c Call, _ *Rules, want *View, args []*array.Tensor) []*View {
		if !c.goesAlong(args[0].Shape(), want.Shape) {
			return nil
		}
		var places []float64
		for i, w := range want.Data() {
			at, found := c.onlyPlace(args[0].Shape()[c.Axis], func(at int) bool { return IsUnknown(w) || array.Same(c.inLane(args[0], want.Shape, i, at), w) })
			if !found {
				return nil
			}
			places = append(places, at)
		}
		return []*View{want.sifted(want.Shape, places)}
	}},
	write: func(c Call, w *writer, args []term) string {
		from, at := args[0], w.subscripts(c, args[1]).code
		if !w.inMATLAB() {
			return w.along(c, from, "", "np.take_along_axis($, "+at+", axis=#)", "$.gather(#, "+at+")")
		}
		from.code = w.variable(from)
		return w.choose(from, []string{"$(" + at + " + size($, 1) * (0:size($, 2) - 1))", "$((1:size($, 1)).' + size($, 1) * " + shifted(at, -1) + ")"}[c.Axis], "", "")
	},
}

func (c Call) goesAlong(matrix, subscripts []int) bool {
	return c.Axis < 2 && len(matrix) == 2 && len(subscripts) == 2 && (matrix[0] == 1) == (matrix[1] == 1) && matrix[1-c.Axis] == subscripts[1-c.Axis]
}

// inLane returns a matrix's element at some place in the lane that a position of the result is in.
func (c Call) inLane(matrix *array.Tensor, result []int, position, at int) float64 {
	subscripts := [2]int{position % result[0], position / result[0]}
	subscripts[c.Axis] = at
	return matrix.Data()[subscripts[0]+matrix.Shape()[0]*subscripts[1]]
}
