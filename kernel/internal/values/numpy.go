package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// numpyFunctions are called as np.f(x, …), and most also as x.f(…).
func numpyFunctions() []function {
	const made = "dtype device requires_grad"
	return []function{
		{"arange", 1, 3, made, (*call).arange, "0, 1, … up to but not including n; or from, to and a step.", "np.arange(24).reshape(2, 3, 4)"},
		{"array", 1, 2, made + " shape size grad_fn weak_type", (*call).array, "An array from nested lists.", "np.array([[1, 2], [3, 4]])"},
		{"astype", 2, 2, "", (*call).array, "Converts to an element type; integer types drop the fraction.", "np.array([1.5, 2.5]).astype(int)"},
		{"expand_dims", 1, 2, "axis dim", (*call).expandDims, "Adds an axis of size 1.", "np.expand_dims(np.arange(3), 0)"},
		{"eye", 1, 2, made, (*call).npEye, "The identity matrix.", "np.eye(3)"},
		{"flip", 1, many, "axis dims", (*call).npFlip, "Reverses along the given axes, or all.", "np.flip(np.arange(6).reshape(2, 3), axis=1)"},
		{"fliplr", 1, 1, "", npFlipAlong(1), "Reverses along axis 1.", "np.fliplr([[1, 2], [3, 4]])"},
		{"flipud", 1, 1, "", npFlipAlong(0), "Reverses along axis 0.", "np.flipud([[1, 2], [3, 4]])"},
		{"moveaxis", 3, 3, "", (*call).moveAxis, "Moves one axis to another place.", "np.moveaxis(np.zeros((2, 3, 4)), 0, -1)"},
		{"ones", 1, many, made, npFilledWith(1), "An array of ones.", "np.ones((2, 3))"},
		{"ravel", 1, 2, "order", (*call).ravel, "All elements in one axis, row by row.", "np.ravel([[1, 2], [3, 4]])"},
		{"reshape", 1, many, "order shape newshape", (*call).npReshape, "The same elements, row by row, in a new shape; one size may be -1.", "np.arange(6).reshape(2, -1)"},
		{"rot90", 1, 3, "k axes dims", (*call).npRot90, "Turns a quarter anticlockwise, or that many quarters.", "np.rot90([[1, 2], [3, 4]], 2)"},
		{"squeeze", 1, 2, "axis dim", (*call).npSqueeze, "Drops the given axes of size 1, or all.", "np.zeros((2, 1, 3)).squeeze()"},
		{"swapaxes", 3, 3, "", (*call).swapAxes, "Exchanges two axes.", "np.zeros((2, 3, 4)).swapaxes(0, 2)"},
		{"transpose", 1, many, "axes", (*call).npTranspose, "Reorders the axes; by default it reverses them, as .T does.", "np.arange(24).reshape(2, 3, 4).transpose(1, 0, 2)"},
		{"zeros", 1, many, made, npFilledWith(0), "An array of zeros.", "np.zeros((2, 3))"},
	}
}

// numpyFunction finds a function by its name in NumPy, or by its twin's there or in torch.
func numpyFunction(name string) (function, bool) {
	switch name {
	case "asarray", "ascontiguousarray", "matrix", "Array", "tensor", "Tensor", "copy", "clone", "contiguous":
		name = "array"
	case "range":
		name = "arange"
	case "flatten":
		name = "ravel"
	case "t":
		name = "transpose"
	case "view":
		name = "reshape"
	case "unsqueeze":
		name = "expand_dims"
	case "permute":
		f, _ := numpyFunction("transpose")
		f.name, f.keywords, f.run = name, "dims", (*call).npPermute
		return f, true
	}
	return find(numpyFunctions(), name)
}

func (c *call) arange() Result {
	from, to, step := 0.0, c.args[0].scalar(), 1.0
	if len(c.args) > 1 {
		from, to = to, c.args[1].scalar()
	}
	if len(c.args) > 2 {
		if step = c.args[2].scalar(); step == 0 {
			failf(c.args[2].pos, "the step of a range cannot be 0")
		}
	}
	// NumPy steps by the difference of the first two elements.
	data := progression(c.pos, from, from+step-from, math.Ceil((to-from)/step))
	return c.typed(build(c.pos, []int{len(data)}, data, nil))
}

func (c *call) array() Result {
	x := c.args[0]
	if items, ok := x.Value.(synth.List); ok {
		if x.Result = c.stackTuples(x.pos, items); !x.NumPy {
			return x.Result
		}
	}
	t := x.numpy()
	// An empty array prints its shape beside its brackets.
	if shape, ok := c.optional(1, "shape", "size"); ok {
		t = rowMajorReshape(shape.pos, t, shape.integers())
	}
	return c.typed(t)
}

// stackTuples reads nested tuples as nested lists, and leaves strings as they are.
func (c *call) stackTuples(pos ast.Pos, items synth.List) Result {
	parts := make([]operand, len(items))
	for i, item := range items {
		parts[i] = operand{Result{Value: item}, pos}
		if inner, ok := item.(synth.List); ok {
			parts[i].Result = c.stackTuples(pos, inner)
		}
		c.hold(parts[i])
	}
	if r, ok := c.stringList(pos, parts); ok {
		return r
	}
	return c.stack(pos, parts)
}

func (c *call) npEye() Result { return c.typed(identity(c.pos, c.sizes(0))) }

func npFilledWith(v float64) func(*call) Result {
	return func(c *call) Result {
		shape, _ := c.integersFrom(0)
		return c.typed(filled(c.pos, shape, v))
	}
}

