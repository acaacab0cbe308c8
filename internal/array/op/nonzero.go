package op

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Nonzero lists the places of the elements that are not 0, counted through all of them.
var Nonzero = &Function{Name: "Nonzero", Cost: 8, Args: []Element{Truths}, Gives: Places, Varies: true,
	shape: listed,
	apply: func(c Call, _ []int, args []*array.Tensor) *array.Tensor {
		var places []float64
		for i, v := range c.inOrder(args[0]) {
			if v != 0 {
				places = append(places, float64(i+c.Base()))
			}
		}
		return c.vector(args[0], places)
	},
	may:  rises,
	undo: [3]func(Call, *Rules, *View, []*array.Tensor) []*View{undoNonzero},
	write: func(c Call, w *writer, args []term) string {
		if w.inMATLAB() {
			return w.counted(c, w.listing(c, "find("+w.inOrder(c, args[0]).code+")", args[0]))
		} else if w.inTorch() {
			return w.counted(c, w.oriented(c, w.flat(c, args[0])+".nonzero()[:, 0]", args[0]))
		}
		return w.counted(c, w.oriented(c, "np.flatnonzero("+w.inOrder(c, args[0]).code+")", args[0]))
	},
}

// rises reports whether a want is a vector of which each element is greater than the last.
func rises(c Call, want *View) bool {
	data := want.Data()
	for i := 1; i < len(data); i++ {
		if data[i] <= data[i-1] {
			return false
		}
	}
	return c.isVector(want.Shape)
}

// undoNonzero takes the argument for a mask: of an input's shape, or a vector along one of its axes.
func undoNonzero(c Call, r *Rules, want *View, _ []*array.Tensor) (forms []*View) {
	var shapes [][]int
	for _, input := range r.Inputs {
		shapes = append(shapes, input)
		for _, n := range input {
			shapes = append(shapes, c.vectorOf(want.Shape, n), c.vectorOf(want.Shape, n-1))
		}
	}
	for _, shape := range shapes {
		n := nd.Product(shape)
		isKnown := func(form *View) bool { return slices.Equal(form.Shape, shape) }
		if want.Gaps || !want.all(func(v float64) bool { return c.place(v, n) >= 0 }) || slices.ContainsFunc(forms, isKnown) {
			continue
		}
		mask := make([]float64, n)
		for _, v := range want.Data() {
			mask[c.place(v, n)] = 1
		}
		forms = append(forms, want.sifted(shape, c.Filled(shape, mask).Data()))
	}
	return forms
}
