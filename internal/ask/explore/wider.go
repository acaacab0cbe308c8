package explore

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"syngar/synth"
	"syngar/synth/ability"
)

// The names of a domain's two languages.
const paperOps, allOps = "paper", "all"

// The paper's language has this part of the time limit, and at least so much.
const (
	paperShare = 40
	leastShare = 1500 * time.Millisecond
)

var errShare = errors.New("the share is used up")

// mayWiden reports whether the run is in the paper's language only for a start.
func (e *Explorer) mayWiden() bool { return e.request.Ops == "" && e.Ops == paperOps }

// Confine keeps the search in its present language.
func (e *Explorer) Confine() { e.request.Ops = e.Ops }

// Search carries out the rest of the request. Unless that names a language, it
// goes on with all operators when the paper's have no program, or find none in
// their share of the work.
func (e *Explorer) Search(ctx context.Context) error {
	if !e.mayWiden() {
		return e.Finish(ctx)
	}
	limit := e.Options.Timeout
	shared, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if sharer, ok := e.Task.Domain.(ability.Sharer); ok {
		sharer.Share(max(leastShare, limit/paperShare), func() { stop(errShare) })
		defer sharer.Share(0, nil)
	}
	// The clock is for work that the domain does not count.
	defer time.AfterFunc(limit-limit/4, func() { stop(errShare) }).Stop()
	start := time.Now()
	err := e.Step(shared, math.MaxInt32)
	if e.Status == synth.Solved || e.Status == synth.Contradictory || e.Status == synth.Unsound || err != nil && !errors.Is(err, errShare) {
		return err
	}
	paper := *e
	if err := e.widen(); err != nil {
		return err
	}
	e.Options.Timeout = max(limit/4, limit-time.Since(start))
	err = e.Finish(ctx)
	// More memory may yet give the paper's operators an answer, so that is the verdict.
	if e.Options.Timeout = limit; paper.Status == synth.OutOfMemory && e.Program == nil {
		*e = paper
	}
	return err
}

// Settle goes straight to all operators if an invariant rules the paper's out.
func (e *Explorer) Settle(ctx context.Context) error {
	if _, refutes := e.Task.Domain.(synth.Refuter); !refutes || !e.mayWiden() || len(e.Iterations) > 0 || e.Status != synth.Running {
		return nil
	} else if err := e.Run.Step(ctx, 0); err != nil || e.Status != synth.NoProgram {
		return err
	}
	return e.widen()
}

// widen puts a run with all operators in the place of the paper's.
func (e *Explorer) widen() error {
	r := e.request
	r.Ops, r.Options.Timeout, r.Options.Memory, r.Options.Progress = allOps, e.Options.Timeout, e.Options.Memory, e.Options.Progress
	wide, err := Start(r)
	if err != nil {
		return err
	}
	wide.Fallback = "The paper's operators found no program in their share of the time, so the search went on with all. ops=paper gives them all the time."
	if e.Status == synth.NoProgram {
		wide.Fallback = fmt.Sprintf("With the paper's operators alone, %s So the search went on with all.", strings.Replace(e.Reason+".", "?.", "?", 1))
	}
	wide.Elapsed += e.Elapsed
	*e = *wide
	return nil
}

// aside runs a search of some size on exact values, beside the run's own. The
// domain counts its work, so the limits are only a guard.
func (e *Explorer) aside(ctx context.Context, task synth.Task, size int, unlike *synth.Example) (*Explorer, error) {
	run, err := synth.NewRun(task, synth.Options{Engine: synth.CFTA, Size: size, Timeout: e.Options.Timeout, Memory: e.Options.Memory, Unlike: unlike})
	if err == nil {
		err = run.Finish(ctx)
	}
	if err != nil || run.Program == nil {
		return nil, err
	}
	found := New(run, e.Domain)
	found.request.Notation = e.request.Notation
	return found, nil
}

// wideTask returns the run's task with all operators, if those may be used and its arrays have at most so many elements.
func (e *Explorer) wideTask(elements int) (synth.Task, ability.Combiner) {
	task := e.Task
	if e.mayWiden() && e.largest() <= elements {
		task, _, _ = e.request.Tasks(allOps) // a task that it refuses has no domain
	}
	combiner, _ := task.Domain.(ability.Combiner)
	return task, combiner
}

// largest returns the most elements of an example's first input.
func (e *Explorer) largest() (n int) {
	for _, example := range e.Task.Examples {
		if sized, ok := example.In[0].(interface{ Len() int }); ok {
			n = max(n, sized.Len())
		}
	}
	return n
}
