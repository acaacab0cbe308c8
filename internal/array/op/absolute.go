package op

import "math"

// Absolute drops each element's sign.
var Absolute = &Function{Name: "Abs", Cost: 12, Args: []Element{Numbers},
	element: func(a, _ float64) float64 { return math.Abs(a) },
	may:     func(_ Call, want *View) bool { return want.all(func(v float64) bool { return !(v < 0) }) },
	write: func(_ Call, w *writer, args []term) string {
		return w.choose(args[0], "abs($)", "np.abs($)", "$.abs()")
	},
}
