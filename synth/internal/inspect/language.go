package inspect

import (
	"container/heap"
	"context"
	"math/big"
	"slices"

	"syngar/synth/internal/store"
)

// A Graph is an automaton with states S and transitions T.
type Graph[S comparable, T any] interface {
	// In returns the transitions into a state. A terminal has none.
	In(s S) (in []T, terminal bool)
	// Least returns the cost of a state's cheapest program.
	Least(s S) int
	// Rule returns a transition's arguments, and what it adds to a program's cost and size.
	Rule(t T) (args []S, cost, size int)
}

// Count returns how many programs of at most some size reach each of the states.
// An automaton is deterministic, so they are as many as its runs.
func Count[S comparable, T any](ctx context.Context, g Graph[S, T], states []S, size int) []*big.Int {
	c := counter[S, T]{ctx: ctx, graph: g, size: size, bySize: map[S][]*big.Int{}}
	counts := make([]*big.Int, len(states))
	for i, s := range states {
		counts[i] = new(big.Int)
		for n := range size + 1 {
			counts[i].Add(counts[i], c.programs(s, n))
		}
	}
	return counts
}

type counter[S comparable, T any] struct {
	ctx    context.Context
	graph  Graph[S, T]
	size   int
	bySize map[S][]*big.Int
}

var one = big.NewInt(1)

// programs counts those of exactly one size that reach a state.
func (c counter[S, T]) programs(s S, size int) *big.Int {
	known := c.bySize[s]
	if known == nil {
		known = make([]*big.Int, c.size+1)
		c.bySize[s] = known
	}
	if known[size] != nil {
		return known[size]
	}
	sum := new(big.Int)
	in, _ := c.graph.In(s)
	var states []S
	var products []big.Int
	for i := 0; i < len(in) && (i > 0 || c.ctx.Err() == nil); i++ {
		args, _, own := c.graph.Rule(in[i])
		states = states[:0]
		for _, arg := range args {
			if _, terminal := c.graph.In(arg); !terminal {
				states = append(states, arg)
			}
		}
		for len(products) < len(states) {
			products = append(products, big.Int{})
		}
		if own <= size {
			c.addTuples(sum, one, states, size-own, products)
		}
	}
	known[size] = sum
	return sum
}

// addTuples adds to a sum a multiple of the ways to fill some states with programs
// of exactly one size in all. Products is room for one number for each state.
func (c counter[S, T]) addTuples(sum, multiple *big.Int, states []S, size int, products []big.Int) {
	if len(states) == 0 {
		if size == 0 {
			sum.Add(sum, multiple)
		}
		return
	}
	least := 0
	if len(states) == 1 {
		least = size
	}
	for first := least; first <= size; first++ {
		if n := c.programs(states[0], first); n.Sign() > 0 {
			c.addTuples(sum, products[0].Mul(multiple, n), states[1:], size-first, products[1:])
		}
	}
}

// A Ranker lists the programs of each state, the cheapest first. It is the lazy
// algorithm of Huang and Chiang, "Better k-best Parsing", 2005.
type Ranker[S comparable, T any] struct {
	graph Graph[S, T]
	lists map[S]*ranking[T]
}

// NewRanker returns a ranker that has listed nothing.
func NewRanker[S comparable, T any](g Graph[S, T]) Ranker[S, T] {
	return Ranker[S, T]{g, map[S]*ranking[T]{}}
}

// A Derivation is a transition with, for each argument, the rank of its program.
type Derivation[T any] struct {
	Transition T
	Ranks      []int
	cost, seq  int
}

type ranking[T any] struct {
	found []*Derivation[T]
	next  store.Queue[*Derivation[T]]
	seq   int
	grown int // how many of found have had their successors queued
}

func (l *ranking[T]) push(t T, ranks []int, cost int) {
	l.seq++
	heap.Push(&l.next, &Derivation[T]{t, ranks, cost, l.seq})
}

// Nth returns a state's k-th cheapest derivation, from 0, or nil.
func (r Ranker[S, T]) Nth(s S, k int) *Derivation[T] {
	list := r.lists[s]
	if list == nil {
		list = &ranking[T]{}
		list.next.Before = func(a, b *Derivation[T]) bool { return a.cost < b.cost || a.cost == b.cost && a.seq < b.seq }
		r.lists[s] = list
		in, _ := r.graph.In(s)
		for _, t := range in {
			args, cost, _ := r.graph.Rule(t)
			for _, arg := range args {
				cost += r.graph.Least(arg)
			}
			list.push(t, make([]int, len(args)), cost)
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
		list.found = append(list.found, heap.Pop(&list.next).(*Derivation[T]))
	}
	return list.found[k]
}

// grow queues the derivations that differ from d by one rank. Raising no
// argument before the last raised one makes each of them once.
func (r Ranker[S, T]) grow(list *ranking[T], d *Derivation[T]) {
	args, _, _ := r.graph.Rule(d.Transition)
	for i, arg := range slices.Backward(args) {
		if next := r.Nth(arg, d.Ranks[i]+1); next != nil {
			ranks := slices.Clone(d.Ranks)
			ranks[i]++
			list.push(d.Transition, ranks, d.cost+next.cost-r.Nth(arg, d.Ranks[i]).cost)
		}
		if d.Ranks[i] > 0 {
			return
		}
	}
}
