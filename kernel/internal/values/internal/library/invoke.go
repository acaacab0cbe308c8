// Package library has MATLAB's and NumPy's functions, as cells call them.
//
// A function is a row in matlab.go or numpy.go, and a method of [Call] in the file
// for its kind of work: make, move, copy, join, compute, order or ask. Twins share a method
// where they can; otherwise NumPy's starts with np. A method reads and checks
// the arguments, and leaves the elements to an operator of package op if there is one.
package library

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// A Scope evaluates the arguments of a call, which it does only for those that are used.
type Scope interface {
	Operand(x ast.Expr) value.Operand
	IsNone(x ast.Expr) bool
}

// A Call is a function's view of its arguments.
type Call struct {
	*value.Calculator
	Scope    Scope
	Pos      ast.Pos
	Name     string // as it was written
	Args     []value.Operand
	Keywords []ast.Keyword
	Torch    bool // the function is torch's
	IsMethod bool
	Second   bool // its second result is wanted

	function Function
}

// Invoke evaluates the arguments, after any that c already has, and calls f.
func (c *Call) Invoke(f Function, args []ast.Expr) value.Result {
	c.function = f
	if c.Second && f.dialect != array.MATLAB {
		value.Failf(c.Pos, "NumPy's %s has no second result", f.name)
	}
	for _, k := range c.Keywords {
		if name := k.Name.Text; Foreign(name) == "R" && (name != "dim" || f.name == "array") {
			value.Fail(ast.Foreign(k.Name.Pos, "R"))
		}
	}
	if n := len(c.Args) + len(args); n < f.least || n > f.most {
		value.Fail(f.Misused(c.Pos, "%s cannot take %s", f.name, value.Plural(len(args), "argument")))
	}
	for _, k := range c.Keywords {
		if !f.Takes(k.Name.Text) {
			value.Fail(f.Misused(k.Name.Pos, "%s takes no %s= here", f.name, ast.Clip(k.Name.Text)))
		}
	}
	for _, x := range args {
		if (f.name == "array" || f.name == "astype") && len(c.Args) == 1 { // A type's name is not a value.
			c.SetType(x)
			break
		}
		if len(c.Args) == 0 && f.takesArrays() {
			x = asTuple(x)
		}
		c.Args = append(c.Args, c.Hold(c.Scope.Operand(x)))
	}
	return c.inherit(f.run(c))
}

// SetType adds dtype=x to the call.
func (c *Call) SetType(x ast.Expr) {
	c.Keywords = append(slices.Clip(c.Keywords), ast.Keyword{Name: ast.Word{Text: "dtype"}, Value: x})
}

// inherit gives a result the library and the class of the first argument.
func (c *Call) inherit(r value.Result) value.Result {
	if _, isArray := r.Value.(*array.Tensor); !isArray || len(c.Args) == 0 {
		return r
	}
	first := c.Args[0]
	first.Torch = c.inTorch() && c.Name != "numpy" && (c.Torch || c.IsMethod || !among(c.Name, "array asarray"))
	switch {
	case !first.Matrix || !r.IsPython():
	case among(c.Name, "array asarray len"):
		first.Matrix = false
	case !among(c.Name, "transpose reshape astype matrix print disp") || r.Entry:
		value.FailOnMatrix(c.Pos)
	}
	r.Torch = r.Torch && first.Torch
	return value.Inherit(c.Pos, r, first)
}

func (c *Call) inTorch() bool { return c.Torch || c.Args[0].Torch }

// tensor and result convert an argument and a result by the rules of the function's dialect.
func (c *Call) tensor(position int) *array.Tensor   { return c.Args[position].In(c.function.dialect) }
func (c *Call) result(t *array.Tensor) value.Result { return value.From(c.function.dialect, t) }

// A move makes an array of the elements of t, which is its first argument.
type move func(c *Call, t *array.Tensor) *array.Tensor

// moving returns the function of a move. Its result has the type of the first argument.
func moving(f move) func(*Call) value.Result {
	return func(c *Call) value.Result {
		c.Args[0] = c.AsArray(c.Args[0])
		return c.result(f(c, c.tensor(0))).As(c.Args[0].Type)
	}
}

