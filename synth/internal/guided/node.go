package guided

import (
	"slices"

	"syngar/synth/internal/store"
)

// A Node is a state with one way to reach it. A state may have several: under a
// bound on size a dearer program can be the smaller one, and under a guide a
// dearer one can come first.
type Node struct {
	Cost, Size int32
	Edge       int32 // the last transition, or None for a terminal
	Constant   int32 // of a terminal, among its symbol's
	State      int32 // the first node of the same state
	In         int32 // the last edge that leads to it

	class    int32 // in the guide
	next     int32 // the node before it with the same hash
	sibling  int32 // the node before it in its open bucket
	surveyed int32 // its class in the builder's own survey, or None
	closed   bool  // it is available as an argument
	skip     bool  // beaten by a later node, or a dead end
}

// An Edge is a transition between nodes.
type Edge struct {
	Production int32
	To         int32 // a node at least as cheap and as small as the edge's program
	Constant   int32 // in Builder.Chosen, or None
	Sibling    int32 // the edge before it to the same node

	args int32 // where they start in Builder.args
}

// Symbol returns a node's.
func (b *Builder) Symbol(n int32) int32 { return b.guide.classes[b.Nodes[n].class].symbol }

// Row returns a node's entry in each column.
func (b *Builder) Row(n int32) []int32 {
	k := len(b.columns)
	return b.rows[int(n)*k : int(n)*k+k]
}

// Args returns the nodes that an edge starts from.
func (b *Builder) Args(e Edge) []int32 {
	return b.args[e.args:][:len(b.productions[e.Production].Args)]
}

// Measure returns the cost and size of an edge's production over its argument
// nodes. A chosen constant is not counted.
func (b *Builder) Measure(e Edge) (cost, size int) {
	p := &b.productions[e.Production]
	cost, size = p.Cost, p.Size
	for _, arg := range b.Args(e) {
		cost, size = cost+int(b.Nodes[arg].Cost), size+int(b.Nodes[arg].Size)
	}
	return cost, size
}

// close makes a bucket's nodes available as arguments.
func (b *Builder) close(id int32) {
	bucket, from := &b.buckets[id], len(b.members)
	c := b.guide.classes[bucket.class]
	for _, i := range c.constants[bucket.from:bucket.to] {
		for _, col := range b.columns {
			b.rows = store.Push(b.rows, col.Semantics.Terminal(c.symbol, i))
		}
		n := int32(len(b.Nodes))
		b.Nodes = store.Push(b.Nodes, Node{class: bucket.class, Cost: bucket.cost, Edge: None, Constant: i, State: n, In: None, surveyed: None})
		b.members = store.Push(b.members, n)
	}
	for n := bucket.last; n != None; n = b.Nodes[n].sibling {
		if !b.Nodes[n].skip {
			b.members, b.Nodes[n].closed = store.Push(b.members, n), true
		}
	}
	if bucket.last != None {
		slices.Reverse(b.members[from:])
	}
	bucket.from, bucket.to = int32(from), int32(len(b.members))
	for _, n := range b.members[from:] {
		if b.Plan.Guiding && c.symbol == 0 {
			if final, _ := b.Verdict(b.Row(n)); final {
				b.survey.finals = append(b.survey.finals, n)
			}
		}
	}
	b.index(bucket)
	b.closeBucket(id)
	b.chargePlanning()
}

// emit adds the transition of the job at hand from the argument nodes to the state row.
func (b *Builder) emit(args, row []int32, constant Constant) {
	job, m := &b.scratch, b.meter
	if b.Plan.MaxTransitions > 0 && b.Transitions == b.Plan.MaxTransitions {
		m.fail(ErrBudget)
		return
	}
	b.Transitions++
	m.Transitions++
	if m.Report != nil && m.Transitions%64 == 0 {
		m.Report()
	}
	b.charge(emitEffort, 0)
	id, fresh := b.place(int32(job.cost+constant.Cost), int32(job.size), row)
	if fresh || b.Transitions <= b.Plan.Record {
		b.connect(args, id, constant)
	}
	if b.Pause != nil && b.Transitions >= b.PauseAt && b.Best == None {
		b.Paused = !b.Pause()
	}
}

