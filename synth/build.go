package synth

import (
	"container/heap"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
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
	record      bool // keep every transition
	keepDead    bool // keep dead ends as states
	// Budgets; zero means none.
	maxStates, maxTransitions, maxWork int
	report                             func(states int)
}

// A builder constructs an automaton cheapest state first, by the rules of the
// paper's Figure 5. This is Knuth's generalization of Dijkstra's algorithm to
// grammars, so ranking comes with it: the first program found for a state is
// its cheapest.
type builder struct {
	plan
	ctx     context.Context
	grammar *Grammar
	columns []*column
	agenda  *agenda

	nodes  []node
	rows   []int32 // the nodes' entries, one per column each
	byHash map[uint64]int32
	edges  []edge
	args   []int32    // the edges' arguments
	chosen []Constant // the constants of edges and of terminal nodes
	useful []bool     // if set, the states that lead to a final one

	best                      int32 // the cheapest final node
	floor                     int   // no node still to come costs less
	states, transitions, work int
	cancelled                 atomic.Bool
	err                       error
	done                      bool
	scratch                   joinScratch
}

// A node is a state with one way to reach it. Under a bound on size a state
// may have several: a dearer program can be the smaller one.
type node struct {
	symbol     *Symbol
	cost, size int32
	edge       int32 // the last transition, or none for a terminal
	constant   int32 // of a terminal, in chosen
	state      int32 // the first node of the same state
	next       int32 // the node before it with the same hash
	skip       bool  // beaten by a later node, or a dead end
}

type edge struct {
	production, to int32
	args           int32 // where they start in builder.args
	constant       int32 // in chosen, or none
}

// build constructs the automaton over the columns. The builder is usable even
// when there is an error: it holds the part made so far.
func build(ctx context.Context, columns []*column, p plan) (*builder, error) {
	g := columns[0].abs.domain.Grammar()
	b := &builder{plan: p, ctx: ctx, grammar: g, columns: columns, best: none,
		agenda: newAgenda(g, p.limit, p.size), byHash: map[uint64]int32{}}
	defer context.AfterFunc(ctx, func() { b.cancelled.Store(true) })()
	for _, s := range g.Symbols() {
		constants := s.Constants
		if s.Input > 0 {
			constants = []Constant{{}}
		}
		for _, c := range constants {
			bucket := b.agenda.bucket(bucketKey{s, c.Cost, 0})
			bucket.constants = append(bucket.constants, c)
		}
	}
	for b.agenda.Len() > 0 && !b.halted() {
		e := heap.Pop(b.agenda).(*event)
		if b.floor = e.cost; b.settled() {
			break
		}
		switch {
		case e.bucket != nil:
			b.close(e.bucket)
		case g.Productions[e.production].open():
			b.choose(e)
		default:
			b.join(e)
		}
	}
	if b.err == nil && ctx.Err() != nil {
		b.err = context.Cause(ctx)
	}
	return b, b.err
}

// settled reports whether the search has a final state that nothing can beat.
func (b *builder) settled() bool {
	return b.searching && b.best != none && int(b.nodes[b.best].cost) <= max(b.floor, b.least)
}

func (b *builder) halted() bool { return b.done || b.cancelled.Load() }

func (b *builder) fail(err error) {
	if !b.done {
		b.err, b.done = err, true
	}
}

// spend accounts for one use of a column's transformer.
func (b *builder) spend(c *column) {
	b.work += 1 + c.weight
	c.weight = 0
	if c.err != nil {
		b.fail(c.err)
	}
	if b.maxWork > 0 && b.work > b.maxWork {
		b.fail(errBudget)
	}
}

func (b *builder) row(n int32) []int32 {
	k := len(b.columns)
	return b.rows[int(n)*k : int(n)*k+k]
}

func (b *builder) edgeArgs(e edge) []int32 {
	n := len(b.grammar.Productions[e.production].Args)
	if e.constant != none {
		n--
	}
	return b.args[e.args : int(e.args)+n]
}

