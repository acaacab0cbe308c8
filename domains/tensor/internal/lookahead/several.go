package lookahead

import (
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
)

// A joint is a call of Choose over examples of several sizes.
//
// It offers the reshape that gives the outputs' shapes, and those whose axes
// stay whole from there on: each is found again in the outputs, forwards or
// backwards, as far as the tracked elements can tell. Take 1:6 -> [1 2; 3 4; 5 6]
// with the element 4 tracked. It stands at flat position 3 from 0, and is wanted
// at 4. Under the shape [2, -1] its subscripts are 3%2 = 1 and 3/2 = 1, and the
// output has them at the strides 3 and 1, so that shape is offered.
type joint struct {
	*choice
	shapes, wants [][]int // of the argument and the output, by example
	offered       map[string]bool
	*sightings    // nil if every constant is wanted
}

// newJoint returns nil unless the automaton's examples differ in size.
func (c *choice) newJoint() *joint {
	if len(c.Arg) == 1 {
		return nil
	}
	j := &joint{choice: c}
	for i, f := range c.Arg {
		shape, _ := c.ShapeOf(f)
		want := c.Want[i].(*array.Tensor).Shape()
		if n := nd.Product(shape); n == 0 || n != nd.Product(want) {
			return nil
		}
		j.shapes, j.wants = append(j.shapes, shape), append(j.wants, want)
	}
	if !differ(j.shapes) && !differ(j.wants) {
		return nil
	}
	j.offered = map[string]bool{}
	if c.Searching && c.Lossless {
		j.sightings = j.look()
	}
	return j
}

// offerShapes yields the constant that gives these shapes, if there is one.
func (j *joint) offerShapes(to [][]int) {
	key := fmt.Sprint(to)
	if j.offered[key] || j.stopped {
		return
	}
	j.offered[key] = true
	// A matrix, or the inputs' own shape, may be filled with no heed to the axes.
	ends, refolds := j.ends(j.shapes), j.ownAxes(to) || rankOf(to) == 2 && j.ownAxes(j.shapes)
	if !refolds && slices.ContainsFunc(j.ends(to), func(cut measure) bool { return j.strays(cut, ends) }) {
		return
	}
	if sizes, ok := size.Express(j.shapes, to); ok && len(sizes) <= j.spare {
		j.stopped = !j.yield(j.Constant(op.Reshape{Sizes: size.WithRest(sizes), Order: j.Dialect}))
	}
}

// offerLayout offers the shapes that have these axes, the fastest first.
func (j *joint) offerLayout(axes []part) {
	to := make([][]int, len(j.shapes))
	for e := range to {
		for _, a := range axes {
			to[e] = append(to[e], a.size[e])
		}
		to[e] = j.column(j.Layout(to[e]))
	}
	if !slices.EqualFunc(to, j.wants, slices.Equal) {
		j.offerShapes(to)
	}
}

// reshapes offers the outputs' shapes. Where the argument still has the inputs'
// own axes, it also cuts them in every way that the tracked elements allow.
func (j *joint) reshapes() {
	j.offerShapes(j.wants)
	if j.ops == 0 || !j.ownAxes(j.shapes) {
		return
	}
	s := &splitter{joint: j, argEnds: j.ends(j.shapes), wantEnds: j.ends(j.wants), maxRank: min(array.MaxRank, j.spare)}
	if j.Searching && j.ops == 1 {
		s.maxRank = min(s.maxRank, rankOf(j.wants))
	}
	s.at = j.cuts(s.argEnds)
	s.next = make([][]step, len(s.at))
	s.extend(nil, 0, progress{})
	// Outputs of one shape may come of a program that has constant sizes throughout.
	if j.ops > 2 && !differ(j.wants) {
		j.allShapes()
	}
}

// permutes offers any order of the input's own axes, which a reshape may then
// cut across. After a reshape, it offers those that put each axis in its place.
func (j *joint) permutes() {
	rank := rankOf(j.shapes)
	if j.sightings == nil || j.ops == 0 || j.Via != j.reshape && j.ownAxes(j.shapes) {
		j.allOrders()
		return
	}
	strides := j.ends(j.shapes)
	sizes, found := make([]measure, rank), make([][]place, rank)
	var backwards []int
	for i := range rank {
		sizes[i] = j.measure(func(e int) int { return strides[i+1][e] / strides[i][e] })
		found[i] = j.places(strides[i], sizes[i])
		if slices.ContainsFunc(found[i], func(at place) bool { return at.reversed }) {
			backwards = append(backwards, i)
		}
	}
	order := make([]int, 0, rank)
	orders(order, 0, func(i, axis int) bool {
		stride := strides[0]
		for _, before := range order[:i] {
			stride = stride.times(sizes[before])
		}
		return j.going() && slices.ContainsFunc(found[axis], func(at place) bool { return at.stride.equal(stride) })
	}, func(order []int) bool { return slices.IsSorted(order) || j.offer(j.layoutOrder(order)) })
	// MATLAB flips only the first two axes, so others must be brought there.
	for _, a := range backwards {
		for _, b := range backwards {
			if front := slices.Compact([]int{a, b}); !j.RowMajor() && j.ops > 1 && a <= b && b > 1 {
				j.offer(append(front, slices.DeleteFunc(nd.Ascending(rank), func(i int) bool { return i == a || i == b })...))
			}
		}
	}
}

// differ reports whether any shape is unlike the first.
func differ(shapes [][]int) bool {
	return slices.ContainsFunc(shapes, func(s []int) bool { return !slices.Equal(s, shapes[0]) })
}
