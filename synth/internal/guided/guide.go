package guided

import (
	"cmp"
	"slices"

	"syngar/synth/internal/store"
)

// A guide is a coarse automaton as the builder of a finer one sees it: just the
// states and transitions on the runs of accepted programs, and what it costs to
// get from each to a final state. The finer automaton accepts no more than the
// coarse one, so it is built along these transitions alone, in the order of A*.
// This is the hierarchical search of Felzenszwalb and McAllester, "The
// Generalized A* Architecture", 2007.
//
// For 1 -> 9, automaton 3 takes id(x) + 3 to 0 < n ≤ 8, from where a final state
// is one more operator away. So automaton 4 does not try id(x) + 3 until every
// program of one operator has been ruled out.
//
// The coarsest guide is the grammar itself, with a state for each symbol.
type guide struct {
	classes []class
	rules   []rule  // by rising bound
	args    []int32 // the rules' arguments, as classes
}

// A class is a state of a guide. The finer automaton files its own states under
// the class that their programs reach.
type class struct {
	symbol int32
	// rest is the least that the rest of an accepted program costs.
	rest int32
	// constants index those of a terminal's that it stands for, the cheapest first.
	constants []int32
}

// A rule is a transition of a guide.
type rule struct {
	production, to int32
	args           int32 // where they start in guide.args
	// bound is the least that an accepted program costs that takes it.
	bound int32
}

// grammarGuide returns the guide that leaves nothing out.
func grammarGuide(g *Grammar) *guide {
	plain := &guide{}
	for id, s := range g.Symbols {
		c := class{symbol: int32(id), rest: int32(s.Rest), constants: make([]int32, len(s.Costs))}
		for i := range c.constants {
			c.constants[i] = int32(i)
		}
		slices.SortStableFunc(c.constants, func(i, j int32) int { return cmp.Compare(s.Costs[i], s.Costs[j]) })
		plain.classes = append(plain.classes, c)
	}
	for i, p := range g.Productions {
		plain.rules = append(plain.rules, rule{production: int32(i), to: p.Result, args: int32(len(plain.args))})
		plain.args = append(plain.args, p.Args...)
	}
	return plain
}

// A survey goes backwards from a builder's final states, the cheapest accepted
// programs first, and writes what it passes into a guide.
//
// It treats nodes as states. A program's run then passes only nodes that are as
// cheap and as small as its parts, so the guide is right under a bound on size too.
type survey struct {
	guide
	finals  []int32  // not yet passed
	waiting calendar // edges into surveyed nodes, by their bounds
}

// surveyRound adds the transitions of the accepted programs that cost up to the
// round that the builder has just finished.
func (b *Builder) surveyRound() {
	s := &b.survey
	for _, n := range s.finals {
		b.classOf(n, 0)
	}
	s.finals = s.finals[:0]
	day := s.waiting.first()
	if day == nil || day.bound > b.round {
		return
	}
	for i := 0; i < len(day.lists[0]); i++ { // classOf adds to it
		for _, n := range b.Args(b.Edges[day.lists[0][i]]) {
			b.classOf(n, int32(b.round)-b.Nodes[n].Cost)
		}
	}
	s.waiting.drop()
	// In the order they were built, so that ties fall as they would without a guide.
	slices.Sort(day.lists[0])
	for _, i := range day.lists[0] {
		e := b.Edges[i]
		s.rules = store.Push(s.rules, rule{e.Production, b.Nodes[e.To].surveyed, int32(len(s.args)), int32(b.round)})
		for _, n := range b.Args(e) {
			s.args = store.Push(s.args, b.Nodes[n].surveyed)
		}
	}
}

// classOf makes a node a class, unless a cheaper context has done so.
func (b *Builder) classOf(id, rest int32) {
	n, s := &b.Nodes[id], &b.survey
	if n.surveyed != None {
		return
	}
	c := class{symbol: b.Symbol(id), rest: rest}
	if n.Edge == None {
		c.constants = []int32{n.Constant}
	}
	n.surveyed, s.classes = int32(len(s.classes)), store.Push(s.classes, c)
	for e := n.In; e != None; e = b.Edges[e].Sibling {
		b.await(e)
	}
}

// await queues an edge into a surveyed node for the round of its cheapest
// accepted program.
func (b *Builder) await(id int32) {
	e := b.Edges[id]
	cost, _ := b.Measure(e)
	bound := cost + int(b.survey.classes[b.Nodes[e.To].surveyed].rest)
	// An earlier bound belongs to a program that is too large.
	list := &b.survey.waiting.at(max(bound, b.round), 0, 1).lists[0]
	*list = store.Push(*list, id)
}
