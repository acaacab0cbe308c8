package tensor

import (
	"slices"

	"syngar/internal/array/nd"
)

// An end is where a route starts or finishes.
type end struct {
	at []int32
	// layout and slot are those of the stage at that end. A route that starts with
	// a reshape has none there.
	layout []int
	slot   slot
	merged bool // as for a matcher
}

// A horizon is what the stages spread from one end must leave room for: a pivot
// at least as heavy as they are, and the stage at the far end.
type horizon struct {
	total  price
	far    slot
	firsts uint64 // of the far end
	// margin is 1 on the way from the start, so that the pivot is the first of the
	// heaviest stages.
	margin int
}

// room bounds the weight of the stages that have used up a price, if so many
// flips are still to come. It is negative if no pivot can follow them.
func (g *goal) room(h horizon, used price, flips int, shuffled bool) int {
	left := h.total.minus(used)
	// If the size is a power of a prime, any two layouts have a common refinement,
	// so two permutes are one. With up to one flip between them, that is shorter.
	t := terms{flips, shuffled && g.primePower && h.total.ops <= 6}
	weight := heaviest(slot{}, left.minus(h.far.base), t, g.maxRank)
	if !h.far.free() {
		weight = max(weight, heaviest(h.far, left, t, g.maxRank))
	}
	return weight - h.margin
}

// covers reports whether every waypoint of so many operators that leaves room
// under b does under a.
func (g *goal) covers(a, b horizon, ops int) bool {
	for cost := 0; a != b && cost <= b.total.cost && cost <= ops*MaxRank; cost++ {
		for i := range 4 {
			flips, shuffled := i%2, i >= 2
			inA := flips
			if a.firsts != b.firsts {
				inA = 1
			}
			if g.room(a, price{ops, cost}, inA, shuffled) < g.room(b, price{ops, cost}, flips, shuffled) {
				return false
			}
		}
	}
	return true
}

// A survey is the frontier that a horizon allows on the way back from the output.
type survey struct {
	horizon
	*frontier
}

// spread returns the frontiers around one end, by their number of operators, or
// false if one is too large. Those around the finish are the same for many
// states, so the goal keeps them.
func (c *choice) spread(from, to *end) ([]*frontier, bool) {
	g, forward := c.goal, from == c.start
	h := horizon{total: c.total, far: to.slot, firsts: g.firsts(to.at)}
	if forward {
		h.margin = 1
	}
	var frontiers []*frontier
	for ops := range c.total.ops + 1 {
		known := -1
		if !forward {
			known = slices.IndexFunc(g.surveys[ops], func(s survey) bool { return s.horizon == h || !s.full() && g.covers(s.horizon, h, ops) })
		}
		f := &frontier{goal: g}
		if known >= 0 {
			f = g.surveys[ops][known].frontier
		} else if c.fill(f, ops, from, frontiers, h); !forward && !c.stopped {
			g.surveys[ops] = append(g.surveys[ops], survey{h, f})
		}
		if f.full() {
			return nil, false
		}
		frontiers = append(frontiers, f)
	}
	return frontiers, true
}

// fill adds the waypoints that are exactly ops operators from an end: by the
// stage at that end, or by one more stage from the nearer frontiers.
func (c *choice) fill(f *frontier, ops int, from *end, nearer []*frontier, h horizon) {
	switch {
	case from.layout == nil && ops == 0:
		f.add(waypoint{}, from.at)
	case c.goal.room(h, price{ops: ops}, 0, false) < 0:
		return
	case from.layout != nil:
		c.extend(f, ops, waypoint{}, from.at, from, h)
	}
	for _, near := range nearer[:max(0, ops-1)] {
		for i, w := range near.waypoints {
			if c.goal.room(h, price{ops, w.cost + 1}, 0, w.shuffled) >= max(1, w.weight) && !f.full() && c.going() {
				c.extend(f, ops, w, near.at(i), &end{}, h)
			}
		}
	}
}

