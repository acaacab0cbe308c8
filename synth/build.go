package synth

import (
	"context"

	"syngar/synth/internal/guided"
)

// A build is an automaton in the making, with the columns that give its numbers their meaning.
type build struct {
	*guided.Builder
	columns   []*column
	candidate *Program // if the plan goes further than the cheapest
	// Room for what a Chooser is told.
	args  []Formula
	wants []Value
}

// newBuild returns one that has not begun. The coarser one, its guide, may be nil.
func (r *Run) newBuild(m *guided.Meter, columns []*column, coarser *build, p guided.Plan) *build {
	b := &build{columns: columns}
	numbers := make([]*guided.Column, len(columns))
	for i, c := range columns {
		numbers[i] = &c.Column
	}
	var guide *guided.Builder
	if coarser != nil {
		guide = coarser.Builder
	}
	b.Builder = guided.New(m, r.numbered, numbers, b, guide, p)
	return b
}

// Choose implements [guided.Chooser].
func (b *build) Choose(ctx context.Context, choice guided.Choice, try func(guided.Constant) bool) (leftOut float64) {
	abs, productions := b.columns[0].abs, b.columns[0].productions
	o := Outlook{Size: choice.Size, Cost: choice.Cost, Searching: choice.Searching, Lossless: abs.concrete || !abs.lossy}
	if choice.Via != none {
		o.Via = productions[choice.Via]
	}
	b.args, b.wants = b.args[:0], b.wants[:0]
	for i, c := range b.columns {
		if !c.avoid {
			b.args = append(b.args, c.entries[choice.Row[i]].formula)
			b.wants = append(b.wants, c.example.Out)
		}
	}
	o.Arg, o.Want = b.args, b.wants
	p, offered := productions[choice.Production], 0.0
	abs.domain.(Chooser).Choose(ctx, p, o)(func(c Constant) bool {
		offered++
		return try(guided.Constant{Value: c.Value, Cost: c.Cost})
	})
	if counter, counts := abs.domain.(Counter); counts && o.Searching {
		return max(0, counter.Count(p, o)-offered)
	}
	return 0
}

// search builds as far as the cheapest accepted program that is not listed.
func (b *build) search(ctx context.Context, listed map[string]bool) error {
	b.candidate = nil
	if listed != nil {
		return b.BuildUntil(ctx, func(cost int) bool {
			b.candidate = b.unlisted(listed, cost)
			return b.candidate != nil
		})
	}
	return b.Build(ctx)
}

// rank is the paper's Rank: it returns the cheapest accepted program, or nil.
func (b *build) rank() *Program {
	if b.Plan.Further || b.Best == none {
		return b.candidate
	}
	return b.program(b.Best)
}

// program returns a node's.
func (b *build) program(id int32) *Program {
	n := b.Nodes[id]
	if n.Edge != none {
		return b.programOf(b.Edges[n.Edge])
	}
	s := b.columns[0].symbols[b.Symbol(id)]
	return &Program{Symbol: s, Constant: s.constant(n.Constant)}
}

// programOf returns the program that ends in an edge.
func (b *build) programOf(e guided.Edge) *Program {
	production := b.columns[0].productions[e.Production]
	p := &Program{Symbol: production.Result, Production: production}
	for _, arg := range b.Args(e) {
		p.Args = append(p.Args, b.program(arg))
	}
	if e.Constant != none {
		p.Args = append(p.Args, b.chosen(e))
	}
	return p
}

// chosen returns the constant of an edge whose production is open.
func (b *build) chosen(e guided.Edge) *Program {
	c := b.Chosen[e.Constant]
	symbol := b.columns[0].productions[e.Production].Args[1]
	return &Program{Symbol: symbol, Constant: Constant{c.Value.(Value), c.Cost}}
}
