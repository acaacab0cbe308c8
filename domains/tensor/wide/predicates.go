package wide

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
)

// forms are the kinds of predicate: an array's shape, all the places of one
// value, and a formula for each of some parts.
type forms struct{ shape, places, each *synth.Form }

type shape []int

func (s shape) String() string { return nd.Times(s) }
func (s shape) Hash() uint64   { return array.HashInts(s) }
func (s shape) Equal(v synth.Value) bool {
	other, ok := v.(shape)
	return ok && slices.Equal(s, other)
}

// A placement is a value and every flat position that holds it, in rising order.
// There may be none, since an operator may drop it.
type placement struct {
	value float64
	at    []int
}

func (p placement) String() string { return fmt.Sprint(p.value, p.at) }
func (p placement) Hash() uint64   { return array.Mix(array.HashInts(p.at), array.Identity(p.value)) }
func (p placement) Equal(v synth.Value) bool {
	q, ok := v.(placement)
	return ok && array.Same(p.value, q.value) && slices.Equal(p.at, q.at)
}

// formulas are what is known of each part of a join.
type formulas []synth.Formula

func (l formulas) String() string { return l.format() }

func (l formulas) format() string {
	parts := make([]string, len(l))
	for i, f := range l {
		parts[i] = f.Format("t" + strconv.Itoa(i+1))
	}
	return strings.Join(parts, " ∧ ")
}

func (l formulas) Hash() (h uint64) {
	for _, p := range slices.Concat(l...) {
		h = array.Mix(h, p.Arg.Hash())
	}
	return h
}

func (l formulas) Equal(v synth.Value) bool {
	m, ok := v.(formulas)
	return ok && slices.EqualFunc(l, m, func(f, g synth.Formula) bool { return slices.EqualFunc(f, g, synth.Predicate.Equal) })
}

func (d *domain) newForms() forms {
	return forms{
		shape: &synth.Form{
			Format: func(symbol string, s synth.Value) string { return "shape(" + symbol + ") = " + s.String() },
			Holds:  func(v, s synth.Value) bool { return s.Equal(shape(v.(*array.Tensor).Shape())) },
		},
		// It holds of no computed array, since such a one equals others with other values.
		places: &synth.Form{Format: d.formatPlaces, Holds: func(v, p synth.Value) bool {
			t := v.(*array.Tensor)
			return !array.LeewayOf(t).Computed && p.Equal(d.placement(t.Shape(), t.Data(), p.(placement).value))
		}},
		each: &synth.Form{
			Format: func(_ string, l synth.Value) string { return l.String() },
			Holds: func(v, l synth.Value) bool {
				return slices.EqualFunc(l.(formulas), v.(synth.List), synth.Formula.Holds)
			},
		},
	}
}

func (d *domain) indexed(symbol string) string {
	if d.RowMajor() {
		return symbol + ".flat"
	}
	return symbol
}

func (d *domain) formatPlaces(symbol string, arg synth.Value) string {
	const most = 200
	p := arg.(placement)
	value, more := array.FormatEntry(p.value, d.labels), ""
	if len(p.at) == 0 {
		return symbol + " has no " + value
	} else if len(p.at) > most {
		more = fmt.Sprintf(", … %d more", len(p.at)-most)
	}
	return fmt.Sprintf("only %s[%s%s] = %s", d.indexed(symbol), nd.Join(p.at[:min(most, len(p.at))], d.Base(), ", "), more, value)
}

// flat returns a stored element's position in the order of the rules.
func (d *domain) flat(shape []int, stored int) (position int) {
	if !d.RowMajor() {
		return stored
	}
	for _, n := range shape {
		position, stored = position*n+stored%n, stored/n
	}
	return position
}

// stored is the inverse of flat.
func (d *domain) stored(shape []int, flat int) int { return d.flat(nd.Reversed(shape), flat) }

func (d *domain) shapeIs(s []int) synth.Predicate {
	return synth.Predicate{Form: d.forms.shape, Arg: shape(s)}
}

func (d *domain) placed(p placement) synth.Predicate {
	return synth.Predicate{Form: d.forms.places, Arg: p}
}

// shapes is the family of every shape(t) = s.
type shapes struct{ *domain }

func (shapes) Format(symbol string) string { return "the shape of " + symbol }

