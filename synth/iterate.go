package synth

import (
	"context"
	"errors"
	"slices"
	"time"
)

// iterate is the body of the loop in the paper's Learn.
func (r *Run) iterate(ctx context.Context) error {
	it := &Iteration{Number: len(r.Iterations) + 1, Counterexample: -1, Unfinished: true}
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
		err = r.giveUp(ctx, it, b)
		it.Unfinished = err != nil
		return err
	}
	wrong, err := r.findCounterexample(ctx, candidate)
	if wrong >= 0 && err == nil {
		wrong = r.cheapestLesson(candidate, wrong)
	}
	if wrong < 0 && err == nil && r.outdone(ctx, candidate) {
		err = errLoose
	}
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
		return r.recheck(ctx, it)
	}
	err = r.refine(it)
	it.Proving = lap()
	return err
}

// construct builds the iteration's automaton as far as its cheapest final state.
// On the way it raises a Deepener's limit, and widens an abstraction that does not pay.
func (r *Run) construct(ctx context.Context, it *Iteration) (*builder, error) {
	for {
		it.Known, it.Examples, it.limit, it.guiding = len(r.Lessons), slices.Clip(r.examples), r.limit, r.guides()
		if r.ladder == nil {
			if r.ladder = r.newLadder(it, r.lenient); it.guiding {
				r.supervise(r.ladder)
			}
		}
		l := r.ladder
		l.climb(it, r.least)
		b, before := l.top, l.transitions
		l.report = func() {}
		if progress := r.Options.Progress; progress != nil {
			l.report = func() { progress(it.Number, b.states) }
		}
		spent := l.effort
		if r.Options.Effort > 0 {
			l.most = spent + max(1, r.Options.Effort-r.effort)
		}
		err := l.run(ctx, b.search)
		r.effort += l.effort - spent
		l.report()
		it.States, it.Transitions, it.LeftOut = b.states, b.transitions, b.leftOut(l.plain)
		it.Built += l.transitions - before
		d, deepens := r.Task.Domain.(Deepener)
		switch {
		case errors.Is(err, errStalled):
			r.widen(it.Number - 1)
		case err != nil || b.best != none || !deepens:
			return b, err
		case d.Deepen(r.limit, r.size()) == 0:
			b.cut = true
			return b, nil
		default:
			r.limit = d.Deepen(r.limit, r.size())
		}
	}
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
	} else if len(it.Learned) == 0 {
		return unsoundf("the proof against %s has no new predicate, so the search would repeat itself: "+
			"one of that program's transformers says less when it is told more", it.Candidate)
	}
	if r.ladder.effort += it.surcharge(); r.outgrows(it) {
		r.outgrown, r.ladder = true, nil
	}
	return nil
}

func (r *Run) learn(l Lesson) {
	r.Lessons = append(r.Lessons, l)
	r.abs.add(l)
}
