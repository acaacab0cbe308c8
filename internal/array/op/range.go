package op

import (
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Range counts up along an axis of an array, from 0 or from 1.
var Range = &Function{Name: "Range", Cost: 22, Args: []Element{Numbers}, Gives: Places, Along: true, Option: "from 1",
	shape: func(c Call, args [][]int) []int {
		if c.RowMajor() {
			return []int{args[0][c.Axis]}
		}
		return c.resized(nd.Ones(len(args[0])), args[0][c.Axis])
	},
	apply: func(c Call, shape []int, _ []*array.Tensor) *array.Tensor {
		data := make([]float64, nd.Product(shape))
		for i := range data {
			data[i] = float64(i + btoi(c.Flag))
		}
		return array.Wrap(c.Trim(shape), data, nil)
	},
	may: func(c Call, want *View) bool { return want.At(0) == truth(c.Flag) || want.Gaps },
	write: func(c Call, w *writer, args []term) string {
		n := w.measure(args[0], c.Axis)
		code := w.choose(term{code: n}, group("0:$ - 1"), "np.arange($)", "torch.arange($)")
		if c.Flag {
			code = w.choose(term{code: n}, group("1:$"), "np.arange(1, $ + 1)", "torch.arange(1, $ + 1)")
		}
		switch sizes := nd.Join(c.resized(nd.Ones(args[0].rank()), -1), 0, ", "); {
		case c.RowMajor() || w.inMATLAB() && c.Axis == 1:
			return code
		case w.inMATLAB() && c.Axis == 0:
			return code + ".'"
		case w.inMATLAB():
			return "reshape(" + code + ", " + strings.Replace(sizes, "-1", "[]", 1) + ")"
		default:
			return code + ".reshape(" + sizes + ")"
		}
	},
}
