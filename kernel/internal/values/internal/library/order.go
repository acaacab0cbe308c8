package library

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// The functions that sort, count, look up and run along an axis. Each is an [op.Function].

// computed applies one, and gives its result the type that the first argument leads to.
func (c *Call) computed(call op.Call, args ...*array.Tensor) value.Result {
	call.Dialect = c.function.dialect
	for i, t := range args {
		value.Numbers(c.Args[min(i, len(c.Args)-1)].Pos, t)
	}
	t, err := call.Apply(args...)
	if err != nil {
		value.Failf(c.Pos, "%s cannot be done here: %v", c.Name, err)
	}
	typ, adds := c.Args[0].Type, call.Function == op.Cumsum || call.Function == op.Prod
	switch {
	case call.Gives == op.Truths:
		typ = value.Logical
	case call.Gives == op.Places, call.Function == op.BinTotals && !call.RowMajor():
		typ = value.Type{}
	case call.Function == op.BinTotals:
		typ = value.Double
	case call.Invents && typ.MATLAB && typ.IsInteger():
		value.Fail(ast.Errorf(c.Pos, "%s of a file's integers would saturate at each step", c.Name).Mendf("use double(A) first"))
	case call.Function == op.Diff && typ == value.Logical && call.RowMajor():
		value.Fail(ast.Errorf(c.Pos, "NumPy's diff of truth values is their exclusive or").Mendf("use .astype(int) first"))
	case c.Args[0].IsFloat() && typ.Kind == 0 && call.RowMajor():
		typ = value.Double
	case adds && typ.IsInteger():
		typ.Bits = 64
	case typ == value.Logical && (call.Invents || !call.RowMajor() && call.Function == op.Absolute):
		typ = value.Type{}
	}
	return c.Stored(c.Pos, c.result(t), typ)
}

// plainly returns the function of one that takes only arrays.
func plainly(f *op.Function) func(*Call) value.Result {
	return func(c *Call) value.Result {
		args := make([]*array.Tensor, len(f.Args))
		for i := range args {
			c.Args[i] = c.AsArray(c.Args[i])
			args[i] = c.tensor(i)
		}
		return c.computed(op.Call{Function: f}, args...)
	}
}

// alongDimension applies one along MATLAB's dimension, which may be given at a position.
func (c *Call) alongDimension(f *op.Function, position int, flag bool) value.Result {
	t := c.tensor(0)
	call := op.Call{Function: f, Axis: value.FirstLong(t.Shape()), Flag: flag}
	if o, ok := c.optional(position); ok {
		call.Axis = dimension(o)
	}
	if f == op.Diff && nd.Dim(t.Shape(), call.Axis) < 2 {
		value.Failf(c.Pos, "diff needs at least two elements along its dimension")
	}
	return c.computed(call, withAxis(c.Pos, t, call.Axis))
}

func along(f *op.Function) func(*Call) value.Result {
	return func(c *Call) value.Result { return c.alongDimension(f, 1, false) }
}

func (c *Call) diff() value.Result {
	c.refuseHigherOrders()
	return c.alongDimension(op.Diff, 2, false)
}

func (c *Call) refuseHigherOrders() {
	if c.integerOr(1, 1, "n") != 1 {
		value.Fail(ast.Errorf(c.Pos, "diff takes only the first difference here").Mendf("apply it again for the second"))
	}
}

func (c *Call) sort() value.Result {
	descends, f := false, op.Sort
	if last := c.Args[len(c.Args)-1]; len(c.Args) > 1 && value.HoldsText(last.Value) && among(last.Text(), "ascend descend") {
		descends, c.Args = last.Text() == "descend", c.Args[:len(c.Args)-1]
	}
	if len(c.Args) > 2 {
		value.Fail(c.function.Misused(c.Args[2].Pos, "the direction is 'ascend' or 'descend'"))
	} else if c.Second {
		f = op.Argsort
	}
	return c.alongDimension(f, 1, descends)
}

