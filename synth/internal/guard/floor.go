package guard

import (
	"context"
	"errors"
	"math"
	"slices"

	"syngar/synth/internal/guided"
)

// The floor under a poor abstraction. Refinement is worth its while as long as
// it has taken less effort than a search on exact values would to reach the same
// cost. Once it has taken more, the run stops learning facts one at a time and
// tracks exact values.

const (
	// freeEffort is what refinement may take before it has to pay.
	freeEffort = 150_000
	// SingleEffort is charged for a proof that teaches only single predicates, so
	// that a run has no more than about a dozen of those to read.
	SingleEffort = freeEffort / 12
	// A trial on exact values takes this part of the effort so far.
	trialShare = 6
	// Refinement must take at most this part of the effort on exact values. They
	// stop at the first answer in a round, where a guide needs all of it.
	payingShare = 0.5
)

// ErrStalled ends a construction whose abstraction does not pay.
var ErrStalled = errors.New("the lessons have stopped paying")

// Supervise has a meter stop its builders if they do not pay. No accepted program
// costs less than least says, and exact makes a builder on exact values.
func Supervise(m *guided.Meter, least func() int, exact func(*guided.Meter) *guided.Builder) {
	var trial growth
	m.Allowance = freeEffort
	m.Review = func(ctx context.Context) (err error) {
		if m.Effort > 4*trialShare*trial.budget {
			trial, err = try(ctx, exact, m.Effort/trialShare)
		}
		if err == nil && float64(m.Effort) > payingShare*trial.effortFor(max(m.Round, least())) {
			return ErrStalled
		}
		m.Allowance = m.Effort + m.Effort/4
		return err
	}
}

// A growth is the effort that a search on exact values took to finish each round.
type growth struct {
	budget        int
	costs, effort []float64
	exhausted     bool // there is no later round
}

// try searches on exact values, for so much effort.
func try(ctx context.Context, exact func(*guided.Meter) *guided.Builder, budget int) (growth, error) {
	g, m := growth{budget: budget}, &guided.Meter{Allowance: budget}
	m.Review = func(context.Context) error { return guided.ErrEffort }
	err := exact(m).BuildRounds(ctx, func(cost int) {
		g.costs = append(g.costs, float64(cost))
		g.effort = append(g.effort, float64(m.Effort+1))
	})
	g.exhausted = err == nil
	if errors.Is(err, guided.ErrEffort) {
		return g, nil
	}
	return g, err
}

// effortFor returns the effort up to a cost. Past the last round that was
// finished, it goes on at the rate of the last fourfold rise.
func (g growth) effortFor(cost int) float64 {
	last := len(g.costs) - 1
	if at, _ := slices.BinarySearch(g.costs, float64(cost+1)); at <= last || g.exhausted {
		return g.effort[max(0, at-1)]
	}
	from := last
	for from >= 0 && g.effort[from] > g.effort[last]/4 {
		from--
	}
	if from < 0 || g.effort[from] == 1 {
		return math.Inf(1) // even the first operators are too much
	}
	rate := math.Pow(g.effort[last]/g.effort[from], 1/(g.costs[last]-g.costs[from]))
	return g.effort[last] * math.Pow(rate, float64(cost)-g.costs[last])
}
