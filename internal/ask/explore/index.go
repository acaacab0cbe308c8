package explore

import (
	"slices"

	"syngar/synth"
)

// A stateMap has a value for each of some states, which it tells apart by their facts.
type stateMap[V any] map[uint64][]stateEntry[V]

type stateEntry[V any] struct {
	state *synth.State
	value V
}

func mix(h, v uint64) uint64 { return (h^v)*0x9e3779b97f4a7c15 + h>>29 }

func hashOf(s *synth.State) (h uint64) {
	for _, f := range s.Values {
		h = mix(h, uint64(len(f)))
		for _, q := range f {
			h = mix(h, q.Arg.Hash())
		}
	}
	return h
}

func (m stateMap[V]) get(s *synth.State) (value V, ok bool) {
	for _, entry := range m[hashOf(s)] {
		if entry.state.Same(s) {
			return entry.value, true
		}
	}
	return value, false
}

// put adds a state that the map lacks.
func (m stateMap[V]) put(s *synth.State, value V) {
	h := hashOf(s)
	m[h] = append(m[h], stateEntry[V]{s, value})
}

// A transitionMap finds the transitions of one automaton by their left sides.
type transitionMap struct {
	numbers map[*synth.State]uint64
	byHash  map[leftSide][]*synth.Transition
}

type leftSide struct {
	production *synth.Production
	args       uint64
}

func newTransitionMap(transitions []*synth.Transition) transitionMap {
	m := transitionMap{map[*synth.State]uint64{}, make(map[leftSide][]*synth.Transition, len(transitions))}
	for _, t := range transitions {
		m.put(t)
	}
	return m
}

func (m transitionMap) key(p *synth.Production, args []*synth.State) leftSide {
	key := leftSide{production: p}
	for _, arg := range args {
		if c := arg.Cheapest.Constant.Value; c != nil {
			key.args = mix(key.args, c.Hash())
		} else if !arg.Symbol.Terminal() {
			key.args = mix(key.args, m.number(arg))
		}
	}
	return key
}

func (m transitionMap) number(s *synth.State) uint64 {
	n, ok := m.numbers[s]
	if !ok {
		n = uint64(len(m.numbers)) + 1
		m.numbers[s] = n
	}
	return n
}

func (m transitionMap) put(t *synth.Transition) {
	key := m.key(t.Production, t.Args)
	m.byHash[key] = append(m.byHash[key], t)
}

// get returns nil if there is no such transition. A terminal may be another automaton's.
func (m transitionMap) get(p *synth.Production, args []*synth.State) *synth.Transition {
	for _, t := range m.byHash[m.key(p, args)] {
		if slices.EqualFunc(t.Args, args, sameArgument) {
			return t
		}
	}
	return nil
}

func sameArgument(s, t *synth.State) bool {
	if c := s.Cheapest.Constant.Value; c != nil {
		return c.Equal(t.Cheapest.Constant.Value)
	}
	return s == t || s.Symbol.Terminal()
}

// connect adds a transition to its states.
func connect(p *synth.Production, args []*synth.State, to *synth.State) *synth.Transition {
	t := &synth.Transition{Production: p, Args: args, To: to}
	to.In = append(to.In, t)
	for i, arg := range args {
		if !arg.Symbol.Terminal() && !slices.Contains(args[:i], arg) {
			arg.Out = append(arg.Out, t)
		}
	}
	return t
}

// bare returns a copy of a state without its transitions.
func bare(s *synth.State) *synth.State {
	return &synth.State{Symbol: s.Symbol, Values: s.Values, Final: s.Final, Dead: s.Dead, Spared: s.Spared, Cheapest: s.Cheapest}
}

func finals(a *synth.Automaton) []*synth.State {
	return slices.DeleteFunc(slices.Clone(a.States), func(s *synth.State) bool { return !s.Final })
}

// Useful returns the states from which an automaton's transitions lead to a final state.
func Useful(a *synth.Automaton) map[*synth.State]bool {
	useful, queue := map[*synth.State]bool{}, finals(a)
	for _, s := range queue {
		useful[s] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, t := range queue[0].In {
			for _, arg := range t.Args {
				if !useful[arg] && !arg.Symbol.Terminal() {
					useful[arg] = true
					queue = append(queue, arg)
				}
			}
		}
	}
	return useful
}
