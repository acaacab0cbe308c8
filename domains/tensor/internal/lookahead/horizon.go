package lookahead

import "syngar/internal/array"

// Heads and tails are listed in full, so they must be few. They are, because a
// route's pivot is its heaviest stage: a stage is listed only if the limit
// leaves room for one as heavy. With six operators and vectors that cost 14,
// say, a reshape and a permute of rank 4 leave no room for another such pair.

// weight grows with the logarithm of the number of stages like this one. Any
// measure would be sound, as long as heaviest bounds it.
func (o outline) weight(in seat) int {
	switch {
	case !in.free():
		return o.rank*min(o.permutes, 1) + o.flips
	case o.permutes > 0:
		return 2*o.rank + 2*o.flips // each digit has a size to choose, and a place
	}
	return 1 + 3*o.flips
}

// Terms are what the stages so far demand of the rest of a route.
type terms struct {
	flips int  // it has at least so many
	plain bool // none of its middle stages permutes
}

// heaviest bounds the weight of a stage that fits in a seat, if the rest of the
// route has a price and terms. It is negative if none fits. No layout has more
// than maxRank digits.
func heaviest(in seat, left price, t terms, maxRank int) int {
	left, weight, flips := left.minus(in.base), -1, t.flips
	switch {
	case left.ops < flips || left.cost < 0:
	case in.permuted:
		weight = in.rank + min(left.ops, in.rank)
	case !in.free():
		weight = min(left.ops, in.rank)
		if left.ops > flips && left.cost >= in.length {
			weight = max(weight, in.rank+min(left.ops-1, in.rank))
		}
	case left.ops >= 2 && left.cost > 0:
		weight = 1 + 3*min(left.ops-1, left.cost, maxRank)
		if rank := min(left.cost/2, maxRank); left.ops >= 2+flips && rank >= 2 && !t.plain {
			weight = max(weight, 2*rank+2*min(left.ops-2, rank))
		}
	}
	return weight
}

// A horizon is what the stages spread from one end must leave room for: a pivot
// at least as heavy as they are, and the stage at the far end.
type horizon struct {
	total   price
	far     seat
	firsts  uint64 // of the far end
	forward bool   // from the start
}

// room bounds the weight of the stages that have used up a price, if so many
// flips are still to come, and if one of those stages shuffled: permuted in the
// middle. It is negative if no pivot can follow them.
func (g *goal) room(h horizon, used price, flips int, shuffled bool) int {
	left := h.total.minus(used)
	// If the size is a power of a prime, any two layouts have a common refinement,
	// so two shuffles are one. Six operators leave them at most one flip, which can
	// have a reshape of its own, and the program is still shorter.
	t := terms{flips, shuffled && g.primePower && h.total.ops <= 6}
	weight := heaviest(seat{}, left.minus(h.far.base), t, g.maxRank)
	if !h.far.free() {
		weight = max(weight, heaviest(h.far, left, t, g.maxRank))
	}
	if h.forward {
		weight-- // the pivot is the first of the heaviest stages
	}
	return weight
}

// covers reports whether every waypoint of so many operators that leaves room
// under b does under a.
func (g *goal) covers(a, b horizon, ops int) bool {
	for cost := 0; cost <= b.total.cost && cost <= ops*array.MaxRank; cost++ {
		for i := range 4 {
			flips, shuffled := i%2, i >= 2
			inA := flips // unless the far ends differ in which waypoints need a flip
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

// keptTails are the frontier that a horizon allows on the way back from the output.
type keptTails struct {
	horizon horizon
	ops     int
	*frontier
}

// recalled returns a frontier that has all those waypoints, so many operators
// from the output, that a horizon allows, or nil.
func (g *goal) recalled(h horizon, ops int) *frontier {
	const small = 32 // waypoints, which are sooner found again than covered
	for _, s := range g.tails {
		if s.ops == ops && (s.horizon == h || len(s.waypoints) > small && !s.full() && g.covers(s.horizon, h, ops)) {
			return s.frontier
		}
	}
	return nil
}
