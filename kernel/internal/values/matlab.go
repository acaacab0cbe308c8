package values

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

func matlabFunctions() []function {
	return append([]function{
		{"cat", 1, many, "", (*call).cat, "Joins arrays along a dimension.", "cat(3, [1 2; 3 4], [5 6; 7 8])"},
		{"eye", 1, 2, "", (*call).eye, "The identity matrix.", "eye(3)"},
		{"flip", 1, 2, "", moving((*call).flip), "Reverses along a dimension; by default the first that is longer than 1.", "flip([1 2; 3 4], 2)"},
		{"fliplr", 1, 1, "", moving(flipAlong(1)), "Reverses the order of the columns.", "fliplr([1 2; 3 4])"},
		{"flipud", 1, 1, "", moving(flipAlong(0)), "Reverses the order of the rows.", "flipud([1 2; 3 4])"},
		{"kron", 2, 2, "", (*call).kron, "The Kronecker product of two matrices.", "kron([1 2; 3 4], ones(2))"},
		{"load", 1, many, "", (*call).load, "Reads an array or examples from a .npy, .npz, .mat, .csv, .tsv, .json or .sl file.", `load("data.mat", "A")`},
		{"magic", 1, 1, "", (*call).magic, "A magic square, whose entries all differ.", "magic(4)"},
		{"ndims", 1, 1, "", (*call).ndims, "The number of dimensions.", "ndims(zeros(2, 3, 4))"},
		{"numel", 1, 1, "", (*call).numel, "The number of elements.", "numel(zeros(2, 3))"},
		{"ones", 1, many, "", filledWith(1), "An array of ones; one size gives a square.", "ones(2, 3)"},
		{"permute", 2, 2, "", moving((*call).permute), "Reorders the dimensions.", "permute(reshape(1:12, [2 3 2]), [2 1 3])"},
		{"repmat", 2, many, "", moving((*call).repmat), "Tiles copies of an array.", "repmat([1 2], 2, 2)"},
		{"reshape", 2, many, "", moving((*call).reshape), "The same elements, column by column, in a new shape; one size may be [].", "reshape(1:6, 2, [])"},
		{"rot90", 1, 2, "", moving((*call).rot90), "Turns a quarter anticlockwise, or that many quarters.", "rot90([1 2; 3 4], 2)"},
		{"shape", 1, many, "", (*call).shape, "An array known only by its shape, for a second example or for apply.", "shape(1000, 60)"},
		{"size", 1, 2, "", (*call).size, "The sizes of all dimensions, or of those named.", "size(zeros(2, 3), 2)"},
		{"squeeze", 1, 1, "", moving((*call).squeeze), "Drops the dimensions of size 1.", "squeeze(zeros(2, 1, 3))"},
		{"transpose", 1, 1, "", moving((*call).transpose), "Swaps rows and columns, as A' does.", "transpose([1 2; 3 4])"},
		{"zeros", 1, many, "", filledWith(0), "An array of zeros; one size gives a square.", "zeros(2, 3)"},
	}, wideMATLABFunctions()...)
}

// dimension returns the axis, from 0, that MATLAB numbers from 1.
func dimension(pos ast.Pos, n int) int {
	if n < 1 {
		failf(pos, "dimensions are numbered from 1, but this is %d", n)
	}
	return n - 1
}

// sizes reads the arguments from a position on as zeros does.
func (c *call) sizes(position int) []int {
	shape, given := c.integersFrom(position)
	switch len(shape) {
	case 0:
		if !given {
			return []int{1, 1}
		}
		shape = []int{0, 0}
	case 1:
		shape = append(shape, shape[0])
	}
	for i, d := range shape {
		shape[i] = max(d, 0)
	}
	count(c.pos, shape)
	return shape
}

func filled(pos ast.Pos, shape []int, v float64) *array.Tensor {
	return build(pos, shape, slices.Repeat([]float64{v}, count(pos, shape)), nil)
}

func filledWith(v float64) func(*call) Result {
	return func(c *call) Result { return fromMATLAB(filled(c.pos, c.sizes(0), v)) }
}

func identity(pos ast.Pos, shape []int) *array.Tensor {
	if len(shape) != 2 {
		failf(pos, "an identity matrix has two dimensions, not %d", len(shape))
	}
	data := make([]float64, count(pos, shape))
	for i := range slices.Min(shape) {
		data[i+i*shape[0]] = 1
	}
	return build(pos, shape, data, nil)
}

func (c *call) eye() Result { return fromMATLAB(identity(c.pos, c.sizes(0))) }

func (c *call) cat() Result {
	axis := dimension(c.args[0].pos, c.args[0].integer())
	if axis >= array.MaxRank {
		failf(c.args[0].pos, "dimension %d is past the limit of %d dimensions", axis+1, array.MaxRank)
	}
	return c.concat(c.pos, axis, c.args[1:], "array")
}

func flipAlong(axis int) func(*call) Result {
	return func(c *call) Result { return fromMATLAB(c.args[0].matlab().Flip(axis)) }
}

