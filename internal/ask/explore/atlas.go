package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// A Depth says how much work a view may take. Work is counted and not timed, so
// a view at one depth is the same on every machine.
type Depth int

const (
	// Glance is for the views that come unasked, several to a cell.
	Glance Depth = iota
	// Thorough is for one that a statement asks for.
	Thorough
)

// MapStates is the most states that a map draws one by one.
const MapStates = 2000

// A budget is the most states and work for one way to build an automaton.
type budget struct{ states, work int }

var budgets = [...]budget{Glance: {100, 30_000}, Thorough: {6000, 80_000}}

// An Atlas is all of an iteration's automaton that its views have. It joins the
// run of the candidate before, the cheapest states, and what the search built.
// An atlas is the same whatever has been looked at, so it is what names states.
type Atlas struct {
	*synth.Automaton
	Number int
	// Searched has the states that the search is known to have built, and
	// Unsearched says that it built no others.
	Searched   map[*synth.State]bool
	Unsearched bool

	of          atlasOf
	chooses     bool // the domain offers constants on demand
	states      stateMap[*synth.State]
	transitions transitionMap
	inputs      map[*synth.Symbol]*synth.State
	// met lists the states in the order of their names. It also has those that
	// the earlier candidate reaches past a dead end, which are no part of the automaton.
	met     []*synth.State
	numbers stateMap[int]
	latest  int      // the last of the numbers in sequence, up to this iteration
	descent *descent // the last that was asked for
}

type atlasKey struct {
	number int
	depth  Depth
}

// atlasOf is what an atlas was made of. That changes for an iteration that is unfinished or yet to come.
type atlasOf struct {
	iteration *synth.Iteration
	known     int
}

func (e *Explorer) sourceOf(n int) atlasOf {
	known, _ := e.Setting(n)
	if n > len(e.Iterations) {
		return atlasOf{nil, known}
	}
	return atlasOf{e.Iterations[n-1], known}
}

// keptAtlases is how many stay in memory from one question to the next.
const keptAtlases = 24

// tidy forgets the atlases if they are many. Their names are the same when they are made again.
func (e *Explorer) tidy() {
	if len(e.atlases) > keptAtlases {
		clear(e.atlases)
	}
}

// Atlas returns that of iteration n, which may be the one after the last.
func (e *Explorer) Atlas(ctx context.Context, n int, depth Depth) (*Atlas, error) {
	key := atlasKey{n, depth}
	if a := e.atlases[key]; a != nil && a.of == e.sourceOf(n) {
		return a, nil
	}
	var glance *Atlas
	var err error
	if depth == Glance {
		err = e.nameEarlier(ctx, n)
	} else {
		glance, err = e.Atlas(ctx, n, Glance)
	}
	if err != nil || glance != nil && glance.Complete {
		return glance, err
	}
	a := &Atlas{Automaton: &synth.Automaton{}, Number: n, Searched: map[*synth.State]bool{}, of: e.sourceOf(n),
		states: stateMap[*synth.State]{}, transitions: newTransitionMap(nil), inputs: map[*synth.Symbol]*synth.State{}}
	_, a.chooses = e.Task.Domain.(synth.Chooser)
	if err := e.fill(ctx, a, depth, glance); err != nil {
		return nil, err
	}
	e.name(a, glance)
	e.atlases[key] = a
	return a, nil
}

// fill gives an atlas its states. What does not depend on the iteration's search
// comes first, so that those states have their names before it has run.
func (e *Explorer) fill(ctx context.Context, a *Atlas, depth Depth, glance *Atlas) error {
	n, it, most := a.Number, a.of.iteration, budgets[depth]
	follow := func(p *synth.Program) error {
		if p == nil {
			return nil
		}
		run, err := e.Read(ctx, n, p)
		if err == nil {
			a.addRun(run)
		}
		return err
	}
	if glance != nil {
		a.add(glance.Automaton, len(glance.States))
	} else if n > 1 {
		if err := follow(e.Iterations[n-2].Candidate); err != nil {
			return err
		}
	}
	searched := &synth.Automaton{}
	var err error
	if it != nil {
		if searched, err = e.Searched(ctx, n, most.states); err != nil {
			return err
		}
	}
	// A concrete automaton is bounded by its candidate, and a large search fills a map alone.
	if (it != nil || !e.isConcrete(n)) && (depth == Glance || len(searched.States) < MapStates) {
		whole, err := e.Unguided(ctx, n, most.states, most.work)
		if err != nil {
			return err
		}
		a.Complete, a.Size = whole.Complete, whole.Size
		room := len(whole.States)
		if !whole.Complete {
			room = min(room, MapStates-len(a.States)-len(searched.States))
		}
		a.add(whole, room)
	}
	if it != nil {
		if err := follow(it.Candidate); err != nil {
			return err
		}
	}
	for _, s := range a.add(searched, len(searched.States)) {
		a.Searched[s] = true
	}
	a.Unsearched = it != nil && searched.OmittedStates == 0
	a.sort()
	return nil
}

