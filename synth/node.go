package synth

import "slices"

// A node is a state with one way to reach it. A state may have several: under a
// bound on size a dearer program can be the smaller one, and under a guide a
// dearer one can come first.
type node struct {
	class      int32 // in the guide
	cost, size int32
	edge       int32 // the last transition, or none for a terminal
	constant   int32 // of a terminal, among its symbol's
	state      int32 // the first node of the same state
	next       int32 // the node before it with the same hash
	sibling    int32 // the node before it in its open bucket
	in         int32 // the last edge that leads to it
	surveyed   int32 // its class in the builder's own survey, or none
	closed     bool  // it is available as an argument
	skip       bool  // beaten by a later node, or a dead end
}

type edge struct {
	production int32
	to         int32 // a node at least as cheap and as small as the edge's program
	args       int32 // where they start in builder.args
	constant   int32 // in chosen, or none
	sibling    int32 // the edge before it to the same node
}

func (b *builder) symbol(n int32) *Symbol { return b.guide.classes[b.nodes[n].class].symbol }

func (b *builder) row(n int32) []int32 {
	k := len(b.columns)
	return b.rows[int(n)*k : int(n)*k+k]
}

func (b *builder) edgeArgs(e edge) []int32 {
	return b.args[e.args:][:b.arities[e.production]]
}

// measure returns the cost and size of an edge's production over its argument
// nodes. A chosen constant is not counted.
func (b *builder) measure(e edge) (cost, size int) {
	p := b.productions[e.production]
	cost, size = p.Cost, p.size()
	for _, arg := range b.edgeArgs(e) {
		cost, size = cost+int(b.nodes[arg].cost), size+int(b.nodes[arg].size)
	}
	return cost, size
}

// close makes a bucket's nodes available as arguments.
func (b *builder) close(id int32) {
	bucket, from := &b.buckets[id], len(b.members)
	c := b.guide.classes[bucket.class]
	for _, i := range c.constants[bucket.from:bucket.to] {
		for _, col := range b.columns {
			b.rows = push(b.rows, col.terminal(c.symbol, i))
		}
		n := int32(len(b.nodes))
		b.nodes = push(b.nodes, node{class: bucket.class, cost: bucket.cost, edge: none, constant: i, state: n, in: none, surveyed: none})
		b.members = push(b.members, n)
	}
	for n := bucket.last; n != none; n = b.nodes[n].sibling {
		if !b.nodes[n].skip {
			b.members, b.nodes[n].closed = push(b.members, n), true
		}
	}
	if bucket.last != none {
		slices.Reverse(b.members[from:])
	}
	bucket.from, bucket.to = int32(from), int32(len(b.members))
	for _, n := range b.members[from:] {
		if b.plan.guiding && c.symbol == b.grammar.Start {
			if final, _ := b.verdict(b.row(n)); final {
				b.survey.finals = append(b.survey.finals, n)
			}
		}
	}
	b.index(bucket)
	b.closeBucket(id)
}

// emit adds the transition of the job at hand from the argument nodes to the state row.
func (b *builder) emit(args, row []int32, constant Constant) {
	job, m := &b.scratch, b.meter
	if b.plan.maxTransitions > 0 && b.transitions == b.plan.maxTransitions {
		m.fail(errBudget)
		return
	}
	b.transitions++
	if m.transitions++; m.report != nil && m.transitions%64 == 0 {
		m.report()
	}
	id, fresh := b.place(int32(job.cost+constant.Cost), int32(job.size), row)
	if !fresh && b.transitions > b.plan.record {
		return
	}
	n := &b.nodes[id]
	e := edge{production: job.rule.production, to: id, args: int32(len(b.args)), constant: none, sibling: n.in}
	if constant.Value != nil {
		e.constant = int32(len(b.chosen))
		b.chosen = append(b.chosen, constant)
	}
	n.in = int32(len(b.edges))
	b.edges, b.args = push(b.edges, e), push(b.args, args...)
	if n.surveyed != none {
		b.await(n.in)
	}
}

// place returns a node of a state that is as cheap and as small as is asked,
// and whether it had to be made.
func (b *builder) place(cost, size int32, row []int32) (id int32, fresh bool) {
	var h uint64
	for _, entry := range row {
		h = mix(h, uint64(entry))
	}
	head, _ := b.byRow.at(h)
	id = int32(len(b.nodes))
	n := node{class: b.scratch.rule.to, cost: cost, size: size, edge: int32(len(b.edges)), state: id, next: *head, in: none, surveyed: none}
	for i := *head; i != none; i = b.nodes[i].next {
		if old := &b.nodes[i]; slices.Equal(b.row(i), row) {
			if n.state = old.state; old.cost <= cost && old.size <= size && b.interchangeable(old, n.class) {
				return i, false
			}
		}
	}
	for i := *head; i != none && n.state != id; i = b.nodes[i].next {
		if old := &b.nodes[i]; old.state == n.state && !old.closed && cost <= old.cost && size <= old.size && b.interchangeable(old, n.class) {
			for old.skip = true; old.in != none; {
				e := &b.edges[old.in]
				old.in, e.to, e.sibling, n.in = e.sibling, id, n.in, old.in
			}
		}
	}
	*head = id
	b.addNode(n, row)
	return id, true
}

func (b *builder) addNode(n node, row []int32) {
	id := int32(len(b.nodes))
	final, dead := b.verdict(row)
	bucket := b.openBucket(n.class, n.cost, n.size)
	n.skip, n.sibling, bucket.last = dead, bucket.last, id
	b.nodes, b.rows = push(b.nodes, n), push(b.rows, row...)
	if n.state == id {
		if b.states++; b.plan.maxStates > 0 && b.states > b.plan.maxStates {
			b.meter.fail(errBudget)
		}
	}
	if final && (b.best == none || n.cost < b.nodes[b.best].cost) {
		b.best = id
	}
}

// verdict reports whether a state is final, and whether it is a dead end.
func (b *builder) verdict(row []int32) (final, dead bool) {
	final = true
	for i, id := range row {
		e := &b.columns[i].entries[id]
		final, dead = final && e.final, dead || e.dead
	}
	return final, dead
}

func (b *builder) program(id int32) *Program {
	n, s := b.nodes[id], b.symbol(id)
	if n.edge == none {
		return &Program{Symbol: s, Constant: s.constant(n.constant)}
	}
	e := b.edges[n.edge]
	p := &Program{Symbol: s, Production: b.productions[e.production]}
	for _, arg := range b.edgeArgs(e) {
		p.Args = append(p.Args, b.program(arg))
	}
	if e.constant != none {
		p.Args = append(p.Args, &Program{Symbol: p.Production.Args[1], Constant: b.chosen[e.constant]})
	}
	return p
}
