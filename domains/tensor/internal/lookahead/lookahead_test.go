package lookahead

import (
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func numbered(shape ...int) *array.Tensor {
	t, _ := array.MATLAB.Numbered(must(array.Blank(shape)))
	return t.(*array.Tensor)
}

func chooserOf(rules array.Dialect, in, out *array.Tensor) *Chooser {
	return New(must(dsl.Paper(rules, []synth.Example{{In: []synth.Value{in}, Out: out}})))
}

// The example in the comment that opens lookahead.go.
func TestLookAheadOffersOnlyOpenings(t *testing.T) {
	in := numbered(12, 1)
	out := must(must(must(in.Reshape([]int{2, 6})).Permute([]int{1, 0})).Reshape([]int{3, 4})).Flip(0)
	d := chooserOf(array.MATLAB, in, out)
	state := d.Shapes().Members(synth.Formula{synth.Is(in)})
	for _, position := range []int{1, 4} {
		state = append(state, d.Wherever(in.Data()[position]).Members(synth.Formula{synth.Is(in)})...)
	}
	offered := func(ops int) (list []string) {
		o := synth.Outlook{Arg: []synth.Formula{state}, Want: []synth.Value{out}, Size: ops - 1, Cost: ops*dsl.OperatorCost - 1, Searching: true, Lossless: true}
		for c := range d.Choose(t.Context(), d.reshape, o) {
			list = append(list, c.Value.String())
		}
		return list
	}
	if four, two := offered(4), offered(2); !slices.Contains(four, "[2, 6]") || two != nil || !slices.Equal(d.goal.final, []int32{8, 0}) {
		t.Errorf("towards %v, four operators can open with %v, and two with %v", d.goal.final, four, two)
	}
}

func TestHeaviestBoundsEveryStage(t *testing.T) {
	r, one := rand.New(rand.NewPCG(2, 9)), numbered(1, 1)
	for i := range 2000 {
		rules, layout := chooserOf(array.Dialect(i%2), one, one), slices.Repeat([]int{2}, 1+r.IntN(6))
		s := idle(layout)
		if r.IntN(3) > 0 {
			r.Shuffle(len(s), func(a, b int) { s[a], s[b] = s[b], s[a] })
		}
		for j := range s {
			s[j].flipped = r.IntN(3) == 0
		}
		in := []seat{{}, {price{1, len(s)}, true, len(s), len(s)}, {price{1, len(s)}, false, len(s), len(s)}}[i%3]
		o := rules.outlineOf(s, in)
		bound := heaviest(in, rules.priceOf(o, in), terms{flips: min(o.flips, 1)}, len(s))
		if o.flips+o.permutes > 0 && bound < o.weight(in) {
			t.Fatalf("%+v: %v in %+v weighs %d, but the bound is %d", rules.Dialect, s, in, o.weight(in), bound)
		}
	}
}
func TestDivisorIsExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 100_000 {
		n, p := 1+r.IntN(1<<r.IntN(25)), int32(r.IntN(array.MaxElements))
		if d := newDivisor(n); d.quotient(p) != p/int32(n) || d.remainder(p-p%int32(n)) != 0 {
			t.Fatalf("%d / %d", p, n)
		}
	}
}

func TestCountAgreesWithTheConstantsListed(t *testing.T) {
	in := numbered(4, 3, 6)
	d := chooserOf(array.MATLAB, in, in)
	o := synth.Outlook{Arg: []synth.Formula{{synth.Is(in)}}, Want: []synth.Value{in}, Size: 3}
	for _, p := range []*synth.Production{d.reshape, d.permute} {
		if got, want := d.Count(p, o), len(slices.Collect(d.Choose(t.Context(), p, o))); got != float64(want) {
			t.Errorf("%s has %d constants, not %v", p.Name, want, got)
		}
	}
}
