package synth

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"syngar/synth/internal/guard"
	"syngar/synth/internal/guided"
	"syngar/synth/internal/inspect"
)

// Top returns up to so many of the cheapest programs that fit, the answer first.
// It goes on with a copy of the run, in which those found are no candidates. It
// reports false if that reached a limit, or used up so much more effort.
func (r *Run) Top(ctx context.Context, most, effort int) (programs []*Program, complete bool, err error) {
	if r.Program == nil {
		return nil, true, nil
	}
	limited, release := guard.WithLimits(ctx, r.Options.Timeout, r.Options.Memory)
	defer release()
	defer r.begin(limited)()
	further := r.copy()
	further.Options.Effort, further.listed, further.lenient = r.effort+effort, map[string]bool{}, true
	for further.Status == Solved && err == nil {
		programs = append(programs, further.Program)
		if len(programs) == most {
			break
		}
		further.listed[further.Program.String()] = true
		further.Status = Running
		for further.Status == Running && err == nil {
			err = further.iterate(limited)
		}
	}
	return programs, err == nil, r.orScriptError(ctx.Err())
}

// copy returns a run that goes on from the same place, and leaves this one as it is.
func (r *Run) copy() *Run {
	c := *r
	c.Iterations = slices.DeleteFunc(slices.Clone(r.Iterations), func(it *Iteration) bool { return it.Unfinished })
	c.Lessons, c.examples = slices.Clip(r.Lessons), slices.Clip(r.examples)
	c.abs, c.ladder, c.excerpts, c.usage = r.abstraction(len(r.Lessons)), nil, nil, nil
	return &c
}

// unlisted returns the cheapest accepted program that is not listed, if it costs no more than some limit.
func (b *build) unlisted(listed map[string]bool, limit int) *Program {
	ranker := inspect.NewRanker(nodeGraph{b})
	var program func(node int32, k int) *Program
	program = func(node int32, k int) *Program {
		if node != accepting && b.Nodes[node].Edge == none {
			return b.program(node)
		}
		d := ranker.Nth(node, k)
		args, _, _ := nodeGraph{b}.Rule(d.Transition)
		if node == accepting {
			return program(args[0], d.Ranks[0])
		}
		p := b.programOf(b.Edges[d.Transition])
		for i, arg := range args {
			p.Args[i] = program(arg, d.Ranks[i])
		}
		return p
	}
	for k := 0; ranker.Nth(accepting, k) != nil; k++ {
		switch p := program(accepting, k); {
		case p.Cost() > limit:
			return nil
		case p.Size() <= b.Plan.Size && !listed[p.String()]:
			return p
		}
	}
	return nil
}

// A nodeGraph is a build's nodes and edges, as package inspect takes them. The edge
// ^n leads from the final node n to the made-up node accepting.
type nodeGraph struct{ *build }

const accepting int32 = none

func (g nodeGraph) In(node int32) (edges []int32, isLeaf bool) {
	if node != accepting {
		for e := g.Nodes[node].In; e != none; e = g.Edges[e].Sibling {
			edges = append(edges, e)
		}
		slices.Reverse(edges)
		return edges, g.Nodes[node].Edge == none
	}
	for id := range int32(len(g.Nodes)) {
		if final, _ := g.Verdict(g.Row(id)); final && g.Nodes[id].In != none {
			edges = append(edges, ^id)
		}
	}
	return edges, false
}

func (g nodeGraph) Least(node int32) int { return int(g.Nodes[node].Cost) }

func (g nodeGraph) Rule(edge int32) (args []int32, cost, size int) {
	if edge < 0 {
		return []int32{^edge}, 0, 0
	}
	e := g.Edges[edge]
	p := g.columns[0].productions[e.Production]
	if e.Constant != none {
		cost = g.Chosen[e.Constant].Cost
	}
	return g.Args(e), cost + p.Cost, p.size()
}

// closestExamples is the most that [Run.Closest] builds its automaton over.
const closestExamples = 16

// Closest returns the cheapest program that fits the most examples, or nil if
// none fits any. It reports false if it could not try all programs in so much effort.
func (r *Run) Closest(ctx context.Context, effort int) (closest *Program, complete bool, err error) {
	defer r.begin(ctx)()
	fewest := len(r.Task.Examples)
	offer := func(p *Program) {
		if wrong := len(r.Wrong(p, fewest+1)); wrong < fewest || wrong == fewest && closest != nil && p.Cost() < closest.Cost() {
			closest, fewest = p, wrong
		}
	}
	for _, it := range r.Iterations {
		if it.Candidate != nil && ctx.Err() == nil {
			offer(it.Candidate)
		}
	}
	if _, chooses := r.Task.Domain.(Chooser); chooses {
		return closest, false, ctx.Err()
	}
	var examples []int
	for i := range min(len(r.Task.Examples), closestExamples) {
		examples = append(examples, i)
	}
	// A program may fail on some examples, or be a dead end there, and still fit the others.
	b := r.exactly(&guided.Meter{Most: effort}, examples, guided.Plan{Limit: unbounded})
	for _, c := range b.columns {
		c.fallible, c.pruner, c.blurrer = r.symbols, nil, nil
	}
	err = b.Build(ctx)
	if best := b.mostFinal(); best != none {
		offer(b.program(best))
	}
	complete = err == nil && len(examples) == len(r.Task.Examples)
	if ctx.Err() == nil { // the effort is used up, or a script failed on a program that the run had no use for
		err = nil
	}
	return closest, complete, err
}

// mostFinal returns the cheapest node that gives the most outputs, or none.
func (b *build) mostFinal() (best int32) {
	best, most := none, 0
	for id, n := range b.Nodes {
		count := 0
		for i, entry := range b.Row(int32(id)) {
			if b.columns[i].Marks[entry].Final {
				count++
			}
		}
		if count > most || count == most && best != none && n.Cost < b.Nodes[best].Cost {
			best, most = int32(id), count
		}
	}
	return best
}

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
