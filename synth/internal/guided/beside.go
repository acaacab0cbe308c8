package guided

import (
	"context"
	"slices"
)

// What another search needs that takes turns with a builder, and uses its states.

// A turns is how that search gets the word.
type turns struct {
	// Pause, if set, is called once there are PauseAt transitions. It reports whether to go on, and Paused that it said no.
	Pause   func() bool
	PauseAt int
	Paused  bool
}

// Aside does some work under a context, with the builder's meter, and returns what stopped it.
func (b *Builder) Aside(ctx context.Context, work func()) error { return b.meter.run(ctx, work) }

// Spend counts some effort on the builder's meter. An error stops all work there.
func (b *Builder) Spend(effort int, err error) {
	b.meter.fail(err)
	b.charge(effort, 0)
}

// Effort returns that on the builder's meter.
func (b *Builder) Effort() int { return b.meter.Effort }

// Halted reports whether a limit or an error has ended the work.
func (b *Builder) Halted() bool { return b.meter.halted() }

// Round returns the cost of the programs that are being built. No cheaper one is left.
func (b *Builder) Round() int { return b.round }

// Usable reports whether a node can be an argument.
func (b *Builder) Usable(node int32) bool { return !b.Nodes[node].skip }

// Take makes one transition out of turn, in a builder without a guide that has stopped.
// It returns the node that it leads to, or None, as an argument may be.
func (b *Builder) Take(production int32, args []int32, constant Constant) int32 {
	if slices.Contains(args, None) {
		return None
	}
	p, s := &b.productions[production], &b.scratch
	b.shelve(p.Result)
	s.rule, s.cost, s.size = rule{production: production, to: p.Result}, p.Cost+constant.Cost, p.Size
	for _, arg := range args {
		s.cost, s.size = s.cost+int(b.Nodes[arg].Cost), s.size+int(b.Nodes[arg].Size)
	}
	if b.size == Unbounded {
		s.size = 0
	}
	row, entries := make([]int32, len(b.columns)), make([]int32, len(args))
	for i, c := range b.columns {
		for j, arg := range args {
			entries[j] = b.Row(arg)[i]
		}
		row[i] = c.Semantics.Apply(production, entries, constant.Value)
	}
	if slices.Contains(row, None) {
		return None
	}
	id, _ := b.place(int32(s.cost), int32(s.size), row)
	for e := b.Nodes[id].In; e != None; e = b.Edges[e].Sibling {
		if b.Edges[e].Production == production && slices.Equal(b.Args(b.Edges[e]), args) {
			return id
		}
	}
	b.Transitions++
	b.meter.Transitions++
	b.connect(args, id, constant)
	return id
}
