package value

import (
	"math"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
)

var comparisons = map[string]func(a, b float64) float64{
	"==": func(a, b float64) float64 { return truth(a == b) },
	"~=": func(a, b float64) float64 { return truth(a != b) },
	"!=": func(a, b float64) float64 { return truth(a != b) },
	"<":  func(a, b float64) float64 { return truth(a < b) },
	"<=": func(a, b float64) float64 { return truth(a <= b) },
	">":  func(a, b float64) float64 { return truth(a > b) },
	">=": func(a, b float64) float64 { return truth(a >= b) },
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// TruthValues is MATLAB's logical.
func (c *Calculator) TruthValues(o Operand) Result {
	return From(array.MATLAB, c.Mapped(o.Pos, o.Tensor(), func(v float64) float64 {
		if math.IsNaN(v) {
			Failf(o.Pos, "NaN is neither true nor false")
		}
		return truth(v != 0)
	})).As(Logical)
}

// Find returns the places, from 0, of the elements that are not 0, and the shape that MATLAB gives them.
func Find(t *array.Tensor) (places, shape []int) {
	places = []int{}
	for i, v := range t.Data() {
		if v != 0 {
			places = append(places, i)
		}
	}
	switch n := len(places); {
	case IsVector(t.Shape()):
		return places, Resized(t.Shape(), n)
	case t.Len() == 1:
		return places, []int{n, n}
	default:
		return places, []int{n, 1}
	}
}

// Logic returns x & y, x | y or ~x. Python's work on bits and bind more tightly than comparisons, so
// of its values only truth values are taken, and no bare comparisons. Two plain numbers could be either's.
func (c *Calculator) Logic(pos ast.Pos, sign string, bare bool, x, y Operand) Result {
	d := array.MATLAB
	if x.IsPython() || y.IsPython() {
		d = array.NumPy
	}
	switch {
	case (x.Type != Logical || y.Type != Logical) && (d == array.NumPy || x.IsScalar() && y.IsScalar()):
		Fail(ast.Errorf(pos, "%s takes truth values here: of numbers, Python would take the bits", sign).Mendf("compare them first, as in (x != 0)"))
	case bare && d == array.NumPy:
		Fail(ast.Errorf(pos, "Python applies %s before a comparison", sign).Mendf("put each comparison in parentheses"))
	}
	truths := func(o Operand) *array.Tensor {
		return c.TruthValues(o).Value.(*array.Tensor).WithShape(o.In(d).Shape())
	}
	args := []*array.Tensor{truths(x), truths(y)}
	Broadcast(pos, d, args[0].Shape(), args[1].Shape())
	call := op.Call{Function: map[string]*op.Function{"&": op.And, "|": op.Or, "~": op.Not}[sign], Dialect: d}
	t, err := call.Apply(args[:len(call.Args)]...)
	Check(pos, err)
	return Inherit(pos, From(d, t).As(Logical), x, y)
}
