package guided

import (
	"cmp"
	"slices"
)

// A heft is a number of a symbol's programs of one cost and size.
type heft struct {
	cost, size int
	count      float64
}

// LeftOut counts the transitions that were not made from the states so far: by the
// guide, as dead ends, and by the chooser.
func (b *Builder) LeftOut() (guide, deadEnds, unchosen float64) {
	if b.coarser == nil {
		return 0, b.deadEnds, b.unchosen
	}
	hefts := b.hefts()
	var ways func(args []int32, cost, size int) float64
	ways = func(args []int32, cost, size int) (n float64) {
		if cost > b.round || size > b.size {
			return 0
		} else if len(args) == 0 {
			return 1
		}
		for _, h := range hefts[args[0]] {
			if cost+h.cost > b.round {
				break
			}
			n += h.count * ways(args[1:], cost+h.cost, size+h.size)
		}
		return n
	}
	for _, p := range b.productions {
		guide += ways(p.Args, p.Cost, p.Size)
	}
	return max(0, guide-b.offered-b.pending()), b.deadEnds, b.unchosen
}

// hefts lists, for each symbol and by rising cost, all constants and the nodes that can be arguments.
func (b *Builder) hefts() [][]heft {
	hefts := make([][]heft, len(b.symbols))
	add := func(symbol int32, h heft) {
		list := hefts[symbol]
		i, found := slices.BinarySearchFunc(list, h, func(x, y heft) int { return cmp.Or(x.cost-y.cost, x.size-y.size) })
		if found {
			list[i].count += h.count
		} else {
			hefts[symbol] = slices.Insert(list, i, h)
		}
	}
	for id, s := range b.symbols {
		for _, cost := range s.Costs {
			add(int32(id), heft{cost, 0, 1})
		}
	}
	for _, bucket := range b.buckets {
		if symbol := b.guide.classes[bucket.class].symbol; b.symbols[symbol].Costs == nil {
			add(symbol, heft{int(bucket.cost), int(bucket.size), float64(bucket.to - bucket.from)})
		}
	}
	return hefts
}

// pending counts the combinations that the guide lets through in this round, and
// that have not had their turn.
func (b *Builder) pending() (n float64) {
	for _, d := range b.Items {
		for i, p := range b.productions {
			for job := range slices.Chunk(d.lists[i], 1+len(p.Args)) {
				if d.bound > b.round {
					break
				}
				count := 1.0
				for _, id := range job[1:] {
					count *= float64(b.buckets[id].to - b.buckets[id].from)
				}
				n += count
			}
		}
	}
	return n
}

// Follow returns the node that a production takes some to, for a program of a cost
// and size. If there is none, it reports whether the guide is the reason. An
// argument may be None, for a constant that the guide has no use for.
func (b *Builder) Follow(production int32, args []int32, cost, size int) (id int32, keptOut bool) {
	for _, e := range b.Edges {
		if e.Production == production && slices.Equal(b.Args(e), args) {
			return e.To, false
		}
	}
	if cost > b.round || size > b.size {
		return None, false
	}
	for _, r := range b.guide.rules[:b.adopted] {
		bound := b.productions[production].Cost + int(b.guide.classes[r.to].rest)
		same := r.production == production
		for i := 0; same && i < len(args); i++ {
			same = args[i] != None && b.Nodes[args[i]].class == b.ruleArgs(r)[i]
			if same {
				bound += int(b.Nodes[args[i]].Cost)
			}
		}
		if same && bound <= b.round {
			return None, false // it fails, is a dead end, or had not had its turn
		}
	}
	return None, true
}
