package op

import "fmt"

// Maximum is the greater of two, element by element, and Minimum the lesser.
var (
	Maximum = extremeOfTwo("max", "min", func(a, b float64) float64 { return max(a, b) })
	Minimum = extremeOfTwo("min", "max", func(a, b float64) float64 { return min(a, b) })
)

func extremeOfTwo(name, bound string, pick func(a, b float64) float64) *Function {
	source := func(want, other float64) (float64, bool) {
		if want == other {
			return Unknown, true
		}
		return want, pick(want, other) == want
	}
	return &Function{Name: "M" + name[1:] + "imum", Cost: 15, Args: []Element{Numbers, Numbers}, Usual: [3][]float64{1: {0}}, Commutes: true, orders: true,
		element: pick,
		source:  [2]func(want, other float64) (float64, bool){source, source},
		write: func(_ Call, w *writer, args []term) string {
			args = w.aligned(args)
			if w.inTorch() && args[1].isLiteral() {
				return fmt.Sprintf("%s.clamp(%s=%s)", w.holding(args[0], args[1].tree.Call.Number), bound, args[1].code)
			}
			return fmt.Sprintf("%s(%s, %s)", w.choose(term{}, name, "np."+name+"imum", "torch."+name+"imum"), args[0].code, args[1].code)
		},
	}
}
