package dsl

import (
	"syngar/internal/array"
	"syngar/synth"
)

// Shapes returns the family of every shape(t) = s.
func (d *Domain) Shapes() synth.Family { return shapes{d} }

type shapes struct{ *Domain }

func (shapes) Format(symbol string) string { return "the shape of " + symbol }

func (d shapes) Members(f synth.Formula) synth.Formula {
	if len(f) > 0 && f[0].Form == d.forms.shape {
		return f[:1]
	}
	if s, ok := d.ShapeOf(f); ok {
		return synth.Formula{d.ShapeIs(s)}
	}
	return nil
}

// Wherever returns the family of all that can be said of where one value stands.
func (d *Domain) Wherever(value float64) synth.Family { return wherever{d, value} }

type wherever struct {
	*Domain
	value float64
}

func (w wherever) Format(string) string { return "wherever the element " + w.entry(w.value) + " is" }

func (w wherever) Members(f synth.Formula) synth.Formula {
	if v, ok := f.Exact(); ok {
		t := v.(*array.Tensor)
		at := w.Find(t, w.value)
		if t.IsBlank() || at == nil && w.rearranges {
			return nil
		}
		return synth.Formula{w.placesAre(w.value, at)}
	}
	var singles synth.Formula
	for i, p := range f {
		if placed, ok := p.Arg.(*Placement); ok && array.Same(placed.Value, w.value) {
			if p.Form == w.forms.places {
				return f[i : i+1]
			}
			singles = append(singles, p)
		}
	}
	return singles
}

// EachPart is the family that keeps all that is known of the parts of a join.
type EachPart struct{}

// Format implements [synth.Family].
func (EachPart) Format(string) string { return "what is known of each part" }

// Members implements [synth.Family].
func (EachPart) Members(f synth.Formula) synth.Formula { return f }

// FamilyOf is half of [synth.Generalizer]. What is known at first is up to the look-ahead.
func (d *Domain) FamilyOf(s *synth.Symbol, p synth.Predicate) synth.Family {
	placed, isPlacement := p.Arg.(*Placement)
	_, isExact := synth.Formula{p}.Exact()
	switch {
	case s == d.Parts:
		return EachPart{}
	case isPlacement:
		return wherever{d, placed.Value}
	case p.Form == d.forms.shape:
		return shapes{d}
	case isExact && !d.rearranges:
		return synth.Equalities{}
	}
	return nil
}
