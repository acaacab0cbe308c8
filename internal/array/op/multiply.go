package op

import (
	"math"
	"slices"
)

// Multiply is a product, element by element.
var Multiply = &Function{Name: "Multiply", Cost: 11, Args: []Element{Numbers, Numbers}, Usual: [3][]float64{1: {2}}, Commutes: true, Invents: true, tallies: true,
	element: func(a, b float64) float64 { return a * b },
	source:  [2]func(want, other float64) (float64, bool){undoProduct, undoProduct},
	write: func(c Call, w *writer, args []term) string {
		if args[1].isLiteral() {
			return group(args[1].code + " * " + args[0].code)
		}
		return infix(".*", "*")(c, w, args)
	},
}

func undoProduct(want, other float64) (float64, bool) {
	if other == 0 {
		return Unknown, want == 0 || math.IsNaN(want)
	}
	return finite(want / other)
}

// Slope returns the factor by which one list rises with another, if there is one and the same all along.
func Slope(from, to []float64) []float64 {
	other := slices.IndexFunc(from, func(v float64) bool { return v != from[0] })
	if len(from) != len(to) || other < 0 {
		return nil
	}
	slope := tidy((to[other] - to[0]) / (from[other] - from[0]))
	for i, v := range from {
		if !(math.Abs(to[0]+slope*(v-from[0])-to[i]) <= 1e-9*max(1, math.Abs(to[i]))) {
			return nil
		}
	}
	return []float64{slope}
}
