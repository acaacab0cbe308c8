package tensor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/internal/array"
	"syngar/synth"
)

// The example in the comment that opens lookahead.go.
func TestLookAheadOffersOnlyOpenings(t *testing.T) {
	in := numbered(dialect{}, 12, 1)
	out := must(must(must(in.Reshape([]int{2, 6})).Permute([]int{1, 0})).Reshape([]int{3, 4})).Flip(0)
	d := taskOf(dialect{}, in, out).Domain.(*domain)
	state := shapes{d}.Members(synth.Formula{synth.Is(in)})
	for _, position := range []int{1, 4} {
		state = append(state, wherever{d, in.Data()[position]}.Members(synth.Formula{synth.Is(in)})...)
	}
	offered := func(ops int) (list []string) {
		o := synth.Outlook{Arg: []synth.Formula{state}, Want: []synth.Value{out}, Size: ops - 1, Cost: ops*operatorCost - 1, Searching: true, Lossless: true}
		for c := range d.Choose(t.Context(), d.reshape, o) {
			list = append(list, c.Value.String())
		}
		return list
	}
	if four, two := offered(4), offered(2); !slices.Contains(four, "[2, 6]") || two != nil || !slices.Equal(d.goal.final, []int32{8, 0}) {
		t.Errorf("towards %v, four operators can open with %v, and two with %v", d.goal.final, four, two)
	}
}

// randomShape spreads n's prime factors over so many axes. Some may get none.
func randomShape(r *rand.Rand, d *domain, n, rank int) vector {
	shape, primes := slices.Repeat(vector{1}, rank), d.primes(n)
	for i, j := range r.Perm(len(primes)) {
		if i >= rank {
			i = r.IntN(rank)
		}
		shape[i] *= primes[j]
	}
	if r.IntN(6) == 0 {
		shape = slices.Insert(shape, r.IntN(rank), 1)
	}
	return shape
}

// follow applies a random program with the given operators, R for a reshape, P for
// a permute and F for a flip, and returns its result and its cost.
func follow(r *rand.Rand, d *domain, t *Tensor, pattern string) (*Tensor, int) {
	cost := idCost
	for _, op := range pattern {
		var v vector
		m := move{d.flip, synth.Constant{Value: synth.Int(r.IntN(len(t.Shape())))}}
		switch {
		case op == 'R':
			m.production, v = d.reshape, randomShape(r, d, t.Len(), 2+r.IntN(3))
		case op == 'P':
			for m.production = d.permute; slices.IsSorted(v); {
				v = r.Perm(len(t.Shape()))
			}
			for i := range v {
				v[i] += d.base()
			}
		case !d.rowMajor && r.IntN(3) > 0:
			m.production = d.other
		}
		if v != nil {
			m.constant = synth.Constant{Value: v, Cost: len(v)}
		}
		t, cost = m.apply(t), cost+operatorCost+len(v)
	}
	return t, cost
}

// longPatterns put the pivot in every place, with heads and tails of every kind.
var longPatterns = []string{"RPRPR", "PRPRPR", "RPRPRP", "RPFRPR", "RPRFPR", "FRPRPR", "RPRPRF", "RPRFRP", "PRFRPR", "RFRFRF", "FRFRFR", "RFFRPR", "RFPFFR", "PFPRPR", "RPRPFP", "PFFPFP", "RFRPFR"}

// longTask returns the i-th of a series of tasks, with the cost of a program for it.
func longTask(r *rand.Rand, i int, sizes []int) (rules dialect, in, out *Tensor, cost int) {
	rules = dialect{rowMajor: i%2 == 1}
	one := array.Wrap([]int{1, 1}, []float64{0}, nil)
	d := taskOf(rules, one, one).Domain.(*domain)
	in = numbered(rules, randomShape(r, d, sizes[r.IntN(len(sizes))], 2+r.IntN(3))...)
	out, cost = follow(r, d, in, longPatterns[i/2%len(longPatterns)])
	if i%3 == 0 {
		in, out = pixels(r, 2+r.IntN(12), in, out)
	}
	return rules, in, out, cost
}

func TestLongProgramsAreNoDearerThanTheirSource(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 6))
	for i := range 12 * len(longPatterns) {
		rules, in, out, cost := longTask(r, i, []int{30, 36, 60, 64, 72, 81, 210})
		if trace := solve(rules, in, out, synth.Options{}); trace.Program == nil || trace.Program.Cost() > cost {
			t.Fatalf("%+v: %s -> %s costs %d at most, but the answer is %v (%s)", rules, in, out, cost, trace.Program, trace.Status)
		}
	}
}

// With no room for frontiers, the look-ahead gives up and every constant is tried.
func TestLeastCostWithoutTheLookAhead(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for i := range 2 * len(longPatterns) {
		rules, in, out, _ := longTask(r, i, []int{12, 16, 18, 20})
		task := taskOf(rules, in, out)
		task.Domain.(*domain).capacity = 0
		want, got := must(synth.Learn(t.Context(), task, synth.Options{})).Program, solve(rules, in, out, synth.Options{}).Program
		if want == nil || got == nil || got.Cost() != want.Cost() {
			t.Fatalf("%+v: %s -> %s is %v, but with the look-ahead %v", rules, in, out, want, got)
		}
	}
}

// A shift tracks few elements among many like digits, which is what a matcher's
// memory is for. An axis takes a flip, and a reshape at most.
func TestShiftsOfAVolume(t *testing.T) {
	for _, c := range []struct {
		rules      dialect
		axes, cost int
	}{{dialect{}, 0b101, 5009}, {dialect{}, 0b111, 6009}, {dialect{rowMajor: true}, 0b111, 5010}} {
		in := numbered(c.rules, 8, 16, 8)
		if trace := solve(c.rules, in, fftshift(c.rules, in, c.axes), synth.Options{}); trace.Program == nil || trace.Program.Cost() > c.cost {
			t.Errorf("%+v: the answer is %v (%s)", c, trace.Program, trace.Status)
		}
	}
}

func TestHeaviestBoundsEveryStage(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 9))
	for i := range 2000 {
		rules, layout := dialect{rowMajor: i%2 == 1}, slices.Repeat([]int{2}, 1+r.IntN(6))
		s := idle(layout)
		if r.IntN(3) > 0 {
			r.Shuffle(len(s), func(a, b int) { s[a], s[b] = s[b], s[a] })
		}
		for j := range s {
			s[j].flipped = r.IntN(3) == 0
		}
		in := []slot{{}, {price{1, len(s)}, true, len(s), len(s)}, {price{1, len(s)}, false, len(s), len(s)}}[i%3]
		o := rules.outlineOf(s, in)
		bound := heaviest(in, rules.priceOf(o, in), terms{flips: min(o.flips, 1)}, len(s))
		if o.flips+o.permutes > 0 && bound < o.weight(in) {
			t.Fatalf("%+v: %v in %+v weighs %d, but the bound is %d", rules, s, in, o.weight(in), bound)
		}
	}
}
