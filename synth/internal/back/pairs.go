package back

import (
	"cmp"
	"math/bits"
	"slices"
)

// No index finds the states that meet a loose want. But where the operator commutes, there is no
// need to look at all: if a and b give w, then each of them has every bit of w, and few states do.
// So those by which the operator could be undone are held against each other.

// pairShare is the most effort that this takes, for each unit of the job before it.
const pairShare = 2

// A partner is a state by which an operator was undone, with its first word and how many bits it left to be wanted.
type partner struct {
	node  int32
	first uint64
	left  int
}

func knownBits(want []Bits) (n int) {
	for _, b := range want {
		n += bits.OnesCount64(b.Mask)
	}
	return n
}

// pair looks for two partners that give a want together. If there are too many, one must be among those that leave the least.
func (s *search) pair(id int32, j *job) {
	key := [2]int32{id, j.production}
	all := append(s.partners[key], s.admitted...)
	s.partners[key], s.admitted = all, s.admitted[:0]
	most := min(len(all), 1+pairShare*scansToEffort*j.work/len(all))
	if most < len(all) {
		slices.SortStableFunc(all, func(x, y partner) int { return cmp.Compare(x.left, y.left) })
		s.tick(len(all))
	}
	for _, a := range all[:most] {
		w := want{parent: id, job: j, cost: s.wants[id].cost + int32(s.Grammar.Productions[j.production].Cost) + s.Builder.Nodes[a.node].Cost}
		s.nodes[1-j.at], s.values[1-j.at] = a.node, s.Row(a.node)
		s.Undo(j.production, j.at, s.row(id), s.values, s.child)
		first, tested := s.child[0], 0
		for _, b := range all {
			if (b.first^first.Value)&first.Mask != 0 {
				continue
			}
			tested++
			if int(w.cost+s.Builder.Nodes[b.node].Cost) < s.bound() && s.meets(s.child, b.node) {
				s.complete(w, s.child, s.nodes, s.node(b.node))
			}
		}
		s.tick(lookEffort + len(all)/scansToEffort + tested/2)
		if s.ended {
			return
		}
	}
}
