package tensor

import (
	"cmp"
	"slices"

	"syngar/internal/array/nd"
)

// The look-ahead leaves out the constants after which the automaton cannot
// reach a final state within the cost limit. It reads only the abstract state:
// the shape, and where the tracked elements are. With none tracked, as in the
// concrete engines, it prunes by shapes and symmetries alone.
//
// A program is a series of words, made of permutes and flips, with a reshape
// between each two. The limit rises an operator at a time, so exactly c.ops
// operators follow the one being chosen. They finish the current word and then
//
//   - end, which the goal's levels describe;
//   - or make one of the goal's tails, which a matcher can aim at;
//   - or make something longer, about which nothing is known but its least cost.

// offerOnce yields a layout, or an order of a layout's axes, unless it has been.
func (c *choice) offerOnce(v []int, order bool) bool {
	key := string(appendKey(nil, v))
	if c.offered[key] || order && slices.IsSorted(v) {
		return c.going()
	}
	if c.offered == nil {
		c.offered = map[string]bool{}
	}
	if c.offered[key] = true; order {
		return c.offer(c.layoutOrder(v), c.base())
	}
	return c.offer(c.layout(v), 0)
}

// longCost is the least that the vectors cost of what is neither an end nor a
// tail: a reshape, a word that is not one flip, and a last reshape.
func (c *choice) longCost() int { return 3 + c.base() + len(c.column(nd.WithoutOnes(c.want))) }

// aim runs the matcher at each tail of the given length that the cost allows.
func (c *choice) aim(m *matcher, ops, spare int) bool {
	tails, ok := c.tailsOf(ops)
	for _, tail := range tails {
		if m.target, m.budget = tail.at, spare-tail.cost; m.budget >= 0 {
			m.match()
		}
	}
	return ok
}

func (c *choice) guidedShapes() {
	ends, ok := c.level(c.ops)
	for _, e := range ends {
		if e.cost+len(e.layout) <= c.spare && slices.Equal(e.at, c.at) {
			c.offerOnce(e.layout, false)
		}
	}
	if len(c.at) == 0 && ok && c.ops >= 2 {
		c.shapesWithin(c.spare-len(c.column(nd.WithoutOnes(c.want))), c.ops-1, true)
		return
	}
	m := matcher{choice: c, found: func(digits []digit) {
		var layout []int
		for _, d := range slices.SortedFunc(slices.Values(digits), func(a, b digit) int { return cmp.Compare(a.stride, b.stride) }) {
			layout = append(layout, d.size)
		}
		c.offerOnce(c.column(layout), false)
	}}
	for m.ops = 1; m.ops < c.ops && ok; m.ops++ {
		ok = c.aim(&m, c.ops-m.ops, c.spare)
	}
	if !ok {
		c.allShapes()
	} else if word := c.ops - 3; word > 0 {
		none, _ := c.goal.flipCounts(c.at)
		c.shapesWithin(c.spare-c.longCost(), word, word > 1 || none)
	}
}

// shapesWithin offers every layout that, with a word of up to ops operators on
// it, can stay within budget. A permute's vector is as long as the shape, and
// flips alone can use only a few axes.
func (c *choice) shapesWithin(budget, ops int, permutes bool) {
	most := min(budget, 3)
	if c.rowMajor {
		most = min(budget, 2*ops+1)
	}
	if permutes {
		most = max(most, budget/2)
	}
	for rank := 1; rank <= min(most, MaxRank); rank++ {
		c.factorsOf(nd.Product(c.shape)).factorings(make([]int, 0, rank), func(dims []int) bool { return c.offerOnce(c.column(dims), false) })
	}
}

