package wide

import (
	"context"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

const (
	// abstracted is the most elements of an example's array for a run to start from shapes.
	abstracted = 256
	// tracked is the most values that proofs follow one by one, before they ask for exact arrays.
	tracked = 3
)

// Initial knows shapes. But the look-ahead sees only what a state knows, and
// under shapes alone it would offer nearly every constant. That is bearable for
// small arrays and two operators. Any other run starts from exact values.
func (d *domain) Initial(s *synth.Symbol) ([]synth.Family, []synth.Predicate) {
	if s == d.parts {
		return []synth.Family{eachPart{}}, nil
	}
	for _, e := range d.examples[:min(8, len(d.examples))] {
		h := d.horizonOf(e.Out)
		if h.largest > abstracted || !slices.ContainsFunc(h.inputs, func(in *op.View) bool {
			l := &look{horizon: h, ctx: context.Background(), allowance: allowance}
			return l.reaches(in, nil, 1, false) || l.reaches(in, nil, 2, true)
		}) {
			return []synth.Family{synth.Equalities{}}, nil
		}
	}
	return []synth.Family{shapes{d}}, nil
}

func (d *domain) placement(shape []int, data []float64, value float64) placement {
	p := placement{value: value}
	for i, v := range data {
		if !op.IsUnknown(v) && array.Same(v, value) {
			p.at = append(p.at, d.flat(shape, i))
		}
	}
	slices.Sort(p.at)
	return p
}

// viewOf returns what a formula says of an array, or nil if it has no shape.
func (d *domain) viewOf(f synth.Formula) *op.View {
	if v, ok := f.Exact(); ok {
		t := v.(*array.Tensor)
		return op.ViewOf(t.WithShape(d.Trim(t.Shape())))
	}
	s, ok := f.Find(d.forms.shape)
	if !ok {
		return nil
	}
	v := op.NewView(s.(shape), slices.Repeat([]float64{op.Unknown}, nd.Product(s.(shape))))
	v.Partial = true
	for _, p := range f {
		if placed, ok := p.Arg.(placement); ok && !holds(v.Tracked, placed.value) {
			v.Tracked = append(v.Tracked, placed.value)
			for _, i := range placed.at {
				if i < v.Len {
					v.Data()[d.stored(v.Shape, i)] = placed.value
				}
			}
		}
	}
	return v
}

// partsOf returns what a formula says of each part of a join, or nil.
func (d *domain) partsOf(f synth.Formula) (parts formulas) {
	if list, ok := f.Exact(); ok {
		for _, v := range list.(synth.List) {
			parts = append(parts, synth.Formula{synth.Is(v)})
		}
		return parts
	}
	for _, p := range f {
		if each, ok := p.Arg.(formulas); ok && parts == nil {
			parts = slices.Clone(each)
		} else if ok {
			for i := range min(len(parts), len(each)) {
				parts[i] = slices.Concat(parts[i], each[i])
			}
		}
	}
	return parts
}

// viewsOf returns a view of each part of a join, or nil if one has no shape.
func (d *domain) viewsOf(f synth.Formula) (views []*op.View) {
	for _, part := range d.partsOf(f) {
		views = append(views, d.viewOf(part))
	}
	if slices.Contains(views, nil) {
		return nil
	}
	return views
}

// Transform runs an operator on an array whose untracked elements are unknown,
// and reads off where the tracked ones went. Of a pool it knows only the shape.
func (d *domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	if p.Result == d.parts {
		return synth.Formula{{Form: d.forms.each, Arg: formulas(slices.Clone(args))}}
	}
	last, _ := args[len(args)-1].Exact()
	c, ok := last.(constant)
	var v *op.View
	if _, joins := d.joins[p]; joins && ok {
		parts := d.viewsOf(args[0])
		if parts == nil {
			return nil
		} else if v = c.join.Apply(&d.Rules, parts...); v == nil {
			return synth.False()
		}
	} else if v = d.viewOf(args[0]); v == nil {
		return nil
	} else if ok {
		m, err := d.Plan(c.op, v.Shape)
		if err != nil || v.Len == 0 && m.Len > 0 {
			return synth.False()
		}
		v = v.Through(m)
	}
	f := synth.Formula{d.shapeIs(v.Shape)}
	for i := 0; i < len(v.Tracked) && !v.Leeway.Computed; i++ {
		f = append(f, d.placed(d.placement(v.Shape, v.Data(), v.Tracked[i])))
	}
	return f
}

func (d *domain) Implies(f synth.Formula, p synth.Predicate) bool {
	goals, ok := p.Arg.(formulas)
	return ok && slices.EqualFunc(d.partsOf(f), goals, func(part, goal synth.Formula) bool {
		return !slices.ContainsFunc(goal, func(q synth.Predicate) bool {
			v, exact := part.Exact()
			return !slices.ContainsFunc(part, q.Equal) && (!exact || !q.Holds(v))
		})
	})
}

// factsAbout returns the shape of a value, and the places of some elements in it.
func (d *domain) factsAbout(v synth.Value, elements []float64) synth.Formula {
	if list, ok := v.(synth.List); ok {
		each := make(formulas, len(list))
		for i, part := range list {
			each[i] = d.factsAbout(part, elements)
		}
		return synth.Formula{{Form: d.forms.each, Arg: each}}
	}
	t := v.(*array.Tensor)
	f := synth.Formula{d.shapeIs(t.Shape())}
	for i := 0; i < len(elements) && !array.LeewayOf(t).Computed && !t.IsBlank(); i++ {
		f = append(f, d.placed(d.placement(t.Shape(), t.Data(), elements[i])))
	}
	return f
}

// Facts speaks of the first few distinct elements.
func (d *domain) Facts(_ *synth.Symbol, v synth.Value) []synth.Predicate {
	const most = 16
	first := v
	if list, ok := v.(synth.List); ok {
		first = list[0]
	}
	t, ok := first.(*array.Tensor)
	if !ok {
		return nil
	}
	var elements []float64
	for _, element := range t.Data()[:min(t.Len(), abstracted)] {
		if len(elements) < most && !holds(elements, element) {
			elements = append(elements, element)
		}
	}
	return d.factsAbout(v, elements)
}

// Separate names the rarest wanted element that is out of place. Once a few are
// tracked it names none, and the engine takes the whole value.
func (d *domain) Separate(_ *synth.Symbol, known synth.Formula, got, want synth.Value) []synth.Predicate {
	g, w := got.(*array.Tensor), want.(*array.Tensor)
	if !slices.Equal(g.Shape(), w.Shape()) {
		return d.factsAbout(g, nil)
	} else if len(known) > tracked {
		return nil
	}
	var rarest []float64
	for _, i := range array.Differences(g, w, 16) {
		if v := w.Data()[i]; rarest == nil || occurrences(w, v) < occurrences(w, rarest[0]) {
			rarest = []float64{v}
		}
	}
	return d.factsAbout(g, rarest)
}

// Support follows the goal's elements into the arguments.
func (d *domain) Support(p *synth.Production, args []synth.Value, goal synth.Formula) []synth.Formula {
	support := make([]synth.Formula, len(args))
	if p.Result == d.parts {
		copy(support, d.partsOf(goal))
		return support
	}
	var elements []float64
	for _, q := range goal {
		if placed, ok := q.Arg.(placement); ok {
			elements = append(elements, placed.value)
		}
	}
	support[0] = d.factsAbout(args[0], elements)
	return support
}
