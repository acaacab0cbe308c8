package tensor

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/internal/array"
	"syngar/synth"
)

// A large copy is shared among goroutines; motions say independently where each element goes.
func TestLargeCopiesAgreeWithMotions(t *testing.T) {
	in := numbered(dialect{}, 67, 3, 41, 37)
	order := []int{2, 0, 3, 1}
	for _, c := range []struct {
		out *Tensor
		motion
	}{{must(in.Permute(order)), permutation(in.Shape(), order)}, {in.Flip(2), reflection(in.Shape(), 2)}} {
		for i, v := range in.Data() {
			if at := c.move([]int32{int32(i)})[0]; c.out.Data()[at] != v {
				t.Fatalf("element %d is not at %d", i, at)
			}
		}
	}
}

func TestDivisorIsExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 100_000 {
		n, p := 1+r.IntN(1<<r.IntN(25)), int32(r.IntN(MaxElements))
		if d := newDivisor(n); d.quotient(p) != p/int32(n) || d.remainder(p-p%int32(n)) != 0 {
			t.Fatalf("%d / %d", p, n)
		}
	}
}

func TestEqualTensorsHashAlike(t *testing.T) {
	a := array.Wrap([]int{1, 2}, []float64{0, math.NaN()}, nil)
	b := array.Wrap([]int{1, 2}, []float64{math.Copysign(0, -1), math.Float64frombits(0xfff8000000000007)}, nil)
	if !a.Equal(b) || a.Hash() != b.Hash() {
		t.Error("0 and -0, or two NaNs, are told apart")
	}
}

// Values that occur often take the look-ahead's path for large groups.
func TestImagesWithFewValues(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for i := range 12 {
		rules := dialect{rowMajor: i%2 == 1}
		in, out, ops := randomTask(r, rules, 10_000, 3)
		in, out = pixels(r, []int{2, 12, 30}[i%3], in, out)
		if trace := solve(rules, in, out, synth.Options{}); trace.Program == nil || trace.Program.Size() > ops {
			t.Errorf("%v -> %v: %s %v", in.Shape(), out.Shape(), trace.Status, trace.Program)
		}
	}
}

func TestCountAgreesWithTheConstantsListed(t *testing.T) {
	in := numbered(dialect{}, 4, 3, 6)
	d := taskOf(dialect{}, in, in).Domain.(*domain)
	o := synth.Outlook{Arg: []synth.Formula{{synth.Is(in)}}, Want: []synth.Value{in}, Size: 3}
	for _, p := range []*synth.Production{d.reshape, d.permute} {
		if got, want := d.Count(p, o), len(slices.Collect(d.Choose(t.Context(), p, o))); got != float64(want) {
			t.Errorf("%s has %d constants, not %v", p.Name, want, got)
		}
	}
}
