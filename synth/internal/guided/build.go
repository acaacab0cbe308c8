package guided

import (
	"context"

	"syngar/synth/internal/store"
)

// A Plan says how much of an automaton to build.
type Plan struct {
	Limit, Size int     // bounds on the cost and size of programs
	Blind       bool    // a chooser is not told the bound on size, so it offers what no accepted program could use
	Least       int     // no accepted program costs less
	Searching   bool    // stop at the cheapest final state
	Guiding     bool    // be able to go on from there, as the guide of another
	Record      int     // how many transitions to keep, besides each state's cheapest
	KeepDead    bool    // keep dead ends as states
	Scouts      bool    // look through a large round for a final state before building it
	Further     bool    // a search goes on past its cheapest final state
	Omitted     []int32 // productions that are not built
	Onward      bool    // another search uses its states, and needs only one order of arguments that commute
	// Budgets; zero means none.
	MaxStates, MaxTransitions, MaxWork int
}

// A Builder constructs an automaton by the rules of the paper's Figure 5, the
// states of the cheapest programs first. This is Knuth's generalization of
// Dijkstra's algorithm to grammars, so ranking comes with it: the first program
// found for a final state is the cheapest accepted one.
//
// It works in rounds, one for each cost that an accepted program may have. A
// coarser builder, if there is one, is kept a round ahead to serve as its guide.
type Builder struct {
	Plan  Plan
	Nodes []Node
	Edges []Edge
	// Chosen has the edges' constants, for open productions.
	Chosen []Constant
	// Best is the cheapest final node, or None.
	Best                int32
	States, Transitions int

	turns
	agenda
	meter   *Meter
	grammar *Grammar
	columns []*Column
	chooser Chooser
	coarser *Builder
	survey  survey

	rows    []int32 // the nodes' entries, one per column each
	byRow   store.Table
	byEntry []int32
	args    []int32 // the edges' arguments
	members []int32 // the closed buckets' nodes
	ends    []int32 // and their tries

	midRound bool // it stopped at Best, with work left in the round
	work     int
	// Combinations of arguments: those of the jobs begun, and those that led to
	// dead ends. Then the constants that the chooser did not offer.
	offered, deadEnds, unchosen float64
	scratch                     joinScratch
	yields                      []yield // by production
}

// New returns a builder that has not begun. The coarser one may be nil, as may
// the chooser of a grammar without open productions.
func New(m *Meter, g *Grammar, columns []*Column, chooser Chooser, coarser *Builder, p Plan) *Builder {
	if g.plain == nil {
		g.plain = grammarGuide(g)
	}
	b := &Builder{Plan: p, Best: None, meter: m, grammar: g, columns: columns, chooser: chooser, coarser: coarser}
	b.yields = make([]yield, len(g.Productions))
	b.agenda = agenda{guide: g.plain, symbols: g.Symbols, productions: g.Productions, limit: p.Limit, size: p.Size, omitted: p.Omitted, oneOrder: p.Onward}
	if coarser != nil {
		b.guide = &coarser.survey.guide
	}
	return b
}

// Build goes as far as the plan says. Even after an error, the builder holds the part made so far.
func (b *Builder) Build(ctx context.Context) error {
	return b.meter.run(ctx, func() {
		b.advance(min(b.Plan.Limit, Unbounded-1), b.Plan.Searching)
		b.breakTies()
	})
}

// BuildUntil goes on a round at a time until enough, which is told the cost that all programs have been built up to.
func (b *Builder) BuildUntil(ctx context.Context, enough func(cost int) bool) error {
	return b.meter.run(ctx, func() {
		for round := b.round; round < Unbounded && !b.meter.halted(); round = b.nextRound() {
			b.advance(round, false)
			if b.meter.halted() || enough(round) {
				return
			}
		}
	})
}

// Guided reports whether the builder has a coarser one.
func (b *Builder) Guided() bool { return b.coarser != nil }

// WasCut reports whether a bound on cost or size kept any program out.
func (b *Builder) WasCut() bool { return b.cut || b.coarser != nil && b.coarser.WasCut() }

// nextRound returns the next bound for which this builder or a coarser one has work.
func (b *Builder) nextRound() int {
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
func (b *Builder) advance(last int, searching bool) {
	for !b.meter.halted() && !b.Paused && (!searching || !b.settled()) {
		next := b.nextRound()
		if !searching {
			next = min(next, b.survey.waiting.soonest())
		}
		if next > last {
			return
		}
		// A replay must not wait for its guides to reach a transition that it will not make.
		if b.Plan.MaxTransitions > 0 && b.Transitions == b.Plan.MaxTransitions && b.Best == None {
			b.meter.fail(ErrBudget)
			return
		}
		b.round, b.midRound = next, true
		b.meter.Round = max(next, b.meter.Round)
		if b.coarser != nil {
			b.coarser.advance(next, false)
		}
		b.adopt()
		b.chargePlanning()
		for b.soonest() <= b.round {
			if !b.workOff(b.first(), searching) {
				return
			}
			b.drop()
		}
		if b.Plan.Guiding {
			if searching && b.settled() {
				return
			}
			b.surveyRound()
		}
		b.midRound = false
	}
}

// workOff does a day's jobs and closes its buckets. It reports whether it got to the end.
func (b *Builder) workOff(d *day, searching bool) bool {
	if searching && b.scout(d) {
		return false
	}
	for i := range d.lists {
		// Under a guide, a production's jobs are all done, since any may win a tie.
		for begun := false; len(d.lists[i]) > 0; begun = b.coarser != nil {
			if b.meter.halted() || b.Paused || searching && !begun && b.settled() {
				return false
			}
			if i == len(b.productions) {
				b.close(d.lists[i][0])
				d.lists[i] = d.lists[i][1:]
				continue
			}
			n := 1 + len(b.productions[i].Args)
			b.do(d.lists[i][:n], d.cost)
			d.lists[i] = d.lists[i][n:]
		}
	}
	return true
}

// settled reports whether there is a final state that nothing can beat.
func (b *Builder) settled() bool {
	return b.Best != None && int(b.Nodes[b.Best].Cost) <= max(b.round, b.Plan.Least)
}

// halted reports whether to give up the job at hand. One that may have to guide
// another finishes it.
func (b *Builder) halted() bool {
	return b.meter.halted() || b.Paused || b.scratch.scouting != nil && b.scratch.scouting.dear || b.Plan.Searching && !b.Plan.Guiding && !b.Plan.Further && b.settled()
}

// spend accounts for one use of a column's transformer.
func (b *Builder) spend(c *Column) {
	b.work += 1 + c.Weight
	b.charge(lookupEffort+c.Effort, c.Weight)
	c.Weight, c.Effort = 0, 0
	if c.Err != nil {
		b.meter.fail(c.Err)
	}
	if b.Plan.MaxWork > 0 && b.work > b.Plan.MaxWork {
		b.meter.fail(ErrBudget)
	}
}

func (b *Builder) charge(effort, weight int) { b.meter.spend(effort, weight, b.Plan.Guiding) }

func (b *Builder) chargePlanning() {
	b.charge(b.planned/plansToEffort, 0)
	b.planned %= plansToEffort
}

// UseColumn gives a builder that has not begun one column in place of all.
func (b *Builder) UseColumn(c *Column) { b.columns = []*Column{c} }
