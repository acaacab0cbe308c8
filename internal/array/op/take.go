package op

import (
	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Take gives the layers along an axis at a vector of subscripts or, of a vector, the elements at an array of them.
var Take = &Function{Name: "Take", Cost: 16, Args: []Element{Numbers, Numbers}, Along: true, Whole: true, keeps: true,
	shape: func(c Call, args [][]int) []int {
		switch from, at := args[0], args[1]; {
		case c.isVector(from) != (c.Axis == AllElements):
			return nil
		case c.Axis == AllElements && c.isVector(at):
			return c.vectorOf(from, nd.Product(at))
		case c.Axis == AllElements:
			return append([]int{}, at...)
		case len(at) == 0:
			return reduced(c, args)
		case c.isVector(at):
			return c.resized(from, nd.Product(at))
		}
		return nil
	},
	apply: func(c Call, shape []int, args []*array.Tensor) *array.Tensor {
		size, places := args[0].Len(), make([]int, args[1].Len())
		if c.Axis != AllElements {
			size = args[0].Shape()[c.Axis]
		}
		for i, v := range args[1].Data() {
			places[i] = c.place(v, size)
			if places[i] < 0 {
				return nil
			}
		}
		if c.Axis == AllElements {
			return array.Wrap(shape, picked(args[0].Data(), places), nil)
		}
		return c.layersAt(args[0], places).WithShape(c.Trim(shape))
	},
	undo: [3]func(Call, *Rules, *View, []*array.Tensor) []*View{1: undoTake},
	write: func(c Call, w *writer, args []term) string {
		from, at := args[0], w.subscripts(c, args[1])
		switch {
		case c.Axis == AllElements && w.inMATLAB():
			return w.variable(from) + "(" + at.code + ")"
		case c.Axis == AllElements && c.isVector(at.shape):
			return w.oriented(c, w.flat(c, from)+"["+w.flat(c, at)+"]", from)
		case c.Axis == AllElements:
			return w.flat(c, from) + "[" + at.code + "]"
		case at.rank() == 0 && w.inMATLAB():
			return squeezed(w.subscripted(c, from, at.code), from.rank(), []int{c.Axis})
		case at.rank() == 0 || w.inMATLAB():
			return w.subscripted(c, from, at.code)
		}
		return w.subscripted(c, from, w.flat(c, at))
	},
}

// onlyPlace returns the one among so many that passes a test, or Unknown if several do.
func (c Call) onlyPlace(size int, test func(int) bool) (subscript float64, found bool) {
	for i := range size {
		if !test(i) {
			continue
		} else if found {
			return Unknown, true
		}
		subscript, found = float64(i+c.Base()), true
	}
	return subscript, found
}

func undoTake(c Call, _ *Rules, want *View, args []*array.Tensor) []*View {
	from := args[0].Shape()
	if c.isVector(from) != (c.Axis == AllElements) {
		return nil
	}
	have, wanted, same := c.layering(args[0], want)
	if same == nil {
		return nil
	}
	var places []float64
	for j := range wanted {
		at, found := c.onlyPlace(have, func(i int) bool { return same(i, j) })
		if !found {
			return nil
		}
		places = append(places, at)
	}
	if c.Axis == AllElements && !c.isVector(want.Shape) {
		return []*View{want.sifted(want.Shape, places)}
	} else if c.Axis != AllElements && len(want.Shape) < len(from) && c.RowMajor() {
		return []*View{want.sifted([]int{}, places)}
	}
	return c.asVectors(want, places)
}
