package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

// wideNumPyFunctions are those that copy, drop or compute elements.
func wideNumPyFunctions() []function {
	const over = "axis dim keepdims keepdim"
	return []function{
		{"atleast_2d", 1, 1, "", moving((*call).atLeast2D), "Makes a vector a row.", "np.atleast_2d(np.arange(3))"},
		{"concatenate", 1, 2, "axis dim", (*call).concatenate, "Joins arrays along an axis that they have.", "np.concatenate([np.eye(2), np.ones((2, 1))], axis=1)"},
		{"diag", 1, 2, "k diagonal", moving((*call).npDiag), "A diagonal of a matrix, or the matrix with a vector on one.", "np.diag([1, 2, 3])"},
		{"diagflat", 1, 2, "k", moving((*call).diagFlat), "The matrix with all elements on a diagonal.", "np.diagflat([[1, 2]])"},
		{"diagonal", 1, 4, "offset axis1 axis2 dim1 dim2", moving((*call).npDiagonal), "The diagonal of two axes, as the last axis.", "np.diagonal(np.eye(3), 1)"},
		{"full", 2, 2, "dtype", (*call).full, "An array of one value.", "np.full((2, 3), 7)"},
		{"hstack", 1, 1, "", (*call).hstack, "Joins matrices side by side, or vectors end to end.", "np.hstack([np.eye(2), np.eye(2)])"},
		{"insert", 3, 4, "axis", moving((*call).insert), "Puts a number before some places along an axis.", "np.insert(np.eye(2), [1], 7, axis=0)"},
		{"max", 1, 2, over, npReducing("max"), "The greatest over the given axes, or all.", "np.eye(3).max(axis=0)"},
		{"mean", 1, 2, over, npReducing("mean"), "The mean over the given axes, or all.", "np.eye(3).mean(axis=0)"},
		{"min", 1, 2, over, npReducing("min"), "The least over the given axes, or all.", "np.eye(3).min(axis=0)"},
		{"mod", 2, 2, "", (*call).npMod, "The remainder, which % cannot give here as it starts a comment.", "np.mod(np.arange(5), 2)"},
		{"pad", 2, 3, "mode constant_values", moving((*call).npPad), "Adds a border: constant, edge, wrap, reflect or symmetric.", "np.pad(np.eye(2), ((0, 0), (0, 1)), constant_values=7)"},
		{"repeat", 1, many, "repeats axis dim", moving((*call).npRepeat), "Repeats each element along an axis.", "np.repeat(np.eye(2), 2, axis=1)"},
		{"roll", 1, 3, "shift shifts axis dims", moving((*call).npRoll), "Shifts round along the given axes.", "np.roll(np.arange(5), 2)"},
		{"round", 1, 2, "decimals", moving((*call).npRound), "Rounds to some decimals, and halves to even.", "np.round([1.25, 2.5], 1)"},
		{"sliding_window_view", 1, 3, "window_shape axis", moving((*call).windows), "Every window of a shape, along new last axes.", "np.lib.stride_tricks.sliding_window_view(np.arange(5), 3)"},
		{"stack", 1, 2, "axis dim", (*call).npStack, "Joins arrays of one shape along a new axis.", "np.stack([np.arange(3), np.arange(3)], axis=1)"},
		{"sum", 1, 2, over, npReducing("sum"), "The sum over the given axes, or all.", "np.ones((2, 3, 4)).sum(axis=(1, 2))"},
		{"take", 2, 3, "axis", moving((*call).npTake), "The elements at some places along an axis.", "np.take(np.eye(3), [2, 0], axis=1)"},
		{"tile", 1, many, "reps", moving((*call).npTile), "Tiles copies of an array.", "np.tile(np.arange(3), (2, 2))"},
		{"tril", 1, 2, "k diagonal", moving(npTriangular(false)), "Zeroes what is above a diagonal.", "np.tril(np.ones((3, 3)))"},
		{"triu", 1, 2, "k diagonal", moving(npTriangular(true)), "Zeroes what is below a diagonal.", "np.triu(np.ones((3, 3)), 1)"},
		{"vstack", 1, 1, "", (*call).vstack, "Joins matrices or rows, one above the other.", "np.vstack([np.arange(3), np.arange(3)])"},
		{"where", 3, 3, "", (*call).where, "Takes from one array where a condition holds, and elsewhere from another.", "np.where(np.arange(4) > 1, 7, 0)"},
	}
}

func (c *call) atLeast2D() Result {
	t := c.args[0].numpy()
	return fromNumPy(reshape(c.pos, t, padLeft(t.Shape(), 2)))
}

