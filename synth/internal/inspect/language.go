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

// Count returns how many programs of at most some size reach any of the states.
// An automaton is deterministic, so they are as many as its runs.
func Count[S comparable, T any](ctx context.Context, g Graph[S, T], states []S, size int) *big.Int {
	type key struct {
		state S
		size  int
	}
	memo := map[key]*big.Int{}
	zero, one := new(big.Int), big.NewInt(1)
	var programs func(s S, size int) *big.Int
	// tuples counts the ways to fill args with programs of exactly this total size.
	var tuples func(args []S, size int) *big.Int
	tuples = func(args []S, size int) *big.Int {
		switch {
		case size < 0 || size > 0 && len(args) == 0 || ctx.Err() != nil:
			return zero
		case len(args) == 0:
			return one
		}
		if _, terminal := g.In(args[0]); terminal {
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
	programs = func(s S, size int) *big.Int {
		sum := memo[key{s, size}]
		if sum == nil {
			sum = new(big.Int)
			in, _ := g.In(s)
			for _, t := range in {
				args, _, own := g.Rule(t)
				sum.Add(sum, tuples(args, size-own))
			}
			memo[key{s, size}] = sum
		}
		return sum
	}
	total := new(big.Int)
	for _, s := range states {
		for n := range size + 1 {
			total.Add(total, programs(s, n))
		}
	}
	return total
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
