package synth

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"syngar/synth/internal/guided"
)

// exactly returns a construction over exact values on some examples, beside the
// run's own. The tests of a script's results, the floor under a poor abstraction
// and [Run.Near] are each one of these, under a plan of their own.
func (r *Run) exactly(m *guided.Meter, examples []int, p guided.Plan) *build {
	p.Size = r.size()
	return r.newBuild(m, r.newColumns(newAbstraction(r.Task.Domain, true, nil), examples), nil, p)
}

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
	b := r.exactly(&guided.Meter{}, r.neededExamples(), guided.Plan{Limit: r.Program.Cost() + slack, Record: unbounded, MaxWork: nearWork})
	err := b.Build(ctx)
	if err != nil && !errors.Is(err, guided.ErrBudget) {
		return nil, false, err
	}
	n := neighbourhood{build: b, answer: r.Program, slack: slack, seen: map[string]bool{r.Program.String(): true}}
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
	*build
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
			row[i] = c.addLeaf(part)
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
		row[i] = c.Apply(int32(slices.Index(c.productions, part.Production)), args[i], nil)
	}
	for id, node := range n.Nodes {
		if node.Edge == none || !slices.Equal(n.Row(int32(id)), row) {
			continue
		}
		for e := node.In; e != none; e = n.Edges[e].Sibling {
			n.offer(part, n.Edges[e])
		}
	}
	return row
}

func (n *neighbourhood) offer(part *Program, e guided.Edge) {
	if cost, _ := n.Measure(e); cost > part.Cost()+n.slack || e.Constant != none {
		return
	}
	instead := n.programOf(e)
	if whole := n.answer.with(part, instead); !n.seen[whole.String()] {
		n.seen[whole.String()] = true
		n.variants = append(n.variants, Variant{whole, part, instead})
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
