package dsl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// forms are the kinds of predicate. The paper has numDims and numElems.
type forms struct {
	numElems, numDims, shape *synth.Form
	// element is t[i] = c. places is the same for every i at which c stands, which
	// may be none. Where operators can copy or drop c, it is written with "only".
	element, places *synth.Form
	// each has a formula for each part of a join.
	each *synth.Form
}

type shape []int

func (s shape) String() string { return nd.Times(s) }
func (s shape) Hash() uint64   { return array.HashInts(s) }

func (s shape) Equal(v synth.Value) bool {
	other, ok := v.(shape)
	return ok && slices.Equal(s, other)
}

// A Placement is a value and flat positions that hold it, in rising order.
type Placement struct {
	Value float64
	At    []int32
}

func (p *Placement) String() string { return fmt.Sprint(p.Value, p.At) }

// Len lets the engine weigh a placement.
func (p *Placement) Len() int { return len(p.At) }

// Hash implements [synth.Value].
func (p *Placement) Hash() uint64 { return array.Mix(array.HashInts(p.At), array.Identity(p.Value)) }

// Equal implements [synth.Value].
func (p *Placement) Equal(v synth.Value) bool {
	q, ok := v.(*Placement)
	return ok && array.Same(p.Value, q.Value) && slices.Equal(p.At, q.At)
}

// formulas are what is known of each part of a join.
type formulas []synth.Formula

func (l formulas) String() string {
	parts := make([]string, len(l))
	for i, f := range l {
		parts[i] = f.Format("t" + strconv.Itoa(i+1))
	}
	return strings.Join(parts, " ∧ ")
}

func (l formulas) Hash() uint64 { return Hash(l...) }

func (l formulas) Equal(v synth.Value) bool {
	m, ok := v.(formulas)
	return ok && slices.EqualFunc(l, m, func(f, g synth.Formula) bool { return slices.EqualFunc(f, g, synth.Predicate.Equal) })
}

// Hash agrees on equal lists of formulas.
func Hash(list ...synth.Formula) (h uint64) {
	for _, p := range slices.Concat(list...) {
		h = array.Mix(h, p.Arg.Hash())
	}
	return h
}

func (d *Domain) newForms() forms {
	measure := func(name string, of func(*array.Tensor) synth.Value) *synth.Form {
		return &synth.Form{
			Format: func(symbol string, n synth.Value) string { return fmt.Sprintf("%s(%s) = %s", name, symbol, n) },
			Holds:  func(v, n synth.Value) bool { return n.Equal(of(v.(*array.Tensor))) },
		}
	}
	f := forms{
		numElems: measure("numElems", func(t *array.Tensor) synth.Value { return synth.Int(t.Len()) }),
		numDims:  measure("numDims", func(t *array.Tensor) synth.Value { return synth.Int(len(t.Shape())) }),
		shape:    measure("shape", func(t *array.Tensor) synth.Value { return shape(t.Shape()) }),
		element:  &synth.Form{Format: d.formatElements, Holds: d.hasElements},
		places:   &synth.Form{Format: d.formatOnly, Holds: d.hasOnly},
		each: &synth.Form{
			Format: func(_ string, l synth.Value) string { return l.String() },
			Holds: func(v, l synth.Value) bool {
				return slices.EqualFunc(l.(formulas), v.(synth.List), synth.Formula.Holds)
			},
		},
	}
	if d.rearranges {
		*f.places = *f.element
	}
	return f
}

func (d *Domain) hasElements(v, arg synth.Value) bool {
	t, p := v.(*array.Tensor), arg.(*Placement)
	data := t.Data()
	return !slices.ContainsFunc(p.At, func(i int32) bool {
		return int(i) >= len(data) || !array.Same(data[d.Stored(t.Shape(), int(i))], p.Value)
	})
}

func (d *Domain) hasOnly(v, arg synth.Value) bool {
	t, p := v.(*array.Tensor), arg.(*Placement)
	return slices.Equal(d.positions(t.Shape(), t.Data(), p.Value), p.At)
}

// indexed returns what a flat index follows.
func (d *Domain) indexed(symbol string) string {
	if d.RowMajor() {
		return symbol + ".flat"
	}
	return symbol
}

func (d *Domain) entry(value float64) string { return array.FormatEntry(value, d.Labels) }

// spots writes each place by itself, since t[1, 5] would read as a row and a column.
func (d *Domain) spots(symbol string, p *Placement) (parts []string) {
	const most = 200 // positions, past which they are only counted
	for _, i := range p.At[:min(most, len(p.At))] {
		parts = append(parts, fmt.Sprintf("%s[%d]", d.indexed(symbol), int(i)+d.Base()))
	}
	if len(p.At) > most {
		parts = append(parts, fmt.Sprintf("… %d more", len(p.At)-most))
	}
	return parts
}

func (d *Domain) formatElements(symbol string, arg synth.Value) string {
	p := arg.(*Placement)
	return strings.Join(append(d.spots(symbol, p), d.entry(p.Value)), " = ")
}

func (d *Domain) formatOnly(symbol string, arg synth.Value) string {
	p := arg.(*Placement)
	if len(p.At) == 0 {
		return symbol + " has no " + d.entry(p.Value)
	}
	return d.entry(p.Value) + " only at " + strings.Join(d.spots(symbol, p), ", ")
}

// ShapeIs returns the predicate shape(t) = s.
func (d *Domain) ShapeIs(s []int) synth.Predicate {
	return synth.Predicate{Form: d.forms.shape, Arg: shape(s)}
}

// ShapeOf returns the shape that a formula says an array has.
func (d *Domain) ShapeOf(f synth.Formula) ([]int, bool) {
	if s, ok := f.Find(d.forms.shape); ok {
		return s.(shape), true
	}
	if t, ok := f.Exact(); ok {
		return d.Trim(t.(*array.Tensor).Shape()), true
	}
	return nil, false
}

func (d *Domain) elementAt(t *array.Tensor, stored int) synth.Predicate {
	return synth.Predicate{Form: d.forms.element, Arg: &Placement{t.Data()[stored], []int32{int32(d.Flat(t.Shape(), stored))}}}
}

func (d *Domain) placesAre(value float64, at []int32) synth.Predicate {
	return synth.Predicate{Form: d.forms.places, Arg: &Placement{value, at}}
}

// Places returns what a predicate says, if that is all the places of a value. Otherwise it returns nil.
func (d *Domain) Places(p synth.Predicate) *Placement {
	if p.Form != d.forms.places {
		return nil
	}
	return p.Arg.(*Placement)
}