func (c *choice) guidedOrders() {
	layout, want := c.layout(c.shape), c.layout(c.want)
	spare := c.spare - len(layout)
	if spare < 0 {
		return
	}
	m := matcher{choice: c, layout: layout, target: c.goal.levels[0][0].at, sizes: nd.WithoutOnes(want), ops: 1 + c.ops}
	m.found = func(digits []digit) { c.offerOnce(arrange(layout, digits, want), true) }
	if !c.rowMajor || len(layout) == len(want) {
		m.match()
	}
	// MATLAB flips only the first two axes, so those must not be of size 1.
	like := layout
	m.sizes, m.found = nil, func(digits []digit) {
		if m.ops > 1 || !c.splitsInVain(digits) {
			c.offerOnce(arrange(layout, digits, like), true)
		}
	}
	ok := true
	for m.ops = 1; m.ops <= c.ops && ok; m.ops++ {
		if ok = c.aim(&m, 1+c.ops-m.ops, spare); !c.rowMajor {
			like = nd.WithoutOnes(layout)
		}
	}
	if !ok {
		c.allOrders()
		return
	}
	if !c.rowMajor && c.ops >= 2 && spare >= len(like) && c.permutesAgain(layout, spare-len(like)) {
		c.frontOrders(layout)
	}
	if none, one := c.goal.flipCounts(c.at); c.ops >= 3 && spare >= c.longCost() && (c.ops > 3 || none) {
		reshapesNext := c.ops == 3 || c.ops == 4 && !one
		dims := axisDigits(layout)
		digits := make([]digit, len(dims))
		orders(make([]int, 0, len(dims)), 0, func(int, int) bool { return true }, func(order []int) bool {
			for i, axis := range order {
				digits[i] = dims[axis]
			}
			return reshapesNext && c.splitsInVain(digits) && c.going() || c.offerOnce(arrange(layout, digits, like), true)
		})
	}
}

// permutesAgain reports whether a word with flips and a second permute may lead
// to the output.
func (c *choice) permutesAgain(layout []int, spare int) (may bool) {
	if c.ops >= 5 || len(c.at) == 0 {
		return true
	}
	m := matcher{choice: c, layout: layout, anyAxis: true, found: func(digits []digit) {
		may = may || slices.ContainsFunc(digits, func(d digit) bool { return d.flipped })
	}}
	for m.ops = 2; m.ops < c.ops; m.ops++ {
		may = !c.aim(&m, c.ops-m.ops, spare) || may
	}
	m.target, m.sizes = c.goal.levels[0][0].at, nd.WithoutOnes(c.layout(c.want))
	m.match()
	return may
}

// splitsInVain reports whether the reshape just before made two axes that a
// permute, with a reshape straight after it, would keep together.
func (c *choice) splitsInVain(digits []digit) bool {
	for i := 1; i < len(digits) && c.Via == c.reshape; i++ {
		if digits[i].stride == digits[i-1].stride*digits[i-1].size {
			return true
		}
	}
	return false
}

// frontOrders offers to bring each pair of axes to where MATLAB can flip them,
// for a word that permutes again afterwards.
func (c *choice) frontOrders(layout []int) {
	dims := axisDigits(layout)
	for i := range dims {
		for j := i + 1; j < len(dims); j++ {
			digits := slices.Concat(dims[i:i+1], dims[j:j+1], dims[:i], dims[i+1:j], dims[j+1:])
			c.offerOnce(arrange(layout, digits, nd.WithoutOnes(layout)), true)
		}
	}
}

// axisDigits returns the axes of a layout that are not of size 1.
func axisDigits(layout []int) (digits []digit) {
	for axis, stride := range nd.Strides(layout, len(layout)) {
		if layout[axis] > 1 {
			digits = append(digits, digit{stride: stride, size: layout[axis]})
		}
	}
	return digits
}

// arrange returns the order of axes that has the digits in turn wherever like
// is not 1, and the layout's axes of size 1 elsewhere.
func arrange(layout []int, digits []digit, like []int) []int {
	order := make([]int, max(len(layout), len(like)))
	steps, single := nd.Strides(layout, len(layout)), 0
	for i := range order {
		if nd.Dim(like, i) > 1 {
			for steps[order[i]] != digits[0].stride || layout[order[i]] == 1 {
				order[i]++
			}
			digits = digits[1:]
			continue
		}
		for nd.Dim(layout, single) > 1 {
			single++
		}
		order[i] = single
		single++
	}
	return order
}