// close makes a bucket's nodes available as arguments.
func (b *builder) close(bucket *bucket) {
	for i, c := range bucket.constants {
		leaf := Program{Symbol: bucket.symbol, Constant: c}
		for _, col := range b.columns {
			b.rows = append(b.rows, col.terminal(terminalKey{bucket.bucketKey, i}, &leaf))
		}
		n := int32(len(b.nodes))
		b.nodes = append(b.nodes, node{symbol: leaf.Symbol, cost: int32(c.Cost), edge: none, constant: int32(len(b.chosen)), state: n})
		b.chosen = append(b.chosen, c)
		bucket.nodes = append(bucket.nodes, n)
	}
	bucket.nodes = slices.DeleteFunc(bucket.nodes, func(n int32) bool { return b.nodes[n].skip })
	if len(bucket.nodes) > 0 {
		b.index(bucket)
		b.agenda.close(bucket)
	}
}

// emit adds the transition of a job from the argument nodes to the state row.
func (b *builder) emit(job *event, args, row []int32, constant Constant) {
	if b.maxTransitions > 0 && b.transitions == b.maxTransitions {
		b.fail(errBudget)
		return
	}
	if b.transitions++; b.report != nil && b.transitions%64 == 0 {
		b.report(b.states)
	}
	n := node{symbol: b.grammar.Productions[job.production].Result, cost: int32(job.cost + constant.Cost),
		size: int32(job.size), edge: int32(len(b.edges)), state: int32(len(b.nodes))}
	fresh := b.place(&n, row)
	if !fresh && !b.record {
		return
	}
	e := edge{production: int32(job.production), to: n.state, args: int32(len(b.args)), constant: none}
	if constant.Value != nil {
		e.constant = int32(len(b.chosen))
		b.chosen = append(b.chosen, constant)
	}
	b.edges = append(b.edges, e)
	b.args = append(b.args, args...)
	if fresh {
		b.addNode(n, row)
	}
}

// place finds n's state. It reports whether n is worth keeping: no node of the
// same state is both as cheap and as small.
func (b *builder) place(n *node, row []int32) bool {
	var h uint64
	for _, id := range row {
		h = mix(h, uint64(id))
	}
	head, ok := b.byHash[h]
	if !ok {
		head = none
	}
	for i := head; i != none; i = b.nodes[i].next {
		old := &b.nodes[i]
		if !slices.Equal(b.row(i), row) {
			continue
		}
		n.state = old.state
		if old.cost <= n.cost && old.size <= n.size {
			return false
		}
		old.skip = old.skip || n.cost <= old.cost && n.size <= old.size
	}
	n.next = head
	b.byHash[h] = int32(len(b.nodes))
	return true
}

func (b *builder) addNode(n node, row []int32) {
	id := int32(len(b.nodes))
	final, dead := b.verdict(row)
	n.skip = dead
	b.nodes = append(b.nodes, n)
	b.rows = append(b.rows, row...)
	bucket := b.agenda.bucket(bucketKey{n.symbol, int(n.cost), int(n.size)})
	bucket.nodes = append(bucket.nodes, id)
	if n.state == id {
		if b.states++; b.maxStates > 0 && b.states > b.maxStates {
			b.fail(errBudget)
		}
	}
	if final && (b.best == none || n.cost < b.nodes[b.best].cost) {
		b.best = id
		b.done = b.done || b.settled()
	}
}

// verdict reports whether a state is final, and whether it is a dead end.
func (b *builder) verdict(row []int32) (final, dead bool) {
	final = true
	for i, id := range row {
		e := &b.columns[i].entries[id]
		final, dead = final && e.final, dead || e.dead
	}
	return final, dead
}

// rank is the paper's Rank: it returns the cheapest accepted program, or nil.
func (b *builder) rank() *Program {
	if b.best == none {
		return nil
	}
	return b.program(b.best)
}

func (b *builder) program(id int32) *Program {
	n := b.nodes[id]
	if n.edge == none {
		return &Program{Symbol: n.symbol, Constant: b.chosen[n.constant]}
	}
	e := b.edges[n.edge]
	p := &Program{Symbol: n.symbol, Production: b.grammar.Productions[e.production]}
	for _, arg := range b.edgeArgs(e) {
		p.Args = append(p.Args, b.program(arg))
	}
	if e.constant != none {
		p.Args = append(p.Args, &Program{Symbol: p.Production.Args[1], Constant: b.chosen[e.constant]})
	}
	return p
}
