package lookahead

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// InnerCuts is how often a reshape over several sizes may cut inside axes,
// besides the reshape that gives the outputs' shapes.
const InnerCuts = 4

// ends returns the strides at which the axes of some shapes start and end.
func (j *joint) ends(shapes [][]int) (list []measure) {
	for i := range rankOf(shapes) + 1 {
		list = append(list, j.measure(func(e int) int {
			layout := j.Layout(shapes[e])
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

// natural reports whether a cut is a product of whole axes, or a constant
// multiple or fraction of one of the ends that does not stray.
func (j *joint) natural(cut measure, ends []measure) bool {
	return wholeAxes(cut, ends) || slices.ContainsFunc(ends, cut.follows) && !j.strays(cut, ends)
}

// follows reports whether m is a constant multiple or fraction of n.
func (m measure) follows(n measure) bool {
	for e := range m {
		if m[e]*n[0] != n[e]*m[0] {
			return false
		}
	}
	return true
}

// wholeAxes reports whether a cut is the product of some of the axes between ends.
func wholeAxes(cut measure, ends []measure) bool {
	if len(ends) < 2 {
		return slices.Max(cut) == 1
	}
	rest := slices.Clone(cut)
	for e := range rest {
		n := ends[1][e] / ends[0][e]
		if rest[e]%n != 0 {
			return wholeAxes(cut, ends[1:])
		}
		rest[e] /= n
	}
	return wholeAxes(rest, ends[1:]) || wholeAxes(cut, ends[1:])
}

// ownAxes reports whether some shapes have the sizes of the inputs' axes, in any order.
func (j *joint) ownAxes(shapes [][]int) bool {
	sorted := func(shape []int) []int { return slices.Sorted(slices.Values(nd.WithoutOnes(shape))) }
	return !slices.ContainsFunc(shapes, func(shape []int) bool {
		return !slices.ContainsFunc(j.Sizes, func(s Sizes) bool { return slices.Equal(sorted(s.In), sorted(shape)) })
	})
}

// strays reports whether a cut lies in one axis of the first example, and
// elsewhere in an example of shapes alone. Such an example has no elements to
// refute a reshape with, and would let the growth of one axis pass for another's.
func (j *joint) strays(cut measure, ends []measure) bool {
	for e, want := range j.Want {
		within, kept := false, false
		for i := 1; i < len(ends) && want.(*array.Tensor).IsBlank(); i++ {
			from, to := ends[i-1], ends[i]
			if cut[0]%from[0] != 0 || to[0]%cut[0] != 0 {
				continue
			}
			starts, stops := cut[e]*from[0] == cut[0]*from[e], cut[e]*to[0] == cut[0]*to[e]
			within = true
			kept = kept || cut[e]%from[e] == 0 && to[e]%cut[e] == 0 && (starts && cut[0] < to[0] || stops && cut[0] > from[0]) ||
				cut[0] == to[0] && cut[e] == to[e] || cut[0] == from[0] && cut[e] == from[e]
		}
		// A cut across the axes holds one side of a matrix, or takes whole axes.
		across := !within && want.(*array.Tensor).IsBlank()
		if within && !kept || across && !cut.follows(ends[0]) && !cut.follows(ends[len(ends)-1]) && !wholeAxes(cut, ends) {
			return true
		}
	}
	return false
}
