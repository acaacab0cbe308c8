package value

import (
	"math"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// Mapped returns t with f applied to each element.
func (c *Calculator) Mapped(pos ast.Pos, t *array.Tensor, f func(float64) float64) *array.Tensor {
	data := Numbers(pos, t)
	return c.Tabulated(pos, t.Shape(), func(i int) float64 { return f(data[i]) })
}

// Tabulated returns the array of a shape whose element at each stored position is what f gives.
func (c *Calculator) Tabulated(pos ast.Pos, shape []int, f func(i int) float64) *array.Tensor {
	data := make([]float64, Count(pos, shape...))
	for i := range data {
		c.Tick(i)
		data[i] = f(i)
	}
	return Build(pos, shape, data)
}

// Elementwise applies + - * / ^ // %, a comparison, or MATLAB's max or min, stretching axes of size 1.
func (c *Calculator) Elementwise(pos ast.Pos, d array.Dialect, op string, x, y *array.Tensor) *array.Tensor {
	shape := Broadcast(pos, d, x.Shape(), y.Shape())
	a, b := d.Stretch(x, shape), d.Stretch(y, shape)
	f := operation(pos, op)
	return c.Tabulated(pos, shape, func(i int) float64 { return f(a[i], b[i]) })
}

// Broadcast returns the shape to which two stretch.
func Broadcast(pos ast.Pos, d array.Dialect, x, y []int) []int {
	shape := d.Broadcast(x, y)
	if shape == nil {
		Fail(ast.Errorf(pos, "a %s array and a %s array do not match entry by entry", Times(x), Times(y)).
			Mendf("along each dimension the sizes must be equal, or one of them 1"))
	}
	Count(pos, shape...)
	return shape
}

// operation returns what an operator does to two elements.
func operation(pos ast.Pos, op string) func(a, b float64) float64 {
	switch op {
	case "+":
		return func(a, b float64) float64 { return a + b }
	case "-":
		return func(a, b float64) float64 { return a - b }
	case "*":
		return func(a, b float64) float64 { return a * b }
	case "/":
		return func(a, b float64) float64 { return a / b }
	case "//", "%":
		return func(a, b float64) float64 {
			quotient, remainder := divide(pos, a, b)
			if op == "%" {
				return remainder
			}
			return quotient
		}
	case "max", "min":
		return func(a, b float64) float64 {
			if math.IsNaN(a) || op == "max" && b > a || op == "min" && b < a {
				return b
			}
			return a
		}
	case "^":
		return func(a, b float64) float64 {
			if _, fraction := math.Modf(b); a < 0 && math.Abs(fraction) > 0 {
				Failf(pos, "%v to the power %v is complex, and arrays here are real", a, b)
			}
			return math.Pow(a, b)
		}
	}
	return comparisons[op]
}

// divide returns Python's x // y and x % y, where the remainder has the sign of y.
func divide(pos ast.Pos, x, y float64) (quotient, remainder float64) {
	if y == 0 || math.IsInf(x, 0) || math.IsInf(y, 0) {
		Failf(pos, "%v cannot be divided by %v with a remainder", x, y)
	}
	remainder = math.Mod(x, y)
	quotient = math.Round((x - remainder) / y)
	if remainder != 0 && (remainder < 0) != (y < 0) {
		return quotient - 1, remainder + y
	}
	if quotient == 0 {
		quotient = math.Copysign(0, x/y)
	}
	return quotient, math.Copysign(remainder, y)
}
