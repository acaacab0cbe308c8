package search

import (
	"context"
	"errors"
	"time"

	"syngar/synth"
	"syngar/synth/ability"
)

// A question asks for another program than the run's answer. Every finding that
// needs a search is one or a few of these.
type question struct {
	task synth.Task
	size int
	// exact has it asked on exact values, where an abstraction would not pay.
	exact bool
	// unlike, if set, is an example that the program must not fit.
	unlike *synth.Example
	// budget is about how long it may take on an idle machine. The work is counted
	// and not timed, so a review finds the same on every machine.
	budget time.Duration
}

// effortTime is about what a unit of the engine's effort takes.
const effortTime = 40 * time.Nanosecond

// errSpent ends a search that has used up its budget.
var errSpent = errors.New("the budget is used up")

// ask is the second search. It returns the cheapest program, or nil and whether
// the search was cut short. The run's limits on time and memory are only a guard.
func (s *Search) ask(ctx context.Context, q question) (found *Answer, cut bool) {
	if _, counts := q.task.Domain.(ability.Sharer); counts {
		q.budget /= 2 // half is the engine's, and half the domain's
	}
	options := synth.Options{Size: q.size, Unlike: q.unlike, Effort: int(q.budget / effortTime), Timeout: s.Options.Timeout, Memory: s.Options.Memory}
	if q.exact {
		options.Engine = synth.CFTA
		if _, undoes := q.task.Domain.(synth.Undoer); undoes {
			options.Back = synth.Yes
		}
	}
	ctx, release := counted(ctx, q.task.Domain, q.budget)
	defer release()
	trace, err := synth.Learn(ctx, q.task, options)
	if err != nil || trace.Program == nil {
		return nil, err != nil || !trace.Status.Final()
	}
	return &Answer{trace.Program, trace.Task.Domain, s.request.Notation}, false
}

// counted returns a context that ends once a domain that counts its own work has done so much.
func counted(ctx context.Context, d synth.Domain, budget time.Duration) (_ context.Context, release func()) {
	sharer, counts := d.(ability.Sharer)
	if !counts {
		return ctx, func() {}
	}
	ctx, stop := context.WithCancelCause(ctx)
	sharer.Share(budget, func() { stop(errSpent) })
	return ctx, func() {
		sharer.Share(0, nil)
		stop(nil)
	}
}
