// Package inspect looks into automata that have been built: it picks the part of
// one that is worth showing, and counts and lists the programs that one accepts.
package inspect

import (
	"cmp"
	"encoding/binary"
	"slices"

	"syngar/synth/internal/guided"
)

// transitionsPerState bounds an excerpt's transitions by its states.
const transitionsPerState = 40

// An Excerpt is a part of what a builder made.
type Excerpt struct {
	// States has the cheapest node of each nonterminal's state, the cheapest first.
	States []int32
	Edges  []guided.Edge
	// Omitted counts the transitions that are left out from each state, by its first node.
	Omitted            []int
	OmittedTransitions int
}

// A picker chooses the states of an excerpt, each by its first node.
type picker struct {
	*guided.Builder
	cheapest []int32 // by state
	kept     []bool
	count    int
	needed   map[int32]bool // the edges of the kept states' cheapest programs
}

// Around returns an excerpt of about limit states at most: the candidate's run,
// its neighbours, and then the cheapest.
func Around(b *guided.Builder, limit int) Excerpt {
	p := &picker{Builder: b, cheapest: make([]int32, len(b.Nodes)), kept: make([]bool, len(b.Nodes)), needed: map[int32]bool{}}
	for id, n := range b.Nodes {
		if n.State == int32(id) || n.Cost < b.Nodes[p.cheapest[n.State]].Cost {
			p.cheapest[n.State] = int32(id)
		}
	}
	if b.Best != guided.None {
		p.keep(b.Best)
	}
	if b.States > limit {
		p.keepNeighbours(limit / 2)
	}
	for id := 0; id < len(b.Nodes) && p.count < limit; id++ {
		p.keep(p.cheapest[b.Nodes[id].State])
	}
	return p.excerpt(limit)
}

// keep takes in a node, with the nodes of its program.
func (p *picker) keep(id int32) {
	n := p.Nodes[id]
	if n.Edge == guided.None || p.needed[n.Edge] {
		return
	}
	p.needed[n.Edge] = true
	for _, arg := range p.Args(p.Edges[n.Edge]) {
		p.keep(arg)
	}
	if !p.kept[n.State] {
		p.kept[n.State] = true
		p.count++
		p.keep(p.cheapest[n.State])
	}
}

// keepNeighbours takes in the states that one transition leads to from those so far, up to a limit.
func (p *picker) keepNeighbours(limit int) {
	onRun := slices.Clone(p.kept)
	for _, e := range p.Edges {
		if p.count >= limit {
			return
		}
		if slices.ContainsFunc(p.Args(e), func(n int32) bool { return onRun[p.Nodes[n].State] }) {
			p.keep(p.cheapest[p.Nodes[e.To].State])
		}
	}
}

func (p *picker) excerpt(limit int) Excerpt {
	x := Excerpt{Omitted: make([]int, len(p.Nodes)), OmittedTransitions: p.Transitions - len(p.Edges)}
	for id, kept := range p.kept {
		if kept {
			x.States = append(x.States, p.cheapest[id])
		}
	}
	slices.SortStableFunc(x.States, func(m, n int32) int { return cmp.Compare(p.Nodes[m].Cost, p.Nodes[n].Cost) })
	isOutside := func(n int32) bool { return p.Nodes[n].Edge != guided.None && !p.kept[p.Nodes[n].State] }
	mayRepeat := p.Plan.Size != guided.Unbounded || p.Guided() // a state may have several nodes
	seen := map[string]bool{}
	for i, e := range p.Edges {
		hasRoom := p.needed[int32(i)] || len(x.Edges)/transitionsPerState < limit
		switch {
		case !hasRoom || isOutside(e.To) || slices.ContainsFunc(p.Args(e), isOutside):
			x.OmittedTransitions++
			for _, n := range p.Args(e) {
				x.Omitted[p.Nodes[n].State]++
			}
		case !mayRepeat || p.firstOfItsKind(e, seen):
			x.Edges = append(x.Edges, e)
		case p.Plan.Searching:
			x.OmittedTransitions++ // so that they add up to what the search counted
		}
	}
	return x
}

// firstOfItsKind reports whether no edge seen so far is the same transition,
// as edges from two nodes of one state are.
func (p *picker) firstOfItsKind(e guided.Edge, seen map[string]bool) bool {
	key := binary.AppendVarint(nil, int64(e.Production))
	for _, n := range p.Args(e) {
		key = binary.AppendVarint(key, int64(p.Nodes[n].State))
	}
	if e.Constant != guided.None {
		key = append(key, p.Chosen[e.Constant].Value.String()...)
	}
	first := !seen[string(key)]
	seen[string(key)] = true
	return first
}
