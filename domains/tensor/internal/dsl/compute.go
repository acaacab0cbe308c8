package dsl

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

// The operators that compute. Truth values have a symbol of their own, so that only they are used as masks.

// Compute adds those operators, each at some more than its usual cost. Where may put in any of some values.
func (d *Domain) Compute(surcharge func(*op.Function) int, values []float64) {
	t, symbols := d.grammar.Start, map[string]*synth.Symbol{}
	d.Mask = &synth.Symbol{Name: "m", Meaning: "an array of truth values"}
	open := func(name string) *synth.Symbol {
		symbols[name] = cmp.Or(symbols[name], &synth.Symbol{Name: name, Open: true})
		return symbols[name]
	}
	value := &synth.Symbol{Name: "value"}
	for _, v := range values {
		value.Constants = append(value.Constants, d.Number(v, op.Where.Usual[1]))
	}
	for _, f := range op.Functions {
		var args []*synth.Symbol
		for _, element := range f.Args {
			args = append(args, d.symbolOf(element))
		}
		define := func(name string, o Operator, args ...*synth.Symbol) {
			o.Function = f
			d.defineCall(name, o, OperatorCost+f.Cost+surcharge(f), args...)
		}
		switch {
		case f == op.IsNaN && !d.NaN, f.OnlyNumbers:
		case f.Along && len(args) == 1:
			define(f.Name, Operator{}, args[0], open(f.ConstantName()))
		case f.Along:
			define(f.Name, Operator{}, append(args, d.axesOf(f))...)
		default:
			define(f.Name, Operator{}, args...)
		}
		switch {
		case len(args) == 3:
			define(f.Name, Operator{}, args[0], value, t)
			define(f.Name, Operator{}, args[0], t, value)
			define(f.Name, Operator{}, args[0], value, value)
		case f.Usual[1] != nil:
			define(f.Name, Operator{Numbered: true}, t, open("number"))
		}
		if f.Swapped != "" {
			define(f.Swapped, Operator{Numbered: true, Swapped: true}, t, open("number"))
		}
	}
	numbers := d.defineCall(op.AsNumbers.Name, Operator{Function: op.AsNumbers}, 1, d.Mask)
	numbers.Free, numbers.Bare = true, true
	numbers.Eval = func(args []synth.Value) (synth.Value, error) { return args[0], nil }
}

func (d *Domain) symbolOf(e op.Element) *synth.Symbol {
	if e == op.Truths {
		return d.Mask
	}
	return d.grammar.Start
}

// axesOf returns the symbol for the axis of a function of two arrays, which is one that an input has.
func (d *Domain) axesOf(f *op.Function) *synth.Symbol {
	s, rank := &synth.Symbol{Name: f.ConstantName()}, 1
	for _, shape := range d.Inputs {
		rank = max(rank, len(shape))
	}
	for _, c := range f.Calls(d.Dialect, rank) {
		s.Constants = append(s.Constants, d.Along(c))
	}
	return s
}

func (d *Domain) defineCall(name string, o Operator, cost int, args ...*synth.Symbol) *synth.Production {
	p := d.define(name, o, cost, args...)
	p.Result, p.Commutes = d.symbolOf(o.Function.Gives), o.Function.Commutes
	p.Eval = func(args []synth.Value) (synth.Value, error) {
		c, operands := d.Operands(o, args)
		t, err := c.Apply(operands...)
		if err != nil {
			return nil, err
		}
		return t, nil
	}
	return p
}

// A result in a search may have leastRoom elements, or roomFactor times as many as an array of the example or an argument.
const (
	leastRoom  = 1024
	roomFactor = 12
)

// Operands returns the call that a production's arguments make, and its arrays. An argument may be nil.
func (d *Domain) Operands(o Operator, args []synth.Value) (op.Call, []*array.Tensor) {
	c := op.Call{Function: o.Function, Dialect: d.Dialect, Most: max(leastRoom, roomFactor*d.Largest)}
	operands := make([]*array.Tensor, 0, len(args))
	for _, arg := range args {
		switch v := arg.(type) {
		case along:
			c.Axis, c.Flag = v.Axis, v.Flag
		case number:
			operands = append(operands, v.scalar)
		case *array.Tensor:
			operands = append(operands, v)
			if v.Len() > c.Most {
				c.Most = roomFactor * v.Len()
			}
		default:
			operands = append(operands, nil)
		}
	}
	if o.Swapped {
		slices.Reverse(operands)
	}
	return c, operands
}

