package synth

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
)

// LeftOut counts the transitions that an iteration's search did not make from
// the states that it had. The counts can pass any integer type.
type LeftOut struct {
	// Guide counts those that cost no more than the candidate, but that a coarser
	// automaton shows to be part of no accepted program so cheap.
	Guide float64
	// DeadEnds counts those into the dead ends of a [Pruner].
	DeadEnds float64
	// LookAhead counts the constants that a [Counter] did not offer.
	LookAhead float64
}

// A heft is a number of a symbol's programs of one cost and size.
type heft struct {
	cost, size int
	count      float64
}

// leftOut returns the counts for what has been built so far.
func (b *builder) leftOut(plain *guide) LeftOut {
	out := LeftOut{DeadEnds: b.deadEnds, LookAhead: b.unchosen}
	if b.coarser == nil {
		return out
	}
	hefts := b.hefts(plain)
	var ways func(args []*Symbol, cost, size int) float64
	ways = func(args []*Symbol, cost, size int) (n float64) {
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
		out.Guide += ways(p.Args, p.Cost, p.size())
	}
	out.Guide = max(0, out.Guide-b.offered-b.pending())
	return out
}

// hefts lists, by rising cost, all constants and the nodes that can be arguments.
func (b *builder) hefts(plain *guide) map[*Symbol][]heft {
	hefts, counts := map[*Symbol][]heft{}, map[*Symbol]map[heft]int32{}
	for _, c := range plain.classes {
		var list []heft
		for _, i := range c.constants {
			if cost := c.symbol.constant(i).Cost; len(list) == 0 || list[len(list)-1].cost != cost {
				list = append(list, heft{cost: cost})
			}
			list[len(list)-1].count++
		}
		if hefts[c.symbol] = list; !c.symbol.Terminal() {
			counts[c.symbol] = map[heft]int32{}
		}
	}
	for _, bucket := range b.buckets {
		if count := counts[b.guide.classes[bucket.class].symbol]; count != nil {
			count[heft{cost: int(bucket.cost), size: int(bucket.size)}] += bucket.to - bucket.from
		}
	}
	for s, count := range counts {
		for _, h := range slices.SortedFunc(maps.Keys(count), func(x, y heft) int { return cmp.Or(x.cost-y.cost, x.size-y.size) }) {
			hefts[s] = append(hefts[s], heft{h.cost, h.size, float64(count[h])})
		}
	}
	return hefts
}

// pending counts the combinations that the guide lets through in this round, and
// that have not had their turn.
func (b *builder) pending() (n float64) {
	for _, d := range b.items {
		for i, p := range b.productions {
			for job := range slices.Chunk(d.lists[i], 1+p.arity()) {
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

// Skipped returns the smallest part of a program that the guide kept out of
// iteration n, though it is no dearer than that iteration's candidate, or nil.
// It builds the guides again, which can take as long as the search did.
func (r *Run) Skipped(ctx context.Context, n int, p *Program) (*Program, error) {
	if _, _, err := r.setting(n); err != nil || n > len(r.Iterations) || r.Iterations[n-1].Candidate == nil || r.Iterations[n-1].LeftOut.Guide == 0 {
		return nil, err
	}
	b, err := r.replay(ctx, r.Iterations[n-1])
	if err != nil && !errors.Is(err, errBudget) {
		return nil, err
	}
	defer r.begin(ctx)()
	_, skipped := b.follow(p)
	return skipped, r.orScriptError(ctx.Err())
}

// follow returns the node that a program reaches, or none and, if the guide is
// the reason, the part that it left out.
func (b *builder) follow(p *Program) (id int32, skipped *Program) {
	if p.Production == nil {
		for id, n := range b.nodes {
			if c := p.Constant.Value; n.edge == none && b.symbol(int32(id)) == p.Symbol && (c == nil || c.Equal(p.Symbol.constant(n.constant).Value)) {
				return int32(id), nil
			}
		}
		return none, nil
	}
	args, known := make([]int32, len(p.Args)), true
	for i, arg := range p.Args {
		if args[i], skipped = b.follow(arg); args[i] == none && arg.Production != nil {
			return none, skipped
		}
		listed := arg.Symbol.Constants == nil || slices.ContainsFunc(arg.Symbol.Constants, func(c Constant) bool { return c.Value.Equal(arg.Constant.Value) })
		known = known && listed
	}
	for _, e := range b.edges {
		if b.productions[e.production] == p.Production && slices.Equal(b.edgeArgs(e), args) {
			return e.to, nil
		}
	}
	if !known || p.Cost() > b.round || p.Size() > b.size {
		return none, nil
	}
	for _, r := range b.guide.rules[:b.adopted] {
		cost := p.Production.Cost + int(b.guide.classes[r.to].rest)
		same := b.productions[r.production] == p.Production
		for i := 0; same && i < len(args); i++ {
			if same = args[i] != none && b.nodes[args[i]].class == b.ruleArgs(r)[i]; same {
				cost += int(b.nodes[args[i]].cost)
			}
		}
		if same && cost <= b.round {
			return none, nil // it fails, is a dead end, or had not had its turn
		}
	}
	return none, p
}
