package value

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// multiply returns a matrix product, made tile by tile so that it can be interrupted.
func (c *Calculator) multiply(pos ast.Pos, x, y *array.Tensor) *array.Tensor {
	if len(x.Shape()) != 2 || len(y.Shape()) != 2 || x.Shape()[1] != y.Shape()[0] {
		Fail(ast.Errorf(pos, "a %s array cannot be multiplied by a %s array", Times(x.Shape()), Times(y.Shape())).
			Mendf("the first must have as many columns as the second has rows; write .* to multiply entry by entry"))
	}
	m, k, n := x.Shape()[0], x.Shape()[1], y.Shape()[1]
	out := make([]float64, Count(pos, m, n))
	// gonum is row-major, so it computes the transpose, y' × x'. With x laid
	// out by rows it takes dot products, which unlike its other kernels do not
	// skip zeros, so 0 × NaN stays NaN.
	xRows := array.Transposed(x).Data()
	const side = 256 // elements; the product of two tiles takes some milliseconds
	tile := func(data []float64, rows, cols, i, j int) blas64.General {
		return blas64.General{Rows: min(side, rows-i), Cols: min(side, cols-j), Stride: cols, Data: data[i*cols+j:]}
	}
	for j := 0; j < n; j += side {
		for i := 0; i < m; i += side {
			for l := 0; l < k; l += side {
				c.Poll()
				blas64.Gemm(blas.NoTrans, blas.Trans, 1, tile(y.Data(), n, k, j, l), tile(xRows, m, k, i, l), 1, tile(out, n, m, j, i))
			}
		}
	}
	return Build(pos, []int{m, n}, out)
}

// matmul is multiply, but takes NumPy's vector as a row on its left and a column on its right.
func (c *Calculator) matmul(pos ast.Pos, d array.Dialect, x, y Operand) *array.Tensor {
	if x.Entry || y.Entry {
		Fail(ast.Errorf(pos, "@ multiplies arrays, not single numbers").Mendf("write *"))
	}
	a, b := x.In(d), y.In(d)
	t := c.multiply(pos, Raise(array.NumPy, a, 2), Raise(array.MATLAB, b, 2))
	shape := t.Shape()
	if len(b.Shape()) < 2 {
		shape = shape[:1]
	}
	if len(a.Shape()) < 2 {
		shape = shape[1:]
	}
	return t.WithShape(shape)
}

// matrixPower multiplies a matrix by itself, by repeated squaring.
func (c *Calculator) matrixPower(pos ast.Pos, x, y Operand) *array.Tensor {
	base, exponent := x.In(array.MATLAB), y.Numbers()
	if s := base.Shape(); len(s) != 2 || s[0] != s[1] || len(exponent) != 1 || exponent[0] < 0 || exponent[0] != math.Trunc(exponent[0]) {
		Fail(ast.Errorf(pos, "^ takes two numbers, or a square matrix and a whole number from 0").
			Mendf("write .^ to raise each entry"))
	}
	var power *array.Tensor
	for n := y.Integer(); n > 0; n /= 2 {
		if n%2 == 1 && power == nil {
			power = base
		} else if n%2 == 1 {
			power = c.multiply(pos, power, base)
		}
		if n > 1 {
			base = c.multiply(pos, base, base)
		}
	}
	if power == nil {
		return c.OnDiagonal(pos, base.Shape(), 0, 1)
	}
	return power
}
