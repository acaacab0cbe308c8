package explore

import (
	"context"
	"math/big"
	"slices"
	"time"

	"syngar/synth"
)

const (
	// timelineRows is the most iterations that a timeline lists.
	timelineRows = 40
	// FlowRows is the most iterations in the picture of a run.
	FlowRows = 12
	// CellViews is how many iterations a cell draws unless it is asked for the run.
	CellViews = 8
)

// A Summary is a run from some iteration on.
type Summary struct {
	// Rows has every iteration of a short run, and a sample of a long one.
	Rows []Row
	// Flows are of iterations that have a view, each from the one before it in the list.
	Flows []Flow
	Views []*View
	// CountSize is the size up to which rows and flows count programs, or 0.
	// Short says that a candidate is larger.
	CountSize int
	Short     bool
	Depth     Depth
}

// A Row is an iteration with the number of programs that it accepts, if known.
type Row struct {
	*synth.Iteration
	Accepted *big.Int
}

// A Scope says what a summary is to have.
type Scope struct {
	// From is the first iteration, and Views how many are drawn.
	From, Views int
	// States is as for [Explorer.View].
	States int
	Depth  Depth
}

// Summary returns the run's iterations within a scope.
func (e *Explorer) Summary(ctx context.Context, scope Scope) (*Summary, error) {
	s := &Summary{Depth: scope.Depth}
	if len(e.Iterations) == 0 {
		return s, nil
	}
	e.tidy()
	c, err := e.census(ctx, scope.Depth)
	if err != nil {
		return nil, err
	}
	s.CountSize, s.Short = c.size, c.size < c.target
	iterations := e.Iterations[scope.From-1:]
	flows := sample(len(iterations), min(scope.Views, FlowRows))
	views, rows := sample(len(iterations), scope.Views), sample(len(iterations), timelineRows)
	var before *tally
	if scope.From > 1 {
		if before, err = e.tally(ctx, c, scope.From-1); err != nil {
			return nil, err
		}
	}
	for i, it := range iterations {
		if views[i] || flows[i] {
			v, err := e.view(ctx, it.Number, scope.States)
			if err != nil {
				return nil, err
			}
			s.Views = append(s.Views, v)
		}
		if !rows[i] && !flows[i] {
			continue
		}
		now, err := e.tally(ctx, c, it.Number)
		if err != nil {
			return nil, err
		}
		s.Rows = append(s.Rows, Row{it, now.accepted})
		if flows[i] {
			f, err := e.flow(ctx, before, now)
			if err != nil {
				return nil, err
			}
			s.Flows, before = append(s.Flows, f), now
		}
	}
	return s, nil
}

// sample picks up to so many of a number of iterations: half of them from the
// start, the last two, and the rest evenly from between.
func sample(count, most int) []bool {
	picked := make([]bool, count)
	first := most / 2
	for i := range picked {
		picked[i] = count <= most || i < first || i >= count-2
	}
	between := most - first - 2
	for k := 1; k <= between && count > most; k++ {
		picked[first-1+k*(count-1-first)/(between+1)] = true
	}
	return picked
}

// Totals adds up a trace's iterations.
type Totals struct {
	// States and Transitions are those of the last automaton. Built counts the
	// transitions of all.
	States, Transitions, Built int
	Effort                     int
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
		sum.Effort += it.Effort
		if it.Candidate != nil {
			sum.Tested++
		}
	}
	if t.Options.Engine == synth.Enum {
		sum.Tested = sum.Built
	}
	return sum
}

// A Widening is a point at which the engine gave up learning facts one at a time,
// with what the proofs before it found lacking.
type Widening struct {
	// After is the number of iterations that came before, and Symbols became exact.
	After   int
	Symbols []*synth.Symbol
	// Operators needed an argument's exact value, since their transformers lose facts.
	Operators []string
	// Unseparated had values that no fact told from the wanted one.
	Unseparated []*synth.Symbol
}

// Widenings returns those of a trace, in order.
func Widenings(t *synth.Trace) (list []Widening) {
	for _, l := range t.Lessons {
		if !l.Widened {
			continue
		}
		if len(list) == 0 || list[len(list)-1].After != l.After {
			list = append(list, Widening{After: l.After})
			for _, it := range t.Iterations[:l.After] {
				if it.Proof != nil {
					list[len(list)-1].blame(t.Task.Domain, nil, it.Proof)
				}
			}
		}
		w := &list[len(list)-1]
		w.Symbols = append(w.Symbols, l.Symbol)
	}
	return list
}

// blame finds where a proof first needs an exact value on its way down.
func (w *Widening) blame(d synth.Domain, parent, n *synth.Proof) {
	v, exact := n.Added.Exact()
	if _, truth := v.(synth.Bool); !exact || truth {
		for _, arg := range n.Args {
			w.blame(d, n, arg)
		}
	} else if s := n.Program.Symbol; parent == nil || len(d.Facts(s, v)) == 0 {
		w.Unseparated = Including(w.Unseparated, s)
	} else {
		w.Operators = Including(w.Operators, parent.Program.Production.Name)
	}
}

// Including returns a list that has an item, at its end if it did not have it.
func Including[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
