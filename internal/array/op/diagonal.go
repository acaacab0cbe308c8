package op

import (
	"errors"
	"fmt"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Diagonal takes the elements whose subscript along B is that along A plus an
// offset. They make a new last axis, or if Column is set a matrix's make a column.
type Diagonal struct {
	A, B, Offset int
	Column       bool
}

var diagonalKind = &Kind{Name: "Diagonal", Constant: "which", Example: "[1, 2, 0], which is two axes and an offset", Cost: 8,
	free: func(r *Rules, shape []int) []Op { return diagonals(r, shape, 0) },
	between: func(r *Rules, from, to []int) []Op {
		if len(to) != len(from)-1 && (r.RowMajor() || len(from) != 2) {
			return nil
		}
		return diagonals(r, from, nd.Product(to))
	},
	parse: func(r *Rules, text string) (Op, error) {
		n, err := integers(text, -array.MaxElements)
		if err != nil || len(n) != 3 {
			return nil, errors.New("it takes three whole numbers")
		}
		return Diagonal{n[0] - r.Base(), n[1] - r.Base(), n[2], !r.RowMajor()}, nil
	},
}

// diagonals lists those near the main ones whose result has so many elements, or any number for 0.
func diagonals(r *Rules, shape []int, elements int) (ops []Op) {
	for a, rows := range shape {
		for b, columns := range shape {
			for offset := max(-3, 2-rows); a < b && min(rows, columns) > 1 && offset <= min(3, columns-2); offset++ {
				if elements == 0 || nd.Product(shape)/rows/columns*min(rows+min(0, offset), columns-max(0, offset)) == elements {
					ops = append(ops, Diagonal{a, b, offset, !r.RowMajor()})
				}
			}
		}
	}
	return ops
}

func (o Diagonal) Cost() int { return 2 * min(4, max(o.Offset, -o.Offset)) }
func (o Diagonal) Format(r *Rules) string {
	return vector([]int{o.A + r.Base(), o.B + r.Base(), o.Offset}, 0)
}

func (o Diagonal) plan(from []int) (*Map, error) {
	if err := wrongAxes(from, o.A, o.B); err != nil {
		return nil, err
	}
	rest, steps := others(len(from), o.A, o.B), nd.Strides(from, len(from))
	down, across := max(0, -o.Offset), max(0, o.Offset)
	n := max(0, min(from[o.A]-down, from[o.B]-across))
	to := append(nd.Permuted(from, rest), n)
	if o.Column && len(from) == 2 {
		to = append(to, 1)
	}
	m := strided(to, append(nd.Permuted(steps, rest), steps[o.A]+steps[o.B], 0))
	m.way.Start = down*steps[o.A] + across*steps[o.B]
	return m, nil
}

func (o Diagonal) numpy(_ *writer, a term) string {
	text := fmt.Sprintf("%s.diagonal(%d, %d, %d)", a.code, o.Offset, o.A, o.B)
	if a.rank() == 2 && o.A == 0 {
		text = fmt.Sprintf("%s.diagonal(%s)", a.code, strings.TrimPrefix(fmt.Sprint(o.Offset), "0"))
	}
	if o.Column && a.rank() == 2 {
		text += "[:, None]"
	}
	return text
}

func (o Diagonal) torch(w *writer, a term) string { return o.numpy(w, a) }

func (o Diagonal) matlab(w *writer, a term) string {
	rank := a.rank()
	a = term{code: Permute(append(others(rank, o.A, o.B), o.A, o.B)).matlab(w, a), shape: a.shape}
	if rank == 2 {
		text := fmt.Sprintf("diag(%s%s)", a.code, offsetArgument(o.Offset))
		if !o.Column {
			text += ".'"
		}
		return text
	}
	a.code = w.variable(a)
	return fmt.Sprintf("%s(%s)", a.code, w.masked(a, "==", o.Offset))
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
