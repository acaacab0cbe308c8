package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"syngar/synth/internal/guard"
	"syngar/synth/internal/guided"
)

// screen ends the run if the examples contradict each other or an invariant.
func (r *Run) screen(ctx context.Context) {
	examples := r.Task.Examples
	if i, j := clash(examples); j > 0 {
		r.Status, r.Infeasible = Contradictory, true
		r.Reason = fmt.Sprintf("examples %d and %d give one input two different outputs:\n  %s\n  %s", i+1, j+1, examples[i], examples[j])
		return
	}
	refuter, ok := r.Task.Domain.(Refuter)
	for i := 0; ok && i < len(examples) && ctx.Err() == nil; i++ {
		if reason := refuter.Refute(ctx, examples[i]); reason != "" {
			if len(examples) > 1 {
				reason = fmt.Sprintf("in example %d, %s", i+1, reason)
			}
			r.Status, r.Reason = NoProgram, "no program of any size fits: "+reason
			r.Infeasible = true
			return
		}
	}
}

// clash returns two examples with one input and different outputs, or 0 and 0.
func clash(examples []Example) (int, int) {
	if len(examples) == 1 {
		return 0, 0
	}
	seen := make(map[uint64][]int, len(examples))
	for j, e := range examples {
		h := List(e.In).Hash()
		at := slices.IndexFunc(seen[h], func(i int) bool { return slices.EqualFunc(examples[i].In, e.In, Value.Equal) })
		if at < 0 {
			seen[h] = append(seen[h], j)
		} else if i := seen[h][at]; !examples[i].Out.Equal(e.Out) {
			return i, j
		}
	}
	return 0, 0
}

// giveUp ends the run on an automaton that accepts nothing.
func (r *Run) giveUp(ctx context.Context, it *Iteration, empty *build) error {
	if r.listed != nil {
		r.Status = NoProgram
		return nil
	} else if r.relies() && (!r.Options.Trust || r.reliesOnInference()) {
		return r.confirm(ctx, it)
	}
	_, deepens := r.Task.Domain.(Deepener)
	cut := deepens || empty.WasCut()
	if cut {
		whole := r.newBuild(&guided.Meter{}, empty.columns, nil, smallPlan(unbounded))
		cut = whole.Build(ctx) != nil || whole.rank() != nil
	}
	caveat, err := r.caveat(ctx, it)
	if err != nil {
		return err
	}
	g := r.Task.Domain.Grammar()
	scope, mend := "of any size", ""
	if cut {
		scope, mend = "of up to "+g.Measure(r.Options.Size), fmt.Sprintf("; size=%d searches further", r.Options.Size+1)
	}
	if g.Bounds != "" {
		scope += ", with " + g.Bounds + ","
	}
	what := "the example"
	if n := len(r.Task.Examples); n > 1 {
		numbers := make(List, len(it.Examples))
		for i, e := range slices.Sorted(slices.Values(it.Examples)) {
			numbers[i] = Int(e + 1)
		}
		what = fmt.Sprintf("all %d examples", n)
		if n == 2 {
			what = "both examples"
		} else if len(numbers) > 1 {
			what += fmt.Sprintf(" (the search ran out of programs on examples %s and %s)", joinValues(numbers[:len(numbers)-1]), numbers[len(numbers)-1])
		}
	}
	r.Status, r.Reason = NoProgram, fmt.Sprintf("no program %s fits %s%s%s", scope, what, caveat, mend)
	r.Infeasible = !cut && g.Bounds == "" && caveat == ""
	return nil
}

// stop records why the run stopped early, and returns err unless that is a status.
func (r *Run) stop(err error) error {
	var bug *unsoundError
	switch {
	case err == nil:
	case errors.Is(err, guard.ErrTimeout):
		r.Status = Timeout
		r.Reason += fmt.Sprintf("the search reached its time limit of %s", r.Options.Timeout)
	case errors.Is(err, guided.ErrEffort):
		r.Status = Timeout
		r.Reason += "the search used up the effort that it was given"
	case errors.Is(err, guard.ErrMemory):
		r.Status = OutOfMemory
		r.Reason += fmt.Sprintf("the search reached its memory limit of %d MiB", r.Options.Memory>>20)
	case errors.As(err, &bug):
		r.Status, r.Reason = Unsound, bug.Error()
	default:
		r.Status, r.Reason = Interrupted, "the search was stopped"
		return err
	}
	return nil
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

// verify holds a program that fits the examples to a [Verifier]'s specification.
// It returns a new example that the program gets wrong, or -1.
func (r *Run) verify(ctx context.Context, p *Program) (int, error) {
	verifier, verifies := r.Task.Domain.(Verifier)
	if !verifies {
		return -1, nil
	}
	e := verifier.Verify(ctx, p)
	if e == nil {
		return -1, context.Cause(ctx)
	}
	r.Task.Examples = append(slices.Clip(r.Task.Examples), *e)
	if r.owner != nil {
		r.owner.Task.Examples = r.Task.Examples
	}
	return len(r.Task.Examples) - 1, nil
}
