package library

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// The functions that copy elements, drop them, or put constants among them.

// onesBut returns a count for each axis of t: n for one, and 1 for the others.
func onesBut(t *array.Tensor, axis, n int) []int {
	counts := nd.Ones(len(t.Shape()))
	counts[axis] = n
	return counts
}

// taken returns the array that has, at each of n places along an axis, t's slab number from(place).
// It asks for the places in order.
func (c *Call) taken(pos ast.Pos, t *array.Tensor, axis, n int, from func(int) int) *array.Tensor {
	shape := slices.Clone(t.Shape())
	shape[axis] = n
	if value.Count(pos, shape...) == 0 {
		return array.Wrap(shape, nil, t.Labels())
	}
	places := make([][]int, len(shape))
	places[axis] = make([]int, n)
	for i := range n {
		places[axis][i] = from(i)
	}
	return c.Gather(t, value.Part(pos, t.Shape(), places))
}

// flatUnless returns t with the axis given at a position, or all its elements in one axis if none is.
func (c *Call) flatUnless(t *array.Tensor, position int) (*array.Tensor, int) {
	if o, ok := c.optional(position, "axis", "dim"); ok {
		return t, axisIn(o, t)
	}
	return c.flat(t), 0
}

func (c *Call) take(t *array.Tensor) *array.Tensor {
	t, axis := c.flatUnless(t, 2)
	shape, places := t.Shape(), c.AsArray(c.Args[1])
	each := places.Numbers()
	t = c.taken(c.Pos, t, axis, len(each), func(i int) int { return value.FromEitherEnd(places.Pos, each[i], shape[axis]) })
	return value.Reshape(c.Pos, t, slices.Concat(shape[:axis], places.In(array.NumPy).Shape(), shape[axis+1:]))
}

func (c *Call) tiled(t *array.Tensor, copies []int) *array.Tensor {
	d := c.function.dialect
	copies = d.Raise(copies, len(t.Shape()))
	value.Count(c.Pos, copies...)
	return c.Apply(c.Pos, op.Tile(copies), value.Raise(d, t, len(copies)))
}

func (c *Call) repmat(t *array.Tensor) *array.Tensor { return c.tiled(t, c.sizes(1)) }
func (c *Call) npTile(t *array.Tensor) *array.Tensor { return c.tiled(t, c.integers(1, "reps")) }

// repeated repeats each slab along an axis: all equally often, or each as often as its own count says.
func (c *Call) repeated(t *array.Tensor, axis int, counts value.Operand) *array.Tensor {
	each := counts.Numbers()
	if n := t.Shape()[axis]; len(each) != 1 && len(each) != n {
		value.Failf(counts.Pos, "there are %s for %s", value.Plural(len(each), "count"), value.Plural(n, "element"))
	}
	total := 0
	for _, v := range each {
		total += value.Count(counts.Pos, value.Whole(counts.Pos, v))
	}
	if len(each) == 1 {
		return c.Apply(counts.Pos, op.Repeat(onesBut(t, axis, total)), t)
	}
	slab, end := -1, 0 // the copies of that slab stop before that place
	return c.taken(counts.Pos, t, axis, total, func(place int) int {
		for place >= end {
			slab++
			end += int(each[slab])
		}
		return slab
	})
}

func (c *Call) repelem(t *array.Tensor) *array.Tensor {
	switch {
	case len(c.Args) > 2:
		for axis, counts := range c.Args[1:] {
			t = c.repeated(withAxis(c.Pos, t, axis), axis, counts)
		}
		return t
	case len(t.Shape()) > 2 || !slices.Contains(t.Shape(), 1):
		value.Fail(ast.Errorf(c.Pos, "one count repeats only a vector").Mendf("give a count for each dimension, as in repelem(A, 2, 1)"))
	case t.Shape()[0] == 1:
		return c.repeated(t, 1, c.Args[1])
	}
	return c.repeated(t, 0, c.Args[1])
}

