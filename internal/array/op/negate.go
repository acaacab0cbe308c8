package op

// Negate changes each element's sign.
var Negate = &Function{Name: "Negate", Cost: 10, Args: []Element{Numbers}, Invents: true,
	element: func(a, _ float64) float64 { return -a },
	source:  [2]func(want, other float64) (float64, bool){func(want, _ float64) (float64, bool) { return -want, true }},
	write:   func(_ Call, _ *writer, args []term) string { return group("-" + args[0].code) },
}
