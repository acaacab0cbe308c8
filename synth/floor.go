package synth

import (
	"context"
	"iter"
	"slices"

	"syngar/synth/internal/guard"
	"syngar/synth/internal/guided"
)

// A race is the run that Enum would make of the same task, carried out in slices
// beside refinement. It is the floor under that, and confirms an empty automaton.
// None of its work is done twice: if refinement gives up, the race goes on to the end.
type race struct {
	exact   *Run
	largest *guided.Builder // of its automata so far
	resume  func() (struct{}, bool)
	stop    func()
	ended   bool
	err     error
}

func (r *Run) newRace(ctx context.Context) *race {
	e := &Run{Trace: Trace{Task: r.Task, Options: r.Options}, symbols: r.symbols, fallible: r.fallible, numbered: r.numbered,
		owner: r, unbranched: r.unbranched, strict: r.strict, limit: r.limit, record: r.record, usage: r.usage}
	e.Options.Engine, e.Options.Effort, e.Options.Progress = Enum, 0, nil
	e.restart()
	e.ladder = e.newLadder(&Iteration{}, false, r.usage)
	e.ladder.ReviewsAll = true
	c := &race{exact: e}
	c.resume, c.stop = iter.Pull(func(pause func(struct{}) bool) {
		e.ladder.Review = func(context.Context) error {
			if !pause(struct{}{}) {
				return guided.ErrEffort
			}
			return nil
		}
		for e.Status == Running && c.err == nil {
			c.err = e.iterate(ctx)
		}
		c.ended = true
	})
	return c
}

// endRace gives up the race, which lasts no longer than its context. A later one goes as far again, unseen.
func (r *Run) endRace() {
	if r.race != nil {
		r.race.stop()
	}
	r.race = nil
}

// runRace lets the race go on until it has taken so much effort in all, which an iteration is charged.
func (r *Run) runRace(ctx context.Context, it *Iteration, effort int) *race {
	if r.race == nil {
		r.race = r.newRace(ctx)
	}
	c := r.race
	l := c.exact.ladder
	c.exact.Task.Examples = r.Task.Examples
	l.Allowance = max(effort, r.raced.Effort)
	if !c.ended && l.Effort < l.Allowance {
		c.resume()
	}
	if l.Effort > r.raced.Effort {
		r.effort += l.Spent - r.raced.Spent
		it.Effort += l.Spent - r.raced.Spent
		it.Built += l.Transitions - r.raced.Transitions
		r.raced = distance{l.Effort, l.Spent, l.Transitions}
	}
	if l.top != nil && (c.largest == nil || l.top.Tried() > c.largest.Tried()) {
		c.largest = l.top.Builder
	}
	return c
}

// A distance is how far a race has gone, as its meter counts.
type distance struct{ Effort, Spent, Transitions int }

// supervise puts the floor under the run's ladder.
func (r *Run) supervise() {
	l, supervise := r.ladder, guard.Supervise
	if r.worksBack() {
		supervise = guard.SuperviseBack
	}
	l.Reviewed += r.sunk
	if r.along {
		supervise = guard.SuperviseGuide
	}
	supervise(l.Meter, func() int { return max(r.least, r.reached) }, func(ctx context.Context, effort int) (*guided.Builder, error) {
		c := r.runRace(ctx, l.current, effort)
		if c.ended {
			return nil, c.err
		}
		return c.largest, nil
	})
}

// finishRace lets the race go on to its end, or that of the run's effort.
func (r *Run) finishRace(ctx context.Context, it *Iteration) (*Run, error) {
	const slice = 100_000 // of effort, between reports
	for {
		c := r.runRace(ctx, it, r.raced.Effort+slice)
		if progress := r.Options.Progress; progress != nil {
			progress(it.Number, c.exact.ladder.top.States)
		}
		if c.ended {
			return c.exact, c.err
		} else if r.Options.Effort > 0 && r.effort > r.Options.Effort {
			return c.exact, guided.ErrEffort
		}
	}
}

// concede widens all symbols, and makes the race's last automaton the iteration's.
func (r *Run) concede(ctx context.Context, it *Iteration) (*build, error) {
	r.widen(it.Number-1, r.symbols)
	exact, err := r.finishRace(ctx, it)
	r.examples, r.limit, r.unbranched = slices.Clip(exact.examples), exact.limit, exact.unbranched
	r.place(it)
	b := exact.ladder.top
	it.describe(b)
	r.endRace()
	return b, err
}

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
	r.along = r.abs.concrete && !prunes && !r.worksBack() && slices.ContainsFunc(r.Lessons, Lesson.guides)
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
		r.examples, r.least = r.firstExamples(), 0
	}
}

// abandonLadder gives up the automata so far, whose effort still counts against the floor.
func (r *Run) abandonLadder() {
	if r.ladder != nil {
		r.sunk, r.reached = r.ladder.Reviewed, max(r.reached, r.ladder.Round)
		r.ruledOut = max(r.ruledOut, r.ladder.Round)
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
	if !r.abs.concrete || r.Options.Engine != Syngar || b.rank() == nil || b.back != nil {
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
