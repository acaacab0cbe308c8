package wide

import (
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/internal/array/reading"
	"syngar/synth"
)

// How one operator is undone. The engine puts such steps together.

// A step that any array allows makes many wants, each of them unlikely. These are their doubts.
const (
	reshapeDoubt    = 100
	permuteDoubt    = 200
	shuffleDoubt    = 800 // of the other moves that keep the number of elements
	arithmeticDoubt = 500 // beside a computed array
	// needlessDoubt is that of any function, where moving elements could explain the output's values.
	needlessDoubt = 1500
)

func (d *domain) doubtOf(f *op.Function, at int, besideInputs bool) int {
	switch {
	case f == nil || f == op.AsNumbers || f.Gives == op.Truths || f.Args[at] == op.Truths: // few arrays allow a mask
		return 0
	case !d.computes():
		return needlessDoubt
	case f.Invents && !besideInputs:
		return arithmeticDoubt
	}
	return 0
}

func doubtOfShuffle(k *op.Kind) int {
	switch k {
	case op.ReshapeKind:
		return reshapeDoubt
	case op.PermuteKind:
		return permuteDoubt
	}
	return shuffleDoubt
}

// declareUndoing gives each production without a constant to be found its way back.
func (d *domain) declareUndoing() {
	for _, p := range d.Grammar().Productions {
		if p.Args[len(p.Args)-1].Open {
			d.open = append(d.open, p)
			continue
		}
		o := d.Operator(p)
		for at, s := range p.Args {
			if s.Terminal() {
				p.Undo = append(p.Undo, nil)
				continue
			}
			p.Undo = append(p.Undo, func(want synth.Formula, args []synth.Value) synth.Formula {
				if g := d.undo(p, o, at, goalOf(want), args); g != nil {
					return d.wanting(g)
				}
				return synth.False()
			})
		}
	}
}

// Tries implements [synth.Undoer].
func (d *domain) Tries(p *synth.Production, at int, want synth.Formula, others int) (doubt int, ok bool) {
	besideInputs := others < dsl.OperatorCost
	return d.doubtOf(d.Operator(p).Function, at, besideInputs), d.tries(p, at, goalOf(want), besideInputs)
}

// tries reports whether an argument is worth undoing. A goal that must be tried on every state is made only beside inputs,
// or for a mask. So is arithmetic undone, if the output has no value that it would explain.
func (d *domain) tries(p *synth.Production, at int, g *goal, besideInputs bool) bool {
	f := d.Operator(p).Function
	d.work += fitWork
	switch {
	case p.Result == d.Parts:
		return true
	case g.forms == nil || g.forms[0].Len > max(small, d.output.Len):
		return false
	case f == op.AsNumbers:
		return d.may(g.forms[0], -1, op.Call{Function: op.Not})
	case !besideInputs && (f.Invents && !d.computes() && d.isMoved(g.forms[0]) || !f.Undoes(at) && f.Gives != op.Truths):
		return false
	}
	return slices.ContainsFunc(g.forms, func(form *form) bool { return d.may(form, -2-d.numberOf(f), op.Call{Function: f, Dialect: d.Dialect}) })
}

// isMoved reports whether a form may have only the inputs' elements.
func (d *domain) isMoved(f *form) bool {
	d.measure(f.View, &f.measures)
	return f.values&^(d.inputValues|d.fillValues) == 0
}

// undo returns the goal of one argument, given the others, or nil.
func (d *domain) undo(p *synth.Production, o dsl.Operator, at int, g *goal, args []synth.Value) *goal {
	d.work += 2 * fitWork
	switch {
	case p.Result == d.Parts:
		return d.undoParts(at, g, args[1-at].(*array.Tensor))
	case o.Function == op.AsNumbers:
		return g
	case !o.Function.Undoes(at):
		return g.before(p, args)
	}
	c, operands := d.Operands(o, args)
	if slices.ContainsFunc(operands, func(t *array.Tensor) bool { return t != nil && t.Len() == 0 }) {
		return nil
	}
	var views []*op.View
	for _, f := range g.forms {
		views = append(views, c.Undo(&d.Rules, at, f.View, operands)...)
	}
	if views == nil || slices.ContainsFunc(views, isEmpty) {
		return nil
	}
	return d.newGoal(views...)
}

// isEmpty reports whether a want says nothing of any element.
func isEmpty(v *op.View) bool {
	return v.Len == 0 || v.Gaps && !slices.ContainsFunc(v.Data(), func(e float64) bool { return !op.IsUnknown(e) })
}

