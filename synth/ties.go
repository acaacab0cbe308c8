package synth

import "cmp"

// Without a guide, the first program to reach a state wins a tie in cost. A
// guide changes the order of arrival, so ties are then broken afterwards, in the
// order that the agenda would have had.
type tieBreaker struct {
	*builder
	broken map[int32]bool
}

// breakTies picks among the cheapest accepted programs.
func (b *builder) breakTies() {
	if b.coarser == nil || b.best == none {
		return
	}
	t := tieBreaker{b, map[int32]bool{}}
	t.edgeOf(b.best)
	for id := b.best + 1; int(id) < len(b.nodes); id++ {
		if n := b.nodes[id]; n.cost == b.nodes[b.best].cost && n.edge != none && !n.skip {
			if final, _ := b.verdict(b.row(id)); final && t.compare(t.edgeOf(id), t.edgeOf(b.best)) < 0 {
				b.best = id
			}
		}
	}
	t.along(b.best)
}

// along breaks the ties at every node of a node's program.
func (t tieBreaker) along(id int32) {
	if t.nodes[id].edge != none {
		for _, arg := range t.edgeArgs(t.edges[t.edgeOf(id)]) {
			t.along(arg)
		}
	}
}

// edgeOf makes the first of a node's cheapest edges its own, and returns it.
func (t tieBreaker) edgeOf(id int32) int32 {
	n := &t.nodes[id]
	for e := n.in; e != none && !t.broken[id]; e = t.edges[e].sibling {
		cost, size := t.measure(t.edges[e])
		if cost == int(n.cost) && (size == int(n.size) || t.size == unbounded) && t.compare(e, n.edge) < 0 {
			n.edge = e
		}
	}
	t.broken[id] = true
	return n.edge
}

// compare orders two edges of one cost: by production, by their dearest
// argument, by where that stands, and then argument by argument.
func (t tieBreaker) compare(x, y int32) int {
	if order := cmp.Compare(t.edges[x].production, t.edges[y].production); order != 0 || x == y {
		return order
	}
	xs, ys := t.edgeArgs(t.edges[x]), t.edgeArgs(t.edges[y])
	dearest := func(args []int32) (cost int32, at int) {
		for i, arg := range args {
			if t.nodes[arg].cost > cost {
				cost, at = t.nodes[arg].cost, i
			}
		}
		return cost, at
	}
	xCost, xAt := dearest(xs)
	yCost, yAt := dearest(ys)
	order := cmp.Or(cmp.Compare(xCost, yCost), cmp.Compare(xAt, yAt))
	for i := 0; order == 0 && i < len(xs); i++ {
		order = cmp.Compare(t.nodes[xs[i]].cost, t.nodes[ys[i]].cost)
	}
	for i := 0; order == 0 && i < len(xs); i++ {
		if m, n := t.nodes[xs[i]], t.nodes[ys[i]]; m.edge == none {
			order = cmp.Compare(m.constant, n.constant)
		} else {
			order = t.compare(t.edgeOf(xs[i]), t.edgeOf(ys[i]))
		}
	}
	return order
}
