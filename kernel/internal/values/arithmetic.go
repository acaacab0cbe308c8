package values

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// negate evaluates -x or +x. In MATLAB, either makes numbers of truth values.
func (e *evaluator) negate(x operand, plus bool) Result {
	python, typ := x.NumPy || x.entry, x.element()
	if typ == logical && python {
		fail(truthArithmetic(x.pos))
	} else if typ == logical {
		typ = dtype{}
	} else if plus {
		return x.Result
	}
	if n, ok := synth.AsInteger(x.Value); ok {
		return Result{Value: synth.Integer(new(big.Int).Neg(n))}
	}
	if python && typ.kind == 0 && x.isFloat() {
		typ = double
	}
	data := slices.Clone(x.numbers())
	if !plus {
		floats.Scale(-1, data)
	}
	x.Value, x.items, x.list = build(x.pos, x.tensor().Shape(), data, nil), nil, false
	return e.stored(x.pos, x.Result, typ)
}

func truthArithmetic(pos ast.Pos) *ast.Error {
	return ast.Errorf(pos, "NumPy does not compute with truth values as with numbers").Mendf("use .astype(int) first")
}

func transpose(x operand) Result {
	t := x.matlab()
	if len(t.Shape()) > 2 {
		fail(ast.Errorf(x.pos, "only a matrix can be transposed, and this is %s", x.describe()).
			Mendf("use permute(A, [2 1 3]) to transpose each page"))
	}
	return fromMATLAB(permute(x.pos, t, []int{1, 0})).as(x.element())
}

// binaryChain evaluates a + b + c + … in a loop, as it may be far longer than the nesting limit.
func (e *evaluator) binaryChain(x *ast.Binary) Result {
	chain := []*ast.Binary{x}
	for left, ok := x.X.(*ast.Binary); ok; left, ok = left.X.(*ast.Binary) {
		chain = append(chain, left)
	}
	held := e.held
	left := e.operand(chain[len(chain)-1].X)
	for _, b := range slices.Backward(chain) {
		e.hold(left)
		right := e.operand(b.Y)
		e.held = held
		left.Result = e.binary(b.OpPos, b.Op, left, right)
	}
	return left.Result
}

func (e *evaluator) binary(pos ast.Pos, op string, x, y operand) Result {
	if r, ok := e.exactly(pos, op, x, y); ok {
		return r
	}
	if r, ok := sequenceOperation(pos, op, x, y); ok {
		return r
	}
	xScalar, yScalar := len(x.numbers()) == 1, len(y.numbers()) == 1
	numpy := x.NumPy || y.NumPy || x.entry && len(y.numpy().Shape()) < 2 || y.entry && len(x.numpy().Shape()) < 2
	switch {
	case op == "^" && numpy:
		fail(ast.Errorf(pos, "^ is ambiguous here: Python takes the exclusive or, and MATLAB the power of a matrix").
			Mendf("write ** to raise each entry, or @ to multiply matrices"))
	case op == "*" && !xScalar && !yScalar && numpy:
		fail(ast.Errorf(pos, "* is ambiguous here: NumPy multiplies entry by entry, and MATLAB multiplies matrices").
			Mendf("write .* for the first, or @ for the second"))
	case op == "/" && !yScalar && !numpy:
		fail(ast.Errorf(pos, "/ divides only by a number here").Mendf("write ./ to divide entry by entry"))
	case op == "**" && y.matrix:
		fail(unlikeMatrix(pos))
	case op == "*" && !xScalar && !yScalar:
		op = "@"
	case op == "@":
		numpy = true
	case op == "^" && (!xScalar || !yScalar), op == "**" && x.matrix:
		op = "power"
	case op == "**":
		op = "^"
	}
	return e.arithmetic(pos, strings.TrimPrefix(op, "."), x, y, numpy)
}

// arithmetic applies @ or power to matrices, or else an operator of [evaluator.elementwise],
// by NumPy's rules or MATLAB's.
func (e *evaluator) arithmetic(pos ast.Pos, op string, x, y operand, numpy bool) Result {
	compares := comparison(op) != nil
	if numpy && !compares && x.element() == logical && y.element() == logical && (x.NumPy || x.entry || y.NumPy || y.entry) {
		fail(truthArithmetic(pos))
	}
	x.numbers()
	y.numbers()
	typ := computedType(op, x, y, numpy)
	if typ.isNarrowFloat() {
		x.Value, y.Value = e.mapped(pos, x.tensor(), typ.round), e.mapped(pos, y.tensor(), typ.round)
	}
	var r Result
	switch {
	case op == "power" && numpy:
		r = fromNumPy(e.matrixPower(pos, x, y))
	case op == "power":
		r = fromMATLAB(e.matrixPower(pos, x, y))
	case op == "@" && numpy:
		r = e.matmul(pos, x, y)
	case op == "@":
		r = fromMATLAB(e.multiply(pos, x.matlab(), y.matlab()))
	case numpy:
		r = fromNumPy(e.elementwise(pos, op, x.numpy(), y.numpy(), padLeft))
	default:
		r = fromMATLAB(e.elementwise(pos, op, x.matlab(), y.matlab(), padRight))
	}
	if compares || (op == "max" || op == "min") && joinedType(x, y) == logical {
		typ = logical
	}
	if op == "@" && (x.matrix || y.matrix) && r.entry {
		fail(unlikeMatrix(pos))
	}
	return inherit(pos, e.stored(pos, r, typ), x, y)
}

// elementwise applies + - * / ^ // %, a comparison, or MATLAB's max or min, stretching axes of size 1.
func (e *evaluator) elementwise(pos ast.Pos, op string, x, y *array.Tensor, pad func([]int, int) []int) *array.Tensor {
	shape := broadcast(pos, x.Shape(), y.Shape(), pad)
	xShape, yShape := pad(x.Shape(), len(shape)), pad(y.Shape(), len(shape))
	dst, other := e.stretch(x.Data(), xShape, shape), y.Data()
	if len(other) != len(dst) {
		other = e.stretch(other, yShape, shape)
	}
	switch op {
	case "+":
		floats.Add(dst, other)
	case "-":
		floats.Sub(dst, other)
	case "*":
		floats.Mul(dst, other)
	case "/":
		floats.Div(dst, other)
	case "//":
		e.walk([]track{{n: len(dst)}}, func(i, _ int) { dst[i], _ = divide(pos, dst[i], other[i]) })
	case "%":
		e.walk([]track{{n: len(dst)}}, func(i, _ int) { _, dst[i] = divide(pos, dst[i], other[i]) })
	case "max", "min":
		for i, v := range other {
			if math.IsNaN(dst[i]) || op == "max" && v > dst[i] || op == "min" && v < dst[i] {
				dst[i] = v
			}
		}
	case "^":
		e.walk([]track{{n: len(dst)}}, func(i, _ int) {
			if _, fraction := math.Modf(other[i]); dst[i] < 0 && math.Abs(fraction) > 0 {
				failf(pos, "%v to the power %v is complex, and arrays here are real", dst[i], other[i])
			}
			dst[i] = math.Pow(dst[i], other[i])
		})
	default:
		holds := comparison(op)
		for i, a := range dst {
			if dst[i] = 0; holds(a, other[i]) {
				dst[i] = 1
			}
		}
	}
	return build(pos, shape, dst, nil)
}
