package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// FocusStates is how many states a view has unless more are asked for.
const FocusStates = 25

// A View is one iteration, ready to be drawn.
type View struct {
	*synth.Iteration
	// Automaton is nil for an engine that keeps none.
	Automaton *synth.Automaton
	// Path is the candidate's run, the root's transition last.
	Path []*synth.Transition
	// Focus has the states to draw, the most telling first. Each comes after the
	// states of its cheapest program.
	Focus []*synth.State
	// Widened says that the user asked for the number of states.
	Widened bool
	// Parents has, for each state in focus that the iteration compared with lacks,
	// the state in which its cheapest program ended there.
	Parents map[*synth.State]*synth.State
	Against int // the iteration compared with, or 0
	// Effect is what the iteration's lesson bought.
	Effect Drop
}

// View returns iteration n, with the given number of states or, for 0, the usual.
func (e *Explorer) View(ctx context.Context, n, states int) (*View, error) {
	v, err := e.Picture(ctx, n, n-1, states)
	if err != nil || v.Automaton == nil {
		return v, err
	}
	to := n + 1
	if v.Counterexample < 0 {
		to = n
	}
	v.Effect, err = e.dropped(ctx, v, to)
	return v, err
}

// Picture is View without the effect, and with states compared to those of another iteration.
func (e *Explorer) Picture(ctx context.Context, n, against, states int) (*View, error) {
	v := &View{Iteration: e.Iterations[n-1], Widened: states > 0, Against: against}
	if e.Options.Engine == synth.Enum {
		return v, nil
	}
	err := e.nameEarlier(ctx, n)
	if err != nil {
		return nil, err
	}
	if v.Automaton, err = e.Automaton(ctx, n, states); err != nil {
		return nil, err
	}
	if v.Candidate != nil {
		v.Path, _ = v.Automaton.Follow(v.Candidate)
	}
	if states == 0 {
		states = FocusStates
	}
	v.Focus = focus(v.Automaton, v.Path, states)
	if against > 0 && e.Options.Engine == synth.Syngar {
		if err = e.findParents(ctx, v); err != nil {
			return nil, err
		}
	}
	for _, s := range v.Automaton.States {
		if slices.Contains(v.Focus, s) {
			e.Number(s, n)
		}
	}
	return v, nil
}

// nameEarlier names the states of a run's first few small automata before those
// of iteration n, so that a short run's names do not depend on what is asked first.
func (e *Explorer) nameEarlier(ctx context.Context, n int) error {
	for e.met < min(n-1, shownAtStart) && e.Iterations[e.met].States <= FocusStates {
		e.met++
		if _, err := e.Picture(ctx, e.met, 0, 0); err != nil {
			return err
		}
	}
	return nil
}

// Tracing returns the picture of iteration n around another program's run than
// the candidate's, or nil if the picture's automaton lacks part of that run.
func (e *Explorer) Tracing(ctx context.Context, n int, p *synth.Program) (*View, error) {
	if n > len(e.Iterations) || e.Options.Engine == synth.Enum {
		return nil, nil
	}
	v, err := e.Picture(ctx, n, 0, 0)
	if err != nil {
		return nil, err
	}
	if v.Path, _ = v.Automaton.Follow(p); v.Path == nil {
		return nil, nil
	}
	v.Focus = focus(v.Automaton, v.Path, FocusStates)
	return v, nil
}

// CheapestInto returns the last transition of a state's cheapest program.
func CheapestInto(s *synth.State) (best *synth.Transition) {
	least := 0
	for _, t := range s.In {
		if cost := ProgramOf(t).Cost(); best == nil || cost < least {
			best, least = t, cost
		}
	}
	return best
}

// ProgramOf returns the cheapest program that ends in a transition.
func ProgramOf(t *synth.Transition) *synth.Program {
	p := &synth.Program{Symbol: t.To.Symbol, Production: t.Production}
	for _, arg := range t.Args {
		p.Args = append(p.Args, arg.Cheapest)
	}
	return p
}

// focus picks about limit states: those of the path, then in turn the
// neighbours of each but its last, then the cheapest.
func focus(a *synth.Automaton, path []*synth.Transition, limit int) (states []*synth.State) {
	taken := map[*synth.State]bool{}
	var take func(s *synth.State)
	take = func(s *synth.State) {
		if taken[s] || s.Symbol.Terminal() {
			return
		}
		taken[s] = true
		for _, arg := range CheapestInto(s).Args {
			take(arg)
		}
		states = append(states, s)
	}
	for _, t := range path {
		take(t.To)
	}
	onPath := slices.Clone(states)
	for i, more := 0, true; more && len(states) < limit; i++ {
		more = false
		for _, s := range onPath {
			if i < len(s.Out) && len(states) < limit {
				if more = true; s != onPath[len(onPath)-1] {
					take(s.Out[i].To)
				}
			}
		}
	}
	for _, s := range a.States {
		if len(states) < limit {
			take(s)
		}
	}
	return states
}

func (e *Explorer) findParents(ctx context.Context, v *View) error {
	var old []*synth.State
	if v.Automaton.Complete {
		before, err := e.Automaton(ctx, v.Against, 0)
		if err != nil {
			return err
		}
		old = before.States
	}
	v.Parents = map[*synth.State]*synth.State{}
	for _, s := range v.Focus {
		reading, err := e.Read(ctx, v.Against, s.Cheapest)
		if err != nil {
			return err
		}
		if !reading.State.Same(s) && !slices.ContainsFunc(old, s.Same) {
			v.Parents[s] = reading.State
		}
	}
	return nil
}
