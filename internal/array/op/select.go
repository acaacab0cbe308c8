package op

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Select keeps the layers along an axis at which a vector of truth values is true or, under a mask of the array's own shape, those elements.
var Select = &Function{Name: "Select", Cost: 2, Args: []Element{Numbers, Truths}, Along: true, Whole: true, Varies: true, keeps: true,
	shape: func(c Call, args [][]int) []int {
		if c.Axis == AllElements && slices.Equal(args[0], args[1]) && len(args[0]) > 0 {
			return listed(c, args)
		} else if c.Axis == AllElements || c.isVector(args[0]) || !c.isVector(args[1]) || nd.Product(args[1]) != args[0][c.Axis] {
			return nil
		}
		return c.resized(args[0], c.Seen)
	},
	apply: func(c Call, _ []int, args []*array.Tensor) *array.Tensor {
		var places []int
		for i, v := range c.inOrder(args[1]) {
			if v != 0 {
				places = append(places, i)
			}
		}
		if c.Axis == AllElements {
			return c.vector(args[0], picked(c.inOrder(args[0]), places))
		}
		return c.layersAt(args[0], places)
	},
	undo: [3]func(Call, *Rules, *View, []*array.Tensor) []*View{1: undoSelect},
	write: func(c Call, w *writer, args []term) string {
		if c.Axis != AllElements && w.inMATLAB() {
			return w.subscripted(c, args[0], args[1].code)
		} else if c.Axis != AllElements {
			return w.subscripted(c, args[0], w.flat(c, args[1]))
		}
		a, mask := w.inOrder(c, args[0]), w.inOrder(c, args[1])
		if w.inMATLAB() {
			return w.listing(c, w.variable(a)+"("+mask.code+")", args[0])
		}
		return w.oriented(c, a.code+"["+mask.code+"]", args[0])
	},
}

func picked(data []float64, places []int) []float64 {
	list := make([]float64, len(places))
	for i, at := range places {
		list[i] = data[at]
	}
	return list
}

// layersAt returns an array's at some places along the call's axis.
func (c Call) layersAt(t *array.Tensor, places []int) *array.Tensor {
	return array.Wrap(c.Trim(c.resized(t.Shape(), len(places))), lanes(t.Shape(), t.Data(), c.Axis, len(places), func(lane, result []float64) {
		for i, at := range places {
			result[i] = lane[at]
		}
	}), nil)
}

// layering returns how many layers an array and a want have, which for all elements are those, and whether
// one of the first may be one of the second. It returns no function if the shapes do not go together.
func (c Call) layering(t *array.Tensor, want *View) (have, wanted int, same func(i, j int) bool) {
	a, b, shape := t.Data(), want.Data(), t.Shape()
	alike := func(x, y float64) bool { return x == y || IsUnknown(y) || want.Tolerance.Near(x, y) }
	if c.Axis == AllElements {
		a = c.inOrder(t)
		return len(a), len(b), func(i, j int) bool { return alike(a[i], b[j]) }
	} else if c.Axis >= len(shape) || c.isVector(shape) {
		return 0, 0, nil
	}
	have, step := shape[c.Axis], nd.Product(shape[:c.Axis])
	wanted = want.Len * have / t.Len()
	isOneLayer := wanted == 1 && slices.Equal(want.Shape, slices.Delete(slices.Clone(shape), c.Axis, c.Axis+1))
	if !isOneLayer && !slices.Equal(want.Shape, c.Trim(c.resized(shape, wanted))) {
		return 0, 0, nil
	}
	return have, wanted, func(i, j int) bool {
		for k := range t.Len() / have {
			if !alike(a[(k/step*have+i)*step+k%step], b[(k/step*wanted+j)*step+k%step]) {
				return false
			}
		}
		return true
	}
}

// undoSelect matches the want's layers as early as they can be, and as late. A layer is kept if both agree, and dropped if no match could be there.
func undoSelect(c Call, _ *Rules, want *View, args []*array.Tensor) []*View {
	shape := args[0].Shape()
	if want.Len >= args[0].Len() || c.Axis == AllElements && !slices.Equal(want.Shape, c.vectorOf(shape, want.Len)) {
		return nil
	}
	have, wanted, same := c.layering(args[0], want)
	if same == nil || len(want.Shape) < len(shape) && c.Axis != AllElements && c.RowMajor() {
		return nil
	}
	var earliest []int
	for i := 0; i < have && len(earliest) < wanted; i++ {
		if same(i, len(earliest)) {
			earliest = append(earliest, i)
		}
	}
	if len(earliest) < wanted {
		return nil
	}
	mask, latest := make([]float64, have), have
	for j, first := range slices.Backward(earliest) {
		latest--
		for !same(latest, j) {
			latest--
		}
		for i := first; i <= latest; i++ {
			if first == latest {
				mask[i] = 1
			} else if same(i, j) {
				mask[i] = Unknown
			}
		}
	}
	if c.Axis == AllElements {
		return []*View{want.sifted(shape, c.Filled(shape, mask).Data())}
	}
	return c.asVectors(want, mask)
}

// asVectors returns the forms of some elements as a vector.
func (c Call) asVectors(want *View, data []float64) []*View {
	if c.RowMajor() {
		return []*View{want.sifted([]int{len(data)}, data)}
	}
	return []*View{want.sifted([]int{1, len(data)}, data), want.sifted([]int{len(data), 1}, data)}
}
