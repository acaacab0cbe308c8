package synth

import (
	"cmp"
	"context"
	"errors"
	"slices"
)

// nearWork bounds the automaton in which Near looks.
const nearWork = 20_000_000

// A Variant is a program that differs from another in one part.
type Variant struct {
	Program *Program
	// Part is the subprogram of the other that Instead stands in place of.
	Part, Instead *Program
}

// Near returns the programs that fit the examples, cost at most slack more than
// the answer, and differ from it by one transition of the automaton over exact
// values, with the cheapest programs below that. The cheapest come first. It
// reports false if the automaton was too large to build that far.
func (r *Run) Near(ctx context.Context, slack int) ([]Variant, bool, error) {
	if r.Program == nil {
		return nil, true, nil
	}
	defer r.begin(ctx)()
	limit := r.Program.Cost() + slack
	columns := r.exactColumns(r.neededExamples())
	b := newBuilder(&meter{}, grammarGuide(r.Task.Domain.Grammar()), columns, plan{limit: limit, size: r.size(), record: unbounded, maxWork: nearWork})
	err := b.meter.run(ctx, func() { b.advance(limit, false) })
	if err != nil && !errors.Is(err, errBudget) {
		return nil, false, err
	}
	n := neighbourhood{builder: b, answer: r.Program, slack: slack, seen: map[string]bool{r.Program.String(): true}}
	n.visit(r.Program)
	slices.SortStableFunc(n.variants, func(x, y Variant) int { return cmp.Compare(x.Program.Cost(), y.Program.Cost()) })
	// A part with the same values as the answer's leaves the program right.
	variants := slices.DeleteFunc(n.variants, func(v Variant) bool {
		return ctx.Err() != nil || slices.ContainsFunc(r.Task.Examples, func(e Example) bool { return v.Changes(e.In) && !r.fits(v.Program, e, r.strict) })
	})
	return variants, err == nil, ctx.Err()
}

// Changes reports whether the two parts differ on some inputs.
func (v Variant) Changes(inputs []Value) bool {
	was, err1 := v.Part.Eval(inputs...)
	is, err2 := v.Instead.Eval(inputs...)
	return err1 != nil || err2 != nil || !was.Equal(is)
}

type neighbourhood struct {
	*builder
	answer   *Program
	slack    int
	seen     map[string]bool
	variants []Variant
}

// visit adds the variants of a part of the answer and of the parts in it, and
// returns its entry in each column.
func (n *neighbourhood) visit(part *Program) []int32 {
	row := make([]int32, len(n.columns))
	if part.Production == nil {
		for i, c := range n.columns {
			c.entries = push(c.entries, entry{symbol: part.Symbol, formula: Formula{Is(part.leafValue(c.example.In))}})
			row[i] = int32(len(c.entries) - 1)
		}
		return row
	}
	args := make([][]int32, len(n.columns))
	for _, arg := range part.Args {
		for i, id := range n.visit(arg) {
			args[i] = append(args[i], id)
		}
	}
	for i, c := range n.columns {
		row[i] = c.apply(part.Production, args[i], nil)
	}
	for id := range n.nodes {
		if n.nodes[id].edge == none || !slices.Equal(n.row(int32(id)), row) {
			continue
		}
		for e := n.nodes[id].in; e != none; e = n.edges[e].sibling {
			n.offer(part, n.edges[e])
		}
	}
	return row
}

func (n *neighbourhood) offer(part *Program, e edge) {
	if cost, _ := n.measure(e); cost > part.Cost()+n.slack || e.constant != none {
		return
	}
	p := n.productions[e.production]
	instead := &Program{Symbol: p.Result, Production: p}
	for _, arg := range n.edgeArgs(e) {
		instead.Args = append(instead.Args, n.program(arg))
	}
	if whole := n.answer.with(part, instead); !n.seen[whole.String()] {
		n.seen[whole.String()], n.variants = true, append(n.variants, Variant{whole, part, instead})
	}
}

// with returns a copy of p that has one subprogram in place of another.
func (p *Program) with(part, instead *Program) *Program {
	if p == part {
		return instead
	}
	q := *p
	q.Args = make([]*Program, len(p.Args))
	for i, arg := range p.Args {
		q.Args[i] = arg.with(part, instead)
	}
	return &q
}
