package synth

import (
	"context"
	"errors"
	"math"
)

// unbounded is the bound on cost, size or work that never applies.
const unbounded = math.MaxInt32

// errBudget ends a construction that has used up its plan's budget.
var errBudget = errors.New("the automaton is too large")

// A plan says how much of an automaton to build.
type plan struct {
	limit, size int  // bounds on the cost and size of programs
	least       int  // no accepted program costs less
	searching   bool // stop at the cheapest final state
	guiding     bool // be able to go on from there, as the guide of another
	record      int  // how many transitions to keep, besides each state's cheapest
	keepDead    bool // keep dead ends as states
	// Budgets; zero means none.
	maxStates, maxTransitions, maxWork int
}

// A builder constructs an automaton by the rules of the paper's Figure 5, the
// states of the cheapest programs first. This is Knuth's generalization of
// Dijkstra's algorithm to grammars, so ranking comes with it: the first program
// found for a final state is the cheapest accepted one.
//
// It works in rounds, one for each cost that an accepted program may have. A
// coarser builder, if there is one, is kept a round ahead to serve as its guide.
type builder struct {
	agenda
	plan    plan
	meter   *meter
	grammar *Grammar
	columns []*column
	coarser *builder
	survey  survey

	nodes   []node
	rows    []int32 // the nodes' entries, one per column each
	byRow   table
	edges   []edge
	args    []int32    // the edges' arguments
	chosen  []Constant // the edges' constants, for open symbols
	members []int32    // the closed buckets' nodes
	ends    []int32    // and their tries
	useful  []bool     // if set, the states that lead to a final one

	best                      int32 // the cheapest final node
	midRound                  bool  // it stopped there, with work left in the round
	states, transitions, work int
	// Combinations of arguments: those of the jobs begun, and those that led to
	// dead ends. Then the constants that a Counter did not offer.
	offered, deadEnds, unchosen float64
	scratch                     joinScratch
}

func newBuilder(m *meter, g *guide, columns []*column, p plan) *builder {
	grammar := columns[0].abs.domain.Grammar()
	b := &builder{plan: p, meter: m, grammar: grammar, columns: columns, best: none,
		agenda: agenda{guide: g, productions: grammar.Productions, limit: p.limit, size: p.size}}
	for _, production := range grammar.Productions {
		b.arities = append(b.arities, production.arity())
	}
	return b
}

// build constructs the automaton over the columns, with no guide. The builder is
// usable even when there is an error: it holds the part made so far.
func build(ctx context.Context, columns []*column, p plan) (*builder, error) {
	b := newBuilder(&meter{}, grammarGuide(columns[0].abs.domain.Grammar()), columns, p)
	return b, b.meter.run(ctx, b.search)
}

// search builds as far as the plan says.
func (b *builder) search() {
	b.advance(unbounded-1, b.plan.searching)
	b.breakTies()
}

// nextRound returns the next bound for which this builder or a coarser one has work.
func (b *builder) nextRound() int {
	if b.midRound {
		return b.round
	}
	next := min(b.soonest(), b.nextRule())
	if c := b.coarser; c != nil {
		next = min(next, c.nextRound(), c.survey.waiting.soonest())
	}
	return next
}

// advance works through the rounds up to the last. If it is searching, it stops
// at the cheapest final state; if not, and it may guide, it surveys each round.
func (b *builder) advance(last int, searching bool) {
	for !b.meter.halted() && (!searching || !b.settled()) {
		next := b.nextRound()
		if !searching {
			next = min(next, b.survey.waiting.soonest())
		}
		if next > last {
			return
		}
		// A replay must not wait for its guides to reach a transition that it will not make.
		if b.plan.maxTransitions > 0 && b.transitions == b.plan.maxTransitions && b.best == none {
			b.meter.fail(errBudget)
			return
		}
		b.round, b.midRound, b.meter.round = next, true, max(next, b.meter.round)
		if b.coarser != nil {
			b.coarser.advance(next, false)
		}
		b.adopt()
		for b.soonest() <= b.round {
			if !b.workOff(b.first(), searching) {
				return
			}
			b.drop()
		}
		if b.plan.guiding {
			if searching && b.settled() {
				return
			}
			b.surveyRound()
		}
		b.midRound = false
	}
}

// workOff does a day's jobs and closes its buckets. It reports whether it got to the end.
func (b *builder) workOff(d *day, searching bool) bool {
	for i := range d.lists {
		// Under a guide, a production's jobs are all done, since any may win a tie.
		for begun := false; len(d.lists[i]) > 0; begun = b.coarser != nil {
			if b.meter.halted() || searching && !begun && b.settled() {
				return false
			}
			if i == len(b.productions) {
				b.close(d.lists[i][0])
				d.lists[i] = d.lists[i][1:]
				continue
			}
			n := 1 + b.arities[i]
			b.do(d.lists[i][:n], d.cost)
			d.lists[i] = d.lists[i][n:]
		}
	}
	return true
}

// settled reports whether there is a final state that nothing can beat.
func (b *builder) settled() bool {
	return b.best != none && int(b.nodes[b.best].cost) <= max(b.round, b.plan.least)
}

// halted reports whether to give up the job at hand. One that may have to guide
// another finishes it.
func (b *builder) halted() bool {
	return b.meter.halted() || b.plan.searching && !b.plan.guiding && b.settled()
}

// wasCut reports whether a bound on cost or size kept any program out.
func (b *builder) wasCut() bool { return b.cut || b.coarser != nil && b.coarser.wasCut() }

// spend accounts for one use of a column's transformer.
func (b *builder) spend(c *column) {
	b.work += 1 + c.weight
	b.meter.spend(lookupEffort + c.effort)
	c.weight, c.effort = 0, 0
	if c.err != nil {
		b.meter.fail(c.err)
	}
	if b.plan.maxWork > 0 && b.work > b.plan.maxWork {
		b.meter.fail(errBudget)
	}
}

// rank is the paper's Rank: it returns the cheapest accepted program, or nil.
func (b *builder) rank() *Program {
	if b.best == none {
		return nil
	}
	return b.program(b.best)
}