func (d *Domain) callTree(o Operator, p *synth.Program) *op.Tree {
	t := &op.Tree{Call: &op.Call{Function: o.Function, Dialect: d.Dialect}}
	for _, arg := range p.Args {
		switch v := arg.Constant.Value.(type) {
		case along:
			t.Call.Axis, t.Call.Flag = v.Axis, v.Flag
		case number:
			t.Args = append(t.Args, op.NumberTree(d.Dialect, v.value()))
		default:
			t.Args = append(t.Args, d.Tree(arg))
		}
	}
	if o.Swapped {
		slices.Reverse(t.Args)
	}
	if !o.Function.Varies {
		return t
	}
	if seen, err := t.Eval(&d.Rules, d.Examples[0].In...); err == nil {
		t.Call.Seen = t.Call.LengthOf(seen)
	}
	return t
}

// transformCall gives the result's shape, unless that depends on the elements.
func (d *Domain) transformCall(o Operator, args []synth.Formula) synth.Formula {
	if o.Function == op.AsNumbers {
		return args[0]
	}
	c, shapes := op.Call{Function: o.Function, Dialect: d.Dialect}, [][]int{}
	for _, arg := range args {
		switch v, _ := arg.Exact(); v := v.(type) {
		case along:
			c.Axis, c.Flag = v.Axis, v.Flag
		case number:
			shapes = append(shapes, v.scalar.Shape())
		default:
			shape, known := d.ShapeOf(arg)
			if !known {
				return nil
			}
			shapes = append(shapes, shape)
		}
	}
	switch shape := c.Shape(shapes...); {
	case shape == nil:
		return synth.False()
	case !c.Varies:
		return synth.Formula{d.ShapeIs(d.Trim(shape))}
	}
	return nil
}

// along is the constant of a function that takes an axis.
type along struct{ op.Call }

func (a along) String() string { return a.Format() }
func (a along) Hash() uint64   { return synth.Text(a.Format()).Hash() }

func (a along) Equal(v synth.Value) bool {
	other, ok := v.(along)
	return ok && a.Axis == other.Axis && a.Flag == other.Flag
}

// Along returns a call's constant.
func (d *Domain) Along(c op.Call) synth.Constant {
	return synth.Constant{Value: along{c}, Cost: c.ConstantCost()}
}

// A number stands in the place of an array.
type number struct{ scalar *array.Tensor }

func (n number) value() float64 { return n.scalar.Data()[0] }
func (n number) String() string { return array.FormatEntry(n.value(), nil) }
func (n number) Hash() uint64   { return array.Identity(n.value()) }

func (n number) Equal(v synth.Value) bool {
	other, ok := v.(number)
	return ok && array.Same(n.value(), other.value())
}

// What a number or a slice costs that the example could have picked by accident. One
// such slice, or a round number, is still cheaper than a further operator.
const (
	roundCost   = 300
	unroundCost = 1100
	oddCost     = 450
)

// Number returns the constant for one, which is free if it is among the usual.
func (d *Domain) Number(v float64, usual []float64) synth.Constant {
	c := synth.Constant{Value: number{array.Wrap(d.Trim(nil), []float64{v}, nil)}}
	switch size := math.Abs(v); {
	case slices.Contains(usual, v):
	case math.IsNaN(v), size <= 10 && v == math.Trunc(v), size <= 100 && math.Mod(v, 5) == 0, slices.Contains([]float64{0.1, 0.5, 255, 1000}, size):
		c.Cost = roundCost + int(digits(v))
	default:
		c.Cost = unroundCost + int(digits(v))
	}
	return c
}

// NumberOf returns the number that a constant is.
func NumberOf(c synth.Constant) float64 { return c.Value.(number).value() }

func (d *Domain) readCall(o Operator, text string) (synth.Constant, error) {
	if !o.Numbered {
		c, err := o.Function.Parse(d.Dialect, text)
		if err != nil {
			return synth.Constant{}, err
		}
		return d.Along(c), nil
	}
	v, err := strconv.ParseFloat(strings.Trim(text, `"`), 64)
	if err != nil {
		return synth.Constant{}, fmt.Errorf("%s is not a number", text)
	}
	return d.Number(v, o.Usual()), nil
}

// NumberAt returns which of its function's arguments a numbered operator's constant is.
func (o Operator) NumberAt() int {
	if o.Swapped {
		return 0
	}
	return 1
}

// Usual returns a numbered operator's likeliest constants.
func (o Operator) Usual() []float64 { return o.Function.Usual[o.NumberAt()] }

// callBits is what it takes to pick a function and its constants, past what it takes for any operator.
func (d *Domain) callBits(o Operator, p *synth.Program) (bits float64) {
	if p.Production.Free {
		return 0
	}
	bits = functionBits
	for _, arg := range p.Args {
		switch v := arg.Constant.Value.(type) {
		case along:
			rank := len(d.Tree(p.Args[0]).Shape(&d.Rules, d.Inputs))
			bits += math.Log2(float64(max(1, len(o.Function.Calls(d.Dialect, rank)))))
		case number:
			if arg.Constant.Cost > 0 {
				bits += digits(v.value())
			}
		}
	}
	return bits
}
