package explore

import (
	"context"
	"math/big"
	"slices"

	"syngar/synth"
)

// A Flow is how the programs that an earlier iteration accepted divide among the
// states of a later one. The first iteration divides all that it has a state for, or
// only those that it accepts if the others are too costly to count.
// The counts are nil if they are too costly.
type Flow struct {
	*synth.Iteration
	// From is the earlier iteration, or 0.
	From int
	// Total counts the programs that come in, and Accepted all that the iteration accepts.
	Total, Accepted *big.Int
	// Shares are the final states and then the others, each by falling count.
	Shares []Share
	// Stateless counts those that reach no state now: they fail, meet a dead
	// end, or use a constant that the look-ahead no longer offers.
	Stateless *big.Int
	// Returning counts the accepted programs that did not come in. A widening can
	// drop examples, and a new example can bring in constants.
	Returning *big.Int
}

// A Share is a state with the number of the programs coming in that end there.
type Share struct {
	*synth.State
	Programs *big.Int
}

// flow divides what one tally accepts among the states of the next. The first may be nil.
func (e *Explorer) flow(ctx context.Context, before, now *tally) (Flow, error) {
	f := Flow{Iteration: e.Iterations[now.number-1], Accepted: now.accepted}
	if before != nil {
		f.From = before.number
	}
	if now.Automaton == nil || before != nil && before.Automaton == nil {
		return f, nil
	}
	// The programs of each counted state end in the one beside it.
	var counted, ends []*synth.State
	if before == nil {
		var err error
		if counted, err = e.firstStates(ctx, now); err != nil {
			return f, err
		}
		ends = counted
	} else {
		pairs, whole := productOf(ctx, newTransitionMap(towardsFinals(before.Automaton)), now.Automaton)
		if !whole {
			return f, ctx.Err()
		}
		for _, p := range pairs {
			if p.old.Final {
				counted, ends = append(counted, p.State), append(ends, p.now)
			}
		}
	}
	counts, err := synth.Counts(ctx, now.size, counted...)
	if err != nil {
		return f, err
	}
	f.Shares = shares(ends, counts)
	f.Total, f.Stateless, f.Returning = new(big.Int), new(big.Int), new(big.Int).Set(f.Accepted)
	for _, share := range f.Shares {
		f.Total.Add(f.Total, share.Programs)
		if share.Final {
			f.Returning.Sub(f.Returning, share.Programs)
		}
	}
	if before != nil {
		f.Stateless.Sub(before.accepted, f.Total)
		f.Total = before.accepted
	}
	return f, nil
}

// firstStates returns the start symbol's states, among which a first flow divides its programs.
// Where constants are offered on demand, a tally has only what accepted programs need.
func (e *Explorer) firstStates(ctx context.Context, t *tally) ([]*synth.State, error) {
	if _, chooses := e.Task.Domain.(synth.Chooser); chooses {
		a, err := e.Atlas(ctx, t.number, Glance)
		if err != nil || !a.Complete || a.Size > 0 && a.Size < t.size {
			return finals(t.Automaton), err
		}
		return slices.DeleteFunc(slices.Clone(a.States), func(s *synth.State) bool { return s.Dead || s.Symbol != e.Grammar().Start }), nil
	}
	return slices.DeleteFunc(slices.Clone(t.States), func(s *synth.State) bool { return s.Symbol != e.Grammar().Start }), nil
}

// towardsFinals returns the transitions that an accepted program may take.
func towardsFinals(a *synth.Automaton) []*synth.Transition {
	useful := Useful(a)
	return slices.DeleteFunc(slices.Clone(a.Transitions), func(t *synth.Transition) bool { return !useful[t.To] })
}

// shares adds up counts by their states.
func shares(states []*synth.State, counts []*big.Int) (list []Share) {
	sums := map[*synth.State]*big.Int{}
	for i, s := range states {
		if counts[i].Sign() == 0 {
			continue
		}
		if sums[s] == nil {
			sums[s] = new(big.Int)
			list = append(list, Share{bare(s), sums[s]})
		}
		sums[s].Add(sums[s], counts[i])
	}
	slices.SortStableFunc(list, func(a, b Share) int {
		switch {
		case a.Final == b.Final:
			return b.Programs.Cmp(a.Programs)
		case a.Final:
			return -1
		}
		return 1
	})
	return list
}
