package tensor

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/testenv"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func numbered(rules array.Dialect, shape ...int) *Tensor {
	t, _ := rules.Numbered(array.Wrap(shape, make([]float64, nd.Product(shape)), nil))
	return rules.Normal(t.(*Tensor))
}

func taskOf(rules array.Dialect, in, out *Tensor) synth.Task {
	return must(newTask(rules, []synth.Example{{In: []synth.Value{in}, Out: out}}))
}

func solve(rules array.Dialect, in, out *Tensor, o synth.Options) *synth.Trace {
	return must(synth.Learn(context.Background(), taskOf(rules, in, out), o))
}

// paper is a domain with its productions by name. Where flip is Flipud, other is Fliplr.
type paper struct {
	*domain
	reshape, permute, flip, other *synth.Production
}

func paperOf(rules array.Dialect, in *Tensor) paper {
	d := taskOf(rules, in, in).Domain.(*domain)
	p := d.Grammar().Productions
	return paper{d, p[1], p[2], p[len(p)-1], p[3]}
}

// with returns a reshape or a permute with a vector, as programs write it.
func (d paper) with(p *synth.Production, v []int) move {
	return move{p, must(d.ReadConstant(p.Args[1], synth.Text(nd.Join(v, 0, " "))))}
}

// flipping returns the flip of an axis, which under MATLAB's rules is Flipud whatever the axis.
func (d paper) flipping(axis int) move {
	return move{d.flip, synth.Constant{Value: d.Constant(op.Flip(axis)).Value}}
}

// A move is an operator with its constant.
type move struct {
	production *synth.Production
	constant   synth.Constant
}

func (m move) apply(t *Tensor) *Tensor {
	args := []synth.Value{t, m.constant.Value}[:len(m.production.Args)]
	return must(m.production.Eval(args)).(*Tensor)
}

// moves lists everything that applies to t, up to a rank, with no symmetry or
// pruning: shapes with 1s anywhere, and orders of every length.
func moves(d paper, t *Tensor, maxRank int) (list []move) {
	add := func(p *synth.Production, v []int) {
		list = append(list, d.with(p, v))
	}
	var shapes func(n int, shape []int)
	shapes = func(n int, shape []int) {
		if n == 1 && len(shape) > d.Base() {
			add(d.reshape, shape)
		}
		for f := 1; f <= n && len(shape) < maxRank; f++ {
			if n%f == 0 {
				shapes(n/f, append(shape, f))
			}
		}
	}
	shapes(t.Len(), nil)
	var permutations func(order []int, length int)
	permutations = func(order []int, length int) {
		if len(order) == length {
			add(d.permute, order)
		}
		for axis := d.Base(); axis < length+d.Base() && len(order) < length; axis++ {
			if !slices.Contains(order, axis) {
				permutations(append(order, axis), length)
			}
		}
	}
	for length := len(t.Shape()); length == len(t.Shape()) || !d.RowMajor() && length <= maxRank; length++ {
		permutations(nil, length)
	}
	if !d.RowMajor() {
		return append(list, move{production: d.flip}, move{production: d.other})
	}
	for axis := range t.Shape() {
		list = append(list, d.flipping(axis))
	}
	return list
}

type reached struct {
	tensor *Tensor
	cost   int
}

// reachable returns, level by level, every tensor that so many operators make
// of the input, with its least cost.
func reachable(rules array.Dialect, in *Tensor, maxRank, size int) [][]reached {
	d := paperOf(rules, in)
	key := func(t *Tensor) string {
		key := []byte(nd.Times(t.Shape()) + ":")
		for _, v := range t.Data() {
			key = binary.AppendUvarint(key, bits.ReverseBytes64(array.Identity(v)))
		}
		return string(key)
	}
	levels, seen := [][]reached{{{in, dsl.InputCost}}}, map[string]int{key(in): -1}
	known := map[string][]move{}
	for range size {
		var next []reached
		for _, from := range levels[len(levels)-1] {
			shape := fmt.Sprint(from.tensor.Shape())
			if known[shape] == nil {
				known[shape] = moves(d, from.tensor, maxRank)
			}
			for _, m := range known[shape] {
				to := reached{m.apply(from.tensor), from.cost + dsl.OperatorCost + m.constant.Cost}
				if i, ok := seen[key(to.tensor)]; !ok {
					seen[key(to.tensor)], next = len(next), append(next, to)
				} else if i >= 0 {
					next[i].cost = min(next[i].cost, to.cost)
				}
			}
		}
		for k := range seen {
			seen[k] = -1
		}
		levels = append(levels, next)
	}
	return levels
}

