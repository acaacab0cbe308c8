package wide

import (
	"context"
	"iter"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/reading"
	"syngar/synth"
)

// A choice is one call of Choose.
type choice struct {
	*domain
	synth.Outlook
	ctx   context.Context
	yield func(synth.Constant) bool // nil once it has had enough
	want  *form                     // the first example's output
	// isLast says that nothing can follow the operator, and isFirst that its argument is an input.
	isLast, isFirst bool
	offered         map[string]bool
}

// Choose lists an operator's usual constants, and those that the example gives away.
// If nothing can follow the operator, it lists only those that may give the output.
func (d *domain) Choose(ctx context.Context, p *synth.Production, o synth.Outlook) iter.Seq[synth.Constant] {
	return func(yield func(synth.Constant) bool) {
		c := &choice{domain: d, Outlook: o, ctx: ctx, yield: yield, want: d.outputOf(o.Want[0]).forms[0], isFirst: o.Spent < dsl.OperatorCost}
		c.isLast = o.Searching && !o.Onward && min(o.Size, o.Cost/dsl.OperatorCost) == 0
		operator := d.Operator(p)
		if operator.Joins {
			c.axes(d.ViewsOf(o.Arg[0]), operator.Stacks)
			return
		}
		switch v := d.ViewOf(o.Arg[0]); {
		case v == nil || v.Len == 0:
		case operator.Function != nil:
			c.calls(operator, v)
		case !o.Searching || o.Via != p || !operator.Kind.Merges || v.Partial:
			c.moves(operator.Kind, v)
		}
	}
}

func (c *choice) offer(constant synth.Constant) bool {
	if c.yield != nil && (!c.yield(constant) || c.ctx.Err() != nil) {
		c.yield = nil
	}
	return c.yield != nil
}

// offerMove offers a constant once, and where the examples at hand differ in size all that it may mean.
func (c *choice) offerMove(m op.Move, shape []int) bool {
	readings := []op.Op{m.Op}
	if c.several && (len(c.Arg) > 1 && c.isFirst || !c.Onward) {
		readings = append(readings, reading.OfConstant(m.Op, shape)...)
	} else if !c.isFirst && c.Searching {
		return c.offer(c.constantOn(false, m.Op))
	}
	for _, o := range readings {
		if text := o.Format(&c.Rules); !c.offered[text] {
			if c.offered == nil {
				c.offered = map[string]bool{}
			}
			c.offered[text] = true
			c.offer(c.constantOn(c.isFirst, o))
		}
	}
	return c.yield != nil
}

func (c *choice) moves(k *op.Kind, v *op.View) {
	if !c.Searching && v.Len <= small { // the grammar's constants depend on shapes alone
		v = c.ViewOf(synth.Formula{c.ShapeIs(v.Shape)})
	}
	offer := func(m op.Move) bool { return c.offerMove(m, v.Shape) }
	if c.isLast || !c.Searching {
		c.movesTo(k, v, c.want.View, offer)
	}
	if c.isLast {
		return
	} else if c.Searching && c.isFirst && !v.Partial {
		for _, part := range c.partsOfOutput() {
			c.movesTo(k, v, part, offer)
		}
	}
	if c.Searching && k == op.ReshapeKind && v.Len <= small && c.Via != nil && c.Operator(c.Via).Kind == op.PermuteKind {
		// The output gives these away. They merge axes that the permute has brought together, so they are none of the usual.
		for _, o := range c.Blocks(v.Len, c.want.Shape) {
			offer(op.Move{Op: o})
		}
	}
	for i, m := range c.free(k, v.Shape) {
		switch {
		case !c.affords(m.Len), c.Searching && v.Len > small && !c.isNear(v.Through(m.Map)):
		case !offer(m), !c.Searching && v.Len > small && i == 0: // one shows that the automaton is too large to complete
			return
		}
	}
}

// partsOfOutput lists the arrays of which the output may be a join. Such a part gives away the slice that makes it.
func (c *choice) partsOfOutput() []*op.View {
	if c.parts == nil && c.want.Len > 0 && c.want.Len <= small {
		for pair := range c.want.Splits(&c.Rules) {
			c.parts = append(c.parts, pair[:]...)
		}
	}
	return c.parts
}

// isNear reports whether one more move may take an array to the output. A large array is worked out only if so.
func (c *choice) isNear(v *op.View) (near bool) {
	for _, k := range op.Kinds {
		if !near && v.Effort() <= small && c.ctx.Err() == nil {
			c.movesTo(k, v, c.want.View, func(op.Move) bool { near = true; return false })
		}
	}
	return near
}

// affords reports whether an array on the way may have so many elements. The later it comes, the more there are of its kind.
func (c *choice) affords(n int) bool {
	const firstGrowth, laterGrowth = 12, 3
	if c.isFirst || !c.Onward {
		return n <= max(firstGrowth*c.Largest, 2*c.total)
	}
	return n <= max(laterGrowth*c.Largest, 2*c.total)
}

func (c *choice) axes(parts []*op.View, stacks bool) {
	if parts == nil {
		return
	}
	shapes := op.Shapes(parts)
	for _, j := range op.Joins(len(shapes[0]), stacks) {
		shape := j.Shape(&c.Rules, shapes)
		n := nd.Product(shape)
		if shape != nil && (slices.Equal(shape, c.want.Shape) || !c.isLast && c.affords(n) && n <= max(small, c.total, c.want.Len)) {
			c.offer(c.Axis(j))
		}
	}
}

func (c *choice) calls(o dsl.Operator, v *op.View) {
	constants := c.usualConstants(o, len(v.Shape))
	if o.Numbered && c.isFirst {
		constants = append(constants, c.givenAway(o)...)
	}
	if o.Numbered && c.isLast && !v.Partial && slices.Equal(v.Shape, c.want.Shape) {
		c.measure(c.want.View, &c.want.measures)
		constants = c.numbersTo(o, v, c.want)
	}
	for _, constant := range constants {
		call, _ := c.Operands(o, []synth.Value{constant.Value})
		if !c.Searching || c.isLast && call.May(c.want.View) || !c.isLast && v.Len <= small {
			c.offer(constant)
		}
	}
}

// usualConstants lists a function's for an argument of some rank.
func (d *domain) usualConstants(o dsl.Operator, rank int) (list []synth.Constant) {
	if o.Numbered {
		for _, n := range o.Usual() {
			list = append(list, d.Number(n, o.Usual()))
		}
		return list
	}
	for _, call := range o.Function.Calls(d.Dialect, rank) {
		list = append(list, d.Along(call))
	}
	return list
}

// givenAway lists the numbers that the first example suggests for an operator on an input: the
// output's least and greatest elements as bounds, and its slope against an input as a factor.
func (c *choice) givenAway(o dsl.Operator) (list []synth.Constant) {
	var numbers []float64
	switch out := c.want.Data(); {
	case len(out) < leastForNumber:
	case o.Function == op.AtLeast || o.Function == op.Maximum:
		numbers = []float64{slices.Min(out)}
	case o.Function == op.AtMost || o.Function == op.Minimum:
		numbers = []float64{slices.Max(out)}
	case o.Function == op.Multiply && len(out) > leastForNumber:
		for _, in := range c.Examples[0].In {
			numbers = append(numbers, op.Slope(in.(*array.Tensor).Data(), out)...)
		}
	}
	for _, n := range numbers {
		if isPlain(o, n) && c.isBorneOut(o, n, c.want) && !slices.Contains(o.Usual(), n) {
			list = append(list, c.Number(n, nil))
		}
	}
	return list
}
