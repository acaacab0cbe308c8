package op

// The connectives, element by element.
var (
	Not = &Function{Name: "Not", Cost: 12, Args: []Element{Truths}, Gives: Truths,
		element: func(a, _ float64) float64 { return truth(a == 0) },
		source:  [2]func(want, other float64) (float64, bool){func(want, _ float64) (float64, bool) { return 1 - want, true }},
		write:   func(_ Call, _ *writer, args []term) string { return group("~" + args[0].code) },
	}
	And = connective("And", "&", 0)
	Or  = connective("Or", "|", 1)
)

// connective returns the one whose result is settled by an argument that has some value.
func connective(name, sign string, settling float64) *Function {
	source := func(want, other float64) (float64, bool) {
		if other == settling {
			return Unknown, want == settling
		}
		return want, true
	}
	return &Function{Name: name, Cost: 6, Args: []Element{Truths, Truths}, Gives: Truths, Commutes: true,
		element: func(a, b float64) float64 {
			if a == settling {
				return a
			}
			return b
		},
		source: [2]func(want, other float64) (float64, bool){source, source},
		write:  infix(sign, sign),
	}
}
