package explore

import (
	"context"
	"math/big"

	"syngar/synth"
)

type tallyKey struct{ iteration, known, size int }

// A tally is an iteration's accepted programs up to some size. It is empty if
// they are too costly to count.
type tally struct {
	count    *big.Int
	cheapest []*synth.Program
}

// cheapestKept is how many of the cheapest accepted programs are searched for
// ones that a lesson rules out.
const cheapestKept = 48

func (e *Explorer) tally(ctx context.Context, n, size int) (tally, error) {
	key := tallyKey{n, len(e.Lessons), size}
	if n <= len(e.Iterations) {
		key.known = e.Iterations[n-1].Known
	}
	t, ok := e.tallies[key]
	if ok {
		return t, nil
	}
	a, err := e.Bounded(ctx, n, size)
	if err == nil && a != nil {
		t.cheapest = cheapestAccepted(a)
		t.count, err = a.Count(ctx, size)
	}
	if err != nil {
		return tally{}, err
	}
	if len(e.tallies) > 200 {
		clear(e.tallies)
	}
	e.tallies[key] = t
	return t, nil
}

func cheapestAccepted(a *synth.Automaton) (programs []*synth.Program) {
	var finals []*synth.State
	for _, s := range a.States {
		if s.Final {
			finals = append(finals, s)
		}
	}
	for p := range synth.Programs(finals...) {
		if programs = append(programs, p); len(programs) == cheapestKept {
			break
		}
	}
	return programs
}

// CountSize returns the size up to which accepted programs are counted: that of
// the last candidate and at least 2, or less if that is too costly, or 0.
func (e *Explorer) CountSize(ctx context.Context) (int, error) {
	target := 2
	for _, it := range e.Iterations {
		if it.Candidate != nil {
			target = max(target, it.Candidate.Size())
		}
	}
	if e.Options.Size > 0 {
		target = min(target, e.Options.Size)
	}
	if e.size.of == target || e.Options.Engine == synth.Enum {
		return e.size.is, nil
	}
	size := 0
	for size < target {
		t, err := e.tally(ctx, len(e.Iterations), size+1)
		if err != nil {
			return 0, err
		} else if t.count == nil {
			break
		}
		size++
	}
	e.size.of, e.size.is = target, size
	return size, nil
}

// Accepted returns how many programs of up to CountSize iteration n accepts,
// or nil if that is too costly to count.
func (e *Explorer) Accepted(ctx context.Context, n int) (*big.Int, error) {
	size, err := e.CountSize(ctx)
	if err != nil || size == 0 {
		return nil, err
	}
	t, err := e.tally(ctx, n, size)
	return t.count, err
}

// A Drop is how the language shrinks from one iteration to a later one.
type Drop struct {
	// Before and After count the accepted programs of up to Size. Either may be nil.
	Size          int
	Before, After *big.Int
	// Programs are the cheapest few that were dropped, and More says that there are others.
	Programs []*synth.Program
	More     bool
}

func (e *Explorer) dropped(ctx context.Context, v *View, to int) (d Drop, err error) {
	if d.Size, err = e.CountSize(ctx); err != nil {
		return d, err
	}
	var before tally
	if d.Size > 0 {
		if before, err = e.tally(ctx, v.Number, d.Size); err != nil {
			return d, err
		}
	}
	if d.Before = before.count; to == v.Number || v.Candidate == nil {
		return d, nil
	}
	if d.After, err = e.Accepted(ctx, to); err != nil {
		return d, err
	}
	accepted := before.cheapest
	if e.Options.Engine != synth.Syngar {
		accepted = nil
	} else if v.Automaton.Complete || before.count == nil || d.Size < v.Candidate.Size() {
		accepted = cheapestAccepted(v.Automaton)
	}
	d.Programs = []*synth.Program{v.Candidate}
	for _, p := range accepted {
		reading, err := e.Read(ctx, to, p)
		if err != nil {
			return d, err
		}
		if !reading.Accepted && p.String() != v.Candidate.String() {
			if d.More = len(d.Programs) == 4; d.More {
				break
			}
			d.Programs = append(d.Programs, p)
		}
	}
	return d, nil
}
