package synth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"syngar/synth/internal/guard"
	"syngar/synth/internal/guided"
)

// A Run is a search that advances an iteration at a time. Its trace grows as
// it does. It is not safe for concurrent use.
type Run struct {
	Trace
	progress

	symbols  []*Symbol
	fallible []*Symbol // those for which false is an abstract value
	numbered *guided.Grammar
	strict   bool // as for an Approximator
	lenient  bool // an unsound transformer is no error
	effort   int  // of its automata so far
	sunk     int  // the effort of the guides that it has given up
	reached  int  // and the dearest round that they had got to
	record   int  // how many transitions an automaton of exact values keeps
	race     *race
	owner    *Run // of a race: the run that it is beside
	// unbranched says that a conditional is built like any operator, since no tree of branches fits.
	unbranched bool
	raced      distance
	usage      []usage
	samples    *samples
	// listed, if set, has the programs that are no candidates, as they are written.
	listed map[string]bool
	// limit is a Deepener's. Each automaton accepts less than the one before, so it only rises.
	limit int
}

// progress is the part of a run that begins again when it does.
type progress struct {
	abs      *abstraction
	examples []int              // those taken in so far
	least    int                // the last candidate's cost, which no later one is below
	ruledOut int                // no program that fits costs less, whatever the abstraction
	ladder   *ladder            // the automata so far, while they are in working order
	outgrown bool               // guides have ceased to be of use
	along    bool               // as for an iteration
	excerpts map[int]*Automaton // of iterations that would be slow to replay
	// viewed is the abstraction of the first so many lessons, which was the last to be looked at.
	viewed        *abstraction
	viewedLessons int
}

// unbounded is the bound on cost, size or work that never applies.
const unbounded = guided.Unbounded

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
	if o.Back == "" {
		_, undoes := task.Domain.(Undoer)
		o.Back = map[bool]Switch{true: Yes, false: No}[o.Engine == Syngar && (o.Refine == RefineFamily || undoes)]
	}
	switch {
	case o.Back != Yes && o.Back != No:
		return nil, fmt.Errorf("working back is turned on or off by yes or no, and not by %q", o.Back)
	case o.Engine != Syngar && o.Engine != CFTA && o.Engine != Enum:
		return nil, fmt.Errorf("there is no engine %q; the engines are syngar, cfta and enum", o.Engine)
	case o.Refine != RefineFamily && o.Refine != RefinePaper:
		return nil, fmt.Errorf("there is no refinement %q; the refinements are family and paper", o.Refine)
	case o.Size < 0 || o.Timeout < 0 || o.Memory < 0 || o.Effort < 0:
		return nil, errors.New("a limit on size, time, memory or effort cannot be negative")
	}
	r := &Run{Trace: Trace{Task: task, Options: o, Status: Running}, symbols: g.Symbols(), fallible: g.fallible(), numbered: g.numbered(), limit: unbounded}
	r.record = map[Engine]int{Syngar: exactRecord, CFTA: unbounded, Enum: 0}[o.Engine]
	r.usage = make([]usage, len(g.Productions))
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
	r.restart()
	if d, ok := task.Domain.(Deepener); ok {
		r.limit = d.Deepen(0, r.size())
	}
	return r, nil
}

func (r *Run) size() int { return cmp.Or(r.Options.Size, unbounded) }

