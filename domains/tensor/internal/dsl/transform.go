package dsl

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

// Transform is one transformer for every operator. It gives the result's shape,
// and follows the tracked elements to their new places. A pool or a function loses them.
func (d *Domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	o := d.operators[p]
	last, known := args[len(args)-1].Exact()
	c := o.with(last)
	switch {
	case o.Function != nil:
		return d.transformCall(o, args)
	case p.Result == d.Parts:
		return synth.Formula{{Form: d.forms.each, Arg: formulas(slices.Clone(args))}}
	case len(args) > 1 && !known:
		return nil
	case o.Joins:
		return d.transformJoin(c.join, args[0])
	case c.op == nil:
		return args[0]
	}
	from, shaped := d.ShapeOf(args[0])
	if !shaped {
		return d.unmoved(c.op, args[0], nil)
	}
	m, err := d.Plan(c.op, from)
	if err != nil {
		return synth.False()
	}
	if _, exact := args[0].Exact(); exact || !m.Rearranges {
		return d.readOff(d.ViewOf(args[0]).Through(m))
	}
	result := append(make(synth.Formula, 0, len(args[0])+1), d.ShapeIs(m.Shape))
	if d.keepsOrder(c.op) {
		return d.unmoved(c.op, args[0], result)
	}
	return d.moved(m, from, args[0], result)
}

// keepsOrder reports whether an operator leaves every flat position as it is.
func (d *Domain) keepsOrder(o op.Op) bool {
	r, ok := o.(op.Reshape)
	return ok && r.Order == d.Dialect
}

// unmoved adds to a result what stays true of an argument, whatever its shape.
func (d *Domain) unmoved(o op.Op, arg, result synth.Formula) synth.Formula {
	for _, q := range arg {
		_, isPlacement := q.Arg.(*Placement)
		if isPlacement && d.keepsOrder(o) || q.Form == d.forms.numElems && d.rearranges {
			result = append(result, q)
		}
	}
	return result
}

// moved adds to a result the argument's placements, as a rearrangement leaves
// them. It looks at no other element, since there may be millions.
func (d *Domain) moved(m *op.Map, from []int, arg, result synth.Formula) synth.Formula {
	count := 0
	for _, q := range arg {
		if placed, ok := q.Arg.(*Placement); ok {
			count += len(placed.At)
		}
	}
	placements, room := make([]Placement, len(arg)), make([]int32, 0, count)
	for i, q := range arg {
		placed, ok := q.Arg.(*Placement)
		if !ok || len(placed.At) > 0 && int(placed.At[len(placed.At)-1]) >= m.Len {
			continue
		}
		start := len(room)
		for _, flat := range placed.At {
			room = append(room, int32(d.Flat(m.Shape, m.Target(d.Stored(from, int(flat))))))
		}
		placements[i] = Placement{placed.Value, slices.Clip(room[start:])}
		slices.Sort(placements[i].At)
		result = append(result, synth.Predicate{Form: q.Form, Arg: &placements[i]})
	}
	return result
}

func (d *Domain) transformJoin(j op.Join, arg synth.Formula) synth.Formula {
	parts := d.ViewsOf(arg)
	if parts == nil {
		return nil
	}
	v := j.View(&d.Rules, parts...)
	if v == nil {
		return synth.False()
	}
	return d.readOff(v)
}

// readOff returns what is known of an array whose untracked elements are unknown.
func (d *Domain) readOff(v *op.View) synth.Formula {
	f := synth.Formula{d.ShapeIs(v.Shape)}
	for _, value := range v.Tracked {
		f = append(f, d.placesAre(value, d.positions(v.Shape, v.Data(), value)))
	}
	return f
}

// ViewOf returns what a formula says of an array, or nil if it has no shape.
func (d *Domain) ViewOf(f synth.Formula) *op.View {
	if v, ok := f.Exact(); ok {
		return op.ViewOf(d.Normal(v.(*array.Tensor)))
	}
	s, ok := d.ShapeOf(f)
	if !ok {
		return nil
	}
	data := slices.Repeat([]float64{op.Unknown}, nd.Product(s))
	v := op.NewView(s, data)
	v.Partial = true
	for _, p := range f {
		placed := d.Places(p)
		if placed == nil || array.Holds(v.Tracked, placed.Value) {
			continue
		}
		v.Tracked = append(v.Tracked, placed.Value)
		for _, i := range d.stored(placed, s) {
			data[i] = placed.Value
		}
	}
	return v
}

// stored returns those of a placement's positions that an array of some shape has, as they are stored.
func (d *Domain) stored(p *Placement, shape []int) (list []int) {
	for _, flat := range p.At {
		if int(flat) < nd.Product(shape) {
			list = append(list, d.Stored(shape, int(flat)))
		}
	}
	return list
}

// partsOf returns what a formula says of each part of a join, or nil.
func (d *Domain) partsOf(f synth.Formula) (parts formulas) {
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

// ViewsOf returns a view of each part of a join, or nil if one has no shape.
func (d *Domain) ViewsOf(f synth.Formula) (views []*op.View) {
	for _, part := range d.partsOf(f) {
		views = append(views, d.ViewOf(part))
	}
	if slices.Contains(views, nil) {
		return nil
	}
	return views
}

// Implies implements [synth.Domain].
func (d *Domain) Implies(f synth.Formula, p synth.Predicate) bool {
	switch p.Form {
	case d.forms.each:
		return slices.EqualFunc(d.partsOf(f), p.Arg.(formulas), hasAll)
	case d.forms.element:
		want := p.Arg.(*Placement)
		return slices.ContainsFunc(f, func(q synth.Predicate) bool {
			have, ok := q.Arg.(*Placement)
			if ok && array.Same(have.Value, want.Value) {
				_, found := slices.BinarySearch(have.At, want.At[0])
				return found
			}
			return false
		})
	}
	s, ok := d.ShapeOf(f)
	return ok && slices.ContainsFunc(d.shapeFacts(s), p.Equal)
}

// hasAll reports whether each predicate of a goal is in a formula, or holds of its exact value.
func hasAll(f, goal synth.Formula) bool {
	v, exact := f.Exact()
	return !slices.ContainsFunc(goal, func(q synth.Predicate) bool {
		return !slices.ContainsFunc(f, q.Equal) && (!exact || !q.Holds(v))
	})
}
