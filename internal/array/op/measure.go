package op

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// extent writes the size of an axis of an array.
func (w *writer) extent(a term, axis int) string { return w.size(a, size.Variable(axis)) }

// size writes one that is in terms of an array's axes.
func (w *writer) size(a term, s size.Size) string {
	over := " / "
	if DialectOf(w.language) == array.NumPy {
		over = " // "
	}
	return s.Format(func(axis int) string {
		from, own, times := w.simplest(a, axis)
		return strings.TrimPrefix(fmt.Sprint(times, " * ", w.measure(from, own)), "1 * ")
	}, " * ", over)
}

func (w *writer) measure(a term, axis int) string {
	switch w.language {
	case MATLAB:
		return fmt.Sprintf("size(%s, %d)", a.code, a.dimension(axis))
	case Go:
		return fmt.Sprintf("%s.shape[%d]", a.code, a.dimension(axis)-1)
	}
	return fmt.Sprintf("%s.shape[%d]", a.code, axis)
}

// simplest returns the array and the axis by which to measure an axis of another,
// and how many times as long that is: an input's if it can, and else its own.
func (w *writer) simplest(a term, axis int) (from term, own, times int) {
	t := cmp.Or(a.measured, a.tree)
	switch {
	case t == nil:
		return a, axis, 1
	case t.isInput():
		return w.write(t), axis, 1
	}
	if input, own := w.follows(t, axis); input != nil {
		from = w.write(input)
		return from, own, t.Shape(Strict, w.Inputs)[axis] / from.shape[own]
	}
	if a.measured == nil && a.isName() {
		return a, axis, 1
	}
	w.measured[t] = true
	return w.write(t), axis, 1 // the operator may have begun on its code
}

// isInput reports whether the tree is an input, as it was given or as a row.
func (t *Tree) isInput() bool { return t.Args == nil || t.Op == (Row{}) && t.Args[0].Args == nil }

// inputs lists those that the tree reads.
func (t *Tree) inputs() (list []*Tree) {
	if t.isInput() {
		return []*Tree{t}
	}
	for _, arg := range t.Args {
		list = append(list, arg.inputs()...)
	}
	return list
}

// stretch is by how much an input's axis is made longer, to see what follows it.
const stretch = 61

// follows finds the axis of an input whose size an axis of a tree is a multiple of, or nil. It
// stretches each axis of the inputs, and only that one may make a difference.
func (w *writer) follows(t *Tree, axis int) (input *Tree, own int) {
	now, length := t.Shape(Strict, w.Inputs)[axis], 0
	for _, in := range t.inputs() {
		i := in.Input
		if in.Args != nil {
			i = in.Args[0].Input
		}
		added := len(in.Shape(Strict, w.Inputs)) - len(w.Inputs[i])
		for k, n := range w.Inputs[i] {
			got := t.Shape(Strict, w.stretched(i, k, false))
			if got == nil {
				got = t.Shape(Strict, w.stretched(i, k, true))
			}
			switch then := nd.Dim(got, axis); {
			case got == nil || then == now:
			case n == 0 || now%n != 0 || then != now*stretch || input != nil && n != length:
				return nil, 0
			case input == nil:
				input, own, length = in, added+k, n
			}
		}
	}
	return input, own
}

// stretched returns the inputs' shapes with one axis of one stretched. Axes that
// must agree can be stretched together.
func (w *writer) stretched(input, axis int, together bool) [][]int {
	shapes := make([][]int, len(w.Inputs))
	for i, shape := range w.Inputs {
		shapes[i] = slices.Clone(shape)
		if i == input || together && axis < len(shape) && shape[axis] == w.Inputs[input][axis] {
			shapes[i][axis] *= stretch
		}
	}
	return shapes
}
