package domains

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"syngar/domains/script"
	"syngar/domains/tensor"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A subject is a domain with a source of small inputs.
type subject struct {
	Entry
	// inputs returns those of a few examples.
	inputs func(r *rand.Rand) [][]synth.Value
	size   int
}

func several(r *rand.Rand, input func() []synth.Value) (inputs [][]synth.Value) {
	for range 1 + r.IntN(3) {
		inputs = append(inputs, input())
	}
	return inputs
}

func integers(limit int) func(*rand.Rand) [][]synth.Value {
	return func(r *rand.Rand) [][]synth.Value {
		return several(r, func() []synth.Value { return []synth.Value{synth.Int(r.IntN(limit) - 2)} })
	}
}

func texts(r *rand.Rand) [][]synth.Value {
	words, count := []string{"a", "Bé", "7", "xy", "Q"}, 1+r.IntN(5)/4
	return several(r, func() (in []synth.Value) {
		for range count {
			in = append(in, synth.Text(words[r.IntN(5)]+[]string{" ", "-"}[r.IntN(2)]+words[r.IntN(5)]))
		}
		return in
	})
}

// arrays have repeated values and NaN, and now and then differ in shape.
func arrays(r *rand.Rand) [][]synth.Value {
	shapes := [][]int{{2, 3}, {6}, {2, 2, 2}, {1, 4}, {2, 1, 3}, {3, 2}, {4, 2}, {2, 2, 1}}
	shape := shapes[r.IntN(len(shapes))]
	return several(r, func() []synth.Value {
		if r.IntN(6) == 0 {
			shape = shapes[r.IntN(len(shapes))]
		}
		data := make([]float64, must(tensor.Count(shape)))
		for i := range data {
			data[i] = []float64{1, 2, 3, 4, 5, math.NaN()}[r.IntN(6)]
		}
		return []synth.Value{must(tensor.New(shape, data))}
	})
}

// arraysToCombine are one or two of one shape, with repeated values, 0 and NaN.
func arraysToCombine(r *rand.Rand) (inputs [][]synth.Value) {
	shape, count := [][]int{{2, 3}, {5}, {2, 2, 2}, {3, 3}}[r.IntN(4)], 1+r.IntN(5)/4
	for range 1 + r.IntN(2) {
		in := make([]synth.Value, count)
		for i := range in {
			data := make([]float64, must(tensor.Count(shape)))
			for k := range data {
				data[k] = []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, math.NaN()}[r.IntN(10)]
			}
			data[r.IntN(len(data))] = 0
			in[i] = must(tensor.New(shape, data))
		}
		inputs = append(inputs, in)
	}
	return inputs
}

func lists(r *rand.Rand) [][]synth.Value {
	return several(r, func() []synth.Value {
		return []synth.Value{synth.List{synth.Int(r.IntN(5)), synth.Int(r.IntN(5)), synth.Int(r.IntN(5))}}
	})
}

func subjects() (list []subject) {
	sources := map[string]subject{"arith": {inputs: integers(9), size: 3}, "text": {inputs: texts, size: 2},
		"tensor": {inputs: arrays, size: 3}, "numpy": {inputs: arrays, size: 3},
		"toy": {inputs: integers(9), size: 3}, "lists": {inputs: lists, size: 2}, "bits": {inputs: integers(200), size: 2}}
	entries := Builtin()
	for _, name := range []string{"toy", "lists", "bits"} {
		language := must(script.Compile(context.Background(), string(must(os.ReadFile("script/testdata/"+name+".star"))), nil))
		entries = append(entries, Entry{Name: name, Task: language.Task})
	}
	for _, entry := range entries {
		s := sources[entry.Name]
		s.Entry = entry
		if list = append(list, s); entry.PaperFirst {
			s.Name, s.Task, s.inputs, s.size = entry.Name+" with all", entry.Wide, arraysToCombine, 2
			list = append(list, s)
		}
	}
	return list
}

