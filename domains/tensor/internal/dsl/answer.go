package dsl

import (
	"syngar/internal/array"
	"syngar/internal/array/reading"
	"syngar/synth"
	"syngar/synth/ability"
)

// What the notebook shows of an answer, and of a state.

func (d *Domain) source(p *synth.Program) reading.Source {
	return reading.Source{Rules: &d.Rules, Tree: d.Tree(p), Examples: d.Examples, Written: d.Written, Floats: d.floats}
}

// Languages implements [ability.Coder].
func (d *Domain) Languages() []string { return reading.Languages(d.Dialect) }

// Code writes the likeliest reading.
func (d *Domain) Code(language string, p *synth.Program) string {
	return d.Readings(p)[0].Code(language)
}

// Readings implements [ability.Reader].
func (d *Domain) Readings(p *synth.Program) []ability.Reading { return d.source(p).All() }

// Covers implements [ability.Reader].
func (d *Domain) Covers(p *synth.Program, inputs []synth.Value) (covered bool, warning string) {
	return d.source(p).Covers(inputs)
}

// Marks implements [ability.Marker].
func (d *Domain) Marks(p synth.Predicate, v synth.Value) []int {
	if placed, ok := p.Arg.(*Placement); ok {
		return d.stored(placed, v.(*array.Tensor).Shape())
	}
	return nil
}

// sketched bounds the places of one value that a sketch has.
const sketched = 64

// Sketch puts the tracked elements in their places. It cannot show that one is absent.
func (d *Domain) Sketch(_ *synth.Symbol, f synth.Formula) (ability.Sketch, bool) {
	s, ok := f.Find(d.forms.shape)
	if !ok {
		return ability.Sketch{}, false
	}
	sketch := ability.Sketch{Shape: s.(shape), Parts: map[int]string{}}
	for _, p := range f {
		if placed, is := p.Arg.(*Placement); is {
			ok = ok && len(placed.At) > 0
			for _, i := range d.stored(&Placement{At: placed.At[:min(sketched, len(placed.At))]}, sketch.Shape) {
				sketch.Parts[i] = d.entry(placed.Value)
			}
		}
	}
	return sketch, ok
}
