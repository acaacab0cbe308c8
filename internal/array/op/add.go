package op

import "math"

// Add is a sum, element by element.
var Add = &Function{Name: "Add", Cost: 14, Args: []Element{Numbers, Numbers}, Usual: [3][]float64{1: {1}}, Commutes: true, Invents: true,
	element: add,
	source:  [2]func(want, other float64) (float64, bool){undoSum, undoSum},
	write:   infix("+", "+"),
}

func undoSum(want, other float64) (float64, bool) { return finite(want - other) }

// finite returns what was undone, or Unknown if a NaN or an infinity has hidden it.
func finite(v float64) (float64, bool) {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Unknown, true
	}
	return v, true
}