func (c *Call) accumarray() value.Result {
	subscripts, values := c.tensor(0), c.tensor(1)
	if shape := subscripts.Shape(); len(shape) != 2 || shape[1] != 1 || values.Len() != 1 && values.Len() != subscripts.Len() {
		value.Fail(c.function.Misused(c.Pos, "accumarray takes a column of subscripts here, and one value for each or for all"))
	}
	weights := c.Args[1].Numbers()
	spread := c.Tabulated(c.Pos, subscripts.Shape(), func(i int) float64 { return weights[i%len(weights)] })
	return c.computed(op.Call{Function: op.BinTotals}, subscripts, spread)
}

// npLane returns the first argument with its axis, which may be given at a position. Without
// one that is the last, or else the argument is flattened.
func (c *Call) npLane(position int, flattens bool) (*array.Tensor, int) {
	c.Args[0] = c.AsArray(c.Args[0])
	t := c.tensor(0)
	if o, ok := c.optional(position, "axis", "dim"); ok {
		return t, axisIn(o, t)
	}
	saysNone := slices.ContainsFunc(c.Keywords, func(k ast.Keyword) bool { return k.Name.Text == "axis" })
	if flattens || saysNone && c.function.name != "diff" {
		return array.Transposed(t).WithShape([]int{t.Len()}), 0
	}
	return t, c.axis(-1, t)
}

// npAlong returns the function of one that takes an axis.
func npAlong(f *op.Function) func(*Call) value.Result {
	return func(c *Call) value.Result {
		t, axis := c.npLane(1, true)
		keeps := c.integerOr(0, many, "keepdims", "keepdim") != 0
		if keeps && !c.given(1, "axis", "dim") {
			t = t.WithShape(array.NumPy.Raise(t.Shape(), c.Args[0].Rank()))
			axis = len(t.Shape()) - 1
		}
		return c.computed(op.Call{Function: f, Axis: axis, Flag: keeps}, t)
	}
}

func (c *Call) npDiff() value.Result {
	c.refuseHigherOrders()
	t, axis := c.npLane(2, false)
	return c.computed(op.Call{Function: op.Diff, Axis: axis}, t)
}

func (c *Call) npSort() value.Result {
	t, axis := c.npLane(1, false)
	return c.computed(op.Call{Function: op.Sort, Axis: axis}, t)
}

func (c *Call) npArgsort() value.Result {
	t, axis := c.npLane(1, false)
	places := c.computed(op.Call{Function: op.Argsort, Axis: axis}, t)
	if kind, ok := c.optional(many, "kind"); ok && among(kind.Text(), "stable mergesort") {
		return places
	}
	sorted, _ := op.Call{Function: op.Sort, Dialect: array.NumPy, Axis: axis}.Apply(t) // it fails only as the other does
	if steps, err := (op.Call{Function: op.Diff, Dialect: array.NumPy, Axis: axis}).Apply(sorted); err == nil && slices.Contains(steps.Data(), 0) {
		value.Fail(ast.Errorf(c.Pos, "NumPy may put equal elements in any order").Mendf("add kind='stable'"))
	}
	return places
}

func (c *Call) bincount() value.Result {
	c.Args[0] = c.AsArray(c.Args[0])
	if c.Args[0].IsFloat() {
		value.Fail(ast.Errorf(c.Args[0].Pos, "bincount takes integers").Mendf("use .astype(int)"))
	} else if weights, ok := c.optional(1, "weights"); ok {
		return c.computed(op.Call{Function: op.BinTotals}, c.tensor(0), c.AsArray(weights).In(array.NumPy))
	}
	return c.computed(op.Call{Function: op.Bincount}, c.tensor(0))
}

func (c *Call) takeAlongAxis() value.Result {
	c.required(2, "axis")
	t, axis := c.npLane(2, false)
	return c.computed(op.Call{Function: op.TakeAlong, Axis: axis}, t, c.AsArray(c.Args[1]).In(array.NumPy))
}

// ofPairs returns np.maximum or np.minimum.
func ofPairs(f *op.Function) func(*Call) value.Result {
	return func(c *Call) value.Result {
		x, y := c.AsArray(c.Args[0]), c.AsArray(c.Args[1])
		c.Args[0] = x.As(value.Double).At(x.Pos) // so that nothing is stored as the first one's type
		r, typ := plainly(f)(c), value.JoinedType(x, y)
		if typ != value.Logical {
			typ = value.ComputedType(array.NumPy, "", x, y)
		}
		return c.Stored(c.Pos, r, typ)
	}
}
