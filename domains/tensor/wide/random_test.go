package wide_test

import (
	"cmp"
	"flag"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/domains/tensor/wide"
	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv/emitted"
	"syngar/synth"
	"syngar/synth/ability"
)

var draws = flag.Int("draws", 24, "how many random programs to look for")

var refills = regexp.MustCompile(`Reshape(Rows|Columns)`)

var fills = regexp.MustCompile(`(Pad|Spread|Diag|Tri[ul])\(`)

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
// One that computes has a function, and small whole numbers, which can be subscripts.
func draw(t *testing.T, r *rand.Rand, size int, computes bool) drawing {
	shapes := [][]int{{6}, {8}, {3, 4}, {4, 4}, {2, 6}, {5, 3}, {2, 3, 4}, {3, 2, 2}}
	for {
		shape := shapes[r.IntN(len(shapes))]
		inputs := []synth.Value{distinct(r, shape...), distinct(r, shape...)}[:1+r.IntN(5)/4]
		if computes {
			inputs = []synth.Value{few(r, shape...), few(r, shape...)}[:1+r.IntN(2)]
		}
		d := drawing{rules: dialects[r.IntN(2)], vector: len(shape) == 1}
		task := must(d.rules(synth.Example{In: inputs, Out: array.Wrap([]int{1, 1}, []float64{0}, nil)}))
		d.domain, d.In = task.Domain, task.Examples[0].In
		if d.program = grow(t, r, task, d.domain.Grammar().Start, size, computes); d.program == nil || computes != functions.MatchString(d.program.String()) {
			continue
		}
		d.Out = must(d.program.Eval(d.In...))
		if out := d.Out.(*array.Tensor); out.Len() <= 200 && !slices.ContainsFunc(out.Data(), isWild) {
			return d
		}
	}
}

var functions = func() *regexp.Regexp {
	var names []string
	for _, f := range op.Functions {
		names = append(names, f.Name, cmp.Or(f.Swapped, f.Name))
	}
	return regexp.MustCompile(`\b(` + strings.Join(names, "|") + `)\(`)
}()

// isWild reports whether the libraries' integers and floats may part ways at a number.
func isWild(v float64) bool { return !(math.Abs(v) < 1e7) }

// few returns an array of small numbers, which half the time can be subscripts of a short axis.
func few(r *rand.Rand, shape ...int) *array.Tensor {
	t, least, count := distinct(r, shape...), -9, 40
	if r.IntN(2) == 0 {
		least, count = r.IntN(2), 3
	}
	for i := range t.Data() {
		t.Data()[i] = float64(least + r.IntN(count))
	}
	return t
}

// grow returns a program for a symbol, or nil if the one that it drew is undefined.
func grow(t *testing.T, r *rand.Rand, task synth.Task, s *synth.Symbol, size int, computes bool) *synth.Program {
	if s.Input > 0 {
		return &synth.Program{Symbol: s}
	} else if s.Terminal() {
		return &synth.Program{Symbol: s, Constant: s.Constants[r.IntN(len(s.Constants))]}
	}
	e := task.Examples[0]
	productions := slices.DeleteFunc(slices.Clone(task.Domain.Grammar().Productions), func(p *synth.Production) bool {
		isLeaf := p.Args[0].Input > 0
		return p.Result != s || s.Name != "parts" && isLeaf != (size == 0) || !computes && (p.Bare || functions.MatchString(p.Name+"("))
	})
	if len(productions) == 0 {
		return nil
	}
	p := &synth.Program{Symbol: s, Production: productions[r.IntN(len(productions))]}
	sizes := make([]int, len(p.Production.Args))
	for left := size - map[bool]int{false: 1}[p.Production.Free]; left > 0; {
		if at := r.IntN(len(sizes)); !p.Production.Args[at].Terminal() {
			sizes[at]++
			left--
		}
	}
	for i, arg := range p.Production.Args {
		next := &synth.Program{Symbol: arg}
		if arg.Open {
			outlook := synth.Outlook{Arg: []synth.Formula{{synth.Is(must(p.Args[0].Eval(e.In...)))}}, Want: []synth.Value{e.Out}}
			constants := slices.Collect(task.Domain.(synth.Chooser).Choose(t.Context(), p.Production, outlook))
			if constants == nil {
				return nil
			}
			next.Constant = constants[r.IntN(len(constants))]
		} else if next = grow(t, r, task, arg, sizes[i], computes); next == nil {
			return nil
		}
		p.Args = append(p.Args, next)
	}
	v, err := p.Eval(e.In...)
	if out, isArray := v.(*array.Tensor); err != nil || isArray && (out.Len() == 0 || slices.ContainsFunc(out.Data(), isWild)) {
		return nil
	}
	return p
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
		d := draw(t, r, 1+i%3, false)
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

// A program with odd constants may lose to a longer one without.
func TestRandomProgramsThatComputeAreFound(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 1))
	for i := range 2 * *draws {
		d := draw(t, r, 1+i%3, true)
		if fills.MatchString(d.program.String()) && !slices.Contains(d.Out.(*array.Tensor).Data(), 0) {
			continue // a fill must show in the output
		}
		if trace := solve(t, d.rules, d.Example); trace.Program == nil {
			t.Errorf("%s on %v: %s", d.program, d.In, trace.Status)
		} else if trace.Program.Size() > d.program.Size() {
			t.Logf("%s on %v: %s", d.program, d.In, trace.Program)
		}
	}
}

// The code of every reading does what the reading does, at the example's size and at others.
func TestRandomCode(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 5))
	var trials []emitted.Trial
	resized := 0
	for i := range 1500 {
		computes := i >= 500
		d := draw(t, r, 1+i%3, computes)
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
		if computes {
			larger = []synth.Value{few(r, shape...), few(r, shape...)}[:len(d.In)]
		}
		if out, err := reading.Apply(larger); err == nil && out.(*array.Tensor).Len() < 1000 && isTame(d.program, larger, out) {
			resized++
			trials = append(trials, d.trial(d.program.String()+", resized", reading, synth.Example{In: larger, Out: out}))
		}
	}
	if resized < 900 {
		t.Errorf("only %d readings take another size", resized)
	}
	if ran := emitted.Run(t, trials); ran["einops"] < 100 {
		t.Errorf("only %d have a pattern", ran["einops"])
	}
}

// isTame reports whether a result has elements, and no part of a program a wild one.
func isTame(p *synth.Program, inputs []synth.Value, out synth.Value) bool {
	t, isArray := out.(*array.Tensor)
	return (!isArray || t.Len() > 0 && !slices.ContainsFunc(t.Data(), isWild)) && !slices.ContainsFunc(p.Args, func(arg *synth.Program) bool {
		v, _ := arg.Eval(inputs...)
		return arg.Production != nil && !isTame(arg, inputs, v)
	})
}
