// Package back works back from the output, beside the construction of an automaton
// over exact values. A want is what a part of a program must give for the whole to be
// right. The output is the first, and an operator that can be undone turns a want and
// its other arguments into another. A state that meets a want completes a program:
//
//	the output                 12
//	undo + with the state 5     7
//	undo xor with the state 3   4, which a state has: 5 + (3 xor 4)
//
// That reaches programs about twice as large as the states built. Like package
// guided, it knows only numbers: a state is a row of words, and a want a row of [Bits].
package back

import (
	"cmp"
	"context"
	"math"

	"github.com/bits-and-blooms/bitset"

	"syngar/synth/internal/guided"
)

const none = guided.None

// Bits are a want on one word: those of Value, where Mask has a 1.
// Without a mask, the semantics may use Value for a test of their own.
type Bits struct{ Value, Mask uint64 }

// Exact is the mask of a want that only one word meets.
const Exact = ^uint64(0)

// Semantics give the numbers their meaning. An example is an index among the task's.
type Semantics interface {
	// Row returns a node's values.
	Row(node int32) []uint64
	// Output returns the want that a program give the outputs of some of the automaton's examples.
	Output(symbol int32, examples *bitset.BitSet) []Bits
	// Undo sets the want for one argument of a production, given the others.
	// It reports false if no value there would do.
	Undo(production int32, at int, want []Bits, args [][]uint64, into []Bits) bool
	// Passes makes the tests that a want's masks leave out.
	Passes(want []Bits, row []uint64) bool

	// Right returns the task's examples on which a term gives the output.
	Right(t *Term) *bitset.BitSet
	// Picks returns those on which a condition picks the first branch, and those on which it picks the second.
	Picks(condition *Term) (first, second *bitset.BitSet)
	// Glance writes into a set what Right or Picks has of the automaton's examples, by their place among those.
	Glance(node int32, isCondition bool, into *bitset.BitSet)
	// Admits reports whether a term that fits may be the answer.
	Admits(t *Term) bool
	// Blame is told of a term that was found and is wrong.
	Blame(t *Term)
	// Account returns the effort of the calls since it was last asked, and any error that is to end the work.
	Account() (effort int, err error)
}

// Open are the semantics of productions whose constants are not listed, but follow from their two ends.
type Open interface {
	// Tries reports whether an argument of any other production is worth undoing, beside others of some cost in all.
	// A want with more doubt has its turn as if it cost that much more.
	Tries(production int32, at int, want []Bits, others int) (doubt int, ok bool)
	// Unchoose yields the ways to undo them, for up to some cost, each with the want for its argument.
	Unchoose(symbol int32, want []Bits, room int, yield func(step Step, doubt int, arg []Bits) bool)
	// Bridge yields those that may take a node to a want.
	Bridge(node, symbol int32, want []Bits, room int, yield func(Step) bool)
	// Readings yields a term, and then the others that do the same on the first example.
	Readings(t *Term, yield func(*Term) bool)
}

// A Step is an open production with its constant.
type Step struct {
	Production int32
	Constant   guided.Constant
}

// A Term is a program that is made of nodes' programs.
type Term struct {
	// Node is none unless the term is just that node's program.
	Node       int32
	Production int32
	Args       []*Term
	Constant   guided.Constant // of an open production
	Cost, Size int
	// Want, if set, is what the term was looked for by.
	Want []Bits
}

// A Task is a builder that has not begun, with what it takes to work back beside it.
type Task struct {
	Semantics
	Builder *guided.Builder
	Grammar *guided.Grammar
	// Undone says, for each production, which of its arguments can be wanted.
	Undone [][]bool
	// Branch, if set, is an operator that is not built, but put over branches.
	Branch *Branch
	// Open, if set, makes the search one of a series, each for the programs below some Bound
	// on cost. The builder stops short of that, and the wants then get so much Effort.
	Open          Open
	Bound, Effort int
	// Examples are those that the automaton is built over, among so many in all.
	Examples []int
	Total    int
	// Key has the bits of a word by which states are looked up.
	Key uint64
	// MostStates is where the builder stops, for want of memory, while the wants go on.
	MostStates int
}

