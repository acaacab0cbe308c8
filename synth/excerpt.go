package synth

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// transitionsPerState bounds an excerpt's transitions by its states.
const transitionsPerState = 40

// excerpt returns the built automaton with about limit states at most: the
// candidate's run, its neighbours, and then the cheapest.
func (b *builder) excerpt(limit int) *Automaton {
	cheapest := b.cheapestNodes()
	kept, needed := b.neighbourhood(cheapest, limit)
	a := &Automaton{OmittedTransitions: b.transitions - len(b.edges)}
	states := make([]*State, len(b.nodes))
	var ids []int32
	for id, n := range b.nodes {
		if kept[id] && n.edge != none {
			ids = append(ids, int32(id))
		}
	}
	slices.SortStableFunc(ids, func(x, y int32) int { return cmp.Compare(b.nodes[cheapest[x]].cost, b.nodes[cheapest[y]].cost) })
	for _, id := range ids {
		states[id] = b.state(cheapest[id])
		a.States = append(a.States, states[id])
	}
	seen := map[string]bool{}
	for i, e := range b.edges {
		args := b.edgeArgs(e)
		inside := kept[b.nodes[e.to].state] && !slices.ContainsFunc(args, func(n int32) bool { return b.nodes[n].edge != none && !kept[b.nodes[n].state] })
		if inside && (needed[int32(i)] || len(a.Transitions)/transitionsPerState < limit) {
			if b.size == unbounded && b.coarser == nil || b.firstOfItsKind(e, seen) {
				a.Transitions = append(a.Transitions, b.transition(e, states))
			} else if b.plan.searching {
				a.OmittedTransitions++ // so that they add up to what the search counted
			}
			continue
		}
		a.OmittedTransitions++
		for _, n := range args {
			if s := states[b.nodes[n].state]; s != nil {
				s.Omitted++
			}
		}
	}
	a.OmittedStates = b.states - len(a.States)
	return a
}

// cheapestNodes returns, at the first node of each state, its cheapest node.
func (b *builder) cheapestNodes() []int32 {
	cheapest := make([]int32, len(b.nodes))
	for id, n := range b.nodes {
		if n.state == int32(id) || n.cost < b.nodes[cheapest[n.state]].cost {
			cheapest[n.state] = int32(id)
		}
	}
	return cheapest
}

// neighbourhood picks the states of an excerpt, and the edges of their
// cheapest programs.
func (b *builder) neighbourhood(cheapest []int32, limit int) (kept []bool, needed map[int32]bool) {
	kept, needed = make([]bool, len(b.nodes)), map[int32]bool{}
	count := 0
	var keep func(id int32)
	keep = func(id int32) {
		n := b.nodes[id]
		if n.edge == none || needed[n.edge] {
			return
		}
		needed[n.edge] = true
		for _, arg := range b.edgeArgs(b.edges[n.edge]) {
			keep(arg)
		}
		if !kept[n.state] {
			kept[n.state] = true
			count++
			keep(cheapest[n.state])
		}
	}
	if b.best != none {
		keep(b.best)
	}
	if b.states > limit {
		onRun := slices.Clone(kept)
		for _, e := range b.edges {
			if count >= limit/2 {
				break
			}
			if slices.ContainsFunc(b.edgeArgs(e), func(n int32) bool { return onRun[b.nodes[n].state] }) {
				keep(cheapest[b.nodes[e.to].state])
			}
		}
	}
	for id := 0; id < len(b.nodes) && count < limit; id++ {
		if state := b.nodes[id].state; b.useful == nil || b.useful[state] {
			keep(cheapest[state])
		}
	}
	return kept, needed
}

// firstOfItsKind reports whether no edge seen so far is the same transition,
// as edges from two nodes of one state are.
func (b *builder) firstOfItsKind(e edge, seen map[string]bool) bool {
	key := binary.AppendVarint(nil, int64(e.production))
	for _, n := range b.edgeArgs(e) {
		key = binary.AppendVarint(key, int64(b.nodes[n].state))
	}
	if e.constant != none {
		key = append(key, b.chosen[e.constant].Value.String()...)
	}
	first := !seen[string(key)]
	seen[string(key)] = true
	return first
}

func (b *builder) state(id int32) *State {
	s := &State{Symbol: b.symbol(id), Cheapest: b.program(id), Spared: slices.Contains(b.columns[0].fallible, b.symbol(id))}
	s.Final, s.Dead = b.verdict(b.row(id))
	for i, entry := range b.row(id) {
		c := b.columns[i]
		s.Values = append(s.Values, reduce(c.abs.domain, c.entries[entry].formula))
	}
	return s
}

// transition links an edge into states, where it adds the terminals' states.
func (b *builder) transition(e edge, states []*State) *Transition {
	t := &Transition{Production: b.grammar.Productions[e.production], To: states[b.nodes[e.to].state]}
	t.To.In = append(t.To.In, t)
	for _, n := range b.edgeArgs(e) {
		id := b.nodes[n].state
		if states[id] == nil {
			states[id] = b.state(id)
		}
		if !slices.Contains(t.Args, states[id]) {
			states[id].Out = append(states[id].Out, t)
		}
		t.Args = append(t.Args, states[id])
	}
	if e.constant != none {
		leaf := &Program{Symbol: t.Production.Args[1], Constant: b.chosen[e.constant]}
		t.Args = append(t.Args, &State{Symbol: leaf.Symbol, Cheapest: leaf,
			Values: slices.Repeat([]Formula{{Is(leaf.Constant.Value)}}, len(b.columns))})
	}
	return t
}
