// Package op has the operators on arrays, one to a file. The array domains and
// the cells' functions all use these.
//
// For a [Kind], a file says which element of the argument each element of the result
// is; for a [Function], what it computes and how that is undone. It also says which
// constants are worth trying, and how the operator is written in each language.
// Evaluation, the transformers and the wants all follow from that, and name
// no operator. Axes count from 0 and ranks are strict, as in NumPy; [Rules] make
// MATLAB's of them.
package op

import (
	"fmt"
	"slices"

	"syngar/internal/array/nd"
)

// Kinds lists the operators of one argument. The paper's are the first three.
var Kinds = slices.Concat([]*Kind{ReshapeKind, PermuteKind, FlipKind, sliceKind, tileKind, repeatKind, rollKind, padKind,
	spreadKind, windowKind, diagonalKind, embedKind, refillKind}, triangleKinds, poolKinds)

// An Op is an operator with its constant.
type Op interface {
	// Format writes the constant, and Cost is what it adds to the operator's.
	Format(r *Rules) string
	Cost() int

	plan(shape []int) (*Map, error)
	numpy(w *writer, a term) string
	torch(w *writer, a term) string
	matlab(w *writer, a term) string
}

// A Kind is an operator whose constant is yet to be chosen.
type Kind struct {
	// Name is the operator's under NumPy's rules, and under MATLAB's unless it has an Alias.
	Name, Alias string
	// Constant names the constant in the grammar, and Example shows one.
	Constant, Example string
	// Cost ranks programs that have equally many operators.
	Cost int
	// Invents says that the result may have values that neither the argument nor a fill has.
	Invents bool
	// Merges says that two in a row are one.
	Merges bool

	// free lists the constants to try on a shape when nothing is known of the result.
	free func(r *Rules, shape []int) []Op
	// between lists those that may take one shape to another. Without it, free has them all,
	// and they keep the number of elements.
	between func(r *Rules, from, to []int) []Op
	// match does that by the elements, where shapes leave too many. It stops when try returns false.
	match func(r *Rules, from, to *View, try func(Op) bool) (work int)
	// sources lists the shapes that the argument may have had. Only an operator
	// that loses no element has them.
	sources func(r *Rules, result *View) [][]int
	parse   func(r *Rules, text string) (Op, error)
}

// Loses reports whether the result may lack elements of the argument.
func (k *Kind) Loses() bool { return k.sources == nil }

// Parse reads a constant as [Op.Format] writes it.
func (k *Kind) Parse(r *Rules, text string) (Op, error) {
	o, err := k.parse(r, text)
	if err != nil {
		return nil, fmt.Errorf("%w; write one such as %s", err, k.Example)
	}
	return o, nil
}

// A varied operator has constants that agree on one shape and differ on others.
type varied interface {
	readings(shape []int) []Op
}

// Readings lists what a constant may mean at other shapes, the likeliest first.
func Readings(o Op, shape []int) []Op {
	if v, ok := o.(varied); ok && nd.Product(shape) > 0 {
		return v.readings(shape)
	}
	return []Op{o}
}

// wrongRank returns an error unless a constant has an entry for each axis.
func wrongRank(shape []int, entries int) error {
	if entries != len(shape) {
		return fmt.Errorf("its argument has rank %d, and the constant is for rank %d", len(shape), entries)
	}
	return nil
}

// wrongAxes returns an error unless some axes exist and differ.
func wrongAxes(shape []int, axes ...int) error {
	if len(others(len(shape), axes...))+len(axes) != len(shape) {
		return fmt.Errorf("its argument has rank %d, and lacks an axis or is given one twice", len(shape))
	}
	return nil
}
