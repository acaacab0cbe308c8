package guided

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// remainders are semantics on numbers modulo a power of two, so a smaller modulus is a coarser abstraction.
type remainders struct {
	Column
	modulus, input int32
}

// The symbols are the start, an input and three constants. A value is its own entry.
func newColumn(modulus, input, want int32) *Column {
	c := &remainders{modulus: modulus, input: input}
	c.Semantics = c
	for v := range modulus {
		c.Marks = append(c.Marks, Mark{Final: v == want%modulus})
	}
	// A terminal's entries come after, and are never final.
	c.Marks = append(c.Marks, make([]Mark, modulus)...)
	return &c.Column
}

func (c *remainders) Terminal(symbol, constant int32) int32 {
	if symbol == 1 {
		return c.modulus + c.input%c.modulus
	}
	return c.modulus + (3+2*constant)%c.modulus
}

func (c *remainders) Apply(production int32, args []int32, _ fmt.Stringer) int32 {
	a, b := args[0], args[len(args)-1]
	return []int32{a, a + b, a * b, a ^ b}[production] % c.modulus
}

func randomGrammar(r *rand.Rand) *Grammar {
	g := &Grammar{Symbols: []Symbol{{}, {Costs: []int{0}}, {Costs: []int{r.IntN(3), r.IntN(3), r.IntN(3)}}}}
	for _, args := range [][]int32{{1}, {0, 2}, {0, 0}, {0, 2}} {
		g.Productions = append(g.Productions, Production{Args: args, Cost: 1 + r.IntN(3), Size: len(args) - 1})
	}
	return g
}

// leftOutSlowly asks the guide about each combination of arguments in turn.
func (b *Builder) leftOutSlowly() (count float64) {
	var fill func(production int, classes []int32, cost, size int)
	fill = func(production int, classes []int32, cost, size int) {
		args := b.productions[production].Args
		if cost > b.round || size > b.size {
			return
		}
		if len(classes) == len(args) {
			if !slices.ContainsFunc(b.guide.rules, func(r rule) bool {
				return int(r.production) == production && slices.Equal(b.ruleArgs(r), classes) && int(r.bound) <= b.round &&
					cost+int(b.guide.classes[r.to].rest) <= b.round
			}) {
				count++
			}
			return
		}
		s := args[len(classes)]
		for i, own := range b.symbols[s].Costs {
			class := slices.IndexFunc(b.guide.classes, func(c class) bool { return c.symbol == s && c.constants[0] == int32(i) })
			fill(production, append(classes, int32(class)), cost+own, size)
		}
		for id, n := range b.Nodes {
			if n.closed && b.Symbol(int32(id)) == s {
				fill(production, append(classes, n.class), cost+int(n.Cost), size+int(n.Size))
			}
		}
	}
	for i, p := range b.productions {
		fill(i, nil, p.Cost, p.Size)
	}
	return count
}

func TestAGuideKeepsTheLeastCostAndCountsWhatItLeavesOut(t *testing.T) {
	leftOut := 0.0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 21))
		g, input, want := randomGrammar(r), r.Int32N(256), r.Int32N(256)
		plan := Plan{Limit: Unbounded, Size: []int{3, 5, Unbounded}[seed%3], Searching: true, Guiding: true, Record: Unbounded}
		meter := &Meter{}
		var top *Builder
		for _, modulus := range []int32{4, 32, 256} {
			top = New(meter, g, []*Column{newColumn(modulus, input, want)}, nil, top, plan)
		}
		alone := New(&Meter{}, g, []*Column{newColumn(256, input, want)}, nil, nil, plan)
		if err := errors.Join(top.Build(t.Context()), alone.Build(t.Context())); err != nil {
			t.Fatal(err)
		}
		if (top.Best == None) != (alone.Best == None) || top.Best != None && top.Nodes[top.Best].Cost != alone.Nodes[alone.Best].Cost {
			t.Fatalf("seed %d: the guide changes the cheapest program", seed)
		}
		if got, _, _ := top.LeftOut(); top.Best != None {
			if want := top.leftOutSlowly(); got != want {
				t.Fatalf("seed %d: the guide is said to leave out %v transitions, not %v", seed, got, want)
			}
			leftOut += got
		}
	}
	if leftOut < 1000 {
		t.Errorf("the guides left out only %v transitions", leftOut)
	}
}

func (*remainders) Reaches(int32, []int32) bool { return true }
