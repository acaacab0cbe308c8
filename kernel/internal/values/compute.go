package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

// wideMATLABFunctions are those that copy, drop or compute elements.
func wideMATLABFunctions() []function {
	return []function{
		{"ceil", 1, 1, "", rounding(math.Ceil), "Rounds up.", "ceil([1.2 2.5])"},
		{"circshift", 2, 3, "", moving((*call).circshift), "Shifts round along a dimension, or by one amount for each.", "circshift([1 2 3; 4 5 6], 1, 2)"},
		{"diag", 1, 2, "", moving((*call).diag), "A diagonal of a matrix, or the matrix with a vector on one.", "diag(magic(3), 1)"},
		{"disp", 1, 1, "", (*call).show, "Shows a value.", "disp(magic(3))"},
		{"double", 1, 1, "", (*call).double, "Makes ordinary numbers of truth values or of a file's integers.", "double([true false])"},
		{"find", 1, 1, "", (*call).findPlaces, "The places of the elements that are not 0.", "find(magic(3) > 5)"},
		{"floor", 1, 1, "", rounding(math.Floor), "Rounds down.", "floor([1.2 2.5])"},
		{"horzcat", 1, many, "", joining(1), "Joins arrays side by side.", "horzcat([1; 2], [3; 4])"},
		{"len", 1, 1, "", (*call).length, "Python's size of the first axis.", "len(np.zeros((2, 3)))"},
		{"length", 1, 1, "", (*call).longest, "The size of the longest dimension.", "length(zeros(2, 3))"},
		{"logical", 1, 1, "", (*call).logical, "Makes truth values, which as an index are a mask.", "logical([1 0 1])"},
		{"max", 1, 3, "", reducing("max"), "The greatest along a dimension.", "max(magic(3), [], 2)"},
		{"mean", 1, 2, "", reducing("mean"), "The mean along a dimension.", "mean(magic(3), 2)"},
		{"min", 1, 3, "", reducing("min"), "The least along a dimension.", "min(magic(3), [], 2)"},
		{"mod", 2, 2, "", (*call).mod, "The remainder of whole numbers, with the divisor's sign.", "mod(1:6, 3)"},
		{"NaN", 0, many, "", filledWith(math.NaN()), "An array of NaN; Inf, true and false work in the same way.", "NaN(2, 3)"},
		{"print", 1, 1, "", (*call).show, "Shows a value.", "print(np.arange(3))"},
		{"repelem", 2, many, "", moving((*call).repelem), "Repeats each element, as often as is given for each dimension.", "repelem([1 2; 3 4], 1, 2)"},
		{"round", 1, 1, "", rounding(math.Round), "Rounds to the nearest whole number, and halves away from 0.", "round([1.2 2.5])"},
		{"sum", 1, 2, "", reducing("sum"), "The sum along a dimension.", "sum(magic(3), 2)"},
		{"tril", 1, 2, "", moving(triangular(false)), "Zeroes what is above a diagonal.", "tril(magic(3))"},
		{"triu", 1, 2, "", moving(triangular(true)), "Zeroes what is below a diagonal.", "triu(magic(3), 1)"},
		{"vertcat", 1, many, "", joining(0), "Joins arrays, one above the other.", "vertcat([1 2], [3 4])"},
	}
}

// matlabFunction finds a function by its name. Those of the constants are all like NaN.
func matlabFunction(name string) (function, bool) {
	v, ok := map[string]float64{"nan": math.NaN(), "Inf": math.Inf(1), "inf": math.Inf(1), "true": 1, "false": 0}[name]
	if !ok {
		return find(matlabFunctions(), name)
	}
	return function{name: name, most: many, example: name + "(2, 3)", run: func(c *call) Result {
		if v == 0 || v == 1 {
			return filledWith(v)(c).as(logical)
		}
		return filledWith(v)(c)
	}}, true
}

// withAxis returns t with enough trailing 1s to have the axis.
func withAxis(pos ast.Pos, t *array.Tensor, axis int) *array.Tensor {
	if axis >= array.MaxRank {
		failf(pos, "dimension %d is past the limit of %d dimensions", axis+1, array.MaxRank)
	}
	return reshape(pos, t, padRight(t.Shape(), axis+1))
}

// firstLong returns the axis that MATLAB works along when none is named.
func firstLong(t *array.Tensor) int {
	return max(0, slices.IndexFunc(t.Shape(), func(d int) bool { return d != 1 }))
}

func joining(axis int) func(*call) Result {
	return func(c *call) Result { return c.concat(c.pos, axis, c.args, "array") }
}

