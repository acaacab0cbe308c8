package synth

import (
	"slices"

	"syngar/synth/internal/guard"
)

// refine takes in the counterexample and the predicates of its proof.
func (r *Run) refine(it *Iteration) error {
	if it.Proof != nil {
		for _, n := range it.Proof.Nodes() {
			for _, p := range n.Added {
				if p.Form == never || r.abs.has(n.Program.Symbol, p) {
					continue
				}
				lesson := r.lesson(n.Program.Symbol, p, r.Options.Refine)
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
	r.ladder.Effort += it.surcharge()
	if r.outgrows(it) {
		r.outgrown, r.ladder = true, nil
	}
	return nil
}

// lesson returns what a predicate teaches, after the iterations so far.
func (r *Run) lesson(s *Symbol, p Predicate, how Refinement) Lesson {
	l := Lesson{Symbol: s, Predicate: p, After: len(r.Iterations)}
	_, approximates := r.Task.Domain.(Approximator)
	if how == RefineFamily || approximates && p.Form == equality {
		l.Family = r.abs.familyOf(s, p)
	}
	return l
}

func (r *Run) learn(l Lesson) {
	r.Lessons = append(r.Lessons, l)
	r.abs.add(l)
}

// Assume adds a predicate about a nonterminal to the abstraction, for the
// iterations to come. It reports false if the predicate is known already, as
// every predicate is to the concrete engines.
func (r *Run) Assume(s *Symbol, p Predicate) bool {
	if r.abs.concrete || s.Terminal() || r.abs.has(s, p) {
		return false
	}
	lesson := r.lesson(s, p, RefinePaper)
	lesson.Assumed = true
	r.learn(lesson)
	return true
}

// widen makes symbols exact: those that were learned about a value at a time,
// if the start symbol is not one of them and this is the first time, or else all.
func (r *Run) widen(after int) {
	var symbols []*Symbol
	for _, l := range r.Lessons {
		if l.Family == nil && !l.Initial && !l.Assumed && !slices.Contains(symbols, l.Symbol) {
			symbols = append(symbols, l.Symbol)
		}
	}
	g := r.Task.Domain.Grammar()
	if symbols == nil || slices.Contains(symbols, g.Start) || slices.ContainsFunc(r.Lessons, func(l Lesson) bool { return l.Widened }) {
		symbols = slices.DeleteFunc(g.Symbols(), (*Symbol).Terminal)
	}
	for _, s := range symbols {
		if !r.abs.exact(s) {
			r.learn(Lesson{Symbol: s, Family: Equalities{}, After: after, Widened: true})
		}
	}
	r.ladder = nil
	if r.abs.concrete {
		r.examples, r.least = r.neededExamples(), 0
	}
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

// neededExamples returns the examples that exact values need in order to rule
// out every candidate so far. An abstraction takes in more, since each tells it
// less, and every one of them would slow the search.
func (r *Run) neededExamples() []int {
	needed := []int{0}
	for _, it := range r.Iterations {
		if it.Counterexample >= 0 && !slices.ContainsFunc(needed, func(i int) bool { return !r.fits(it.Candidate, r.Task.Examples[i], r.strict) }) {
			needed = append(needed, it.Counterexample)
		}
	}
	return needed
}

// surcharge returns the effort that an iteration's lessons are charged.
func (it *Iteration) surcharge() int {
	if len(it.Learned) == 0 || slices.ContainsFunc(it.Learned, func(l Lesson) bool { return l.Family != nil }) {
		return 0
	}
	return guard.SingleEffort
}
