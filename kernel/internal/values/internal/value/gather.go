package value

import (
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
)

// Operators and indexes are both maps. Here they are run, in a way that can be interrupted.

// Apply runs an operator, by strict rules.
func (c *Calculator) Apply(pos ast.Pos, o op.Op, t *array.Tensor) *array.Tensor {
	return c.Gather(t, plan(pos, o, t.Shape()))
}

func plan(pos ast.Pos, o op.Op, shape []int) *op.Map {
	m, err := op.Strict.Plan(o, shape)
	Check(pos, err)
	return m
}

// Part returns the map to some places along each axis of a shape. With no list, an axis has all of its own.
func Part(pos ast.Pos, shape []int, places [][]int) *op.Map {
	m := op.Picking(array.Strided{Shape: shape, Steps: nd.Strides(shape, len(shape))}, places)
	Count(pos, m.Shape...)
	return m
}

// Gather returns what a map makes of t.
func (c *Calculator) Gather(t *array.Tensor, m *op.Map) *array.Tensor {
	from, data := op.ViewOf(t), make([]float64, 0, m.Len)
	m.Each(func(position int) {
		c.Tick(len(data))
		data = append(data, m.Fetch(from, position))
	})
	return array.Wrap(m.Shape, data, t.Labels())
}

// Scatter writes to the positions that a map would read. A single element goes to all of them.
func (c *Calculator) Scatter(data []float64, m *op.Map, elements []float64) {
	i := 0
	m.Each(func(position int) {
		c.Tick(i)
		data[position] = elements[min(i, len(elements)-1)]
		i++
	})
}

// OnDiagonal returns a matrix of zeros with elements k above its main diagonal.
// Unlike [op.Diag], it spends no time on the zeros.
func (c *Calculator) OnDiagonal(pos ast.Pos, shape []int, k int, elements ...float64) *array.Tensor {
	data := make([]float64, Count(pos, shape...))
	c.Scatter(data, plan(pos, op.Diagonal{A: 0, B: 1, Offset: k}, shape), elements)
	return Build(pos, shape, data)
}