func (c *call) circshift() Result {
	t, shifts := c.args[0].matlab(), c.args[1].integers()
	first := 0
	if o, ok := c.optional(2); ok {
		first, shifts = dimension(o.pos, o.integer()), []int{c.args[1].integer()}
	} else if len(shifts) == 1 {
		first = firstLong(t)
	}
	for i, shift := range shifts {
		t = c.roll(c.pos, withAxis(c.pos, t, first+i), first+i, shift)
	}
	return fromMATLAB(t)
}

func (c *call) repelem() Result {
	t := c.args[0].matlab()
	if len(c.args) == 2 {
		if len(t.Shape()) > 2 || !slices.Contains(t.Shape(), 1) {
			fail(ast.Errorf(c.pos, "one count repeats only a vector").Mendf("give a count for each dimension, as in repelem(A, 2, 1)"))
		}
		if t.Len() == 1 {
			return fromMATLAB(c.repeat(t, 1, c.args[1]))
		}
		return fromMATLAB(c.repeat(t, firstLong(t), c.args[1]))
	}
	for axis, counts := range c.args[1:] {
		t = c.repeat(withAxis(c.pos, t, axis), axis, counts)
	}
	return fromMATLAB(t)
}

// matrixAndDiagonal returns the arguments of diag, tril and triu.
func (c *call) matrixAndDiagonal() (*array.Tensor, int) {
	t := c.args[0].matlab()
	if len(t.Shape()) > 2 || t.Len() == 0 {
		failf(c.args[0].pos, "a matrix that is not empty is needed here, but this is %s", c.args[0].describe())
	}
	return t, c.integerOr(0, 1)
}

func (c *call) diag() Result {
	t, k := c.matrixAndDiagonal()
	if slices.Contains(t.Shape(), 1) {
		return fromMATLAB(diagonalMatrix(c.args[0], k))
	}
	return fromMATLAB(withAxis(c.pos, c.diagonal(c.pos, t, k, 0, 1), 1))
}

func triangular(upper bool) func(*call) Result {
	return func(c *call) Result {
		t, k := c.matrixAndDiagonal()
		return fromMATLAB(c.triangle(c.pos, t, k, upper))
	}
}

func reducing(name string) func(*call) Result {
	return func(c *call) Result {
		x, position, typ := c.args[0], 1, c.args[0].element()
		if name == "max" || name == "min" {
			if position = 2; len(c.args) == 2 && c.args[1].tensor().Len() > 0 {
				return c.arithmetic(c.pos, name, x, c.args[1], false)
			} else if len(c.args) > 1 && (len(c.args) == 2 || c.args[1].tensor().Len() > 0) {
				failf(c.args[1].pos, "write %s(A, B) for the %s of each pair, or %s(A, [], 2) along a dimension", name, name, name)
			}
		} else if !typ.matlab || name == "mean" && typ.isInteger() {
			typ = dtype{}
		}
		t := x.matlab()
		axes := []int{firstLong(t)}
		if o, ok := c.optional(position); ok && holdsText(o.Value) && o.text() == "all" {
			axes = nd.Ascending(len(t.Shape()))
		} else if ok {
			axes = o.integers()
			for i, n := range axes {
				axes[i] = dimension(o.pos, n)
				t = withAxis(o.pos, t, axes[i])
			}
		}
		return c.stored(c.pos, fromMATLAB(c.reduce(x, t, name, axes, true)), typ)
	}
}

func (c *call) mod() Result {
	for _, o := range c.args {
		if slices.ContainsFunc(o.numbers(), func(v float64) bool { return !isWhole(v) }) {
			failf(o.pos, "mod takes whole numbers here, as MATLAB's has a tolerance of its own for others")
		}
	}
	return c.arithmetic(c.pos, "%", c.args[0], c.args[1], false)
}

func rounding(f func(float64) float64) func(*call) Result {
	return func(c *call) Result {
		r := fromMATLAB(c.mapped(c.pos, c.args[0].matlab(), f))
		if c.args[0].elem.matlab {
			r.elem = c.args[0].elem
		}
		return r
	}
}

func (c *call) double() Result { return fromMATLAB(c.args[0].matlab()) }

func (c *call) logical() Result { return c.truthValues(c.args[0]) }

func (e *evaluator) truthValues(o operand) Result {
	return fromMATLAB(e.mapped(o.pos, o.matlab(), func(v float64) float64 {
		if math.IsNaN(v) {
			failf(o.pos, "NaN is neither true nor false")
		} else if v != 0 {
			return 1
		}
		return 0
	})).as(logical)
}

func (c *call) longest() Result {
	if t := c.args[0].matlab(); t.Len() > 0 {
		return number(float64(slices.Max(t.Shape())))
	}
	return number(0)
}
