package op

import (
	"slices"

	"syngar/internal/array"
)

// MatMul is the product of matrices. A vector of one axis is a row on its left, and a column on its right.
var MatMul = &Function{Name: "MatMul", Cost: 16, Args: []Element{Numbers, Numbers}, Invents: true,
	shape: func(_ Call, args [][]int) []int {
		a, b := args[0], args[1]
		if len(a) == 0 || len(b) == 0 || len(a) > 2 || len(b) > 2 || a[len(a)-1] != b[0] {
			return nil
		}
		return append(append([]int{}, a[:len(a)-1]...), b[1:]...)
	},
	apply: func(c Call, shape []int, args []*array.Tensor) *array.Tensor {
		inner := args[1].Shape()[0]
		rows, columns := args[0].Len()/inner, args[1].Len()/inner
		if c.Most > 0 && rows*columns*inner > c.Most*mostInner {
			return nil
		}
		a, b, data := args[0].Data(), args[1].Data(), make([]float64, rows*columns)
		for j := range columns {
			for k, factor := range b[j*inner:][:inner] {
				for i, v := range a[k*rows:][:rows] {
					data[j*rows+i] += v * factor
				}
			}
		}
		return array.Wrap(shape, data, nil)
	},
	write: func(_ Call, w *writer, args []term) string {
		a, b := args[0], args[1]
		switch {
		case w.inTorch() && a.tree.mayChangeType() || w.inTorch() && b.tree.mayChangeType(): // it takes only two of one type
			return group(a.code + ".double() @ " + b.code + ".double()")
		case !w.inMATLAB():
			return group(a.code + " @ " + b.code)
		case b.rank() == 1 && a.rank() == 2:
			return group(a.code+" * "+b.code+".'") + ".'"
		case b.rank() == 1:
			return group(a.code + " * " + b.code + ".'")
		}
		return group(a.code + " * " + b.code)
	},
}

// mostInner bounds the work of a product in a search, for each element that it may have.
const mostInner = 64

// mayChangeType reports whether a tree's code may give another type of element than the inputs have.
func (t *Tree) mayChangeType() bool {
	pool, pools := t.Op.(Pool)
	fill, _ := Fill(t.Op)
	return t.Call != nil || pools && pool.invents || !isWhole(fill) || slices.ContainsFunc(t.Args, (*Tree).mayChangeType)
}
