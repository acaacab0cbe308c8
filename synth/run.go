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
	examples []int   // those taken in so far
	ladder   *ladder // the automata so far, while they are in working order
	outgrown bool    // guides have ceased to be of use
	strict   bool    // as for an Approximator
	effort   int     // of its automata so far
	lenient  bool    // an unsound transformer is no error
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
	if inferrer, ok := task.Domain.(Inferrer); ok {
		task.Domain = inferrer.Fork()
	}
	g := task.Domain.Grammar()
	o.Engine, o.Refine = cmp.Or(o.Engine, Syngar), cmp.Or(o.Refine, RefineFamily)
	o.Size, o.Timeout, o.Memory = cmp.Or(o.Size, g.Size), cmp.Or(o.Timeout, time.Minute), cmp.Or(o.Memory, 1<<30)
	switch {
	case o.Engine != Syngar && o.Engine != CFTA && o.Engine != Enum:
		return nil, fmt.Errorf("there is no engine %q; the engines are syngar, cfta and enum", o.Engine)
	case o.Refine != RefineFamily && o.Refine != RefinePaper:
		return nil, fmt.Errorf("there is no refinement %q; the refinements are family and paper", o.Refine)
	case o.Size < 0 || o.Timeout < 0 || o.Memory < 0 || o.Effort < 0:
		return nil, errors.New("a limit on size, time, memory or effort cannot be negative")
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
		columns = append(columns, newColumn(abs, r.Task.Examples[i], r.strict))
	}
	if r.Options.Unlike != nil {
		c := newColumn(newAbstraction(abs.domain, true, nil), *r.Options.Unlike, true)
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
	defer r.begin(limited)()
	r.Status, r.Reason = Running, ""
	r.Iterations = slices.DeleteFunc(r.Iterations, func(it *Iteration) bool { return it.Unfinished })
	if len(r.Iterations) == 0 {
		r.screen(limited)
	}
	var err error
	for ; iterations > 0 && r.Status == Running && err == nil; iterations-- {
		err = r.iterate(limited)
		if errors.Is(err, errLoose) || r.retract(err) {
			done := len(r.Iterations)
			r.strict = r.strict || errors.Is(err, errLoose)
			r.restart()
			err, iterations = nil, min(iterations, unbounded-done)+done
		} else if r.Status == Solved && err != nil {
			err, r.Reason = nil, "the program fits, but a cheaper one may have been missed, since "+err.Error()
		}
	}
	if err != nil || r.Status.Final() {
		r.ladder = nil
	}
	if err != nil && limited.Err() != nil {
		err = context.Cause(limited)
	}
	return r.stop(err)
}

// restart goes back to before the first iteration, and keeps what the user assumed.
func (r *Run) restart() {
	r.Lessons = slices.DeleteFunc(slices.Clone(r.Lessons), func(l Lesson) bool { return !l.Initial && !l.Assumed })
	for i := range r.Lessons {
		r.Lessons[i].After = 0
	}
	r.Status, r.Program, r.Reason, r.Unproved, r.Iterations = Running, nil, "", false, nil
	r.abs, r.examples, r.ladder, r.outgrown, r.least, r.excerpts = r.abstraction(len(r.Lessons)), []int{0}, nil, false, 0, nil
}

// begin lets a script's calls run under ctx, until the function that it returns is called.
func (r *Run) begin(ctx context.Context) (end func()) {
	s, ok := r.Task.Domain.(Script)
	if !ok {
		return func() {}
	}
	s.Begin(ctx)
	return func() { s.Begin(context.WithoutCancel(ctx)) }
}

// orScriptError returns the script's error, which would be the cause of err, or else err.
func (r *Run) orScriptError(err error) error {
	if s, ok := r.Task.Domain.(Script); ok && s.Err() != nil {
		return s.Err()
	}
	return err
}

// Peek returns the candidate that the next iteration would find, or nil if it
// would find none within the run's limits. It records nothing.
func (r *Run) Peek(ctx context.Context) (*Program, error) {
	limited, release := withLimits(ctx, r.Options.Timeout, r.Options.Memory)
	defer release()
	defer r.begin(limited)()
	trial := *r
	trial.Iterations = slices.DeleteFunc(slices.Clone(r.Iterations), func(it *Iteration) bool { return it.Unfinished })
	trial.Lessons, trial.abs, trial.ladder = slices.Clip(r.Lessons), r.abstraction(len(r.Lessons)), nil
	if inferrer, ok := r.Task.Domain.(Inferrer); ok { // the next step drops what is wrong
		trial.lenient = inferrer.Relied()
	}
	b, err := trial.construct(limited, &Iteration{Number: len(trial.Iterations) + 1})
	if err == nil {
		return b.rank(), nil
	}
	if limited.Err() != nil {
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
