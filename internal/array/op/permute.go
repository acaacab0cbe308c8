package op

import (
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Permute makes the argument's axis p[i] the result's axis i.
type Permute []int

// PermuteKind is the kind of [Permute].
var PermuteKind = &Kind{Name: "Transpose", Alias: "Permute", Constant: "order", Example: "[2, 1]", Cost: 4, Merges: true,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(r.orders(shape), func(o []int) Op { return Permute(o) })
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		for _, order := range r.orders(result.Shape) {
			if shape := r.Trim(nd.Permuted(result.Shape, order)); !slices.ContainsFunc(list, func(s []int) bool { return slices.Equal(s, shape) }) {
				list = append(list, shape)
			}
		}
		return list
	},
	parse: func(r *Rules, text string) (Op, error) {
		order, err := r.axesOf(text)
		return Permute(order), err
	},
}

// orders lists those of up to five axes. MATLAB may also bring in a matrix's third.
func (r *Rules) orders(shape []int) (list [][]int) {
	var extend func(order []int, rank int)
	extend = func(order []int, rank int) {
		if len(order) == rank && !slices.IsSorted(order) && (rank == len(shape) || order[rank-1] != rank-1) {
			list = append(list, order)
		}
		for _, axis := range others(rank, order...) {
			extend(append(slices.Clip(order), axis), rank)
		}
	}
	if len(shape) <= 5 {
		extend(nil, len(shape))
	}
	if !r.RowMajor() && len(shape) == 2 {
		extend(nil, 3)
	}
	return list
}

func (p Permute) Cost() int              { return len(p) }
func (p Permute) Format(r *Rules) string { return vector(p, r.Base()) }

func (p Permute) rank() int { return len(p) }

func (p Permute) plan(from []int) (*Map, error) {
	if len(p) > len(from) {
		return nil, fmt.Errorf("an array of shape %v has rank %d, and the order is for rank %d", from, len(from), len(p))
	}
	if err := array.CheckOrder(from, p); err != nil {
		return nil, err
	}
	return rearranging(array.Permutation(from, p)), nil
}

// after returns the program that permutes another's result. A permute moves past
// flips to join the one before, and is left out if it moves nothing.
func (p Permute) after(t *Tree) *Tree {
	var flips []Op
	below := t
	for flip, ok := below.Op.(Flip); ok; flip, ok = below.Op.(Flip) {
		flips = append(flips, Flip(slices.Index(p, int(flip))))
		below = below.Args[0]
	}
	if before, ok := below.Op.(Permute); ok {
		return Permute(nd.Permuted(before, p)).after(below.Args[0]).Then(flips...)
	}
	if slices.IsSorted(p) {
		return t
	}
	return t.Then(p)
}

// reversal returns the permute that reverses so many axes.
func reversal(rank int) Permute { return nd.Reversed(nd.Ascending(rank)) }

func (p Permute) python(a term, method string) string {
	if len(p) == 2 {
		return a.code + ".T"
	}
	return fmt.Sprintf("%s.%s(%s)", a.code, method, nd.Join(p, 0, ", "))
}

func (p Permute) numpy(_ *writer, a term) string { return p.python(a, "transpose") }
func (p Permute) torch(_ *writer, a term) string { return p.python(a, "permute") }

func (p Permute) matlab(_ *writer, a term) string {
	if slices.IsSorted(p) {
		return a.code
	} else if len(p) == 2 {
		return a.code + ".'"
	}
	return fmt.Sprintf("permute(%s, [%s])", a.code, nd.Join(p, 1, " "))
}

func (p Permute) golang(w *writer, a term) string {
	w.uses["permute"] = true
	return fmt.Sprintf("%s.permute(%s)", a.code, nd.Join(p, 0, ", "))
}