// A Result is what came of working back.
type Result struct {
	// Answer fits the automaton's examples. It is nil if the builder ended without one.
	Answer *Term
	// Cheapest says that the builder has ruled out all that cost less, or that there is no want left.
	Cheapest bool
	// Wants counts those of the longest search, and Unmet has a few of its first, each as a term with a hole.
	Wants int
	Unmet []*Term
}

const (
	// firstPause is after how many transitions wants are first looked at. The builder then doubles them between looks.
	firstPause = 256
	// wantShare is the effort that a look may take, for each unit that the builder has taken.
	wantShare = 2
	// builderShare is how many times as much the last look of a series may take as the builder.
	builderShare = 8
	// firstLookShare is the same for the builder's first states, which earlier searches of the series have looked at.
	firstLookShare = 48
	// An answer may be bettered for so much more effort, and this share of what it took.
	freePolish  = 200_000
	polishShare = 0.125
	// In a series, one that is dear gets up to mostPolish. It is not until it costs a plainShare-th of an operator more.
	mostPolish = 1_000_000
	plainShare = 8
)

// A worker takes turns with the builder.
type worker struct {
	Task
	Result
	stock     *stock
	forest    *forest
	covered   *bitset.BitSet // the automaton's examples
	exhausted bool           // the last look left no want
	fits      bool           // the answer is right on all of the task's
	spent     int            // by the worker
	deadline  int            // for the effort of both, once there is an answer
	start     int            // the meter's effort at the beginning
}

// Work builds the automaton and works back beside it, until either has a program.
// If that fits all examples, they go on for a cheaper one while that is cheap.
func Work(ctx context.Context, t Task) (Result, error) {
	b := t.Builder
	w := &worker{Task: t, covered: bitset.New(uint(t.Total)), deadline: math.MaxInt, start: b.Effort()}
	for _, e := range t.Examples {
		w.covered.Set(uint(e))
	}
	w.stock = newStock(w)
	if t.Branch != nil {
		w.forest = newForest(w)
	}
	b.PauseAt, b.Pause = firstPause, w.pause
	err := b.Build(ctx)
	if err == nil && b.Best != none {
		w.offerReadings(w.node(b.Best))
	}
	if err == nil && (t.Open != nil || !b.Paused && w.forest != nil && b.Best == none) && !w.halted() {
		err = b.Aside(ctx, func() { w.exhausted = w.look(max(t.Effort, w.built()+freePolish)) })
	}
	w.Cheapest = w.Answer != nil && (w.isCheapest() || w.exhausted && t.Open != nil && !b.Paused)
	return w.Result, err
}

// built returns the builder's own effort.
func (w *worker) built() int { return w.Builder.Effort() - w.start - w.spent }

// pause is a turn of the wants. It reports whether the builder is to go on.
func (w *worker) pause() bool {
	b := w.Builder
	budget := wantShare * w.built()
	if w.Open != nil && (w.built() >= w.Effort/builderShare || b.States >= w.MostStates) {
		return false
	} else if w.Open != nil && w.built() < w.Effort/firstLookShare && w.Answer == nil {
		b.PauseAt += b.Transitions / 2
		return true
	}
	w.look(budget)
	for b.States >= w.MostStates && !w.halted() {
		budget *= 2
		w.look(budget)
	}
	b.PauseAt = b.Transitions + min(b.Transitions, max(firstPause, w.MostStates-b.States))
	if w.Answer != nil {
		left := w.deadline - b.Effort()
		b.PauseAt = min(b.PauseAt, b.Transitions+1+left/(1+w.built()/b.Transitions))
	}
	return !w.halted()
}

// look works back from the states so far, for about so much effort. It reports whether that was enough for all wants.
func (w *worker) look(budget int) bool {
	w.stock.take()
	if w.forest != nil && !w.halted() {
		budget /= 2
		w.forest.grow(budget)
	}
	if w.halted() {
		return false
	}
	s := w.newSearch(0, w.Output(0, w.covered), budget)
	s.found = w.offerReadings
	s.run()
	if s.made >= w.Wants {
		w.Wants, w.Unmet = s.made, s.unmet()
	}
	return !s.ended && !s.dropped
}