// isConcrete reports whether all states of iteration n are exact.
func (e *Explorer) isConcrete(n int) bool {
	known, _ := e.Setting(n)
	return e.Options.Engine != synth.Syngar || !slices.ContainsFunc(e.Grammar().Symbols(), func(s *synth.Symbol) bool {
		return !s.Terminal() && !slices.ContainsFunc(e.Lessons[:known], func(l synth.Lesson) bool {
			_, exact := l.Family.(synth.Equalities)
			return exact && l.Symbol == s
		})
	})
}

// Find returns the atlas's own state with the facts of another, or nil.
func (a *Atlas) Find(s *synth.State) *synth.State {
	own, _ := a.states.get(s)
	return own
}

// addState returns the atlas's own state for another, which it takes in if it must.
func (a *Atlas) addState(s *synth.State) *synth.State {
	if s.Symbol.Input > 0 {
		if a.inputs[s.Symbol] == nil {
			a.inputs[s.Symbol] = bare(s)
		}
		return a.inputs[s.Symbol]
	} else if s.Symbol.Terminal() {
		return bare(s)
	}
	own := a.Find(s)
	if own == nil {
		own = bare(s)
		a.states.put(own, own)
		a.States, a.met = append(a.States, own), append(a.met, own)
	} else if s.Cheapest.Cost() < own.Cheapest.Cost() {
		own.Cheapest = s.Cheapest
	}
	return own
}

func (a *Atlas) addTransition(p *synth.Production, args []*synth.State, to *synth.State) {
	if a.transitions.get(p, args) == nil {
		t := connect(p, args, to)
		a.Transitions = append(a.Transitions, t)
		a.transitions.put(t)
	}
}

// add takes in up to so many of an automaton's cheapest states, with the
// transitions among them. It returns its own states for those.
func (a *Atlas) add(other *synth.Automaton, most int) (added []*synth.State) {
	own := map[*synth.State]*synth.State{}
	for _, s := range other.States[:max(0, most)] {
		own[s] = a.addState(s)
		added = append(added, own[s])
	}
	for _, t := range other.Transitions {
		args := make([]*synth.State, len(t.Args))
		for i, arg := range t.Args {
			if arg.Symbol.Terminal() && own[arg] == nil {
				own[arg] = a.addState(arg)
			}
			args[i] = own[arg]
		}
		if own[t.To] != nil && !slices.Contains(args, nil) {
			a.addTransition(t.Production, args, own[t.To])
		}
	}
	return added
}

// addRun takes in a program's run. It returns the last state, or nil if the automaton has no such run.
func (a *Atlas) addRun(run *synth.Reading) *synth.State {
	p, args := run.State.Cheapest.Production, make([]*synth.State, len(run.Args))
	if p == nil {
		return a.addState(run.State)
	}
	for i, arg := range run.Args {
		args[i] = a.addRun(arg)
	}
	if Fails(run.State) {
		return nil
	}
	// No run goes on from a dead end, so a way from one is kept only if it leads to another.
	if slices.ContainsFunc(args, func(s *synth.State) bool { return s == nil || s.Dead && !run.State.Dead }) {
		a.met = append(a.met, bare(run.State))
		return nil
	}
	to := a.addState(run.State)
	a.addTransition(p, args, to)
	return to
}

// sort puts the cheapest states first. Where the atlas is in parts, one part may
// know a cheaper way to a state than another that builds on it, so those spread first.
func (a *Atlas) sort() {
	costs := make(map[*synth.State]int, len(a.States))
	for _, s := range a.States {
		costs[s] = s.Cheapest.Cost()
	}
	for changed := true; changed; {
		changed = false
		for _, t := range a.Transitions {
			cost := t.Production.Cost
			for _, arg := range t.Args {
				cost += costs[arg] + arg.Cheapest.Constant.Cost
			}
			if cost < costs[t.To] {
				t.To.Cheapest, costs[t.To], changed = ProgramOf(t), cost, true
			}
		}
	}
	slices.SortStableFunc(a.States, func(s, t *synth.State) int { return costs[s] - costs[t] })
}
