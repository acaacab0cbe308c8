package synth

import (
	"slices"

	"syngar/synth/internal/guard"
)

// Widening is what the engine does when its lessons stop paying: it takes up exact values.

// isValue reports whether a lesson is one exact value that a proof needed.
func (l Lesson) isValue() bool {
	return l.Family == nil && l.Predicate.Form == equality && !l.Initial && !l.Assumed
}

// surcharge returns the effort that an iteration's lessons are charged, if they are single predicates.
func (it *Iteration) surcharge() int {
	isSingle := func(l Lesson) bool { return l.Family == nil && !l.isValue() }
	if !slices.ContainsFunc(it.Learned, isSingle) || slices.ContainsFunc(it.Learned, func(l Lesson) bool { return l.Family != nil }) {
		return 0
	}
	return guard.FreeEffort / guard.FewProofs
}

// learnsValues reports whether enough proofs since the last widening have needed exact values, one at a time.
func (r *Run) learnsValues() bool {
	proofs := 0
	for _, it := range r.Iterations[r.widenedAfter(len(r.Lessons)):] {
		if slices.ContainsFunc(it.Learned, Lesson.isValue) {
			proofs++
		}
	}
	return proofs >= guard.FewProofs-1
}

// widenValues makes exact the symbols that were learned about a value at a time, if
// the start symbol is not one of them and this is the first time, or else all.
// The other lessons have done no harm, so they go on as the guide.
func (r *Run) widenValues(after int) {
	var symbols []*Symbol
	for _, l := range r.Lessons {
		if l.isValue() && !slices.Contains(symbols, l.Symbol) {
			symbols = append(symbols, l.Symbol)
		}
	}
	if slices.Contains(symbols, r.symbols[0]) || r.widenedAfter(len(r.Lessons)) > 0 {
		symbols = r.symbols
	}
	r.widen(after, symbols)
	_, prunes := r.Task.Domain.(Pruner)
	r.along = r.abs.concrete && !prunes && slices.ContainsFunc(r.Lessons, Lesson.guides)
}

// guides reports whether a lesson is of use to the guide of exact values.
func (l Lesson) guides() bool { return !l.isValue() && !l.Widened && !isEqualities(l.Family) }

// widen makes some symbols exact, with no guide if that is all of them.
func (r *Run) widen(after int, symbols []*Symbol) {
	for _, s := range symbols {
		if !s.Terminal() && !r.abs.exact(s) {
			r.learn(Lesson{Symbol: s, Family: Equalities{}, After: after, Widened: true})
		}
	}
	r.abandonLadder()
	r.along = false
	if r.abs.concrete {
		r.examples, r.least = []int{0}, 0
	}
}

// abandonLadder gives up the automata so far, whose effort still counts against the floor.
func (r *Run) abandonLadder() {
	if r.ladder != nil {
		r.sunk, r.reached = r.ladder.Reviewed, max(r.reached, r.ladder.Round)
	}
	r.ladder = nil
}

// widenedAfter returns how many iterations came before the last widening among
// that many lessons, or 0.
func (r *Run) widenedAfter(known int) int {
	for _, l := range slices.Backward(r.Lessons[:known]) {
		if l.Widened {
			return l.After
		}
	}
	return 0
}

// catchUp takes in one more example if a widened automaton accepts an earlier candidate, and reports whether it did.
// An abstraction takes in many, since each tells it little. Exact values start
// again from the first, and take in those that Enum would, so as to be no slower.
func (r *Run) catchUp(b *build) bool {
	if !r.abs.concrete || r.Options.Engine != Syngar || b.rank() == nil {
		return false
	}
	for _, it := range r.Iterations {
		if it.Counterexample >= 0 && !r.exposes(r.examples, it.Candidate) {
			r.examples = append(r.examples, append(r.Wrong(b.rank(), 1), it.Counterexample)[0])
			return true
		}
	}
	return false
}

// exposes reports whether a program is wrong on one of some examples.
func (r *Run) exposes(examples []int, p *Program) bool {
	return slices.ContainsFunc(examples, func(i int) bool { return !r.fits(p, r.Task.Examples[i], r.strict) })
}

// neededExamples returns the examples that exact values need in order to rule out every candidate so far.
func (r *Run) neededExamples() []int {
	needed := []int{0}
	for _, it := range r.Iterations {
		if it.Counterexample >= 0 && !r.exposes(needed, it.Candidate) {
			needed = append(needed, it.Counterexample)
		}
	}
	return needed
}