func (d *domain) undoParts(at int, g *goal, other *array.Tensor) *goal {
	for _, f := range g.result.forms {
		if rest := g.join.Rest(&d.Rules, f.View, op.ViewOf(other), at); rest != nil && !isEmpty(rest) {
			return d.newGoal(rest)
		}
	}
	return nil
}

// A way is an open production with its constant, and the goal of its argument.
type way func(c synth.Constant, arg *goal, doubt int) bool

// Unchoose implements [synth.Undoer], for the operators that lose nothing.
func (d *domain) Unchoose(s *synth.Symbol, want synth.Formula, room int, yield func(*synth.Production, synth.Constant, synth.Formula, int) bool) {
	g, going := goalOf(want), true
	for _, p := range d.open {
		o := d.Operator(p)
		if g.production != nil || p.Result != s || p.Cost > room {
			continue
		}
		offer := func(c synth.Constant, arg *goal, doubt int) bool {
			going = going && yield(p, c, d.wanting(arg), doubt)
			return going
		}
		for _, f := range g.forms {
			switch {
			case !going || f.Len == 0:
			case o.Joins:
				d.unjoin(p, g, f, offer)
			case f.Len > small:
			case o.Function != nil:
				d.uncall(o, f, offer)
			case o.Kind.Matches() && g.hash == 0:
				d.untrim(o.Kind, f, offer)
			case !o.Kind.Loses() && (o.Kind != g.by || !o.Kind.Merges):
				d.unmove(o.Kind, f, offer)
			}
		}
	}
}

func (d *domain) unjoin(p *synth.Production, g *goal, f *form, offer way) {
	stacks := d.Operator(p).Stacks
	for axis, n := range f.Shape {
		if n == 2 && (d.RowMajor() || len(f.Shape) > 2) || n > 1 && !stacks {
			j := op.Join{Axis: axis, Stacks: stacks}
			c := d.Axis(j)
			parts := g.before(p, []synth.Value{nil, c.Value})
			parts.join = j
			offer(c, parts, 0)
		}
	}
}

func (d *domain) unmove(k *op.Kind, f *form, offer way) {
	d.work += callWork + f.Len
	for _, shape := range k.Sources(&d.Rules, f.View) {
		for _, m := range d.between(k, shape, f.Shape) {
			d.work += 20 + 2*f.Len
			before := f.Undo(m.Map, shape)
			if before == nil {
				continue
			}
			g, doubt := d.newGoal(before), 0
			if g.by = k; before.Len == f.Len {
				doubt = doubtOfShuffle(k)
			}
			if !offer(d.Constant(m.Op), g, doubt) {
				return
			}
		}
	}
}

// untrim undoes a slice that cuts only fill, and so loses nothing. Where gaps
// stand between groups of entries, its argument has one after the last group too.
func (d *domain) untrim(k *op.Kind, f *form, offer way) {
	for _, fill := range d.Fills {
		for _, pad := range f.LastGaps(fill) {
			m, err := d.Plan(pad, f.Shape)
			if err != nil {
				continue
			}
			padded := f.Through(m)
			padded.Tolerance = f.Tolerance
			d.movesTo(k, padded, f.View, func(cut op.Move) bool { return offer(d.Constant(cut.Op), d.newGoal(padded), 0) })
		}
	}
}

func (d *domain) uncall(o dsl.Operator, f *form, offer way) {
	at := 1 - o.NumberAt()
	if !o.Function.Undoes(at) || !o.Function.Invents {
		return
	}
	for _, constant := range d.usualConstants(o, len(f.Shape)) {
		c, operands := d.Operands(o, []synth.Value{nil, constant.Value})
		if views := c.Undo(&d.Rules, at, f.View, operands); views != nil && !offer(constant, d.newGoal(views...), d.doubtOf(o.Function, at, true)) {
			return
		}
	}
}

// Meanings implements [synth.Undoer].
func (d *domain) Meanings(c synth.Constant, arg synth.Value) (list []synth.Constant) {
	if o := dsl.OpOf(c); o != nil && d.several {
		for _, meaning := range reading.OfConstant(o, arg.(*array.Tensor).Shape()) {
			d.work += readingWork
			list = append(list, d.constantOn(c.Cost == d.Constant(o).Cost, meaning))
		}
	}
	return list
}
