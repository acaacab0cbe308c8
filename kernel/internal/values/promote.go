package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// The types of results, and what they do to the values.

// isFloat reports whether NumPy would hold the operand as floats.
func (o operand) isFloat() bool {
	return o.elem.kind == 'f' ||
		o.elem.kind == 0 && o.tensor().Labels() == nil && slices.ContainsFunc(o.tensor().Data(), func(v float64) bool { return !isWhole(v) })
}

// joinedType returns the type of an array that is put together from parts.
func joinedType(parts ...operand) dtype {
	joined := logical
	for _, o := range parts {
		switch d := o.element(); {
		case d == logical || d == joined || joined.matlab && (joined.isInteger() || !d.matlab):
		case joined == logical || d.matlab:
			joined = d
		case joined.absorbs(d):
		case d.absorbs(joined):
			joined = d
		case d.kind == 'f' || joined.kind == 'f':
			joined = double
		case d.isInteger() && joined.isInteger():
			joined = narrower(d, joined)
		default:
			joined = dtype{}
		}
	}
	if len(parts) == 0 {
		return dtype{}
	}
	return joined
}

// narrower picks the stricter of two types of which one is an integer's. What fits
// in it fits in the type that any version of NumPy would promote the two to.
func narrower(a, b dtype) dtype {
	if !a.isInteger() || b.isInteger() && (b.bits < a.bits || b.bits == a.bits && b.kind == 'u') {
		return b
	}
	return a
}

// computedType returns the type of the result of arithmetic.
func computedType(op string, x, y operand, numpy bool) dtype {
	a, b := x.element(), y.element()
	yields := func(o operand) bool { return !o.NumPy && o.isScalar() }
	switch {
	case a.matlab || b.matlab:
		return joinedType(x, y)
	case a.isNarrowFloat() && (a == b || a.absorbs(b) || yields(y)):
		return a
	case b.isNarrowFloat() && (b.absorbs(a) || yields(x)):
		return b
	case !numpy:
		return dtype{}
	case op == "/" || x.isFloat() || y.isFloat():
		return double
	case a.isInteger() || b.isInteger():
		return narrower(a, b)
	}
	return dtype{}
}

// mapped returns t with f applied to each element.
func (e *evaluator) mapped(pos ast.Pos, t *array.Tensor, f func(float64) float64) *array.Tensor {
	data := slices.Clone(operand{Result{Value: t}, pos}.numbers())
	e.walk([]track{{n: len(data)}}, func(i, _ int) { data[i] = f(data[i]) })
	return build(pos, t.Shape(), data, nil)
}

// stored returns a computed result as its type holds it. It refuses what NumPy's integers would wrap around.
func (e *evaluator) stored(pos ast.Pos, r Result, d dtype) Result {
	t := r.Value.(*array.Tensor)
	low, high := d.bounds()
	switch {
	case t.Labels() != nil:
	case d.isNarrowFloat():
		r.Value = e.mapped(pos, t, d.round)
	case d.isInteger() && d.matlab:
		r.Value = e.mapped(pos, t, func(v float64) float64 {
			if v = min(max(math.Round(v), low), high-1) + 0; math.IsNaN(v) {
				return 0
			} else if !isWhole(v) {
				failf(pos, "the result is an integer past 2^53, which an array's 64-bit floats would round")
			}
			return v
		})
	case d.isInteger() || d.kind == 0 && (r.NumPy || r.entry):
		r.Value = e.mapped(pos, t, func(v float64) float64 {
			if math.Abs(v) >= 1<<53 {
				fail(ast.Errorf(pos, "the result is an integer past 2^53, which an array's 64-bit floats would round").
					Mendf("use .astype(float) first, if rounding will do"))
			} else if d.isInteger() && (v < low || v >= high) {
				fail(ast.Errorf(pos, "%v does not fit in the type %s, in which NumPy would wrap it around", v, d).Mendf("use .astype(int) first"))
			}
			return v + 0 // Integers have no -0.
		})
	}
	return r.as(d)
}

// storedIfMATLAB gives joined elements their type. Only MATLAB narrows them to do so.
func (e *evaluator) storedIfMATLAB(pos ast.Pos, r Result, d dtype) Result {
	if d.matlab {
		return e.stored(pos, r, d)
	}
	return r.as(d)
}
