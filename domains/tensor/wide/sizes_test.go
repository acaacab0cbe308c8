package wide_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/domains/tensor/wide"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv/emitted"
	"syngar/synth"
	"syngar/synth/ability"
)

// Examples at two sizes give an answer that is right at a third.
func TestSeveralSizes(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 6))
	var trials []emitted.Trial
	for source, shapes := range map[string][3][]int{
		`Slice(x, "1:-1, ::2")`:                              {{4, 6}, {5, 9}, {8, 4}},
		`Slice(x, ":3")`:                                     {{4}, {5}, {9}},
		`Roll(x, ["half", "half"])`:                          {{3, 5}, {4, 8}, {7, 6}},
		`Mean(Reshape(x, [n0/2, 2, -1, 2]), [1, 3])`:         {{4, 6}, {6, 10}, {8, 2}},
		`Slice(Reshape(x, [-1, 6]), ":, :2")`:                {{18}, {24}, {36}},
		`Pad(Slice(x, ":-3"), "3 0 with NaN")`:               {{5}, {8}, {11}},
		`Concat(Parts(x, Flip(x, 1)), 1)`:                    {{2, 3}, {3, 4}, {5, 2}},
		`Reshape(Slice(Reshape(x, [-1, 4]), ":, 2:"), [-1])`: {{12}, {20}, {32}},
		`Concat(Parts(Slice(x, ":3"), Slice(x, "4:")), 0)`:   {{6}, {9}, {12}},
		`Flip(Windows(Pad(x, "2 2 with 0"), [3]), 1)`:        {{4}, {6}, {9}},
	} {
		var examples []synth.Example
		for _, shape := range shapes {
			in := []synth.Value{distinct(r, shape...)}
			p := must(notation.Program(must(wide.NumPyTask(synth.Example{In: in, Out: in[0]})).Domain, source))
			examples = append(examples, synth.Example{In: in, Out: must(p.Eval(in...))})
		}
		if trace := solve(t, wide.NumPyTask, examples[:2]...); trace.Program == nil {
			t.Errorf("%s: %s", source, trace.Reason)
		} else {
			trials = append(trials, emitted.Trial{Name: source, Reading: trace.Task.Domain.(ability.Reader).Readings(trace.Program)[0], Example: examples[2]})
		}
	}
	for _, c := range trials {
		if got, err := c.Apply(c.In); err != nil || !got.Equal(c.Out) {
			t.Errorf("%s: %s gives %v, %v", c.Name, c.Code("numpy"), got, err)
		}
	}
}

func TestLargeArrays(t *testing.T) {
	in := []synth.Value{distinct(rand.New(rand.NewPCG(15, 7)), 60, 80, 3)}
	d := must(wide.NumPyTask(synth.Example{In: in, Out: in[0]})).Domain
	for _, source := range []string{`Slice(x, "::2, ::2, :")`, `Slice(x, "7:52, 13:71, 0")`, `Mean(Reshape(x, [30, 2, 40, 2, 3]), [1, 3])`, `Repeat(x, [2, 2, 1])`,
		`Roll(x, [30, 40, 0])`, `Pad(x, "9 9, 9 9, 0 0 with 0")`, `Concat(Parts(x, Flip(x, 1)), 1)`, `Transpose(Slice(x, "::2, ::2, :"), [2, 0, 1])`} {
		p := must(notation.Program(d, source))
		out := must(p.Eval(in...))
		if trace := solve(t, wide.NumPyTask, synth.Example{In: in, Out: out}); trace.Program == nil || trace.Program.Size() > p.Size() {
			t.Errorf("%s: %s %v", source, trace.Status, trace.Program)
		}
	}
}

func TestEmptyArraysHaveAVerdict(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 8))
	for _, rules := range dialects {
		for _, shapes := range [][2][]int{{{2, 3}, {0, 2}}, {{0, 3}, {2, 2}}, {{0, 3}, {5, 0}}} {
			if trace := solve(t, rules, synth.Example{In: []synth.Value{distinct(r, shapes[0]...)}, Out: distinct(r, shapes[1]...)}); trace.Status != synth.NoProgram {
				t.Errorf("%v: %s %v", shapes, trace.Status, trace.Program)
			}
		}
	}
}

// Pooling comes first, and the rearrangement after it is undone from the output.
func TestPoolThenRearrange(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 2))
	for fold, want := range map[string]string{
		"Max":  `reduce(x, 'b (h p) (w q) c -> h (b w) c', 'max', p=2, q=2)`,
		"Mean": `reduce(x * 1.0, 'b (h p) (w q) c -> h (b w) c', 'mean', p=2, q=2)`,
	} {
		for _, n := range [][4]int{{3, 2, 2, 2}} {
			source := fmt.Sprintf(`Reshape(Transpose(%s(Reshape(x, [%d, %d, 2, %d, 2, %d]), [2, 4]), [1, 0, 2, 3]), [%[3]d, -1, %[5]d])`, fold, n[0], n[1], n[2], n[3])
			in := []synth.Value{distinct(r, n[0], 2*n[1], 2*n[2], n[3])}
			p := must(notation.Program(must(wide.NumPyTask(synth.Example{In: in, Out: in[0]})).Domain, source))
			trace := solve(t, wide.NumPyTask, synth.Example{In: in, Out: must(p.Eval(in...))})
			if trace.Program == nil {
				t.Errorf("%s: %s", source, trace.Reason)
				continue
			}
			t.Log(trace.Elapsed, trace.Program)
			readings := trace.Task.Domain.(ability.Reader).Readings(trace.Program)
			if !slices.ContainsFunc(readings, func(r ability.Reading) bool { return r.Code("einops") == want }) {
				t.Errorf("%s is written %q", trace.Program, readings[0].Code("einops"))
			}
		}
	}
}
