package lookahead

import (
	"slices"

	"syngar/internal/array/nd"
)

// A digit is an axis of a layout seen in flat positions: position p has the
// index p / stride % size along it.
type digit struct {
	stride, size int
	flipped      bool
}

// A stage is what a run of permutes and flips does to flat positions: it lists
// the digits of the argument in the order that the result has them, fastest first.
type stage []digit

// source returns the place that the i-th digit has in the argument.
func (s stage) source(i int) (place int) {
	for _, d := range s {
		if d.stride < s[i].stride {
			place++
		}
	}
	return place
}

// before returns the argument's layout, without 1s.
func (s stage) before() []int {
	layout := make([]int, len(s))
	for i, d := range s {
		layout[s.source(i)] = d.size
	}
	return layout
}

// after returns the result's layout, without 1s.
func (s stage) after() []int {
	layout := make([]int, len(s))
	for i, d := range s {
		layout[i] = d.size
	}
	return layout
}

// order returns the permute that puts the axes of layout in the stage's order
// wherever like is not 1, and the axes of size 1 elsewhere.
func (s stage) order(layout, like []int) []int {
	order := make([]int, max(len(layout), len(like)))
	steps, single := nd.Strides(layout, len(layout)), 0
	for i := range order {
		if nd.Dim(like, i) > 1 {
			for steps[order[i]] != s[0].stride || layout[order[i]] == 1 {
				order[i]++
			}
			s = s[1:]
			continue
		}
		for nd.Dim(layout, single) > 1 {
			single++
		}
		order[i] = single
		single++
	}
	return order
}

// idle returns the stage that leaves a layout as it is.
func idle(layout []int) stage {
	s, stride := make(stage, 0, len(layout)), 1
	for _, size := range layout {
		if size > 1 {
			s = append(s, digit{stride: stride, size: size})
		}
		stride *= size
	}
	return s
}

// A price is a number of operators, and the cost of their vectors.
type price struct{ ops, cost int }

func (p price) plus(q price) price  { return price{p.ops + q.ops, p.cost + q.cost} }
func (p price) minus(q price) price { return price{p.ops - q.ops, p.cost - q.cost} }
func (p price) within(q price) bool { return p.ops <= q.ops && p.cost <= q.cost }

// A seat is the place of a stage in a route: first, last or in the middle.
type seat struct {
	// base is what any stage there costs: the reshape before the last one, or the
	// permute that opens the first, in which case permuted is set.
	base     price
	permuted bool
	// length and rank count the axes of the stage's layout, with and without those
	// of size 1. In the middle they are 0, since a reshape can pick any layout.
	length, rank int
}

func (s seat) free() bool { return s.length == 0 }

// An outline counts the digits of a stage and the operators that it needs.
type outline struct{ rank, flips, permutes int }

// outlineOf returns the outline of a stage. MATLAB flips only the first two
// axes, so other digits must be permuted there, two at a time, and away again.
func (d *Chooser) outlineOf(s stage, in seat) outline {
	o, buried := outline{rank: len(s)}, 0
	if !slices.IsSortedFunc(s, func(a, b digit) int { return a.stride - b.stride }) {
		o.permutes = 1
	}
	for i := range s {
		if s[i].flipped {
			o.flips++
			if !d.RowMajor() && i >= 2 && (in.permuted || s.source(i) >= 2) {
				buried++
			}
		}
	}
	if buried > 0 {
		o.permutes = 1 + (buried+1)/2
	}
	return o
}

// priceOf bounds from below what a stage costs, with the reshape before it.
// Axes of size 1 can make it dearer.
func (d *Chooser) priceOf(o outline, in seat) price {
	p, length := in.base.plus(price{ops: o.flips}), in.length
	if in.free() {
		length = max(o.rank, 1+d.Base())
		p = p.plus(price{1, length})
	}
	if o.permutes > 0 && !in.permuted {
		p = p.plus(price{1, length})
	}
	again := max(0, o.permutes-1)
	return p.plus(price{again, again * o.rank})
}