func (c *call) full() Result {
	fill := c.args[1]
	return c.typed(filled(c.pos, c.args[0].integers(), fill.scalar()), fill.element())
}

// flatUnless returns the first argument with the axis given at a position, or all its elements in one axis if none is.
func (c *call) flatUnless(position int) (*array.Tensor, int) {
	t := c.args[0].numpy()
	if o, ok := c.optional(position, "axis", "dim"); ok {
		return t, axisOf(o.pos, o.integer(), len(t.Shape()))
	}
	return rowMajorReshape(c.pos, t, []int{t.Len()}), 0
}

func (c *call) npTile() Result {
	t := c.args[0].numpy()
	copies := c.requiredIntegers(1, "reps")
	rank := max(len(t.Shape()), len(copies))
	return fromNumPy(c.tile(c.pos, reshape(c.pos, t, padLeft(t.Shape(), rank)), padLeft(copies, rank)))
}

func (c *call) npRepeat() Result {
	if c.args[0].torch && c.isMethod && c.name == "repeat" { // which is what torch calls tiling
		return c.npTile()
	} else if len(c.args) > 3 {
		failf(c.args[3].pos, "repeat takes the counts and an axis")
	}
	t, axis := c.flatUnless(2)
	return fromNumPy(c.repeat(t, axis, c.asArray(c.required(1, "repeats"))))
}

func (c *call) npTake() Result {
	t, axis := c.flatUnless(2)
	places := c.asArray(c.args[1])
	each := places.numbers()
	taken := c.take(c.pos, t, axis, len(each), func(i int) int {
		return fromEitherEnd(places.pos, wholeNumber(places.pos, each[i]), t.Shape()[axis])
	})
	return fromNumPy(reshape(c.pos, taken, slices.Concat(t.Shape()[:axis], places.numpy().Shape(), t.Shape()[axis+1:])))
}

func (c *call) npRoll() Result {
	t, shifts := c.args[0].numpy(), c.required(1, "shift", "shifts").integers()
	shape, axes := t.Shape(), []int{0}
	o, given := c.optional(2, "axis", "dims")
	if given {
		axes = o.integers()
	} else {
		t = rowMajorReshape(c.pos, t, []int{t.Len()})
	}
	if len(shifts) != len(axes) && min(len(shifts), len(axes)) != 1 {
		failf(c.pos, "there are %s for %d axes", plural(len(shifts), "shift"), len(axes))
	}
	for i := range max(len(shifts), len(axes)) {
		t = c.roll(c.pos, t, axisOf(c.pos, axes[i%len(axes)], len(t.Shape())), shifts[i%len(shifts)])
	}
	return fromNumPy(rowMajorReshape(c.pos, t, shape))
}

// sides returns a pair for each axis, from one number, one pair, or one of either for each axis.
func (c *call) sides(o operand, rank int) [][2]float64 {
	o = c.asArray(o)
	shape := padLeft(o.numpy().Shape(), 2)
	if len(shape) > 2 || shape[0] != 1 && shape[0] != rank || shape[1] != 1 && shape[1] != 2 {
		failf(o.pos, "give one number, a pair (before, after), or a pair for each of the %d axes", rank)
	}
	data, pairs := c.stretch(o.numbers(), shape, []int{rank, 2}), make([][2]float64, rank)
	for axis := range pairs {
		pairs[axis] = [2]float64{data[axis], data[rank+axis]}
	}
	return pairs
}

func (c *call) npPad() Result {
	x, mode := c.args[0], "constant"
	t := x.numpy()
	if o, ok := c.optional(2, "mode"); ok {
		mode = o.text()
	}
	fills := make([][2]float64, len(t.Shape()))
	if o, ok := c.optional(many, "constant_values"); ok {
		fills = c.sides(o, len(fills))
		x.mustHold(c.asArray(o))
	}
	for axis, widths := range c.sides(c.args[1], len(fills)) {
		before, after := count(c.pos, []int{wholeNumber(c.pos, widths[0])}), count(c.pos, []int{wholeNumber(c.pos, widths[1])})
		n := t.Shape()[axis]
		from, copies := map[string]func(i int) int{
			"edge":      func(i int) int { return min(max(i, 0), n-1) },
			"wrap":      func(i int) int { return modulo(i, n) },
			"reflect":   func(i int) int { return min(max(i, -i), 2*n-2-i) },
			"symmetric": func(i int) int { return min(max(i, -i-1), 2*n-1-i) },
		}[mode]
		switch {
		case mode == "constant":
			t = c.pad(c.pos, t, axis, before, after, fills[axis])
		case !copies:
			failf(c.pos, "the modes known here are constant, edge, wrap, reflect and symmetric")
		case n == 0 || mode != "edge" && max(before, after) >= n:
			failf(c.args[1].pos, "in the mode %s, the border must be narrower than the array", mode)
		default:
			t = c.take(c.pos, t, axis, before+n+after, func(i int) int { return from(i - before) })
		}
	}
	return fromNumPy(t)
}

