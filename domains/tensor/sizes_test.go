package tensor_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"syngar/domains/tensor"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/ask/search"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv/emitted"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
	"syngar/synth/ability"
)

type binder func(...synth.Example) (synth.Task, error)

var binders = []binder{tensor.Task, tensor.NumPyTask}

func (bind binder) solve(t testing.TB, examples ...synth.Example) *search.Search {
	t.Helper()
	task, err := bind(examples...)
	if err != nil {
		t.Fatal(err)
	}
	run, err := synth.NewRun(task, synth.Options{})
	if err != nil || run.Finish(t.Context()) != nil {
		t.Fatal(err)
	}
	return &search.Search{Explorer: explore.New(run, "")}
}

// kept returns an example with its output as a dialect keeps it.
func (bind binder) kept(e synth.Example) synth.Example {
	task, _ := bind(e)
	return synth.Example{In: e.In, Out: task.Examples[0].Out}
}

func (bind binder) fits(e synth.Example) func(ability.Reading) bool {
	task, _ := bind(e)
	return func(r ability.Reading) bool {
		got, err := r.Apply(task.Examples[0].In)
		return err == nil && got.Equal(task.Examples[0].Out)
	}
}

// carryOver solves the first two examples, and returns the trial of the third.
// The first alone must have the right reading among its own.
func (bind binder) carryOver(t *testing.T, name string, examples []synth.Example) emitted.Trial {
	t.Helper()
	e, right := bind.solve(t, examples[:2]...), bind.fits(examples[2])
	if e.Program == nil || !right(e.Answer().Readings()[0]) {
		t.Fatalf("%s: %v %s", name, e.Program, e.Reason)
	}
	if p, err := notation.Program(e.Task.Domain, e.Program.String()); err != nil || p.String() != e.Program.String() {
		t.Errorf("%s is read back as %v, %v", e.Program, p, err)
	}
	for _, it := range e.Iterations {
		if it.Proof != nil {
			if err := proofcheck.Check(e.Task.Domain, it.Candidate, it.Proof, e.Task.Examples[it.Counterexample]); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
	if one := bind.solve(t, examples[0]); !slices.ContainsFunc(one.Answer().Readings(), right) {
		t.Errorf("%s: no reading of %s is right", name, one.Program)
	}
	return emitted.Trial{Name: name, Reading: e.Answer().Readings()[0], Example: bind.kept(examples[2])}
}

// request returns a request's two examples, and then its check.
func request(t testing.TB, path string) (examples []synth.Example) {
	type value struct {
		Shape []int
		Data  []float64
	}
	type pair struct{ Input, Output value }
	var file struct {
		Examples []pair
		Check    pair
	}
	data, err := os.ReadFile(path)
	if err != nil || json.Unmarshal(data, &file) != nil {
		t.Fatal(path, err, json.Unmarshal(data, &file))
	}
	for _, p := range append(file.Examples, file.Check) {
		examples = append(examples, synth.Example{In: []synth.Value{array.Wrap(p.Input.Shape, p.Input.Data, nil)}, Out: array.Wrap(p.Output.Shape, p.Output.Data, nil)})
	}
	return examples
}

func requestTrials(t *testing.T) (trials []emitted.Trial) {
	for _, path := range tasks.Files(t, "requests/any-size", "*.json") {
		for _, bind := range binders {
			trials = append(trials, bind.carryOver(t, filepath.Base(path), request(t, path)))
		}
	}
	return trials
}

// A pattern splits each axis into factors, of which one grows, and merges them anew.
type pattern struct {
	in, out [][]int // factors by axis, the slowest first
	held    []int   // by factor: its size, or 0
	flipped int     // a factor, or -1
}

func randomPattern(r *rand.Rand) (p pattern) {
	for range 1 + r.IntN(3) {
		axis := []int{len(p.held)}
		for p.held = append(p.held, 0); len(p.held) < 4 && r.IntN(2) == 0; p.held = append(p.held, 2+r.IntN(2)) {
			axis = slices.Insert(axis, r.IntN(len(axis)+1), len(p.held))
		}
		p.in = append(p.in, axis)
	}
	for i, f := range r.Perm(len(p.held)) {
		if i == 0 || r.IntN(2) == 0 {
			p.out = append(p.out, nil)
		}
		p.out[len(p.out)-1] = append(p.out[len(p.out)-1], f)
	}
	if p.flipped = -1; r.IntN(4) == 0 {
		p.flipped = r.IntN(len(p.held))
	}
	return p
}

// example places each element by its subscripts, with none of the product's operators.
func (p pattern) example(free ...int) synth.Example {
	sizes := slices.Clone(p.held)
	for f := range sizes {
		if sizes[f] == 0 {
			sizes[f], free = free[0], free[1:]
		}
	}
	build := func(axes [][]int, flipped int) *tensor.Tensor {
		data, steps := make([]float64, nd.Product(sizes)), nd.Strides(sizes, len(sizes))
		var shape []int
		for _, axis := range axes {
			shape = append(shape, nd.Product(nd.Permuted(sizes, axis)))
		}
		for v := range data {
			at := 0
			for _, axis := range slices.Backward(axes) {
				for _, f := range axis {
					k := v / steps[f] % sizes[f]
					if f == flipped {
						k = sizes[f] - 1 - k
					}
					at = at*sizes[f] + k
				}
			}
			data[at] = float64(v)
		}
		return array.Wrap(shape, data, nil)
	}
	return synth.Example{In: []synth.Value{build(p.in, -1)}, Out: build(p.out, p.flipped)}
}

func patternTrials(t *testing.T, count int) (trials []emitted.Trial) {
	r := rand.New(rand.NewPCG(14, uint64(count)))
	for i := range count {
		p := randomPattern(r)
		examples := []synth.Example{p.example(5, 7, 11), p.example(2+r.IntN(3), 2+r.IntN(4), 4), p.example(7, 2, 3)}
		trials = append(trials, binders[i%2].carryOver(t, fmt.Sprintf("dialect %d, %+v", i%2, p), examples))
	}
	return trials
}

func TestRandomPatternsCarryOverToAThirdSize(t *testing.T) { patternTrials(t, 200) }

// Toys have sizes that coincide, or are 1.
func TestToysWithCoincidences(t *testing.T) {
	r := rand.New(rand.NewPCG(14, 2))
	for i := range 200 {
		p, bind := randomPattern(r), binders[i%2]
		e := bind.solve(t, p.example(1+r.IntN(3), 2+r.IntN(2), 2), p.example(5, 7, 3))
		if e.Program == nil || !bind.fits(p.example(4, 5, 7))(e.Answer().Readings()[0]) {
			t.Errorf("dialect %d, %+v, %s: %v %s", i%2, p, e.Task.Examples[0], e.Program, e.Reason)
		}
	}
}

func blank(in, out []int) synth.Example {
	a, _ := array.Blank(in)
	b, _ := array.Blank(out)
	return synth.Example{In: []synth.Value{a}, Out: b}
}

var patches = pattern{in: [][]int{{0, 1}, {2, 3}, {4}}, out: [][]int{{0, 2}, {1, 3, 4}}, held: []int{0, 4, 0, 4, 0}, flipped: -1}

func TestShapesAloneSettleTheReading(t *testing.T) {
	for _, bind := range binders {
		for keeps, out := range map[string][]int{"groups of 4": {150, 48}, "3 equal parts": {6, 1200}} {
			e := bind.solve(t, patches.example(2, 3, 3), blank([]int{40, 60, 3}, out))
			if e.Program == nil || !strings.Contains(e.Answer().Readings()[0].Keeps(), keeps) {
				t.Errorf("%v: %v %s", out, e.Program, e.Reason)
			}
		}
	}
}

// Shapes alone must keep the right reading, and add none that the first example lacks.
func TestRandomPatternsWithShapesAlone(t *testing.T) {
	r := rand.New(rand.NewPCG(14, 3))
	for i := range 200 {
		p, bind := randomPattern(r), binders[i%2]
		first, large := p.example(5, 7, 3), p.example(6, 4, 10)
		e := bind.solve(t, first, blank(large.In[0].(*tensor.Tensor).Shape(), large.Out.(*tensor.Tensor).Shape()))
		if e.Program == nil || !slices.ContainsFunc(e.Answer().Readings(), bind.fits(large)) || len(e.Answer().Readings()) > len(bind.solve(t, first).Answer().Readings()) {
			t.Errorf("dialect %d, %+v: %v %s", i%2, p, e.Program, e.Reason)
		}
	}
}

// clashes have shapes that no rule relates, or else elements that move in two ways.
func clashes() [][]synth.Example {
	other, swapped := patches, patches
	other.held, swapped.out = []int{0, 3, 0, 3, 0}, [][]int{{2, 0}, {1, 3, 4}}
	same := pattern{in: [][]int{{0}, {1}}, out: [][]int{{0}, {1}}, held: []int{0, 0}, flipped: -1}
	turned := same
	turned.out = [][]int{{1}, {0}}
	return [][]synth.Example{
		{patches.example(2, 3, 3), other.example(5, 7, 3)},
		{patches.example(2, 3, 3), swapped.example(4, 6, 5)},
		{same.example(64, 64), turned.example(128, 128)},
	}
}

func TestAClashNamesTheSizes(t *testing.T) {
	for _, examples := range clashes() {
		for _, bind := range binders {
			e := bind.solve(t, examples...)
			for _, example := range examples {
				if sizes := nd.Times(example.In[0].(*tensor.Tensor).Shape()) + " → "; e.Status != synth.NoProgram || !strings.Contains(e.Reason, sizes) {
					t.Errorf("%s, without %s: %s %v", e.Status, sizes, e.Reason, e.Program)
				}
			}
		}
	}
}

func BenchmarkSeveralSizes(b *testing.B) {
	run := func(name string, examples ...synth.Example) {
		for i, bind := range binders {
			b.Run(name+[]string{"/tensor", "/numpy"}[i], func(b *testing.B) {
				for b.Loop() {
					if a := bind.solve(b, examples...).Answer(); a != nil {
						a.Readings()
					}
				}
			})
		}
	}
	for i, examples := range clashes() {
		run(fmt.Sprint("clash", i), examples...)
	}
	vit := patches
	vit.held = []int{0, 16, 0, 16, 0}
	run("patches", vit.example(14, 14, 3), vit.example(24, 32, 3))
	run("frame", patches.example(2, 3, 3), blank([]int{1080, 1920, 3}, []int{129600, 48}))
	for _, path := range tasks.Files(b, "requests/any-size", "*.json") {
		run(filepath.Base(path), request(b, path)[:2]...)
	}
}
