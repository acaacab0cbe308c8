package synth

import (
	"context"
	"fmt"
	"slices"
	"time"
)

// iterate is the body of the loop in the paper's Learn.
func (r *Run) iterate(ctx context.Context) error {
	it := &Iteration{Number: len(r.Iterations) + 1, Examples: slices.Clip(r.examples),
		Known: len(r.Lessons), Counterexample: -1, Unfinished: true}
	r.Iterations = append(r.Iterations, it)
	clock := time.Now()
	lap := func() time.Duration {
		last := clock
		clock = time.Now()
		return clock.Sub(last)
	}

	b, err := r.construct(ctx, it)
	it.Building = lap()
	r.keepExcerpt(it, b)
	if err != nil {
		return err
	}
	candidate := b.rank()
	it.Ranking = lap()
	if candidate == nil {
		err = r.giveUp(ctx, it, b.agenda.cut)
		it.Unfinished = err != nil
		return err
	}
	wrong, err := r.findCounterexample(ctx, candidate)
	it.Testing = lap()
	if err != nil {
		return err
	}
	if wrong >= 0 && r.Options.Engine == Syngar {
		it.Proof, err = constructProof(r.abs, candidate, r.Task.Examples[wrong])
		if err = r.orScriptError(err); err != nil {
			return err
		}
	}
	it.Candidate, it.Counterexample, it.Unfinished, r.least = candidate, wrong, false, candidate.Cost()
	if wrong < 0 {
		r.Status, r.Program = Solved, candidate
		r.recheck(ctx)
		return nil
	}
	err = r.refine(it)
	it.Proving = lap()
	return err
}

// construct builds the iteration's automaton as far as its cheapest final state.
func (r *Run) construct(ctx context.Context, it *Iteration) (*builder, error) {
	if r.columns == nil {
		r.columns = r.newColumns(r.abs, r.examples)
	}
	p := plan{size: r.size(), least: r.least, searching: true, record: r.Options.Engine != Enum}
	if progress := r.Options.Progress; progress != nil {
		p.report = func(states int) { progress(it.Number, states) }
	}
	for {
		p.limit, it.limit = r.limit, r.limit
		b, err := build(ctx, r.columns, p)
		it.States, it.Transitions = b.states, b.transitions
		if p.report != nil {
			p.report(b.states)
		}
		d, deepens := r.Task.Domain.(Deepener)
		if err != nil || b.best != none || !deepens {
			return b, err
		}
		next := d.Deepen(r.limit, p.size)
		if next == 0 {
			b.agenda.cut = true
			return b, nil
		}
		r.limit = next
	}
}

// findCounterexample returns the first example that p gets wrong, or -1.
func (r *Run) findCounterexample(ctx context.Context, p *Program) (int, error) {
	for i, e := range r.Task.Examples {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if got, err := p.Eval(e.In...); err != nil || !got.Equal(e.Out) {
			return i, r.orScriptError(nil)
		}
	}
	return -1, r.orScriptError(nil)
}

// refine takes in the counterexample and the predicates of its proof.
func (r *Run) refine(it *Iteration) error {
	if it.Proof != nil {
		for _, n := range it.Proof.Nodes() {
			for _, p := range n.Added {
				lesson := Lesson{Symbol: n.Program.Symbol, Predicate: p, After: it.Number}
				if p.Form == never || r.abs.has(lesson.Symbol, p) {
					continue
				}
				if r.Options.Refine == RefineFamily {
					lesson.Family = r.abs.familyOf(lesson.Symbol, p)
				}
				r.learn(lesson)
				it.Learned = append(it.Learned, lesson)
			}
		}
	}
	if !slices.Contains(r.examples, it.Counterexample) {
		r.examples = append(r.examples, it.Counterexample)
		if r.columns != nil {
			r.columns = slices.Insert(r.columns, len(r.examples)-1, newColumn(r.abs, r.Task.Examples[it.Counterexample]))
		}
	} else if len(it.Learned) == 0 {
		return unsoundError(fmt.Sprintf("the proof against %s has no new predicate, so the search would repeat itself: "+
			"one of that program's transformers says less when it is told more", it.Candidate))
	}
	return nil
}

func (r *Run) learn(l Lesson) {
	r.Lessons = append(r.Lessons, l)
	r.abs.add(l)
	r.columns = nil
}
