package dsl

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

const (
	// candidates is how many misplaced elements a proof chooses among.
	candidates = 16
	// mostTracked is how many values proofs follow one by one, where operators copy and
	// drop elements. After that they ask for exact arrays.
	mostTracked = 3
)

// shapeFacts lists what follows from a shape, the weakest first.
func (d *Domain) shapeFacts(s []int) []synth.Predicate {
	return []synth.Predicate{
		{Form: d.forms.numElems, Arg: synth.Int(nd.Product(s))},
		{Form: d.forms.numDims, Arg: synth.Int(len(s))},
		d.ShapeIs(s),
	}
}

// factsAbout returns the shape of a value, and the places of some elements in it.
func (d *Domain) factsAbout(v synth.Value, elements []float64) synth.Formula {
	if list, ok := v.(synth.List); ok {
		each := make(formulas, len(list))
		for i, part := range list {
			each[i] = d.factsAbout(part, elements)
		}
		return synth.Formula{{Form: d.forms.each, Arg: each}}
	}
	t := v.(*array.Tensor)
	f := synth.Formula{d.ShapeIs(t.Shape())}
	for i := 0; i < len(elements) && !t.IsBlank(); i++ {
		f = append(f, d.placesAre(elements[i], d.Find(t, elements[i])))
	}
	return f
}

// Facts speaks of each element or, where elements can be copied and dropped, of
// all the places of the first few values.
func (d *Domain) Facts(_ *synth.Symbol, v synth.Value) []synth.Predicate {
	const scanned = 256 // elements, for those values
	first := v
	if list, ok := v.(synth.List); ok {
		first = list[0]
	}
	t, ok := first.(*array.Tensor)
	if !ok {
		return nil
	}
	if d.rearranges {
		facts := d.shapeFacts(t.Shape())
		for flat := range t.Len() {
			facts = append(facts, d.elementAt(t, d.Stored(t.Shape(), flat)))
		}
		return facts
	}
	var elements []float64
	for _, element := range t.Data()[:min(t.Len(), scanned)] {
		if len(elements) < candidates && !array.Holds(elements, element) {
			elements = append(elements, element)
		}
	}
	return d.factsAbout(v, elements)
}

// Separate names the misplaced element that will tell the most programs apart.
// Where elements can be dropped, that is one of the output's.
func (d *Domain) Separate(_ *synth.Symbol, known synth.Formula, got, want synth.Value) []synth.Predicate {
	t, u := got.(*array.Tensor), want.(*array.Tensor)
	switch {
	case !slices.Equal(t.Shape(), u.Shape()):
		return d.shapeFacts(t.Shape())
	case t.Equal(u) || !d.rearranges && len(known) > mostTracked:
		return nil
	case d.rearranges:
		return []synth.Predicate{d.elementAt(t, d.telling(t.Data(), u.Data(), len(known)))}
	}
	return d.factsAbout(t, []float64{u.Data()[d.telling(u.Data(), t.Data(), len(known))]})
}

// telling returns a position at which one list differs from another, when so
// many facts are known.
//
// Its value is a rare one, since each of a value's places is one more constraint
// on few positions. The position has no pattern to its digits: successive proofs
// look at multiples of the golden ratio. The first element wins a tie. Among
// rearrangements it wins unless it is far commoner, because only a flip can move it.
func (d *Domain) telling(list, other []float64, known int) int {
	_, phase := math.Modf(float64(max(1, known)) * math.Phi)
	start := int(phase * float64(len(list)))
	var wrong []int
	var values []float64
	for k := 0; k < len(list) && len(wrong) < candidates; k++ {
		if i := (start + k) % len(list); !array.Same(list[i], other[i]) {
			wrong, values = append(wrong, i), append(values, list[i])
		}
	}
	counts := array.Occurrences(list, append(values, list[0])...)
	rarest := slices.Index(counts, slices.Min(counts[:len(wrong)]))
	bearable := counts[rarest]
	if d.rearranges {
		bearable = max(candidates, 4*bearable)
	}
	if !array.Same(list[0], other[0]) && counts[len(wrong)] <= bearable {
		return 0
	}
	return wrong[rarest]
}

// Support follows the goal's elements back into the arguments.
func (d *Domain) Support(p *synth.Production, args []synth.Value, goal synth.Formula) []synth.Formula {
	support := make([]synth.Formula, len(args))
	if p.Result == d.Parts {
		copy(support, d.partsOf(goal))
		return support
	}
	var values []float64
	var elements synth.Formula
	for _, q := range goal {
		if placed := d.Places(q); placed != nil {
			values = append(values, placed.Value)
		} else if q.Form == d.forms.element && d.rearranges {
			elements = append(elements, d.origin(p, args, q.Arg.(*Placement).At[0]))
		}
	}
	for i, s := range p.Args[1:] {
		if !s.Terminal() {
			support[i+1] = d.factsAbout(args[i+1], nil)
		}
	}
	support[0] = append(d.factsAbout(args[0], values), elements...)
	return support
}

// origin returns the fact about a rearrangement's argument that gives an element of its result.
func (d *Domain) origin(p *synth.Production, args []synth.Value, flat int32) synth.Predicate {
	t := args[0].(*array.Tensor)
	o := d.operators[p].with(args[len(args)-1]).op
	if o == nil {
		return d.elementAt(t, d.Stored(t.Shape(), int(flat)))
	}
	m, _ := d.Plan(o, t.Shape())
	return d.elementAt(t, m.Source(d.Stored(m.Shape, int(flat))))
}
