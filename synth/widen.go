package synth

import (
	"errors"
	"math"
	"slices"
)

// The floor under a poor abstraction. Refinement is worth its while as long as
// it has taken less effort than a search on exact values would to reach the same
// cost. Once it has taken more, the run stops learning facts one at a time and
// tracks exact values.
const (
	// freeEffort is what refinement may take before it has to pay.
	freeEffort = 150_000
	// singleEffort is charged for a proof that teaches only single predicates, so
	// that a run has no more than about a dozen of those to read.
	singleEffort = freeEffort / 12
	// A trial on exact values takes this part of the effort so far.
	trialShare = 6
	// Refinement must take at most this part of the effort on exact values. They
	// stop at the first answer in a round, where a guide needs all of it.
	payingShare = 0.5
)

// errStalled ends a construction whose abstraction does not pay.
var errStalled = errors.New("the lessons have stopped paying")

// supervise has a ladder's meter stop it if it does not pay.
func (r *Run) supervise(l *ladder) {
	var trial growth
	l.allowance = freeEffort
	l.review = func() {
		cost := max(l.round, r.least)
		if l.effort > 4*trialShare*trial.budget {
			trial = r.tryExact(l.meter)
		}
		if float64(l.effort) > payingShare*trial.effortFor(cost) {
			l.fail(errStalled)
		}
		l.allowance = l.effort + l.effort/4
	}
}

// A growth is the effort that a search on exact values took to finish each round.
type growth struct {
	budget        int
	costs, effort []float64
	exhausted     bool // there is no later round
}

// tryExact searches on exact values, for a share of the effort so far.
func (r *Run) tryExact(main *meter) growth {
	g, m := growth{budget: main.effort / trialShare}, &meter{}
	m.allowance, m.review = g.budget, func() { m.fail(errBudget) }
	columns := r.exactColumns(r.neededExamples())
	b := newBuilder(m, grammarGuide(r.Task.Domain.Grammar()), columns, plan{limit: unbounded, size: r.size()})
	err := m.run(main.ctx, func() {
		for round := b.nextRound(); round < unbounded && !m.halted(); round = b.nextRound() {
			if b.advance(round, false); !m.halted() {
				g.costs, g.effort = append(g.costs, float64(round)), append(g.effort, float64(m.effort+1))
			}
		}
	})
	if g.exhausted = err == nil; !g.exhausted && !errors.Is(err, errBudget) {
		main.fail(err)
	}
	return g
}

// effortFor returns the effort up to a cost. Past the last round that was
// finished, it goes on at the rate of the last fourfold rise.
func (g growth) effortFor(cost int) float64 {
	last := len(g.costs) - 1
	if at, _ := slices.BinarySearch(g.costs, float64(cost+1)); at <= last || g.exhausted {
		return g.effort[max(0, at-1)]
	}
	from := last
	for from >= 0 && g.effort[from] > g.effort[last]/4 {
		from--
	}
	if from < 0 || g.effort[from] == 1 {
		return math.Inf(1) // even the first operators are too much
	}
	rate := math.Pow(g.effort[last]/g.effort[from], 1/(g.costs[last]-g.costs[from]))
	return g.effort[last] * math.Pow(rate, float64(cost)-g.costs[last])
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
	if r.ladder = nil; r.abs.concrete {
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
	return singleEffort
}
