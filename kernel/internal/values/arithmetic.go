package values

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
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
	if numpy && x.element() == logical && y.element() == logical && (x.NumPy || x.entry || y.NumPy || y.entry) {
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
	if (op == "max" || op == "min") && joinedType(x, y) == logical {
		typ = logical
	}
	if op == "@" && (x.matrix || y.matrix) && r.entry {
		fail(unlikeMatrix(pos))
	}
	return inherit(pos, e.stored(pos, r, typ), x, y)
}

// elementwise applies + - * / ^ // % or MATLAB's max or min,
// stretching axes of size 1. MATLAB lines
// shapes up from the left and NumPy from the right, which pad decides.
func (e *evaluator) elementwise(pos ast.Pos, op string, x, y *array.Tensor, pad func([]int, int) []int) *array.Tensor {
	rank := max(len(x.Shape()), len(y.Shape()))
	xShape, yShape := pad(x.Shape(), rank), pad(y.Shape(), rank)
	shape := slices.Clone(xShape)
	for i, d := range yShape {
		if shape[i] == 1 {
			shape[i] = d
		} else if d != 1 && d != shape[i] {
			fail(ast.Errorf(pos, "a %s array and a %s array do not match entry by entry", times(x.Shape()), times(y.Shape())).
				Mendf("along each dimension the sizes must be equal, or one of them 1"))
		}
	}
	count(pos, shape)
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
	default:
		e.walk([]track{{n: len(dst)}}, func(i, _ int) {
			if _, fraction := math.Modf(other[i]); dst[i] < 0 && math.Abs(fraction) > 0 {
				failf(pos, "%v to the power %v is complex, and arrays here are real", dst[i], other[i])
			}
			dst[i] = math.Pow(dst[i], other[i])
		})
	}
	return build(pos, shape, dst, nil)
}

// multiply returns a matrix product, made tile by tile so that it can be interrupted.
func (e *evaluator) multiply(pos ast.Pos, x, y *array.Tensor) *array.Tensor {
	if len(x.Shape()) != 2 || len(y.Shape()) != 2 || x.Shape()[1] != y.Shape()[0] {
		fail(ast.Errorf(pos, "a %s array cannot be multiplied by a %s array", times(x.Shape()), times(y.Shape())).
			Mendf("the first must have as many columns as the second has rows; write .* to multiply entry by entry"))
	}
	m, k, n := x.Shape()[0], x.Shape()[1], y.Shape()[1]
	out := make([]float64, count(pos, []int{m, n}))
	if len(out) == 0 {
		return build(pos, []int{m, n}, out, nil)
	}
	// gonum is row-major, so it computes the transpose, y' × x'. With x laid
	// out by rows it takes dot products, which unlike its other kernels do not
	// skip zeros, so 0 × NaN stays NaN.
	xRows := permute(pos, x, []int{1, 0}).Data()
	const side = 256
	tile := func(data []float64, rows, cols, i, j int) blas64.General {
		return blas64.General{Rows: min(side, rows-i), Cols: min(side, cols-j), Stride: cols, Data: data[i*cols+j:]}
	}
	for j := 0; j < n; j += side {
		for i := 0; i < m; i += side {
			for l := 0; l < k; l += side {
				e.poll()
				blas64.Gemm(blas.NoTrans, blas.Trans, 1, tile(y.Data(), n, k, j, l), tile(xRows, m, k, i, l), 1, tile(out, n, m, j, i))
			}
		}
	}
	return build(pos, []int{m, n}, out, nil)
}

// matmul is NumPy's @, which takes a vector as a row on its left and a column on its right.
func (e *evaluator) matmul(pos ast.Pos, x, y operand) Result {
	a, b := x.numpy(), y.numpy()
	if x.entry || y.entry {
		fail(ast.Errorf(pos, "@ multiplies arrays, not single numbers").Mendf("write *"))
	}
	t := e.multiply(pos, reshape(pos, a, padLeft(a.Shape(), 2)), reshape(pos, b, padRight(b.Shape(), 2)))
	shape := t.Shape()
	if len(b.Shape()) < 2 {
		shape = shape[:1]
	}
	if len(a.Shape()) < 2 {
		shape = shape[1:]
	}
	return fromNumPy(reshape(pos, t, shape))
}

// matrixPower multiplies a matrix by itself, by repeated squaring.
func (e *evaluator) matrixPower(pos ast.Pos, x, y operand) *array.Tensor {
	base, exponent := x.matlab(), y.numbers()
	if s := base.Shape(); len(s) != 2 || s[0] != s[1] || len(exponent) != 1 || exponent[0] < 0 || exponent[0] != math.Trunc(exponent[0]) {
		fail(ast.Errorf(pos, "^ takes two numbers, or a square matrix and a whole number from 0").
			Mendf("write .^ to raise each entry"))
	}
	var power *array.Tensor
	for n := y.integer(); n > 0; n /= 2 {
		if n%2 == 1 && power == nil {
			power = base
		} else if n%2 == 1 {
			power = e.multiply(pos, power, base)
		}
		if n > 1 {
			base = e.multiply(pos, base, base)
		}
	}
	if power == nil {
		return identity(pos, base.Shape())
	}
	return power
}
