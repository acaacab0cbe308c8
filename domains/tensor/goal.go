package tensor

import (
	"cmp"
	"encoding/binary"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// maxEndings bounds one list of endings. Past it the look-ahead gives up.
const maxEndings = 60_000

// A goal is where the tracked elements stand in the wanted outputs, with what
// follows from that going backwards from the final state.
//
// Positions are kept in one list, in groups: one for each tracked value in each
// example, the smallest first. The order within a group means nothing.
type goal struct {
	*domain
	tracked []track
	ends    []int // where each group ends
	levels  [][]ending
	tails   map[int][]ending
	flips   map[[2]int]int // flipsTo's answers
}

type track struct {
	want  *Tensor
	value float64
	// example and conjunct locate the value's predicate in an Outlook.
	example, conjunct, count int
}

// An ending is a state from which some operators lead to the output. As a tail,
// it is the state that a reshape leads to, and so any state with its positions.
type ending struct {
	layout  []int
	at      []int32
	cost    int  // of the vectors on the way
	permute bool // the first operator is a permute
}

// prepare gathers the argument's tracked positions and finds their goal. It
// reports false where the look-ahead does not apply.
func (c *choice) prepare() bool {
	if n := nd.Product(c.shape); n < 2 || n != nd.Product(c.want) {
		return false
	}
	tracked := make([]track, 0, 8)
	for i, f := range c.Arg {
		want := c.Want[i].(*Tensor)
		if shape, _ := c.shapeOf(f); !slices.Equal(shape, c.shape) || !slices.Equal(want.Shape(), c.want) {
			return false
		}
		for j, p := range f {
			if p.Form == c.forms.places {
				placed := p.Arg.(*placement)
				tracked = append(tracked, track{want, placed.value, i, j, len(placed.at)})
			}
		}
	}
	slices.SortStableFunc(tracked, func(a, b track) int { return cmp.Compare(a.count, b.count) })
	for _, t := range tracked {
		for _, group := range groups(c.Arg[t.example][t.conjunct].Arg.(*placement).at, nd.Product(c.shape)) {
			c.at = append(c.at, group...)
		}
	}
	if c.goal == nil || !slices.Equal(c.goal.levels[0][0].layout, c.layout(c.want)) ||
		!slices.EqualFunc(c.goal.tracked, tracked, func(a, b track) bool { return a.want == b.want && array.Same(a.value, b.value) }) {
		c.goal = c.newGoal(slices.Clone(tracked), c.want)
	}
	return len(c.at) == len(c.goal.levels[0][0].at)
}

// groups returns a value's positions among n. If they are many, a few go first
// that are quicker to test: those whose opposite position has the value too,
// which is so before an operator exactly when it is after.
func groups(at []int32, n int) [][]int32 {
	var paired []int32
	for i, j := 0, len(at)-1; len(at) >= largeGroup && i < len(at) && j >= 0; {
		sum := int(at[i] + at[j])
		if sum == n-1 {
			paired = append(paired, at[i])
		}
		if sum <= n-1 {
			i++
		} else {
			j--
		}
	}
	if len(paired) == 0 || len(paired) > len(at)/8 {
		return [][]int32{at}
	}
	return [][]int32{paired, at}
}

func (d *domain) newGoal(tracked []track, want []int) *goal {
	g := &goal{domain: d, tracked: tracked, tails: map[int][]ending{}, flips: map[[2]int]int{}}
	final := ending{layout: d.layout(want)}
	for _, t := range tracked {
		for _, group := range groups(d.find(t.want, t.value), t.want.Len()) {
			final.at = append(final.at, group...)
			g.ends = append(g.ends, len(final.at))
		}
	}
	g.levels = [][]ending{{final}}
	return g
}

// moved returns the positions after a motion, each group in rising order.
func (g *goal) moved(m motion, at []int32) []int32 {
	at, from := m.move(at), 0
	for _, end := range g.ends {
		slices.Sort(at[from:end])
		from = end
	}
	return at
}

// An endingSet keeps the cheapest ending for each key.
type endingSet struct {
	list  []ending
	index map[string]int
	held  int
}

// add reports false once the set is too large.
func (s *endingSet) add(e ending, byLayout bool) bool {
	var key []byte
	for _, p := range e.at {
		key = binary.LittleEndian.AppendUint32(key, uint32(p))
	}
	if byLayout {
		key = appendKey(key, e.layout)
	}
	if i, ok := s.index[string(key)]; !ok {
		if s.index == nil {
			s.index = map[string]int{}
		}
		s.index[string(key)], s.list = len(s.list), append(s.list, e)
		s.held += 1 + len(e.at)/256
	} else {
		e.permute = e.permute && s.list[i].permute
		if e.cost >= s.list[i].cost {
			e.layout, e.cost = s.list[i].layout, s.list[i].cost
		}
		s.list[i] = e
	}
	return s.held <= maxEndings
}

func appendKey(key []byte, list []int) []byte {
	for _, n := range list {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

// level returns the states from which exactly ops permutes and flips lead to
// the output, or false if they are too many.
func (c *choice) level(ops int) ([]ending, bool) {
	g := c.goal
	for len(g.levels) <= ops {
		var set endingSet
		ok := g.levels[len(g.levels)-1] != nil
		for _, e := range g.levels[len(g.levels)-1] {
			ok = ok && c.stepBack(e, &set)
		}
		if c.stopped {
			return nil, false
		}
		if !ok {
			set.list = nil
		}
		g.levels = append(g.levels, set.list)
	}
	return g.levels[ops], g.levels[ops] != nil
}

// stepBack adds the states that one permute or flip takes to e.
func (c *choice) stepBack(e ending, set *endingSet) bool {
	for axis, n := range e.layout {
		if n > 1 && (c.rowMajor || axis < 2) {
			set.add(ending{layout: e.layout, at: c.goal.moved(reflection(e.layout, axis), e.at), cost: e.cost}, true)
		}
	}
	dims := nd.WithoutOnes(e.layout)
	return e.permute || orders(make([]int, 0, len(dims)), 0, func(int, int) bool { return true }, func(order []int) bool {
		before := ending{layout: c.column(nd.Permuted(dims, order)), cost: e.cost + len(e.layout), permute: true}
		if c.rowMajor {
			before.layout = withOnes(before.layout, e.layout)
		}
		before.at = c.goal.moved(permutation(dims, order), e.at)
		return set.add(before, true) && c.going()
	})
}

// tailsOf returns the positions from which exactly ops operators lead to the
// output: a reshape and then permutes and flips, with or without a reshape and
// one flip before them. It returns false if they are too many.
func (c *choice) tailsOf(ops int) ([]ending, bool) {
	g := c.goal
	if tails, ok := g.tails[ops]; ok {
		return tails, tails != nil
	}
	var set endingSet
	words, ok := c.level(ops - 1)
	for _, e := range words {
		set.add(ending{at: e.at, cost: e.cost + len(e.layout)}, false)
	}
	if ok && ops >= 3 {
		words, ok = c.level(ops - 3)
		for _, e := range words {
			ok = ok && c.flipsBefore(e, &set)
		}
	}
	if !ok {
		set.list = nil
	}
	if !c.stopped {
		g.tails[ops] = set.list
	}
	return set.list, ok
}

// flipsBefore adds the positions that a reshape and a flip take to e's.
func (c *choice) flipsBefore(e ending, set *endingSet) bool {
	for _, below := range c.factorsOf(nd.Product(e.layout)).splits {
		for _, above := range below.rest.splits[1:] {
			layout := []int{below.part.n, above.part.n, above.rest.n}
			cost := e.cost + len(e.layout) + len(c.column(nd.WithoutOnes(layout)))
			if !set.add(ending{at: c.goal.moved(reflection(layout, 1), e.at), cost: cost}, false) || !c.going() {
				return false
			}
		}
	}
	return true
}
