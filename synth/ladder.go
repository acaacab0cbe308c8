package synth

import (
	"context"
	"errors"
	"slices"

	"syngar/synth/internal/guard"
	"syngar/synth/internal/guided"
)

// A ladder is the automata of a run's iterations, each the guide of the next.
// They stay half built: when the top one needs a dearer round, those below go on
// from where they were. Where nothing guides, the ladder has only its top.
type ladder struct {
	*guided.Meter
	of      *Run
	top     *build
	lenient bool       // an unsound transformer is no error
	usage   []usage    // where calls are counted, if they are
	current *Iteration // that it is being built for

	// What the top is built over.
	abs      *abstraction
	known    int
	examples []int
	columns  []*column // one for each example, and then Unlike's
}

// exactRecord is how many transitions an automaton of exact values keeps for its picture.
const exactRecord = 100_000

// guides reports whether the next automaton is built along the one before.
//
// A Chooser's are not: it may offer a finer state constants that it did not offer
// a coarser one, and its look-ahead has a guide's task. Nor are a Pruner's once
// its families amount to exact values. Those show dead ends that a coarser state
// hides, so the guides would be larger than what they guide.
func (r *Run) guides() bool {
	_, chooses := r.Task.Domain.(Chooser)
	return r.Options.Refine == RefineFamily && !r.abs.concrete && !chooses && !r.outgrown
}

// outgrows reports whether whole families now give a Pruner a candidate's exact value.
func (r *Run) outgrows(it *Iteration) bool {
	if _, prunes := r.Task.Domain.(Pruner); !prunes || r.abs.lossy || !r.guides() {
		return false
	}
	root, err := evalAbstract(r.abs, it.Candidate, r.Task.Examples[it.Counterexample])
	if err != nil {
		return false
	}
	_, exact := root.Before.Exact()
	return exact
}

// newLadder returns a ladder with the automata of the iterations that guide the
// given one, none of them begun. It starts anew after each widening.
func (r *Run) newLadder(top *Iteration, lenient bool, usage []usage) *ladder {
	l := &ladder{Meter: &guided.Meter{}, of: r, lenient: lenient, usage: usage}
	if !top.guiding {
		return l
	}
	for _, it := range r.Iterations[r.widenedAfter(top.Known) : top.Number-1] {
		l.climb(it, 0)
		l.Reviewed += it.surcharge()
	}
	return l
}

// climb puts an iteration's automaton on top. No program that it accepts costs less than least.
func (l *ladder) climb(it *Iteration, least int) {
	r := l.of
	p := guided.Plan{Limit: it.limit, Size: r.size(), Least: least, Searching: true, Guiding: it.guiding, Record: unbounded, Further: r.listed != nil}
	abs := l.abs
	if abs == nil || it.Known != l.known {
		abs, l.known = r.abstraction(it.Known), it.Known
	}
	var guide *build
	if it.along {
		guide = l.coarse(it, p)
	}
	if _, chooses := r.Task.Domain.(Chooser); abs.concrete && !p.Further {
		p.Scouts, p.Onward, p.Record = !chooses && !it.worksBack, it.worksBack, r.record
	}
	if undoer, ok := r.Task.Domain.(Undoer); ok && it.worksBack {
		p.Limit, _ = undoer.Reach(it.limit, r.size())
	}
	if it.branch != nil {
		p.Omitted = []int32{it.branch.Production}
	}
	l.refine(abs, it.Examples, p)
	if !p.Guiding {
		l.top = r.newBuild(l.Meter, l.columns, guide, p)
	}
	if abs.concrete && r.packer() != nil {
		l.top.packed = r.newPackedColumn(l.columns)
		l.top.UseColumn(&l.top.packed.Column)
	}
}

// coarse returns the guide of a widened iteration: the lessons that were not exact values, as they came.
func (l *ladder) coarse(it *Iteration, p guided.Plan) *build {
	r := l.of
	rungs := &ladder{Meter: l.Meter, of: r, lenient: l.lenient, usage: l.usage}
	p.Guiding = true
	var lessons []Lesson
	known := slices.DeleteFunc(slices.Clone(r.Lessons[:it.Known]), func(lesson Lesson) bool { return !lesson.guides() })
	for i, lesson := range known {
		lessons = append(lessons, lesson)
		if i+1 == len(known) || known[i+1].After != lesson.After {
			rungs.refine(newAbstraction(r.Task.Domain, false, lessons), it.Examples, p)
		}
	}
	return rungs.top
}

