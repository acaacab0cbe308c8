package tensor

import "slices"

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

	digits []digit
	low    [][]int32 // by depth: each element's position in the digits chosen so far
}

// A gap is a range of strides that no digit covers yet.
type gap struct{ from, to int }

func (m *matcher) match() {
	m.digits = m.digits[:0]
	if m.layout != nil {
		m.matchAxes(0, 1, 0)
	} else {
		m.matchFree([]gap{{1, product(m.shape)}}, 1, 0, false)
	}
}

// matchAxes goes on with the layout's unused axes. The result's digits so far
// span done positions.
func (m *matcher) matchAxes(used, done, flips int) {
	if done == product(m.layout) {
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
			if flips+1 < m.ops && (m.rowMajor || depth < 2) && m.push(digit{stride, size, true}, done) {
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
		for _, skip := range m.divisorsOf(within.to / within.from) {
			stride := within.from * skip
			permutes := permutes || stride != done
			ops, most := flips, m.budget
			if permutes {
				ops, most = ops+1, most/2
			}
			if ops > m.ops {
				continue
			}
			for _, size := range m.divisorsOf(within.to / stride)[1:] {
				parts := make([]gap, 0, 2)
				if skip > 1 {
					parts = append(parts, gap{within.from, stride})
				}
				if stride*size < within.to {
					parts = append(parts, gap{stride * size, within.to})
				}
				if depth+len(gaps)+len(parts) > min(most, m.maxRank) {
					continue
				}
				for flip := 0; flip < 2 && ops+flip <= m.ops; flip++ {
					d := digit{stride, size, flip == 1}
					if (last.stride*last.size != stride || last.flipped != d.flipped) && m.push(d, done) {
						m.matchFree(slices.Concat(gaps[:g], parts, gaps[g+1:]), done*size, flips+flip, permutes)
						m.digits = m.digits[:depth]
					}
				}
			}
		}
	}
}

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
	stride, size, span := uint32(d.stride), uint32(d.size), uint32(done*d.size)
	i := 0
	for _, end := range m.goal.ends {
		var balance uint64
		for ; i < end; i++ {
			index := uint32(m.at[i]) / stride % size
			if d.flipped {
				index = size - 1 - index
			}
			after[i] = before[i] + int32(index)*int32(done)
			balance += mix(1, uint64(after[i])) - mix(1, uint64(uint32(m.target[i])%span))
		}
		if balance != 0 {
			return false
		}
	}
	m.digits = append(m.digits, d)
	return true
}
