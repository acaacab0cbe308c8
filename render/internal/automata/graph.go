package automata

import (
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A graph is the part of an automaton that one picture shows.
type graph struct {
	*explore.View
	states []*synth.State
	arrows []*arrow
}

// An arrow is the transitions from some states to one, drawn as one edge. With
// several states to start from, it is a junction.
type arrow struct {
	from        []*synth.State
	to          *synth.State
	transitions []*synth.Transition
	taken       []*synth.Transition // those of the candidate's run
	needed      bool                // it is on that run, or the cheapest way into its state
}

// sources returns the states that a transition is drawn from. Constants fold
// into its label, and so do inputs, unless there is nothing else to start from.
func sources(t *synth.Transition) []*synth.State {
	from := slices.DeleteFunc(slices.Clone(t.Args), func(s *synth.State) bool { return s.Symbol.Terminal() })
	if len(from) == 0 {
		return slices.DeleteFunc(slices.Clone(t.Args), func(s *synth.State) bool { return s.Symbol.Input == 0 })
	}
	return from
}

// newGraph draws on some of an automaton's states, with the arrows between them.
func newGraph(v *explore.View, states []*synth.State) *graph {
	g := &graph{View: v}
	shown := map[*synth.State]bool{}
	cheapest := map[*synth.Transition]bool{}
	for _, s := range states {
		shown[s], cheapest[explore.CheapestInto(s)] = true, true
	}
	into := map[*synth.State][]*arrow{}
	for _, t := range v.Automaton.Transitions {
		if !shown[t.To] || slices.ContainsFunc(t.Args, func(s *synth.State) bool { return !shown[s] && !s.Symbol.Terminal() }) {
			continue
		}
		from := sources(t)
		i := slices.IndexFunc(into[t.To], func(a *arrow) bool { return slices.Equal(a.from, from) })
		if i < 0 {
			i, into[t.To] = len(into[t.To]), append(into[t.To], &arrow{from: from, to: t.To})
			g.arrows = append(g.arrows, into[t.To][i])
		}
		a := into[t.To][i]
		a.transitions = append(a.transitions, t)
		if slices.Contains(v.Path, t) && v.Candidate != nil {
			a.taken = append(a.taken, t)
		}
		a.needed = a.needed || a.taken != nil || cheapest[t]
	}
	g.states = slices.DeleteFunc(slices.Clone(v.Automaton.States), func(s *synth.State) bool { return !shown[s] })
	return g
}

// keep drops the arrows that are not wanted.
func (g *graph) keep(wanted func(*arrow) bool) {
	g.arrows = slices.DeleteFunc(g.arrows, func(a *arrow) bool { return !wanted(a) })
}

// nodes returns the inputs that arrows start from, and then the states.
func (g *graph) nodes() (nodes []*synth.State) {
	for _, a := range g.arrows {
		for _, s := range a.from {
			if s.Symbol.Terminal() {
				nodes = explore.Including(nodes, s)
			}
		}
	}
	return append(nodes, g.states...)
}

// contents returns a graph's states, without the inputs, and its transitions.
func (g *graph) contents() (d drawing) {
	d.states = slices.DeleteFunc(slices.Clone(g.states), func(s *synth.State) bool { return s.Symbol.Terminal() })
	for _, a := range g.arrows {
		d.transitions = append(d.transitions, a.transitions...)
	}
	return d
}

// label writes a transition as its edge shows it: the operator with its
// constants, and 1st, 2nd and so on for several states.
func label(t *synth.Transition) string {
	from := sources(t)
	var args []string
	numbered := 0
	for _, s := range t.Args {
		switch {
		case !slices.Contains(from, s):
			args = append(args, words.Clip(s.Cheapest.String(), 24))
		case len(from) > 1:
			numbered++
			args = append(args, words.Ordinal(numbered))
		case t.Production.Infix():
			args = append(args, "")
		}
	}
	if t.Production.Infix() {
		return strings.TrimSpace(t.Production.Format(args...))
	}
	return strings.TrimSpace(t.Production.Name + " " + strings.Join(args, ", "))
}

// layers returns the column of each state: the longest way to it if the arrows
// form a short chain without cycles, and else the height of its cheapest program.
func (g *graph) layers() map[*synth.State]int {
	const longestChain = 4
	layers := map[*synth.State]int{}
	for changed := true; changed; {
		changed = false
		for _, a := range g.arrows {
			least := 1
			for _, s := range a.from {
				if s != a.to {
					least = max(least, layers[s]+1)
				}
			}
			if least > longestChain {
				for _, s := range g.nodes() {
					layers[s] = height(s.Cheapest)
				}
				return layers
			}
			if least > layers[a.to] {
				layers[a.to], changed = least, true
			}
		}
	}
	return layers
}

func height(p *synth.Program) (h int) {
	if p.Production == nil {
		return 0
	}
	for _, arg := range p.Args {
		h = max(h, height(arg))
	}
	return h + 1
}
