package tensor

import (
	"fmt"
	"slices"

	"syngar/internal/array/code"
	"syngar/internal/array/nd"
	"syngar/internal/array/reading"
	"syngar/internal/array/size"
	"syngar/synth"
	"syngar/synth/ability"
)

func (d *domain) Languages() []string {
	if d.rowMajor {
		return []string{code.NumPy, code.MATLAB, code.Go, code.Torch, reading.Einops}
	}
	return []string{code.MATLAB, code.NumPy, code.Go, code.Torch, reading.Einops}
}

// Code writes the likeliest reading.
func (d *domain) Code(language string, p *synth.Program) string {
	return d.Readings(p)[0].Code(language)
}

// A dialectReading takes and gives arrays as a dialect keeps them.
type dialectReading struct {
	*reading.Reading
	dialect
}

func (r dialectReading) Apply(inputs []synth.Value) (synth.Value, error) {
	t, err := r.Reading.Apply(inputs[0].(*Tensor))
	if err != nil {
		return nil, err
	}
	return r.normal(t), nil
}

func (d *domain) Readings(p *synth.Program) (list []ability.Reading) {
	source := reading.Source{RowMajor: d.rowMajor}
	inRank, outRank := len(d.written), 0
	for _, s := range d.sizes {
		inRank, outRank = max(inRank, len(s.in)), max(outRank, len(s.out))
	}
	for _, s := range d.sizes {
		run := code.Program{Input: s.in}
		if !d.rowMajor {
			run.Input, run.Row = nd.Permuted(s.in, nd.Ascending(inRank)), len(d.written) < 2
		}
		var rank int
		if run.Ops, rank = d.ops(p, len(run.Input)); rank != outRank && !d.rowMajor {
			run.Ops = append(run.Ops, code.Pad{From: rank, To: outRank})
		}
		if s.blank() {
			source.Shapes = append(source.Shapes, [2][]int{s.in, s.out})
		} else {
			source.Runs = append(source.Runs, run)
		}
	}
	for _, r := range source.All() {
		list = append(list, dialectReading{r, d.dialect})
	}
	return list
}

// ops returns a program's operators on an input of some rank, and the rank of
// their result. It spells out the axes of size 1 that MATLAB takes for granted.
func (d *domain) ops(p *synth.Program, inRank int) ([]code.Op, int) {
	if p.Production == d.id {
		return nil, inRank
	}
	ops, rank := d.ops(p.Args[0], inRank)
	switch constant := p.Args[len(p.Args)-1].Constant.Value; p.Production {
	case d.reshape:
		r := code.Reshape{From: rank, RowMajor: d.rowMajor}
		if free, ok := constant.(freeShape); ok {
			r.Shape = free.sizes
		} else {
			r.Shape = size.Consts(constant.(vector))
		}
		return append(ops, r), len(r.Shape)
	case d.permute:
		order := d.order(constant)
		if len(order) > rank {
			ops, rank = append(ops, code.Pad{From: rank, To: len(order)}), len(order)
		}
		return append(ops, code.Permute(append(order, nd.Ascending(rank)[len(order):]...))), rank
	default:
		return append(ops, code.Flip{Axis: d.axis(p.Production, constant), Rank: rank}), rank
	}
}

// Covers holds for the examples' shapes, and for a program without sizes.
func (d *domain) Covers(p *synth.Program, inputs []synth.Value) (bool, string) {
	t, reshapes, follows := inputs[0].(*Tensor), false, false
	for ; p.Production != d.id; p = p.Args[0] {
		_, free := p.Args[len(p.Args)-1].Constant.Value.(freeShape)
		reshapes, follows = reshapes || p.Production == d.reshape, follows || free
	}
	if !reshapes || slices.ContainsFunc(d.sizes, func(s sizes) bool { return !s.blank() && slices.Equal(s.in, t.Shape()) }) {
		return true, ""
	}
	for _, s := range d.sizes {
		if nd.Product(s.in) == t.Len() && !slices.Equal(s.in, t.Shape()) && (!follows || len(s.in) != len(t.Shape())) {
			return false, fmt.Sprintf("this input is %s and the example's is %s: as many elements in another shape, so check that its axes are in the order you mean",
				nd.Times(t.Shape()), nd.Times(s.in))
		}
	}
	return false, ""
}
