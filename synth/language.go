package synth

import (
	"container/heap"
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"
)

// languageWork bounds the work of building an automaton for counting.
const languageWork = 25_000

// Bounded returns iteration n's automaton with every transition that an
// accepted program of at most the given size uses, or nil if that is too large
// to build at once. The iteration after the last is as for [Run.Read].
func (r *Run) Bounded(ctx context.Context, n, size int) (*Automaton, error) {
	b, err := r.rebuild(ctx, n, plan{limit: unbounded, size: size, record: unbounded, maxWork: languageWork})
	if errors.Is(err, errBudget) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	b.trim()
	a := b.excerpt(unbounded)
	a.Size = size
	return a, nil
}

// trim keeps the states that lead to no final one out of excerpts.
func (b *builder) trim() {
	into := make([][]int32, len(b.nodes))
	for i, e := range b.edges {
		to := b.nodes[e.to].state
		into[to] = append(into[to], int32(i))
	}
	b.useful = make([]bool, len(b.nodes))
	var visit func(state int32)
	visit = func(state int32) {
		if b.useful[state] {
			return
		}
		b.useful[state] = true
		for _, i := range into[state] {
			for _, arg := range b.edgeArgs(b.edges[i]) {
				visit(b.nodes[arg].state)
			}
		}
	}
	for id, n := range b.nodes {
		if final, _ := b.verdict(b.row(int32(id))); final {
			visit(n.state)
		}
	}
}

// Count returns how many programs of at most the given size the automaton
// accepts. It is deterministic, so they are as many as its accepting runs.
func (a *Automaton) Count(ctx context.Context, size int) (*big.Int, error) {
	type key struct {
		state *State
		size  int
	}
	memo := map[key]*big.Int{}
	zero, one := new(big.Int), big.NewInt(1)
	var programs func(s *State, size int) *big.Int
	// tuples counts the ways to fill args with programs of exactly this total size.
	var tuples func(args []*State, size int) *big.Int
	tuples = func(args []*State, size int) *big.Int {
		switch {
		case size < 0 || size > 0 && len(args) == 0 || ctx.Err() != nil:
			return zero
		case len(args) == 0:
			return one
		case args[0].Symbol.Terminal():
			return tuples(args[1:], size)
		}
		sum := new(big.Int)
		for first := range size + 1 {
			if rest := tuples(args[1:], size-first); rest.Sign() > 0 {
				sum.Add(sum, new(big.Int).Mul(programs(args[0], first), rest))
			}
		}
		return sum
	}
	programs = func(s *State, size int) *big.Int {
		sum := memo[key{s, size}]
		if sum == nil {
			sum = new(big.Int)
			for _, t := range s.In {
				sum.Add(sum, tuples(t.Args, size-t.Production.size()))
			}
			memo[key{s, size}] = sum
		}
		return sum
	}
	total := new(big.Int)
	for _, s := range a.States {
		for n := 0; s.Final && n <= size; n++ {
			total.Add(total, programs(s, n))
		}
	}
	return total, ctx.Err()
}

// Programs yields the programs that reach any of the states, the cheapest
// first; there may be no end to them. It is the lazy algorithm of Huang and
// Chiang, "Better k-best Parsing", 2005.
func Programs(states ...*State) iter.Seq[*Program] {
	return func(yield func(*Program) bool) {
		// A made-up state with one free transition from each of the given ones
		// merges their lists.
		top := &State{Symbol: &Symbol{}}
		for _, s := range states {
			top.In = append(top.In, &Transition{Production: &Production{}, Args: []*State{s}})
		}
		lists := ranker{}
		for k := 0; lists.nth(top, k) != nil && yield(lists.program(top, k).Args[0]); k++ {
		}
	}
}

// A derivation is a transition with, for each argument, the rank of its program.
type derivation struct {
	transition *Transition
	ranks      []int
	cost, seq  int
}

type ranking struct {
	found []*derivation
	next  queue[*derivation]
	seq   int
	grown int // how many of found have had their successors queued
}

type ranker map[*State]*ranking

// nth returns a state's k-th cheapest derivation, from 0, or nil.
func (r ranker) nth(s *State, k int) *derivation {
	list := r[s]
	if list == nil {
		list = &ranking{}
		list.next.less = func(a, b *derivation) bool { return a.cost < b.cost || a.cost == b.cost && a.seq < b.seq }
		r[s] = list
		for _, t := range s.In {
			cost := t.Production.Cost
			for _, arg := range t.Args {
				cost += arg.Cheapest.Cost()
			}
			list.push(t, make([]int, len(t.Args)), cost)
		}
	}
	for len(list.found) <= k {
		if list.grown < len(list.found) {
			list.grown++
			r.grow(list, list.found[list.grown-1])
		}
		if list.next.Len() == 0 {
			return nil
		}
		list.found = append(list.found, heap.Pop(&list.next).(*derivation))
	}
	return list.found[k]
}

// grow queues the derivations that differ from d by one rank. Raising no
// argument before the last raised one makes each of them once.
func (r ranker) grow(list *ranking, d *derivation) {
	for i := len(d.ranks) - 1; i >= 0; i-- {
		if arg := d.transition.Args[i]; !arg.Symbol.Terminal() {
			if next := r.nth(arg, d.ranks[i]+1); next != nil {
				ranks := slices.Clone(d.ranks)
				ranks[i]++
				list.push(d.transition, ranks, d.cost+next.cost-r.nth(arg, d.ranks[i]).cost)
			}
		}
		if d.ranks[i] > 0 {
			return
		}
	}
}

func (l *ranking) push(t *Transition, ranks []int, cost int) {
	l.seq++
	heap.Push(&l.next, &derivation{t, ranks, cost, l.seq})
}

func (r ranker) program(s *State, k int) *Program {
	if s.Symbol.Terminal() {
		return s.Cheapest
	}
	d := r.nth(s, k)
	p := &Program{Symbol: s.Symbol, Production: d.transition.Production}
	for i, arg := range d.transition.Args {
		p.Args = append(p.Args, r.program(arg, d.ranks[i]))
	}
	return p
}
