package tensor

import (
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
	"syngar/synth/ability"
)

// sketched bounds the places of one value that a sketch has.
const sketched = 64

// Sketch puts the tracked elements in their places.
func (d *domain) Sketch(_ *synth.Symbol, f synth.Formula) (ability.Sketch, bool) {
	shape, ok := f.Find(d.forms.shape)
	if !ok {
		return ability.Sketch{}, false
	}
	sketch := ability.Sketch{Shape: shape.(vector), Parts: map[int]string{}}
	for _, p := range f {
		if placed, ok := p.Arg.(*placement); ok {
			for _, i := range placed.at[:min(sketched, len(placed.at))] {
				if int(i) < nd.Product(sketch.Shape) {
					sketch.Parts[d.stored(sketch.Shape, int(i))] = array.FormatEntry(placed.value, d.forms.labels)
				}
			}
		}
	}
	return sketch, true
}