// bound returns the cost that a term must be below to be of use.
func (w *worker) bound() int {
	if w.Answer == nil {
		return cmp.Or(w.Bound, guided.Unbounded)
	}
	return w.Answer.Cost
}

// offerReadings offers the first reading of a term that fits all examples, or else the first that fits the automaton's.
func (w *worker) offerReadings(t *Term) bool {
	if w.Open == nil || w.Total == 1 {
		return w.offer(t)
	}
	var best *Term
	w.Open.Readings(t, func(reading *Term) bool {
		right := w.Right(reading)
		fits := int(right.Count()) == w.Total
		if fits || best == nil && right.IsSuperSet(w.covered) {
			best = reading
		}
		return !fits && right.Test(uint(w.Examples[0]))
	})
	return best != nil && w.offer(best)
}

// offer takes a term that meets the wants, and reports whether it is the answer so far.
func (w *worker) offer(t *Term) bool {
	if t.Cost >= w.bound() || t.Size > w.Builder.Plan.Size {
		return false
	}
	right := w.Right(t)
	fits := int(right.Count()) == w.Total
	switch {
	case !right.IsSuperSet(w.covered):
		w.Blame(t)
	case !w.Admits(t):
	case w.Answer == nil && fits:
		spent := w.Builder.Effort() - w.start
		w.Answer, w.fits, w.deadline = t, true, w.Builder.Effort()+max(freePolish, w.dearness(t))+int(polishShare*float64(spent))
	case w.Answer == nil || fits:
		w.Answer = t
	}
	return w.Answer == t
}

// dearness returns, in a series, the share of its effort by which a term's operators and constants cost more than the cheapest operator.
// The dearer an answer, the likelier it is that one of its size is cheaper.
func (w *worker) dearness(t *Term) int {
	cheapest := guided.Unbounded
	for _, p := range w.Grammar.Productions {
		if p.Size > 0 {
			cheapest = min(cheapest, p.Cost)
		}
	}
	if w.Open == nil || cheapest == guided.Unbounded {
		return 0
	}
	return min(mostPolish, w.Effort/cheapest*(t.Cost-t.Size*cheapest-cheapest/plainShare))
}

// spend counts some effort, and that of the semantics.
func (w *worker) spend(effort int) {
	more, err := w.Account()
	w.spent += effort + more
	w.Builder.Spend(effort+more, err)
}

// halted reports whether the work is over: an answer that is wrong on a further example ends it at once.
func (w *worker) halted() bool {
	b := w.Builder
	return b.Halted() || w.Answer != nil && (!w.fits || b.Effort() >= w.deadline || w.isCheapest())
}

func (w *worker) isCheapest() bool {
	return w.Branch == nil && w.Open == nil && w.Answer.Cost <= max(w.Builder.Round(), w.Builder.Plan.Least)
}

func (w *worker) node(id int32) *Term { return TermOf(w.Builder, id) }

// TermOf returns the one that is just a node's program.
func TermOf(b *guided.Builder, id int32) *Term {
	n := &b.Nodes[id]
	return &Term{Node: id, Production: none, Cost: int(n.Cost), Size: int(n.Size)}
}

// apply returns a production over some terms. One that is nil is a hole.
func (w *worker) apply(production int32, args ...*Term) *Term {
	p := &w.Grammar.Productions[production]
	t := &Term{Node: none, Production: production, Args: args, Cost: p.Cost, Size: p.Size}
	for _, arg := range args {
		if arg != nil {
			t.Cost, t.Size = t.Cost+arg.Cost, t.Size+arg.Size
		}
	}
	return t
}

// step returns an open production over a term.
func (w *worker) step(s Step, arg *Term) *Term {
	t := w.apply(s.Production, arg)
	t.Constant, t.Cost = s.Constant, t.Cost+s.Constant.Cost
	return t
}

// Build adds a term's transitions to a builder that has stopped, and returns the node that they lead to.
func Build(b *guided.Builder, t *Term) int32 {
	if t.Node != none {
		return t.Node
	}
	args := make([]int32, len(t.Args))
	for i, arg := range t.Args {
		args[i] = Build(b, arg)
	}
	return b.Take(t.Production, args, t.Constant)
}
