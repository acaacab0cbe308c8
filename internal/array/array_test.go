package array

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func numbered(d Dialect, shape ...int) *Tensor {
	t, _ := d.Numbered(must(Blank(shape)))
	return t.(*Tensor)
}

func row(data ...float64) *Tensor { return Wrap([]int{1, len(data)}, data, nil) }

func TestEqualityIsExactAndAgreesWithTheHash(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct {
		a, b  *Tensor
		equal bool
	}{
		{row(0, math.NaN()), row(math.Copysign(0, -1), math.Float64frombits(0xfff8000000000007)), true},
		{row(tenth + 0.2), row(0.3), false},
		{row(math.NaN()), row(10), false},
		{row(1, 2), Transposed(row(1, 2)), false},
	} {
		if c.a.Equal(c.b) != c.equal || c.b.Equal(c.a) != c.equal || c.equal && c.a.Hash() != c.b.Hash() {
			t.Errorf("%s and %s: want equal to be %v", c.a, c.b, c.equal)
		}
	}
}

func TestRoundingHasOneRule(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		dialect          Dialect
		scale, got, want float64
		near             bool
	}{
		{MATLAB, 1, 0.5, 1, true}, {MATLAB, 1, 0.5, 0, false}, {MATLAB, 1, -2.5, -3, true},
		{NumPy, 1, 0.5, 0, true}, {NumPy, 1, 0.5, 1, false}, {NumPy, 1, 1.5, 2, true},
		{MATLAB, 100, 7.0 / 3, 2.33, true}, {MATLAB, 100, 7.0 / 3, 2.34, false}, {MATLAB, 100, 0.145, 0.15, true},
		{MATLAB, 0, 0.30000000000000004, 0.3, true}, {MATLAB, 0, 0.31, 0.3, false}, {MATLAB, 1, 1e13 + 1, 1e13, false},
		{MATLAB, 1, nan, 10, false}, {MATLAB, 1, 10.5, nan, false}, {MATLAB, 1, nan, nan, true},
		{MATLAB, 1, 0.5, inf, false}, {MATLAB, 10, inf, 0.5, false},
	} {
		if got := (Tolerance{Dialect: c.dialect, Scale: c.scale, Noise: 1e-14}).Near(c.got, c.want); got != c.near {
			t.Errorf("%+v", c)
		}
	}
	for want, data := range map[float64][]float64{1: {3, nan, inf}, 100: {1.5, 2.25}, 0: {1.0 / 3}} {
		if got := ScaleOf(row(data...)); got != want {
			t.Errorf("the scale of %v is %v", data, got)
		}
	}
}

func TestDialectsNumberElementsTheirOwnWay(t *testing.T) {
	shape := []int{2, 3, 4}
	for _, d := range []Dialect{MATLAB, NumPy} {
		for stored, v := range numbered(d, shape...).Data() {
			if flat := d.Flat(shape, stored); flat+d.Base() != int(v) || d.Stored(shape, flat) != stored {
				t.Fatalf("dialect %d: element %d is at %d", d, stored, flat)
			}
		}
	}
	got := fmt.Sprint(numbered(NumPy, 2, 3), MATLAB.Trim([]int{3}), MATLAB.Trim([]int{3, 1, 1}), NumPy.Raise([]int{3}, 2), MATLAB.Subscript(shape, 7), NumPy.Subscript(shape, 7))
	if want := "[0 1 2; 3 4 5] [1 3] [3 1] [1 3](2, 1, 2)[1, 0, 1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// A large copy is shared among goroutines. Target says independently where each element goes.
func TestCopiesAgreeWithTargets(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 1))
	for _, shape := range [][]int{{67, 3, 41, 37}, {5}, {2, 1, 3}, {1, 1}} {
		in := numbered(MATLAB, shape...)
		for _, way := range []Strided{Permutation(shape, r.Perm(len(shape)+1)), Reflection(shape, r.IntN(len(shape))), Transposition(shape)} {
			out := way.Gather(in.Data())
			for i, v := range in.Data() {
				if out[way.Target(i)] != v {
					t.Fatalf("%+v: element %d is not at %d", way, i, way.Target(i))
				}
			}
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	for want, shape := range map[string][]int{"16,000,000": {5000, 5000}, "negative": {-1}, "limit of 16": slices.Repeat([]int{1}, 17)} {
		if _, err := Count(shape); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", shape, err)
		}
	}
}
