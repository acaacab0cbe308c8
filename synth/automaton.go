package synth

import (
	"slices"
	"strings"
)

// An Automaton is an iteration's finite tree automaton, or part of it.
type Automaton struct {
	// States has the nonterminals' states, the cheapest first.
	States      []*State
	Transitions []*Transition
	// Complete reports that this is the whole automaton. If not, it is the part
	// that the search built, less the omitted states and transitions.
	Complete                          bool
	OmittedStates, OmittedTransitions int
	// Size, if not 0, bounds the programs for which it has states.
	Size int
}

// A State is a symbol with one abstract value for each example of the iteration.
type State struct {
	Symbol *Symbol
	Values []Formula
	// Final states may hold the wanted outputs. Dead ones cannot lead to them.
	Final, Dead bool
	// Spared says that a value may be false without ending a run, since the state
	// can stand below a lazy argument.
	Spared bool
	// Cheapest is the cheapest program that reaches the state. For a terminal,
	// that is the terminal itself.
	Cheapest *Program
	// In and Out are the transitions to the state and from it. Omitted counts
	// those from it that the automaton leaves out.
	In, Out []*Transition
	Omitted int
}

// A Transition is the rule Production(Args...) → To. Constants and inputs are
// arguments too, with terminal states.
type Transition struct {
	Production *Production
	Args       []*State
	To         *State
}

// String writes the state's abstract values. States of one symbol that are
// written alike are the same state, in whichever iteration.
func (s *State) String() string {
	parts := make([]string, len(s.Values))
	for i, f := range s.Values {
		parts[i] = f.Format(s.Symbol.Name)
	}
	return strings.Join(parts, " | ")
}

// Same reports whether s and t, which may be of different iterations, have the
// same symbol and abstract values.
func (s *State) Same(t *State) bool {
	return s.Symbol == t.Symbol && slices.EqualFunc(s.Values, t.Values, Formula.equal)
}

// Follow runs the automaton on a program. It returns the transitions taken,
// the root's last, or false if one of them is missing.
func (a *Automaton) Follow(p *Program) ([]*Transition, bool) {
	var run []*Transition
	reached := make([]*State, len(p.Args))
	for i, arg := range p.Args {
		if arg.Production != nil {
			below, ok := a.Follow(arg)
			if !ok {
				return nil, false
			}
			run, reached[i] = append(run, below...), below[len(below)-1].To
		}
	}
	for _, t := range a.Transitions {
		fits := t.Production == p.Production
		for i := 0; fits && i < len(t.Args); i++ {
			if c := p.Args[i].Constant.Value; c != nil {
				fits = c.Equal(t.Args[i].Cheapest.Constant.Value)
			} else {
				fits = reached[i] == nil || reached[i] == t.Args[i]
			}
		}
		if fits {
			return append(run, t), true
		}
	}
	return nil, false
}
