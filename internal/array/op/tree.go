package op

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/size"
	"syngar/synth"
)

// A Tree is a program: an input, an operator that moves the elements of one argument, a function, or a join of several.
type Tree struct {
	// Input counts from 0.
	Input int
	Op    Op
	Call  *Call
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
	if t.Call != nil {
		return t.Call.trimmed(r, t.Call.Shape(shapes...))
	} else if t.Op == nil {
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
	if t.Call != nil {
		return t.Call.run(r, args)
	} else if t.Op == nil {
		return t.Join.Apply(r, args...)
	}
	return r.Apply(t.operator(r, array.Shapes(inputs)), args[0])
}

// Strict returns the program that does under [Strict] rules what this one does
// under others, on inputs that it fits. It spells out each axis that they add or drop.
func (t *Tree) Strict(r *Rules, inputs [][]int) *Tree {
	if t.isCall(Literal) {
		return t
	}
	u := t.with(func(arg *Tree) *Tree { return arg.Strict(r, inputs) })
	shapes := make([][]int, len(t.Args))
	for i, arg := range t.Args {
		shapes[i] = arg.Shape(r, inputs)
	}
	for i, arg := range u.Args {
		if t.Call != nil && t.Call.element != nil && !r.RowMajor() && !arg.isCall(Literal) {
			u.Args[i] = arg.ranked(len(t.Call.Shape(shapes...)), inputs)
		} else if t.Call != nil {
			continue
		} else if t.Op == nil {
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

// NumberTree returns the program that is just a number.
func NumberTree(d array.Dialect, v float64) *Tree {
	return &Tree{Call: &Call{Function: Literal, Dialect: d, Number: v}, Args: []*Tree{}}
}

// trimmed returns a call's shape as some rules keep it. Nil stays so.
func (c Call) trimmed(r *Rules, shape []int) []int {
	if shape == nil {
		return nil
	}
	return append([]int{}, r.Trim(shape)...)
}

// run applies the call under some rules, which if they are strict keep axes that its dialect drops.
func (c Call) run(r *Rules, args []*array.Tensor) (*array.Tensor, error) {
	t, err := c.Apply(args...)
	if err != nil || r.Dialect == c.Dialect || c.Function == Literal {
		return t, err
	}
	shapes := make([][]int, len(args))
	for i, arg := range args {
		shapes[i] = arg.Shape()
	}
	return t.WithShape(c.Raise(t.Shape(), len(c.Shape(shapes...)))), nil
}

// Computes reports whether the program has a function.
func (t *Tree) Computes() bool { return t.Call != nil || slices.ContainsFunc(t.Args, (*Tree).Computes) }
