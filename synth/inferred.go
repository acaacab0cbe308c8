package synth

import (
	"context"
	"errors"
)

// An Inferrer is a [Script] that may have transformers which were found by
// testing, and so may be wrong. The engine holds three things against that. A
// candidate is run on every example. "No program" is confirmed on exact values.
// An answer is marked [Trace.Unproved] unless exact values show that none is cheaper.
type Inferrer interface {
	Script
	// Fork returns the domain for one run, with the same grammar and nothing dropped.
	Fork() Domain
	// Relied reports whether an inferred transformer has derived anything since
	// the last was dropped.
	Relied() bool
	// Drop gives up the inferred transformers of p that derive from args what is
	// false of got, and describes them. For no production it gives up all.
	Drop(p *Production, args []Formula, got Value) []string
	// Caveat returns what a verdict of no program leaves out, or "".
	Caveat() string
}

// A Retraction is inferred transformers that a run contradicted.
type Retraction struct {
	Transformers []string
	// Evidence is the contradiction, such as "shr(4) is 2".
	Evidence string
}

// retract drops the inferred transformers that are to blame for an error, and
// reports whether there were any. Every automaton so far may then have lost
// programs, so the run has to begin again, and its trace is that of the
// transformers that remain.
func (r *Run) retract(err error) bool {
	inferrer, infers := r.Task.Domain.(Inferrer)
	bug, unsound := errors.AsType[*unsoundError](err)
	if !infers || !unsound || bug.deadEnd {
		return false
	}
	dropped := inferrer.Drop(bug.production, bug.args, bug.got)
	if dropped == nil {
		return false
	}
	r.Dropped = append(r.Dropped, Retraction{dropped, bug.evidence})
	return true
}

// secondLook is the work that a search on exact values may take to test a result.
const secondLook = 10_000

// vouch looks on exact values for a program that is cheaper than the answer, if
// an inferred transformer could have hidden one. The error is for one that did.
func (r *Run) vouch(ctx context.Context, it *Iteration) error {
	if inferrer, ok := r.Task.Domain.(Inferrer); !ok || r.abs.concrete || !inferrer.Relied() {
		return nil
	}
	r.Unproved = true
	b, err := build(ctx, r.exactColumns(it.Examples), plan{limit: r.Program.Cost() - 1, size: r.size(), searching: true, maxWork: secondLook})
	if lost := b.rank(); lost != nil && (err == nil || errors.Is(err, errBudget)) {
		return r.blame(lost, it)
	}
	r.Unproved = err != nil
	return nil
}
