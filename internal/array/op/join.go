package op

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// A Join puts arrays one after another along an axis: their own, or if it stacks a new one.
type Join struct {
	Axis   int
	Stacks bool
}

// Joins lists those that may take a first part of some rank.
func Joins(rank int, stacks bool) (list []Join) {
	for axis := range rank + 1 {
		list = append(list, Join{axis, stacks})
	}
	return list
}

// ParseJoin reads an axis as [Join.Format] writes it.
func ParseJoin(r *Rules, text string, stacks bool) (Join, error) {
	axis, err := r.axisOf(text)
	return Join{axis, stacks}, err
}

// Format writes the axis.
func (j Join) Format(r *Rules) string { return strconv.Itoa(j.Axis + r.Base()) }

// rank returns that of the parts. In MATLAB they have as many axes as it takes.
func (j Join) rank(r *Rules, shapes [][]int) int {
	rank := len(shapes[0])
	for _, shape := range shapes {
		if !r.RowMajor() {
			rank = max(rank, len(shape), j.Axis+1-btoi(j.Stacks))
		}
	}
	return rank
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

// shape returns the result's, at its strict rank, and nil if the parts do not fit together.
func (j Join) shape(r *Rules, shapes [][]int) []int {
	rank := j.rank(r, shapes)
	if j.Axis >= min(array.MaxRank, rank+btoi(j.Stacks)) {
		return nil
	}
	total := 0
	for _, shape := range shapes {
		for axis := range rank {
			if nd.Dim(shape, axis) != nd.Dim(shapes[0], axis) && (j.Stacks || axis != j.Axis) {
				return nil
			}
		}
		if r.RowMajor() && len(shape) != rank {
			return nil
		}
		total += nd.Dim(shape, j.Axis)
	}
	to := nd.Permuted(shapes[0], nd.Ascending(rank))
	if j.Stacks {
		return slices.Insert(to, j.Axis, len(shapes))
	}
	to[j.Axis] = total
	return to
}

// Fits reports whether parts of some shapes go together, whatever the size of the result.
func (j Join) Fits(r *Rules, shapes ...[]int) bool { return j.shape(r, shapes) != nil }

// Shape returns the result's, or nil if the parts do not fit together or are too large.
func (j Join) Shape(r *Rules, shapes [][]int) []int {
	to := j.shape(r, shapes)
	if _, err := array.Count(to); err != nil || to == nil {
		return nil
	}
	return r.Trim(to)
}

// Apply runs the join.
func (j Join) Apply(r *Rules, parts ...*array.Tensor) (*array.Tensor, error) {
	views := make([]*View, len(parts))
	like := parts[0]
	for i, part := range parts {
		views[i] = ViewOf(r.Normal(part))
		if len(part.Labels()) > len(like.Labels()) {
			like = part
		}
	}
	if v := j.View(r, views...); v != nil {
		return v.tensor(like)
	}
	if _, err := array.Count(j.shape(r, Shapes(views))); err != nil {
		return nil, err
	}
	shapes := make([]string, len(views))
	for i, part := range views {
		shapes[i] = nd.Times(part.Shape)
	}
	return nil, fmt.Errorf("parts of the shapes %s do not go together along that axis", strings.Join(shapes, " and "))
}

// View returns the result, or nil if it has no [Join.Shape].
func (j Join) View(r *Rules, parts ...*View) *View {
	to := j.Shape(r, Shapes(parts))
	if to == nil {
		return nil
	}
	v := &View{Shape: to, Len: nd.Product(to), Tracked: parts[0].Tracked}
	v.data = make([]float64, v.Len)
	// The result has a block for each place along the later axes, and a block has a run of each part.
	blocks := max(1, nd.Product(to[min(len(to), j.Axis+1):]))
	start, step := 0, v.Len/blocks
	for _, part := range parts {
		data, run := part.Data(), part.Len/blocks
		for at := start; len(data) > 0; at += step {
			copy(v.data[at:], data[:run])
			data = data[run:]
		}
		start += run
	}
	for _, part := range parts {
		if part.Partial && !v.Partial {
			v.Partial, v.Tracked = true, part.Tracked
		} else if part.Partial {
			v.Tracked = slices.DeleteFunc(slices.Clone(v.Tracked), func(c float64) bool { return !array.Holds(part.Tracked, c) })
		}
		v.Computed = v.Computed || part.Computed
	}
	return v
}

// Shapes returns the shape of each view.
func Shapes(views []*View) [][]int {
	shapes := make([][]int, len(views))
	for i, v := range views {
		shapes[i] = v.Shape
	}
	return shapes
}

// Splits yields the pairs of parts of which the view is a join.
func (v *View) Splits(r *Rules) iter.Seq[[2]*View] {
	part := func(axis int, s span) *View { return v.part(r, axis, s) }
	return func(yield func([2]*View) bool) {
		for axis, n := range v.Shape {
			if n == 2 && (r.RowMajor() || len(v.Shape) > 2) && !yield([2]*View{part(axis, indexOf(2, 0)), part(axis, indexOf(2, 1))}) {
				return
			}
			for cut := 1; cut < n; cut++ {
				if !yield([2]*View{part(axis, span{0, cut - 1, 1, false}), part(axis, span{cut, -1, 1, false})}) {
					return
				}
			}
		}
	}
}

func (j Join) write(w *writer, parts []term) string {
	rank := parts[0].rank()
	list := make([]string, len(parts))
	for i, a := range parts {
		if w.inMATLAB() && j.Stacks && rank == 1 && j.Axis == 1 {
			a.code += ".'"
		} else if w.inMATLAB() && j.Stacks && rank > 1 {
			a.code = Permute(slices.Insert(nd.Ascending(rank), j.Axis, rank)).matlab(w, a)
		}
		list[i] = a.code
	}
	all, dimension := strings.Join(list, ", "), j.Axis+1
	if rank+btoi(j.Stacks) == 1 {
		dimension++
	}
	switch {
	case w.inMATLAB() && dimension <= 2:
		return "[" + strings.Join(list, []string{"; ", ", "}[dimension-1]) + "]"
	case w.inMATLAB():
		return fmt.Sprintf("cat(%d, %s)", dimension, all)
	case w.inTorch():
		return fmt.Sprintf("torch.%s([%s], dim=%d)", []string{"cat", "stack"}[btoi(j.Stacks)], all, j.Axis)
	}
	return fmt.Sprintf("np.%s([%s], axis=%d)", []string{"concatenate", "stack"}[btoi(j.Stacks)], all, j.Axis)
}

// Rest returns the want for one of two parts, given that for their join and the other part, or nil if that is not a part of it.
func (j Join) Rest(r *Rules, want, other *View, at int) *View {
	size := nd.Dim(want.Shape, j.Axis)
	if j.Axis >= len(want.Shape) || other.Len == 0 || other.Len >= want.Len || other.Len*size%want.Len != 0 {
		return nil
	}
	n, step := other.Len*size/want.Len, nd.Product(want.Shape[:j.Axis])
	cut := []int{size - n, n}[at]
	if !other.mayBe(0, want, []int{cut * step, 0}[at]) && want.Tolerance.Misses == 0 {
		return nil
	}
	spans := [2]span{{0, cut - 1, 1, false}, {cut, -1, 1, false}}
	if j.Stacks {
		spans = [2]span{indexOf(2, 0), indexOf(2, 1)}
	}
	given := want.part(r, j.Axis, spans[1-at])
	if !slices.Equal(given.Shape, other.Shape) {
		return nil
	} else if same, _ := other.MayEqual(given); !same {
		return nil
	}
	return want.part(r, j.Axis, spans[at])
}

// part returns a span of a want along one axis.
func (v *View) part(r *Rules, axis int, s span) *View {
	o := slices.Repeat(slice{whole}, len(v.Shape))
	o[axis] = s
	m, _ := r.Plan(o, v.Shape)
	u := v.Through(m)
	u.Tolerance, u.Gaps, u.Rough = v.Tolerance, v.Gaps, v.Rough
	return u
}
