package explore

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"syngar/synth"
	"syngar/synth/ability"
)

const (
	// misfitTime bounds the look for the examples that spoil a task.
	misfitTime = 10 * time.Second
	// The look starts with a program for each of a few short stretches of examples.
	stretches, stretchLength = 6, 3
	maxMisfits               = 3
)

// Advise adds to the reason of a run that has just ended what its domain seems
// to lack and, unless all is well, which examples do not fit with the others.
// It also fills in the [Review].
func (e *Explorer) Advise(ctx context.Context) error {
	if err := e.review(ctx); err != nil {
		return err
	}
	adviser, ok := e.Task.Domain.(ability.Adviser)
	if !ok || !slices.Contains([]synth.Status{synth.Solved, synth.NoProgram, synth.Timeout, synth.OutOfMemory}, e.Status) {
		return nil
	}
	lacks := adviser.Advise(e.Program)
	lines := []string{e.Reason, lacks}
	// An answer that its domain warns of may have been bent to fit a slip.
	if (e.Program == nil || lacks != "") && len(e.Task.Examples) >= 3 {
		limited, cancel := context.WithTimeout(ctx, min(misfitTime, e.Options.Timeout))
		defer cancel()
		if fit := e.bestFit(limited, adviser); fit.program != nil && (e.Program == nil || fit.program.Cost() < e.Program.Cost()) {
			lines = append(lines, fit.describe(e.Task.Examples))
		}
	}
	e.Reason = strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), ".\n")
	return ctx.Err()
}

// A fit is a program and the examples that it gets wrong.
type fit struct {
	program *synth.Program
	wrong   []int
}

// bestFit returns the cheapest program found among those that get the fewest
// examples wrong, if it gets at least two in three right.
func (e *Explorer) bestFit(ctx context.Context, adviser ability.Adviser) (best fit) {
	all := e.Task.Examples
	try := func(examples []synth.Example) {
		task, err := adviser.Retask(examples)
		if err != nil || ctx.Err() != nil {
			return
		}
		trace, err := synth.Learn(ctx, task, synth.Options{Size: e.Options.Size, Memory: e.Options.Memory})
		if err != nil || trace.Program == nil {
			return
		}
		f := fit{program: trace.Program}
		for i := 0; i < len(all) && len(f.wrong) <= maxMisfits; i++ {
			if got, err := f.program.Eval(all[i].In...); err != nil || !got.Equal(all[i].Out) {
				f.wrong = append(f.wrong, i)
			}
		}
		if n := len(f.wrong); n > 0 && n <= min(maxMisfits, len(all)/3) &&
			(best.program == nil || n < len(best.wrong) || n == len(best.wrong) && f.program.Cost() < best.program.Cost()) {
			best = f
		}
	}
	for i := 0; i < stretches && (i+1)*stretchLength <= len(all) && len(all) > stretchLength+1; i++ {
		if try(all[i*stretchLength:][:stretchLength]); len(best.wrong) == 1 {
			return best
		}
	}
	// An example that the search never took in can still have cost it a constant.
	suspects := append([]int{0, 1, 2, 3}, best.wrong...)
	if n := len(e.Iterations); n > 0 {
		suspects = append(suspects, e.Iterations[n-1].Examples...)
	}
	slices.Sort(suspects)
	for _, i := range slices.Compact(suspects) {
		if i < len(all) {
			try(slices.Concat(all[:i], all[i+1:]))
		}
	}
	return best
}

func (f fit) describe(examples []synth.Example) string {
	var b strings.Builder
	for _, i := range f.wrong {
		fmt.Fprintf(&b, "Example %d does not fit with the others: %.200s", i+1, examples[i])
		if got, err := f.program.Eval(examples[i].In...); err == nil {
			fmt.Fprintf(&b, ", where their program gives %.200s", got)
		}
		b.WriteString(".\n")
	}
	fmt.Fprintf(&b, "Their program is %.600s.\nMend a slip, or add another example of the same case.", f.program)
	if f.wrong[0] == 0 {
		b.WriteString(` If example 1 is the header of a table, read that with the option "header".`)
	}
	return b.String()
}