func (c *Call) npRepeat(t *array.Tensor) *array.Tensor {
	if c.Args[0].Torch && c.IsMethod && c.Name == "repeat" { // which is what torch calls tiling
		return c.npTile(t)
	} else if len(c.Args) > 3 {
		value.Failf(c.Args[3].Pos, "repeat takes the counts and an axis")
	}
	t, axis := c.flatUnless(t, 2)
	return c.repeated(t, axis, c.AsArray(c.required(1, "repeats")))
}

func (c *Call) windows(t *array.Tensor) *array.Tensor {
	widths, axes := c.required(1, "window_shape").Integers(), allAxes(t)
	if o, ok := c.optional(2, "axis"); ok {
		axes = o.Integers()
	}
	if len(axes) != len(widths) {
		value.Failf(c.Pos, "the window has %s, for %d axes", value.Plural(len(widths), "size"), len(axes))
	}
	rank := len(t.Shape())
	for i, width := range widths {
		axis := axisOf(c.Pos, axes[i], rank)
		if n := t.Shape()[axis]; width < 0 || width > n {
			value.Failf(c.Pos, "a window of %d does not fit in an axis of size %d", width, n)
		}
		// The operator adds no axis for a width of 1, and NumPy does.
		t = c.Apply(c.Pos, op.Windows(onesBut(t, axis, width)), t)
		t = withAxis(c.Pos, t, rank+i)
	}
	return t
}

// padded adds slabs of a constant before and after those along an axis.
func (c *Call) padded(t *array.Tensor, axis, before, after int, fill float64) *array.Tensor {
	value.Numbers(c.Pos, t) // No label stands for the fill.
	widths := make([][2]int, len(t.Shape()))
	widths[axis] = [2]int{before, after}
	return c.Apply(c.Pos, op.Pad{Widths: widths, Fill: fill}, t)
}

// borders has the modes of np.pad that copy. Each gives the place among n that stands for i, which may be outside.
var borders = map[string]func(i, n int) int{
	"edge":      func(i, n int) int { return min(max(i, 0), n-1) },
	"wrap":      func(i, n int) int { return (i + n) % n },
	"reflect":   func(i, n int) int { return min(max(i, -i), 2*n-2-i) },
	"symmetric": func(i, n int) int { return min(max(i, -i-1), 2*n-1-i) },
}

// sides returns a pair for each axis, from one number, one pair, or one of either for each axis.
func (c *Call) sides(o value.Operand, rank int) (before, after []float64) {
	o = c.AsArray(o)
	t := c.atLeast2D(o.In(array.NumPy))
	if shape := t.Shape(); len(shape) > 2 || shape[0] != 1 && shape[0] != rank || shape[1] != 1 && shape[1] != 2 {
		value.Failf(o.Pos, "give one number, a pair (before, after), or a pair for each of the %d axes", rank)
	}
	o.Numbers()
	columns := array.NumPy.Stretch(t, []int{rank, 2})
	return columns[:rank], columns[rank:]
}

func (c *Call) pad(t *array.Tensor) *array.Tensor {
	rank, mode := len(t.Shape()), "constant"
	if o, ok := c.optional(2, "mode"); ok {
		mode = o.Text()
	}
	fillsBefore, fillsAfter := make([]float64, rank), make([]float64, rank)
	if o, ok := c.optional(many, "constant_values"); ok {
		fillsBefore, fillsAfter = c.sides(o, rank)
		c.Args[0].MustHold(c.AsArray(o))
	}
	widthsBefore, widthsAfter := c.sides(c.Args[1], rank)
	for axis, n := range t.Shape() {
		before := value.Count(c.Pos, value.Whole(c.Pos, widthsBefore[axis]))
		after := value.Count(c.Pos, value.Whole(c.Pos, widthsAfter[axis]))
		switch from := borders[mode]; {
		case mode == "constant" && math.Float64bits(fillsBefore[axis]) == math.Float64bits(fillsAfter[axis]):
			t = c.padded(t, axis, before, after, fillsBefore[axis])
		case mode == "constant":
			t = c.padded(t, axis, before, 0, fillsBefore[axis])
			t = c.padded(t, axis, 0, after, fillsAfter[axis])
		case from == nil:
			value.Failf(c.Pos, "the modes known here are constant, edge, wrap, reflect and symmetric")
		case n == 0 || mode != "edge" && max(before, after) >= n:
			value.Failf(c.Args[1].Pos, "in the mode %s, the border must be narrower than the array", mode)
		default:
			t = c.taken(c.Pos, t, axis, before+n+after, func(i int) int { return from(i-before, n) })
		}
	}
	return t
}

