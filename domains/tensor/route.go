package tensor

// An end is where a route starts or finishes.
type end struct {
	at []int32
	// layout and slot are those of the stage at that end. A route that starts with
	// a reshape has none there.
	layout []int
	axes   stage // the layout's digits
	slot   slot
	merged bool // as for a matcher
}

func newEnd(at []int32, layout []int) end {
	axes := idle(layout)
	return end{at: at, layout: layout, axes: axes, slot: slot{length: len(layout), rank: len(axes)}}
}

// middle stands for the end of a stage that touches neither.
var middle = &end{}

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
	for cost := 0; cost <= b.total.cost && cost <= ops*MaxRank; cost++ {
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
	horizon horizon
	ops     int
	*frontier
}

// surveyed returns a frontier that has all those waypoints, so many operators
// from the output, that a horizon allows, or nil.
func (g *goal) surveyed(h horizon, ops int) *frontier {
	const small = 32 // waypoints, which are sooner found again than covered
	for _, s := range g.surveys {
		if s.ops == ops && (s.horizon == h || len(s.waypoints) > small && !s.full() && g.covers(s.horizon, h, ops)) {
			return s.frontier
		}
	}
	return nil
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
	frontiers := make([]*frontier, 0, c.total.ops)
	if from.layout == nil {
		frontiers = append(frontiers, g.alone(from.at))
	}
	for ops := max(1, from.slot.base.ops); g.room(h, price{ops, from.slot.base.cost}, 0, false) >= 0; ops++ {
		var f *frontier
		if !forward {
			f = g.surveyed(h, ops)
		}
		if f == nil {
			f = &frontier{goal: g}
			if c.fill(f, ops, from, frontiers, h); !forward && !c.stopped {
				g.surveys = append(g.surveys, survey{h, ops, f})
			}
		}
		if f.full() {
			return nil, false
		}
		if len(f.waypoints) > 0 {
			frontiers = append(frontiers, f)
		}
	}
	return frontiers, true
}

// fill adds the waypoints that are exactly ops operators from an end: by the
// stage at that end, or by one more stage from the nearer frontiers.
func (c *choice) fill(f *frontier, ops int, from *end, nearer []*frontier, h horizon) {
	if from.layout != nil {
		c.extend(f, ops, waypoint{}, from.at, from, h)
	}
	for _, near := range nearer {
		if near.cheapest.ops+2 > ops {
			break // a middle stage has a reshape and something more
		}
		for i, w := range near.waypoints {
			if c.goal.room(h, price{ops, w.cost + 1}, 0, w.shuffled) >= max(1, w.weight) && !f.full() && c.going() {
				c.extend(f, ops, w, near.at(i), middle, h)
			}
		}
	}
}

// extend adds the waypoints that one stage leads to from w. The stage has the
// layout and slot of e.
func (c *choice) extend(f *frontier, ops int, w waypoint, at []int32, e *end, h horizon) {
	g, firsts := c.goal, c.goal.firsts(at)
	m := matcher{choice: c, axes: e.axes, merged: e.merged}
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
			m.ranks = rankLimits{}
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
			c.join(head, tail, middle)
		}
	}
	return true
}

// join matches pivots, with the layout and slot of e, between two frontiers.
// A stage's inverse is a stage of the same price, so it can start from either:
// from the one that fixes the layout, or else from the smaller.
func (c *choice) join(heads, tails *frontier, e *end) {
	left := c.total.minus(heads.cheapest).minus(tails.cheapest)
	if heaviest(e.slot, left, terms{}, c.goal.maxRank) < 0 {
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
	if from.slot.rank != to.slot.rank || c.rowMajor && len(from.layout) != len(to.layout) {
		return
	}
	m := matcher{choice: c, axes: from.axes, sizes: to.axes.after(), targets: c.goal.output}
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
