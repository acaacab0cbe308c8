package op

import (
	"slices"

	"syngar/internal/array"
)

// Unique lists the values that an array has, in order.
var Unique = &Function{Name: "Unique", Cost: 15, Args: []Element{Numbers}, Varies: true, orders: true, keeps: true,
	shape: listed,
	apply: func(c Call, _ []int, args []*array.Tensor) *array.Tensor {
		return c.vector(args[0], slices.Compact(slices.Sorted(slices.Values(args[0].Data()))))
	},
	may: rises,
	write: func(c Call, w *writer, args []term) string {
		return w.listing(c, w.choose(args[0], "unique($)", "np.unique($)", "$.unique()"), args[0])
	},
}
