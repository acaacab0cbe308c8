package synth

import (
	"context"
	"errors"
	"fmt"
	"time"
)

const (
	// smallStates is the most states of an automaton that is completed.
	smallStates = 100
	// excerptStates is the most states kept of one that is slow to replay.
	excerptStates = 100
	// slowBuild is the building time from which an excerpt is kept.
	slowBuild = 15 * time.Millisecond
	// maxExcerpts bounds the excerpts that one run keeps.
	maxExcerpts = 32
)

// smallPlan builds a whole automaton, if that is small.
func smallPlan(size int) plan {
	return plan{limit: unbounded, size: size, record: unbounded, maxStates: smallStates, maxWork: 30_000}
}

// keepExcerpt saves part of an automaton that took long to build, in place of
// the quickest one kept if there is no room.
func (r *Run) keepExcerpt(it *Iteration, b *builder) {
	delete(r.excerpts, it.Number)
	if it.replaying = it.Building; b.coarser != nil && it.Number > 1 {
		it.replaying += r.Iterations[it.Number-2].replaying
	}
	if r.Options.Engine == Enum || it.replaying < slowBuild {
		return
	}
	if r.excerpts == nil {
		r.excerpts = map[int]*Automaton{}
	}
	if len(r.excerpts) == maxExcerpts {
		quickest := it
		for n := range r.excerpts {
			if r.Iterations[n-1].replaying < quickest.replaying {
				quickest = r.Iterations[n-1]
			}
		}
		if quickest == it {
			return
		}
		delete(r.excerpts, quickest.Number)
	}
	r.excerpts[it.Number] = b.excerpt(excerptStates)
}

// setting returns the abstraction and examples of iteration n. The iteration
// after the last has those that the run has now.
func (r *Run) setting(n int) (*abstraction, []int, error) {
	if n < 1 || n > len(r.Iterations)+1 {
		return nil, nil, fmt.Errorf("there is no iteration %d", n)
	}
	if n > len(r.Iterations) {
		return r.abs, r.examples, nil
	}
	it := r.Iterations[n-1]
	return r.abstraction(it.Known), it.Examples, nil
}

// replay does an iteration's search again, with its guides, as far as it went.
func (r *Run) replay(ctx context.Context, it *Iteration) (*builder, error) {
	defer r.begin(ctx)()
	l := r.newLadder(it, true)
	l.climb(it, 0)
	l.top.plan.record, l.top.plan.maxTransitions = unbounded, it.Transitions
	return l.top, l.run(ctx, l.top.search)
}

// rebuild builds iteration n's automaton under a plan, with no guide.
func (r *Run) rebuild(ctx context.Context, n int, p plan) (*builder, error) {
	abs, examples, err := r.setting(n)
	if err != nil {
		return nil, err
	}
	defer r.begin(ctx)()
	columns := r.newColumns(abs, examples)
	for _, c := range columns {
		c.lenient = true
	}
	return build(ctx, columns, p)
}

// Automaton returns the automaton of iteration n, built again from its
// predicates. A small one is completed. Of a large one it returns the part that
// the search built, cut to the candidate's neighbourhood beyond the given number
// of states, or 100 if that is more.
func (r *Run) Automaton(ctx context.Context, n, states int) (*Automaton, error) {
	if n < 1 || n > len(r.Iterations) {
		return nil, fmt.Errorf("there is no iteration %d", n)
	}
	it := r.Iterations[n-1]
	if a, err := r.complete(ctx, it); !errors.Is(err, errBudget) {
		return a, err
	}
	if a := r.excerpts[n]; a != nil && (states <= excerptStates || a.OmittedStates == 0) {
		return a, nil
	}
	if it.Transitions == 0 {
		return &Automaton{}, nil
	}
	b, err := r.replay(ctx, it)
	if err != nil && !errors.Is(err, errBudget) {
		return nil, err
	}
	return b.excerpt(max(states, excerptStates)), nil
}

