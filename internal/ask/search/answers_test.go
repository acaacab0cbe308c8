package search_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"syngar/domains"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/ask/search"
	"syngar/internal/testenv/emitted"
	"syngar/synth"
	"syngar/synth/ability"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func matrix(rows int, data ...float64) *array.Tensor {
	return array.NumPy.Filled([]int{rows, len(data) / rows}, data)
}

func example(in, out synth.Value) synth.Example {
	return synth.Example{In: []synth.Value{in}, Out: out}
}

func finished(t testing.TB, domain string, size int, examples ...synth.Example) *search.Search {
	t.Helper()
	entry := must(domains.Find(domains.Builtin(), domain))
	s := must(search.Start(search.Request{Domain: domain, Tasks: entry.Tasks(examples...), Options: synth.Options{Size: size, Timeout: time.Hour}}))
	if err := s.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestValuesAreExactAndRoundingComesLast(t *testing.T) {
	nan := math.NaN()
	for _, c := range []struct {
		in, out *array.Tensor
		program string
		rounded bool
	}{
		{matrix(2, 1, nan, 3, 4), matrix(2, 10, 20, 30, 40), "<nil>", false},
		{matrix(4, 1, 0, 1, 1, 0, 0, 0, 1), matrix(4, 1, 1, 0, 1), "Max(id(x), [2, \"keep\"])", false},
		{matrix(2, 1, 2, 4, 3, 3, 5), matrix(2, 2.33, 3.67), "Mean(id(x), [2, \"keep\"])", true},
		{matrix(1, 0.1, 0.2, 0.3), matrix(1, 0.6), "Sum(id(x), [2])", false},
		// The rows' means round to these too, with one operator less.
		{matrix(3, 10, 14, 13, 20, 30, 26, 3, 9, 5), matrix(3, 12, 25, 6), "Mean(Slice(id(x), \":, 1:2\"), [2, \"keep\"])", false},
		// Cutting numbers short is no operator.
		{matrix(1, 11.2, 22.7, 13.9, 29.4), matrix(1, 11, 23, 14), "<nil>", false},
	} {
		s := finished(t, "tensor", 2, example(c.in, c.out))
		if err := s.Review(t.Context()); err != nil || fmt.Sprint(s.Program) != c.program || strings.Contains(s.Remark, "rounded") != c.rounded {
			t.Errorf("%s -> %s: %v, %q, %v", c.in, c.out, s.Program, s.Remark, err)
		}
	}
}

func TestARoundedMeanOutranksAnAccident(t *testing.T) {
	// The mean of one row, padded with 0.8, gives just this.
	in := matrix(4, 1, 1, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0)
	s := finished(t, "tensor", 0, example(in, matrix(1, 0.8, 0.8, 0.5, 0.8)))
	if fmt.Sprint(s.Program) != "Mean(id(x), [1])" {
		t.Errorf("%s: %v", s.Status, s.Program)
	}
}

func TestSinglePredicatesDoNotLoseARoundedMean(t *testing.T) {
	in := matrix(3, 3, 8, 2, 9, 4, 7, 1, 6, 13)
	entry := must(domains.Find(domains.Builtin(), "tensor"))
	task := must(entry.Wide(example(in, matrix(3, 4.33, 6.67, 6.67))))
	for _, assumes := range []bool{false, true} {
		run := must(synth.NewRun(task, synth.Options{Refine: synth.RefinePaper, Size: 1}))
		if assumes {
			run.Assume(task.Domain.Grammar().Start, synth.Is(in))
		}
		if err := run.Finish(t.Context()); err != nil || fmt.Sprint(run.Program) != `Mean(id(x), [2, "keep"])` {
			t.Errorf("%s: %v, %v", run.Status, run.Program, err)
		}
	}
}

// hostile returns an array that is a mask, or has NaNs or few values.
func hostile(r *rand.Rand, shape []int) *array.Tensor {
	values := [][]float64{{0, 1}, {1, 2, 2, 3}, {math.NaN(), 1, 2, 3, 5, 8}, {math.NaN(), 0, 1}, {0.5, 1.5, 2, 4}}[r.IntN(5)]
	data := make([]float64, nd.Product(shape))
	for i := range data {
		data[i] = values[r.IntN(len(values))]
	}
	return array.Wrap(shape, data, nil)
}

// hostileExample has the output of up to two random operators, or now and then a random one.
func hostileExample(r *rand.Rand, dialect array.Dialect) synth.Example {
	rules := &op.Rules{Dialect: dialect, Fills: []float64{0, math.NaN()}}
	in := rules.Normal(hostile(r, [][]int{{5}, {2, 3}, {3, 3}, {4, 2}, {2, 2, 3}}[r.IntN(5)]))
	out := in
	for steps := 1 + r.IntN(2); steps > 0; {
		if moves := op.Kinds[r.IntN(len(op.Kinds))].Free(rules, out.Shape()); len(moves) > 0 {
			if next := must(rules.Apply(moves[r.IntN(len(moves))].Op, out)); next.Len() <= 40 {
				out = next
				steps--
			}
		} else if out.Len() == 1 {
			break
		}
	}
	if r.IntN(5) == 0 {
		out = hostile(r, out.Shape())
	}
	return example(in, out)
}

// An answer gives its example's output when it is run plainly, and so does its code.
func TestAnswersAndTheirCodeFitTheirExamples(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 3))
	var trials []emitted.Trial
	withNaN, rounded := 0, 0
	for i := range 240 {
		e := hostileExample(r, array.Dialect(i%2))
		s := finished(t, []string{"tensor", "numpy"}[i%2], 2, e)
		if s.Program == nil {
			continue
		}
		got := must(s.Program.Eval(e.In...))
		if !got.Equal(e.Out) {
			combiner, _ := s.Task.Domain.(ability.Combiner)
			for k, v := range got.(*array.Tensor).Data() {
				want := e.Out.(*array.Tensor).Data()[k]
				room := 1e-12
				if combiner.Remark(s.Program) != "" {
					room = 0.5
				}
				if gap := math.Abs(v - want); !array.Same(v, want) && (gap > room || math.IsNaN(gap)) {
					t.Fatalf("%s: %s gives %s", e, s.Program, got)
				}
			}
			rounded++
		}
		if slices.ContainsFunc(got.(*array.Tensor).Data(), math.IsNaN) {
			withNaN++
		}
		trials = append(trials, emitted.Trial{Name: s.Program.String(), Reading: s.Answer().Readings()[0], Example: synth.Example{In: e.In, Out: got}})
	}
	if len(trials) < 170 || withNaN < 40 || rounded > 12 {
		t.Errorf("%d are solved, %d with NaN and %d inexactly", len(trials), withNaN, rounded)
	}
	emitted.Run(t, trials)
}
