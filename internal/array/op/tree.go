package op

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/size"
	"syngar/synth"
)

// A Tree is a program: an input, an operator on one argument, or a join of several.
type Tree struct {
	// Input counts from 0.
	Input int
	Op    Op
	Join  Join
	Args  []*Tree
	// Measured, if set, is the array whose axes the sizes of a [Reshape] follow.
	Measured *Tree
}

// Then returns the program that applies some operators in turn to this one's result.
func (t *Tree) Then(ops ...Op) *Tree {
	for _, o := range ops {
		t = &Tree{Op: o, Args: []*Tree{t}}
	}
	return t
}

// Ops lists the operators of one argument, each after those below it.
func (t *Tree) Ops() (ops []Op) {
	for _, arg := range t.Args {
		ops = append(ops, arg.Ops()...)
	}
	if t.Op != nil {
		ops = append(ops, t.Op)
	}
	return ops
}

// with returns a copy that has what f makes of each argument.
func (t Tree) with(f func(*Tree) *Tree) *Tree {
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = f(arg)
	}
	return &t
}

// operator returns the one at the root, as it is for inputs of some shapes.
func (t *Tree) operator(r *Rules, inputs [][]int) Op {
	if t.Measured == nil {
		return t.Op
	}
	return t.Op.(Reshape).Of(size.Consts(t.Measured.Shape(r, inputs)))
}

// Shape returns the result's for inputs of some shapes, or nil if those do not fit.
func (t *Tree) Shape(r *Rules, inputs [][]int) []int {
	if t.Args == nil {
		return append([]int{}, r.Trim(inputs[t.Input])...)
	}
	shapes := make([][]int, len(t.Args))
	for i, arg := range t.Args {
		shapes[i] = arg.Shape(r, inputs)
		if shapes[i] == nil {
			return nil
		}
	}
	if t.Op == nil {
		return t.Join.Shape(r, shapes)
	}
	m, err := r.Plan(t.operator(r, inputs), shapes[0])
	if err != nil {
		return nil
	}
	return append([]int{}, m.Shape...)
}

// Eval runs the program.
func (t *Tree) Eval(r *Rules, inputs ...synth.Value) (_ *array.Tensor, err error) {
	if t.Args == nil {
		return r.Normal(inputs[t.Input].(*array.Tensor)), nil
	}
	args := make([]*array.Tensor, len(t.Args))
	for i, arg := range t.Args {
		args[i], err = arg.Eval(r, inputs...)
		if err != nil {
			return nil, err
		}
	}
	if t.Op == nil {
		return t.Join.Apply(r, args...)
	}
	return r.Apply(t.operator(r, array.Shapes(inputs)), args[0])
}

// Strict returns the program that does under [Strict] rules what this one does
// under others, on inputs that it fits. It spells out each axis that they add or drop.
func (t *Tree) Strict(r *Rules, inputs [][]int) *Tree {
	u := t.with(func(arg *Tree) *Tree { return arg.Strict(r, inputs) })
	shapes := make([][]int, len(t.Args))
	for i, arg := range t.Args {
		shapes[i] = arg.Shape(r, inputs)
	}
	for i, arg := range u.Args {
		if t.Op == nil {
			u.Args[i] = arg.ranked(t.Join.rank(r, shapes), inputs)
		} else {
			u.Args[i] = arg.ranked(len(r.granted(t.Op, shapes[0])), inputs)
		}
	}
	kept := len(t.Shape(r, inputs))
	if len(u.Shape(Strict, inputs)) < kept {
		return u.Then(Row{})
	}
	return u.ranked(kept, inputs)
}

// ranked returns a strict program with trailing axes of size 1 added or dropped, to reach a rank.
func (t *Tree) ranked(rank int, inputs [][]int) *Tree {
	if _, ok := t.Op.(Rank); ok {
		t = t.Args[0]
	}
	if len(t.Shape(Strict, inputs)) == rank {
		return t
	}
	return t.Then(Rank(rank))
}
