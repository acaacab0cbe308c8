package synth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"
)

// A Run is a search that advances an iteration at a time. Its trace grows as
// it does. It is not safe for concurrent use.
type Run struct {
	Trace

	abs      *abstraction
	examples []int     // those taken in so far
	columns  []*column // for them, while the abstraction is unchanged
	// Each automaton accepts less than the one before, so both of these only rise.
	least, limit int                // the last candidate's cost, and a Deepener's limit
	excerpts     map[int]*Automaton // of iterations that would be slow to replay
}

// Learn searches for the cheapest program that fits the task's examples.
// Reaching a limit is a status, not an error.
func Learn(ctx context.Context, task Task, options Options) (*Trace, error) {
	r, err := NewRun(task, options)
	if err != nil {
		return nil, err
	}
	err = r.Finish(ctx)
	return &r.Trace, err
}

// NewRun returns a search that stands before its first iteration.
func NewRun(task Task, o Options) (*Run, error) {
	if err := task.validate(); err != nil {
		return nil, err
	}
	g := task.Domain.Grammar()
	o.Engine, o.Refine = cmp.Or(o.Engine, Syngar), cmp.Or(o.Refine, RefineFamily)
	o.Size, o.Timeout, o.Memory = cmp.Or(o.Size, g.Size), cmp.Or(o.Timeout, time.Minute), cmp.Or(o.Memory, 1<<30)
	switch {
	case o.Engine != Syngar && o.Engine != CFTA && o.Engine != Enum:
		return nil, fmt.Errorf("there is no engine %q; the engines are syngar, cfta and enum", o.Engine)
	case o.Refine != RefineFamily && o.Refine != RefinePaper:
		return nil, fmt.Errorf("there is no refinement %q; the refinements are family and paper", o.Refine)
	case o.Size < 0 || o.Timeout < 0 || o.Memory < 0:
		return nil, errors.New("a limit on size, time or memory cannot be negative")
	}
	r := &Run{Trace: Trace{Task: task, Options: o, Status: Running}, examples: []int{0}, limit: unbounded}
	if generalizer, ok := task.Domain.(Generalizer); ok && o.Engine == Syngar {
		for _, s := range slices.DeleteFunc(g.Symbols(), (*Symbol).Terminal) {
			families, predicates := generalizer.Initial(s)
			for _, f := range families {
				r.Lessons = append(r.Lessons, Lesson{Symbol: s, Family: f, Initial: true})
			}
			for _, p := range predicates {
				r.Lessons = append(r.Lessons, Lesson{Symbol: s, Predicate: p, Initial: true})
			}
		}
	}
	r.abs = r.abstraction(len(r.Lessons))
	if d, ok := task.Domain.(Deepener); ok {
		r.limit = d.Deepen(0, r.size())
	}
	return r, nil
}

func (t Task) validate() error {
	if t.Domain == nil || len(t.Examples) == 0 {
		return errors.New("a task needs a domain and at least one example")
	}
	inputs := len(t.Examples[0].In)
	for i, e := range t.Examples {
		if len(e.In) != inputs {
			return fmt.Errorf("example %d has %d inputs, but example 1 has %d", i+1, len(e.In), inputs)
		}
		if e.Out == nil || slices.Contains(e.In, nil) {
			return fmt.Errorf("example %d lacks a value", i+1)
		}
	}
	_, chooses := t.Domain.(Chooser)
	return t.Domain.Grammar().validate(inputs, chooses)
}

func (r *Run) size() int { return cmp.Or(r.Options.Size, unbounded) }

// abstraction returns the abstraction made of the first known lessons.
func (r *Run) abstraction(known int) *abstraction {
	return newAbstraction(r.Task.Domain, r.Options.Engine != Syngar, r.Lessons[:known])
}

func (r *Run) newColumns(abs *abstraction, examples []int) []*column {
	var columns []*column
	for _, i := range examples {
		columns = append(columns, newColumn(abs, r.Task.Examples[i]))
	}
	if r.Options.Unlike != nil {
		c := newColumn(newAbstraction(abs.domain, true, nil), *r.Options.Unlike)
		c.avoid = true
		columns = append(columns, c)
	}
	return columns
}

// Finish runs iterations until there is a verdict or a limit is reached.
func (r *Run) Finish(ctx context.Context) error { return r.Step(ctx, unbounded) }

// Step runs up to that many more iterations, unless the status is final. An
// unfinished iteration is run again. The error is ctx's, or a [Script]'s.
func (r *Run) Step(ctx context.Context, iterations int) error {
	if r.Status.Final() {
		return nil
	}
	defer func(start time.Time) { r.Elapsed += time.Since(start) }(time.Now())
	limited, release := withLimits(ctx, r.Options.Timeout, r.Options.Memory)
	defer release()
	r.begin(limited)
	defer r.begin(context.WithoutCancel(ctx))
	r.Status, r.Reason = Running, ""
	r.Iterations = slices.DeleteFunc(r.Iterations, func(it *Iteration) bool { return it.Unfinished })
	if len(r.Iterations) == 0 {
		r.screen(limited)
	}
	var err error
	for ; iterations > 0 && r.Status == Running && err == nil; iterations-- {
		err = r.iterate(limited)
	}
	if err != nil || r.Status.Final() {
		r.columns = nil
	}
	if err != nil && limited.Err() != nil {
		err = context.Cause(limited)
	}
	return r.stop(err)
}

// begin lets a script's calls run under ctx.
func (r *Run) begin(ctx context.Context) {
	if s, ok := r.Task.Domain.(Script); ok {
		s.Begin(ctx)
	}
}

