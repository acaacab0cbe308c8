package tensor

import (
	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// A digit is an axis of a layout seen in flat positions: position p has the
// index p / stride % size along it.
type digit struct {
	stride, size int
	flipped      bool
}

// A matcher finds the ways in which permutes and flips can take the tracked
// elements to given positions. It chooses the result's digits one at a time,
// the fastest first, and each choice must agree with every tracked element.
type matcher struct {
	*choice
	target []int32
	// layout, if set, is the source's. Otherwise any layout is tried in which no
	// two neighbouring axes travel together, since those would be one axis.
	layout []int
	// sizes, if set, are the sizes that the result's digits must have.
	sizes []int
	// ops bounds the operators, of which a permute is one and each flip another,
	// and budget the cost of the vectors that a free layout takes.
	ops, budget int
	found       func(digits []digit)

	// anyAxis lets a flip reach every digit of a fixed layout, as it can between two permutes.
	anyAxis bool

	digits []digit
	low    [][]int32        // by depth: each element's position in the digits chosen so far
	flips  int              // the fewest that can do
	wanted map[int][]uint64 // by span: the hash of each large group's targets
}

// A gap is a range of strides that no digit covers yet, from one up to a multiple of it.
type gap struct {
	from  int
	ratio *factors
}

func (m *matcher) match() {
	m.digits, m.flips = m.digits[:0], m.goal.fewestFlips(m.at, m.target)
	clear(m.wanted)
	if m.layout == nil && m.flips <= m.ops {
		m.matchFree([]gap{{1, m.factorsOf(nd.Product(m.shape))}}, 1, 0, false)
	} else if m.layout != nil && m.flips < m.ops {
		m.matchAxes(0, 1, 0)
	}
}

// matchAxes goes on with the layout's unused axes. The result's digits so far
// span done positions.
func (m *matcher) matchAxes(used, done, flips int) {
	if done == nd.Product(m.layout) {
		m.found(m.digits)
		return
	}
	depth, stride := len(m.digits), 1
	for axis, size := range m.layout {
		if size > 1 && used&(1<<axis) == 0 && (m.sizes == nil || depth < len(m.sizes) && m.sizes[depth] == size) {
			if m.push(digit{stride, size, false}, done) {
				m.matchAxes(used|1<<axis, done*size, flips)
			}
			m.digits = m.digits[:depth]
			if flips+1 < m.ops && (m.rowMajor || m.anyAxis || depth < 2) && m.push(digit{stride, size, true}, done) {
				m.matchAxes(used|1<<axis, done*size, flips+1)
			}
			m.digits = m.digits[:depth]
		}
		stride *= size
	}
}

// matchFree goes on with any digit that fits in a gap.
func (m *matcher) matchFree(gaps []gap, done, flips int, permutes bool) {
	if len(gaps) == 0 {
		m.found(m.digits)
		return
	}
	depth := len(m.digits)
	var last digit
	if depth > 0 {
		last = m.digits[depth-1]
	}
	for g, within := range gaps {
		for _, below := range within.ratio.splits {
			stride := within.from * below.part.n
			permutes := permutes || stride != done
			ops, most := flips, m.budget
			if permutes {
				ops, most = ops+1, most/2
			}
			// Digits and gaps together bound the layout's rank from below.
			most = min(most, MaxRank) - depth - len(gaps) - min(1, below.part.n-1)
			if ops > m.ops || permutes && m.flips == m.ops || most < 0 {
				break // and likewise for every larger stride
			}
			for _, above := range below.rest.splits[1:] {
				for flip := 0; flip < 2 && ops+flip <= m.ops && (most > 0 || above.rest.n == 1); flip++ {
					d := digit{stride, above.part.n, flip == 1}
					if last.stride*last.size == stride && last.flipped == d.flipped || !m.push(d, done) {
						continue
					}
					rest := append(make([]gap, 0, MaxRank), gaps[:g]...)
					if below.part.n > 1 {
						rest = append(rest, gap{within.from, below.part})
					}
					if above.rest.n > 1 {
						rest = append(rest, gap{stride * d.size, above.rest})
					}
					m.matchFree(append(rest, gaps[g+1:]...), done*d.size, flips+flip, permutes)
					m.digits = m.digits[:depth]
				}
			}
		}
	}
}

// largeGroup is the size from which a group's targets are hashed only once.
const largeGroup = 32

// push adds a digit if the tracked elements then agree with their targets in
// all digits so far. A group is compared as a multiset by a sum of hashes: a
// collision only lets a constant through that the automaton then rejects.
func (m *matcher) push(d digit, done int) bool {
	if !m.going() {
		return false
	}
	depth := len(m.digits)
	for len(m.low) < depth+2 {
		m.low = append(m.low, make([]int32, len(m.at)))
	}
	before, after := m.low[depth], m.low[depth+1]
	first, step := int32(0), int32(done)
	if d.flipped {
		first, step = int32(done*(d.size-1)), -step
	}
	from := 0
	for group, end := range m.goal.ends {
		if end-from == 1 {
			if after[from] = before[from] + first + step*int32(uint32(m.at[from])/uint32(d.stride)%uint32(d.size)); uint32(after[from]) != uint32(m.target[from])%uint32(done*d.size) {
				return false
			}
		} else {
			var sum uint64
			stride, size := newDivisor(d.stride), newDivisor(d.size)
			for i := from; i < end; i++ {
				after[i] = before[i] + first + step*size.remainder(stride.quotient(m.at[i]))
				sum += array.Mix(1, uint64(after[i]))
			}
			if sum != m.targetHash(group, from, done*d.size) {
				return false
			}
		}
		from = end
	}
	m.digits = append(m.digits, d)
	return true
}

// targetHash sums the hashes of a group's targets, modulo span.
func (m *matcher) targetHash(group, from, span int) (sum uint64) {
	targets := m.target[from:m.goal.ends[group]]
	if len(targets) >= largeGroup && m.wanted[span] != nil && m.wanted[span][group] != 0 {
		return m.wanted[span][group]
	}
	by := newDivisor(span)
	for _, q := range targets {
		sum += array.Mix(1, uint64(by.remainder(q)))
	}
	if len(targets) >= largeGroup {
		if m.wanted == nil {
			m.wanted = map[int][]uint64{}
		}
		if m.wanted[span] == nil {
			m.wanted[span] = make([]uint64, len(m.goal.ends))
		}
		m.wanted[span][group] = sum
	}
	return sum
}
