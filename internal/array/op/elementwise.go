package op

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// What functions share that go element by element, stretching axes of size 1.

func (c Call) elementwise(shape []int, x, y *array.Tensor) *array.Tensor {
	a, b := c.Stretch(x, shape), c.Stretch(y, shape)
	data := make([]float64, len(a))
	for i := range data {
		data[i] = c.element(a[i], b[i])
	}
	return array.Wrap(c.Trim(shape), data, nil)
}

// undoElements gives the argument at the want's own shape, and at each smaller one that it could have been stretched from.
func (c Call) undoElements(at int, want *View, other *array.Tensor) []*View {
	wanted, given := want.Data(), want.Data()
	if len(c.Args) == 2 {
		if !c.Stretches(other.Shape(), want.Shape) {
			return nil
		}
		given = c.Stretch(other, want.Shape)
	}
	var data []float64
	slack := 0.0
	for i, w := range wanted {
		v, possible := Unknown, true
		if !IsUnknown(w) {
			v, possible = c.source[at](w, given[i])
		}
		if !possible {
			return nil
		} else if data == nil {
			data = make([]float64, len(wanted))
		}
		data[i] = v
		if scale := want.Tolerance.Scale; scale > 1 && c.rounds && !IsUnknown(v) { // the want may have been rounded
			rounded, _ := c.source[at](w-math.Copysign(0.5/scale, w), given[i])
			slack = max(slack, math.Abs(rounded-v))
		}
	}
	forms := []*View{want.sifted(want.Shape, data)}
	if slack > forms[0].Tolerance.Noise {
		forms[0].Tolerance.Noise, forms[0].Rough = slack, true
	}
	if len(c.Args) == 1 {
		return forms
	}
	return c.withShrunk(forms, other.Shape())
}

// withShrunk adds to some forms those that stretch to them beside an array of some shape.
func (c Call) withShrunk(forms []*View, beside []int) []*View {
	rank := len(forms[0].Shape)
	for axis, n := range c.Raise(beside, rank) {
		for _, form := range forms {
			if n > 1 {
				if shrunk := form.shrunk(axis); shrunk != nil {
					forms = append(forms, shrunk)
				}
			}
		}
	}
	for _, form := range forms {
		for shape := form.Shape; c.RowMajor() && len(beside) == rank && len(shape) > 0 && shape[0] == 1; shape = shape[1:] {
			lower := *form
			lower.Shape = shape[1:]
			forms = append(forms, &lower)
		}
		form.Shape = c.Trim(form.Shape)
	}
	return forms
}

// shrunk returns the view with one place along an axis, or nil if its elements differ along that.
func (v *View) shrunk(axis int) *View {
	data, n, step := v.Data(), v.Shape[axis], nd.Product(v.Shape[:axis])
	if n == 1 || !v.Gaps && !v.Tolerance.Near(data[0], data[step]) {
		return nil
	}
	same := true
	data = lanes(v.Shape, data, axis, 1, func(lane, result []float64) {
		result[0] = lane[max(0, slices.IndexFunc(lane, func(e float64) bool { return !IsUnknown(e) }))]
		same = same && !slices.ContainsFunc(lane, func(e float64) bool { return !IsUnknown(e) && !v.Tolerance.Near(e, result[0]) })
	})
	if !same {
		return nil
	}
	u := v.sifted(slices.Replace(slices.Clone(v.Shape), axis, axis+1, 1), data)
	u.Rough = v.Rough
	return u
}

// withNumber runs the function on an element and a number, which is the argument at some place.
func (c Call) withNumber(at int, element, number float64) float64 {
	if at == 0 {
		return c.element(number, element)
	}
	return c.element(element, number)
}

// Fits reports whether an array, with a number as the argument at some place, may give a want of its shape.
func (c Call) Fits(at int, from *View, number float64, want *View) bool {
	wanted, misses := want.Data(), want.Tolerance.Misses
	for i, v := range from.Data() {
		got := c.withNumber(at, v, number)
		if got != wanted[i] && !IsUnknown(wanted[i]) && !want.Tolerance.Near(got, wanted[i]) {
			misses--
		}
		if misses < 0 {
			return false
		}
	}
	return true
}

// NumbersBetween appends the numbers that may take an array to a want of its shape, as the argument at some place.
func (c Call) NumbersBetween(list []float64, at int, from, want *View) []float64 {
	wanted := want.Data()
	if c.Gives == Truths { // the bounds of those elements that pass, and of the others
		bounds := [2][2]float64{{math.Inf(1), math.Inf(-1)}, {math.Inf(1), math.Inf(-1)}}
		for i, v := range from.Data() {
			if b := &bounds[btoi(wanted[i] == 1)]; !IsUnknown(wanted[i]) && !math.IsNaN(v) {
				b[0], b[1] = min(b[0], v), max(b[1], v)
			}
		}
		list = append(list, bounds[1][0], bounds[1][1], bounds[0][0], bounds[0][1])
		for _, unit := range []float64{10, 5} { // and the round numbers next to those that pass
			list = append(list, math.Floor(bounds[1][0]/unit)*unit+0, math.Ceil(bounds[1][1]/unit)*unit+0)
		}
		return slices.DeleteFunc(list, func(v float64) bool { return math.IsInf(v, 0) })
	}
	for i, v := range from.Data() {
		if IsUnknown(wanted[i]) {
			continue
		} else if n, possible := c.source[at](wanted[i], v); !possible {
			break
		} else if !math.IsNaN(n) && !math.IsInf(n, 0) {
			return append(list, tidy(n))
		}
	}
	return list
}

// tidy returns a number without the noise in its last bits.
func tidy(v float64) float64 {
	if isWhole(v) {
		return v + 0 // which is never -0
	} else if short := math.Round(v*1e6) / 1e6; math.Abs(short-v) < 1e-12*max(1, math.Abs(v)) {
		return short
	}
	return v
}

// infix returns the code of a function that is a sign between its arguments, in MATLAB and in Python.
func infix(matlab, python string) func(Call, *writer, []term) string {
	return func(c Call, w *writer, args []term) string {
		args = w.aligned(args)
		sign := python
		if w.inMATLAB() {
			sign = matlab
		}
		return group(args[0].code + " " + sign + " " + args[1].code)
	}
}

// Literal is a number, and AsNumbers truth values taken for numbers. They are in no grammar.
var (
	Literal = &Function{Name: "Literal",
		shape: func(Call, [][]int) []int { return []int{} },
		apply: func(c Call, _ []int, _ []*array.Tensor) *array.Tensor {
			return array.Wrap(c.Trim(nil), []float64{c.Number}, nil)
		},
		write: func(c Call, w *writer, _ []term) string { return w.number(c.Number) },
	}
	AsNumbers = &Function{Name: "Numbers", Args: []Element{Truths}, Gives: Places,
		element: func(a, _ float64) float64 { return a },
		write: func(_ Call, w *writer, args []term) string {
			return w.choose(args[0], "double($)", "$.astype(int)", "$.long()")
		},
	}
)
