package soundness

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"syngar/synth"
)

const (
	poolSize  = 160  // values kept for each symbol
	maxTuples = 1500 // argument lists tried for each production
	rounds    = 4
)

// A sampler finds values by running the grammar on the examples' inputs.
type sampler struct {
	ctx    context.Context
	domain synth.Domain
	want   synth.Value
	random *rand.Rand
	pools  map[*synth.Symbol][]synth.Value // the smallest first
}

func newSampler(ctx context.Context, task synth.Task, inputs [][]synth.Value) *sampler {
	s := &sampler{ctx: ctx, domain: task.Domain, want: task.Examples[0].Out,
		random: rand.New(rand.NewPCG(1, 2)), pools: map[*synth.Symbol][]synth.Value{}}
	g := task.Domain.Grammar()
	for _, symbol := range g.Symbols() {
		var values []synth.Value
		for _, c := range symbol.Constants {
			values = append(values, c.Value)
		}
		for i := 0; symbol.Input > 0 && i < len(inputs); i++ {
			values = append(values, inputs[i][symbol.Input-1])
		}
		s.add(symbol, values)
	}
	for range rounds {
		for _, p := range g.Productions {
			var values []synth.Value
			for _, args := range s.tuples(p, maxTuples/4) {
				if v, err := p.Eval(args); err == nil && ctx.Err() == nil && len(v.String()) < 1000 {
					values = append(values, v)
				}
			}
			s.add(p.Result, values)
		}
	}
	return s
}

// add puts values in a pool, which keeps its smallest and a random few of the rest.
func (s *sampler) add(symbol *synth.Symbol, values []synth.Value) {
	type sample struct {
		value synth.Value
		text  string
	}
	var pool []sample
	for _, v := range append(s.pools[symbol], values...) {
		pool = append(pool, sample{v, v.String()})
	}
	slices.SortStableFunc(pool, func(a, b sample) int {
		return cmp.Or(cmp.Compare(len(a.text), len(b.text)), cmp.Compare(a.text, b.text))
	})
	pool = slices.CompactFunc(pool, func(a, b sample) bool { return a.value.Equal(b.value) })
	s.pools[symbol] = nil
	for i, item := range pool {
		if i < poolSize/2 || s.random.IntN(len(pool)-poolSize/2) < poolSize/2 {
			s.pools[symbol] = append(s.pools[symbol], item.value)
		}
	}
}

// tuples returns up to limit argument lists for p: all of the smallest values,
// then random ones, in order of size.
func (s *sampler) tuples(p *synth.Production, limit int) [][]synth.Value {
	pools := make([][]synth.Value, len(p.Args))
	for i, symbol := range p.Args {
		if symbol.Open {
			s.choose(p)
		}
		if pools[i] = s.pools[symbol]; pools[i] == nil {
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
	var tuples [][]synth.Value
	for n := 0; n < total || n < limit && !whole; n++ {
		args, rest := make([]synth.Value, len(pools)), n
		for i, pool := range pools {
			if args[i], rest = pool[rest%widths[i]], rest/widths[i]; n >= total {
				args[i] = pool[s.random.IntN(len(pool))]
			}
		}
		tuples = append(tuples, args)
	}
	slices.SortStableFunc(tuples, func(a, b []synth.Value) int { return cmp.Compare(size(a), size(b)) })
	return tuples
}

func size(args []synth.Value) int { return len(synth.List(args).String()) }

// choose adds to an open symbol's pool the constants that suit some of p's first arguments.
func (s *sampler) choose(p *synth.Production) {
	var values []synth.Value
	pool := s.pools[p.Args[0]]
	for i := 0; i < len(pool); i += 1 + len(pool)/8 {
		o := synth.Outlook{Arg: []synth.Formula{{synth.Is(pool[i])}}, Want: []synth.Value{s.want}, Size: rounds}
		for c := range s.domain.(synth.Chooser).Choose(s.ctx, p, o) {
			if values = append(values, c.Value); len(values)%poolSize == 0 {
				break
			}
		}
	}
	s.add(p.Args[1], values)
}

// smaller returns simpler values of v's type.
func smaller(v synth.Value) (values []synth.Value) {
	switch v := v.(type) {
	case synth.Int:
		for n := v / 2; n != 0; n /= 2 {
			values = append(values, n)
		}
		return append(values, synth.Int(0))
	case synth.Text:
		for i := range v {
			values = append(values, v[:i])
		}
	case synth.List:
		for i := range v {
			values = append(values, v[:i])
		}
	}
	return values[:min(len(values), 12)]
}