func (c *call) npDiagonal() Result {
	t := c.args[0].numpy()
	a := axisOf(c.pos, c.integerOr(0, 2, "axis1", "dim1"), len(t.Shape()))
	b := axisOf(c.pos, c.integerOr(1, 3, "axis2", "dim2"), len(t.Shape()))
	if a == b {
		failf(c.pos, "axis %d is named twice", a)
	}
	return fromNumPy(c.diagonal(c.pos, t, c.integerOr(0, 1, "offset"), a, b))
}

func (c *call) npDiag() Result {
	t, k := c.args[0].numpy(), c.integerOr(0, 1, "k", "diagonal")
	if len(t.Shape()) == 1 {
		return fromNumPy(diagonalMatrix(c.args[0], k))
	} else if len(t.Shape()) != 2 {
		failf(c.args[0].pos, "diag takes a vector or a matrix, but this is %s", c.args[0].describe())
	}
	return fromNumPy(c.diagonal(c.pos, t, k, 0, 1))
}

func npTriangular(upper bool) func(*call) Result {
	return func(c *call) Result {
		t := c.args[0].numpy()
		if axisOf(c.pos, 0, len(t.Shape())); len(t.Shape()) == 1 { // A vector is each row of a square.
			t = c.tile(c.pos, reshape(c.pos, t, []int{1, t.Len()}), []int{t.Len()})
		}
		return fromNumPy(c.triangle(c.pos, t, c.integerOr(0, 1, "k", "diagonal"), upper))
	}
}

func (c *call) windows() Result {
	t, widths := c.args[0].numpy(), c.required(1, "window_shape").integers()
	tracks, axes := tracksOf(t.Shape()), nd.Ascending(len(t.Shape()))
	if o, ok := c.optional(2, "axis"); ok {
		axes = o.integers()
	}
	if len(axes) != len(widths) {
		failf(c.pos, "the window has %s, for %d axes", plural(len(widths), "size"), len(axes))
	}
	for i, width := range widths {
		along := &tracks[axisOf(c.pos, axes[i], len(t.Shape()))]
		if width < 0 || width > along.n {
			failf(c.pos, "a window of %d does not fit in an axis of size %d", width, along.n)
		}
		along.n -= width - 1
		tracks = append(tracks, track{n: width, step: along.step})
	}
	count(c.pos, shapeOf(tracks))
	return fromNumPy(build(c.pos, shapeOf(tracks), c.gather(t.Data(), tracks), t.Labels()))
}

func npReducing(name string) func(*call) Result {
	return func(c *call) Result {
		x := c.asArray(c.args[0])
		t, typ := x.numpy(), x.element()
		axes, given := c.axes(t, 1, "axis", "dim")
		if !given {
			axes = nd.Ascending(len(t.Shape()))
		} else if (c.torch || x.torch) && (c.name == "max" || c.name == "min") {
			fail(ast.Errorf(c.pos, "along an axis, torch's %s gives a pair of values and places", name).Mendf("write a%s", name))
		}
		reduced := c.reduce(x, t, name, axes, false)
		if c.integerOr(0, many, "keepdims", "keepdim") == 0 {
			var kept []int
			for axis, d := range t.Shape() {
				if !slices.Contains(axes, axis) {
					kept = append(kept, d)
				}
			}
			reduced = reshape(c.pos, reduced, kept)
		}
		switch {
		case typ.kind == 'f':
		case name == "mean" || x.isFloat():
			typ = double
		case name == "sum" && typ.kind == 'u':
			typ.bits = 64
		case name == "sum":
			typ = dtype{}
		}
		return c.stored(c.pos, fromNumPy(reduced), typ)
	}
}

func (c *call) npMod() Result {
	return c.arithmetic(c.pos, "%", c.asArray(c.args[0]), c.asArray(c.args[1]), true)
}

func (c *call) npRound() Result {
	decimals := c.integerOr(0, 1, "decimals")
	if x := c.args[0]; decimals < 0 || decimals > 15 || x.element() == logical || decimals > 0 && x.elem.isNarrowFloat() {
		failf(c.pos, "round takes 64-bit numbers here, and from 0 to 15 decimals")
	}
	scale := math.Pow10(decimals)
	return fromNumPy(c.mapped(c.pos, c.args[0].numpy(), func(v float64) float64 { return math.RoundToEven(v*scale) / scale }))
}
