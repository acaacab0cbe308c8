package op

// Prod multiplies the elements along an axis.
var Prod = &Function{Name: "Prod", Cost: 26, Args: []Element{Numbers}, Along: true, Option: keep, Invents: true,
	shape: reduced,
	apply: byLane(func(_ Call, lane, result []float64) {
		result[0] = 1
		for _, v := range lane {
			result[0] *= v
		}
	}),
	write: func(c Call, w *writer, args []term) string {
		return w.reducing(c, args[0], "prod", w.along(c, args[0], "prod($, #)", "", ""))
	},
}