// keyword returns the expression given under one of the names, or nil.
func (c *Call) keyword(names ...string) ast.Expr {
	for _, k := range c.Keywords {
		if slices.Contains(names, k.Name.Text) && !c.Scope.IsNone(k.Value) {
			return k.Value
		}
	}
	return nil
}

// optional returns the argument at a position or under one of the names.
func (c *Call) optional(position int, names ...string) (value.Operand, bool) {
	if position < len(c.Args) {
		return c.Args[position], true
	}
	if x := c.keyword(names...); x != nil {
		return c.Scope.Operand(x), true
	}
	return value.Operand{}, false
}

// required is optional for an argument that must be there.
func (c *Call) required(position int, names ...string) value.Operand {
	o, ok := c.optional(position, names...)
	if !ok {
		value.Fail(c.function.Misused(c.Pos, "the argument %s is missing", names[0]))
	}
	return o
}

// integerOr returns an optional argument that is one whole number.
func (c *Call) integerOr(absent, position int, names ...string) int {
	if o, ok := c.optional(position, names...); ok {
		return o.Integer()
	}
	return absent
}

// integers returns the sizes or axes that the arguments from a position on
// must give, whether as one list or one by one, or under one of the names.
func (c *Call) integers(position int, names ...string) (list []int) {
	if len(c.Args) <= position+1 {
		return c.required(position, names...).Integers()
	}
	for _, o := range c.Args[position:] {
		list = append(list, o.Integer())
	}
	value.Count(c.Pos, nd.Ones(len(list))...)
	return list
}

// given reports whether there is an argument at a position or under one of the names.
func (c *Call) given(position int, names ...string) bool {
	return position < len(c.Args) || c.keyword(names...) != nil
}

// axesOr returns the distinct axes of t that NumPy's optional arguments from a position on name.
func (c *Call) axesOr(absent []int, t *array.Tensor, position int, names ...string) []int {
	if !c.given(position, names...) {
		return absent
	}
	axes := c.integers(position, names...)
	for i, axis := range axes {
		axes[i] = c.axis(axis, t)
		if slices.Contains(axes[:i], axes[i]) {
			value.Failf(c.Pos, "axis %d is named twice", axes[i])
		}
	}
	return axes
}

func allAxes(t *array.Tensor) []int { return nd.Ascending(len(t.Shape())) }

// axisOf resolves NumPy's axis, which counts from the end if it is negative.
func axisOf(pos ast.Pos, axis, rank int) int {
	if axis < -rank || axis >= rank {
		value.Failf(pos, "there is no axis %d among %s, which NumPy numbers from 0", axis, value.Plural(rank, "dimension"))
	}
	return (axis + rank) % rank
}

// axis is axisOf for a number in the call, and axisIn for an argument.
func (c *Call) axis(axis int, t *array.Tensor) int { return axisOf(c.Pos, axis, len(t.Shape())) }
func axisIn(o value.Operand, t *array.Tensor) int  { return axisOf(o.Pos, o.Integer(), len(t.Shape())) }

// dimensions returns the axes, from 0, that MATLAB numbers from 1.
func dimensions(o value.Operand) []int {
	axes := o.Integers()
	for i, n := range axes {
		if n < 1 {
			value.Failf(o.Pos, "dimensions are numbered from 1, but this is %d", n)
		}
		axes[i]--
	}
	return axes
}

// dimension is dimensions for one number.
func dimension(o value.Operand) int {
	return dimensions(value.Number(o.Scalar()).At(o.Pos))[0]
}

// withinRank returns an axis that an array can have.
func withinRank(pos ast.Pos, axis int) int {
	if axis >= array.MaxRank {
		value.Failf(pos, "dimension %d is past the limit of %d dimensions", axis+1, array.MaxRank)
	}
	return axis
}

// withAxis returns t with enough trailing 1s to have the axis.
func withAxis(pos ast.Pos, t *array.Tensor, axis int) *array.Tensor {
	return value.Raise(array.MATLAB, t, withinRank(pos, axis)+1)
}
