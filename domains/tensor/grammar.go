package tensor

import (
	"errors"
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// A vector is a shape or an order of axes, as a program writes it.
type vector []int

func (v vector) String() string { return "[" + nd.Join(v, 0, ", ") + "]" }
func (v vector) Hash() uint64   { return array.HashInts(v) }
func (v vector) Equal(w synth.Value) bool {
	u, ok := w.(vector)
	return ok && slices.Equal(v, u)
}

func (d *domain) defineGrammar() {
	x := &synth.Symbol{Name: "x", Input: 1}
	t := &synth.Symbol{Name: "t", Meaning: "the array; t[i] counts down its columns, from 1"}
	if d.rowMajor {
		t.Meaning = "the array; t.flat[i] counts along its rows, from 0"
	}
	v := &synth.Symbol{Name: "v", Open: true}
	operator := func(name string, args ...*synth.Symbol) *synth.Production {
		p := &synth.Production{Name: name, Result: t, Args: args, Cost: operatorCost}
		p.Eval = func(args []synth.Value) (synth.Value, error) { return d.eval(p, args) }
		d.grammar.Productions = append(d.grammar.Productions, p)
		return p
	}
	d.grammar = &synth.Grammar{Start: t, Size: defaultSize}
	if d.input != nil && len(d.primes(d.input.Len())) > MaxRank {
		d.grammar.Bounds = fmt.Sprintf("up to %d dimensions", MaxRank)
	}
	d.id = operator("id", x)
	d.id.Cost, d.id.Free = idCost, true
	d.reshape = operator("Reshape", t, v)
	if d.rowMajor {
		d.permute, d.flip = operator("Transpose", t, v), operator("Flip", t, &synth.Symbol{Name: "axis", Open: true})
	} else {
		d.permute, d.other, d.flip = operator("Permute", t, v), operator("Fliplr", t), operator("Flipud", t)
	}
}

// order returns the axes that a constant of Permute names, counted from 0.
func (d dialect) order(constant synth.Value) []int {
	order := slices.Clone(constant.(vector))
	for i := range order {
		order[i] -= d.base()
	}
	return order
}

// axis returns the axis, from 0, that a flip reverses.
func (d *domain) axis(p *synth.Production, constant synth.Value) int {
	switch {
	case d.rowMajor:
		return int(constant.(synth.Int))
	case p == d.other:
		return 1
	}
	return 0
}

// fit returns why an operator cannot take an argument of the given shape.
func (d *domain) fit(p *synth.Production, shape []int, constant synth.Value) error {
	switch p {
	case d.id:
	case d.reshape:
		n, err := Count(constant.(vector))
		if err == nil && n != nd.Product(shape) {
			err = fmt.Errorf("its argument is %s, with %d elements, and the new shape holds %d", nd.Times(shape), nd.Product(shape), n)
		}
		return err
	case d.permute:
		if order := constant.(vector); d.rowMajor && len(order) > len(shape) {
			return fmt.Errorf("an array of shape %v has rank %d, and the order is for rank %d", shape, len(shape), len(order))
		}
		return array.CheckOrder(shape, d.order(constant))
	default:
		if axis := d.axis(p, constant); axis >= len(shape) {
			return fmt.Errorf("an array of shape %v has no axis %d", shape, axis)
		}
	}
	return nil
}

// eval is the concrete semantics.
func (d *domain) eval(p *synth.Production, args []synth.Value) (synth.Value, error) {
	t, ok := args[0].(*Tensor)
	if !ok {
		return nil, errors.New("its argument is not an array")
	}
	t = d.normal(t)
	constant, err := d.resolve(p, args[len(args)-1], t.Shape())
	if err == nil {
		err = d.fit(p, t.Shape(), constant)
	}
	switch {
	case err != nil || p == d.id:
	case p == d.reshape && d.rowMajor:
		t = array.Transposed(array.Transposed(t).WithShape(nd.Reversed(constant.(vector))))
	case p == d.reshape:
		t = t.WithShape(constant.(vector))
	case p == d.permute:
		t, err = t.Permute(d.order(constant))
	default:
		t = t.Flip(d.axis(p, constant))
	}
	if err != nil {
		return nil, err
	}
	return d.normal(t), nil
}

func (d *domain) ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error) {
	if s != d.reshape.Args[1] {
		if axis, ok := literal.(synth.Int); !ok || axis < 0 {
			return synth.Constant{}, errors.New("an axis is an integer from 0")
		}
		return synth.Constant{Value: literal}, nil
	}
	return d.readVector(literal)
}
