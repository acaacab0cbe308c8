package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/synth"
)

// A graph is the part of an automaton that one picture shows.
type graph struct {
	*explore.View
	states []*synth.State // inputs too
	arrows []*arrow
	// hidden counts each state's transitions out that are not drawn.
	hidden                          map[*synth.State]int
	hiddenStates, hiddenTransitions int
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

// newGraph draws on some of the states in focus. It has all arrows between them,
// unless, besides a small graph's loops, more than the given number are not needed:
// that makes a tangle, so then it has only the needed ones.
func newGraph(v *explore.View, states []*synth.State, detours int) *graph {
	g := &graph{View: v, hidden: map[*synth.State]int{}}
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
		if a.transitions = append(a.transitions, t); slices.Contains(v.Path, t) {
			a.taken = append(a.taken, t)
		}
		a.needed = a.needed || a.taken != nil || cheapest[t]
	}
	extra := 0
	for _, a := range g.arrows {
		if !a.needed && (len(a.from) != 1 || a.from[0] != a.to || len(states) > 8) {
			extra++
		}
	}
	if extra > detours {
		g.arrows = slices.DeleteFunc(g.arrows, func(a *arrow) bool { return !a.needed })
	}
	g.hiddenTransitions = len(v.Automaton.Transitions) + v.Automaton.OmittedTransitions
	for _, a := range g.arrows {
		g.hiddenTransitions -= len(a.transitions)
		for i, s := range a.from {
			if s.Symbol.Terminal() && !slices.Contains(g.states, s) {
				g.states = append(g.states, s)
			} else if !slices.Contains(a.from[:i], s) {
				g.hidden[s] -= len(a.transitions)
			}
		}
	}
	for _, s := range v.Automaton.States {
		if shown[s] {
			g.states, g.hidden[s] = append(g.states, s), g.hidden[s]+len(s.Out)+s.Omitted
		}
	}
	g.hiddenStates = len(v.Automaton.States) + v.Automaton.OmittedStates - len(states)
	return g
}

// label writes a transition as its edge shows it: the operator with its
// constants, and a number for each of several states.
func label(t *synth.Transition) string {
	from := sources(t)
	var args []string
	numbered := 0
	for _, s := range t.Args {
		switch {
		case !slices.Contains(from, s):
			args = append(args, clip(s.Cheapest.String(), 24))
		case len(from) > 1:
			numbered++
			args = append(args, fmt.Sprint("#", numbered))
		case t.Production.Infix():
			args = append(args, "")
		}
	}
	if t.Production.Infix() {
		return strings.TrimSpace(t.Production.Format(args...))
	}
	return strings.TrimSpace(t.Production.Name + " " + strings.Join(args, ", "))
}

// rule writes a transition as the paper does.
func (p painter) rule(t *synth.Transition, iteration int) string {
	return p.application(t, iteration) + " → " + p.Name(t.To, iteration)
}

// application writes the left side of a transition.
func (p painter) application(t *synth.Transition, iteration int) string {
	args := make([]string, len(t.Args))
	for i, s := range t.Args {
		args[i] = clip(p.Name(s, iteration), 40)
	}
	return t.Production.Format(args...)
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
				for _, s := range g.states {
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