func (d shapes) Members(f synth.Formula) synth.Formula {
	if t, ok := f.Exact(); ok {
		return synth.Formula{d.shapeIs(t.(*array.Tensor).Shape())}
	} else if s, ok := f.Find(d.forms.shape); ok {
		return synth.Formula{d.shapeIs(s.(shape))}
	}
	return nil
}

// wherever is the family of all the placements of one value.
type wherever struct {
	*domain
	value float64
}

func (w wherever) Format(string) string {
	return "wherever the element " + array.FormatEntry(w.value, w.labels) + " is"
}

func (w wherever) Members(f synth.Formula) synth.Formula {
	if v, ok := f.Exact(); ok {
		if t := v.(*array.Tensor); !array.LeewayOf(t).Computed && !t.IsBlank() {
			return synth.Formula{w.placed(w.placement(t.Shape(), t.Data(), w.value))}
		}
	}
	for i, p := range f {
		if placed, ok := p.Arg.(placement); ok && array.Same(placed.value, w.value) {
			return f[i : i+1]
		}
	}
	return nil
}

// eachPart is the family that keeps all that is known of the parts.
type eachPart struct{}

func (eachPart) Format(string) string                  { return "what is known of each part" }
func (eachPart) Members(f synth.Formula) synth.Formula { return f }

func (d *domain) FamilyOf(s *synth.Symbol, p synth.Predicate) synth.Family {
	switch placed, ok := p.Arg.(placement); {
	case s == d.parts:
		return eachPart{}
	case ok:
		return wherever{d, placed.value}
	case p.Form == d.forms.shape:
		return shapes{d}
	}
	if _, exact := (synth.Formula{p}).Exact(); exact {
		return synth.Equalities{}
	}
	return nil
}

func (d *domain) Marks(p synth.Predicate, v synth.Value) (marks []int) {
	if placed, ok := p.Arg.(placement); ok {
		for _, i := range placed.at {
			if t := v.(*array.Tensor); i < t.Len() {
				marks = append(marks, d.stored(t.Shape(), i))
			}
		}
	}
	return marks
}

// Sketch puts the tracked elements in their places. It cannot show that one is absent.
func (d *domain) Sketch(_ *synth.Symbol, f synth.Formula) (ability.Sketch, bool) {
	s, ok := f.Find(d.forms.shape)
	if !ok {
		return ability.Sketch{}, false
	}
	sketch := ability.Sketch{Shape: s.(shape), Parts: map[int]string{}}
	for _, p := range f {
		if placed, is := p.Arg.(placement); is {
			ok = ok && len(placed.at) > 0
			for _, i := range placed.at {
				if i < nd.Product(sketch.Shape) {
					sketch.Parts[d.stored(sketch.Shape, i)] = array.FormatEntry(placed.value, d.labels)
				}
			}
		}
	}
	return sketch, ok
}

func (d *domain) Forms(s *synth.Symbol) []ability.Form {
	if s == d.parts {
		return nil
	}
	return []ability.Form{
		{Pattern: "only " + d.indexed("$") + "[{i}] = {c}", Make: func(params []string) (synth.Predicate, error) {
			return d.readPlaces(params[0], params[1])
		}},
		{Pattern: "$ has no {c}", Make: func(params []string) (synth.Predicate, error) { return d.readPlaces("", params[0]) }},
		{Pattern: "shape($) = {s}", Make: func(params []string) (synth.Predicate, error) {
			sizes, err := numbers(params[0], 0)
			return d.shapeIs(d.Trim(sizes)), err
		}},
	}
}

func numbers(text string, base int) (list []int, err error) {
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,[]()×x*", r) }) {
		n, err := notation.Int(field)
		if err != nil || n < base || n > array.MaxElements {
			return nil, fmt.Errorf("%s is not a whole number from %d", field, base)
		}
		list = append(list, n-base)
	}
	return list, nil
}

func (d *domain) readPlaces(positions, entry string) (synth.Predicate, error) {
	entry = strings.TrimSpace(entry)
	value, err := strconv.ParseFloat(entry, 64)
	if i := slices.Index(d.labels, entry); i >= 0 {
		value = float64(i)
	} else if err != nil {
		return synth.Predicate{}, fmt.Errorf("%s is not an element", entry)
	}
	at, err := numbers(positions, d.Base())
	slices.Sort(at)
	return d.placed(placement{value, slices.Compact(at)}), err
}
