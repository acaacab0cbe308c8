package synth

import (
	"context"
	"iter"
	"math/big"
	"slices"
	"strings"

	"syngar/synth/internal/inspect"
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

	whole []Formula // Values with the conjuncts that others imply, if the state was reached by transit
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

// Count returns how many programs of at most the given size the automaton accepts.
func (a *Automaton) Count(ctx context.Context, size int) (*big.Int, error) {
	finals := slices.DeleteFunc(slices.Clone(a.States), func(s *State) bool { return !s.Final })
	counts, err := Counts(ctx, size, finals...)
	total := new(big.Int)
	for _, n := range counts {
		total.Add(total, n)
	}
	return total, err
}

// Counts returns how many programs of at most the given size reach each of the states.
func Counts(ctx context.Context, size int, states ...*State) ([]*big.Int, error) {
	return inspect.Count(ctx, graph{}, states, size), ctx.Err()
}

// Programs yields the programs that reach any of the states, the cheapest
// first; there may be no end to them.
func Programs(states ...*State) iter.Seq[*Program] {
	return func(yield func(*Program) bool) {
		// A made-up state with one free transition from each of the given ones
		// merges their lists.
		top := &State{Symbol: &Symbol{}}
		for _, s := range states {
			top.In = append(top.In, &Transition{Production: &Production{}, Args: []*State{s}})
		}
		r := newRanker()
		for k := 0; r.Nth(top, k) != nil; k++ {
			if !yield(r.program(top, k).Args[0]) {
				return
			}
		}
	}
}

// Cheapest returns, for each of the states, up to so many of its cheapest programs.
func Cheapest(most int, states ...*State) [][]*Program {
	r, lists := newRanker(), make([][]*Program, len(states))
	for i, s := range states {
		for k := 0; k < most && r.Nth(s, k) != nil; k++ {
			lists[i] = append(lists[i], r.program(s, k))
		}
	}
	return lists
}

type ranker struct {
	inspect.Ranker[*State, *Transition]
}

func newRanker() ranker { return ranker{inspect.NewRanker(graph{})} }

// program returns a state's k-th cheapest, from 0.
func (r ranker) program(s *State, k int) *Program {
	if s.Symbol.Terminal() {
		return s.Cheapest
	}
	d := r.Nth(s, k)
	p := &Program{Symbol: s.Symbol, Production: d.Transition.Production}
	for i, arg := range d.Transition.Args {
		p.Args = append(p.Args, r.program(arg, d.Ranks[i]))
	}
	return p
}

// graph is an automaton as package inspect takes it.
type graph struct{}

func (graph) In(s *State) ([]*Transition, bool) { return s.In, s.Symbol.Terminal() }
func (graph) Least(s *State) int                { return s.Cheapest.Cost() }

func (graph) Rule(t *Transition) (args []*State, cost, size int) {
	return t.Args, t.Production.Cost, t.Production.size()
}

// connect adds a transition to the automaton and to its states.
func (a *Automaton) connect(p *Production, args []*State, to *State) {
	t := &Transition{p, args, to}
	a.Transitions = append(a.Transitions, t)
	to.In = append(to.In, t)
	for i, arg := range args {
		if !slices.Contains(args[:i], arg) {
			arg.Out = append(arg.Out, t)
		}
	}
}
