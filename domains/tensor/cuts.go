package tensor

import (
	"slices"

	"syngar/internal/array/nd"
)

// innerCuts is how often a reshape over several sizes may cut inside axes,
// besides the reshape that gives the outputs' shapes.
const innerCuts = 4

// ends returns the strides at which the axes of some shapes start and end.
func (j *joint) ends(shapes [][]int) (list []measure) {
	for i := range rankOf(shapes) + 1 {
		list = append(list, j.measure(func(e int) int {
			layout := j.layout(shapes[e])
			return nd.Product(layout[:min(i, len(layout))])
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

// cuts returns the strides at which an axis of a new shape may end, in rising
// order.
func (j *joint) cuts(ends []measure) []measure {
	return slices.DeleteFunc(slices.Clone(j.divisorsOf(j.shapes)), func(cut measure) bool {
		return !j.natural(cut, ends)
	})
}

// natural reports whether a cut is a constant multiple or fraction of one of the
// ends, and does not stray.
func (j *joint) natural(cut measure, ends []measure) bool {
	return slices.ContainsFunc(ends, func(end measure) bool {
		for e := range cut {
			if cut[e]*end[0] != end[e]*cut[0] {
				return false
			}
		}
		return true
	}) && !j.strays(cut, ends)
}

// ownAxes reports whether some shapes have the sizes of the inputs' axes, in any order.
func (j *joint) ownAxes(shapes [][]int) bool {
	sorted := func(shape []int) []int { return slices.Sorted(slices.Values(nd.WithoutOnes(shape))) }
	return !slices.ContainsFunc(shapes, func(shape []int) bool {
		return !slices.ContainsFunc(j.sizes, func(s sizes) bool { return slices.Equal(sorted(s.in), sorted(shape)) })
	})
}

// strays reports whether a cut lies in one axis of the first example, and
// elsewhere in an example of shapes alone. Such an example has no elements to
// refute a reshape with, and would let the growth of one axis pass for another's.
func (j *joint) strays(cut measure, ends []measure) bool {
	for e, want := range j.Want {
		within, kept := false, false
		for i := 1; i < len(ends) && want.(*Tensor).IsBlank(); i++ {
			from, to := ends[i-1], ends[i]
			if cut[0]%from[0] != 0 || to[0]%cut[0] != 0 {
				continue
			}
			starts, stops := cut[e]*from[0] == cut[0]*from[e], cut[e]*to[0] == cut[0]*to[e]
			within = true
			kept = kept || cut[e]%from[e] == 0 && to[e]%cut[e] == 0 && (starts && cut[0] < to[0] || stops && cut[0] > from[0]) ||
				cut[0] == to[0] && cut[e] == to[e] || cut[0] == from[0] && cut[e] == from[e]
		}
		if within && !kept {
			return true
		}
	}
	return false
}
