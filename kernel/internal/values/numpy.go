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
	return append([]function{
		{"arange", 1, 3, made, (*call).arange, "0, 1, … up to but not including n; or from, to and a step.", "np.arange(24).reshape(2, 3, 4)"},
		{"array", 1, 2, made + " shape size grad_fn weak_type", (*call).array, "An array from nested lists.", "np.array([[1, 2], [3, 4]])"},
		{"astype", 2, 2, "", (*call).array, "Converts to an element type; integer types drop the fraction.", "np.array([1.5, 2.5]).astype(int)"},
		{"expand_dims", 1, 2, "axis dim", moving((*call).expandDims), "Adds an axis of size 1.", "np.expand_dims(np.arange(3), 0)"},
		{"eye", 1, 2, made, (*call).npEye, "The identity matrix.", "np.eye(3)"},
		{"flip", 1, many, "axis dims", moving((*call).npFlip), "Reverses along the given axes, or all.", "np.flip(np.arange(6).reshape(2, 3), axis=1)"},
		{"fliplr", 1, 1, "", moving(npFlipAlong(1)), "Reverses along axis 1.", "np.fliplr([[1, 2], [3, 4]])"},
		{"flipud", 1, 1, "", moving(npFlipAlong(0)), "Reverses along axis 0.", "np.flipud([[1, 2], [3, 4]])"},
		{"moveaxis", 3, 3, "", moving((*call).moveAxis), "Moves one axis to another place.", "np.moveaxis(np.zeros((2, 3, 4)), 0, -1)"},
		{"ones", 1, many, made, npFilledWith(1), "An array of ones.", "np.ones((2, 3))"},
		{"ravel", 1, 2, "order", moving((*call).ravel), "All elements in one axis, row by row.", "np.ravel([[1, 2], [3, 4]])"},
		{"reshape", 1, many, "order shape newshape", moving((*call).npReshape), "The same elements, row by row, in a new shape; one size may be -1.", "np.arange(6).reshape(2, -1)"},
		{"rot90", 1, 3, "k axes dims", moving((*call).npRot90), "Turns a quarter anticlockwise, or that many quarters.", "np.rot90([[1, 2], [3, 4]], 2)"},
		{"squeeze", 1, 2, "axis dim", moving((*call).npSqueeze), "Drops the given axes of size 1, or all.", "np.zeros((2, 1, 3)).squeeze()"},
		{"swapaxes", 3, 3, "", moving((*call).swapAxes), "Exchanges two axes.", "np.zeros((2, 3, 4)).swapaxes(0, 2)"},
		{"transpose", 1, many, "axes perm", moving((*call).npTranspose), "Reorders the axes; by default it reverses them, as .T does.", "np.arange(24).reshape(2, 3, 4).transpose(1, 0, 2)"},
		{"zeros", 1, many, made, npFilledWith(0), "An array of zeros.", "np.zeros((2, 3))"},
	}, wideNumPyFunctions()...)
}

// numpyFunction finds a function by its name in NumPy, or by its twin's there or in torch.
func numpyFunction(name string) (function, bool) {
	switch name {
	case "asarray", "ascontiguousarray", "matrix", "Array", "DeviceArray", "tensor", "Tensor", "copy", "clone", "contiguous",
		"constant", "Variable", "convert_to_tensor", "numpy":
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
	case "cat", "concat":
		name = "concatenate"
	case "amax", "amin":
		name = name[1:]
	case "remainder":
		name = "mod"
	case "around":
		name = "round"
	case "repeat_interleave":
		name = "repeat"
	case "permute":
		f, _ := numpyFunction("transpose")
		f.name, f.keywords, f.run = name, "dims", moving((*call).npPermute)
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
	var inferred dtype
	if slices.ContainsFunc(c.args, operand.isFloat) {
		inferred = double
	}
	r := c.typed(build(c.pos, []int{len(data)}, data, nil), inferred)
	if r.elem.isInteger() && (!isWhole(from) || !isWhole(step)) {
		failf(c.pos, "a range of integers needs a whole start and step")
	}
	return r
}

func (c *call) array() Result {
	x := c.args[0]
	if items := x.members(); items != nil && holdsText(x.Value) {
		// A vector of strings stays a list until an array is needed, as a string program takes it too.
		if x.list, x.numpyList = true, true; c.Ragged || items[0].members() == nil {
			return x.Result
		}
		r := c.asArray(x).Result
		r.items = items
		return r
	} else if items != nil && c.Ragged {
		if r, ok := c.stringList(x.pos, items); ok && slices.ContainsFunc(items, func(o operand) bool { _, big := synth.AsInteger(o.Value); return big }) {
			return r
		}
	}
	x = c.asArray(x)
	t := x.numpy()
	// An empty array prints its shape beside its brackets.
	if shape, ok := c.optional(1, "shape", "size"); ok {
		t = rowMajorReshape(shape.pos, t, shape.integers())
	}
	if c.name == "Tensor" && c.torch && len(t.Shape()) == 0 {
		fail(ast.Errorf(c.pos, "torch.Tensor takes a number as a size").Mendf("write torch.zeros, or torch.tensor for the number itself"))
	} else if c.name == "matrix" {
		t = reshape(c.pos, t, padLeft(t.Shape(), 2))
	}
	r := c.typed(t, x.element())
	r.matrix = c.name == "matrix"
	return r
}

func (c *call) npEye() Result { return c.typed(identity(c.pos, c.sizes(0)), double) }

func npFilledWith(v float64) func(*call) Result {
	return func(c *call) Result {
		shape, _ := c.integersFrom(0)
		return c.typed(filled(c.pos, shape, v), double)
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
	order, given := c.axes(t, 1, "axes", "dims", "perm")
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
	o := c.required(1, "axis", "dim")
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
	return c.reshapeInOrder(c.requiredIntegers(1, "shape", "newshape"), many)
}
