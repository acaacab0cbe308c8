package explore

import (
	"context"
	"math/big"
	"time"

	"syngar/synth"
)

const (
	// timelineRows is the most iterations that a summary counts programs for.
	timelineRows = 40
	// completedStates is the most states of an automaton that the engine completes.
	completedStates = 100
	// shownAtStart and shownAtEnd are how many of a long run's iterations are drawn.
	shownAtStart, shownAtEnd = 6, 2
)

// A Summary is a run at a glance.
type Summary struct {
	// Rows has every iteration of a short run, and an even sample of a long one.
	Rows []Row
	// CountSize is the size up to which the rows count programs, or 0.
	CountSize int
	Views     []*View
}

// A Row is an iteration with the number of programs that it accepts, if known.
type Row struct {
	*synth.Iteration
	Accepted *big.Int
	Extent
}

// Summary returns the run's iterations from the given one on. If views is not
// 0, it draws that many from the start, in place of the usual.
func (e *Explorer) Summary(ctx context.Context, from, views, states int) (*Summary, error) {
	s := &Summary{}
	if len(e.Iterations) == 0 {
		return s, nil
	}
	var err error
	if s.CountSize, err = e.CountSize(ctx); err != nil {
		return nil, err
	}
	if views == 0 {
		views = shownAtStart
	}
	iterations := e.Iterations[from-1:]
	stride := (len(iterations) + timelineRows - 1) / timelineRows
	for i, it := range iterations {
		shown := i < views || i >= len(iterations)-shownAtEnd
		if shown {
			v, err := e.View(ctx, it.Number, states)
			if err != nil {
				return nil, err
			}
			s.Views = append(s.Views, v)
		}
		if shown || (i+1)%stride == 0 {
			row := Row{Iteration: it}
			if row.Accepted, err = e.Accepted(ctx, it.Number); err != nil {
				return nil, err
			}
			if row.Extent, err = e.extent(ctx, it, s.Views); err != nil {
				return nil, err
			}
			s.Rows = append(s.Rows, row)
		}
	}
	return s, nil
}

// An Extent is the size of an automaton as its picture gives it: of the whole,
// or else of the part that the search built.
type Extent struct {
	AllStates, AllTransitions int
	Complete                  bool
}

// ExtentOf returns an automaton's extent.
func ExtentOf(a *synth.Automaton) Extent {
	return Extent{len(a.States) + a.OmittedStates, len(a.Transitions) + a.OmittedTransitions, a.Complete}
}

// extent returns that of an iteration, which may be the last of the views.
func (e *Explorer) extent(ctx context.Context, it *synth.Iteration, views []*View) (Extent, error) {
	if last := views[len(views)-1]; last.Iteration == it && last.Automaton != nil {
		return ExtentOf(last.Automaton), nil
	}
	if it.States > completedStates || e.Options.Engine == synth.Enum {
		return Extent{it.States, it.Transitions, false}, nil
	}
	a, err := e.Automaton(ctx, it.Number, 0)
	if err != nil {
		return Extent{}, err
	}
	return ExtentOf(a), nil
}

// Totals adds up a trace's iterations.
type Totals struct {
	// States and Transitions are those of the last automaton. Built counts the
	// transitions of all.
	States, Transitions, Built int
	// Tested counts the programs that were run on concrete values.
	Tested                     int
	Building, Ranking, Proving time.Duration
}

// Total returns a trace's totals.
func Total(t *synth.Trace) (sum Totals) {
	for _, it := range t.Iterations {
		sum.States, sum.Transitions, sum.Built = it.States, it.Transitions, sum.Built+it.Built
		sum.Building, sum.Ranking = sum.Building+it.Building, sum.Ranking+it.Ranking
		sum.Proving += it.Proving
		if it.Candidate != nil {
			sum.Tested++
		}
	}
	if t.Options.Engine == synth.Enum {
		sum.Tested = sum.Built
	}
	return sum
}
