package library

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// The functions that put arrays together.

func (c *Call) cat() value.Result {
	axis := withinRank(c.Args[0].Pos, dimension(c.Args[0]))
	return c.Concat(c.Pos, axis, c.Args[1:], "array")
}

func joining(axis int) func(*Call) value.Result {
	return func(c *Call) value.Result { return c.Concat(c.Pos, axis, c.Args, "array") }
}

// asTuple returns a list that is written out as a tuple, so that its items are not stacked.
func asTuple(x ast.Expr) ast.Expr {
	if list, ok := x.(*ast.List); ok {
		return &ast.Tuple{Pos: list.Pos, Items: list.Items}
	} else if m, ok := x.(*ast.Matrix); ok && len(m.Rows) == 1 {
		return &ast.Tuple{Pos: m.Pos, Items: m.Rows[0]}
	}
	return x
}

// arrays returns the items of the first argument, which for an array are its slabs, each with at least some rank.
func (c *Call) arrays(rank int) []value.Operand {
	x := c.Args[0]
	parts := x.Members()
	if parts == nil {
		t := c.tensor(0)
		if len(t.Shape()) == 0 || t.Shape()[0] > value.MaxItems {
			value.Failf(x.Pos, "a list of up to 1,000,000 arrays is needed here, but this is %s", x.Describe())
		}
		for i := range t.Shape()[0] {
			slab := c.Gather(t, value.Part(x.Pos, t.Shape(), [][]int{{i}})).WithShape(t.Shape()[1:])
			parts = append(parts, c.result(slab).As(x.Type).At(x.Pos))
		}
	}
	if len(parts) == 0 {
		value.Failf(x.Pos, "there are no arrays to join")
	}
	for i, part := range parts {
		part = c.AsArray(part)
		if part.Matrix {
			value.FailOnMatrix(part.Pos)
		}
		c.Torch = c.Torch || part.Torch
		parts[i].Result = c.result(value.Raise(array.NumPy, part.In(array.NumPy), rank)).As(part.Type)
	}
	return parts
}

func (c *Call) concatenate() value.Result {
	if slices.ContainsFunc(c.Keywords, func(k ast.Keyword) bool { return c.Scope.IsNone(k.Value) }) {
		value.Failf(c.Pos, "concatenate needs an axis here; ravel the arrays first")
	}
	parts := c.arrays(0)
	axis := axisOf(c.Pos, c.integerOr(0, 1, "axis", "dim"), parts[0].Rank())
	return c.Join(c.Pos, op.Join{Axis: axis}, parts)
}

func (c *Call) stack() value.Result {
	parts := c.arrays(0)
	axis := axisOf(c.Pos, c.integerOr(0, 1, "axis", "dim"), parts[0].Rank()+1)
	return c.Join(c.Pos, op.Join{Axis: withinRank(c.Pos, axis), Stacks: true}, parts)
}

func (c *Call) hstack() value.Result {
	parts := c.arrays(1)
	return c.Join(c.Pos, op.Join{Axis: min(1, parts[0].Rank()-1)}, parts)
}

func (c *Call) vstack() value.Result { return c.Join(c.Pos, op.Join{Axis: 0}, c.arrays(2)) }
