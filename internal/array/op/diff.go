package op

// Diff takes each element along an axis from the next.
var Diff = &Function{Name: "Diff", Cost: 12, Args: []Element{Numbers}, Along: true, Invents: true,
	shape: func(c Call, args [][]int) []int { return c.resized(args[0], max(0, args[0][c.Axis]-1)) },
	apply: byLane(func(_ Call, lane, result []float64) {
		for i := range result {
			result[i] = lane[i+1] - lane[i]
		}
	}),
	write: func(c Call, w *writer, args []term) string {
		return w.along(c, args[0], "diff($, 1, #)", "np.diff($, axis=#)", "$.diff(dim=#)")
	},
}
