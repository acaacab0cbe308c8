package back

import (
	"cmp"
	"math"
	"slices"

	"github.com/bits-and-blooms/bitset"
)

// A tree is learned as a decision tree is, after Alur, Radhakrishna and Udupa, "Scaling
// Enumerative Program Synthesis via Divide and Conquer", 2017. It goes by all of the task's
// examples. It has to fit only the automaton's: another that it gets wrong joins those.

const (
	// Weak conditions can tell any examples apart, in a tree that is far too large. So one may have
	// spareTests more than twice as many tests as it needs leaves, and one more for each testEffort of the budget.
	spareTests = 2
	testEffort = 50_000
	// triedLevels is for how many levels from the top a second condition is tried.
	triedLevels = 3
	// costBits is what a unit of a condition's cost weighs, against the bits that it takes to say which leaf is right.
	costBits = 0.5
)

type planter struct {
	*forest
	tests int // that the tree may still have
	sides [2]*bitset.BitSet
	rest  *bitset.BitSet
}

// plant returns a tree that fits the automaton's examples and as many others as it can, or nil.
func (f *forest) plant(budget int) *Term {
	p := &planter{forest: f, sides: [2]*bitset.BitSet{f.reached.Clone(), f.reached.Clone()}, rest: f.reached.Clone()}
	cover, _ := p.cover(f.reached, f.leaves)
	p.tests = 2*len(cover) + spareTests + budget/testEffort
	return p.divide(f.reached, f.conditions, triedLevels)
}

// cover picks leaves for some examples, each time the one that is right on most that are left.
// It also returns the bits that it takes to say which of them each example has.
func (p *planter) cover(examples *bitset.BitSet, leaves []leaf) (cover []leaf, bits float64) {
	examples.CopyFull(p.rest)
	total := float64(examples.Count())
	for p.rest.Any() {
		best, most := leaves[0], uint(0)
		for _, l := range leaves {
			if n := l.right.IntersectionCardinality(p.rest); n > most || n == most && l.Cost < best.Cost {
				best, most = l, n
			}
		}
		p.spend(len(leaves) * p.setEffort())
		p.rest.InPlaceDifference(best.right)
		cover, bits = append(cover, best), bits+float64(most)*math.Log2(total/float64(most))
	}
	return cover, bits
}

// divide returns a tree for some examples, or nil.
func (p *planter) divide(examples *bitset.BitSet, conditions []condition, levels int) (best *Term) {
	cover, _ := p.cover(examples, p.leaves)
	if len(cover) == 1 {
		return p.wanted(cover[0].Term, examples)
	}
	conditions = slices.DeleteFunc(slices.Clone(conditions), func(c condition) bool {
		first, second := c.first.IntersectionCardinality(examples), c.second.IntersectionCardinality(examples)
		return first == 0 || second == 0 || first+second < examples.Count()
	})
	if len(conditions) == 0 || p.tests == 0 {
		return p.settle(examples)
	}
	tests, choices := p.tests, p.choose(examples, conditions, cover)
	if levels <= 0 {
		choices = choices[:1]
	}
	left := tests
	for _, c := range choices {
		p.tests = tests - 1
		if t := p.split(examples, c, conditions, levels-1); t != nil && (best == nil || t.Cost < best.Cost) {
			best, left = t, p.tests
		}
	}
	p.tests = left
	return best
}

func (p *planter) split(examples *bitset.BitSet, c condition, conditions []condition, levels int) *Term {
	first := p.divide(examples.Intersection(c.first), conditions, levels)
	if first == nil || p.Builder.Halted() {
		return nil
	}
	second := p.divide(examples.Intersection(c.second), conditions, levels)
	if second == nil {
		return nil
	}
	return p.wanted(p.apply(p.Branch.Production, c.Term, first, second), examples)
}

// choose returns the condition that leaves the least to be said and, if that is another,
// the best of those after which no leaf is needed on both sides.
func (p *planter) choose(examples *bitset.BitSet, conditions []condition, cover []leaf) []condition {
	var best, clean condition
	least, leastClean := math.Inf(1), math.Inf(1)
	for _, c := range conditions {
		bits, leaves := costBits*float64(c.Cost), [2]int{}
		for i, side := range []*bitset.BitSet{c.first, c.second} {
			examples.CopyFull(p.sides[i])
			p.sides[i].InPlaceIntersection(side)
			used, more := p.cover(p.sides[i], cover)
			bits, leaves[i] = bits+more, len(used)
		}
		if bits < least {
			best, least = c, bits
		}
		if bits < leastClean && leaves[0]+leaves[1] <= len(cover) {
			clean, leastClean = c, bits
		}
	}
	if clean.Term == nil || clean.Term == best.Term {
		return []condition{best}
	}
	return []condition{best, clean}
}

// settle returns the leaf that is right on most of some examples, if it fits those that the automaton has.
// If the tree has grown too large, it waits for better conditions instead.
func (p *planter) settle(examples *bitset.BitSet) *Term {
	needed := examples.Intersection(p.covered)
	leaves := slices.DeleteFunc(slices.Clone(p.leaves), func(l leaf) bool { return !l.right.IsSuperSet(needed) })
	if len(leaves) == 0 || p.tests == 0 {
		return nil
	}
	return p.wanted(slices.MaxFunc(leaves, func(x, y leaf) int {
		return cmp.Compare(x.right.IntersectionCardinality(examples), y.right.IntersectionCardinality(examples))
	}).Term, examples)
}

// wanted returns a term with the want that it be right on some examples.
func (p *planter) wanted(t *Term, examples *bitset.BitSet) *Term {
	with := *t
	with.Want = p.Output(p.symbol, examples)
	return &with
}
