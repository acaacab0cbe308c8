package guard

import (
	"cmp"
	"context"
	"errors"

	"syngar/synth/internal/guided"
)

// The floor under a poor abstraction. Refinement races a search on exact values,
// which gets the more of the effort the closer it looks to winning. If refinement has
// taken G, and the other is forecast to need F for the same cost, that gets 3G/F for each unit:
//
//	G/F = 1/100    an eighth, the least: the race costs a clear winner little
//	G/F = 1/6      a half
//	G/F = 0.58     it has had F, and ends. Both together took 1.58 F

const (
	// FreeEffort is what refinement may take before the race begins.
	FreeEffort = 100_000
	// FewProofs is how many may teach only single predicates within that, so that a run has few of those to read.
	FewProofs = 12
	// The exact search's share is shareRate times G/F, within these bounds.
	shareRate  = 3
	leastShare = 0.125
	mostShare  = 2
	// backShare is the least for a search that works back. Its units are quicker, and it wins far more often.
	backShare = 16
	// Early lessons pay late, so refinement stays in a race that it is losing for this much effort.
	patience = 1_500_000
	// Exact values take about this part of what building their last round would, since they stop at the answer.
	lastShare = 0.25
)

// ErrStalled ends a construction whose abstraction does not pay.
var ErrStalled = errors.New("the lessons have stopped paying")

// A Race lets a search on exact values go on until it has taken so much effort
// in all. It returns a builder to forecast by, or nil if the search has ended.
type Race func(ctx context.Context, effort int) (*guided.Builder, error)

// Supervise has a meter stop its builders if they lose a race. No accepted program costs less than least says.
func Supervise(m *guided.Meter, least func() int, race Race) { supervise(m, least, race, leastShare) }

// SuperviseBack is Supervise for a race that works back from the output, and so may end long before any forecast says.
func SuperviseBack(m *guided.Meter, least func() int, race Race) {
	supervise(m, least, race, backShare)
}

func supervise(m *guided.Meter, least func() int, race Race, leastShare float64) {
	m.Allowance = FreeEffort
	m.Review = func(ctx context.Context) error {
		spent := float64(m.Reviewed)
		exact, err := race(ctx, int(leastShare*spent))
		if exact != nil {
			below, last := exact.Forecast(max(m.Round, least()))
			share := min(mostShare, shareRate*spent/(1+below+lastShare*last))
			if share == mostShare && spent > patience {
				return ErrStalled
			}
			exact, err = race(ctx, int(share*spent))
		}
		if exact == nil && err == nil {
			return ErrStalled
		}
		m.Allowance = m.Reviewed + m.Reviewed/8
		return err
	}
}

// guidedShare is the most that exact values may take along a guide, of what they would without one.
// A verdict of no program has to be confirmed without it, so a guide that saves less is not worth having.
const guidedShare = 0.6

// SuperviseGuide has a meter stop its builders, which take exact values along a guide, if that saves too little.
func SuperviseGuide(m *guided.Meter, least func() int, race Race) {
	m.Reviewed, m.ReviewsAll, m.Allowance = 0, true, FreeEffort
	m.Review = func(ctx context.Context) error {
		exact, err := race(ctx, int(leastShare*float64(m.Reviewed)))
		if exact == nil {
			return cmp.Or(err, ErrStalled)
		}
		if below, last := exact.Forecast(max(m.Round, least())); float64(m.Reviewed) > guidedShare*(below+last) {
			return ErrStalled
		}
		m.Allowance = m.Reviewed + m.Reviewed/8
		return nil
	}
}
