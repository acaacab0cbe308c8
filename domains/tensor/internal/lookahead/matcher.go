package lookahead

import (
	"slices"

	"syngar/internal/array"
)

// A matcher lists the stages that take the tracked elements to any of a set of
// targets. It chooses the result's digits one at a time, the fastest first. The
// digits so far give each element's position modulo the product of their sizes,
// and it goes on only if some target has those remainders.
//
// In a free layout, neighbouring digits that travel together are one digit, so
// it leaves out the stages that split them.
type matcher struct {
	*choice
	// axes are the argument's digits, or nil if its layout is free. If merged is
	// set, a reshape has just made them, and could have left them coarser.
	axes   stage
	merged bool
	// sizes, if set, are the sizes that the result's digits must have.
	sizes []int
	// targets is nil if every stage is wanted.
	targets *frontier
	// found is given a stage and where it takes the elements. It must keep
	// neither. It reports whether another stage to the same positions, with no fewer
	// digits, could still matter.
	found func(s stage, at []int32) bool

	ranks  rankLimits
	from   []int32
	digits stage
	// barren holds the points from which a long search found nothing that matters,
	// each with the number of digits that led there.
	barren       map[string]int
	tests, finds int
}

// rankLimits[p][f] is the most digits of a stage that can be afforded, once it
// has p permutes and f flips.
type rankLimits [2][array.MaxRank + 2]int8

// fewElements is the most tracked positions for which a matcher has a memory.
const fewElements = 4

// A gap is a range of strides that no digit covers yet, from one up to a multiple of it.
type gap struct {
	from  int
	ratio *factors
}

// allow limits the search to the outlines that pass a test, which may not favour
// more digits. It reports whether there are any.
func (m *matcher) allow(passes func(outline) bool) bool {
	least, most := 1, m.goal.maxRank
	if m.axes != nil {
		least = len(m.axes)
		most = least
	}
	m.ranks = rankLimits{}
	for flips := min(most, m.ops); flips >= 0; flips-- {
		for permutes := 1; permutes >= 0; permutes-- {
			rank := max(least-1, int(m.ranks[permutes][flips+1]), int(m.ranks[1][flips]))
			for rank < most && passes(outline{rank + 1, flips, permutes}) {
				rank++
			}
			if rank >= least {
				m.ranks[permutes][flips] = int8(rank)
			}
		}
	}
	return m.ranks[0][0] > 0
}

// match lists the stages from the given positions.
func (m *matcher) match(from []int32) {
	m.from, m.digits = from, m.goal.digits[:0]
	clear(m.barren)
	// The flips that the first element needs are as good as made.
	if m.targets != nil {
		all := m.ranks
		defer func() { m.ranks = all }()
		needed := m.goal.fewestFlips(from, m.targets)
		for permutes := range m.ranks {
			for flips := range needed {
				m.ranks[permutes][flips] = all[permutes][needed]
			}
		}
	}
	if m.axes != nil {
		m.matchAxes(0, 1, outline{})
	} else {
		m.matchFree([]gap{{1, m.goal.size}}, 1, outline{})
	}
}

// matchAxes goes on with the layout's unused axes. The result's digits so far
// span done positions, and have the outline o.
func (m *matcher) matchAxes(used, done int, o outline) {
	if o.rank == len(m.axes) {
		m.found(m.digits, m.goal.partial(o.rank))
		return
	}
	for i, d := range m.axes {
		if used&(1<<i) != 0 || m.sizes != nil && m.sizes[o.rank] != d.size {
			continue
		}
		for _, d.flipped = range [...]bool{true, false} {
			next := o.with(d, done)
			if m.ranks[next.permutes][next.flips] == 0 || m.merged && m.continues(d) {
				continue
			}
			if m.agrees(d, newDivisor(d.stride), newDivisor(d.size), done) {
				m.digits = append(m.digits, d)
				m.matchAxes(used|1<<i, done*d.size, next)
				m.digits = m.digits[:o.rank]
			}
		}
	}
}

