package synth

import (
	"context"
	"slices"
)

// This is the paper's construction of an abstract finite tree automaton, its
// Figure 5, with nothing added for speed. Read it first. A search uses package
// guided, which builds only a part of the same automaton, and the tests hold
// that to this.

// Construct returns the whole automaton of iteration n, for the programs of up to
// some size. It takes long unless that is small. The iteration after the last is
// as for [Run.Read].
func (r *Run) Construct(ctx context.Context, n, size int) (*Automaton, error) {
	abs, examples, err := r.setting(n)
	if err != nil {
		return nil, err
	}
	defer r.begin(ctx)()
	c := &construction{Automaton: &Automaton{Complete: true, Size: size}, run: r, abs: abs, examples: examples,
		states: map[*Symbol][]*State{}, smallest: map[*State]int{}}
	// The rules Var and Const: each input and each constant has a state.
	for _, s := range r.symbols {
		for i := range s.leaves() {
			c.states[s] = append(c.states[s], c.leaf(s, s.constant(int32(i))))
		}
	}
	// The rule Prod, until it gives nothing new.
	for c.changed = true; c.changed && ctx.Err() == nil; {
		c.changed = false
		for _, p := range r.Task.Domain.Grammar().Productions {
			c.combine(ctx, p, nil, p.size())
		}
	}
	slices.SortStableFunc(c.States, func(s, t *State) int { return s.Cheapest.Cost() - t.Cheapest.Cost() })
	return c.Automaton, r.orScriptError(ctx.Err())
}

type construction struct {
	*Automaton
	run      *Run
	abs      *abstraction
	examples []int
	states   map[*Symbol][]*State
	smallest map[*State]int // the size of a state's smallest program
	changed  bool
}

func (c *construction) leaf(s *Symbol, constant Constant) *State {
	return c.run.transit(c.abs, c.examples, &Program{Symbol: s, Constant: constant}, nil)
}

// combine applies a production to every way of completing some arguments, whose programs have a size so far.
func (c *construction) combine(ctx context.Context, p *Production, args []*State, size int) {
	switch {
	case size > c.Size || ctx.Err() != nil:
	case len(args) == len(p.Args):
		c.apply(p, args, size)
	case p.Args[len(args)].Open:
		o := Outlook{Arg: args[0].whole, Size: c.Size - size}
		for _, i := range c.examples {
			o.Want = append(o.Want, c.run.Task.Examples[i].Out)
		}
		for constant := range c.abs.domain.(Chooser).Choose(ctx, p, o) {
			c.apply(p, []*State{args[0], c.leaf(p.Args[1], constant)}, size)
		}
	default:
		for _, s := range c.states[p.Args[len(args)]] {
			c.combine(ctx, p, append(slices.Clip(args), s), size+c.smallest[s])
		}
	}
}

// apply adds the transition p(args) → q, and q itself if that is new.
func (c *construction) apply(p *Production, args []*State, size int) {
	program := &Program{Symbol: p.Result, Production: p}
	for _, arg := range args {
		program.Args = append(program.Args, arg.Cheapest)
	}
	q := c.run.transit(c.abs, c.examples, program, args)
	q.Spared = slices.Contains(c.run.fallible, q.Symbol)
	if q.Dead || !q.Spared && slices.ContainsFunc(q.Values, Formula.IsFalse) {
		return
	}
	if i := slices.IndexFunc(c.states[q.Symbol], q.Same); i >= 0 {
		q = c.states[q.Symbol][i]
	} else {
		c.States = append(c.States, q)
		c.states[q.Symbol] = append(c.states[q.Symbol], q)
		c.smallest[q], c.changed = size, true
	}
	if program.Cost() < q.Cheapest.Cost() {
		q.Cheapest, c.changed = program, true
	}
	if size < c.smallest[q] {
		c.smallest[q], c.changed = size, true
	}
	isKnown := func(t *Transition) bool { return t.Production == p && slices.EqualFunc(t.Args, args, (*State).Same) }
	if !slices.ContainsFunc(q.In, isKnown) {
		c.connect(p, args, q)
	}
}

// transit returns the state that a program reaches, given those of its arguments.
// On each example its value is α(⟦f(args)⟧♯). By the rule Final, it is final if
// each of those may be the example's output.
func (r *Run) transit(abs *abstraction, examples []int, p *Program, args []*State) *State {
	d := abs.domain
	pruner, prunes := d.(Pruner)
	q := &State{Symbol: p.Symbol, Cheapest: p, Final: p.Symbol == d.Grammar().Start}
	for column, i := range examples {
		e := r.Task.Examples[i]
		var f Formula
		if p.Production == nil {
			f = Formula{Is(p.leafValue(e.In))}
		} else {
			values := make([]Formula, len(args))
			for j, arg := range args {
				values[j] = arg.whole[column]
			}
			f = abs.step(p.Production, values, e.Out)
			q.Dead = q.Dead || prunes && !f.IsFalse() && pruner.Dead(p.Symbol, f, e.Out)
		}
		q.Final = q.Final && !q.Dead && mayGive(d, f, e, r.strict)
		q.whole = append(q.whole, f)
		q.Values = append(q.Values, reduce(d, f))
	}
	return q
}
