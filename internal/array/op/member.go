package op

import (
	"fmt"
	"math"
	"slices"

	"syngar/internal/array"
)

// Member says of each element of one array whether another has it.
var Member = &Function{Name: "Member", Cost: 16, Args: []Element{Numbers, Numbers}, Gives: Truths,
	shape: unchanged,
	apply: func(_ Call, shape []int, args []*array.Tensor) *array.Tensor {
		sorted, data := slices.Sorted(slices.Values(args[1].Data())), make([]float64, args[0].Len())
		for i, v := range args[0].Data() {
			_, found := slices.BinarySearch(sorted, v)
			data[i] = truth(found && !math.IsNaN(v))
		}
		return array.Wrap(shape, data, nil)
	},
	write: func(_ Call, w *writer, args []term) string {
		for i, a := range args {
			if w.inTorch() && a.rank() > 1 { // some of its versions fail on a transposed array
				args[i].code += ".contiguous()"
			}
		}
		return fmt.Sprintf("%s(%s, %s)", w.choose(term{}, "ismember", "np.isin", "torch.isin"), args[0].code, args[1].code)
	},
}
