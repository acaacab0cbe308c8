package library

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// The functions whose result has each element once.

// reshaped keeps the elements in a dialect's order.
func reshaped(pos ast.Pos, order array.Dialect, t *array.Tensor, shape []int) *array.Tensor {
	value.Reshape(pos, t, shape) // A misfit is reported in the same words for either order.
	t, err := op.Strict.Apply(op.Reshape{Sizes: size.Consts(shape), Order: order}, t)
	value.Check(pos, err)
	return t
}

// flat returns all elements in one axis, row by row.
func (c *Call) flat(t *array.Tensor) *array.Tensor {
	return reshaped(c.Pos, array.NumPy, t, []int{t.Len()})
}

// completed works out the free size, if there is one, of a shape for n elements.
func (c *Call) completed(shape []int, free, n int) []int {
	if free < 0 {
		return shape
	}
	shape[free] = 1
	rest := value.Count(c.Pos, shape...)
	if n%max(rest, 1) != 0 {
		value.Failf(c.Pos, "%s cannot be split evenly by %d, the product of the other sizes", value.Plural(n, "element"), rest)
	}
	shape[free] = n / max(rest, 1)
	return shape
}

func (c *Call) reshape(t *array.Tensor) *array.Tensor {
	if c.Args[0].NumPy {
		c.Note("reshape(A, …) is MATLAB's, and fills column by column. NumPy's is A.reshape(…).")
	}
	free := slices.IndexFunc(c.Args[1:], func(o value.Operand) bool {
		given, ok := o.Value.(*array.Tensor)
		return ok && given.Len() == 0
	})
	if free >= 0 {
		c.Args[1+free].Result = value.Number(1)
	}
	shape := c.integers(1)
	if len(shape) < 2 {
		value.Fail(ast.Errorf(c.Args[1].Pos, "reshape needs at least two sizes").Mendf("reshape(A, 1, []) gives one row"))
	}
	if slices.Contains(shape, -1) {
		value.Fail(ast.Errorf(c.Args[1].Pos, "a size cannot be negative").
			Mendf("write [] for the size to be worked out, or use NumPy's A.reshape(…, -1)"))
	}
	return value.Reshape(c.Pos, t, c.completed(shape, free, t.Len()))
}

func (c *Call) npReshape(t *array.Tensor) *array.Tensor {
	shape := c.integers(1, "shape", "newshape")
	shape = c.completed(shape, slices.Index(shape, -1), t.Len())
	return reshaped(c.Pos, c.order(many), t, shape)
}

func (c *Call) ravel(t *array.Tensor) *array.Tensor {
	return reshaped(c.Pos, c.order(1), t, []int{t.Len()})
}

// order returns the dialect whose order of elements is given at a position or as order=.
func (c *Call) order(position int) array.Dialect {
	switch o, given := c.optional(position, "order"); {
	case !given || o.Text() == "C":
		return array.NumPy
	case o.Text() != "F":
		value.Failf(o.Pos, `the order is "C", by rows, or "F", by columns`)
	}
	return array.MATLAB
}

func (c *Call) squeeze(t *array.Tensor) *array.Tensor {
	if len(t.Shape()) == 2 {
		return t
	}
	return t.WithShape(array.MATLAB.Raise(nd.WithoutOnes(t.Shape()), 2))
}

func (c *Call) npSqueeze(t *array.Tensor) *array.Tensor {
	if !c.given(1, "axis", "dim") {
		return t.WithShape(nd.WithoutOnes(t.Shape()))
	}
	axes := c.axesOr(nil, t, 1, "axis", "dim")
	var shape []int
	for axis, d := range t.Shape() {
		if !slices.Contains(axes, axis) {
			shape = append(shape, d)
		} else if d != 1 {
			value.Failf(c.Pos, "axis %d has size %d, so it cannot be squeezed out", axis, d)
		}
	}
	return t.WithShape(shape)
}

func (c *Call) expandDims(t *array.Tensor) *array.Tensor {
	o := c.required(1, "axis", "dim")
	axis := axisOf(o.Pos, o.Integer(), len(t.Shape())+1)
	return value.Reshape(c.Pos, t, slices.Insert(slices.Clone(t.Shape()), axis, 1))
}

func (c *Call) atLeast2D(t *array.Tensor) *array.Tensor { return value.Raise(array.NumPy, t, 2) }

func permuted(pos ast.Pos, t *array.Tensor, order []int) *array.Tensor {
	t, err := t.Permute(order)
	value.Check(pos, err)
	return t
}

