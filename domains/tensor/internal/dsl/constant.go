package dsl

import (
	"fmt"
	"slices"

	"syngar/internal/array/op"
	"syngar/synth"
)

// A constant is an operator with what completes it, or a join with its axis.
type constant struct {
	rules *op.Rules
	op    op.Op
	join  op.Join
}

func (c constant) String() string {
	if c.op == nil {
		return c.join.Format(c.rules)
	}
	return c.op.Format(c.rules)
}

func (c constant) Hash() uint64 { return synth.Text(c.String()).Hash() }

func (c constant) Equal(v synth.Value) bool {
	other, ok := v.(constant)
	return ok && c.String() == other.String()
}

// with returns what the operator is, given a production's last argument.
func (o Operator) with(last synth.Value) constant {
	if c, ok := last.(constant); ok {
		return c
	}
	return constant{op: o.Fixed}
}

// Constant returns the one that completes an operator.
func (d *Domain) Constant(o op.Op) synth.Constant {
	cost := o.Cost()
	if r, ok := o.(op.Reshape); ok && d.rearranges {
		cost = len(r.Sizes) // the paper's vectors cost their length, as an order does anyway
	}
	cost += d.Oddness(o)
	return synth.Constant{Value: constant{rules: &d.Rules, op: o}, Cost: cost}
}

// Axis returns the constant of a join.
func (d *Domain) Axis(j op.Join) synth.Constant {
	return synth.Constant{Value: constant{rules: &d.Rules, join: j}}
}

// ReadConstant implements [ability.ConstantReader].
func (d *Domain) ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error) {
	i := slices.IndexFunc(d.grammar.Productions, func(p *synth.Production) bool { return p.Args[len(p.Args)-1].Name == s.Name })
	if i < 0 || !s.Open {
		return synth.Constant{}, fmt.Errorf("%s takes no constant", s.Name)
	}
	operator := d.operators[d.grammar.Productions[i]]
	if operator.Function != nil {
		return d.readCall(operator, literal.String())
	} else if operator.Joins {
		j, err := op.ParseJoin(&d.Rules, literal.String(), operator.Stacks)
		return d.Axis(j), err
	}
	o, err := operator.Kind.Parse(&d.Rules, literal.String())
	if err != nil {
		return synth.Constant{}, err
	}
	return d.Constant(o), nil
}

// OpOf returns the operator that a constant completes, if that moves elements.
func OpOf(c synth.Constant) op.Op {
	v, _ := c.Value.(constant)
	return v.op
}

// Oddness is what a constant costs more because small examples fit it by accident.
func (d *Domain) Oddness(o op.Op) int {
	if !d.Wary {
		return 0
	}
	return oddCost * op.Oddities(o)
}
