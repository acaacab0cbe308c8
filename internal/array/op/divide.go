package op

import "math"

// Divide is a quotient, element by element.
var Divide = &Function{Name: "Divide", Swapped: "DivideInto", Cost: 12, Args: []Element{Numbers, Numbers}, Usual: [3][]float64{{1}, {2}}, Invents: true, rounds: true,
	element: func(a, b float64) float64 { return a / b },
	source: [2]func(want, other float64) (float64, bool){
		func(want, b float64) (float64, bool) {
			if b == 0 {
				return Unknown, math.IsNaN(want) || math.IsInf(want, 0)
			}
			return finite(want * b)
		},
		func(want, a float64) (float64, bool) {
			if a == 0 {
				return Unknown, want == 0 || math.IsNaN(want)
			}
			return finite(a / want)
		},
	},
	write: func(c Call, w *writer, args []term) string {
		if first := btoi(args[0].isLiteral()); w.inTorch() { // which would divide integers as single floats
			args[first].code = w.floating(args[first])
		}
		if args[1].isLiteral() {
			return infix("/", "/")(c, w, args)
		}
		return infix("./", "/")(c, w, args)
	},
}