// descend is matchFree with a memory. While few elements are tracked, many
// digits look alike, and the same point is reached by every order of them.
func (m *matcher) descend(gaps []gap, done int, o outline) {
	const long = 100 // tests
	at := m.goal.partial(o.rank)
	if len(gaps) == 0 {
		if m.found(m.digits, at) {
			m.finds++
		}
		return
	}
	var room [128]byte
	if len(m.barren) > 0 {
		if rank, ok := m.barren[string(m.appendPoint(room[:0], gaps, o))]; ok && rank <= o.rank {
			return
		}
	}
	tests, finds := m.tests, m.finds
	m.matchFree(gaps, done, o)
	if m.finds == finds && m.tests > tests+long && len(at) <= fewElements {
		if m.barren == nil {
			m.barren = map[string]int{}
		}
		m.barren[string(m.appendPoint(room[:0], gaps, o))] = o.rank
	}
}

// appendPoint writes all that the rest of a search depends on, but for its depth.
func (m *matcher) appendPoint(key []byte, gaps []gap, o outline) []byte {
	last := m.digits[o.rank-1]
	key = appendKey(key, o.flips, o.permutes, last.stride*last.size)
	if last.flipped {
		key[0] |= 0x40
	}
	for _, p := range m.goal.partial(o.rank) {
		key = appendKey(key, int(p))
	}
	for _, g := range gaps {
		key = appendKey(key, g.from, g.ratio.n)
	}
	return key
}

// matchFree goes on with any digit that fits in a gap.
func (m *matcher) matchFree(gaps []gap, done int, o outline) {
	for g, within := range gaps {
		for _, below := range within.ratio.splits[:len(within.ratio.splits)-1] {
			for _, flipped := range [...]bool{true, false} {
				d := digit{stride: within.from * below.part.n, flipped: flipped}
				next := o.with(d, done)
				// Every gap takes a digit, so spare counts the gaps that may yet open.
				spare := int(m.ranks[next.permutes][next.flips]) - o.rank - len(gaps) - min(1, below.part.n-1)
				if spare >= 0 && !m.continues(d) {
					m.matchSizes(gaps, g, below, d, spare, done, next)
				}
			}
		}
	}
}

// matchSizes tries each size for a digit that splits gap g at its stride.
func (m *matcher) matchSizes(gaps []gap, g int, below split, d digit, spare, done int, next outline) {
	sizes, stride := below.rest.splits[1:], newDivisor(d.stride)
	if spare == 0 {
		sizes = sizes[len(sizes)-1:]
	}
	failed := make([]divisor, 0, 8) // no multiple of a size that fails can agree
	for _, above := range sizes {
		d.size = above.part.n
		if slices.ContainsFunc(failed, func(f divisor) bool { return f.remainder(int32(d.size)) == 0 }) {
			continue
		}
		if !m.agrees(d, stride, above.part.divisor, done) {
			failed = append(failed, above.part.divisor)
			continue
		}
		rest := append(m.goal.gaps[next.rank][:0], gaps[:g]...)
		if below.part.n > 1 {
			rest = append(rest, gap{gaps[g].from, below.part})
		}
		if above.rest.n > 1 {
			rest = append(rest, gap{d.stride * d.size, above.rest})
		}
		m.digits = append(m.digits, d)
		m.descend(append(rest, gaps[g+1:]...), done*d.size, next)
		m.digits = m.digits[:next.rank-1]
	}
}

// with returns the outline after one more digit, where those before span done positions.
func (o outline) with(d digit, done int) outline {
	o.rank++
	if d.stride != done {
		o.permutes = 1
	}
	if d.flipped {
		o.flips++
	}
	return o
}

// continues reports whether d and the last digit would travel together.
func (m *matcher) continues(d digit) bool {
	if len(m.digits) == 0 {
		return false
	}
	last := m.digits[len(m.digits)-1]
	return last.stride*last.size == d.stride && last.flipped == d.flipped
}

// agrees works out the elements' positions with one more digit, and reports
// whether some target may have them.
func (m *matcher) agrees(d digit, stride, size divisor, done int) bool {
	if !m.going() {
		return false
	}
	before, after := m.goal.partial(len(m.digits)), m.goal.partial(len(m.digits)+1)
	first, step := int32(0), int32(done)
	if d.flipped {
		first, step = int32(done*(d.size-1)), -step
	}
	m.tests++
	from := 0
	for batch, end := range m.goal.batches {
		before, moved := before[from:end], after[from:end]
		for i, p := range m.from[from:end] {
			moved[i] = before[i] + first + step*size.remainder(stride.quotient(p))
		}
		if m.targets != nil && !m.targets.mayHave(after, batch, done*d.size) {
			return false
		}
		from = end
	}
	return true
}
