package wide

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/internal/array/reading"
	"syngar/synth"
)

// A choice is one call of Choose.
type choice struct {
	*look
	synth.Outlook
	yield     func(synth.Constant) bool
	operators int // that may follow
	offered   map[string]bool
	lead      int // the example that constants are found on
}

// Choose lists an operator's constants: its free ones, and those that bridge to a
// goal. When one cheapest program will do, it leaves out those from whose result
// the look-ahead cannot reach the output. That asks the most varied example.
func (d *domain) Choose(ctx context.Context, p *synth.Production, o synth.Outlook) iter.Seq[synth.Constant] {
	return func(yield func(synth.Constant) bool) {
		lead := d.mostVaried(o.Want)
		c := &choice{look: &look{backward: d.backwardFrom(o.Want[lead]), ctx: ctx, allowance: allowance}, Outlook: o, yield: yield, offered: map[string]bool{}}
		if o.Searching {
			c.operators = min(o.Size, o.Cost/dsl.OperatorCost)
		}
		if c.operators > 2 || c.operators > 1 && c.want.Tolerance.Misses > 0 {
			c.allowance /= 8
		} else if c.operators > 0 && c.want.Len > small { // its elements are far apart in memory
			c.allowance /= 4
		}
		pay, ok := d.draw(p, o, c.operators)
		if !ok {
			return
		}
		defer func() { pay(c.work + offersWork*len(c.offered)) }()
		c.lead = lead
		operator := d.Operator(p)
		if operator.Joins {
			c.axes(d.ViewsOf(o.Arg[lead]), operator.Stacks)
		} else if v := d.ViewOf(o.Arg[lead]); v != nil && v.Len > 0 && (!o.Searching || o.Via != p || !operator.Kind.Merges || v.Partial) {
			c.moves(operator.Kind, v)
		}
	}
}

func (d *domain) mostVaried(outputs []synth.Value) (lead int) {
	variety := func(out synth.Value) int {
		if out.(*array.Tensor).IsBlank() {
			return -1
		}
		return bits.OnesCount64(uint64(d.backwardFrom(out).levels[0][0].goals[0].values))
	}
	for i, out := range outputs {
		if i > 0 && variety(out) > variety(outputs[lead]) {
			lead = i
		}
	}
	return lead
}

func (c *choice) offer(constant synth.Constant) {
	if text := constant.Value.String(); !c.offered[text] && c.yield != nil {
		c.offered[text] = true
		if !c.yield(constant) {
			c.yield, c.allowance = nil, 0
		}
	}
}

// offerMove offers a constant, or where examples differ in size all that it may mean.
func (c *choice) offerMove(k *op.Kind, m op.Move, shape []int) {
	readings := []op.Op{m.Op}
	if c.several {
		readings = append(readings, reading.OfConstant(m.Op, shape)...)
	}
	for _, o := range readings {
		c.work += 100
		if c.suitsOthers(k, o) {
			c.offer(c.Constant(o))
		}
	}
}

// suitsOthers reports whether a constant leaves the other examples a way to their outputs.
func (c *choice) suitsOthers(k *op.Kind, o op.Op) bool {
	for i := 0; i < len(c.Arg) && c.Searching && c.operators > 0; i++ {
		if i == c.lead || c.Want[i].(*array.Tensor).IsBlank() {
			continue
		} else if v := c.ViewOf(c.Arg[i]); v != nil {
			m, err := c.Plan(o, v.Shape)
			other := &look{backward: c.backwardFrom(c.Want[i]), ctx: c.ctx, allowance: c.allowance - c.work}
			suits := err == nil && v.Len > 0 && other.reaches(v.Through(m), k, c.operators, true)
			c.work += other.work
			if !suits {
				return false
			}
		}
	}
	return true
}

func (c *choice) moves(k *op.Kind, v *op.View) {
	if !c.Searching && v.Len <= small { // the grammar's constants depend on shapes alone
		v = c.ViewOf(synth.Formula{c.ShapeIs(v.Shape)})
	}
	values := c.mayHold(v)
	for _, s := range slices.Concat(c.upTo(c.operators)...) {
		c.bridges(k, v, values, s.goals, func(m op.Move) { c.offerMove(k, m, v.Shape) })
	}
	if c.Searching && (c.operators == 0 || k.Invents && c.operators > 1 && !c.computes()) {
		return
	}
	left := slices.DeleteFunc(slices.Clone(c.catalogue.free(k, v.Shape)), func(m op.Move) bool { return !c.affords(m.Len) })
	if !c.Searching && v.Len > small {
		left = left[:min(1, len(left))] // which shows that the automaton is too large to complete
	}
	// The quick look comes first, so that the allowance goes to the likelier programs.
	for _, thorough := range []bool{false, true}[:min(2, max(1, c.operators))] {
		left = slices.DeleteFunc(left, func(m op.Move) bool {
			useful := c.going() && (!c.Searching || c.reaches(v.Through(m.Map), k, c.operators, thorough))
			if useful {
				c.offerMove(k, m, v.Shape)
			}
			return useful
		})
	}
}

func (c *choice) axes(parts []*op.View, stacks bool) {
	if parts == nil {
		return
	}
	shapes := op.Shapes(parts)
	// There are many lists of parts, and they share one operator's allowance.
	c.allowance /= 8
	for _, j := range op.Joins(len(shapes[0]), stacks) {
		if c.Searching && c.operators == 0 && !slices.Equal(j.Shape(&c.Rules, shapes), c.want.Shape) {
			continue
		}
		if v := c.joined(j, parts); v != nil && (!c.Searching || c.reaches(v, nil, c.operators, true)) {
			c.offer(c.Axis(j))
		}
	}
}
