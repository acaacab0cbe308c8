package tensor

import (
	"errors"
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

// forms are the kinds of predicate. The paper has numDims and numElems.
type forms struct {
	numElems, numDims, shape *synth.Form
	// element is t[i] = c. places is the same for every i at which c stands; only
	// the family of c makes one, so the look-ahead can rely on its being whole.
	element, places *synth.Form
	labels          []string
}

// A placement is a value and flat positions that hold it, in rising order.
type placement struct {
	value float64
	at    []int32
}

func (p *placement) String() string { return fmt.Sprint(p.value, p.at) }
func (p *placement) Len() int       { return len(p.at) }
func (p *placement) Hash() uint64   { return array.Mix(array.HashInts(p.at), array.Identity(p.value)) }
func (p *placement) Equal(v synth.Value) bool {
	q, ok := v.(*placement)
	return ok && array.Same(p.value, q.value) && slices.Equal(p.at, q.at)
}

func newForms(d dialect, labels []string) forms {
	measure := func(name string, of func(*Tensor) int) *synth.Form {
		return &synth.Form{
			Format: func(symbol string, n synth.Value) string { return fmt.Sprintf("%s(%s) = %s", name, symbol, n) },
			Holds:  func(v, n synth.Value) bool { return n.Equal(synth.Int(of(v.(*Tensor)))) },
		}
	}
	element := synth.Form{
		Format: func(symbol string, arg synth.Value) string {
			p := arg.(*placement)
			return fmt.Sprintf("%s[%s] = %s", d.indexed(symbol), d.formatPositions(p.at), array.FormatEntry(p.value, labels))
		},
		Holds: func(v, arg synth.Value) bool {
			t, p := v.(*Tensor), arg.(*placement)
			data := t.Data()
			return !slices.ContainsFunc(p.at, func(i int32) bool {
				return int(i) >= len(data) || !array.Same(data[d.stored(t.Shape(), int(i))], p.value)
			})
		},
	}
	places := element
	return forms{
		numElems: measure("numElems", (*Tensor).Len),
		numDims:  measure("numDims", func(t *Tensor) int { return len(t.Shape()) }),
		shape: &synth.Form{
			Format: func(symbol string, s synth.Value) string { return "shape(" + symbol + ") = " + nd.Times(s.(vector)) },
			Holds:  func(v, s synth.Value) bool { return slices.Equal(v.(*Tensor).Shape(), s.(vector)) },
		},
		element: &element, places: &places, labels: labels,
	}
}

// indexed returns what a flat index follows.
func (d dialect) indexed(symbol string) string {
	if d.rowMajor {
		return symbol + ".flat"
	}
	return symbol
}

func (d dialect) formatPositions(at []int32) string {
	const most = 200
	var parts []string
	for _, i := range at[:min(most, len(at))] {
		parts = append(parts, strconv.Itoa(int(i)+d.base()))
	}
	if len(at) > most {
		parts = append(parts, fmt.Sprintf("… %d more", len(at)-most))
	}
	return strings.Join(parts, ", ")
}

func (d *domain) elementAt(t *Tensor, flat int) synth.Predicate {
	return synth.Predicate{Form: d.forms.element, Arg: &placement{t.Data()[d.stored(t.Shape(), flat)], []int32{int32(flat)}}}
}

// shapes is the family of every shape(t) = s.
type shapes struct{ *domain }

func (shapes) Format(symbol string) string { return "the shape of " + symbol }

func (d shapes) Members(f synth.Formula) synth.Formula {
	if len(f) > 0 && f[0].Form == d.forms.shape {
		return f[:1]
	}
	if shape, ok := d.shapeOf(f); ok {
		return synth.Formula{{Form: d.forms.shape, Arg: vector(shape)}}
	}
	return nil
}

func (d *domain) shapeOf(f synth.Formula) ([]int, bool) {
	if shape, ok := f.Find(d.forms.shape); ok {
		return shape.(vector), true
	}
	if t, ok := f.Exact(); ok {
		return t.(*Tensor).Shape(), true
	}
	return nil, false
}

// wherever is the family of every t[i] = c for one c.
type wherever struct {
	*domain
	value float64
}

func (w wherever) Format(string) string {
	return "wherever the element " + array.FormatEntry(w.value, w.forms.labels) + " is"
}

func (w wherever) Members(f synth.Formula) synth.Formula {
	if t, ok := f.Exact(); ok {
		if at := w.find(t.(*Tensor), w.value); at != nil {
			return synth.Formula{{Form: w.forms.places, Arg: &placement{w.value, at}}}
		}
		return nil
	}
	var singles synth.Formula
	for i, p := range f {
		if placed, ok := p.Arg.(*placement); ok && array.Same(placed.value, w.value) {
			if p.Form == w.forms.places {
				return f[i : i+1]
			}
			singles = append(singles, p)
		}
	}
	return singles
}

// A sighting is a value in an example's input or output.
type sighting struct {
	tensor *Tensor
	value  uint64
}

// find returns the flat positions of a value, in rising order. It is only asked
// about the examples, and over and over, so it remembers.
func (d *domain) find(t *Tensor, value float64) []int32 {
	at, ok := d.found[sighting{t, array.Identity(value)}]
	if ok || t.IsBlank() {
		return at
	}
	for i, v := range t.Data() {
		if array.Same(v, value) {
			at = append(at, int32(d.flat(t.Shape(), i)))
		}
	}
	slices.Sort(at)
	d.found[sighting{t, array.Identity(value)}] = at
	return at
}

func (d *domain) Initial(*synth.Symbol) ([]synth.Family, []synth.Predicate) {
	return append([]synth.Family{shapes{d}}, d.landmarks()...), nil
}

func (d *domain) FamilyOf(_ *synth.Symbol, p synth.Predicate) synth.Family {
	if placed, ok := p.Arg.(*placement); ok {
		return wherever{d, placed.value}
	}
	if p.Form == d.forms.shape {
		return shapes{d}
	}
	return nil
}

func (d *domain) Marks(p synth.Predicate, v synth.Value) (marks []int) {
	if placed, ok := p.Arg.(*placement); ok {
		for _, i := range placed.at {
			if t := v.(*Tensor); int(i) < t.Len() {
				marks = append(marks, d.stored(t.Shape(), int(i)))
			}
		}
	}
	return marks
}

func (d *domain) Forms(*synth.Symbol) []ability.Form {
	measure := func(form *synth.Form) func([]string) (synth.Predicate, error) {
		return func(params []string) (synth.Predicate, error) {
			n, err := notation.Int(params[0])
			return synth.Predicate{Form: form, Arg: synth.Int(n)}, err
		}
	}
	return []ability.Form{
		{Pattern: d.indexed("$") + "[{i}] = {c}", Make: d.readElement},
		{Pattern: "shape($) = {s}", Make: d.readShape},
		{Pattern: "numDims($) = {i}", Make: measure(d.forms.numDims)},
		{Pattern: "numElems($) = {i}", Make: measure(d.forms.numElems)},
		{Pattern: "$ = {c}", Make: d.readMatrix},
	}
}

func (d *domain) readEntry(text string) (float64, error) {
	if i := slices.Index(d.forms.labels, strings.TrimSpace(text)); i >= 0 {
		return float64(i), nil
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return 0, fmt.Errorf("%s is not an element", text)
	}
	return v, nil
}

func (d *domain) readElement(params []string) (synth.Predicate, error) {
	i, err := notation.Int(params[0])
	if err != nil || i < d.base() || i > MaxElements {
		return synth.Predicate{}, fmt.Errorf("i is one flat index, counted from %d", d.base())
	}
	value, err := d.readEntry(params[1])
	return synth.Predicate{Form: d.forms.element, Arg: &placement{value, []int32{int32(i - d.base())}}}, err
}

// fields splits a list of numbers at commas, spaces, brackets and the given signs.
func fields(text, signs string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,[]()"+signs, r) })
}

func (d *domain) readShape(params []string) (synth.Predicate, error) {
	var shape []int
	for _, field := range fields(params[0], "×x*") {
		n, err := notation.Int(field)
		if err != nil {
			return synth.Predicate{}, err
		}
		shape = append(shape, n)
	}
	return synth.Predicate{Form: d.forms.shape, Arg: vector(d.trim(shape))}, nil
}

func (d *domain) readMatrix(params []string) (synth.Predicate, error) {
	rows := strings.Split(params[0], ";")
	columns := len(fields(rows[0], ""))
	data := make([]float64, 0, columns)
	for _, row := range rows {
		entries := fields(row, "")
		if len(entries) != columns || strings.Count(params[0], "[") > 1 {
			return synth.Predicate{}, errors.New("c is a matrix such as [1 2; 3 4]")
		}
		for _, entry := range entries {
			v, err := d.readEntry(entry)
			if err != nil {
				return synth.Predicate{}, err
			}
			data = append(data, v)
		}
	}
	return synth.Is(array.Transposed(array.Wrap([]int{columns, len(rows)}, data, d.forms.labels))), nil
}
