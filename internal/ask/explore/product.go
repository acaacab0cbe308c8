package explore

import (
	"context"

	"syngar/synth"
)

// A finer state need not lie within one coarser state: a program may lose a fact
// in one automaton that another program of the same finer state keeps. So what
// becomes of a state's programs is read off the product of the two automata.

// A pair is a state of that product: the programs that reach old in one automaton and now in another.
type pair struct {
	*synth.State
	old, now *synth.State
}

// productWork bounds a product's transitions, as a multiple of the later automaton's.
const productWork = 8

type product struct {
	old   transitionMap
	pairs []*pair
	byKey map[[2]*synth.State]*pair
	// done has, for each later state, the pairs whose transitions have been followed.
	done map[*synth.State][]*pair
	room int
}

// productOf returns the pairs that some program reaches. It reports false if they are too many to find.
func productOf(ctx context.Context, old transitionMap, now *synth.Automaton) (pairs []*pair, whole bool) {
	p := &product{old: old, byKey: map[[2]*synth.State]*pair{}, done: map[*synth.State][]*pair{}, room: productWork*len(now.Transitions) + 10_000}
	for _, t := range now.Transitions {
		p.combine(t, nil, nil, -1)
	}
	for i := 0; i < len(p.pairs) && p.room > 0 && ctx.Err() == nil; i++ {
		fresh := p.pairs[i]
		p.done[fresh.now] = append(p.done[fresh.now], fresh)
		for _, t := range fresh.now.Out {
			for at, arg := range t.Args {
				if arg == fresh.now {
					p.combine(t, nil, fresh, at)
				}
			}
		}
	}
	return p.pairs, p.room > 0 && ctx.Err() == nil
}

// combine follows a later transition from each way to complete some pairs for its
// arguments. The fresh pair is first met at one position, so no way is tried twice.
func (p *product) combine(t *synth.Transition, args []*pair, fresh *pair, at int) {
	i := len(args)
	switch {
	case p.room <= 0:
	case i == len(t.Args):
		p.follow(t, args)
	case t.Args[i].Symbol.Terminal():
		p.combine(t, append(args, nil), fresh, at)
	case i == at:
		p.combine(t, append(args, fresh), fresh, at)
	default:
		for _, other := range p.done[t.Args[i]] {
			if other != fresh || i > at {
				p.combine(t, append(args, other), fresh, at)
			}
		}
	}
}

func (p *product) follow(t *synth.Transition, args []*pair) {
	p.room--
	states := make([]*synth.State, len(args))
	for i, arg := range args {
		states[i] = t.Args[i]
		if arg != nil {
			states[i] = arg.old
		}
	}
	before := p.old.get(t.Production, states)
	if before == nil {
		return
	}
	for i, arg := range args {
		if arg != nil {
			states[i] = arg.State
		}
	}
	both := &synth.Transition{Production: t.Production, Args: states}
	key := [2]*synth.State{before.To, t.To}
	to := p.byKey[key]
	if to == nil {
		to = &pair{&synth.State{Symbol: t.To.Symbol}, before.To, t.To}
		both.To = to.State
		to.Cheapest = ProgramOf(both) // one of its programs, and as a rule a cheap one
		p.byKey[key], p.pairs = to, append(p.pairs, to)
	}
	both.To = to.State
	to.In = append(to.In, both)
}
