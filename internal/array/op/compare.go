package op

import (
	"math"
	"strings"
)

// The comparisons, element by element.
var (
	Equal    = comparison("Equal", "==", 9, func(a, b float64) bool { return a == b })
	NotEqual = comparison("NotEqual", "!=", 10, func(a, b float64) bool { return a != b })
	Greater  = comparison("Greater", ">", 11, func(a, b float64) bool { return a > b })
	Less     = comparison("Less", "<", 12, func(a, b float64) bool { return a < b })
	AtLeast  = comparison("AtLeast", ">=", 13, func(a, b float64) bool { return a >= b })
	AtMost   = comparison("AtMost", "<=", 14, func(a, b float64) bool { return a <= b })

	IsNaN = &Function{Name: "IsNaN", Cost: 10, Args: []Element{Numbers}, Gives: Truths,
		element: func(a, _ float64) float64 { return truth(math.IsNaN(a)) },
		write: func(_ Call, w *writer, args []term) string {
			return w.choose(args[0], "isnan($)", "np.isnan($)", "$.isnan()")
		},
	}
)

func comparison(name, sign string, cost int, holds func(a, b float64) bool) *Function {
	return &Function{Name: name, Cost: cost, Args: []Element{Numbers, Numbers}, Gives: Truths, Usual: [3][]float64{1: {0}},
		Commutes: holds(0, 1) == holds(1, 0), OnlyNumbers: sign[0] == '<',
		element: func(a, b float64) float64 { return truth(holds(a, b)) },
		write:   infix(strings.Replace(sign, "!", "~", 1), sign),
	}
}
