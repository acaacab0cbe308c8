package op

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// filled is the position of an element that comes from nowhere. It stays
// negative whatever is added to it.
const filled = -1 << 40

// A Map says where in an argument each element of a result comes from.
// Positions are column-major.
type Map struct {
	// Shape is the result's as the rules keep it, and Len its number of elements.
	Shape []int
	Len   int

	shape []int
	// A position is the sum of along over the axes, put through then if that is set.
	along func(axis, i int) int
	then  func(position int) int
	fill  float64
	pool  *pooling // if set, the position is the first of a group
}

// strided returns the map that moves by a step along each axis.
func strided(shape, steps []int) *Map {
	return &Map{shape: shape, along: func(axis, i int) int { return i * steps[axis] }}
}

// indexed returns the map that takes, along each axis, the subscript that at gives, or a fill for -1.
func indexed(from, to []int, at func(axis, i int) int) *Map {
	steps := nd.Strides(from, len(from))
	return &Map{shape: to, along: func(axis, i int) int {
		if i = at(axis, i); i < 0 {
			return filled
		}
		return i * steps[axis]
	}}
}

// Pools reports whether an element of the result is made of several.
func (m *Map) Pools() bool { return m.pool != nil }

// Origins returns the map as it applies to numbers that say where elements are
// from. A fill is from -1, and a group from where its first element is.
func (m Map) Origins() *Map {
	m.pool, m.fill = nil, -1
	return &m
}

func (m *Map) source(i int) (position int) {
	for axis, n := range m.shape {
		position, i = position+m.along(axis, i%n), i/n
	}
	if m.then != nil && position >= 0 {
		return m.then(position)
	}
	return position
}

// each visits the source of every element, in order.
func (m *Map) each(visit func(position int)) {
	if len(m.shape) == 0 || m.Len == 0 {
		for i := range m.Len {
			visit(m.source(i))
		}
		return
	}
	var room [32]int
	var index [array.MaxRank]int
	column := room[:0]
	for i := range m.shape[0] {
		column = append(column, m.along(0, i))
	}
	for range m.Len / len(column) {
		start := 0
		for axis := 1; axis < len(m.shape); axis++ {
			start += m.along(axis, index[axis])
		}
		for _, position := range column {
			if position += start; m.then != nil && position >= 0 {
				position = m.then(position)
			}
			visit(position)
		}
		for axis := 1; axis < len(m.shape); axis++ {
			if index[axis]++; index[axis] < m.shape[axis] {
				break
			}
			index[axis] = 0
		}
	}
}

// unknownBits is a NaN that no arithmetic or file gives.
const unknownBits = 0x7ff8_0000_dead_beef

// Unknown stands in a view for an element of which nothing is known, but that it is not a tracked value.
var Unknown = math.Float64frombits(unknownBits)

// IsUnknown reports whether an element is [Unknown].
func IsUnknown(v float64) bool { return math.Float64bits(v) == unknownBits }

// A View is an array whose elements are worked out when they are asked for, and may be unknown.
type View struct {
	Shape  []int
	Len    int
	Leeway array.Leeway
	// Partial says that there may be unknown elements. None of those is in Tracked.
	Partial bool
	Tracked []float64

	data []float64
	base *View
	by   *Map
}

// NewView returns a view of column-major data.
func NewView(shape []int, data []float64) *View {
	return &View{Shape: shape, Len: len(data), data: data}
}

// ViewOf returns a view of a tensor.
func ViewOf(t *array.Tensor) *View {
	return &View{Shape: t.Shape(), Len: t.Len(), Leeway: array.LeewayOf(t), data: t.Data()}
}

// Through returns the result of an operator on the view.
func (v *View) Through(m *Map) *View {
	u := &View{Shape: m.Shape, Len: m.Len, Partial: v.Partial, Tracked: v.Tracked, base: v, by: m,
		Leeway: array.Leeway{Computed: v.Leeway.Computed, Averaged: v.Leeway.Averaged}}
	if m.pool != nil {
		u.Tracked, u.Leeway = nil, u.Leeway.With(m.pool.leeway)
	}
	return u
}

// At returns an element.
func (v *View) At(i int) float64 {
	if v.base == nil {
		return v.data[i]
	}
	return v.by.fetch(v.base, v.by.source(i))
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

func (m *Map) fetch(from *View, position int) float64 {
	if position < 0 {
		return m.fill
	} else if m.pool != nil {
		return m.pool.over(from, position)
	}
	return from.At(position)
}

// Data returns all the elements, which the view then keeps.
func (v *View) Data() []float64 {
	if v.base != nil {
		data, base, m := make([]float64, 0, v.Len), v.base, v.by
		m.each(func(position int) { data = append(data, m.fetch(base, position)) })
		v.data, v.base, v.by = data, nil, nil
	}
	return v.data
}

// mayBe reports whether the view's element at one position may be another's at another.
func (v *View) mayBe(at int, want *View, i int) bool {
	a, b := v.At(at), want.At(i)
	switch {
	case a == b:
		return true
	case v.Partial && IsUnknown(a):
		return !slices.ContainsFunc(v.Tracked, func(c float64) bool { return array.Same(b, c) })
	case v.Leeway.Computed:
		return v.Leeway.With(want.Leeway).Near(a, b)
	}
	return array.Same(a, b)
}

// Probes is the most elements that [View.MayEqual] compares.
const Probes = 512

// MayEqual reports whether the view may be an array of its shape, and how many
// elements it compared. Of a large array it compares some, spread all over.
func (v *View) MayEqual(want *View) (ok bool, compared int) {
	misses := want.Leeway.Misses
	for k := range min(v.Len, Probes) {
		i := k
		if v.Len > Probes {
			i = int(array.Mix(uint64(k), 1) % uint64(v.Len))
		}
		if !v.mayBe(i, want, i) {
			if misses--; misses < 0 {
				return false, k + 1
			}
		}
	}
	return true, min(v.Len, Probes)
}

// Undo returns the argument of some shape from which a map gives the view, or nil if there is none.
func (v *View) Undo(m *Map, shape []int) *View {
	data := slices.Repeat([]float64{Unknown}, nd.Product(shape))
	for i, value := range v.Data() {
		switch at := m.source(i); {
		case at < 0 && !array.Same(value, m.fill), at >= 0 && !IsUnknown(data[at]) && !array.Same(value, data[at]):
			return nil
		case at >= 0:
			data[at] = value
		}
	}
	return &View{Shape: shape, Len: len(data), Leeway: v.Leeway, data: data}
}
