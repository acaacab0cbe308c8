package op

import "slices"

// Argsort gives the places along an axis that put its elements in order. Equal ones keep theirs.
var Argsort = &Function{Name: "Argsort", Cost: 16, Args: []Element{Numbers}, Gives: Places, Along: true, Option: descend, orders: true,
	shape: unchanged,
	apply: byLane(func(c Call, lane, result []float64) {
		for i := range result {
			result[i] = float64(i + c.Base())
		}
		slices.SortStableFunc(result, func(i, j float64) int { return c.order(lane[int(i)-c.Base()], lane[int(j)-c.Base()]) })
	}),
	may: func(c Call, want *View) bool {
		return c.everyLane(want, func(lane []float64) bool {
			slices.Sort(lane)
			return lane[0] == float64(c.Base()) && lane[len(lane)-1] == float64(len(lane)-1+c.Base()) && len(slices.Compact(lane)) == len(lane)
		})
	},
	write: func(c Call, w *writer, args []term) string {
		code := w.along(c, args[0], "sort($, #)", "np.argsort($, axis=#, kind='stable')", "$.sort(dim=#, stable=True).indices")
		if c.Flag { // where a minus sign would wrap unsigned integers round
			code = w.along(c, args[0], "sort($, #, 'descend')", "np.argsort(-1.0 * $, axis=#, kind='stable')", "$.sort(dim=#, descending=True, stable=True).indices")
		}
		if w.inMATLAB() {
			code = w.second(code)
		}
		return w.counted(c, code)
	},
}
