package op

import (
	"errors"
	"fmt"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// diagonal takes the elements whose subscript along b is that along a plus an
// offset. They make a new last axis, or in MATLAB a matrix's make a column.
type diagonal struct {
	a, b, offset int
	column       bool
}

var diagonalKind = &Kind{Name: "Diagonal", Constant: "which", Example: "[1, 2, 0], which is two axes and an offset", Cost: 8,
	free: func(r *Rules, shape []int) []Op { return diagonals(r, shape, 0) },
	between: func(r *Rules, from, to []int) []Op {
		if len(to) != len(from)-1 && (r.RowMajor || len(from) != 2) {
			return nil
		}
		return diagonals(r, from, nd.Product(to))
	},
	parse: func(r *Rules, text string) (Op, error) {
		n, err := integers(text, -array.MaxElements)
		if err != nil || len(n) != 3 {
			return nil, errors.New("it takes three whole numbers")
		}
		return diagonal{n[0] - r.Base(), n[1] - r.Base(), n[2], !r.RowMajor}, nil
	},
}

// diagonals lists those near the main ones whose result has so many elements, or any number for 0.
func diagonals(r *Rules, shape []int, elements int) (ops []Op) {
	for a, rows := range shape {
		for b, columns := range shape {
			for offset := max(-3, 2-rows); a < b && min(rows, columns) > 1 && offset <= min(3, columns-2); offset++ {
				if elements == 0 || nd.Product(shape)/rows/columns*min(rows+min(0, offset), columns-max(0, offset)) == elements {
					ops = append(ops, diagonal{a, b, offset, !r.RowMajor})
				}
			}
		}
	}
	return ops
}

func (o diagonal) Cost() int { return 2 * min(4, max(o.offset, -o.offset)) }
func (o diagonal) Format(r *Rules) string {
	return vector([]int{o.a + r.Base(), o.b + r.Base(), o.offset}, 0)
}

func (o diagonal) plan(from []int) (*Map, error) {
	if err := wrongAxes(from, o.a, o.b); err != nil {
		return nil, err
	}
	rest, steps := others(len(from), o.a, o.b), nd.Strides(from, len(from))
	down, across := max(0, -o.offset), max(0, o.offset)
	n := min(from[o.a]-down, from[o.b]-across)
	if n < 1 {
		return nil, errors.New("there is no such diagonal")
	}
	to := append(nd.Permuted(from, rest), n)
	if o.column && len(from) == 2 {
		to = append(to, 1)
	}
	m := strided(to, append(nd.Permuted(steps, rest), steps[o.a]+steps[o.b], 0))
	m.then = func(position int) int { return position + down*steps[o.a] + across*steps[o.b] }
	return m, nil
}

func (o diagonal) numpy(_ *writer, a term) string {
	text := fmt.Sprintf("%s.diagonal(%d, %d, %d)", a.code, o.offset, o.a, o.b)
	if a.rank() == 2 && o.a == 0 {
		text = fmt.Sprintf("%s.diagonal(%s)", a.code, strings.TrimPrefix(fmt.Sprint(o.offset), "0"))
	}
	if o.column && a.rank() == 2 {
		text += "[:, None]"
	}
	return text
}

func (o diagonal) torch(w *writer, a term) string { return o.numpy(w, a) }

func (o diagonal) matlab(w *writer, a term) string {
	rank := a.rank()
	a = term{code: permute(append(others(rank, o.a, o.b), o.a, o.b)).matlab(w, a), shape: a.shape}
	if rank == 2 {
		text := fmt.Sprintf("diag(%s%s)", a.code, offsetArgument(o.offset))
		if !o.column {
			text += ".'"
		}
		return text
	}
	a.code = w.variable(a)
	return fmt.Sprintf("%s(%s)", a.code, w.masked(a, "==", o.offset))
}

func offsetArgument(offset int) string {
	if offset == 0 {
		return ""
	}
	return fmt.Sprint(", ", offset)
}

// masked writes MATLAB's subscripts for the elements, over the last two axes,
// whose row plus an offset stands in some relation to their column.
func (w *writer) masked(a term, relation string, offset int) string {
	rank, shift := a.rank(), ""
	if offset != 0 {
		shift = fmt.Sprintf(" + %d", offset)
	}
	return fmt.Sprintf("%sfind((1:%s).'%s %s (1:%s))", strings.Repeat(":, ", rank-2), w.extent(a, rank-2),
		strings.Replace(shift, "+ -", "- ", 1), relation, w.extent(a, rank-1))
}
