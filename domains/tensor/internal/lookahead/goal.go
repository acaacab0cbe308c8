package lookahead

import (
	"cmp"
	"math/bits"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// batchSize is the most positions that are tested at once, unless one group has more.
const batchSize = 12

// A goal is where the tracked elements stand in the wanted outputs, with what
// the look-ahead has worked out from that.
//
// Positions are kept in one list, in groups: one for each tracked value in each
// example, the smallest first. The order within a group means nothing.
type goal struct {
	*Chooser
	tracked    []track
	want       []int    // the outputs' shape
	size       *factors // their number of elements
	maxRank    int      // the most digits that a layout can have
	primePower bool     // the size is one, with no more than array.MaxRank factors
	final      []int32  // the positions in the outputs
	ends       []int    // where each group ends
	batches    []int    // and each run of groups that is tested at once
	salts      []uint64 // by position: what tells its group apart in a hash
	distinct   int      // how many positions, from the first on, are groups of their own
	singles    uint64   // the groups of one position, as bits

	finish  *end      // of every route
	output  *frontier // of just the final positions
	tails   []keptTails
	answers map[question][][]int // lookAhead's
	flips   map[[2]int]int       // flipsTo's

	// A matcher's working space, by the number of digits chosen.
	digits   [array.MaxRank]digit
	partials [][]int32
	gaps     [][array.MaxRank]gap
}

type track struct {
	want  *array.Tensor
	value float64
	// example and conjunct locate the value's predicate in an Outlook.
	example, conjunct, count int
}

// prepare gathers the argument's tracked positions and finds their goal. It
// reports false where the look-ahead does not apply.
func (c *choice) prepare() bool {
	if n := nd.Product(c.shape); n < 2 || n != nd.Product(c.want) {
		return false
	}
	tracked := make([]track, 0, 8)
	for i, f := range c.Arg {
		want := c.Want[i].(*array.Tensor)
		if shape, _ := c.ShapeOf(f); !slices.Equal(shape, c.shape) || !slices.Equal(want.Shape(), c.want) {
			return false
		}
		for j, p := range f {
			if placed := c.Places(p); placed != nil {
				tracked = append(tracked, track{want, placed.Value, i, j, len(placed.At)})
			}
		}
	}
	slices.SortStableFunc(tracked, func(a, b track) int { return cmp.Compare(a.count, b.count) })
	for _, t := range tracked {
		for _, group := range groups(c.Places(c.Arg[t.example][t.conjunct]).At, nd.Product(c.shape)) {
			c.at = append(c.at, group...)
		}
	}
	if c.goal == nil || !slices.Equal(c.goal.want, c.want) ||
		!slices.EqualFunc(c.goal.tracked, tracked, func(a, b track) bool { return a.want == b.want && array.Same(a.value, b.value) }) {
		c.goal = c.newGoal(slices.Clone(tracked), c.want)
	}
	return len(c.at) == len(c.goal.final)
}

// groups returns a value's positions among n. If they are many it splits them, so
// that the smaller part can be tested first: into those whose opposite position
// has the value too, which is so before an operator exactly when it is after,
// and the others.
func groups(at []int32, n int) [][]int32 {
	if len(at) <= batchSize {
		return [][]int32{at}
	}
	paired, others := []int32(nil), make([]int32, 0, len(at))
	j := len(at) - 1
	for _, p := range at {
		for j > 0 && int(p+at[j]) > n-1 {
			j--
		}
		if int(p+at[j]) == n-1 {
			paired = append(paired, p)
		} else {
			others = append(others, p)
		}
	}
	switch {
	case len(paired) == 0 || len(others) == 0:
		return [][]int32{at}
	case len(others) < len(paired):
		return [][]int32{others, paired}
	}
	return [][]int32{paired, others}
}

func (d *Chooser) newGoal(tracked []track, want []int) *goal {
	n := nd.Product(want)
	primes := d.Primes(n)
	g := &goal{Chooser: d, tracked: tracked, want: want, size: d.factorsOf(n), maxRank: min(len(primes), array.MaxRank),
		answers: map[question][][]int{}, flips: map[[2]int]int{}}
	g.primePower = len(primes) <= array.MaxRank && primes[0] == primes[len(primes)-1]
	g.gaps = make([][array.MaxRank]gap, g.maxRank+1)
	for _, t := range tracked {
		for _, group := range groups(d.Find(t.want, t.value), n) {
			g.addGroup(group)
		}
	}
	finish := newEnd(g.final, d.Layout(want))
	finish.seat.base = price{1, len(want)}
	if !d.RowMajor() {
		finish.seat.base.cost = max(2, finish.seat.rank) // MATLAB's permute can add the 1s
	}
	g.finish, g.output = &finish, g.alone(g.final)
	return g
}

func (g *goal) addGroup(group []int32) {
	if len(group) == 1 {
		g.singles |= 1 << len(g.ends)
		if g.distinct == len(g.final) {
			g.distinct++
		}
	}
	g.final = append(g.final, group...)
	g.ends = append(g.ends, len(g.final))
	g.salts = append(g.salts, slices.Repeat([]uint64{array.Mix(1, uint64(len(g.ends))) | 1}, len(group))...)
	if last := len(g.batches) - 1; last >= 0 {
		if from, _ := g.batch(last); len(g.final)-from <= batchSize {
			g.batches = g.batches[:last]
		}
	}
	g.batches = append(g.batches, len(g.final))
}

// batch returns the range of the i-th batch's positions.
func (g *goal) batch(i int) (from, to int) {
	if i > 0 {
		from = g.batches[i-1]
	}
	return from, g.batches[i]
}

// hash sums over a range of positions, so the order within a group is lost.
func (g *goal) hash(at []int32, from, to int) (sum uint64) {
	salts := g.salts[from:to]
	for i, p := range at[from:to] {
		sum += salts[i] * scatter(p)
	}
	return sum
}

func scatter(position int32) uint64 {
	high, low := bits.Mul64(uint64(position+1)*0x9e3779b97f4a7c15, 0xd6e8feb86659fd93)
	return high ^ low
}

// partial returns a matcher's room for the positions in a stage's first digits.
func (g *goal) partial(digits int) []int32 {
	for len(g.partials) <= digits {
		g.partials = append(g.partials, make([]int32, len(g.final)))
	}
	return g.partials[digits]
}
