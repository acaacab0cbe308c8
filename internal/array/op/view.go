package op

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// unknownBits is a NaN that no arithmetic or file gives.
const unknownBits = 0x7ff8_0000_dead_beef

// Unknown stands in a view for an element of which nothing is known, but that it is not a tracked value.
var Unknown = math.Float64frombits(unknownBits)

// IsUnknown reports whether an element is [Unknown].
func IsUnknown(v float64) bool { return math.Float64bits(v) == unknownBits }

// A View is an array whose elements are worked out when they are asked for, and may be unknown.
type View struct {
	Shape []int
	Len   int
	// Tolerance is set on a wanted output, and on what is undone from one.
	Tolerance array.Tolerance
	// Computed says that sums or means went into it.
	Computed bool
	// Partial says that there may be unknown elements. None of those is in Tracked.
	Partial bool
	Tracked []float64
	// Gaps says that it is a want with unknown elements, for which any will do, and Rough that its tolerance is past the last bits.
	Gaps, Rough bool

	data []float64
	base *View
	by   *Map
}

// NewView returns a view of column-major data.
func NewView(shape []int, data []float64) *View {
	return &View{Shape: shape, Len: len(data), data: data}
}

// ViewOf returns a view of a tensor.
func ViewOf(t *array.Tensor) *View { return NewView(t.Shape(), t.Data()) }

// tensor returns the view as a tensor that is blank, or holds names, if another does.
func (v *View) tensor(like *array.Tensor) (*array.Tensor, error) {
	switch {
	case like.IsBlank() && like.Len() == v.Len:
		return like.WithShape(v.Shape), nil
	case like.IsBlank():
		return array.Blank(v.Shape)
	}
	return array.Wrap(v.Shape, v.Data(), like.Labels()), nil
}

// Through returns the result of an operator on the view.
func (v *View) Through(m *Map) *View {
	u := &View{Shape: m.Shape, Len: m.Len, Computed: v.Computed, Partial: v.Partial, Tracked: v.Tracked, base: v, by: m}
	if m.pool != nil {
		u.Tracked = nil
		u.Computed = u.Computed || m.pool.invents
	}
	return u
}

// At returns an element.
func (v *View) At(i int) float64 {
	if v.base == nil {
		return v.data[i]
	}
	return v.by.Fetch(v.base, v.by.Source(i))
}

// Effort is about how many elements are read to work out one.
func (v *View) Effort() int {
	if v.base == nil {
		return 1
	} else if p := v.by.pool; p != nil {
		return 1 + p.count*v.base.Effort()
	}
	return 1 + v.base.Effort()
}

// Fetch returns the element of the result that has some source in the argument.
func (m *Map) Fetch(from *View, position int) float64 {
	if position < 0 {
		return m.fill
	} else if m.pool != nil {
		return m.pool.over(from, position)
	}
	return from.At(position)
}

// Data returns all the elements, which the view then keeps.
func (v *View) Data() []float64 {
	base, m := v.base, v.by
	switch {
	case base == nil:
	case base.base == nil && m.copies():
		v.data = m.gather(base.data)
	default:
		data := make([]float64, 0, v.Len)
		m.Each(func(position int) { data = append(data, m.Fetch(base, position)) })
		v.data = data
	}
	v.base, v.by = nil, nil
	return v.data
}

// mayBe reports whether the view's element at one position may be another's at another.
func (v *View) mayBe(at int, want *View, i int) bool {
	a, b := v.At(at), want.At(i)
	switch {
	case a == b, want.Gaps && IsUnknown(b):
		return true
	case v.Partial && IsUnknown(a):
		return !array.Holds(v.Tracked, b)
	}
	return want.Tolerance.Near(a, b)
}

// probes is the most elements that [View.MayEqual] compares.
const probes = 512

// MayEqual reports whether the view may be an array of its shape, and how many
// elements it compared. Of a large array it compares some, spread all over.
func (v *View) MayEqual(want *View) (ok bool, compared int) {
	misses := want.Tolerance.Misses
	for k := range min(v.Len, probes) {
		i := k
		if v.Len > probes {
			i = int(array.Mix(uint64(k), 1) % uint64(v.Len))
		}
		if !v.mayBe(i, want, i) {
			misses--
			if misses < 0 {
				return false, k + 1
			}
		}
	}
	return true, min(v.Len, probes)
}

// Undo returns the argument of some shape from which a map gives the view, or nil if there is none.
func (v *View) Undo(m *Map, shape []int) *View {
	data := slices.Repeat([]float64{Unknown}, nd.Product(shape))
	for i, value := range v.Data() {
		switch at := m.Source(i); {
		case IsUnknown(value):
		case at < 0 && !array.Same(value, m.fill), at >= 0 && !IsUnknown(data[at]) && !array.Same(value, data[at]):
			return nil
		case at >= 0:
			data[at] = value
		}
	}
	return &View{Shape: shape, Len: len(data), Tolerance: v.Tolerance, Gaps: v.Gaps, Rough: v.Rough, data: data}
}