// connect records the transition of the job at hand.
func (b *Builder) connect(args []int32, id int32, constant Constant) {
	n := &b.Nodes[id]
	e := Edge{Production: b.scratch.rule.production, To: id, args: int32(len(b.args)), Constant: None, Sibling: n.In}
	if constant.Value != nil {
		e.Constant = int32(len(b.Chosen))
		b.Chosen = append(b.Chosen, constant)
	}
	n.In = int32(len(b.Edges))
	b.Edges, b.args = store.Push(b.Edges, e), store.Push(b.args, args...)
	if n.surveyed != None {
		b.await(n.In)
	}
}

// place returns a node of a state that is as cheap and as small as is asked,
// and whether it had to be made.
func (b *Builder) place(cost, size int32, row []int32) (id int32, fresh bool) {
	head := b.lastWith(row)
	id = int32(len(b.Nodes))
	n := Node{class: b.scratch.rule.to, Cost: cost, Size: size, Edge: int32(len(b.Edges)), State: id, next: *head, In: None, surveyed: None}
	for i := *head; i != None; i = b.Nodes[i].next {
		if old := &b.Nodes[i]; slices.Equal(b.Row(i), row) {
			n.State = old.State
			if old.Cost <= cost && old.Size <= size && b.interchangeable(old, n.class) {
				return i, false
			}
		}
	}
	for i := *head; i != None && n.State != id; i = b.Nodes[i].next {
		if old := &b.Nodes[i]; old.State == n.State && !old.closed && cost <= old.Cost && size <= old.Size && b.interchangeable(old, n.class) {
			old.skip = true
			for old.In != None { // its edges lead to the new node
				moved := old.In
				e := &b.Edges[moved]
				old.In = e.Sibling
				e.To, e.Sibling = id, n.In
				n.In = moved
			}
		}
	}
	*head = id
	b.addNode(n, row)
	return id, true
}

// lastWith returns where the last node is kept that may have a row.
func (b *Builder) lastWith(row []int32) *int32 {
	if len(row) == 1 { // which needs no hash
		for len(b.byEntry) <= int(row[0]) {
			b.byEntry = store.Push(b.byEntry, None)
		}
		return &b.byEntry[row[0]]
	}
	var h uint64
	for _, entry := range row {
		h = store.Mix(h, uint64(entry))
	}
	head, _ := b.byRow.At(h)
	return head
}

func (b *Builder) addNode(n Node, row []int32) {
	id := int32(len(b.Nodes))
	final, dead := b.Verdict(row)
	bucket := b.openBucket(n.class, n.Cost, n.Size)
	n.skip, n.sibling, bucket.last = dead, bucket.last, id
	b.Nodes, b.rows = store.Push(b.Nodes, n), store.Push(b.rows, row...)
	if n.State == id {
		b.States++
		if b.Plan.MaxStates > 0 && b.States > b.Plan.MaxStates {
			b.meter.fail(ErrBudget)
		}
	}
	if final && (b.Best == None || n.Cost < b.Nodes[b.Best].Cost) {
		b.Best = id
	}
}

// Verdict reports whether a state is final, and whether it is a dead end.
func (b *Builder) Verdict(row []int32) (final, dead bool) {
	final = true
	for i, id := range row {
		mark := b.columns[i].Marks[id]
		final, dead = final && mark.Final, dead || mark.Dead
	}
	return final, dead
}

// interchangeable reports whether a node can stand in for a new one of the same
// state and the given class. As a rule it can, since whatever a finer automaton
// accepts its guide does too. But a transformer learns nothing from a lazy
// argument that is false, so there the finer one may know less.
func (b *Builder) interchangeable(old *Node, class int32) bool {
	return old.class == class || !b.grammar.Lazy
}