// refine gives the ladder columns of an abstraction, for examples that start with those that it has.
//
// A lesson about every example at once would multiply the states by too much for
// the guide to follow, so it comes in one example at a time, each with a rung
// of its own.
func (l *ladder) refine(abs *abstraction, examples []int, p guided.Plan) {
	r, relearn := l.of, abs != l.abs
	l.abs = abs
	if l.columns == nil {
		l.columns, l.examples = r.newColumns(l.abs, nil), nil
	}
	for i, e := range examples {
		isNew := i >= len(l.examples)
		if !isNew && !relearn {
			continue
		}
		c := r.newColumn(l.abs, r.Task.Examples[e])
		c.lenient, c.usage = l.lenient, l.usage
		// The rungs below keep their lists.
		l.columns = slices.Clone(l.columns)
		if isNew {
			l.columns = slices.Insert(l.columns, i, c)
		} else {
			l.columns[i] = c
		}
		if p.Guiding {
			l.top = r.newBuild(l.Meter, l.columns, l.top, p)
		}
	}
	l.examples = examples
}

// search builds the iteration's automaton as far as its cheapest final state.
// On the way it raises a Deepener's limit, and widens an abstraction that does not pay.
func (r *Run) search(ctx context.Context, it *Iteration) (*build, error) {
	if r.guides() && r.learnsValues() {
		r.widenValues(it.Number - 1)
	}
	for {
		if r.isUndoer() && !r.abs.concrete && r.abs.exact(r.symbols[0]) {
			r.widen(it.Number-1, r.symbols)
		}
		r.place(it)
		b, err := r.attempt(ctx, it)
		if errors.Is(err, guard.ErrStalled) {
			b, err = r.concede(ctx, it)
		}
		d, deepens := r.Task.Domain.(Deepener)
		switch {
		case err == nil && r.catchUp(b):
		case err == nil && b.rank() == nil && it.branch != nil: // a verdict needs every transition
			r.unbranched, r.examples = true, r.neededExamples()
		case err == nil && b.rank() == nil && r.isUndoer() && !r.abs.concrete && r.limit > d.Deepen(0, r.size()):
			r.widen(it.Number-1, r.symbols)
		case err != nil || b.rank() != nil || !deepens || d.Deepen(r.limit, r.size()) == 0:
			return b, err
		default:
			r.limit = d.Deepen(r.limit, r.size())
		}
	}
}

// place gives an iteration the run's lessons and examples.
func (r *Run) place(it *Iteration) {
	it.Known, it.Examples = len(r.Lessons), slices.Clip(r.examples)
	it.limit, it.guiding, it.along = r.limit, r.guides(), r.along
	it.worksBack, it.branch = r.abs.concrete && r.worksBack(), nil
	if it.worksBack {
		it.branch = r.branch()
	}
}

// describe notes what an iteration's automaton has, and what was left out of it.
func (it *Iteration) describe(b *build) {
	it.States, it.Transitions = b.States, b.Transitions
	it.LeftOut.Guide, it.LeftOut.DeadEnds, it.LeftOut.LookAhead = b.LeftOut()
	it.back, it.Wants, it.Wanted = b.back, nil, 0
	if b.back != nil && b.back.wants != nil {
		it.Wants, it.Wanted = b.back.wants, b.back.Wants
	}
}

// attempt puts the iteration's automaton on the run's ladder, builds it, and notes what that took.
func (r *Run) attempt(ctx context.Context, it *Iteration) (*build, error) {
	if it.worksBack && r.race != nil {
		return nil, guard.ErrStalled // the race is further on with the same search
	} else if r.ladder == nil {
		r.ladder = r.newLadder(it, r.lenient, r.usage)
		if (it.guiding || it.along) && r.listed == nil {
			r.supervise()
		}
	}
	l := r.ladder
	l.current = it
	l.climb(it, r.least)
	b, transitions, spent := l.top, l.Transitions, l.Spent
	l.Report = func() {}
	if progress := r.Options.Progress; progress != nil {
		l.Report = func() { progress(it.Number, b.States) }
	}
	if r.Options.Effort > 0 {
		l.Most = spent + max(1, r.Options.Effort-r.effort)
	}
	var err error
	if it.worksBack {
		err = r.workBack(ctx, b, it)
	} else {
		err = b.search(ctx, r.listed)
	}
	l.Report()
	r.effort += l.Spent - spent
	it.Effort += l.Spent - spent
	it.Built += l.Transitions - transitions
	it.describe(b)
	return b, err
}

// A build is an automaton in the making, with the columns that give its numbers their meaning.
type build struct {
	*guided.Builder
	columns   []*column
	packed    *packedColumn // which stands in for those, if the values are words
	candidate *Program      // if the plan goes further than the cheapest, or it was worked back to
	back      *workedBack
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
	o := Outlook{Size: choice.Size, Cost: choice.Cost, Searching: choice.Searching, Onward: b.Plan.Onward, Spent: choice.Spent, Lossless: abs.concrete || !abs.lossy}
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
	if b.Plan.Further || b.back != nil || b.Best == none {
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
