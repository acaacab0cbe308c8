package op

import (
	"slices"
	"strings"
)

// Any says of each run of elements along an axis whether one is not 0, and All whether each is.
var (
	Any = quantifier("Any", func(lane []float64) bool { return slices.ContainsFunc(lane, func(v float64) bool { return v != 0 }) })
	All = quantifier("All", func(lane []float64) bool { return !slices.Contains(lane, 0) })
)

func quantifier(name string, holds func(lane []float64) bool) *Function {
	method := strings.ToLower(name)
	return &Function{Name: name, Cost: 8, Args: []Element{Numbers}, Gives: Truths, Along: true, Option: keep, orders: true, tallies: true,
		shape: reduced,
		apply: byLane(func(_ Call, lane, result []float64) { result[0] = truth(holds(lane)) }),
		write: func(c Call, w *writer, args []term) string {
			return w.reducing(c, args[0], method, w.along(c, args[0], method+"($, #)", "", ""))
		},
	}
}
