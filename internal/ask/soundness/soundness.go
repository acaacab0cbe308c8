// Package soundness tests a domain's abstraction against its concrete
// semantics. It backs both the statement check and the domains' conformance suite.
package soundness

import (
	"cmp"
	"context"
	"slices"
	"time"

	"syngar/synth"
)

// A Report is the outcome of testing, which can find bugs but not rule them out.
type Report struct {
	Cases int
	// Bugs has the smallest counterexample found for each unsound operator.
	Bugs []Bug
	// Losses has the operators that lose facts, the most often first.
	Losses []Loss
	// Failures has the first error of each part of a script that raised any.
	Failures []Failure
	// Coverage has the productions that have an argument which may be abstract.
	Coverage []*Coverage
	// Inputs counts the lists of inputs that the values were reached from, by origin.
	Inputs [origins]int
	// Stopped says that the time ran out, and Caveat what a script could not hold.
	Stopped bool
	Caveat  string
}

// An Origin says where some inputs are from.
type Origin int

// The origins, the most trusted first.
const (
	Given Origin = iota
	Smaller
	Boundary
	origins
)

// A Bug is a value outside the abstract value that should hold it.
type Bug struct {
	// Operator names the transformer. It is "implication" for a wrong implication,
	// and DeadEnd for a value that is wrongly called one.
	Operator string
	// Abstract is the application to abstract arguments, and Result what it gives.
	Abstract, Result string
	// Concrete is the application to values that satisfy those, and Value what it gives.
	Concrete, Value string
	Origin          Origin
	Inferred        bool

	size int
}

// DeadEnd is the operator of a [Bug] in which Abstract is called a dead end for
// the output Value, though Concrete gives that.
const DeadEnd = "dead end"

// A Loss says how often an operator's transformer misses a fact about its
// result, though it is given every fact about its arguments.
type Loss struct {
	Operator    string
	Lost, Facts int
	// Concrete is the smallest case, and Fact the one missed there.
	Concrete, Fact string
}

// A Failure is an error that a script raised. Testing goes on without those values.
type Failure struct {
	Part   string
	Err    error
	Origin Origin
	Count  int
}

// Coverage says how much a production was tested.
type Coverage struct {
	Production *synth.Production
	// Of the Planned lists of arguments, it was Tried on some and Defined on some
	// of those, which made that many Cases.
	Planned, Tried, Defined, Cases int
}

// Options limit and follow a check. The zero value does neither.
type Options struct {
	Timeout time.Duration
	// Progress is called often with how many lists of arguments are done.
	Progress func(done, planned int)
}

// Check is [Options.Check] with no limit.
func Check(ctx context.Context, task synth.Task) (*Report, error) { return Options{}.Check(ctx, task) }

// Check tests the task's domain on values that its programs reach from the
// examples' inputs, from smaller ones and, for a script, from boundary values.
// The error is ctx's.
func (o Options) Check(ctx context.Context, task synth.Task) (*Report, error) {
	limited := ctx
	if o.Timeout > 0 {
		var cancel func()
		limited, cancel = context.WithTimeout(ctx, o.Timeout)
		defer cancel()
	}
	c := newChecker(limited, task)
	defer c.end()
	jobs := c.plan(task.Examples)
	// In turns, so that every operator has been tried whenever the time runs out.
	done, planned := 0, 0
	for _, j := range jobs {
		planned += j.left
	}
	for len(jobs) > 0 && limited.Err() == nil {
		for _, j := range jobs {
			before := j.left
			if j.left--; limited.Err() == nil && !j.step() {
				j.left = 0
			}
			if done += before - j.left; o.Progress != nil {
				o.Progress(done, planned)
			}
		}
		jobs = slices.DeleteFunc(jobs, func(j *job) bool { return j.left == 0 })
	}
	for _, p := range task.Domain.Grammar().Productions {
		if loss := c.losses[p]; loss != nil && loss.Lost > 0 && !c.unsound[p] {
			c.Losses = append(c.Losses, *loss)
		}
	}
	slices.SortStableFunc(c.Losses, func(a, b Loss) int { return cmp.Compare(b.Lost*a.Facts, a.Lost*b.Facts) })
	if inferrer, ok := c.domain.(synth.Inferrer); ok {
		c.Caveat = inferrer.Caveat()
	}
	c.Stopped = limited.Err() != nil
	return &c.Report, ctx.Err()
}

// addBug keeps the smallest bug of each operator, and one at a boundary only if there is no other.
func (r *Report) addBug(bug Bug) {
	i := slices.IndexFunc(r.Bugs, func(b Bug) bool { return b.Operator == bug.Operator })
	if i < 0 {
		r.Bugs = append(r.Bugs, bug)
	} else if cmp.Or(cmp.Compare(bug.Origin/Boundary, r.Bugs[i].Origin/Boundary), bug.size-r.Bugs[i].size) < 0 {
		r.Bugs[i] = bug
	}
}
