package op

import (
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Where takes each element from one array where a mask is true, and elsewhere from another.
// Each of those has the mask's shape, or is one number.
var Where = &Function{Name: "Where", Cost: 10, Args: []Element{Truths, Numbers, Numbers}, Usual: [3][]float64{1: {0}, 2: {0}},
	shape: func(c Call, args [][]int) []int {
		if !c.suits(args[1], args[0]) || !c.suits(args[2], args[0]) {
			return nil
		}
		return unchanged(c, args)
	},
	apply: func(c Call, shape []int, args []*array.Tensor) *array.Tensor {
		chosen, data := c.Stretch(args[1], shape), slices.Clone(c.Stretch(args[2], shape))
		for i, v := range args[0].Data() {
			if v != 0 {
				data[i] = chosen[i]
			}
		}
		return array.Wrap(shape, data, nil)
	},
	undo:  [3]func(Call, *Rules, *View, []*array.Tensor) []*View{undoMask, undoBranch(1), undoBranch(2)},
	write: writeWhere,
}

// suits reports whether an array can be a branch under a mask.
func (c Call) suits(branch, mask []int) bool {
	return slices.Equal(branch, mask) || nd.Product(branch) == 1 && len(branch) <= len(c.Trim(nil))
}

func elementOf(t *array.Tensor, i int) float64 { return t.Data()[min(i, t.Len()-1)] }

func undoMask(c Call, _ *Rules, want *View, args []*array.Tensor) []*View {
	if !c.suits(args[1].Shape(), want.Shape) || !c.suits(args[2].Shape(), want.Shape) {
		return nil
	}
	var data []float64
	for i, w := range want.Data() {
		first, second := want.Tolerance.Near(elementOf(args[1], i), w), want.Tolerance.Near(elementOf(args[2], i), w)
		if first != second {
			data = append(data, truth(first))
		} else if first || IsUnknown(w) {
			data = append(data, Unknown)
		} else {
			return nil
		}
	}
	return []*View{want.sifted(want.Shape, data)}
}

func undoBranch(at int) func(Call, *Rules, *View, []*array.Tensor) []*View {
	return func(c Call, _ *Rules, want *View, args []*array.Tensor) []*View {
		mask, other := args[0], args[3-at]
		if !slices.Equal(mask.Shape(), want.Shape) || !c.suits(other.Shape(), want.Shape) {
			return nil
		}
		isPicked := func(i int) bool { return (mask.Data()[i] != 0) == (at == 1) }
		picked := 0
		for i, w := range want.Data() {
			if isPicked(i) {
				picked++
			} else if !IsUnknown(w) && !want.Tolerance.Near(elementOf(other, i), w) {
				return nil
			}
		}
		if picked == 0 || picked == want.Len { // the mask would be idle
			return nil
		}
		data := slices.Clone(want.Data())
		for i := range data {
			if !isPicked(i) {
				data[i] = Unknown
			}
		}
		return c.withShrunk([]*View{want.sifted(want.Shape, data)}, want.Shape)
	}
}

// writeWhere has MATLAB start from a branch that has every element, and overwrite the others.
func writeWhere(c Call, w *writer, args []term) string {
	mask, chosen, other := args[0], args[1], args[2]
	for _, a := range []*term{&chosen, &other} {
		if n := a.tree.Call; w.inTorch() && a.isLiteral() && !isWhole(n.Number) && !w.Floats {
			a.code = "torch.tensor(" + a.code + ", dtype=torch.float64)"
		}
	}
	if !w.inMATLAB() {
		return fmt.Sprintf("%s.where(%s, %s, %s)", w.choose(term{}, "", "np", "torch"), mask.code, chosen.code, other.code)
	}
	isWhole := func(a term) bool { return slices.Equal(a.shape, mask.shape) }
	if isWhole(chosen) && isWhole(other) || !isWhole(chosen) && !isWhole(other) {
		mask.code = w.variable(mask)
	}
	switch {
	case !isWhole(other) && isWhole(chosen):
		mask.code, chosen, other = "~"+mask.code, other, chosen
	case !isWhole(other):
		other.code = fmt.Sprintf("repmat(%s, size(%s))", other.code, mask.code)
	case isWhole(chosen):
		chosen.code = w.variable(chosen) + "(" + mask.code + ")"
	}
	name := w.assign(other.code)
	w.lines = append(w.lines, fmt.Sprintf("%s(%s) = %s;", name, mask.code, chosen.code))
	return name
}
