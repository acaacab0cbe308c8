package synth

import (
	"context"
	"errors"
	"slices"
)

// An Approximator has outputs that are written less exactly than programs give
// them, as a mean is. A program that is only near them gives way to one that fits
// strictly. Facts are still held to the output itself, so transformers should
// derive none about the parts of a result that may be inexact. An exact value
// would imply such facts, so a run never learns just one: it takes its family.
type Approximator interface {
	// Near reports whether got may stand for the output want, which it does not
	// equal. If strict, it allows only what no program should be passed over for,
	// such as the last bits of a sum.
	Near(got, want Value, strict bool) bool
	// Vouched returns the size past which a program may fit the outputs by accident.
	// No such program is preferred to a smaller one that is near.
	Vouched() int
}

// gives reports whether a value counts as an example's output.
func gives(d Domain, v Value, e Example, strict bool) bool {
	if v.Equal(e.Out) {
		return true
	}
	approximator, ok := d.(Approximator)
	return ok && approximator.Near(v, e.Out, strict)
}

// mayGive reports whether an abstract value may be an example's output.
func mayGive(d Domain, f Formula, e Example, strict bool) bool {
	if len(f) == 1 && f[0].Form == equality {
		return gives(d, f[0].Arg, e, strict)
	}
	return f.Holds(e.Out)
}

// Excluding returns the first conjunct of f that rules out an example's output,
// or nil if f may give it.
func (r *Run) Excluding(f Formula, example int) Formula {
	e := r.Task.Examples[example]
	for i := range f {
		if !mayGive(r.Task.Domain, f[i:i+1], e, r.strict) {
			return f[i : i+1]
		}
	}
	return nil
}

// fits runs a program plainly on an example, with no automaton and no abstraction.
func (r *Run) fits(p *Program, e Example, strict bool) bool {
	got, err := p.Eval(e.In...)
	return err == nil && gives(r.Task.Domain, got, e, strict)
}

// errLoose ends an iteration whose candidate is only near, where another program fits strictly.
var errLoose = errors.New("a program fits more strictly than the candidate")

// outdone reports whether a program is only near the outputs, and another fits them strictly.
func (r *Run) outdone(ctx context.Context, p *Program) bool {
	approximator, approximates := r.Task.Domain.(Approximator)
	isLoose := func(e Example) bool { return !r.fits(p, e, true) }
	if !approximates || r.strict || !slices.ContainsFunc(r.Task.Examples, isLoose) {
		return false
	}
	options := r.Options
	options.Engine = Enum
	options.Size = min(r.size(), max(p.Size(), approximator.Vouched()))
	options.Progress = nil
	exact, err := NewRun(r.Task, options)
	if err != nil {
		return false
	}
	exact.strict = true
	return exact.Finish(ctx) == nil && exact.Status == Solved
}

// Wrong runs a program plainly on the examples, and returns the first few that it does not fit.
func (r *Run) Wrong(p *Program, most int) (examples []int) {
	for i := 0; i < len(r.Task.Examples) && len(examples) < most; i++ {
		if !r.fits(p, r.Task.Examples[i], r.strict) {
			examples = append(examples, i)
		}
	}
	return examples
}

// findCounterexample returns the first example that p gets wrong, or -1.
func (r *Run) findCounterexample(ctx context.Context, p *Program) (int, error) {
	for i, e := range r.Task.Examples {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if !r.fits(p, e, r.strict) {
			return i, r.orScriptError(nil)
		}
	}
	return -1, r.orScriptError(nil)
}