// orScriptError returns the script's error, which would be the cause of err, or else err.
func (r *Run) orScriptError(err error) error {
	if s, ok := r.Task.Domain.(Script); ok && s.Err() != nil {
		return s.Err()
	}
	return err
}

// iterate is the body of the loop in the paper's Learn.
func (r *Run) iterate(ctx context.Context) error {
	it := &Iteration{Number: len(r.Iterations) + 1, Examples: slices.Clip(r.examples),
		Known: len(r.Lessons), Counterexample: -1, Unfinished: true}
	r.Iterations = append(r.Iterations, it)
	clock := time.Now()
	lap := func() time.Duration {
		last := clock
		clock = time.Now()
		return clock.Sub(last)
	}

	b, err := r.construct(ctx, it)
	it.Building = lap()
	r.keepExcerpt(it, b)
	if err != nil {
		return err
	}
	candidate := b.rank()
	it.Ranking = lap()
	if candidate == nil {
		err = r.giveUp(ctx, it, b.agenda.cut)
		it.Unfinished = err != nil
		return err
	}
	wrong, err := r.findCounterexample(ctx, candidate)
	it.Testing = lap()
	if err != nil {
		return err
	}
	if wrong >= 0 && r.Options.Engine == Syngar {
		it.Proof, err = constructProof(r.abs, candidate, r.Task.Examples[wrong])
		if err = r.orScriptError(err); err != nil {
			return err
		}
	}
	it.Candidate, it.Counterexample, it.Unfinished, r.least = candidate, wrong, false, candidate.Cost()
	if wrong < 0 {
		r.Status, r.Program = Solved, candidate
		r.recheck(ctx)
		return nil
	}
	err = r.refine(it)
	it.Proving = lap()
	return err
}

// construct builds the iteration's automaton as far as its cheapest final state.
func (r *Run) construct(ctx context.Context, it *Iteration) (*builder, error) {
	if r.columns == nil {
		r.columns = r.newColumns(r.abs, r.examples)
	}
	p := plan{size: r.size(), least: r.least, searching: true, record: r.Options.Engine != Enum}
	if progress := r.Options.Progress; progress != nil {
		p.report = func(states int) { progress(it.Number, states) }
	}
	for {
		p.limit, it.limit = r.limit, r.limit
		b, err := build(ctx, r.columns, p)
		it.States, it.Transitions = b.states, b.transitions
		if p.report != nil {
			p.report(b.states)
		}
		d, deepens := r.Task.Domain.(Deepener)
		if err != nil || b.best != none || !deepens {
			return b, err
		}
		next := d.Deepen(r.limit, p.size)
		if next == 0 {
			b.agenda.cut = true
			return b, nil
		}
		r.limit = next
	}
}

// findCounterexample returns the first example that p gets wrong, or -1.
func (r *Run) findCounterexample(ctx context.Context, p *Program) (int, error) {
	for i, e := range r.Task.Examples {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if got, err := p.Eval(e.In...); err != nil || !got.Equal(e.Out) {
			return i, r.orScriptError(nil)
		}
	}
	return -1, r.orScriptError(nil)
}

// refine takes in the counterexample and the predicates of its proof.
func (r *Run) refine(it *Iteration) error {
	if it.Proof != nil {
		for _, n := range it.Proof.Nodes() {
			for _, p := range n.Added {
				lesson := Lesson{Symbol: n.Program.Symbol, Predicate: p, After: it.Number}
				if p.Form == never || r.abs.has(lesson.Symbol, p) {
					continue
				}
				if r.Options.Refine == RefineFamily {
					lesson.Family = r.abs.familyOf(lesson.Symbol, p)
				}
				r.learn(lesson)
				it.Learned = append(it.Learned, lesson)
			}
		}
	}
	if !slices.Contains(r.examples, it.Counterexample) {
		r.examples = append(r.examples, it.Counterexample)
		if r.columns != nil {
			r.columns = slices.Insert(r.columns, len(r.examples)-1, newColumn(r.abs, r.Task.Examples[it.Counterexample]))
		}
	} else if len(it.Learned) == 0 {
		return unsoundError(fmt.Sprintf("the proof against %s has no new predicate, so the search would repeat itself: "+
			"one of that program's transformers says less when it is told more", it.Candidate))
	}
	return nil
}

func (r *Run) learn(l Lesson) {
	r.Lessons = append(r.Lessons, l)
	r.abs.add(l)
	r.columns = nil
}

// Peek returns the candidate that the next iteration would find, or nil if it
// would find none within the run's limits. It records nothing.
func (r *Run) Peek(ctx context.Context) (*Program, error) {
	limited, release := withLimits(ctx, r.Options.Timeout, r.Options.Memory)
	defer release()
	r.begin(limited)
	defer r.begin(context.WithoutCancel(ctx))
	b, err := r.construct(limited, &Iteration{Number: len(r.Iterations) + 1})
	if err == nil {
		return b.rank(), nil
	}
	if r.columns = nil; limited.Err() != nil {
		err = ctx.Err()
	}
	return nil, err
}

// Assume adds a predicate about a nonterminal to the abstraction, for the
// iterations to come. It reports false if the predicate is known already, as
// every predicate is to the concrete engines.
func (r *Run) Assume(s *Symbol, p Predicate) bool {
	if r.abs.concrete || s.Terminal() || r.abs.has(s, p) {
		return false
	}
	r.learn(Lesson{Symbol: s, Predicate: p, After: len(r.Iterations), Assumed: true})
	return true
}
