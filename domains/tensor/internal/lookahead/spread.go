package lookahead

// An end is where a route starts or finishes.
type end struct {
	at []int32
	// layout and seat are those of the stage at that end. A route that starts with
	// a reshape has none there.
	layout []int
	axes   stage // the layout's digits
	seat   seat
	merged bool // as for a matcher
}

func newEnd(at []int32, layout []int) end {
	axes := idle(layout)
	return end{at: at, layout: layout, axes: axes, seat: seat{length: len(layout), rank: len(axes)}}
}

// middle takes an end's place for a stage between two reshapes.
var middle = &end{}

// spread returns the frontiers of the heads or the tails around one end, the
// nearest first, or false if one is too large. Tails are the same for many
// states, so the goal keeps them.
func (c *choice) spread(from, to *end) ([]*frontier, bool) {
	g := c.goal
	h := horizon{total: c.total, far: to.seat, firsts: g.firsts(to.at), forward: from == c.start}
	frontiers := make([]*frontier, 0, c.total.ops)
	if from.layout == nil {
		frontiers = append(frontiers, g.alone(from.at))
	}
	for ops := max(1, from.seat.base.ops); g.room(h, price{ops, from.seat.base.cost}, 0, false) >= 0; ops++ {
		var f *frontier
		if !h.forward {
			f = g.recalled(h, ops)
		}
		if f == nil {
			f = &frontier{goal: g}
			c.fill(f, ops, from, frontiers, h)
			if !h.forward && !c.stopped {
				g.tails = append(g.tails, keptTails{h, ops, f})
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
// layout and seat of e.
func (c *choice) extend(f *frontier, ops int, w waypoint, at []int32, e *end, h horizon) {
	g, firsts := c.goal, c.goal.firsts(at)
	m := matcher{choice: c, axes: e.axes, merged: e.merged}
	m.found = func(s stage, at []int32) bool {
		o := c.outlineOf(s, e.seat)
		next := c.after(w, o, e.seat)
		owed := g.flipsAfter(g.firsts(at), 0, h.firsts)
		if next.ops != ops || c.needless(o, e) || g.room(h, next.price, owed, next.shuffled) < next.weight {
			return true
		}
		if h.forward && next.opening == nil {
			next.opening = c.openingOf(s)
		}
		f.add(next, at)
		if f.full() {
			m.ranks = rankLimits{}
		}
		return true
	}
	if m.allow(func(o outline) bool {
		next := c.after(w, o, e.seat)
		return next.ops <= ops && g.room(h, price{ops, next.cost}, g.flipsAfter(firsts, o.flips, h.firsts), next.shuffled) >= next.weight
	}) {
		m.match(at)
	}
}

// needless reports whether a stage moves nothing. Only the last may do so, since
// the reshape before it can be all that the output needs.
func (c *choice) needless(o outline, e *end) bool { return o.flips+o.permutes == 0 && e != c.finish }

// after returns the waypoint one stage further.
func (d *Chooser) after(w waypoint, o outline, in seat) waypoint {
	w.price, w.weight = w.plus(d.priceOf(o, in)), max(w.weight, o.weight(in))
	w.shuffled = w.shuffled || in.free() && o.permutes > 0
	return w
}