// complete returns the iteration's whole automaton, or errBudget. A concrete
// automaton is seldom finite, so it is bounded as in the paper: by the size that
// was asked for, or else by the candidate's.
func (r *Run) complete(ctx context.Context, it *Iteration) (*Automaton, error) {
	if it.States > smallStates {
		return nil, errBudget
	}
	p := smallPlan(unbounded)
	if r.Options.Size != r.Task.Domain.Grammar().Size {
		p.size = r.size()
	} else if r.abstraction(it.Known).concrete && it.Candidate != nil {
		p.size = max(1, it.Candidate.Size())
	}
	_, p.keepDead = r.Task.Domain.(Pruner)
	b, err := r.rebuild(ctx, it.Number, p)
	if p.keepDead && (errors.Is(err, errBudget) || err == nil && b.states > smallStates/4) {
		p.keepDead = false
		b, err = r.rebuild(ctx, it.Number, p)
	}
	if err != nil {
		return nil, err
	}
	a := b.excerpt(unbounded)
	if a.Complete = true; b.cut {
		a.Size = p.size
	}
	return a, nil
}

// A Reading is a program's run through an automaton: a state for each node.
type Reading struct {
	// State has no transitions, and its Cheapest is the subprogram that was read.
	State *State
	Args  []*Reading
	// Accepted reports that the state is final and none below is a dead end.
	Accepted bool
}

// Read runs a program through the automaton of iteration n without building
// it. The program may use constants that the search does not try. The iteration
// after the last stands for the automaton that the next step would build.
func (r *Run) Read(ctx context.Context, n int, p *Program) (*Reading, error) {
	abs, examples, err := r.setting(n)
	if err != nil {
		return nil, err
	}
	defer r.begin(ctx)()
	reading, _, _ := r.read(abs, examples, p, false)
	return reading, r.orScriptError(ctx.Err())
}

func (r *Run) read(abs *abstraction, examples []int, p *Program, spared bool) (reading *Reading, values []Formula, alive bool) {
	d := r.Task.Domain
	s := &State{Symbol: p.Symbol, Cheapest: p, Final: p.Symbol == d.Grammar().Start, Spared: spared}
	reading, alive = &Reading{State: s}, true
	args := make([][]Formula, len(examples))
	for at, arg := range p.Args {
		below, formulas, ok := r.read(abs, examples, arg, spared || p.Production.IsLazy(at))
		reading.Args, alive = append(reading.Args, below), alive && ok
		for i, f := range formulas {
			args[i] = append(args[i], f)
		}
	}
	pruner, prunes := d.(Pruner)
	for i, index := range examples {
		e := r.Task.Examples[index]
		var f Formula
		if p.Production == nil {
			f = Formula{Is(p.leafValue(e.In))}
		} else {
			f = abs.step(p.Production, args[i], e.Out)
			s.Dead = s.Dead || prunes && !f.IsFalse() && pruner.Dead(p.Symbol, f, e.Out)
		}
		s.Final = s.Final && !s.Dead && mayGive(d, f, e, r.strict)
		values, s.Values = append(values, f), append(s.Values, reduce(d, f))
	}
	reading.Accepted = alive && s.Final
	return reading, values, alive && !s.Dead
}

// Prove returns the first example that p gets wrong, or -1, and the proof of
// that from the predicates of iteration n. Nothing is learned from it.
func (r *Run) Prove(ctx context.Context, n int, p *Program) (int, *Proof, error) {
	abs, _, err := r.setting(n)
	if err != nil {
		return 0, nil, err
	}
	defer r.begin(ctx)()
	wrong, err := r.findCounterexample(ctx, p)
	if err != nil || wrong < 0 {
		return wrong, nil, err
	}
	proof, err := constructProof(abs, p, r.Task.Examples[wrong])
	return wrong, proof, r.orScriptError(err)
}