func (c *Call) swapped(t *array.Tensor, a, b int) *array.Tensor {
	order := allAxes(t)
	order[a], order[b] = b, a
	return permuted(c.Pos, t, order)
}

func (c *Call) transpose(*array.Tensor) *array.Tensor { return value.Transpose(c.Args[0]) }

func (c *Call) npTranspose(t *array.Tensor) *array.Tensor {
	if len(c.Args) == 3 && c.inTorch() {
		return c.swapAxes(t)
	}
	return c.npPermute(t)
}

func (c *Call) permute(t *array.Tensor) *array.Tensor {
	return permuted(c.Args[1].Pos, t, dimensions(c.Args[1]))
}

func (c *Call) npPermute(t *array.Tensor) *array.Tensor {
	return permuted(c.Pos, t, c.axesOr(nd.Reversed(allAxes(t)), t, 1, "axes", "dims", "perm"))
}

func (c *Call) swapAxes(t *array.Tensor) *array.Tensor {
	return c.swapped(t, axisIn(c.Args[1], t), axisIn(c.Args[2], t))
}

func (c *Call) moveAxis(t *array.Tensor) *array.Tensor {
	from, to := axisIn(c.Args[1], t), axisIn(c.Args[2], t)
	others := slices.Delete(allAxes(t), from, from+1)
	return permuted(c.Pos, t, slices.Insert(others, to, from))
}

func (c *Call) flip(t *array.Tensor) *array.Tensor {
	if c.given(1) {
		return t.Flip(dimension(c.Args[1]))
	}
	return t.Flip(value.FirstLong(t.Shape()))
}

func (c *Call) npFlip(t *array.Tensor) *array.Tensor {
	for _, axis := range c.axesOr(allAxes(t), t, 1, "axis", "dims") {
		c.Poll()
		t = t.Flip(axis)
	}
	return t
}

func flipAlong(axis int) move {
	return func(c *Call, t *array.Tensor) *array.Tensor { return t.Flip(c.axis(axis, t)) }
}

// rot90 turns by quarters, from one axis towards another.
func (c *Call) rot90(t *array.Tensor) *array.Tensor {
	axes := c.axesOr([]int{0, 1}, t, 2, "axes", "dims")
	if len(axes) != 2 {
		value.Failf(c.Pos, "rot90 turns in the plane of two axes, not %d", len(axes))
	}
	from, towards := axes[0], c.axis(axes[1], t)
	switch quarters := c.integerOr(1, 1, "k"); quarters & 3 {
	case 1:
		return c.swapped(t.Flip(towards), from, towards)
	case 2:
		return t.Flip(from).Flip(towards)
	case 3:
		return c.swapped(t.Flip(from), from, towards)
	}
	return t
}

func (c *Call) rolled(t *array.Tensor, axis, shift int) *array.Tensor {
	shifts := make(op.Roll, len(t.Shape()))
	shifts[axis] = shift % max(1, t.Shape()[axis]) // To the operator, one large shift means half of the axis.
	return c.Apply(c.Pos, shifts, t)
}

func (c *Call) circshift(t *array.Tensor) *array.Tensor {
	shifts, first := c.Args[1].Integers(), 0
	if c.given(2) {
		first = dimension(c.Args[2])
		shifts = []int{c.Args[1].Integer()}
	} else if len(shifts) == 1 {
		first = value.FirstLong(t.Shape())
	}
	for i, shift := range shifts {
		t = c.rolled(withAxis(c.Pos, t, first+i), first+i, shift)
	}
	return t
}

func (c *Call) npRoll(t *array.Tensor) *array.Tensor {
	shifts := c.required(1, "shift", "shifts").Integers()
	along := func(t *array.Tensor, axes ...int) *array.Tensor {
		if len(shifts) != len(axes) && min(len(shifts), len(axes)) != 1 {
			value.Failf(c.Pos, "there are %s for %d axes", value.Plural(len(shifts), "shift"), len(axes))
		}
		for i := range max(len(shifts), len(axes)) {
			t = c.rolled(t, c.axis(axes[i%len(axes)], t), shifts[i%len(shifts)])
		}
		return t
	}
	if o, given := c.optional(2, "axis", "dims"); given {
		return along(t, o.Integers()...)
	}
	return reshaped(c.Pos, array.NumPy, along(c.flat(t), 0), t.Shape())
}
