package library

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// The functions that make new numbers.

// pooled combines the elements of x, which t holds, along some axes.
func (c *Call) pooled(x value.Operand, t *array.Tensor, f *op.Fold, axes []int, keep bool) value.Result {
	if len(x.Numbers()) == 0 {
		value.Failf(x.Pos, "%s needs an array that is not empty", c.function.name)
	}
	slices.Sort(axes) // so that the order in which they are named does not change a sum's last bits
	return c.result(c.Apply(c.Pos, op.Pool{Fold: f, Axes: slices.Compact(axes), Keep: keep}, t))
}

// reduced is pooled along MATLAB's dimensions, which may be given at a position.
func (c *Call) reduced(f *op.Fold, position int, typ value.Type) value.Result {
	t := c.tensor(0)
	axes := []int{value.FirstLong(t.Shape())}
	if o, ok := c.optional(position); ok && value.HoldsText(o.Value) && o.Text() == "all" {
		axes = allAxes(t)
	} else if ok {
		axes = dimensions(o)
		for _, axis := range axes {
			t = withAxis(o.Pos, t, axis)
		}
	}
	return c.Stored(c.Pos, c.pooled(c.Args[0], t, f, axes, true), typ)
}

// reducing returns MATLAB's sum or mean.
func reducing(f *op.Fold) func(*Call) value.Result {
	return func(c *Call) value.Result {
		typ := c.Args[0].Type
		if !typ.MATLAB || f == op.Mean && typ.IsInteger() {
			typ = value.Type{}
		}
		return c.reduced(f, 1, typ)
	}
}

// extreme returns MATLAB's max or min.
func extreme(f *op.Fold) func(*Call) value.Result {
	return func(c *Call) value.Result {
		paired := len(c.Args) > 1 && c.tensor(1).Len() > 0
		if c.Second && !paired && len(c.Args) != 2 {
			return c.alongDimension(map[*op.Fold]*op.Function{op.Max: op.Argmax, op.Min: op.Argmin}[f], 2, false)
		} else if paired && len(c.Args) == 2 && !c.Second {
			return c.Arithmetic(c.Pos, array.MATLAB, c.Name, c.Args[0], c.Args[1])
		} else if paired || len(c.Args) == 2 {
			value.Failf(c.Args[1].Pos, "write %[1]s(A, B) for the %[1]s of each pair, or %[1]s(A, [], 2) along a dimension", c.Name)
		}
		return c.reduced(f.SkippingNaN(), 2, c.Args[0].Type)
	}
}

func npReducing(f *op.Fold) func(*Call) value.Result {
	return func(c *Call) value.Result {
		x := c.AsArray(c.Args[0])
		t, typ := x.In(array.NumPy), x.Type
		axes := c.axesOr(allAxes(t), t, 1, "axis", "dim")
		if c.given(1, "axis", "dim") && c.inTorch() && among(c.Name, "max min") {
			value.Fail(ast.Errorf(c.Pos, "along an axis, torch's %s gives a pair of values and places", c.Name).Mendf("write a%s", c.Name))
		}
		r := c.pooled(x, t, f, axes, c.integerOr(0, many, "keepdims", "keepdim") != 0)
		switch {
		case typ.Kind == 'f':
		case f == op.Mean || x.IsFloat():
			typ = value.Double
		case f == op.Sum && typ.Kind == 'u':
			typ.Bits = 64
		case f == op.Sum:
			typ = value.Type{}
		}
		return c.Stored(c.Pos, r, typ)
	}
}

func (c *Call) mod() value.Result {
	for _, o := range c.Args {
		if !value.AllWhole(o.Numbers()) {
			value.Failf(o.Pos, "mod takes whole numbers here, as MATLAB's has a tolerance of its own for others")
		}
	}
	return c.Arithmetic(c.Pos, array.MATLAB, "%", c.Args[0], c.Args[1])
}

func (c *Call) npMod() value.Result {
	return c.Arithmetic(c.Pos, array.NumPy, "%", c.AsArray(c.Args[0]), c.AsArray(c.Args[1]))
}

func rounding(f func(float64) float64) func(*Call) value.Result {
	return func(c *Call) value.Result {
		r := c.result(c.Mapped(c.Pos, c.tensor(0), f))
		if c.Args[0].Type.MATLAB {
			r.Type = c.Args[0].Type
		}
		return r
	}
}

func (c *Call) npRound(t *array.Tensor) *array.Tensor {
	decimals := c.integerOr(0, 1, "decimals")
	if typ := c.Args[0].Type; decimals < 0 || decimals > 15 || typ == value.Logical || decimals > 0 && typ.IsNarrowFloat() {
		value.Failf(c.Pos, "round takes 64-bit numbers here, and from 0 to 15 decimals")
	}
	scale := math.Pow10(decimals)
	return c.Mapped(c.Pos, t, func(v float64) float64 { return math.RoundToEven(v*scale) / scale })
}

func (c *Call) double() value.Result  { return c.result(c.tensor(0)) }
func (c *Call) logical() value.Result { return c.TruthValues(c.Args[0]) }

// kron multiplies every element of one matrix by all of another. With the two on
// axes of their own, that is a product entry by entry, whose axes then merge in pairs.
func (c *Call) kron() value.Result {
	for _, o := range c.Args {
		o.Numbers()
		if len(o.In(array.MATLAB).Shape()) > 2 {
			value.Failf(o.Pos, "kron takes matrices, but this is %s", o.Describe())
		}
	}
	a, b := c.tensor(0), c.tensor(1)
	as, bs := a.Shape(), b.Shape()
	shape := []int{as[0] * bs[0], as[1] * bs[1]}
	value.Count(c.Pos, shape...)
	t := c.Elementwise(c.Pos, array.MATLAB, "*", a.WithShape([]int{1, as[0], 1, as[1]}), b.WithShape([]int{bs[0], 1, bs[1], 1}))
	return c.Stored(c.Pos, c.result(t.WithShape(shape)), value.ComputedType(array.MATLAB, "*", c.Args[0], c.Args[1]))
}

// where takes each element from the second argument or the third, as the first says.
func (c *Call) where() value.Result {
	var shape []int
	for i, o := range c.Args {
		if o.Matrix {
			value.FailOnMatrix(o.Pos)
		}
		c.Args[i] = c.AsArray(o)
		shape = value.Broadcast(o.Pos, array.NumPy, shape, c.tensor(i).Shape())
	}
	spread := func(position int) []float64 {
		c.Poll()
		c.Args[position].Numbers()
		return array.NumPy.Stretch(c.tensor(position), shape)
	}
	chosen, other, condition := spread(1), spread(2), spread(0)
	t := c.Tabulated(c.Pos, shape, func(i int) float64 {
		if condition[i] == 0 {
			return other[i]
		}
		return chosen[i]
	})
	typ := value.JoinedType(c.Args[1:]...)
	if typ != value.Logical {
		typ = value.ComputedType(array.NumPy, "", c.Args[1], c.Args[2])
	}
	return c.Stored(c.Pos, c.result(t), typ)
}