// forEachTask runs a test on seeded random tasks of every domain. The outputs
// come from a random program of at most the subject's size.
func forEachTask(t *testing.T, tasks int, test func(t *testing.T, s subject, task synth.Task, source *synth.Program)) {
	for _, s := range subjects() {
		t.Run(s.Name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(2018, 1))
			for done := 0; done < tasks; {
				if task, source := s.randomTask(r); source != nil {
					if test(t, s, task, source); t.Failed() {
						t.Fatalf("on %v, from %s", task.Examples, source)
					}
					done++
				}
			}
		})
	}
}

func (s subject) randomTask(r *rand.Rand) (synth.Task, *synth.Program) {
	var examples []synth.Example
	for _, in := range s.inputs(r) {
		examples = append(examples, synth.Example{In: in, Out: in[0]})
	}
	draft := must(s.Task(examples...))
	source := randomProgram(r, draft, draft.Domain.Grammar().Start, 1+s.size)
	if source == nil || source.Size() > s.size {
		return draft, nil
	}
	for i, e := range examples {
		out, err := source.Eval(e.In...)
		if examples[i].Out = out; err != nil {
			return draft, nil
		} else if t, isArray := out.(*tensor.Tensor); isArray && t.Len() == 0 { // which is not searched for
			return draft, nil
		}
	}
	return must(s.Task(examples...)), source
}

// constantsFor lists an open symbol's constants for an argument, or nil if that fails.
func constantsFor(task synth.Task, p *synth.Production, arg *synth.Program, examples []int) []synth.Constant {
	o := synth.Outlook{Size: 10}
	for _, i := range examples {
		v, err := arg.Eval(task.Examples[i].In...)
		if err != nil {
			return nil
		}
		o.Arg, o.Want = append(o.Arg, synth.Formula{synth.Is(v)}), append(o.Want, task.Examples[i].Out)
	}
	return slices.Collect(task.Domain.(synth.Chooser).Choose(context.Background(), p, o))
}

func randomProgram(r *rand.Rand, task synth.Task, s *synth.Symbol, depth int) *synth.Program {
	if s.Input > 0 {
		return &synth.Program{Symbol: s}
	} else if len(s.Constants) > 0 {
		return &synth.Program{Symbol: s, Constant: s.Constants[r.IntN(len(s.Constants))]}
	}
	rules := slices.DeleteFunc(slices.Clone(task.Domain.Grammar().Productions), func(p *synth.Production) bool {
		return p.Result != s || depth <= 1 && slices.Contains(p.Args, s)
	})
	if len(rules) == 0 {
		return nil
	}
	p := &synth.Program{Symbol: s, Production: rules[max(r.IntN(len(rules)), r.IntN(len(rules)+1)-1)]}
	for _, symbol := range p.Production.Args {
		if symbol.Open {
			symbol = &synth.Symbol{Name: symbol.Name, Constants: constantsFor(task, p.Production, p.Args[0], []int{0})}
		}
		if p.Args = append(p.Args, randomProgram(r, task, symbol, depth-1)); slices.Contains(p.Args, nil) {
			return nil
		}
	}
	return p
}

// allPrograms lists a symbol's programs of exactly a size, by brute force.
func allPrograms(task synth.Task, examples []int, s *synth.Symbol, size int) (list []*synth.Program) {
	if s.Terminal() && size == 0 {
		for _, c := range s.Constants {
			list = append(list, &synth.Program{Symbol: s, Constant: c})
		}
		if s.Input > 0 {
			list = append(list, &synth.Program{Symbol: s})
		}
	}
	var fill func(p *synth.Production, args []*synth.Program, left int)
	fill = func(p *synth.Production, args []*synth.Program, left int) {
		if len(args) == len(p.Args) {
			if left == 0 {
				list = append(list, &synth.Program{Symbol: s, Production: p, Args: slices.Clone(args)})
			}
			return
		}
		symbol := p.Args[len(args)]
		if symbol.Open {
			symbol = &synth.Symbol{Name: symbol.Name, Constants: constantsFor(task, p, args[0], examples)}
		}
		for n := 0; n <= left; n++ {
			for _, arg := range allPrograms(task, examples, symbol, n) {
				fill(p, append(args, arg), left-n)
			}
		}
	}
	for _, p := range task.Domain.Grammar().Productions {
		if p.Result == s && p.Free {
			fill(p, nil, size)
		} else if p.Result == s {
			fill(p, nil, size-1)
		}
	}
	return list
}
