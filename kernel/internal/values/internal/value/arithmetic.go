package value

import (
	"math/big"
	"strings"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// Negate returns -x, or +x. In MATLAB, either makes numbers of truth values.
func (c *Calculator) Negate(x Operand, plus bool) Result {
	switch {
	case x.Type == Logical && x.IsPython():
		failOnTruth(x.Pos)
	case x.Type == Logical:
		x.Type = Type{}
	case plus:
		return x.Result
	}
	if n, ok := synth.AsInteger(x.Value); ok {
		return Result{Value: synth.Integer(new(big.Int).Neg(n))}
	}
	if x.IsPython() && x.Type.Kind == 0 && x.IsFloat() {
		x.Type = Double
	}
	x.Value = x.Tensor()
	if !plus {
		x.Value = c.Mapped(x.Pos, x.Tensor(), func(v float64) float64 { return -v })
	}
	x.Written, x.List = nil, false
	return c.Stored(x.Pos, x.Result, x.Type)
}

func failOnTruth(pos ast.Pos) {
	Fail(ast.Errorf(pos, "NumPy does not compute with truth values as with numbers").Mendf("use .astype(int) first"))
}

// Transpose returns the elements of MATLAB's x'.
func Transpose(x Operand) *array.Tensor {
	t := x.In(array.MATLAB)
	if len(t.Shape()) > 2 {
		Fail(ast.Errorf(x.Pos, "only a matrix can be transposed, and this is %s", x.Describe()).
			Mendf("use permute(A, [2 1 3]) to transpose each page"))
	}
	return array.Transposed(t)
}

// Binary returns x op y. It works out whose operator that is, and refuses one that could be either's.
func (c *Calculator) Binary(pos ast.Pos, op string, x, y Operand) Result {
	if r, ok := c.exactly(pos, op, x, y); ok {
		return r
	}
	if r, ok := sequenceOperation(pos, op, x, y); ok {
		return r
	}
	xScalar, yScalar := len(x.Numbers()) == 1, len(y.Numbers()) == 1
	d := array.MATLAB
	if op == "@" || x.NumPy || y.NumPy || x.Entry && y.Rank() < 2 || y.Entry && x.Rank() < 2 {
		d = array.NumPy
	}
	switch {
	case op == "^" && d == array.NumPy:
		Fail(ast.Errorf(pos, "^ is ambiguous here: Python takes the exclusive or, and MATLAB the power of a matrix").
			Mendf("write ** to raise each entry, or @ to multiply matrices"))
	case op == "*" && d == array.NumPy && isArray(x) && isArray(y) && !x.Matrix && !y.Matrix:
		if !xScalar && !yScalar {
			c.Note("Between NumPy's arrays, * goes entry by entry. The product of matrices is @.")
		}
	case op == "*" && !xScalar && !yScalar && d == array.NumPy:
		Fail(ast.Errorf(pos, "* is ambiguous here: NumPy multiplies entry by entry, and MATLAB multiplies matrices").
			Mendf("write .* for the first, or @ for the second"))
	case op == "/" && !yScalar && d == array.MATLAB:
		Fail(ast.Errorf(pos, "/ divides only by a number here").Mendf("write ./ to divide entry by entry"))
	case op == "**" && y.Matrix:
		FailOnMatrix(pos)
	case op == "*" && !xScalar && !yScalar:
		op = "@"
	case op == "^" && (!xScalar || !yScalar), op == "**" && x.Matrix:
		op = "power"
	case op == "**":
		op = "^"
	}
	return c.Arithmetic(pos, d, strings.TrimPrefix(op, "."), x, y)
}

// isArray reports whether an operand is NumPy's, and no list of Python's own.
func isArray(o Operand) bool { return o.NumPy && !o.List }

// Arithmetic applies @ or power to matrices, or else an operator of [Calculator.Elementwise],
// and gives the result its type.
func (c *Calculator) Arithmetic(pos ast.Pos, d array.Dialect, op string, x, y Operand) Result {
	compares := comparisons[op] != nil
	truths := JoinedType(x, y) == Logical
	if truths && !compares && d == array.NumPy && (x.IsPython() || y.IsPython()) {
		failOnTruth(pos)
	}
	x.Numbers()
	y.Numbers()
	typ := ComputedType(d, op, x, y)
	if typ.IsNarrowFloat() {
		x.Value = c.Mapped(pos, x.Tensor(), typ.round)
		y.Value = c.Mapped(pos, y.Tensor(), typ.round)
	}
	var r Result
	switch op {
	case "power":
		r = From(d, c.matrixPower(pos, x, y))
	case "@":
		r = From(d, c.matmul(pos, d, x, y))
	default:
		r = From(d, c.Elementwise(pos, d, op, x.In(d), y.In(d)))
	}
	if compares || truths && (op == "max" || op == "min") {
		typ = Logical
	}
	if op == "@" && (x.Matrix || y.Matrix) && r.Entry {
		FailOnMatrix(pos)
	}
	return Inherit(pos, c.Stored(pos, r, typ), x, y)
}
