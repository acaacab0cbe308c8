package search

import (
	"cmp"
	"context"
	"slices"
	"time"

	"syngar/synth"
	"syngar/synth/ability"
)

const (
	// misfitBudget is that of each try without some examples, and misfitCuts is how many may use it up.
	misfitBudget = 2 * time.Second
	misfitCuts   = 3
	// The first tries are on a few short stretches of examples.
	stretches     = 6
	stretchLength = 3
	// mostMisfits is the most examples that are blamed.
	mostMisfits = 3
)

// A Misfit is a program that fits most of the examples, with those that it gets wrong.
type Misfit struct {
	Program *synth.Program
	Wrong   []int
}

// beats reports whether it gets fewer examples wrong than another, or as many at less cost.
func (m *Misfit) beats(other *Misfit) bool {
	return other == nil || cmp.Or(cmp.Compare(len(m.Wrong), len(other.Wrong)), cmp.Compare(m.Program.Cost(), other.Program.Cost())) < 0
}

// outweighs reports whether a misfit's program has the standing to blame examples:
// it is right on twice as many different outputs as it is wrong on. One that
// gives the same for every input has none.
func (s *Search) outweighs(m *Misfit) bool {
	var right []synth.Value
	for i, e := range s.Task.Examples {
		if !slices.Contains(m.Wrong, i) && len(right) < 2*mostMisfits && !slices.ContainsFunc(right, e.Out.Equal) {
			right = append(right, e.Out)
		}
	}
	return len(right) >= 2*len(m.Wrong)
}

// findMisfit looks for the examples that spoil a task. An answer that its domain
// warns of may have been bent to fit one, so there it looks for a cheaper program.
func (s *Search) findMisfit(ctx context.Context, adviser ability.Adviser) *Misfit {
	if s.Program != nil && s.Advice == "" || len(s.Task.Examples) < 3 {
		return nil
	}
	best := s.bestFit(ctx, adviser)
	if best != nil && s.Program != nil && best.Program.Cost() >= s.Program.Cost() {
		return nil
	}
	return best
}

// bestFit returns the best program found that gets at least two in three examples right, but not all.
func (s *Search) bestFit(ctx context.Context, adviser ability.Adviser) (best *Misfit) {
	all, cuts := s.Task.Examples, 0
	try := func(examples []synth.Example) {
		task, err := adviser.Retask(examples)
		if err != nil || cuts == misfitCuts {
			return
		}
		found, cut := s.ask(ctx, question{task: task, size: s.Options.Size, budget: min(misfitBudget, s.Options.Timeout/misfitCuts)})
		if cut {
			cuts++
		}
		if found == nil {
			return
		}
		m := &Misfit{found.Program, s.Wrong(found.Program, mostMisfits+1)}
		if n := len(m.Wrong); n > 0 && n <= min(mostMisfits, len(all)/3) && s.outweighs(m) && m.beats(best) {
			best = m
		}
	}
	for i := 0; i < stretches && (i+1)*stretchLength <= len(all) && len(all) > stretchLength+1; i++ {
		try(all[i*stretchLength:][:stretchLength])
		if best != nil && len(best.Wrong) == 1 {
			return best
		}
	}
	// An example that the search never took in can still have cost it a constant.
	suspects := []int{0, 1, 2, 3}
	if best != nil {
		suspects = append(suspects, best.Wrong...)
	}
	if n := len(s.Iterations); n > 0 {
		suspects = append(suspects, s.Iterations[n-1].Examples...)
	}
	slices.Sort(suspects)
	for _, i := range slices.Compact(suspects) {
		if i < len(all) {
			try(slices.Concat(all[:i], all[i+1:]))
		}
	}
	return best
}
