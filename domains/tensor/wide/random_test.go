package wide_test

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"syngar/domains/tensor/wide"
	"syngar/internal/array"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv/emitted"
	"syngar/synth"
	"syngar/synth/ability"
)

var draws = flag.Int("draws", 24, "how many random programs to look for")

var refills = regexp.MustCompile(`Reshape(Rows|Columns)`)

var dialects = []newTask{wide.Task, wide.NumPyTask}

// A drawing is a random program with an example of it.
type drawing struct {
	rules   newTask
	program *synth.Program
	synth.Example
	domain synth.Domain
	vector bool // the inputs were written with one axis
}

// trial gives einops, which heeds the rank, a vector as it was written.
func (d drawing) trial(name string, r ability.Reading, e synth.Example) emitted.Trial {
	if t := e.In[0].(*array.Tensor); d.vector && r.Code("einops") != "" {
		e.In = []synth.Value{t.WithShape([]int{t.Len()})}
	}
	return emitted.Trial{Name: name, Reading: r, Example: e}
}

// draw makes a program of some size on one input or two. Its constants are those
// that the grammar has when nothing is known of the output but that it has a 0.
func draw(t *testing.T, r *rand.Rand, size int) drawing {
	shapes := [][]int{{6}, {8}, {3, 4}, {4, 4}, {2, 6}, {5, 3}, {2, 3, 4}, {3, 2, 2}}
	for {
		shape := shapes[r.IntN(len(shapes))]
		inputs := []synth.Value{distinct(r, shape...), distinct(r, shape...)}[:1+r.IntN(5)/4]
		d := drawing{rules: dialects[r.IntN(2)], vector: len(shape) == 1}
		task := must(d.rules(synth.Example{In: inputs, Out: array.Wrap([]int{1, 1}, []float64{0}, nil)}))
		d.domain, d.In = task.Domain, task.Examples[0].In
		if d.program = grow(t, r, task, size); d.program == nil {
			continue
		}
		d.Out = must(d.program.Eval(d.In...))
		if out := d.Out.(*array.Tensor); out.Len() <= 200 {
			return d
		}
	}
}

func grow(t *testing.T, r *rand.Rand, task synth.Task, size int) *synth.Program {
	e, productions := task.Examples[0], task.Domain.Grammar().Productions
	if size == 0 {
		id := productions[r.IntN(len(e.In))]
		return &synth.Program{Symbol: id.Result, Production: id, Args: []*synth.Program{{Symbol: id.Args[0]}}}
	}
	p := productions[r.IntN(len(productions))]
	for p.Free {
		p = productions[r.IntN(len(productions))]
	}
	var arg *synth.Program
	if p.Args[0] == p.Result {
		arg = grow(t, r, task, size-1)
	} else {
		parts, left := productions[slices.IndexFunc(productions, func(q *synth.Production) bool { return q.Result == p.Args[0] })], r.IntN(size)
		arg = &synth.Program{Symbol: parts.Result, Production: parts, Args: []*synth.Program{grow(t, r, task, left), grow(t, r, task, size-1-left)}}
	}
	if arg == nil || slices.Contains(arg.Args, nil) {
		return nil
	}
	outlook := synth.Outlook{Arg: []synth.Formula{{synth.Is(must(arg.Eval(e.In...)))}}, Want: []synth.Value{e.Out}}
	constants := slices.Collect(task.Domain.(synth.Chooser).Choose(t.Context(), p, outlook))
	if constants == nil {
		return nil
	}
	return &synth.Program{Symbol: p.Result, Production: p, Args: []*synth.Program{arg, {Symbol: p.Args[1], Constant: constants[r.IntN(len(constants))]}}}
}

// usesZeros reports whether the program fills with zeros.
func (d drawing) usesZeros(p *synth.Program) bool {
	return p.Production != nil && (slices.Contains(d.domain.(ability.Combiner).Origins(p, d.In), -1) || slices.ContainsFunc(p.Args, func(arg *synth.Program) bool {
		return arg.Symbol == p.Symbol && d.usesZeros(arg) || arg.Symbol != p.Symbol && slices.ContainsFunc(arg.Args, d.usesZeros)
	}))
}

func TestRandomProgramsAreFound(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 4))
	for i := 0; i < *draws; {
		d := draw(t, r, 1+i%3)
		if d.usesZeros(d.program) && !slices.Contains(d.Out.(*array.Tensor).Data(), 0) {
			continue // a fill must show in the output
		}
		if refills.MatchString(d.program.String()) && d.Out.(*array.Tensor).Len() == d.In[0].(*array.Tensor).Len() {
			continue // the language of a mere rearrangement has only one order of elements
		}
		i++
		if trace := solve(t, d.rules, d.Example); trace.Program == nil || trace.Program.Size() > d.program.Size() {
			t.Errorf("%s on %v: %s %v", d.program, d.In[0].(*array.Tensor).Shape(), trace.Status, trace.Program)
		}
	}
}

// The code of every reading does what the reading does, at the example's size and at others.
func TestRandomCode(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 5))
	var trials []emitted.Trial
	resized := 0
	for i := range 500 {
		d := draw(t, r, 1+i%3)
		if again, err := notation.Program(d.domain, d.program.String()); err != nil || again.String() != d.program.String() || !must(again.Eval(d.In...)).Equal(d.Out) {
			t.Fatalf("%s reads back as %v, %v", d.program, again, err)
		}
		readings := d.domain.(ability.Reader).Readings(d.program)
		reading := readings[r.IntN(len(readings))]
		trials = append(trials, d.trial(d.program.String(), reading, d.Example))
		shape := slices.Clone(d.In[0].(*array.Tensor).Shape())
		for axis, n := range shape {
			shape[axis] *= min(n, 1+r.IntN(3))
		}
		larger := []synth.Value{distinct(r, shape...), distinct(r, shape...)}[:len(d.In)]
		if out, err := reading.Apply(larger); err == nil && out.(*array.Tensor).Len() < 1000 {
			resized++
			trials = append(trials, d.trial(d.program.String()+", resized", reading, synth.Example{In: larger, Out: out}))
		}
	}
	if resized < 300 {
		t.Errorf("only %d readings take another size", resized)
	}
	emitted.Run(t, trials)
}
