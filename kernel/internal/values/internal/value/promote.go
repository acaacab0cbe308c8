package value

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// The types of results, and what they do to the values.

// IsFloat reports whether NumPy would hold the operand as floats.
func (o Operand) IsFloat() bool {
	return o.Type.Kind == 'f' || o.Type.Kind == 0 && !AllWhole(o.Tensor().Data())
}

// JoinedType returns the type of an array that is put together from parts.
func JoinedType(parts ...Operand) Type {
	if len(parts) == 0 {
		return Type{}
	}
	joined := Logical
	for _, o := range parts {
		switch d := o.Type; {
		case d == Logical || d == joined || joined.MATLAB && (joined.IsInteger() || !d.MATLAB):
		case joined == Logical || d.MATLAB || d.absorbs(joined):
			joined = d
		case joined.absorbs(d):
		case d.Kind == 'f' || joined.Kind == 'f':
			joined = Double
		case d.IsInteger() && joined.IsInteger():
			joined = narrower(d, joined)
		default:
			joined = Type{}
		}
	}
	return joined
}

// narrower picks the stricter of two types of which one is an integer's. What fits
// in it fits in the type that any version of NumPy would promote the two to.
func narrower(a, b Type) Type {
	if !a.IsInteger() || b.IsInteger() && (b.Bits < a.Bits || b.Bits == a.Bits && b.Kind == 'u') {
		return b
	}
	return a
}

// ComputedType returns the type of the result of arithmetic.
func ComputedType(d array.Dialect, op string, x, y Operand) Type {
	a, b := x.Type, y.Type
	yields := func(o Operand) bool { return !o.NumPy && o.IsScalar() }
	switch {
	case a.MATLAB || b.MATLAB:
		return JoinedType(x, y)
	case a.IsNarrowFloat() && (a == b || a.absorbs(b) || yields(y)):
		return a
	case b.IsNarrowFloat() && (b.absorbs(a) || yields(x)):
		return b
	case d == array.MATLAB:
		return Type{}
	case op == "/" || x.IsFloat() || y.IsFloat():
		return Double
	case a.IsInteger() || b.IsInteger():
		return narrower(a, b)
	}
	return Type{}
}

// Stored returns a computed result as its type holds it. It refuses what NumPy's integers would wrap around.
func (c *Calculator) Stored(pos ast.Pos, r Result, d Type) Result {
	const inexact = "the result is an integer past 2^53, which an array's 64-bit floats would round"
	t := r.Value.(*array.Tensor)
	low, high := d.bounds()
	switch {
	case t.Labels() != nil:
	case d.IsNarrowFloat():
		r.Value = c.Mapped(pos, t, d.round)
	case d.IsInteger() && d.MATLAB:
		r.Value = c.Mapped(pos, t, func(v float64) float64 {
			v = min(max(math.Round(v), low), high-1)
			if math.IsNaN(v) {
				return 0
			} else if !IsWhole(v) {
				Failf(pos, inexact)
			}
			return v + 0 // Integers have no -0.
		})
	case d.IsInteger() || d.Kind == 0 && r.IsPython():
		r.Value = c.Mapped(pos, t, func(v float64) float64 {
			if math.Abs(v) >= 1<<53 {
				Fail(ast.Errorf(pos, inexact).Mendf("use .astype(float) first, if rounding will do"))
			} else if d.IsInteger() && (v < low || v >= high) {
				Fail(ast.Errorf(pos, "%v does not fit in the type %s, in which NumPy would wrap it around", v, d).Mendf("use .astype(int) first"))
			}
			return v + 0
		})
	}
	return r.As(d)
}

// StoredIfMATLAB gives joined elements their type. Only MATLAB narrows them to do so.
func (c *Calculator) StoredIfMATLAB(pos ast.Pos, r Result, d Type) Result {
	if d.MATLAB {
		return c.Stored(pos, r, d)
	}
	return r.As(d)
}

// Converted is NumPy's astype, for the name of a type.
func (c *Calculator) Converted(pos ast.Pos, t *array.Tensor, name ast.Word) Result {
	d, ok := ParseType(name.Text)
	if !ok {
		Failf(name.Pos, "this is not a type of real numbers, such as int, uint8, float32 or bool")
	}
	low, high := d.bounds()
	return From(array.NumPy, c.Mapped(pos, t, func(v float64) float64 {
		switch whole := math.Trunc(v) + 0; {
		case d.IsNarrowFloat():
			return d.roundWritten(v)
		case d.Kind == 'f':
			return v
		case d == Logical:
			return truth(v != 0)
		case whole >= low && whole < high:
			return whole
		}
		panic(Failure{ast.Errorf(name.Pos, "%v does not fit in the type %s", v, name.Text)})
	})).As(d)
}

// MustHold fails unless NumPy can store the values in the array unchanged.
func (o Operand) MustHold(values Operand) {
	low, high := o.Type.bounds()
	changes := func(v float64) bool {
		fits := o.Type.Kind == 0 || low <= v && v < high
		return !fits || !IsWhole(v) && !math.IsNaN(v)
	}
	if !o.IsFloat() && slices.ContainsFunc(values.Numbers(), changes) {
		Fail(ast.Errorf(values.Pos, "NumPy would change this to fit the type of the array").Mendf("use .astype(float) first"))
	}
}
