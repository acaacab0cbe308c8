package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// FewStates is the most states of an automaton that is drawn whole.
const FewStates = 10

// A View is one iteration, ready to be drawn.
type View struct {
	*synth.Iteration
	// Automaton is that of an atlas. It and Map are nil for an engine that keeps none.
	Automaton *synth.Automaton
	Map       *Map
	// Story is the candidate's. Where there is none, it is that of the dearest
	// state at hand, and has only its run.
	Story *Story
	// Path is the story's run, the root's transition last.
	Path []*synth.Transition
	// Focus, if the user asked for a number of states, has those, the most telling
	// first. Each comes after the states of its cheapest program.
	Focus []*synth.State
	// Refinement and Effect are what the iteration's lesson did, if it has one.
	Refinement *Refinement
	Effect     Drop
}

// View returns iteration n, with the given number of states or, for 0, the usual.
func (e *Explorer) View(ctx context.Context, n, states int) (*View, error) {
	e.tidy()
	return e.view(ctx, n, states)
}

func (e *Explorer) view(ctx context.Context, n, states int) (*View, error) {
	v, err := e.proved(ctx, n, states)
	if err != nil || v.Automaton == nil {
		return v, err
	}
	c, err := e.census(ctx, Glance)
	if err != nil {
		return nil, err
	}
	if v.Map, err = e.newMap(ctx, c, n, n-1, Glance); err != nil {
		return nil, err
	}
	to := n
	if v.Counterexample >= 0 {
		to++
		if v.Refinement, err = e.refinement(ctx, v); err != nil {
			return nil, err
		}
	}
	v.Effect, err = e.dropped(ctx, c, v, to)
	return v, err
}

// Proved is View without the map and the lesson.
func (e *Explorer) Proved(ctx context.Context, n, states int) (*View, error) {
	e.tidy()
	return e.proved(ctx, n, states)
}

func (e *Explorer) proved(ctx context.Context, n, states int) (*View, error) {
	v, err := e.picture(ctx, n, states)
	if err == nil && v.Story != nil && v.Candidate != nil {
		e.test(v.Story, v.Counterexample, v.Proof)
	}
	return v, err
}

// Graph is a view with only an automaton, whose states have names, and the
// candidate's path. That is all of a map, or else as for [synth.Run.Automaton].
func (e *Explorer) Graph(ctx context.Context, n, states int, isMap bool) (*View, error) {
	e.tidy()
	v := &View{Iteration: e.Iterations[n-1]}
	var err error
	if isMap {
		var a *Atlas
		if a, err = e.Atlas(ctx, n, Thorough); err == nil {
			v.Automaton = a.Automaton
		}
	} else {
		v.Automaton, err = e.Automaton(ctx, n, states)
	}
	for i := 0; err == nil && i < len(v.Automaton.States); i++ {
		_, err = e.SeekName(ctx, v.Automaton.States[i], n)
	}
	if err == nil && v.Candidate != nil {
		v.Path, _ = v.Automaton.Follow(v.Candidate)
	}
	return v, err
}

// picture is View with only the automaton and the run through it.
func (e *Explorer) picture(ctx context.Context, n, states int) (*View, error) {
	v := &View{Iteration: e.Iterations[n-1]}
	if e.Options.Engine == synth.Enum {
		return v, nil
	}
	a, err := e.Atlas(ctx, n, Glance)
	if err == nil && states > len(a.States) {
		a, err = e.Atlas(ctx, n, Thorough)
	}
	if err != nil {
		return nil, err
	}
	v.Automaton = a.Automaton
	p := v.Candidate
	if p == nil && len(a.States) == 0 {
		return v, nil
	} else if p == nil {
		p = a.States[len(a.States)-1].Cheapest
	}
	if v.Story, err = e.story(ctx, n, p); err != nil {
		return nil, err
	}
	v.Path, _ = a.Follow(p)
	if v.Path != nil {
		for i, step := range v.Story.Root.Operators() {
			step.Transition = v.Path[i]
		}
	}
	if states > 0 {
		v.Focus = focus(v.Automaton, v.Path, states)
	}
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
				more = true
				if s != onPath[len(onPath)-1] {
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
