package tensor

import "syngar/internal/array/nd"

// Reshapes and permutes leave the first element first. So where it goes, and
// where the new first element comes from, says how many flips are needed.

// fewestFlips bounds from below the flips of one word that takes the positions to the targets.
func (g *goal) fewestFlips(at, targets []int32) (fewest int) {
	from := 0
	for _, end := range g.ends {
		if p, q := at[from], targets[from]; (p == 0) != (q == 0) {
			if fewest = max(fewest, 1); end-from == 1 {
				fewest = max(fewest, g.flipsTo(g.factorsOf(nd.Product(g.levels[0][0].layout)), int(p+q)))
			}
		}
		from = end
	}
	return fewest
}

// flipsTo returns the fewest axes to flip, in any layout of n elements, to take
// the first element to a position. It is more than MaxRank if there is no way.
func (g *goal) flipsTo(n *factors, position int) int {
	fewest, ok := g.flips[[2]int{n.n, position}]
	if ok || position == 0 {
		return fewest
	}
	fewest = MaxRank + 1
	for _, s := range n.splits[1:] {
		switch size := s.part.n; position % size {
		case 0:
			fewest = min(fewest, g.flipsTo(s.rest, position/size))
		case size - 1:
			fewest = min(fewest, 1+g.flipsTo(s.rest, position/size))
		}
	}
	g.flips[[2]int{n.n, position}] = fewest
	return fewest
}

// flipCounts reports whether the rest of a program can have no flip, and whether
// it can have exactly one, which always changes the first element.
func (g *goal) flipCounts(at []int32) (none, one bool) {
	if g.fewestFlips(at, g.levels[0][0].at) > 0 {
		return false, true
	}
	from := 0
	for _, end := range g.ends {
		if at[from] == 0 && end-from == 1 {
			return true, false
		}
		from = end
	}
	return true, true
}
