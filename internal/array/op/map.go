package op

import (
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
	// Rearranges says that the result has each element of the argument once, and no other.
	Rearranges bool

	// A position lies on the way, or is the sum of along over the way's axes if that is set.
	way   array.Strided
	along func(axis, i int) int
	// It is then put through one of these, if set.
	then func(position int) int
	of   *Map // whose result is the argument

	fill float64
	pool *pooling // if set, the position is the first of a group
}

// strided returns the map that moves by a step along each axis.
func strided(shape, steps []int) *Map { return &Map{way: array.Strided{Shape: shape, Steps: steps}} }

// rearranging returns the map of a way that visits each element once.
func rearranging(way array.Strided) *Map { return &Map{way: way, Rearranges: true} }

// inOrder returns the map that leaves the stored elements as they are, under a shape.
func inOrder(shape []int) *Map {
	return rearranging(array.Strided{Shape: shape, Steps: nd.Strides(shape, len(shape))})
}

// indexed returns the map that takes, along each axis, the subscript that at gives, or a fill for -1.
func indexed(from, to []int, at func(axis, i int) int) *Map {
	steps := nd.Strides(from, len(from))
	return &Map{way: array.Strided{Shape: to}, along: func(axis, i int) int {
		subscript := at(axis, i)
		if subscript < 0 {
			return filled
		}
		return subscript * steps[axis]
	}}
}

// Picking returns the map of a way that, along each axis for which places has a
// list, stops at those places only. It may stop at one many times, and in any order.
func Picking(way array.Strided, places [][]int) *Map {
	way.Shape = slices.Clone(way.Shape)
	for axis, list := range places {
		if list != nil {
			way.Shape[axis] = len(list)
		}
	}
	return &Map{Shape: way.Shape, Len: nd.Product(way.Shape), way: way, along: func(axis, i int) int {
		if axis < len(places) && places[axis] != nil {
			i = places[axis][i]
		}
		return i * way.Steps[axis]
	}}
}

// Origins returns the map as it applies to numbers that say where elements are
// from. A fill is from -1, and a group from where its first element is.
func (m Map) Origins() *Map {
	m.pool, m.fill = nil, -1
	return &m
}

// Source returns where an element of the result comes from. It is negative for a fill.
func (m *Map) Source(i int) int {
	position := m.way.Start
	for axis, n := range m.way.Shape {
		position += m.offset(axis, i%n)
		i /= n
	}
	return m.onward(position)
}

// Target is the inverse of Source, for a map that rearranges.
func (m *Map) Target(position int) int {
	if m.of != nil {
		position = m.of.Target(position)
	}
	return m.way.Target(position)
}

func (m *Map) offset(axis, i int) int {
	if m.along != nil {
		return m.along(axis, i)
	}
	return i * m.way.Steps[axis]
}

func (m *Map) onward(position int) int {
	switch {
	case m.then != nil && position >= 0:
		return m.then(position)
	case m.of != nil:
		return m.of.Source(position)
	}
	return position
}

// copies reports whether the map only goes a way, so that gather can apply it.
func (m *Map) copies() bool { return m.along == nil && m.then == nil && m.pool == nil }

func (m *Map) gather(data []float64) []float64 {
	if m.of != nil {
		data = m.of.gather(data)
	}
	return m.way.Gather(data)
}

// keptOffsets is the most offsets along a column that are worked out once for all
// columns. Those of a long vector would take as much memory as the result.
const keptOffsets = 1 << 16

// Each visits the source of every element, in order.
func (m *Map) Each(visit func(position int)) {
	shape := m.way.Shape
	if len(shape) == 0 || m.Len == 0 {
		for i := range m.Len {
			visit(m.Source(i))
		}
		return
	}
	var room [32]int
	var index [array.MaxRank]int
	column := room[:0]
	for i := range min(shape[0], keptOffsets) {
		column = append(column, m.offset(0, i))
	}
	for range m.Len / shape[0] {
		start := m.way.Start
		for axis := 1; axis < len(shape); axis++ {
			start += m.offset(axis, index[axis])
		}
		for _, offset := range column {
			visit(m.onward(start + offset))
		}
		for i := len(column); i < shape[0]; i++ {
			visit(m.onward(start + m.offset(0, i)))
		}
		for axis := 1; axis < len(shape); axis++ {
			index[axis]++
			if index[axis] < shape[axis] {
				break
			}
			index[axis] = 0
		}
	}
}
