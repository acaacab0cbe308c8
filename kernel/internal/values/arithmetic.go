package values

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

func (e *evaluator) negate(x operand) Result {
	if n, ok := synth.AsInteger(x.Value); ok {
		return Result{Value: synth.Integer(new(big.Int).Neg(n))}
	}
	data := slices.Clone(x.numbers())
	floats.Scale(-1, data)
	x.Value, x.items = build(x.pos, x.tensor().Shape(), data, nil), nil
	return x.Result
}

func transpose(x operand) Result {
	t := x.matlab()
	if len(t.Shape()) > 2 {
		fail(ast.Errorf(x.pos, "only a matrix can be transposed, and this is %s", x.describe()).
			Mendf("use permute(A, [2 1 3]) to transpose each page"))
	}
	return fromMATLAB(permute(x.pos, t, []int{1, 0}))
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
	xScalar, yScalar := len(x.numbers()) == 1, len(y.numbers()) == 1
	numpy := x.NumPy || y.NumPy
	switch {
	case op == "@":
		return e.matmul(pos, x, y)
	case op == "*" && !xScalar && !yScalar:
		if numpy {
			fail(ast.Errorf(pos, "* is ambiguous here: NumPy multiplies entry by entry, and MATLAB multiplies matrices").
				Mendf("write .* for the first, or @ for the second"))
		}
		return fromMATLAB(e.multiply(pos, x.matlab(), y.matlab()))
	case op == "/" && !yScalar && !numpy:
		fail(ast.Errorf(pos, "/ divides only by a number here").Mendf("write ./ to divide entry by entry"))
	case op == "^" && (!xScalar || !yScalar):
		return fromMATLAB(e.matrixPower(pos, x, y))
	}
	op = op[len(op)-1:]
	if !numpy {
		return fromMATLAB(e.elementwise(pos, op, x.matlab(), y.matlab(), padRight))
	}
	r := fromNumPy(e.elementwise(pos, op, x.numpy(), y.numpy(), padLeft))
	r.torch = x.torch || y.torch
	return r
}

// elementwise applies + - * / or ^, stretching axes of size 1. MATLAB lines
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
	t := e.multiply(pos, reshape(pos, a, padLeft(a.Shape(), 2)), reshape(pos, b, padRight(b.Shape(), 2)))
	shape := t.Shape()
	if len(b.Shape()) < 2 {
		shape = shape[:1]
	}
	if len(a.Shape()) < 2 {
		shape = shape[1:]
	}
	r := fromNumPy(reshape(pos, t, shape))
	r.torch = x.torch || y.torch
	return r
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
