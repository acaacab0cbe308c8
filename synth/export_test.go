package synth

import (
	"context"
	"slices"
)

// CountLeftOutSlowly asks the guide about each combination of arguments in turn.
func (r *Run) CountLeftOutSlowly(ctx context.Context, it *Iteration) (count float64) {
	b, _ := r.replay(ctx, it)
	var fill func(p *Production, classes []int32, cost, size int)
	fill = func(p *Production, classes []int32, cost, size int) {
		if cost > b.round || size > b.size {
			return
		}
		if len(classes) == len(p.Args) {
			if !slices.ContainsFunc(b.guide.rules, func(r rule) bool {
				return b.productions[r.production] == p && slices.Equal(b.ruleArgs(r), classes) && int(r.bound) <= b.round &&
					cost+int(b.guide.classes[r.to].rest) <= b.round
			}) {
				count++
			}
			return
		}
		s := p.Args[len(classes)]
		for i := range int32(max(len(s.Constants), min(s.Input, 1))) {
			class := slices.IndexFunc(b.guide.classes, func(c class) bool { return c.symbol == s && c.constants[0] == i })
			fill(p, append(classes, int32(class)), cost+s.constant(i).Cost, size)
		}
		for id, n := range b.nodes {
			if n.closed && b.symbol(int32(id)) == s {
				fill(p, append(classes, n.class), cost+int(n.cost), size+int(n.size))
			}
		}
	}
	for _, p := range b.productions {
		fill(p, nil, p.Cost, p.size())
	}
	return count
}
