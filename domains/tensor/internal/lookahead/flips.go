package lookahead

import "syngar/internal/array"

// Reshapes and permutes leave the first element first. So where it goes, and
// where the new first element comes from, says how many flips are needed.

// firsts returns, as bits, the groups that hold position 0. Groups past the 64th are ignored.
func (g *goal) firsts(at []int32) (groups uint64) {
	group := 0
	for i, p := range at {
		if i == g.ends[group] {
			group++
		}
		if p == 0 {
			groups |= 1 << group
		}
	}
	return groups
}

// flipsAfter returns 1 if so many flips cannot be all that lies between two
// lists of positions with the given firsts, and otherwise 0. A single flip
// always moves the first element.
func (g *goal) flipsAfter(from uint64, flips int, to uint64) int {
	if flips == 0 && from != to || flips == 1 && from&to&g.singles != 0 {
		return 1
	}
	return 0
}

// fewestFlips bounds from below the flips of one stage that takes the positions
// to any of the targets. Among very many targets it does not look.
func (g *goal) fewestFlips(at []int32, targets *frontier) int {
	const many = 1024
	if len(targets.waypoints) > many {
		return 0
	}
	fewest, firsts, census := array.MaxRank+1, g.firsts(at), g.census(at)
	for i := 0; i < len(targets.waypoints) && fewest > 0; i++ {
		target, needed := targets.at(i), 0
		for group, end := range g.ends {
			if p, q := at[end-1], target[end-1]; g.singles>>group&1 != 0 && (p == 0) != (q == 0) {
				needed = max(needed, g.flipsTo(g.size, int(p+q)))
			}
		}
		if needed == 0 && (g.firsts(target) != firsts || g.census(target) != census) {
			needed = 1
		}
		fewest = min(fewest, needed)
	}
	return fewest
}

// census returns a number that no permute changes. If the size is a power of a
// prime, permutes only reorder the places of numbers in that base, so it sums a
// hash of the digits in each place. Otherwise it is 0, as it is for more than a
// few positions, which a matcher soon finds fault with anyway.
func (g *goal) census(at []int32) (sum uint64) {
	if !g.primePower || len(at) > fewElements {
		return 0
	}
	var rest, digits [fewElements]int32
	copy(rest[:], at)
	base := g.size.splits[1].part.divisor
	for range g.maxRank {
		for i, p := range rest {
			rest[i], digits[i] = base.quotient(p), base.remainder(p)
		}
		sum += array.Mix(1, g.hash(digits[:], 0, len(at)))
	}
	return sum
}

// flipsTo returns the fewest axes to flip, in any layout of n elements, to take
// the first element to a position. It is more than array.MaxRank if there is no way.
func (g *goal) flipsTo(n *factors, position int) int {
	fewest, ok := g.flips[[2]int{n.n, position}]
	if ok || position == 0 {
		return fewest
	}
	fewest = array.MaxRank + 1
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
