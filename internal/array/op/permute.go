package op

import (
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// permute makes the argument's axis p[i] the result's axis i.
type permute []int

var permuteKind = &Kind{Name: "Transpose", Alias: "Permute", Constant: "order", Example: "[2, 1]", Cost: 4, Merges: true,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(r.orders(shape), func(o []int) Op { return permute(o) })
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
		return permute(order), err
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
	if !r.RowMajor && len(shape) == 2 {
		extend(nil, 3)
	}
	return list
}

func (p permute) Cost() int              { return len(p) }
func (p permute) Format(r *Rules) string { return vector(p, r.Base()) }

func (p permute) plan(from []int) (*Map, error) {
	if err := array.CheckOrder(from, p); err != nil {
		return nil, err
	}
	return strided(nd.Permuted(from, p), nd.Permuted(nd.Strides(from, len(p)), p)), nil
}

func (p permute) python(a term, method string) string {
	if a = a.widened(len(p), false); len(p) == 2 && p[0] == 1 {
		return a.code + ".T"
	}
	return fmt.Sprintf("%s.%s(%s)", a.code, method, nd.Join(p, 0, ", "))
}

func (p permute) numpy(_ *writer, a term) string { return p.python(a, "transpose") }
func (p permute) torch(_ *writer, a term) string { return p.python(a, "permute") }

func (p permute) matlab(_ *writer, a term) string {
	if slices.IsSorted(p) {
		return a.code
	} else if len(p) == 2 {
		return a.code + ".'"
	}
	return fmt.Sprintf("permute(%s, [%s])", a.code, nd.Join(p, 1, " "))
}
