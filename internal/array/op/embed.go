package op

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array/nd"
)

// Diag lays a vector on a diagonal of a matrix of zeros. Of any other array it
// does that with the last axis, and the main diagonal.
type Diag struct {
	Offset  int
	matlabs bool // a matrix with one row or column is a vector
}

var embedKind = &Kind{Name: "Diag", Constant: "offset", Example: "0", Cost: 8,
	free: func(r *Rules, _ []int) []Op { return r.embeds(0) },
	between: func(r *Rules, from, to []int) []Op {
		more := max(0, nd.Dim(to, 0)-nd.Product(from))
		return r.embeds(slices.Compact([]int{more, 0, -more})...)
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		shape := result.Shape
		if last := len(shape) - 1; last < 1 || shape[last] != shape[last-1] || !r.zeros() {
			return nil
		} else if last > 1 {
			return [][]int{shape[:last]}
		}
		for n := 2; n <= shape[0]; n++ {
			list = append(list, r.Trim([]int{n}))
			if !r.RowMajor() {
				list = append(list, []int{n, 1})
			}
		}
		return list
	},
	parse: func(r *Rules, text string) (Op, error) {
		offset, err := parseOffset(text)
		return Diag{offset, !r.RowMajor()}, err
	},
}

func (r *Rules) zeros() bool { return slices.Contains(r.Fills, 0) }

func (r *Rules) embeds(offsets ...int) []Op {
	if !r.zeros() {
		return nil
	}
	return opsOf(offsets, func(offset int) Op { return Diag{offset, !r.RowMajor()} })
}

func (o Diag) Cost() int            { return min(4, max(o.Offset, -o.Offset)) }
func (o Diag) Format(*Rules) string { return fmt.Sprint(o.Offset) }

func (o Diag) vector(shape []int) bool {
	return len(shape) == 1 || o.matlabs && isVector(shape)
}

func (o Diag) plan(from []int) (*Map, error) {
	if o.vector(from) {
		from = []int{nd.Product(from)}
	} else if o.Offset != 0 || len(from) == 0 {
		return nil, errors.New("its argument is not a vector")
	}
	rest := from[:len(from)-1]
	n, page := from[len(rest)]+max(o.Offset, -o.Offset), nd.Product(rest)
	to := slices.Concat(rest, []int{n, n})
	m := strided(to, nd.Strides(to, len(to)))
	m.then = func(position int) int {
		if row, column := position/page%n, position/page/n; row+o.Offset == column {
			return position%page + page*min(row, column)
		}
		return filled
	}
	return m, nil
}

func (o Diag) numpy(w *writer, a term) string {
	if a.rank() == 1 {
		return fmt.Sprintf("np.diag(%s%s)", a.code, offsetArgument(o.Offset))
	} else if o.vector(a.shape) {
		return fmt.Sprintf("np.diagflat(%s%s)", a.code, offsetArgument(o.Offset))
	}
	const pattern = "np.where(np.eye(%s, dtype=bool), %s[..., None], 0)"
	if !a.isName() { // its size is needed before it is
		return fmt.Sprintf("(lambda t: "+pattern+")(%s)", "t.shape[-1]", "t", a.code)
	}
	return fmt.Sprintf(pattern, w.extent(a, a.rank()-1), a.code)
}

func (o Diag) torch(_ *writer, a term) string {
	if o.vector(a.shape) {
		return fmt.Sprintf("torch.diagflat(%s%s)", a.code, offsetArgument(o.Offset))
	}
	return fmt.Sprintf("torch.diag_embed(%s)", a.code)
}

func (o Diag) matlab(w *writer, a term) string {
	if o.vector(a.shape) {
		return fmt.Sprintf("diag(%s%s)", a.code, offsetArgument(o.Offset))
	}
	a.code = w.variable(a)
	var sizes []string
	for axis := range a.rank() {
		sizes = append(sizes, w.extent(a, axis))
	}
	n := sizes[len(sizes)-1]
	return w.placed(a, 0, append(sizes, n), fmt.Sprintf("%s1:%s+1:end", strings.Repeat(":, ", a.rank()-1), n))
}
