package explore

import (
	"context"
	"math"
)

// Step is the run's. If that drops a transformer and begins again, the states lose their names.
// Stepping passes over the paper's language if an invariant rules that out.
func (e *Explorer) Step(ctx context.Context, iterations int) error {
	if iterations < math.MaxInt32 {
		if err := e.Settle(ctx); err != nil {
			return err
		}
	}
	dropped := len(e.Dropped)
	err := e.Run.Step(ctx, iterations)
	if e.warnOfAccident(); len(e.Dropped) > dropped {
		fresh := New(e.Run, e.Domain)
		e.named, e.met, e.byText, e.tallies, e.size = nil, 0, fresh.byText, fresh.tallies, fresh.size
	}
	return err
}

// Finish steps until there is a verdict or a limit is reached.
func (e *Explorer) Finish(ctx context.Context) error { return e.Step(ctx, math.MaxInt32) }