func (c *call) flip() Result {
	t := c.args[0].matlab()
	axis := firstLong(t)
	if o, ok := c.optional(1); ok {
		axis = dimension(o.pos, o.integer())
	}
	return fromMATLAB(t.Flip(axis))
}

// rotate turns t by quarters, from axis a towards axis b.
func rotate(pos ast.Pos, t *array.Tensor, quarters, a, b int) *array.Tensor {
	switch quarters & 3 {
	case 1:
		return swapAxes(pos, t.Flip(b), a, b)
	case 2:
		return t.Flip(a).Flip(b)
	case 3:
		return swapAxes(pos, t.Flip(a), a, b)
	}
	return t
}

func swapAxes(pos ast.Pos, t *array.Tensor, a, b int) *array.Tensor {
	order := nd.Ascending(len(t.Shape()))
	order[a], order[b] = b, a
	return permute(pos, t, order)
}

func (c *call) quarters() int { return c.integerOr(1, 1, "k") }

func (c *call) rot90() Result {
	return fromMATLAB(rotate(c.pos, c.args[0].matlab(), c.quarters(), 0, 1))
}

func (c *call) transpose() Result { return transpose(c.args[0]) }

func (c *call) permute() Result {
	order := c.args[1].integers()
	for i, n := range order {
		order[i] = dimension(c.args[1].pos, n)
	}
	return fromMATLAB(permute(c.args[1].pos, c.args[0].matlab(), order))
}

func (c *call) reshape() Result {
	t := c.args[0].matlab()
	if c.args[0].NumPy {
		c.note("reshape(A, …) is MATLAB's, and fills column by column. NumPy's is A.reshape(…).")
	}
	free := slices.IndexFunc(c.args[1:], func(o operand) bool {
		size, ok := o.Value.(*array.Tensor)
		return ok && len(size.Data()) == 0
	})
	if free >= 0 {
		c.args[1+free].Result = number(1)
	}
	shape, _ := c.integersFrom(1)
	if len(shape) < 2 {
		fail(ast.Errorf(c.args[1].pos, "reshape needs at least two sizes").Mendf("reshape(A, 1, []) gives one row"))
	}
	if slices.Contains(shape, -1) {
		fail(ast.Errorf(c.args[1].pos, "a size cannot be negative").
			Mendf("write [] for the size to be worked out, or use NumPy's A.reshape(…, -1)"))
	}
	return fromMATLAB(reshape(c.pos, t, completed(c.pos, shape, free, len(t.Data()))))
}

// completed works out the free size, if there is one, of a shape for n elements.
func completed(pos ast.Pos, shape []int, free, n int) []int {
	if free < 0 {
		return shape
	}
	shape[free] = 1
	rest := count(pos, shape)
	if n%max(rest, 1) != 0 {
		failf(pos, "%s cannot be split evenly by %d, the product of the other sizes", plural(n, "element"), rest)
	}
	shape[free] = n / max(rest, 1)
	return shape
}

func (c *call) squeeze() Result {
	t := c.args[0].matlab()
	if len(t.Shape()) > 2 {
		t = reshape(c.pos, t, padRight(nd.WithoutOnes(t.Shape()), 2))
	}
	return fromMATLAB(t)
}

func (c *call) repmat() Result {
	return fromMATLAB(c.tile(c.pos, c.args[0].matlab(), c.sizes(1)))
}

func (c *call) kron() Result {
	for _, o := range c.args {
		if o.numbers(); len(o.matlab().Shape()) > 2 {
			failf(o.pos, "kron takes matrices, but this is %s", o.describe())
		}
	}
	a, b := c.args[0].matlab(), c.args[1].matlab()
	as, bs := a.Shape(), b.Shape()
	shape := []int{as[0] * bs[0], as[1] * bs[1]}
	count(c.pos, shape)
	a, b = reshape(c.pos, a, []int{1, as[0], 1, as[1]}), reshape(c.pos, b, []int{bs[0], 1, bs[1], 1})
	r := fromMATLAB(reshape(c.pos, c.elementwise(c.pos, "*", a, b, padRight), shape))
	return c.stored(c.pos, r, computedType("*", c.args[0], c.args[1], false))
}

func (c *call) ndims() Result { return number(float64(len(c.args[0].matlab().Shape()))) }
func (c *call) numel() Result { return number(float64(len(c.args[0].tensor().Data()))) }

func (c *call) size() Result {
	shape := c.args[0].matlab().Shape()
	axes := nd.Ascending(len(shape))
	if o, ok := c.optional(1); ok {
		axes = o.integers()
		for i, n := range axes {
			axes[i] = dimension(o.pos, n)
		}
	}
	sizes := make([]float64, len(axes))
	for i, axis := range axes {
		sizes[i] = float64(nd.Dim(shape, axis))
	}
	return fromMATLAB(build(c.pos, []int{1, len(sizes)}, sizes, nil))
}
