package back

import (
	"encoding/binary"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"syngar/synth/internal/guided"
)

// A Branch is an operator whose first argument picks one of the other two.
type Branch struct {
	Production int32
	// Above are the productions of one argument that lead from the start symbol to its result.
	Above []int32
}

const (
	// alikeLeaves is how many are kept that are right on the same examples of the automaton's.
	alikeLeaves = 4
	// leafSearches is how many may fail in one look.
	leafSearches = 2
	// leafMatches is how many states are tried for each want of one example, and leafSlack how much more a further leaf may cost.
	leafMatches = 4
	leafSlack   = 2
	// examplesToEffort is how many of them one operation on sets covers for a unit.
	examplesToEffort = 512
)

// A leaf is a term that is right on some of the task's examples.
type leaf struct {
	*Term
	right *bitset.BitSet
}

// A condition picks the first branch on some of the task's examples, and the second on others.
type condition struct {
	*Term
	first, second *bitset.BitSet
}

// A forest gathers leaves and conditions, and puts trees together of them.
type forest struct {
	*worker
	symbol, test int32 // of the branches, and of the conditions
	leaves       []leaf
	reached      *bitset.BitSet // the examples that some leaf is right on
	conditions   []condition

	// What the leaves and the conditions do on the automaton's examples, which shows most others to be of no use.
	glances []glance
	seen    map[string]bool
	// How many nodes of each symbol's shelf have been looked at.
	leavesSeen, conditionsSeen int
	scratch                    *bitset.BitSet
}

type glance struct {
	right *bitset.BitSet
	count int
}

func newForest(w *worker) *forest {
	p := w.Grammar.Productions[w.Branch.Production]
	return &forest{worker: w, symbol: p.Result, test: p.Args[0], reached: bitset.New(uint(w.Total)), seen: map[string]bool{}, scratch: bitset.New(uint(len(w.Examples)))}
}

// grow takes in the new states, works back for the examples that no leaf is right on, and offers a tree.
func (f *forest) grow(budget int) {
	f.gatherLeaves()
	for i, failed := 0, 0; i < len(f.Examples) && failed < leafSearches && !f.halted(); i++ {
		if e := uint(f.Examples[i]); !f.reached.Test(e) {
			f.seek(e, budget/leafSearches)
			if !f.reached.Test(e) {
				failed++
			}
		}
	}
	if !f.reached.IsSuperSet(f.covered) {
		return
	}
	f.gatherConditions(budget)
	if tree := f.plant(budget); tree != nil {
		for _, p := range slices.Backward(f.Branch.Above) {
			tree = f.apply(p, tree)
			tree.Want = f.Output(f.Grammar.Productions[p].Result, f.covered)
		}
		f.offer(tree)
	}
}

func (f *forest) gatherLeaves() {
	nodes := f.stock.shelves[f.symbol].nodes
	for ; f.leavesSeen < len(nodes) && !f.Builder.Halted(); f.leavesSeen++ {
		f.Glance(nodes[f.leavesSeen], false, f.scratch)
		if f.scratch.Any() && f.isNews(f.scratch) {
			f.addLeaf(f.node(nodes[f.leavesSeen]))
		}
		f.spend(0)
	}
}

// isNews notes what a leaf is right on at a glance, and reports whether few so far are as good.
func (f *forest) isNews(right *bitset.BitSet) bool {
	f.spend(len(f.glances) / 4)
	for i := range f.glances {
		g := &f.glances[i]
		if g.right.IsSuperSet(right) {
			if !g.right.Equal(right) {
				return false
			}
			g.count++
			return g.count <= alikeLeaves
		}
	}
	f.glances = slices.DeleteFunc(f.glances, func(g glance) bool { return right.IsSuperSet(g.right) })
	f.glances = append(f.glances, glance{right.Clone(), 1})
	return true
}

// addLeaf keeps a term, unless one that is as cheap is right wherever it is.
func (f *forest) addLeaf(t *Term) {
	right := f.Right(t)
	f.spend(len(f.leaves) * f.setEffort())
	if slices.ContainsFunc(f.leaves, func(l leaf) bool { return l.Cost <= t.Cost && l.right.IsSuperSet(right) }) {
		return
	}
	f.leaves = append(f.leaves, leaf{t, right})
	f.reached.InPlaceUnion(right)
}

func (f *forest) setEffort() int { return 1 + f.Total/examplesToEffort }

// seek works back from one example's output. It goes on for a while after the first
// leaf, which may be right there by chance.
func (f *forest) seek(example uint, budget int) {
	start, bound := f.spent, guided.Unbounded
	s := f.newSearch(f.symbol, f.Output(f.symbol, bitset.New(uint(f.Total)).Set(example)), budget)
	s.matches, s.bound = leafMatches, func() int { return bound }
	s.found = func(t *Term) bool {
		f.addLeaf(t)
		bound, s.until = min(bound, t.Cost+leafSlack+1), min(s.until, 2*f.spent-start)
		return true
	}
	s.run()
	f.Wants = max(f.Wants, s.made)
}

// gatherConditions takes the cheapest state for each way to divide the automaton's examples.
func (f *forest) gatherConditions(budget int) {
	nodes, until := f.stock.shelves[f.test].nodes, f.spent+budget
	var key []byte
	for ; f.conditionsSeen < len(nodes) && f.spent < until && !f.Builder.Halted(); f.conditionsSeen++ {
		f.Glance(nodes[f.conditionsSeen], true, f.scratch)
		f.spend(0)
		if f.scratch.None() || f.scratch.All() {
			continue
		}
		if key = appendSet(key[:0], f.scratch); !f.seen[string(key)] {
			f.seen[string(key)] = true
			c := condition{Term: f.node(nodes[f.conditionsSeen])}
			c.first, c.second = f.Picks(c.Term)
			f.conditions = append(f.conditions, c)
		}
	}
}

func appendSet(key []byte, set *bitset.BitSet) []byte {
	for _, word := range set.Words() {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}
