package op

import (
	"cmp"
	"slices"
)

// descend is the flag that puts the greatest first.
const descend = "descend"

// Sort puts the elements along an axis in order.
var Sort = &Function{Name: "Sort", Cost: 13, Args: []Element{Numbers}, Along: true, Option: descend, orders: true, keeps: true,
	shape: unchanged,
	apply: byLane(func(c Call, lane, result []float64) {
		copy(result, lane)
		slices.SortFunc(result, c.order)
	}),
	may: func(c Call, want *View) bool {
		return c.everyLane(want, func(lane []float64) bool { return slices.IsSortedFunc(lane, c.order) })
	},
	write: func(c Call, w *writer, args []term) string {
		if c.Flag {
			return w.along(c, args[0], "sort($, #, 'descend')", "np.flip(np.sort($, axis=#), axis=#)", "$.sort(dim=#, descending=True).values")
		}
		return w.along(c, args[0], "sort($, #)", "np.sort($, axis=#)", "$.sort(dim=#).values")
	},
}

func (c Call) order(a, b float64) int {
	if c.Flag {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}
