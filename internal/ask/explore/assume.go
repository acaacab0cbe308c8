package explore

import (
	"context"

	"syngar/internal/syntax/notation"
	"syngar/synth"
)

// An Assumption is what came of refining by hand.
type Assumption struct {
	// Added are the predicates that were new, and Known the others.
	Added, Known []notation.Claim
	// Before and After are the next candidate without them and with them. Either
	// is nil if no program is accepted within the run's limits.
	Before, After *synth.Program
	// Run is Before's run through the refined automaton.
	Run *synth.Reading
}

// Try adds predicates to the abstraction and sees what that does to the next
// candidate. Its result says what was added even if there is an error.
func (e *Explorer) Try(ctx context.Context, claims []notation.Claim) (a *Assumption, err error) {
	a = &Assumption{}
	if a.Before, err = e.Peek(ctx); err != nil {
		return a, err
	}
	for _, claim := range claims {
		if e.Assume(claim.Symbol, claim.Predicate) {
			a.Added = append(a.Added, claim)
		} else {
			a.Known = append(a.Known, claim)
		}
	}
	if a.Before == nil {
		return a, nil
	}
	if a.Run, err = e.Read(ctx, len(e.Iterations)+1, a.Before); err == nil && !a.Run.Accepted {
		a.After, err = e.Peek(ctx)
	}
	return a, err
}
