package synth

import (
	"context"
	"slices"
)

// rivalExamples is how many examples, from the first, compete to be the counterexample.
const rivalExamples = 8

// findCounterexample returns the first example that p gets wrong, or -1.
func (r *Run) findCounterexample(ctx context.Context, p *Program) (int, error) {
	for i, e := range r.Task.Examples {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if !r.fits(p, e, r.strict) {
			return i, r.orScriptError(nil)
		}
	}
	return -1, r.orScriptError(nil)
}

// cheapestLesson returns, from the first wrong example on, the one that exposes
// p by the weakest fact, and best of all by one that is known already. A few
// facts about each of several examples tell as many programs apart as many about
// one, and their transformers repeat far more.
func (r *Run) cheapestLesson(p *Program, first int) int {
	if _, proves := r.Task.Domain.(Prover); proves || !r.guides() {
		return first
	}
	best, least := first, unbounded
	for i := first; i < min(len(r.Task.Examples), rivalExamples) && least >= 0; i++ {
		e := r.Task.Examples[i]
		root, err := evalAbstract(r.abs, p, e)
		if err != nil {
			return i
		}
		if root.value != nil && gives(r.Task.Domain, root.value, e, r.strict) {
			continue
		}
		strength := unbounded
		if !root.Before.Holds(e.Out) {
			strength = -1
		} else if root.value != nil {
			if at := slices.IndexFunc(r.Task.Domain.Facts(p.Symbol, root.value), func(q Predicate) bool { return !q.Holds(e.Out) }); at >= 0 {
				strength = at
			}
		}
		if strength < least {
			best, least = i, strength
		}
	}
	return best
}
