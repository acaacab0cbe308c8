package sample_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"syngar/internal/sample"
	"syngar/synth"
)

// sums returns the grammar n := id(x) | n + n, and pools of a size for the input 1.
func sums(size int) (*synth.Grammar, *sample.Pools) {
	x, n := &synth.Symbol{Name: "x", Input: 1}, &synth.Symbol{Name: "n"}
	id := func(args []synth.Value) (synth.Value, error) { return args[0], nil }
	add := func(args []synth.Value) (synth.Value, error) { return args[0].(synth.Int) + args[1].(synth.Int), nil }
	g := &synth.Grammar{Start: n, Productions: []*synth.Production{
		{Name: "id", Result: n, Args: []*synth.Symbol{x}, Eval: id},
		{Name: "+", Result: n, Args: []*synth.Symbol{n, n}, Eval: add},
	}}
	return g, sample.New(g, [][]synth.Value{{synth.Int(1)}}, size)
}

func upTo(n int) (values []synth.Value) {
	for i := range n {
		values = append(values, synth.Int(i))
	}
	return values
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestPoolsGrowByWhatProgramsReach(t *testing.T) {
	g, pools := sums(100)
	expect(t, pools.Tuples(g.Productions[1], 100), "[]")
	for _, want := range []string{"[1 2]", "[1 2 3 4]", "[1 2 3 4 5 6 7 8]"} {
		pools.Grow(g, 100, (*synth.Production).Apply)
		expect(t, pools.Of[g.Start], want)
	}
}

func TestAFullPoolKeepsItsSmallestAndAlwaysTheSameOthers(t *testing.T) {
	filled := func() []synth.Value {
		g, pools := sums(20)
		pools.Add(g.Start, upTo(1000))
		return pools.Of[g.Start]
	}
	pool := filled()
	expect(t, pool[:10], fmt.Sprint(upTo(10)))
	if len(pool) < 13 || len(pool) > 30 || pool[len(pool)-1].(synth.Int) < 500 {
		t.Errorf("the rest is no fair sample of about 10: %v", pool[10:])
	}
	expect(t, filled(), fmt.Sprint(pool))
}

func TestTuplesHaveAllTheSmallestAndKeepToTheirLimit(t *testing.T) {
	g, pools := sums(200)
	pools.Add(g.Start, upTo(100))
	tuples := pools.Tuples(g.Productions[1], 50)
	bySize := func(a, b []synth.Value) int { return sample.Size(a...) - sample.Size(b...) }
	if len(tuples) != 50 || !slices.IsSortedFunc(tuples, bySize) {
		t.Errorf("got %v", tuples)
	}
	for _, a := range upTo(5) {
		for _, b := range upTo(5) {
			if !slices.ContainsFunc(tuples, func(args []synth.Value) bool { return args[0] == a && args[1] == b }) {
				t.Errorf("%v + %v is missing", a, b)
			}
		}
	}
}

func TestSmaller(t *testing.T) {
	expect(t, sample.Smaller(synth.Int(-9)), "[-4 -2 -1 0]")
	expect(t, sample.Smaller(synth.Text("éab")), `["" "é" "éa"]`)
	expect(t, len(sample.Smaller(synth.List(upTo(100)))), "12")
}

func TestBoundaries(t *testing.T) {
	written := fmt.Sprint(sample.Boundaries(synth.Int(5)))
	for _, want := range []string{"[0 ", " -1 ", " 127 128 -128 255 ", " -9223372036854775808 18446744073709551615"} {
		if !strings.Contains(written, want) {
			t.Errorf("%s lacks %s", written, want)
		}
	}
	expect(t, sample.Boundaries(synth.Text("é")), `["" " " "éé" "é" "éé"]`)
	expect(t, sample.Boundaries(synth.List{}), "[[]]")
}

func TestARangeLeavesRoomUnlessItFillsAWord(t *testing.T) {
	for n, want := range map[synth.Int]string{5: "7", 255: "8", -128: "7", 256: "13"} {
		expect(t, sample.RangeOf([]synth.Value{n}).Width(), want)
	}
	expect(t, sample.RangeOf([]synth.Value{synth.Int(-128)}).Extremes(synth.Int(0)), "[0 1 127 64 63 -1 -128]")
}

func TestNearFlipsEachBitInTurn(t *testing.T) {
	random, within := rand.New(rand.NewPCG(1, 2)), sample.RangeOf([]synth.Value{synth.Int(255)})
	var flipped uint
	for range 8 {
		change := uint(within.Near(synth.Int(77), random).(synth.Int) ^ 77)
		expect(t, bits.OnesCount(change), "1")
		flipped |= change
	}
	expect(t, flipped, "255")
}

func TestNearEditsACopyWithinTheRange(t *testing.T) {
	list := synth.List{synth.Text("ab"), synth.Text("ba")}
	random, within := rand.New(rand.NewPCG(3, 4)), sample.RangeOf([]synth.Value{list})
	lengths := map[int]bool{}
	for range 200 {
		near := within.Near(list, random).(synth.List)
		lengths[len(near)] = true
		if strings.Trim(near.String(), `ab[]", `) != "" {
			t.Errorf("%v has a letter from outside the range", near)
		}
	}
	expect(t, lengths, "map[1:true 2:true 3:true]")
	expect(t, list, `["ab", "ba"]`)
}
