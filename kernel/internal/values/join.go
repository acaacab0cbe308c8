package values

import (
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// takesArrays reports whether a function's first argument is a list of arrays, whose shapes may differ.
func takesArrays(name string) bool {
	return slices.Contains([]string{"concatenate", "stack", "hstack", "vstack"}, name)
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

// arrays returns the items of the first argument, which for an array are its slabs, each in the shape that f gives.
func (c *call) arrays(f func(shape []int) []int) []operand {
	x := c.args[0]
	parts := x.members()
	if parts == nil {
		t := x.numpy()
		if len(t.Shape()) == 0 || t.Shape()[0] > maxItems {
			failf(x.pos, "a list of up to 1,000,000 arrays is needed here, but this is %s", x.describe())
		}
		for i := range t.Shape()[0] {
			slab := c.take(x.pos, t, 0, 1, func(int) int { return i })
			parts = append(parts, operand{fromNumPy(reshape(x.pos, slab, t.Shape()[1:])).as(x.element()), x.pos})
		}
	}
	if len(parts) == 0 {
		failf(x.pos, "there are no arrays to join")
	}
	for i, part := range parts {
		if part = c.asArray(part); part.matrix {
			fail(unlikeMatrix(part.pos))
		}
		c.torch = c.torch || part.torch
		parts[i].Result = fromNumPy(reshape(part.pos, part.numpy(), f(part.numpy().Shape()))).as(part.element())
	}
	return parts
}

// join concatenates arrays of one rank, which must agree along every other axis even if they are empty.
func (c *call) join(parts []operand, axis int) Result {
	first := parts[0].numpy().Shape()
	axis = axisOf(c.pos, axis, len(first))
	shape, tensors := slices.Clone(first), make([]*array.Tensor, len(parts))
	shape[axis] = 0
	for i, part := range parts {
		tensors[i] = part.numpy()
		next := tensors[i].Shape()
		if len(next) != len(first) || !slices.Equal(next[:axis], first[:axis]) || !slices.Equal(next[axis+1:], first[axis+1:]) {
			failf(part.pos, "array %d is %s, which does not fit the first along axis %d", i+1, part.describe(), axis)
		}
		shape[axis] += next[axis]
	}
	return fromNumPy(c.joined(c.pos, tensors, shape, axis)).as(joinedType(parts...))
}

func (c *call) concatenate() Result {
	if slices.ContainsFunc(c.keywords, func(k ast.Keyword) bool { return c.isNone(k.Value) }) {
		failf(c.pos, "concatenate needs an axis here; ravel the arrays first")
	}
	return c.join(c.arrays(slices.Clone), c.integerOr(0, 1, "axis", "dim"))
}

func (c *call) npStack() Result {
	axis := c.integerOr(0, 1, "axis", "dim")
	return c.join(c.arrays(func(shape []int) []int {
		return slices.Insert(slices.Clone(shape), axisOf(c.pos, axis, len(shape)+1), 1)
	}), axis)
}

func (c *call) hstack() Result {
	parts := c.arrays(func(shape []int) []int { return padLeft(shape, 1) })
	return c.join(parts, min(1, len(parts[0].numpy().Shape())-1))
}

func (c *call) vstack() Result {
	return c.join(c.arrays(func(shape []int) []int { return padLeft(shape, 2) }), 0)
}
