package wide

import (
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

// small is the most elements of an array that is worked out in full before it is known to be of use.
const small = 4096

// A goal is what a want asks of an array: that it have one of some forms or, where an operator
// cannot be undone, that the operator take it to another goal.
type goal struct {
	forms []*form
	// by is the last operator that was undone, if it only moves elements.
	by   *op.Kind
	hash uint64

	// Without forms: the production, its other arguments with nil for this one, and the goal for its result.
	production *synth.Production
	args       []synth.Value
	result     *goal
	join       op.Join // if it is one
}

// A form is an array that may have gaps, with what has been found out about it.
type form struct {
	*op.View
	measures
	may map[int]bool // by a call's number
}

// measures are what bridges ask of either end. They are taken when first needed.
type measures struct {
	shape    int // one more than its number
	values   sieve
	greatest float64
	known    int // how many elements are
}

func (d *domain) newGoal(views ...*op.View) *goal {
	const probes = 16
	g := &goal{forms: make([]*form, len(views))}
	for i, v := range views {
		g.forms[i] = &form{View: v}
	}
	first, step := views[0], 1
	if first.Len > small {
		step = first.Len / probes
	}
	g.hash = array.Mix(array.HashInts(first.Shape), uint64(len(views)))
	for i := 0; i < first.Len; i += step {
		g.hash = array.Mix(g.hash, array.Identity(first.At(i)))
	}
	d.work += goalWork + min(small, first.Len)*len(views)
	return g
}

// before returns the goal of the argument that is nil among a production's.
func (g *goal) before(p *synth.Production, args []synth.Value) *goal {
	h := array.Mix(g.hash, synth.Text(p.Name).Hash())
	for _, v := range args {
		if v != nil {
			h = array.Mix(h, v.Hash())
		}
		h++
	}
	return &goal{production: p, args: slices.Clone(args), result: g, hash: h}
}

func (g *goal) Hash() uint64 { return g.hash }

func (g *goal) Equal(v synth.Value) bool {
	other, ok := v.(*goal)
	if !ok || g.hash != other.hash || g.production != other.production {
		return false
	} else if g.production != nil {
		return g.result.Equal(other.result) && slices.EqualFunc(g.args, other.args, func(a, b synth.Value) bool { return a == nil && b == nil || a != nil && b != nil && a.Equal(b) })
	}
	return slices.EqualFunc(g.forms, other.forms, func(a, b *form) bool {
		if !slices.Equal(a.Shape, b.Shape) || a.Tolerance != b.Tolerance {
			return false
		} else if a.Len > small {
			return a.View == b.View
		}
		return slices.EqualFunc(a.Data(), b.Data(), func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
	})
}

func (g *goal) String() string { return g.format("t", nil) }

func (g *goal) format(symbol string, labels []string) string {
	if g.production != nil {
		args := make([]string, len(g.args))
		for i, v := range g.args {
			args[i] = symbol
			if v != nil {
				args[i] = v.String()
			}
		}
		return g.result.format(g.production.Format(args...), labels)
	}
	text := symbol + " = " + g.forms[0].format(labels)
	if len(g.forms) > 1 {
		text += ", or that in another shape"
	}
	return text
}

// format writes a gap as a question mark.
func (f *form) format(labels []string) string {
	if f.Len > small {
		return "an array of " + nd.Times(f.Shape)
	} else if !f.Gaps {
		return array.Wrap(f.Shape, f.Data(), labels).String()
	}
	entries, data := make([]string, f.Len), make([]float64, f.Len)
	for i, v := range f.Data() {
		entries[i], data[i] = "?", float64(i)
		if !op.IsUnknown(v) {
			entries[i] = strings.TrimSpace(array.FormatEntry(v, labels))
		}
	}
	return array.Wrap(f.Shape, data, entries).String()
}

// newWantForm returns the kind of predicate whose argument is a goal.
func (d *domain) newWantForm() *synth.Form {
	return &synth.Form{
		Format: func(symbol string, g synth.Value) string { return g.(*goal).format(symbol, d.Labels) },
		Holds:  func(v, g synth.Value) bool { return d.meets(v, g.(*goal)) },
	}
}

func (d *domain) wanting(g *goal) synth.Formula { return synth.Formula{{Form: d.wantForm, Arg: g}} }

func goalOf(want synth.Formula) *goal { return want[0].Arg.(*goal) }

func (d *domain) meets(v synth.Value, g *goal) bool {
	if g.production == nil {
		t := v.(*array.Tensor)
		return slices.ContainsFunc(g.forms, func(f *form) bool { return slices.Equal(f.Shape, t.Shape()) && d.mayEqual(op.ViewOf(t), f.View) })
	}
	var room [3]synth.Value
	args := append(room[:0], g.args...)
	args[slices.Index(args, nil)] = v
	if !d.mayFit(g, args) {
		return false
	}
	result := g.production.Apply(args)
	d.work += callWork + 2*g.result.forms[0].Len
	return result != nil && d.meets(result, g.result)
}

// mayFit reports whether a goal's production may have a result of the right shape.
func (d *domain) mayFit(g *goal, args []synth.Value) bool {
	d.work += fitWork
	var shapes [][]int
	var shape []int
	if parts, joins := args[0].(synth.List); joins {
		shape = g.join.Shape(&d.Rules, array.Shapes(parts))
	} else {
		c, operands := d.Operands(d.Operator(g.production), args)
		for _, t := range operands {
			shapes = append(shapes, t.Shape())
		}
		shape = c.Shape(shapes...)
		if shape == nil || c.Varies {
			return shape != nil
		}
	}
	return shape != nil && slices.ContainsFunc(g.result.forms, func(f *form) bool { return slices.Equal(f.Shape, d.Trim(shape)) })
}

func (d *domain) mayEqual(v, want *op.View) bool {
	effort := v.Effort()
	ok, compared := v.MayEqual(want)
	d.work += 4 + compared*effort
	return ok
}

// Want implements [synth.Undoer].
func (d *domain) Want(out synth.Value) synth.Formula { return d.wanting(d.outputOf(out)) }

// outputOf returns the goal of an example's output.
func (d *domain) outputOf(out synth.Value) *goal {
	if d.outputs[out] == nil {
		v := op.ViewOf(out.(*array.Tensor))
		v.Tolerance = d.toleranceOf(synth.Example{In: d.inputsOf(out), Out: out})
		d.outputs[out] = &goal{forms: []*form{{View: v}}}
	}
	return d.outputs[out]
}

func (d *domain) inputsOf(out synth.Value) []synth.Value {
	return d.Examples[max(0, slices.IndexFunc(d.Examples, func(e synth.Example) bool { return e.Out == out }))].In
}

// Key implements [synth.Undoer].
func (d *domain) Key(f synth.Formula) (hash uint64, ok bool) {
	if v, exact := f.Exact(); exact {
		if t, isArray := v.(*array.Tensor); isArray {
			return d.keyOf(op.ViewOf(t)), true
		}
		return 0, false
	}
	for i, form := range goalOf(f).forms {
		if form.Gaps || form.Rough {
			return 0, false
		} else if key := d.keyOf(form.View); i == 0 || key == hash {
			hash, ok = key, true
		} else {
			return 0, false
		}
	}
	return hash, ok
}

// keyOf hashes an array's elements as the output would round them. Axes along which they do
// not vary are left out, since an operand may have been stretched along those.
func (d *domain) keyOf(v *op.View) (h uint64) {
	if v.Len > small || v.Len == 0 || d.misses > 0 {
		return array.HashInts(v.Shape)
	}
	data, way, step := v.Data(), array.Strided{}, 1
	d.work += 8 + v.Len
	for _, n := range v.Shape {
		if d.varies(data, n, step) {
			way.Shape, way.Steps = append(way.Shape, n), append(way.Steps, step)
		}
		step *= n
	}
	if way.Shape == nil {
		data = data[:1]
	} else if nd.Product(way.Shape) < v.Len {
		data = way.Gather(data)
	}
	h = array.HashInts(way.Shape)
	for _, value := range data {
		h = array.Mix(h, d.identity(value))
	}
	return h
}

// varies reports whether some elements differ along an axis of some size and step.
func (d *domain) varies(data []float64, n, step int) bool {
	for start := 0; start < len(data); start += n * step {
		for i := start + step; i < start+n*step; i++ {
			if data[i] != data[i-step] && d.identity(data[i]) != d.identity(data[i-step]) {
				return true
			}
		}
	}
	return false
}

// identity is the same for an element and for the wanted one that it is near.
func (d *domain) identity(v float64) uint64 {
	if v != math.Trunc(v) {
		v = d.output.Tolerance.Round(v)
	}
	if whole := math.Round(v); math.Abs(v-whole) < 1e-9 {
		v = whole + 0
	} else {
		v = float64(float32(v)) // without its last bits
	}
	return array.Identity(v)
}
