package synth

import (
	"slices"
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
	r.ladder.Reviewed += it.surcharge()
	if r.outgrows(it) {
		r.outgrown, r.ladder = true, nil
	} else if r.along { // it is built anew, and so is judged anew
		r.reached, r.ladder = max(r.reached, r.ladder.Round), nil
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
