package guided

import "cmp"

// Without a guide, the first program to reach a state wins a tie in cost. A
// guide changes the order of arrival, so ties are then broken afterwards, in the
// order that the agenda would have had.
type tieBreaker struct {
	*Builder
	broken map[int32]bool
}

// breakTies picks among the cheapest accepted programs.
func (b *Builder) breakTies() {
	if b.coarser == nil || b.Best == None {
		return
	}
	t := tieBreaker{b, map[int32]bool{}}
	t.edgeOf(b.Best)
	for id := b.Best + 1; int(id) < len(b.Nodes); id++ {
		if n := b.Nodes[id]; n.Cost == b.Nodes[b.Best].Cost && n.Edge != None && !n.skip {
			if final, _ := b.Verdict(b.Row(id)); final && t.compare(t.edgeOf(id), t.edgeOf(b.Best)) < 0 {
				b.Best = id
			}
		}
	}
	t.along(b.Best)
}

// along breaks the ties at every node of a node's program.
func (t tieBreaker) along(id int32) {
	if t.Nodes[id].Edge != None {
		for _, arg := range t.Args(t.Edges[t.edgeOf(id)]) {
			t.along(arg)
		}
	}
}

// edgeOf makes the first of a node's cheapest edges its own, and returns it.
func (t tieBreaker) edgeOf(id int32) int32 {
	n := &t.Nodes[id]
	for e := n.In; e != None && !t.broken[id]; e = t.Edges[e].Sibling {
		cost, size := t.Measure(t.Edges[e])
		if cost == int(n.Cost) && (size == int(n.Size) || t.size == Unbounded) && t.compare(e, n.Edge) < 0 {
			n.Edge = e
		}
	}
	t.broken[id] = true
	return n.Edge
}

// compare orders two edges of one cost: by production, by their dearest
// argument, by where that stands, and then argument by argument.
func (t tieBreaker) compare(x, y int32) int {
	if order := cmp.Compare(t.Edges[x].Production, t.Edges[y].Production); order != 0 || x == y {
		return order
	}
	xs, ys := t.Args(t.Edges[x]), t.Args(t.Edges[y])
	dearest := func(args []int32) (cost int32, at int) {
		for i, arg := range args {
			if t.Nodes[arg].Cost > cost {
				cost, at = t.Nodes[arg].Cost, i
			}
		}
		return cost, at
	}
	xCost, xAt := dearest(xs)
	yCost, yAt := dearest(ys)
	order := cmp.Or(cmp.Compare(xCost, yCost), cmp.Compare(xAt, yAt))
	for i := 0; order == 0 && i < len(xs); i++ {
		order = cmp.Compare(t.Nodes[xs[i]].Cost, t.Nodes[ys[i]].Cost)
	}
	for i := 0; order == 0 && i < len(xs); i++ {
		if m, n := t.Nodes[xs[i]], t.Nodes[ys[i]]; m.Edge == None {
			order = cmp.Compare(m.Constant, n.Constant)
		} else {
			order = t.compare(t.edgeOf(xs[i]), t.edgeOf(ys[i]))
		}
	}
	return order
}
