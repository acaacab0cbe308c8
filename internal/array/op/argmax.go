package op

import "slices"

// Argmax gives the first place along an axis that has the greatest element, and Argmin the least.
var (
	Argmax = placeOf("max", slices.Max[[]float64])
	Argmin = placeOf("min", slices.Min[[]float64])
)

func placeOf(extreme string, pick func([]float64) float64) *Function {
	return &Function{Name: "Arg" + extreme, Cost: 12, Args: []Element{Numbers}, Gives: Places, Along: true, Option: keep, orders: true,
		shape: reduced,
		apply: byLane(func(c Call, lane, result []float64) { result[0] = float64(slices.Index(lane, pick(lane)) + c.Base()) }),
		write: func(c Call, w *writer, args []term) string {
			matlab := ""
			if w.inMATLAB() {
				matlab = w.second(w.along(c, args[0], extreme+"($, [], #)", "", ""))
			}
			return w.counted(c, w.reducing(c, args[0], "arg"+extreme, matlab))
		},
	}
}