// abstraction returns the abstraction made of the first known lessons.
func (r *Run) abstraction(known int) *abstraction {
	return newAbstraction(r.Task.Domain, r.Options.Engine != Syngar, r.Lessons[:known])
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
	limited, release := guard.WithLimits(ctx, r.Options.Timeout, r.Options.Memory)
	defer release()
	defer r.begin(limited)()
	defer r.endRace()
	r.Status, r.Reason, r.Confirming = Running, "", false
	r.Iterations = slices.DeleteFunc(r.Iterations, func(it *Iteration) bool { return it.Unfinished })
	if len(r.Iterations) == 0 {
		r.screen(limited)
	}
	var err error
	for ; iterations > 0 && r.Status == Running && err == nil; iterations-- {
		err = r.iterate(limited)
		if errors.Is(err, errLoose) || r.retract(err) {
			done := len(r.Iterations)
			r.abandonLadder()
			if errors.Is(err, errLoose) {
				r.endRace()
				r.strict, r.raced = true, distance{}
			}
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

// iterate is the body of the loop in the paper's Learn.
func (r *Run) iterate(ctx context.Context) error {
	it := &Iteration{Number: len(r.Iterations) + 1, Counterexample: -1, Unfinished: true}
	r.Iterations = append(r.Iterations, it)
	clock := time.Now()
	lap := func() time.Duration {
		last := clock
		clock = time.Now()
		return clock.Sub(last)
	}

	b, err := r.search(ctx, it)
	it.Building = lap()
	r.keepExcerpt(it, b)
	if err != nil {
		return err
	}
	candidate := b.rank()
	it.Ranking = lap()
	if candidate == nil {
		err = r.giveUp(ctx, it, b)
		it.Unfinished = err != nil
		return err
	}
	wrong, err := r.findCounterexample(ctx, candidate)
	if wrong < 0 && err == nil {
		wrong, err = r.verify(ctx, candidate)
	}
	if wrong < 0 && err == nil && r.outdone(ctx, candidate) {
		err = errLoose
	}
	it.Testing = lap()
	if err != nil {
		return err
	}
	if wrong >= 0 && r.Options.Engine == Syngar {
		wrong, it.Proof, err = r.chooseProof(ctx, candidate, wrong)
		if err := r.orScriptError(err); err != nil {
			return err
		}
	}
	it.Candidate, it.Counterexample, it.Unfinished = candidate, wrong, false
	if b.back == nil || b.back.Cheapest {
		r.least = candidate.Cost()
		r.ruledOut = max(r.ruledOut, r.least)
	}
	if wrong < 0 {
		r.Status, r.Program, r.Unproved = Solved, candidate, candidate.Cost() > r.ruledOut
		return r.recheck(ctx, it)
	}
	err = r.refine(it)
	it.Proving = lap()
	return err
}

// restart goes back to before the first iteration, and keeps what the user assumed.
func (r *Run) restart() {
	r.Lessons = slices.DeleteFunc(slices.Clone(r.Lessons), func(l Lesson) bool { return !l.Initial && !l.Assumed })
	for i := range r.Lessons {
		r.Lessons[i].After = 0
	}
	r.Trace = Trace{Task: r.Task, Options: r.Options, Status: Running, Dropped: r.Dropped, Lessons: r.Lessons, Elapsed: r.Elapsed}
	r.progress = progress{abs: r.abstraction(len(r.Lessons))}
	r.examples = r.firstExamples()
}

// Peek returns the candidate that the next iteration would find, or nil if it
// would find none within the run's limits. It records nothing.
func (r *Run) Peek(ctx context.Context) (*Program, error) {
	limited, release := guard.WithLimits(ctx, r.Options.Timeout, r.Options.Memory)
	defer release()
	defer r.begin(limited)()
	trial := r.copy()
	defer trial.endRace()
	trial.lenient = r.reliesOnInference() // the next step drops what is wrong
	b, err := trial.search(limited, &Iteration{Number: len(trial.Iterations) + 1})
	if err == nil {
		return b.rank(), nil
	}
	if limited.Err() != nil {
		err = ctx.Err()
	}
	return nil, err
}

// refine takes in the counterexample and the predicates of its proof.
func (r *Run) refine(it *Iteration) error {
	if it.Proof != nil {
		for _, n := range it.Proof.Nodes() {
			for _, p := range n.Added {
				if p.Form == never || r.abs.has(n.Program.Symbol, p) {
					continue
				}
				lesson := r.lesson(n.Program.Symbol, p, r.Options.Refine)
				r.learn(lesson)
				it.Learned = append(it.Learned, lesson)
			}
		}
	}
	if !slices.Contains(r.examples, it.Counterexample) {
		r.examples = append(r.examples, it.Counterexample)
		if it.worksBack && len(r.examples) < manyExamples { // each start is dear, and each example cheap
			more := r.Wrong(it.Candidate, len(r.examples)/2+1)
			r.examples = append(r.examples, slices.DeleteFunc(more, func(e int) bool { return e == it.Counterexample })...)
		}
	} else if len(it.Learned) == 0 {
		return unsoundf("the proof against %s has no new predicate, so the search would repeat itself: "+
			"one of that program's transformers says less when it is told more", it.Candidate)
	}
	r.ladder.Reviewed += it.surcharge()
	if r.outgrows(it) {
		r.outgrown, r.ladder = true, nil
	} else if r.along { // it is built anew, and so is judged anew
		r.reached, r.ladder = max(r.reached, r.ladder.Round), nil
	}
	return nil
}

// lesson returns what a predicate teaches, after the iterations so far.
func (r *Run) lesson(s *Symbol, p Predicate, how Refinement) Lesson {
	l := Lesson{Symbol: s, Predicate: p, After: len(r.Iterations)}
	_, approximates := r.Task.Domain.(Approximator)
	if how == RefineFamily || approximates && p.Form == equality {
		l.Family = r.abs.familyOf(s, p)
	}
	return l
}

func (r *Run) learn(l Lesson) {
	r.Lessons = append(r.Lessons, l)
	r.abs.add(l)
}

// Assume adds a predicate about a nonterminal to the abstraction, for the
// iterations to come. It reports false if the predicate is known already, as
// every predicate is to the concrete engines.
func (r *Run) Assume(s *Symbol, p Predicate) bool {
	if r.abs.concrete || s.Terminal() || r.abs.has(s, p) {
		return false
	}
	lesson := r.lesson(s, p, RefinePaper)
	lesson.Assumed = true
	r.learn(lesson)
	return true
}
