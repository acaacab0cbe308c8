package tensor

import (
	"slices"

	"syngar/internal/array/nd"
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
	*sightings            // nil if every constant is wanted
}

// newJoint returns nil unless the automaton's examples differ in size.
func (c *choice) newJoint() *joint {
	j := &joint{choice: c}
	for i, f := range c.Arg {
		shape, _ := c.shapeOf(f)
		want := c.Want[i].(*Tensor).Shape()
		if n := nd.Product(shape); n == 0 || n != nd.Product(want) {
			return nil
		}
		j.shapes, j.wants = append(j.shapes, shape), append(j.wants, want)
	}
	if !differ(j.shapes, slices.Equal) && !differ(j.wants, slices.Equal) {
		return nil
	}
	if c.Searching && c.Lossless {
		j.sightings = j.look()
	}
	return j
}

// offerShapes yields the constant that gives these shapes, if there is one.
func (j *joint) offerShapes(to [][]int) {
	if sizes, ok := size.Express(j.shapes, to); ok && len(sizes) <= j.spare && !j.stopped {
		j.stopped = !j.yield(j.shapeConstant(size.WithRest(sizes)))
	}
}

// offerLayout offers the shapes that have these axes, the fastest first.
func (j *joint) offerLayout(axes []part) {
	to := make([][]int, len(j.shapes))
	for e := range to {
		for _, a := range axes {
			to[e] = append(to[e], a.size[e])
		}
		to[e] = j.column(j.layout(to[e]))
	}
	if !slices.EqualFunc(to, j.wants, slices.Equal) {
		j.offerShapes(to)
	}
}

// A part is an axis of a new shape, and where the outputs have it.
type part struct {
	size measure
	place
}

func (j *joint) reshapes() {
	if j.offerShapes(j.wants); j.ops == 0 {
		return
	}
	divisors, total := j.divisorsOf(j.shapes), j.measure(func(e int) int { return nd.Product(j.shapes[e]) })
	one, ends, wantEnds := j.measure(func(int) int { return 1 }), j.ends(j.shapes), j.ends(j.wants)
	maxRank := min(MaxRank, j.spare)
	if j.Searching && j.ops == 1 {
		maxRank = min(maxRank, len(wantEnds))
	}
	var extend func(axes []part, stride measure, moved bool)
	extend = func(axes []part, stride measure, moved bool) {
		if stride.equal(total) {
			j.offerLayout(axes)
			return
		} else if len(axes) == maxRank || moved && 2*(len(axes)+1) > j.spare { // the permute has a vector too
			return
		}
		for _, m := range divisors[1:] {
			if !j.going() || !m.fits(stride, total) {
				continue
			} else if j.sightings == nil {
				extend(append(axes, part{size: m}), stride.times(m), false)
				continue
			}
			for _, at := range j.places(stride, m) {
				next := part{m, at}
				// A cut is of use where the parts go different ways, or where an axis ends.
				needless := len(axes) > 0 && axes[len(axes)-1].runsInto(next) && !stride.among(ends) && !at.stride.among(wantEnds)
				if !needless && !slices.ContainsFunc(axes, next.overlaps) {
					extend(append(axes, next), stride.times(m), moved || !at.stride.equal(stride))
				}
			}
		}
	}
	extend(nil, one, false)
	// Outputs of one shape may come of a program that has constant sizes throughout.
	if j.ops > 2 && !differ(j.wants, slices.Equal) {
		j.allShapes()
	}
}

func (p part) runsInto(q part) bool {
	return p.reversed == q.reversed && p.stride.times(p.size).equal(q.stride)
}

func (p part) overlaps(q part) bool {
	return !p.size.fits(p.stride, q.stride) && !q.size.fits(q.stride, p.stride)
}

// ends returns the strides at which the axes of some shapes end.
func (j *joint) ends(shapes [][]int) (list []measure) {
	for i := range rankOf(shapes) {
		list = append(list, j.measure(func(e int) int {
			layout := j.layout(shapes[e])
			return nd.Product(layout[:min(i+1, len(layout))])
		}))
	}
	return list
}

func rankOf(shapes [][]int) (rank int) {
	for _, shape := range shapes {
		rank = max(rank, len(shape))
	}
	return rank
}

// permutes offers any order of the input's own axes, which a reshape may then
// cut across. After a reshape, it offers those that put each axis in its place.
func (j *joint) permutes() {
	sorted := func(shape []int) []int { return slices.Sorted(slices.Values(nd.WithoutOnes(shape))) }
	rank := rankOf(j.shapes)
	if j.sightings == nil || j.ops == 0 || j.Via != j.reshape && slices.Equal(sorted(j.shape), sorted(j.input.Shape())) {
		j.allOrders()
		return
	}
	strides := append([]measure{j.measure(func(int) int { return 1 })}, j.ends(j.shapes)...)
	sizes, found := make([]measure, rank), make([][]place, rank)
	var backwards []int
	for i := range rank {
		sizes[i] = j.measure(func(e int) int { return strides[i+1][e] / strides[i][e] })
		if found[i] = j.places(strides[i], sizes[i]); slices.ContainsFunc(found[i], func(at place) bool { return at.reversed }) {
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
	}, func(order []int) bool { return slices.IsSorted(order) || j.offer(j.layoutOrder(order), j.base()) })
	// MATLAB flips only the first two axes, so others must be brought there.
	for _, a := range backwards {
		for _, b := range backwards {
			if front := slices.Compact([]int{a, b}); !j.rowMajor && a <= b && b > 1 {
				j.offer(append(front, slices.DeleteFunc(nd.Ascending(rank), func(i int) bool { return i == a || i == b })...), j.base())
			}
		}
	}
}
