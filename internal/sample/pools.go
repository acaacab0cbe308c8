// Package sample makes values on which to test a grammar's operators: those that
// its programs reach, those near them, and those at the boundaries. It serves
// both the checking of transformers and their inference.
package sample

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"syngar/synth"
)

// maxText bounds the length of a value that is kept, as it is written.
const maxText = 2000

// mostEmpty is how many values without elements a pool keeps.
const mostEmpty = 3

// Pools has values for each symbol of a grammar.
type Pools struct {
	// Of has each symbol's values, the smallest first.
	Of map[*synth.Symbol][]synth.Value
	// Choose, if set, is called before a production with an open symbol is sampled.
	Choose func(*synth.Production)

	size   int
	random *rand.Rand
}

// New returns pools of about the given size, with a grammar's constants and
// some lists of its inputs in them.
func New(g *synth.Grammar, inputs [][]synth.Value, size int) *Pools {
	s := &Pools{Of: map[*synth.Symbol][]synth.Value{}, size: size, random: rand.New(rand.NewPCG(1, 2))}
	for _, symbol := range g.Symbols() {
		var values []synth.Value
		for _, c := range symbol.Constants {
			values = append(values, c.Value)
		}
		for i := 0; symbol.Input > 0 && i < len(inputs); i++ {
			values = append(values, inputs[i][symbol.Input-1])
		}
		s.Add(symbol, values)
	}
	return s
}

// Grow applies each production to up to limit lists of arguments, and pools the
// results. The function apply returns nil where there is none.
func (s *Pools) Grow(g *synth.Grammar, limit int, apply func(*synth.Production, []synth.Value) synth.Value) {
	for _, p := range g.Productions {
		var values []synth.Value
		for _, args := range s.Tuples(p, limit) {
			if v := apply(p, args); v != nil && (p.Free || len(v.String()) < maxText) {
				values = append(values, v)
			}
		}
		s.Add(p.Result, values)
	}
}

// Add puts values in a pool, which keeps its smallest and a random few of the rest.
func (s *Pools) Add(symbol *synth.Symbol, values []synth.Value) {
	pool, half := Distinct(slices.Concat(s.Of[symbol], values)), s.size/2
	// Empty arrays come in endless shapes, and would crowd out those on which operators are defined.
	empty := 0
	pool = slices.DeleteFunc(pool, func(v synth.Value) bool {
		if sized, ok := v.(interface{ Len() int }); ok && sized.Len() == 0 {
			empty++
			return empty > mostEmpty
		}
		return false
	})
	s.Of[symbol] = nil
	for i, v := range pool {
		if i < half || s.random.IntN(len(pool)-half) < half {
			s.Of[symbol] = append(s.Of[symbol], v)
		}
	}
}

// Distinct returns one of each value, the smallest first.
func Distinct(values []synth.Value) (distinct []synth.Value) {
	type written struct {
		value synth.Value
		text  string
	}
	list := make([]written, len(values))
	for i, v := range values {
		list[i] = written{v, v.String()}
	}
	slices.SortStableFunc(list, func(a, b written) int {
		return cmp.Or(cmp.Compare(len(a.text), len(b.text)), cmp.Compare(a.text, b.text))
	})
	for _, item := range slices.CompactFunc(list, func(a, b written) bool { return a.value.Equal(b.value) }) {
		distinct = append(distinct, item.value)
	}
	return distinct
}

// Tuples returns up to limit argument lists for p: all of the smallest values,
// then random ones, in order of size.
func (s *Pools) Tuples(p *synth.Production, limit int) [][]synth.Value {
	pools := make([][]synth.Value, len(p.Args))
	for i, symbol := range p.Args {
		if symbol.Open && s.Choose != nil {
			s.Choose(p)
		}
		if pools[i] = s.Of[symbol]; pools[i] == nil {
			return nil
		}
	}
	widths, total := make([]int, len(pools)), 1
	for i := range widths {
		widths[i] = 1
	}
	for grew := true; grew; {
		grew = false
		for i, w := range widths {
			if w < len(pools[i]) && total/w*(w+1) <= limit/2 {
				widths[i], total, grew = w+1, total/w*(w+1), true
			}
		}
	}
	whole := slices.EqualFunc(widths, pools, func(w int, pool []synth.Value) bool { return w == len(pool) })
	type sized struct {
		args []synth.Value
		size int
	}
	var list []sized
	for n := 0; n < total || n < limit && !whole; n++ {
		args, rest := make([]synth.Value, len(pools)), n
		for i, pool := range pools {
			if args[i], rest = pool[rest%widths[i]], rest/widths[i]; n >= total {
				args[i] = pool[s.random.IntN(len(pool))]
			}
		}
		list = append(list, sized{args, Size(args...)})
	}
	slices.SortStableFunc(list, func(a, b sized) int { return a.size - b.size })
	tuples := make([][]synth.Value, len(list))
	for i, item := range list {
		tuples[i] = item.args
	}
	return tuples
}

// Size is the length of some values as they are written. A nil counts for nothing.
func Size(values ...synth.Value) (n int) {
	for _, v := range values {
		if v != nil {
			n += len(v.String())
		}
	}
	return n
}

// Wander returns up to so many further values for each symbol, which random programs
// make of those in the pools and of each other. Unlike those, they are not the smallest.
func (s *Pools) Wander(g *synth.Grammar, most int) map[*synth.Symbol][]synth.Value {
	found, seen := map[*synth.Symbol][]synth.Value{}, map[string]bool{}
	for range most {
		for _, p := range g.Productions {
			args := make([]synth.Value, len(p.Args))
			for i, symbol := range p.Args {
				pool := s.Of[symbol]
				if len(found[symbol]) > 0 && s.random.IntN(2) == 0 {
					pool = found[symbol]
				}
				if len(pool) > 0 {
					args[i] = pool[s.random.IntN(len(pool))]
				}
			}
			if len(found[p.Result]) == most || slices.Contains(args, nil) {
				continue
			}
			if v := p.Apply(args); v != nil && len(v.String()) < maxText && !seen[p.Result.Name+v.String()] {
				seen[p.Result.Name+v.String()], found[p.Result] = true, append(found[p.Result], v)
			}
		}
	}
	return found
}
