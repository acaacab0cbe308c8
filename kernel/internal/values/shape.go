package values

import (
	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// shape returns an array of which only the shape is known.
func (c *call) shape() Result {
	sizes, _ := c.integersFrom(0)
	t, err := array.Blank(sizes)
	if err != nil {
		fail(ast.Errorf(c.pos, "%s", err))
	}
	return Result{Value: t}
}

// Notation names the library that a value was written in, where its dialect does
// not tell: "torch", or "".
func (r Result) Notation() string {
	if r.torch {
		return "torch"
	}
	return ""
}
