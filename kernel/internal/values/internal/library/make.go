package library

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
	"syngar/synth"
)

// The functions that make an array from sizes, bounds or lists.

// sizes reads the arguments from a position on as MATLAB's zeros does.
func (c *Call) sizes(position int) []int {
	if !c.given(position) {
		return []int{1, 1}
	}
	shape := c.integers(position)
	if len(shape) == 0 {
		shape = []int{0, 0}
	} else if len(shape) == 1 {
		shape = append(shape, shape[0])
	}
	for i, d := range shape {
		shape[i] = max(d, 0)
	}
	value.Count(c.Pos, shape...)
	return shape
}

// typed returns t as NumPy's result, converted to the call's dtype= if it has one.
func (c *Call) typed(t *array.Tensor, otherwise value.Type) value.Result {
	x := c.keyword("dtype")
	var name string
	switch x := x.(type) {
	case nil:
		return c.result(t).As(otherwise)
	case *ast.Name:
		name = x.Name
	case *ast.Attr:
		name = x.Name.Text
	case *ast.String:
		name = x.Value
	}
	return c.Converted(c.Pos, t, ast.Word{Pos: x.Start(), Text: name})
}

func (c *Call) filled(shape []int, v float64) *array.Tensor {
	return value.Build(c.Pos, shape, slices.Repeat([]float64{v}, value.Count(c.Pos, shape...)))
}

func filledWith(v float64) func(*Call) value.Result {
	return func(c *Call) value.Result {
		var like value.Type
		if n := len(c.Args) - 2; n >= 0 && c.Args[n].Value == synth.Text("like") {
			like, c.Args = c.Args[n+1].Type, c.Args[:n]
		}
		return c.result(c.filled(c.sizes(0), v)).As(like)
	}
}

func filledWithTruth(v float64) func(*Call) value.Result {
	return func(c *Call) value.Result { return filledWith(v)(c).As(value.Logical) }
}

func npFilledWith(v float64) func(*Call) value.Result {
	return func(c *Call) value.Result { return c.typed(c.filled(c.integers(0), v), value.Double) }
}

func (c *Call) full() value.Result {
	fill := c.Args[1]
	return c.typed(c.filled(c.Args[0].Integers(), fill.Scalar()), fill.Type)
}

func (c *Call) eye() value.Result {
	shape := c.sizes(0)
	if len(shape) != 2 {
		value.Failf(c.Pos, "an identity matrix has two dimensions, not %d", len(shape))
	}
	t := c.OnDiagonal(c.Pos, shape, 0, 1)
	if c.function.dialect == array.MATLAB {
		return c.result(t)
	}
	return c.typed(t, value.Double)
}

// shape returns an array of which only the shape is known.
func (c *Call) shape() value.Result {
	t, err := array.Blank(c.integers(0))
	value.Check(c.Pos, err)
	return value.Result{Value: t}
}

// Colon is MATLAB's from:step:to.
func Colon(pos ast.Pos, from, step, to float64) value.Result {
	if math.IsNaN(from) || math.IsNaN(step) || math.IsNaN(to) {
		return value.Number(math.NaN())
	}
	n := 0.0
	if step > 0 && from <= to || step < 0 && from >= to {
		n = math.Floor((to-from)/step) + 1
		// Rounding must not cost 0:0.1:0.3 its last element.
		const slack = 3 * 0x1p-52
		if math.Abs(from+n*step-to) < min(slack*max(math.Abs(from), math.Abs(to)), math.Abs(step)/2) {
			n++
		}
	}
	data := progression(pos, from, step, n)
	if last := len(data) - 1; last >= 0 && (data[last]-to)*step > 0 {
		data[last] = to
	}
	return value.Result{Value: value.Build(pos, []int{1, len(data)}, data)}
}

func (c *Call) arange() value.Result {
	from, to, step := 0.0, c.Args[0].Scalar(), 1.0
	if len(c.Args) > 1 {
		from, to = to, c.Args[1].Scalar()
	}
	if len(c.Args) > 2 {
		step = c.Args[2].Scalar()
	}
	if step == 0 {
		value.Failf(c.Args[2].Pos, "the step of a range cannot be 0")
	}
	// NumPy steps by the difference of the first two elements.
	data := progression(c.Pos, from, from+step-from, math.Ceil((to-from)/step))
	var inferred value.Type
	if slices.ContainsFunc(c.Args, value.Operand.IsFloat) {
		inferred = value.Double
	}
	r := c.typed(value.Build(c.Pos, []int{len(data)}, data), inferred)
	if r.Type.IsInteger() && (!value.IsWhole(from) || !value.IsWhole(step)) {
		value.Failf(c.Pos, "a range of integers needs a whole start and step")
	}
	return r
}

// progression returns n numbers, step apart.
func progression(pos ast.Pos, from, step, n float64) []float64 {
	if math.IsNaN(n) || n > array.MaxElements {
		value.Failf(pos, "a range of %.15g elements is past the limit of 16,000,000", n)
	}
	data := slices.Repeat([]float64{from}, int(max(n, 0)))
	for i := 1; i < len(data); i++ {
		data[i] += float64(float64(i) * step) // The conversion forbids a fused multiply-add.
	}
	return data
}

func (c *Call) array() value.Result {
	x := c.Args[0]
	items := x.Members()
	if items != nil && value.HoldsText(x.Value) {
		x.List, x.NumPyList = true, true
		// A vector of strings stays a list until an array is needed, as a string program takes it too.
		if !c.Ragged && items[0].Members() != nil {
			x = c.AsArray(x)
			x.Written = items
		}
		return x.Result
	}
	if c.Ragged && slices.ContainsFunc(items, value.Operand.IsBig) {
		return value.Tuple(x.Pos, items)
	}
	x = c.AsArray(x)
	t := x.In(array.NumPy)
	// An empty array prints its shape beside its brackets.
	if shape, ok := c.optional(1, "shape", "size"); ok {
		t = reshaped(shape.Pos, array.NumPy, t, shape.Integers())
	}
	if c.Name == "Tensor" && c.Torch && len(t.Shape()) == 0 {
		value.Fail(ast.Errorf(c.Pos, "torch.Tensor takes a number as a size").Mendf("write torch.zeros, or torch.tensor for the number itself"))
	} else if c.Name == "matrix" {
		t = c.atLeast2D(t)
	}
	r := c.typed(t, x.Type)
	r.Matrix, r.Floats = c.Name == "matrix", x.Floats && r.Type == x.Type
	return r
}
