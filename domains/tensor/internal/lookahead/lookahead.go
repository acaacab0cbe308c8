package lookahead

// The look-ahead leaves out the constants after which the automaton cannot
// reach a final state within the cost limit. It reads only the abstract state:
// the shape, and where the tracked elements are. With none tracked, as in the
// concrete engines, it prunes by shapes and symmetries alone.
//
// A route is the rest of a program, from that state to a final one. Its reshapes
// cut it into stages, each of which reorders and reverses the digits of flat
// positions. One rule covers every route:
//
//	route = head, pivot, tail
//
// The pivot is the stage with the most alternatives, the heaviest. Heads, the
// stages before it, are listed forwards from the state, and tails backwards from
// the output. A frontier holds the positions that they lead to. Pivots are never
// listed: a matcher finds those that join a head to a tail, a digit at a time.
// The constant that a route begins with is its opening, and only openings are offered.
//
// Say that two of 12 elements are at positions 1 and 4, counted from 0, and must
// get to 8 and 0 in a 3×4 matrix by four operators, the first a reshape. Take the
// empty head, and the tails that reshape to 3×4 and then flip or transpose. These
// start from (6, 2), (5, 9) or (10, 0), and leave two operators for the pivot.
//
//   - Its fastest digit cannot be p/3 % 2. That is (0, 1) for the two elements, and
//     no tail starts from those remainders modulo 2.
//   - It can be p/2 % 6, which is (0, 2), as (6, 2) is modulo 6. The digit left over,
//     p % 2, then adds 6 to the first element, and gives (6, 2) itself.
//
// These two digits are the axes of a 2×6 matrix, so Reshape is offered [2, 6].

// A question is all that the look-ahead depends on while no element is tracked.
type question struct {
	layout           string
	total            price
	permutes, merged bool
}

// lookAhead returns the vectors for a reshape, or a permute, that begin a route
// within the limit. It reports false if it cannot tell.
func (c *choice) lookAhead(permutes bool) ([][]int, bool) {
	c.total, c.start, c.finish = price{1 + c.ops, c.spare}, &end{at: c.at}, c.goal.finish
	if permutes {
		*c.start = newEnd(c.at, c.Layout(c.shape))
		c.start.seat.base, c.start.seat.permuted, c.start.merged = price{1, len(c.shape)}, true, c.Via == c.reshape
	}
	if c.Via == c.id && !permutes {
		// A construction begins. It must not depend on those before, or a view
		// that repeats it could break ties otherwise.
		c.goal.tails = nil
		clear(c.goal.answers)
	}
	var q question
	if len(c.at) == 0 {
		q = question{string(appendKey(nil, c.start.layout...)), c.total, permutes, c.start.merged}
		if vectors, ok := c.goal.answers[q]; ok {
			return vectors, true
		}
	}
	if !c.findRoutes() || c.stopped {
		return nil, false
	}
	vectors := c.usefulVectors()
	if len(c.at) == 0 {
		c.goal.answers[q] = vectors
	}
	return vectors, true
}

// findRoutes marks the opening of every route that is within the price. It
// reports false if there are too many waypoints to tell.
func (c *choice) findRoutes() bool {
	heads, ok := c.spread(c.start, c.finish)
	if !ok {
		return false
	}
	tails, ok := c.spread(c.finish, c.start)
	if !ok {
		return false
	}
	if c.start.layout != nil {
		c.matchDirectly()
		for _, tail := range tails {
			c.join(c.goal.alone(c.start.at), tail, c.start)
		}
	}
	for _, head := range heads {
		c.join(head, c.goal.output, c.finish)
		for _, tail := range tails {
			c.join(head, tail, middle)
		}
	}
	return true
}

// join matches pivots, with the layout and seat of e, between two frontiers.
// A stage's inverse is a stage of the same price, so it can start from either:
// from the one that fixes the layout, or else from the smaller.
func (c *choice) join(heads, tails *frontier, e *end) {
	left := c.total.minus(heads.cheapest).minus(tails.cheapest)
	if heaviest(e.seat, left, terms{}, c.goal.maxRank) < 0 {
		return
	}
	sources, targets := heads, tails
	backward := e == c.finish || len(tails.waypoints) < len(heads.waypoints)
	if backward {
		sources, targets = tails, heads
	}
	var source waypoint
	m := matcher{choice: c, axes: e.axes, merged: e.merged, targets: targets}
	m.found = func(s stage, at []int32) (again bool) {
		o := c.outlineOf(s, e.seat)
		if c.needless(o, e) {
			return true
		}
		used := source.plus(c.priceOf(o, e.seat))
		targets.each(at, func(i int, target waypoint) {
			first := source.opening
			if backward {
				first = target.opening
			}
			switch {
			case !used.plus(target.price).within(c.total):
			case first != nil:
				c.mark(first, headed)
			case backward: // the head is empty, and the pivot is the last stage
				c.markLast(s)
			default:
				c.mark(c.openingOf(s), precedence{-target.ops, i})
			}
			again = again || first == nil || first.turn == 0
		})
		return again
	}
	for i, w := range sources.waypoints {
		if w.opening != nil && w.opening.turn > 0 {
			continue
		}
		if w.price != source.price || m.ranks[0][0] == 0 {
			left = c.total.minus(w.price).minus(targets.cheapest)
			m.allow(func(o outline) bool { return c.priceOf(o, e.seat).within(left) })
		}
		source = w
		if m.ranks[0][0] > 0 && c.going() {
			m.match(sources.at(i))
		}
	}
}

// matchDirectly finds the routes of one stage, which has both ends' layouts.
func (c *choice) matchDirectly() {
	from, to := c.start, c.finish
	if from.seat.rank != to.seat.rank || c.RowMajor() && len(from.layout) != len(to.layout) {
		return
	}
	m := matcher{choice: c, axes: from.axes, sizes: to.axes.after(), targets: c.goal.output}
	m.found = func(s stage, _ []int32) bool {
		if c.priceOf(c.outlineOf(s, from.seat), from.seat).within(c.total) {
			c.mark(c.openPermute(s, to.layout), shortest)
		}
		return true
	}
	if m.allow(func(o outline) bool { return c.priceOf(o, from.seat).within(c.total) }) {
		m.match(from.at)
	}
}
