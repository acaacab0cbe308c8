package op

import "syngar/internal/array"

// Cumsum gives the running sums along an axis.
var Cumsum = &Function{Name: "Cumsum", Cost: 12, Args: []Element{Numbers}, Along: true, Invents: true, tallies: true,
	shape: unchanged,
	apply: byLane(func(_ Call, lane, result []float64) {
		sum := 0.0
		for i, v := range lane {
			sum += v
			result[i] = sum
		}
	}),
	undo: [3]func(Call, *Rules, *View, []*array.Tensor) []*View{func(c Call, _ *Rules, want *View, _ []*array.Tensor) []*View {
		return []*View{want.sifted(want.Shape, lanes(want.Shape, want.Data(), c.Axis, want.Shape[c.Axis], func(lane, result []float64) {
			before := 0.0
			for i, v := range lane {
				result[i], _ = finite(v - before)
				before = v
			}
		}))}
	}},
	write: func(c Call, w *writer, args []term) string {
		return w.along(c, args[0], "cumsum($, #)", "$.cumsum(axis=#)", "$.cumsum(dim=#)")
	},
}
