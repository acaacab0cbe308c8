package values

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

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
