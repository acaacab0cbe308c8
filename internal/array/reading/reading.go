// Package reading finds what an array program may mean at other sizes.
//
// An example does not say which of a program's numbers follow the input's sizes:
// 6 elements as 2×3 are three columns, or two rows. Each way to settle every such
// question is a reading.
//
// A chain of reshapes, permutes and flips is read as a whole, by following the
// input's axes through it as named factors. In any other program each constant
// is read by itself.
package reading

import (
	"cmp"
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
	"syngar/synth/ability"
)

// A Source is a program with the examples that it fits.
type Source struct {
	*op.Rules
	Tree     *op.Tree
	Examples []synth.Example
	// Written has the shapes of the first example's inputs, as they were given.
	Written [][]int
	// Floats says that the inputs were written as floats, whatever their values.
	Floats bool
}

// Languages lists those that a reading may have code in, the most fitting for a dialect first.
func Languages(d array.Dialect) []string {
	if d.RowMajor() {
		return []string{op.NumPy, op.MATLAB, op.Go, op.Torch, Einops}
	}
	return []string{op.MATLAB, op.NumPy, op.Go, op.Torch, Einops}
}

func shapeOf(v synth.Value) []int { return v.(*array.Tensor).Shape() }

// isChain reports whether the program only reshapes, permutes and flips one input.
func (s Source) isChain() bool {
	for t := s.Tree; t.Args != nil; t = t.Args[0] {
		switch o := t.Op.(type) {
		case op.Permute, op.Flip:
		case op.Reshape:
			if o.Order != s.Dialect || !s.RowMajor() && len(o.Sizes) < 2 {
				return false
			}
		default:
			return false
		}
	}
	return len(s.Written) == 1
}

// All returns the readings that do what the program does on each example, the
// likeliest first. There is at least one.
func (s Source) All() (list []ability.Reading) {
	if !s.isChain() {
		return s.byConstants()
	}
	runs, alone := s.runs()
	for _, r := range factorings(s.Dialect, runs, alone) {
		list = append(list, r)
	}
	return list
}

// Covers reports whether the examples settle what the program does with some
// inputs: if one has their shapes, or the program has no sizes. If not, there may
// be something to warn of.
func (s Source) Covers(inputs []synth.Value) (covered bool, warning string) {
	covered, warning = s.coversShapes(inputs)
	if !s.RowMajor() {
		warning = cmp.Or(s.matlabDiffers(s.Tree, inputs), warning)
	}
	return covered, warning
}

func (s Source) coversShapes(inputs []synth.Value) (covered bool, warning string) {
	shapes, isChain := array.Shapes(inputs), s.isChain()
	reshapes, follows := false, false
	for _, o := range s.Tree.Ops() {
		if r, ok := o.(op.Reshape); ok {
			reshapes = true
			follows = follows || !r.Constant()
		}
	}
	if isChain && !reshapes {
		return true, ""
	}
	for _, e := range s.Examples {
		known := array.Shapes(e.In)
		same := nd.SameShapes(shapes, known)
		sameRanks := slices.EqualFunc(shapes, known, func(a, b []int) bool { return len(a) == len(b) })
		switch {
		case same && !e.Out.(*array.Tensor).IsBlank():
			return true, ""
		case same || warning != "":
		case isChain && nd.Product(shapes[0]) == nd.Product(known[0]) && (!follows || !sameRanks):
			warning = fmt.Sprintf("this input is %s and the example's is %s: as many elements in another shape, so check that its axes are in the order you mean",
				nd.Times(shapes[0]), nd.Times(known[0]))
		case !isChain && !sameRanks:
			warning = "this input has another number of axes than an example's, so check that they are the ones you mean"
		}
	}
	return false, warning
}
