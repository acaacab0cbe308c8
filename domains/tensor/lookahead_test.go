package tensor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/synth"
)

// randomShape spreads n's prime factors over so many axes. Some may get none.
func randomShape(r *rand.Rand, d paper, n, rank int) []int {
	shape, primes := slices.Repeat([]int{1}, rank), d.Primes(n)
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
func follow(r *rand.Rand, d paper, t *Tensor, pattern string) (*Tensor, int) {
	cost := dsl.InputCost
	for _, op := range pattern {
		var v []int
		m := d.flipping(r.IntN(len(t.Shape())))
		switch {
		case op == 'R':
			m.production, v = d.reshape, randomShape(r, d, t.Len(), 2+r.IntN(3))
		case op == 'P':
			for m.production = d.permute; slices.IsSorted(v); {
				v = r.Perm(len(t.Shape()))
			}
			for i := range v {
				v[i] += d.Base()
			}
		case !d.RowMajor() && r.IntN(3) > 0:
			m.production = d.other
		}
		if v != nil {
			m = d.with(m.production, v)
		}
		t, cost = m.apply(t), cost+dsl.OperatorCost+len(v)
	}
	return t, cost
}

// longPatterns put the pivot in every place, with heads and tails of every kind.
var longPatterns = []string{"RPRPR", "PRPRPR", "RPRPRP", "RPFRPR", "RPRFPR", "FRPRPR", "RPRPRF", "RPRFRP", "PRFRPR", "RFRFRF", "FRFRFR", "RFFRPR", "RFPFFR", "PFPRPR", "RPRPFP", "PFFPFP", "RFRPFR"}

// longTask returns the i-th of a series of tasks, with the cost of a program for it.
func longTask(r *rand.Rand, i int, sizes []int) (rules array.Dialect, in, out *Tensor, cost int) {
	rules = array.Dialect(i % 2)
	one := array.Wrap([]int{1, 1}, []float64{0}, nil)
	d := paperOf(rules, one)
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
		task.Domain.(*domain).Capacity = 0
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
		rules      array.Dialect
		axes, cost int
	}{{array.MATLAB, 0b101, 5009}, {array.MATLAB, 0b111, 6009}, {array.NumPy, 0b111, 5010}} {
		in := numbered(c.rules, 8, 16, 8)
		if trace := solve(c.rules, in, fftshift(c.rules, in, c.axes), synth.Options{}); trace.Program == nil || trace.Program.Cost() > c.cost {
			t.Errorf("%+v: the answer is %v (%s)", c, trace.Program, trace.Status)
		}
	}
}

// Values that occur often take the look-ahead's path for large groups.
func TestImagesWithFewValues(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for i := range 12 {
		rules := array.Dialect(i % 2)
		in, out, ops := randomTask(r, rules, 10_000, 3)
		in, out = pixels(r, []int{2, 12, 30}[i%3], in, out)
		if trace := solve(rules, in, out, synth.Options{}); trace.Program == nil || trace.Program.Size() > ops {
			t.Errorf("%v -> %v: %s %v", in.Shape(), out.Shape(), trace.Status, trace.Program)
		}
	}
}