// axes returns the distinct axes of t that the arguments from a position on name.
func (c *call) axes(t *array.Tensor, position int, names ...string) (axes []int, given bool) {
	axes, given = c.integersFrom(position, names...)
	for i, axis := range axes {
		axes[i] = axisOf(c.pos, axis, len(t.Shape()))
		if slices.Contains(axes[:i], axes[i]) {
			failf(c.pos, "axis %d is named twice", axes[i])
		}
	}
	return axes, given
}

// axisOf resolves an axis, which counts from the end if it is negative.
func axisOf(pos ast.Pos, axis, rank int) int {
	if axis < -rank || axis >= rank {
		failf(pos, "there is no axis %d among %s, which NumPy numbers from 0", axis, plural(rank, "dimension"))
	}
	return (axis + rank) % rank
}

func (c *call) axis(position, rank int) int {
	return axisOf(c.args[position].pos, c.args[position].integer(), rank)
}

func (c *call) npFlip() Result {
	t := c.args[0].numpy()
	axes, given := c.axes(t, 1, "axis", "dims")
	if !given {
		axes = nd.Ascending(len(t.Shape()))
	}
	for _, axis := range axes {
		c.poll()
		t = t.Flip(axis)
	}
	return fromNumPy(t)
}

func npFlipAlong(axis int) func(*call) Result {
	return func(c *call) Result {
		t := c.args[0].numpy()
		return fromNumPy(t.Flip(axisOf(c.pos, axis, len(t.Shape()))))
	}
}

func (c *call) npRot90() Result {
	t := c.args[0].numpy()
	axes, given := c.axes(t, 2, "axes", "dims")
	if !given {
		axes = []int{0, axisOf(c.pos, 1, len(t.Shape()))}
	}
	if len(axes) != 2 {
		failf(c.pos, "rot90 turns in the plane of two axes, not %d", len(axes))
	}
	return fromNumPy(rotate(c.pos, t, c.quarters(), axes[0], axes[1]))
}

func (c *call) npTranspose() Result {
	if len(c.args) == 3 && (c.torch || c.args[0].torch) {
		return c.swapAxes()
	}
	return c.npPermute()
}

func (c *call) npPermute() Result {
	t := c.args[0].numpy()
	order, given := c.axes(t, 1, "axes", "dims")
	if !given {
		return fromNumPy(reverseAxes(t))
	}
	return fromNumPy(permute(c.pos, t, order))
}

func (c *call) swapAxes() Result {
	t := c.args[0].numpy()
	return fromNumPy(swapAxes(c.pos, t, c.axis(1, len(t.Shape())), c.axis(2, len(t.Shape()))))
}

func (c *call) moveAxis() Result {
	t := c.args[0].numpy()
	rank := len(t.Shape())
	from, to := c.axis(1, rank), c.axis(2, rank)
	return fromNumPy(permute(c.pos, t, slices.Insert(slices.Delete(nd.Ascending(rank), from, from+1), to, from)))
}

func (c *call) expandDims() Result {
	t := c.args[0].numpy()
	o, ok := c.optional(1, "axis", "dim")
	if !ok {
		failf(c.pos, "the place of the new axis is missing, as in np.expand_dims(x, 0)")
	}
	axis := axisOf(o.pos, o.integer(), len(t.Shape())+1)
	return fromNumPy(reshape(c.pos, t, slices.Insert(slices.Clone(t.Shape()), axis, 1)))
}

func (c *call) npSqueeze() Result {
	t := c.args[0].numpy()
	axes, given := c.axes(t, 1, "axis", "dim")
	var shape []int
	for axis, d := range t.Shape() {
		named := slices.Contains(axes, axis)
		if named && d != 1 {
			failf(c.pos, "axis %d has size %d, so it cannot be squeezed out", axis, d)
		}
		if d != 1 || given && !named {
			shape = append(shape, d)
		}
	}
	return fromNumPy(reshape(c.pos, t, shape))
}

func reverseAxes(t *array.Tensor) *array.Tensor {
	if len(t.Shape()) < 2 {
		return t
	}
	return permute(0, t, nd.Reversed(nd.Ascending(len(t.Shape()))))
}

func rowMajorReshape(pos ast.Pos, t *array.Tensor, shape []int) *array.Tensor {
	reshape(pos, t, shape) // A misfit is reported with the shapes as they were written.
	return reverseAxes(reshape(pos, reverseAxes(t), nd.Reversed(shape)))
}

// reshapeInOrder reshapes in the order given at a position or as order=.
func (c *call) reshapeInOrder(shape []int, position int) Result {
	t := c.args[0].numpy()
	shape = completed(c.pos, shape, slices.Index(shape, -1), len(t.Data()))
	switch order, given := c.optional(position, "order"); {
	case !given || order.text() == "C":
		return fromNumPy(rowMajorReshape(c.pos, t, shape))
	case order.text() != "F":
		failf(order.pos, `the order is "C", by rows, or "F", by columns`)
	}
	return fromNumPy(reshape(c.pos, t, shape))
}

func (c *call) ravel() Result { return c.reshapeInOrder([]int{-1}, 1) }

func (c *call) npReshape() Result {
	shape, given := c.integersFrom(1, "shape", "newshape")
	if !given {
		failf(c.pos, "the new shape is missing, as in x.reshape(2, 3)")
	}
	return c.reshapeInOrder(shape, many)
}
