package wide_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"syngar/domains/tensor/wide"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/files/datafile"
	"syngar/internal/testenv/emitted"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
	"syngar/synth/ability"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

type newTask = func(...synth.Example) (synth.Task, error)

// A request is a public one, with its check as a second example.
type request struct {
	name      string
	Reference string
	Operators int
	examples  []synth.Example
}

func requests(t testing.TB) (list []request) {
	for _, path := range tasks.Files(t, "requests/wide-array", "*.json") {
		var file struct {
			request
			Examples []json.RawMessage
			Check    json.RawMessage
		}
		if err := json.Unmarshal(must(os.ReadFile(path)), &file); err != nil {
			t.Fatal(err)
		}
		both := filepath.Join(t.TempDir(), "task.json")
		if err := os.WriteFile(both, must(json.Marshal(map[string]any{"examples": append(file.Examples, file.Check)})), 0o600); err != nil {
			t.Fatal(err)
		}
		file.name, file.examples = strings.TrimSuffix(filepath.Base(path), ".json"), must(datafile.ReadTask(t.Context(), both, false)).Examples
		list = append(list, file.request)
	}
	return list
}

// rules returns NumPy's if an array has one axis, as a task without a domain gets.
func (r request) rules() newTask {
	if e := r.examples[0]; slices.ContainsFunc(append([]synth.Value{e.Out}, e.In...), func(v synth.Value) bool { return len(v.(*array.Tensor).Shape()) == 1 }) {
		return wide.NumPyTask
	}
	return wide.Task
}

func solve(t testing.TB, rules newTask, examples ...synth.Example) *synth.Trace {
	return must(synth.Learn(t.Context(), must(rules(examples...)), synth.Options{Timeout: time.Hour}))
}

// distinct returns an array of some shape whose elements are unlikely to repeat.
func distinct(r *rand.Rand, shape ...int) *array.Tensor {
	data := make([]float64, nd.Product(shape))
	for i := range data {
		data[i] = float64(1 + r.IntN(9999))
	}
	return array.Wrap(shape, data, nil)
}

// unsolved are the requests that need more of a search than is made.
var unsolved = []string{"interleave-unequal-vectors", "keep-head-sum-row-pairs"}

func TestRequests(t *testing.T) {
	var trials []emitted.Trial
	r := rand.New(rand.NewPCG(15, 1))
	for _, request := range requests(t) {
		if slices.Contains(unsolved, request.name) {
			continue
		}
		trace := solve(t, request.rules(), request.examples...)
		if trace.Program == nil || trace.Program.Size() > request.Operators {
			t.Errorf("%s: %s %v, for %s", request.name, trace.Status, trace.Program, request.Reference)
			continue
		}
		t.Logf("%s: %s, %d iterations, %s", request.name, trace.Elapsed.Round(time.Millisecond), len(trace.Iterations), trace.Program)
		var fresh []synth.Value
		for _, in := range trace.Task.Examples[0].In {
			fresh = append(fresh, distinct(r, in.(*array.Tensor).Shape()...))
		}
		likeliest := trace.Task.Domain.(ability.Reader).Readings(trace.Program)[0]
		trials = append(trials, emitted.Trial{Name: request.name, Reading: likeliest, Example: synth.Example{In: fresh, Out: must(trace.Program.Eval(fresh...))}, Reference: request.Reference})
	}
	if len(trials) < 56 {
		t.Errorf("%d are solved", len(trials))
	}
	emitted.Run(t, trials)
}

func BenchmarkRequests(b *testing.B) {
	for _, request := range requests(b) {
		b.Run(request.name, func(b *testing.B) {
			for b.Loop() {
				solve(b, request.rules(), request.examples...)
			}
		})
	}
}

// BenchmarkFrame halves a video frame of bytes, by slicing and by 2×2 means.
func BenchmarkFrame(b *testing.B) {
	r := rand.New(rand.NewPCG(15, 2))
	frame := array.Wrap([]int{1080, 1920, 3}, make([]float64, 1080*1920*3), nil)
	for i := range frame.Data() {
		frame.Data()[i] = float64(r.IntN(256))
	}
	for name, weights := range map[string][4]float64{"slice": {1}, "means": {.25, .25, .25, .25}} {
		half := make([]float64, frame.Len()/4)
		for i := range half {
			for k, offset := range []int{0, 1, 1080, 1081} {
				half[i] += weights[k] * frame.Data()[2*(i%540)+2160*(i/540)+offset]
			}
		}
		for dialect, rules := range map[string]newTask{"tensor": wide.Task, "numpy": wide.NumPyTask} {
			b.Run(name+"/"+dialect, func(b *testing.B) {
				for b.Loop() {
					if trace := solve(b, rules, synth.Example{In: []synth.Value{frame}, Out: array.Wrap([]int{540, 960, 3}, half, nil)}); trace.Program == nil {
						b.Fatal(trace.Reason)
					}
				}
			})
		}
	}
}

// BenchmarkHopeless has outputs that are rows in alternating directions, random elements of the input, or random numbers.
func BenchmarkHopeless(b *testing.B) {
	r := rand.New(rand.NewPCG(15, 3))
	hopeless := func(name string, in, out *array.Tensor) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if trace := solve(b, wide.Task, synth.Example{In: []synth.Value{in}, Out: out}); trace.Status != synth.NoProgram {
					b.Fatal(trace.Status, trace.Program)
				}
			}
		})
	}
	for _, shape := range [][]int{{7, 8}, {9, 12}, {15, 16}} {
		in, out := distinct(r, shape...), distinct(r, shape...)
		for i := range in.Data() {
			row, column := i%shape[0], i/shape[0]
			in.Data()[i], out.Data()[i] = float64(row*shape[1]+column), float64(row*shape[1]+[]int{column, shape[1] - 1 - column}[row%2])
		}
		hopeless(nd.Times(shape)+"/snake", in, out)
	}
	for _, shapes := range [][2][]int{{{12}, {9}}, {{4, 6}, {4, 6}}, {{6, 6}, {3, 4}}, {{3, 4, 5}, {6, 8}}, {{12, 12}, {8, 8}}} {
		in, picked := distinct(r, shapes[0]...), distinct(r, shapes[1]...)
		for i := range picked.Data() {
			picked.Data()[i] = in.Data()[r.IntN(in.Len())]
		}
		hopeless(nd.Times(shapes[0])+"/picked", in, picked)
		hopeless(nd.Times(shapes[0])+"/new", in, distinct(r, shapes[1]...))
	}
}