// insert puts slabs of one number before some places along an axis.
func (c *Call) insert(t *array.Tensor) *array.Tensor {
	c.axis(0, t) // A single number has none.
	t, axis := c.flatUnless(t, 3)
	n, places, fill := t.Shape()[axis], c.AsArray(c.Args[1]), c.AsArray(c.Args[2])
	if places.Type == value.Logical || places.Rank() > 1 {
		value.Failf(places.Pos, "the places to insert at are a whole number, or a vector of them")
	}
	c.Args[0].MustHold(fill)
	before := make([]int, n+1) // how many slabs go before each place
	for _, v := range places.Numbers() {
		if v == float64(n) {
			before[n]++
		} else {
			before[value.FromEitherEnd(places.Pos, v, n)]++
		}
	}
	t = c.padded(t, axis, 0, 1, fill.Scalar()) // so that slab n is the one to insert
	next := 0
	return c.taken(c.Pos, t, axis, n+len(places.Numbers()), func(int) int {
		if before[next] > 0 {
			before[next]--
			return n
		}
		next++
		return next - 1
	})
}

// ofMatrix returns a move that takes only what MATLAB's diag, tril and triu do.
func ofMatrix(f move) move {
	return func(c *Call, t *array.Tensor) *array.Tensor {
		if len(t.Shape()) > 2 || t.Len() == 0 {
			value.Failf(c.Args[0].Pos, "a matrix that is not empty is needed here, but this is %s", c.Args[0].Describe())
		}
		return f(c, t)
	}
}

// offset returns how far above the main diagonal the one is that the second argument names.
func (c *Call) offset() int { return c.integerOr(0, 1, "k", "diagonal", "offset") }

// diagFlat returns the square matrix that has all the elements on a diagonal.
func (c *Call) diagFlat(t *array.Tensor) *array.Tensor {
	c.axis(0, t) // A single number has none.
	k, pos := c.offset(), c.Args[0].Pos
	side := t.Len() + max(k, -k)
	return c.OnDiagonal(pos, []int{side, side}, k, value.Numbers(pos, c.flat(t))...)
}

func (c *Call) diag(t *array.Tensor) *array.Tensor {
	inMATLAB := c.function.dialect == array.MATLAB
	if len(t.Shape()) == 1 || inMATLAB && slices.Contains(t.Shape(), 1) {
		return c.diagFlat(t)
	} else if len(t.Shape()) != 2 {
		value.Failf(c.Args[0].Pos, "diag takes a vector or a matrix, but this is %s", c.Args[0].Describe())
	}
	return c.Apply(c.Pos, op.Diagonal{A: 0, B: 1, Offset: c.offset(), Column: inMATLAB}, t)
}

func (c *Call) diagonal(t *array.Tensor) *array.Tensor {
	a := c.axis(c.integerOr(0, 2, "axis1", "dim1"), t)
	b := c.axis(c.integerOr(1, 3, "axis2", "dim2"), t)
	if a == b {
		value.Failf(c.Pos, "axis %d is named twice", a)
	}
	return c.Apply(c.Pos, op.Diagonal{A: a, B: b, Offset: c.offset()}, t)
}

func (c *Call) tril(t *array.Tensor) *array.Tensor { return c.triangle(t, true) }
func (c *Call) triu(t *array.Tensor) *array.Tensor { return c.triangle(t, false) }

func (c *Call) triangle(t *array.Tensor, lower bool) *array.Tensor {
	c.axis(0, t)             // A single number has none.
	if len(t.Shape()) == 1 { // A vector is each row of a square.
		t = c.tiled(t, []int{t.Len(), 1})
	}
	value.Numbers(c.Pos, t) // No label stands for the fill.
	return c.Apply(c.Pos, op.Triangle{Offset: c.offset(), Lower: lower}, t)
}
