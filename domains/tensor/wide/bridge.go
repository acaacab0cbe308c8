package wide

import (
	"math"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

// An operator that loses elements cannot be undone, but its constant follows from the two arrays
// that it joins. Take 1:8 -> [2 4; 6 8] by NumPy's rules. Undoing a reshape gives the want
// [2 4 6 8], and the slice 1::2 bridges the input to that.

// A span is an open production that may take one shape to another: by some moves or calls, or else by a constant that depends on the elements.
type span struct {
	*synth.Production
	dsl.Operator
	moves []op.Move
	calls []op.Call
}

// A held array is a state's.
type held struct {
	*op.View
	measures
	isInput bool
}

// constantOn returns a constant for an argument. An odd one counts more than twice on a computed array, as there are many of those to try it on.
func (d *domain) constantOn(isInput bool, o op.Op) synth.Constant {
	c := d.Constant(o)
	if !isInput {
		c.Cost += d.Oddness(o) * 5 / 4
	}
	return c
}

// Price returns what the constant at the root of a program costs there, for one that was read from text.
func (d *domain) Price(p *synth.Program) int {
	o, c := d.Operator(p.Production), p.Args[1].Constant
	if o.Numbered {
		return d.Number(dsl.NumberOf(c), o.Usual()).Cost
	} else if o.Kind != nil {
		return d.constantOn(p.Args[0].Size() == 0, dsl.OpOf(c)).Cost
	}
	return c.Cost
}

func (d *domain) hold(t *array.Tensor) *held {
	v := d.held[t]
	if v == nil {
		v = &held{View: op.ViewOf(t), isInput: slices.Contains(d.Examples[0].In, synth.Value(t))}
		d.measure(v.View, &v.measures)
		d.held[t] = v
	}
	return v
}

// Bridge implements [synth.Undoer].
func (d *domain) Bridge(from *synth.Symbol, arg synth.Value, to *synth.Symbol, want synth.Formula, room int, yield func(*synth.Production, synth.Constant) bool) {
	t, isArray := arg.(*array.Tensor)
	g := goalOf(want)
	if !isArray || from == d.Mask || g.forms == nil || t.Len() == 0 {
		return
	}
	v := d.hold(t)
	for _, f := range g.forms {
		d.measure(f.View, &f.measures)
		if v.shape == f.shape && to == from && !d.several && d.mayEqual(v.View, f.View) {
			continue // it meets the want as it is
		}
		for _, s := range d.spansOf(v, f) {
			d.work++
			if s.Result == to && s.Cost <= room && !d.cross(s, t, v, f, yield) {
				return
			}
		}
	}
}

// cross yields a span's constants that take an array to a form. It reports whether to go on.
func (d *domain) cross(s *span, t *array.Tensor, v *held, f *form, yield func(*synth.Production, synth.Constant) bool) (going bool) {
	going = true
	holdsAll := d.misses > 0 || f.values&^(v.values|d.fillValues) == 0 || v.Len > small || f.Len > small
	switch {
	case s.Numbered:
		for _, n := range d.numbersTo(s.Operator, v.View, f) {
			going = going && yield(s.Production, n)
		}
	case s.Kind == nil:
		for _, c := range s.calls {
			if (holdsAll || !c.Keeps()) && d.gives(c, t, f) {
				going = going && yield(s.Production, d.Along(c))
			}
		}
	case !holdsAll && !s.Kind.Invents:
	case s.Kind.Matches():
		d.movesTo(s.Kind, v.View, f.View, func(m op.Move) bool {
			going = yield(s.Production, d.constantOn(v.isInput, m.Op))
			return going
		})
	default:
		for _, m := range s.moves {
			if going && d.mayEqual(v.Through(m.Map), f.View) {
				going = yield(s.Production, d.constantOn(v.isInput, m.Op))
			}
		}
	}
	return going
}

// gives reports whether a call takes an array to a form.
func (d *domain) gives(c op.Call, t *array.Tensor, f *form) bool {
	if c.Gives == op.Places && f.greatest > float64(t.Shape()[c.Axis]) || !d.may(f, 2*(array.MaxRank*d.numberOf(c.Function)+c.Axis)+c.ConstantCost(), c) {
		return false
	}
	d.work += callWork + 2*t.Len()
	result, err := c.Apply(t)
	return err == nil && d.mayEqual(op.ViewOf(result), f.View)
}

func (d *domain) numberOf(f *op.Function) int { return slices.Index(op.Functions, f) }

// may is [op.Call.May], remembered under a number.
func (d *domain) may(f *form, number int, c op.Call) bool {
	may, known := f.may[number]
	if !known {
		if f.may == nil {
			f.may = map[int]bool{}
		}
		d.work += fitWork + f.Len
		may = c.May(f.View)
		f.may[number] = may
	}
	return may
}

// spansOf lists those between two shapes. What can be undone needs none, unless the want is too large for that
// or is the output, whose own zeros can hide where padding ends.
func (d *domain) spansOf(v *held, f *form) []*span {
	key := ends{v.shape, f.shape, f.Len > small || f == d.output}
	spans, known := d.spans[key]
	d.work += 8
	if known {
		return spans
	}
	for _, p := range d.open {
		s := &span{Production: p, Operator: d.Operator(p)}
		switch {
		case s.Joins, s.Kind != nil && !s.Kind.Loses() && !key.withAll, s.Kind != nil && !mayResize(s.Kind, v.Len, f.Len):
			continue
		case s.Kind != nil && !s.Kind.Matches():
			s.moves = d.between(s.Kind, v.Shape, f.Shape)
		case s.Kind == nil && !s.Numbered:
			s.calls = d.callsTo(s.Function, v.Shape, f.Shape)
		}
		if s.moves != nil || s.calls != nil || s.Kind != nil && s.Kind.Matches() || s.Numbered && v.shape == f.shape {
			spans = append(spans, s)
		}
	}
	d.spans[key] = spans
	return spans
}

func mayResize(k *op.Kind, from, to int) bool {
	return to > 0 && (to == from || k.Loses() == (to < from))
}

func (d *domain) callsTo(f *op.Function, from, to []int) (calls []op.Call) {
	for _, c := range f.Calls(d.Dialect, len(from)) {
		d.work += fitWork
		if shape := c.Shape(from); shape != nil && slices.Equal(d.Trim(shape), to) {
			calls = append(calls, c)
		}
	}
	return calls
}

// movesTo yields an operator's that may take one array to another.
func (d *domain) movesTo(k *op.Kind, v, want *op.View, yield func(op.Move) bool) {
	try := func(m op.Move) bool { return !d.mayEqual(v.Through(m.Map), want) || yield(m) }
	if !mayResize(k, v.Len, want.Len) {
		return
	} else if k.Matches() {
		tries := 0
		d.work += fitWork + k.Match(&d.Rules, v, want, func(m op.Move) bool {
			d.work += callWork
			tries++
			return try(m) && tries < mostMatches
		})
		return
	}
	for _, m := range d.between(k, v.Shape, want.Shape) {
		if !try(m) {
			return
		}
	}
}

// mostMatches is how many slices are tried between two arrays. Only arrays of few values, or of unknown ones, have more.
const mostMatches = 4096

// numbersTo lists the constants by which a numbered operator takes an array to a form of its shape.
func (d *domain) numbersTo(o dsl.Operator, v *op.View, f *form) (list []synth.Constant) {
	c, at := op.Call{Function: o.Function, Dialect: d.Dialect}, o.NumberAt()
	want := *f.View
	if want.Tolerance.Scale == 1 { // a number could be bent to fit any few whole ones
		want.Tolerance.Scale = 0
	}
	var room [12]float64
	numbers := append(room[:0], o.Usual()...)
	d.work += 12
	if f.known >= leastForNumber || len(d.Examples) > 1 {
		numbers = c.NumbersBetween(numbers, at, v, &want)
	}
	for i, n := range numbers {
		if slices.Index(numbers, n) == i && isPlain(o, n) && c.Fits(at, v, n, &want) && d.isBorneOut(o, n, f) {
			list = append(list, d.Number(n, o.Usual()))
		}
	}
	return list
}

// leastForNumber is how many elements one example must have to give a number away: one for that, and one to bear it out.
const leastForNumber = 2

// isBorneOut reports whether enough elements speak for a number: a bound must stand
// twice in what it is to make, and one that costs as an operator does needs a third element.
func (d *domain) isBorneOut(o dsl.Operator, n float64, f *form) bool {
	switch {
	case len(d.Examples) > 1 || slices.Contains(o.Usual(), n):
		return true
	case o.Function == op.Maximum || o.Function == op.Minimum:
		return array.Occurrences(f.Data(), n)[0] >= leastForNumber
	}
	d.measure(f.View, &f.measures)
	return f.known > leastForNumber || d.Number(n, nil).Cost < dsl.OperatorCost
}

// isPlain reports whether someone would write a number with an operator: with few decimals, and not as x + -2.
func isPlain(o dsl.Operator, n float64) bool {
	const scale = 1e4
	return math.Round(n*scale)/scale == n && (n > 0 || o.Function != op.Add && o.Function != op.Subtract || o.Swapped)
}

// A sieve has a bit for each value that an array may hold. Values share bits.
type sieve uint64

func (d *domain) sieveOf(v float64) sieve { return 1 << (array.Mix(1, d.identity(v)) >> 58) }

func (d *domain) measure(v *op.View, m *measures) {
	if m.shape != 0 {
		return
	}
	m.shape, m.known = d.shapeNumber(v.Shape), v.Len
	if v.Len > small {
		return
	}
	d.work += callWork + v.Len
	for _, value := range v.Data() {
		if op.IsUnknown(value) {
			m.known--
		} else if !v.Rough {
			m.values, m.greatest = m.values|d.sieveOf(value), max(m.greatest, value)
		}
	}
}
