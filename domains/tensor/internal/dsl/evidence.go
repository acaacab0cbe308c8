package dsl

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

// If outputs hold E bits and a program takes C to pick, then some program as
// simple as that fits other outputs of their kind about once in 2^(E-C) tries.

const (
	// ample is the evidence past which no more is counted, being far more than any program takes.
	ample = 400
	// OperatorBits is what it takes to pick one of all operators, the usual ones being likelier.
	OperatorBits = 3
	// functionBits is what it takes more to pick one that computes, as there are more of those.
	functionBits = 2
	// rearrangingBits is the same for a program that only reshapes, permutes and flips, as most that are asked for do.
	rearrangingBits = 1
	// unusedBits is for each input that a program ignores, since people give inputs for a reason.
	unusedBits = 6
	// shapeBits is the evidence in an output's having another shape than the inputs.
	shapeBits = 1
	// selectionBits is the evidence in an output's being whole layers of an input.
	selectionBits = 8
	// newBits is for a value that the inputs lack: that it is one, before its digits.
	newBits = 2
)

// Evidence implements [ability.Weigher].
func (d *Domain) Evidence() (bits float64) {
	var seen []synth.Example
	for _, e := range d.Examples {
		isSame := func(f synth.Example) bool { return slices.EqualFunc(e.In, f.In, synth.Value.Equal) }
		out := e.Out.(*array.Tensor)
		if bits >= ample || slices.ContainsFunc(seen, isSame) {
			continue
		}
		seen = append(seen, e)
		if !slices.ContainsFunc(array.Shapes(e.In), func(shape []int) bool { return slices.Equal(shape, out.Shape()) }) {
			bits += shapeBits
		}
		if !out.IsBlank() {
			bits += min(surprise(e.In, out), asSelection(e.In, out))
		}
	}
	return bits
}

// surprise is the length of the shorter of two codes for an output's elements.
// One draws them from the inputs' without putting them back, which suits a
// selection. The other puts back two for each, so that repeats soon say little.
func surprise(inputs []synth.Value, out *array.Tensor) float64 {
	const looked = 1 << 16 // elements of an output, past which the rest are taken to add nothing
	counts, total := map[uint64]float64{}, 0.0
	data := out.Data()[:min(out.Len(), looked)]
	for _, v := range data {
		counts[array.Identity(v)] = 0
	}
	for _, in := range inputs {
		for _, v := range in.(*array.Tensor).Data() {
			if n, wanted := counts[array.Identity(v)]; wanted {
				counts[array.Identity(v)] = n + 1
			}
			total++
		}
	}
	code := func(change float64) (bits float64) {
		drawn, left := map[uint64]float64{}, total
		for _, v := range data {
			key := array.Identity(v)
			switch n := counts[key] + drawn[key]; {
			case bits >= ample:
				return bits
			case n > 0:
				bits += math.Log2(left / n)
				drawn[key], left = drawn[key]+change, left+change
			case counts[key] > 0:
				return math.Inf(1)
			default:
				bits += digits(v)
				drawn[key], left = 1, left+1
			}
		}
		return bits
	}
	return min(code(-1), code(1))
}

// asSelection is the length of a third code, for an output made of whole rows,
// columns or pages of an input. Which those are is all that it says.
func asSelection(inputs []synth.Value, out *array.Tensor) float64 {
	const compared = 4096 // elements of an array, past which the other codes are taken to be no longer
	least := math.Inf(1)
	for _, v := range inputs {
		in := v.(*array.Tensor)
		for axis := 0; max(in.Len(), out.Len()) <= compared && len(in.Shape()) == len(out.Shape()) && axis < len(in.Shape()); axis++ {
			have, want := layers(in, axis), layers(out, axis)
			isNew := func(layer []uint64) bool {
				return !slices.ContainsFunc(have, func(l []uint64) bool { return slices.Equal(l, layer) })
			}
			if len(have) > 1 && !slices.ContainsFunc(want, isNew) {
				least = min(least, selectionBits+float64(len(want))*math.Log2(float64(len(have))))
			}
		}
	}
	return least
}

// layers returns an array's elements by their subscript along an axis.
func layers(t *array.Tensor, axis int) [][]uint64 {
	list, step := make([][]uint64, t.Shape()[axis]), nd.Product(t.Shape()[:axis])
	for i, v := range t.Data() {
		at := i / step % len(list)
		list[at] = append(list[at], array.Identity(v))
	}
	return list
}

// digits is what it takes to give a value that the inputs lack.
func digits(v float64) float64 {
	const fraction = 3 // bits
	const most = 20
	switch {
	case v == 0 || math.IsNaN(v) || math.IsInf(v, 0):
		return newBits
	case v != math.Trunc(v):
		return min(most, newBits+fraction+math.Log2(1+math.Abs(v)))
	}
	return min(most, newBits+math.Log2(1+math.Abs(v)))
}

// Choice implements [ability.Weigher]. A constant takes the bits of its place
// among its operator's others, the cheapest first.
func (d *Domain) Choice(p *synth.Program) (bits float64) {
	shapes, used, rearranges := array.Shapes(d.Examples[0].In), map[int]bool{}, true
	var visit func(p *synth.Program)
	visit = func(p *synth.Program) {
		if p.Symbol.Input > 0 {
			used[p.Symbol.Input] = true
			bits += math.Log2(float64(len(shapes))) / 2 // the last is no choice
		}
		for _, arg := range p.Args {
			visit(arg)
		}
		o := d.operators[p.Production]
		rearranges = rearranges && !o.Joins && o.Function == nil && (o.Kind == nil || slices.Contains(op.Kinds[:3], o.Kind))
		switch {
		case o.Function != nil:
			bits += d.callBits(o, p)
		case o.Joins:
			bits++ // for its axis
		case o.Kind != nil:
			t := d.Tree(p)
			bits += d.constantBits(o.Kind, t.Op, t.Args[0].Shape(&d.Rules, shapes))
		}
	}
	visit(p)
	if rearranges {
		bits += float64(rearrangingBits * p.Size())
	} else {
		bits += float64(OperatorBits*p.Size() - 1) // that there is an operator is no choice
	}
	return bits + unusedBits*float64(len(shapes)-len(used))
}

func (d *Domain) constantBits(k *op.Kind, o op.Op, shape []int) float64 {
	const listed = 4096 // elements of an array, past which its constants are not listed
	bits := 0.0
	if fill, fills := op.Fill(o); fills {
		bits = digits(fill) - newBits
	}
	if nd.Product(shape) > listed {
		return bits + math.Log2(float64(nd.Product(shape)))
	}
	place, isListed := 0, false
	for _, other := range k.Free(&d.Rules, shape) {
		isListed = isListed || other.Op.Format(&d.Rules) == o.Format(&d.Rules)
		if other.Op.Cost() <= o.Cost() {
			place++
		}
	}
	if !isListed { // it is none of the usual ones
		place = 2*place + 1
	}
	return bits + math.Log2(float64(place))
}
