package op

import (
	"cmp"
	"slices"

	"syngar/internal/array"
)

// Bincount says how often each subscript occurs, up to the greatest. BinTotals sums the elements of another array by those.
var (
	Bincount = &Function{Name: "Bincount", Cost: 16, Args: []Element{Numbers}, Gives: Places, Varies: true,
		shape: binned, apply: sumBins, write: writeBins}
	BinTotals = &Function{Name: "Bincount", Cost: 16, Args: []Element{Numbers, Numbers}, Varies: true, Invents: true,
		shape: binned, apply: sumBins, write: writeBins}
)

func binned(c Call, args [][]int) []int {
	if !c.isVector(args[0]) || !slices.Equal(args[0], args[len(args)-1]) {
		return nil
	}
	return listed(c, args)
}

func sumBins(c Call, _ []int, args []*array.Tensor) *array.Tensor {
	bins := 0
	for _, v := range args[0].Data() {
		at := c.place(v, cmp.Or(c.Most, array.MaxElements))
		if at < 0 {
			return nil
		}
		bins = max(bins, at+1)
	}
	sums := make([]float64, bins)
	for i, v := range args[0].Data() {
		weight := 1.0
		if len(args) == 2 {
			weight = args[1].Data()[i]
		}
		sums[int(v)-c.Base()] += weight
	}
	return c.vector(args[0], sums)
}

func writeBins(c Call, w *writer, args []term) string {
	list := w.flat(c, w.subscripts(c, args[0]))
	if len(args) == 2 {
		list += ", " + w.flat(c, args[1])
	} else if w.inMATLAB() {
		list += ", 1"
	}
	return w.oriented(c, w.choose(term{code: list}, "accumarray($)", "np.bincount($)", "torch.bincount($)"), args[0])
}