// The look-ahead and the symmetries must never cost the cheapest program.
func TestLeastCostAgainstExhaustiveSearch(t *testing.T) {
	testenv.Long(t)
	r := rand.New(rand.NewPCG(6, 3))
	for _, c := range []struct {
		shape, data   []int
		maxRank, size int
	}{
		{[]int{2, 3}, nil, 4, 6}, {[]int{1, 2, 1, 3}, nil, 4, 6}, {[]int{2, 2, 2}, nil, 4, 6}, {[]int{8}, nil, 3, 6}, {[]int{3, 4}, nil, 3, 5},
		{[]int{2, 3, 2}, nil, 3, 5}, {[]int{4, 4}, nil, 4, 3}, {[]int{2, 1, 6}, []int{0, 1, 1, 0, 2, 0, 0, 1, 0, 0, 2, 0}, 3, 5},
		{[]int{3, 6}, nil, 3, 6},
	} {
		for _, rules := range []array.Dialect{array.MATLAB, array.NumPy} {
			in := numbered(rules, c.shape...)
			for i, v := range c.data {
				in.Data()[i] = []float64{0, 1, math.NaN()}[v]
			}
			for _, level := range reachable(rules, in, c.maxRank, c.size) {
				for _, i := range r.Perm(len(level))[:min(len(level), 24)] {
					want := level[i]
					for _, engine := range []synth.Engine{synth.Syngar, synth.Enum}[:1+min(1, i%8/7)] {
						if trace := solve(rules, in, want.tensor, synth.Options{Engine: engine}); trace.Program == nil || trace.Program.Cost() != want.cost {
							t.Fatalf("%+v, %s: %s -> %s costs %d, but the answer is %v (%s)", rules, engine, in, want.tensor, want.cost, trace.Program, trace.Status)
						}
					}
				}
			}
		}
	}
}

// randomTask applies up to size random operators to a numbered tensor of up to limit elements.
func randomTask(r *rand.Rand, rules array.Dialect, limit, size int) (in, out *Tensor, ops int) {
	var shape []int
	for len(shape) < 2 || nd.Product(shape) > limit {
		shape = shape[:0]
		for range 2 + r.IntN(3) {
			shape = append(shape, 2+r.IntN(1+r.IntN(48)))
		}
	}
	in = numbered(rules, shape...)
	d := paperOf(rules, in)
	for out, ops = in, 0; ops < size; ops++ {
		m := move{production: d.Grammar().Productions[1+r.IntN(len(d.Grammar().Productions)-1)]}
		if ops%2 == size%2 || r.IntN(2) == 0 {
			m.production = []*synth.Production{d.reshape, d.permute}[r.IntN(2)]
		}
		var v []int
		m.constant = d.flipping(r.IntN(len(out.Shape()))).constant
		switch m.production {
		case d.reshape:
			for n, rank := out.Len(), 2+r.IntN(5); n > 1; n /= v[len(v)-1] {
				splits := nd.Divisors(n)[1:]
				if v = append(v, splits[r.IntN(1+r.IntN(len(splits)))]); len(v) == rank {
					v[rank-1] = n
				}
			}
			if len(v) == 1 && !d.RowMajor() {
				v = append(v, 1)
			}
			m = d.with(d.reshape, v)
		case d.permute:
			for _, axis := range r.Perm(len(out.Shape())) {
				v = append(v, axis+d.Base())
			}
			m = d.with(d.permute, v)
		}
		out = m.apply(out)
	}
	return in, out, ops
}

func TestRandomProgramsOnLargerTensors(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 10000))
	for i := range 120 {
		rules := array.Dialect(i % 2)
		in, out, ops := randomTask(r, rules, 3000, 1+i/2%4)
		trace := solve(rules, in, out, synth.Options{})
		if trace.Program == nil || trace.Program.Size() > ops || !must(trace.Program.Eval(in)).Equal(out) {
			t.Fatalf("%+v: %v -> %v in %d operators: %s %v", rules, in.Shape(), out.Shape(), ops, trace.Status, trace.Program)
		}
	}
}
