package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

// The operations that copy, drop and combine elements, as both notations have
// them. Axes count from 0, and are within the array's rank.

// take returns the array that has, at each of n places along an axis, t's slab number from(place).
func (e *evaluator) take(pos ast.Pos, t *array.Tensor, axis, n int, from func(int) int) *array.Tensor {
	tracks := tracksOf(t.Shape())
	whole := tracks[axis]
	tracks[axis] = track{n: n}
	if count(pos, shapeOf(tracks)) > 0 {
		tracks[axis].listed = make([]int, n)
		for i := range n {
			tracks[axis].listed[i] = whole.offset(from(i))
		}
	}
	return build(pos, shapeOf(tracks), e.gather(t.Data(), tracks), t.Labels())
}

func modulo(i, n int) int { return (i%n + n) % n }

func (e *evaluator) roll(pos ast.Pos, t *array.Tensor, axis, shift int) *array.Tensor {
	n := t.Shape()[axis]
	return e.take(pos, t, axis, n, func(i int) int { return modulo(i-shift, n) })
}

// tile repeats the whole of t, as often along each axis as copies says.
func (e *evaluator) tile(pos ast.Pos, t *array.Tensor, copies []int) *array.Tensor {
	count(pos, copies)
	shape := padRight(t.Shape(), len(copies))
	var tracks []track
	for axis, whole := range tracksOf(shape) {
		tracks = append(tracks, whole, track{n: nd.Dim(copies, axis)})
		shape[axis] *= nd.Dim(copies, axis)
	}
	count(pos, shape)
	return build(pos, shape, e.gather(t.Data(), tracks), t.Labels())
}

// repeat repeats each slab along an axis: all equally often, or each as often as its own count says.
func (e *evaluator) repeat(t *array.Tensor, axis int, counts operand) *array.Tensor {
	n, each := t.Shape()[axis], counts.numbers()
	if len(each) != 1 && len(each) != n {
		failf(counts.pos, "there are %s for %s", plural(len(each), "count"), plural(n, "element"))
	}
	total := 0
	for _, v := range each {
		total += count(counts.pos, []int{wholeNumber(counts.pos, v)})
	}
	if len(each) == 1 {
		return e.take(counts.pos, t, axis, n*total, func(i int) int { return i / total })
	}
	slab, end := -1, 0
	return e.take(counts.pos, t, axis, total, func(i int) int {
		for i >= end {
			slab++
			end += int(each[slab])
		}
		return slab
	})
}

// pad adds slabs of a constant before and after those along an axis.
func (e *evaluator) pad(pos ast.Pos, t *array.Tensor, axis, before, after int, fill [2]float64) *array.Tensor {
	operand{Result{Value: t}, pos}.numbers()
	shape := slices.Clone(t.Shape())
	shape[axis] += before + after
	data := make([]float64, count(pos, shape))
	part := func(first, n int, value func(i int) float64) {
		tracks := tracksOf(shape)
		tracks[axis].first, tracks[axis].n = first*tracks[axis].step, n
		e.walk(tracks, func(i, offset int) { data[offset] = value(i) })
	}
	part(0, before, func(int) float64 { return fill[0] })
	part(before, t.Shape()[axis], func(i int) float64 { return t.Data()[i] })
	part(shape[axis]-after, after, func(int) float64 { return fill[1] })
	return build(pos, shape, data, nil)
}

// diagonal drops two axes, and adds a last one along their diagonal, k above the main one.
func (e *evaluator) diagonal(pos ast.Pos, t *array.Tensor, k, rowAxis, columnAxis int) *array.Tensor {
	var tracks []track
	whole := tracksOf(t.Shape())
	for axis, track := range whole {
		if axis != rowAxis && axis != columnAxis {
			tracks = append(tracks, track)
		}
	}
	rows, columns, down, across := whole[rowAxis], whole[columnAxis], max(-k, 0), max(k, 0)
	tracks = append(tracks, track{n: max(0, min(rows.n-down, columns.n-across)), first: down*rows.step + across*columns.step, step: rows.step + columns.step})
	return build(pos, shapeOf(tracks), e.gather(t.Data(), tracks), t.Labels())
}

// diagonalMatrix returns the square matrix that has a vector k above its main diagonal.
func diagonalMatrix(vector operand, k int) *array.Tensor {
	side := len(vector.numbers()) + max(k, -k)
	data := make([]float64, count(vector.pos, []int{side, side}))
	for i, v := range vector.numbers() {
		data[i+max(-k, 0)+(i+max(k, 0))*side] = v
	}
	return build(vector.pos, []int{side, side}, data, nil)
}

// triangle zeroes what is above (or for the upper one, below) diagonal k of the last two axes.
func (e *evaluator) triangle(pos ast.Pos, t *array.Tensor, k int, upper bool) *array.Tensor {
	shape := t.Shape()
	pages, rows, i := nd.Product(shape[:len(shape)-2]), shape[len(shape)-2], -1
	return e.mapped(pos, t, func(v float64) float64 {
		i++
		if above := i/pages/rows - i/pages%rows; upper && above < k || !upper && above > k {
			return 0
		}
		return v
	})
}

// reduce combines the elements along some axes, which keep a size of 1. The
// name is sum, mean, max or min. MATLAB's max and min skip NaN, and NumPy's do not.
func (e *evaluator) reduce(o operand, t *array.Tensor, name string, axes []int, skipNaN bool) *array.Tensor {
	data := o.numbers()
	if len(data) == 0 {
		failf(o.pos, "%s needs an array that is not empty", name)
	}
	shape := slices.Clone(t.Shape())
	for _, axis := range axes {
		shape[axis] = 1
	}
	targets := tracksOf(shape)
	for _, axis := range axes {
		targets[axis] = track{n: t.Shape()[axis]}
	}
	out, begun := make([]float64, nd.Product(shape)), make([]bool, nd.Product(shape))
	e.walk(targets, func(i, at int) {
		switch v := data[i]; {
		case name == "sum" || name == "mean":
			out[at] += v
		case !begun[at] || skipNaN && math.IsNaN(out[at]):
			out[at], begun[at] = v, true
		case skipNaN && math.IsNaN(v):
		case name == "max":
			out[at] = max(out[at], v)
		default:
			out[at] = min(out[at], v)
		}
	})
	for i := 0; name == "mean" && i < len(out); i++ {
		out[i] /= float64(len(data) / len(out))
	}
	return build(o.pos, shape, out, nil)
}

// divide returns Python's x // y and x % y, where the remainder has the sign of y.
func divide(pos ast.Pos, x, y float64) (quotient, remainder float64) {
	if y == 0 || math.IsInf(x, 0) || math.IsInf(y, 0) {
		failf(pos, "%v cannot be divided by %v with a remainder", x, y)
	}
	remainder = math.Mod(x, y)
	if quotient = math.Round((x - remainder) / y); remainder != 0 && (remainder < 0) != (y < 0) {
		return quotient - 1, remainder + y
	}
	if quotient == 0 {
		quotient = math.Copysign(0, x/y)
	}
	return quotient, math.Copysign(remainder, y)
}