// extend adds the waypoints that one stage leads to from w. The stage has the
// layout and slot of e.
func (c *choice) extend(f *frontier, ops int, w waypoint, at []int32, e *end, h horizon) {
	g, firsts := c.goal, c.goal.firsts(at)
	m := matcher{choice: c, layout: e.layout, merged: e.merged}
	m.found = func(s stage, at []int32) bool {
		o := c.outlineOf(s, e.slot)
		next := c.after(w, o, e.slot)
		if next.ops != ops || o.flips+o.permutes == 0 && e != c.finish || g.room(h, next.price, g.flipsAfter(g.firsts(at), 0, h.firsts), next.shuffled) < next.weight {
			return true
		}
		if h.margin > 0 && next.opening == nil {
			next.opening = c.openingOf(s)
		}
		if f.add(next, at); f.full() {
			m.ranks = [2][MaxRank + 2]int{}
		}
		return true
	}
	if m.allow(func(o outline) bool {
		next := c.after(w, o, e.slot)
		return next.ops <= ops && g.room(h, price{ops, next.cost}, g.flipsAfter(firsts, o.flips, h.firsts), next.shuffled) >= next.weight
	}) {
		m.match(at)
	}
}

// after returns the waypoint one stage further.
func (d dialect) after(w waypoint, o outline, in slot) waypoint {
	w.price, w.weight = w.plus(d.priceOf(o, in)), max(w.weight, o.weight(in))
	w.shuffled = w.shuffled || in.free() && o.permutes > 0
	return w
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
			c.join(head, tail, &end{})
		}
	}
	return true
}

// join matches pivots, with the layout and slot of e, between two frontiers.
// A stage's inverse is a stage of the same price, so it can start from either:
// from the one that fixes the layout, or else from the smaller.
func (c *choice) join(heads, tails *frontier, e *end) {
	left := c.total.minus(heads.cheapest).minus(tails.cheapest)
	if len(heads.waypoints) == 0 || len(tails.waypoints) == 0 || left.ops < 0 {
		return
	}
	sources, targets := heads, tails
	backward := e == c.finish || len(tails.waypoints) < len(heads.waypoints)
	if backward {
		sources, targets = tails, heads
	}
	var source waypoint
	m := matcher{choice: c, layout: e.layout, merged: e.merged, targets: targets}
	m.found = func(s stage, at []int32) (again bool) {
		o := c.outlineOf(s, e.slot)
		if o.flips+o.permutes == 0 && e != c.finish {
			return true
		}
		used := source.plus(c.priceOf(o, e.slot))
		targets.each(at, func(i int, target waypoint) {
			first := source.opening
			if backward {
				first = target.opening
			}
			switch {
			case !used.plus(target.price).within(c.total):
			case first != nil:
				c.mark(first, precedence{1, 0})
			case backward:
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
		if i == 0 || w.price != source.price || m.ranks[0][0] == 0 {
			left = c.total.minus(w.price).minus(targets.cheapest)
			m.allow(func(o outline) bool { return c.priceOf(o, e.slot).within(left) })
		}
		if source = w; m.ranks[0][0] > 0 && c.going() {
			m.match(sources.at(i))
		}
	}
}

// matchDirectly finds the routes of one stage, which has both ends' layouts.
func (c *choice) matchDirectly() {
	from, to := c.start, c.finish
	m := matcher{choice: c, layout: from.layout, sizes: nd.WithoutOnes(to.layout), targets: c.goal.output}
	if from.slot.rank != to.slot.rank || c.rowMajor && len(from.layout) != len(to.layout) {
		return
	}
	m.found = func(s stage, _ []int32) bool {
		if c.priceOf(c.outlineOf(s, from.slot), from.slot).within(c.total) {
			c.mark(c.openPermute(s, to.layout), shortest)
		}
		return true
	}
	if m.allow(func(o outline) bool { return c.priceOf(o, from.slot).within(c.total) }) {
		m.match(from.at)
	}
}
