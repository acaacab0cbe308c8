package op

// Subtract is a difference, element by element.
var Subtract = &Function{Name: "Subtract", Swapped: "SubtractFrom", Cost: 14, Args: []Element{Numbers, Numbers}, Usual: [3][]float64{{1}, {1}}, Invents: true,
	element: func(a, b float64) float64 { return a - b },
	source: [2]func(want, other float64) (float64, bool){
		func(want, b float64) (float64, bool) { return finite(want + b) },
		func(want, a float64) (float64, bool) { return finite(a - want) },
	},
	write: infix("-", "-"),
}
