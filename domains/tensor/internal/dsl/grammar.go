package dsl

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

const (
	// OperatorCost outweighs what ranks programs of equally many operators.
	OperatorCost = 1000
	// InputCost is that of id(x).
	InputCost = 1
	// MaxInputs is the most arrays that an example may take, with all operators.
	MaxInputs = 16
)

// An Operator is what a production stands for. That of id(x), or of the parts of a join, is empty.
type Operator struct {
	// Kind is set for an operator of one argument, and Fixed too if it takes no constant.
	Kind  *op.Kind
	Fixed op.Op
	// Joins is set for a join, and Stacks if that is along a new axis.
	Joins, Stacks bool
	// Function is set for one that computes. Numbered says that its constant is a number, and Swapped that this comes first.
	Function          *op.Function
	Numbered, Swapped bool
}

// Paper returns the paper's language: reshapes, permutes and flips of one input.
// Programs are ranked by their operators, and then by the length of their vectors.
func Paper(dialect array.Dialect, examples []synth.Example) (*Domain, error) {
	d, err := newDomain(dialect, examples, 1, "one array")
	if err != nil {
		return nil, err
	}
	d.rearranges = true
	d.begin(6)
	d.offer(op.ReshapeKind, OperatorCost)
	d.offer(op.PermuteKind, OperatorCost)
	if d.RowMajor() {
		d.offer(op.FlipKind, OperatorCost)
		return d, nil
	}
	t := d.grammar.Start
	d.define("Fliplr", Operator{Kind: op.FlipKind, Fixed: op.Flip(1)}, OperatorCost, t)
	d.define("Flipud", Operator{Kind: op.FlipKind, Fixed: op.Flip(0)}, OperatorCost, t)
	return d, nil
}

// All returns the language with every operator that moves or pools elements. Programs are ranked by their
// operators, and then by how usual those and their constants are.
func All(dialect array.Dialect, examples []synth.Example) (*Domain, error) {
	d, err := newDomain(dialect, examples, MaxInputs, fmt.Sprintf("up to %d arrays, as many in each example,", MaxInputs))
	if err != nil {
		return nil, err
	}
	d.NaN = len(d.Examples) > 0 && slices.ContainsFunc(d.Examples[0].In, func(v synth.Value) bool {
		return slices.ContainsFunc(v.(*array.Tensor).Data(), math.IsNaN)
	})
	inputs := d.begin(4)
	for _, k := range op.Kinds {
		d.offer(k, OperatorCost+k.Cost)
	}
	// A join is one operator. Its cost is on its parts, so that none are gathered that no join could follow.
	d.Parts = &synth.Symbol{Name: "parts", Meaning: "arrays to be joined"}
	d.gather(d.grammar.Start, d.grammar.Start)
	if len(inputs) > 2 {
		d.gather(inputs...)
	}
	d.define("Concat", Operator{Joins: true}, 8, d.Parts, &synth.Symbol{Name: "axis", Open: true})
	d.define("Stack", Operator{Joins: true, Stacks: true}, 9, d.Parts, &synth.Symbol{Name: "new_axis", Open: true})
	return d, nil
}

// begin starts a grammar with a default bound on size, and returns its inputs.
func (d *Domain) begin(size int) (inputs []*synth.Symbol) {
	t := &synth.Symbol{Name: "t", Meaning: "the array; t[i] counts down its columns, from 1"}
	if d.RowMajor() {
		t.Meaning = "the array; t.flat[i] counts along its rows, from 0"
	}
	d.grammar = &synth.Grammar{Start: t, Size: size}
	d.operators = map[*synth.Production]Operator{}
	d.forms = d.newForms()
	for i := range d.Written {
		inputs = append(inputs, &synth.Symbol{Name: op.InputName(i, len(d.Written)), Input: i + 1})
		d.define("id", Operator{}, InputCost, inputs[i]).Free = true
	}
	return inputs
}

func (d *Domain) offer(k *op.Kind, cost int) {
	d.define(d.Name(k), Operator{Kind: k}, cost, d.grammar.Start, &synth.Symbol{Name: k.Constant, Open: true})
}

func (d *Domain) gather(args ...*synth.Symbol) {
	p := d.define("Parts", Operator{}, OperatorCost, args...)
	p.Result, p.Free = d.Parts, true
	p.Eval = func(args []synth.Value) (synth.Value, error) { return append(synth.List{}, args...), nil }
}

func (d *Domain) define(name string, o Operator, cost int, args ...*synth.Symbol) *synth.Production {
	p := &synth.Production{Name: name, Result: d.grammar.Start, Args: args, Cost: cost}
	p.Eval = func(args []synth.Value) (synth.Value, error) {
		t, err := d.eval(o, args[0], o.with(args[len(args)-1]))
		if err != nil {
			return nil, err
		}
		return t, nil
	}
	d.operators[p] = o
	d.grammar.Productions = append(d.grammar.Productions, p)
	return p
}

// eval is the concrete semantics.
func (d *Domain) eval(o Operator, arg synth.Value, c constant) (*array.Tensor, error) {
	if o.Joins {
		var parts []*array.Tensor
		for _, part := range arg.(synth.List) {
			parts = append(parts, part.(*array.Tensor))
		}
		return c.join.Apply(&d.Rules, parts...)
	}
	t, ok := arg.(*array.Tensor)
	switch {
	case !ok:
		return nil, errors.New("its argument is not an array")
	case c.op == nil:
		return d.Normal(t), nil
	}
	return d.Apply(c.op, d.Normal(t))
}

// Grammar implements [synth.Domain].
func (d *Domain) Grammar() *synth.Grammar { return d.grammar }

// Operator returns what a production stands for.
func (d *Domain) Operator(p *synth.Production) Operator { return d.operators[p] }

// Tree returns a program in terms of package op.
func (d *Domain) Tree(p *synth.Program) *op.Tree {
	if p.Production == nil {
		return &op.Tree{Input: p.Symbol.Input - 1}
	}
	o := d.operators[p.Production]
	c := o.with(p.Args[len(p.Args)-1].Constant.Value)
	switch {
	case o.Function != nil:
		return d.callTree(o, p)
	case o.Kind != nil:
		return d.Tree(p.Args[0]).Then(c.op)
	case !o.Joins:
		return d.Tree(p.Args[0])
	}
	t := &op.Tree{Join: c.join}
	for _, part := range p.Args[0].Args {
		t.Args = append(t.Args, d.Tree(part))
	}
	return t
}
