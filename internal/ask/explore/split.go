package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// A Split is a state with those in which its programs end in a later iteration.
// All are in the atlases of the two.
type Split struct {
	Old *synth.State
	New []Child
}

// A Child is a later state, with a program that came there from the earlier one.
type Child struct {
	*synth.State
	Program *synth.Program
}

// Changed reports whether any of the programs has left the state.
func (s Split) Changed() bool { return len(s.New) != 1 || !s.New[0].Same(s.Old) }

// A descent is how the states of one atlas come from those of an earlier one.
// Every view of what a lesson splits is made from it.
type descent struct {
	from *Atlas
	// parents has, for each later state, where its cheapest program ended. The earlier atlas may lack that.
	parents map[*synth.State]*synth.State
	splits  []Split
}

func (e *Explorer) descent(ctx context.Context, from, to *Atlas) (*descent, error) {
	if to.descent != nil && to.descent.from == from {
		return to.descent, nil
	}
	d := &descent{from: from, parents: make(map[*synth.State]*synth.State, len(to.States))}
	children := map[*synth.State][]Child{}
	known := map[[2]*synth.State]bool{}
	add := func(old, now *synth.State, p *synth.Program) {
		if key := [2]*synth.State{old, now}; !known[key] {
			known[key] = true
			children[old] = append(children[old], Child{now, p})
		}
	}
	outside := stateMap[*synth.State]{}
	for _, s := range to.States {
		parent, err := e.parent(ctx, d, s, outside)
		if err != nil {
			return nil, err
		}
		d.parents[s] = parent
		add(parent, s, s.Cheapest)
	}
	pairs, _ := productOf(ctx, from.transitions, to.Automaton)
	for _, p := range pairs {
		add(p.old, p.now, p.Cheapest)
	}
	for _, s := range from.States {
		if own := children[s]; own != nil {
			slices.SortStableFunc(own, func(a, b Child) int { return a.Program.Cost() - b.Program.Cost() })
			d.splits = append(d.splits, Split{s, own})
		}
	}
	if ctx.Err() == nil {
		to.descent = d
	}
	return d, ctx.Err()
}

// parent returns where a state's cheapest program ended: in one of the earlier
// atlas's own states, or else in one that it adds to those outside.
func (e *Explorer) parent(ctx context.Context, d *descent, s *synth.State, outside stateMap[*synth.State]) (*synth.State, error) {
	run, err := e.Read(ctx, d.from.Number, s.Cheapest)
	if err != nil {
		return nil, err
	}
	if own := d.from.Find(run.State); own != nil {
		return own, nil
	}
	parent, ok := outside.get(run.State)
	if !ok {
		parent = bare(run.State)
		outside.put(parent, parent)
	}
	return parent, nil
}

// before returns the transition that a later one's cheapest program took, or nil if the earlier atlas lacks it.
func (d *descent) before(t *synth.Transition) *synth.Transition {
	args := slices.Clone(t.Args)
	for i, arg := range args {
		if !arg.Symbol.Terminal() {
			args[i] = d.parents[arg]
		}
	}
	return d.from.transitions.get(t.Production, args)
}
