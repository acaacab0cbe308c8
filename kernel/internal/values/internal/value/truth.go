package value

import (
	"math"

	"syngar/internal/array"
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
