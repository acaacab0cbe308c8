package lookahead

import (
	"math/bits"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// Count returns how many axes, other orders of them, or shapes without 1s the argument has.
func (d *Chooser) Count(p *synth.Production, o synth.Outlook) float64 {
	shape, _ := d.ShapeOf(o.Arg[0])
	switch p {
	case d.reshape:
		return d.factorsOf(max(1, nd.Product(shape))).countShapes(array.MaxRank)
	case d.permute:
		orders := 1.0
		for i := range shape {
			orders *= float64(i + 1)
		}
		return orders - 1
	}
	return float64(len(shape))
}

// countShapes counts the ways to write f as a product of up to that many factors of at least 2.
func (f *factors) countShapes(rank int) float64 {
	if f.n == 1 {
		return 1
	} else if rank == 0 {
		return 0
	}
	if f.shapes == nil {
		f.shapes = new([array.MaxRank + 1]float64)
	}
	// Past the number of prime factors the bound no longer matters.
	rank = min(rank, bits.Len(uint(f.n))-1)
	if f.shapes[rank] == 0 {
		for _, s := range f.splits[1:] {
			f.shapes[rank] += s.rest.countShapes(rank - 1)
		}
	}
	return f.shapes[rank]
}
