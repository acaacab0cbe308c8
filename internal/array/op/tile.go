package op

import (
	"fmt"
	"slices"

	"syngar/internal/array/nd"
)

// tile lays copies of the whole side by side, so many along each axis. It may add axes.
type tile struct {
	counts   []int
	rowMajor bool
}

var tileKind = &Kind{Name: "Tile", Constant: "copies", Example: "[2, 3]", Cost: 5, Merges: true,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(fewCopies(widen(shape, max(2, len(shape)), r.RowMajor)), func(counts []int) Op {
			if len(shape) == 1 && counts[0] == 1 {
				counts = counts[1:]
			}
			return tile{counts, r.RowMajor}
		})
	},
	between: func(r *Rules, from, to []int) []Op {
		if counts := ratios(widen(from, len(to), r.RowMajor), to); counts != nil {
			return []Op{tile{counts, r.RowMajor}}
		}
		return nil
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		for _, shape := range shrunk(result, func(i, n, count int) int { return i % (n / count) }) {
			list = append(list, r.Trim(shape))
			for r.RowMajor && len(shape) > 1 && shape[0] == 1 {
				shape = shape[1:]
				list = append(list, shape)
			}
		}
		return list
	},
	parse: func(r *Rules, text string) (Op, error) {
		counts, err := integers(text, 1)
		return tile{counts, r.RowMajor}, err
	},
}

func fewCopies(shape []int) [][]int {
	return perAxis(shape, 26, func(int) []int { return []int{1, 2, 3} })
}

// ratios returns how many times each size goes into another, or nil if one does not or all are equal.
func ratios(from, to []int) []int {
	if len(from) != len(to) || slices.Equal(from, to) {
		return nil
	}
	counts := make([]int, len(to))
	for i, n := range to {
		if counts[i] = n / from[i]; n%from[i] != 0 {
			return nil
		}
	}
	return counts
}

// shrunk lists the smaller shapes of which an array may be copies. With so many
// copies along an axis of size n, the subscript i must hold what like gives.
func shrunk(v *View, like func(i, n, count int) int) [][]int {
	steps := nd.Strides(v.Shape, len(v.Shape))
	return perAxis(nd.Ascending(len(v.Shape)), 64, func(axis int) (sizes []int) {
		n := v.Shape[axis]
		for _, count := range nd.Divisors(n) {
			fits := true
			for at := 0; at < v.Len && fits && count > 1; at++ {
				i := at / steps[axis] % n
				fits = v.mayBe(at+(like(i, n, count)-i)*steps[axis], v, at)
			}
			if fits {
				sizes = append(sizes, n/count)
			}
		}
		return sizes
	})
}

func times(shape, counts []int) []int {
	to := make([]int, len(shape))
	for i, n := range shape {
		to[i] = n * counts[i]
	}
	return to
}

func (o tile) Cost() int            { return len(where(o.counts, 1)) }
func (o tile) Format(*Rules) string { return vector(o.counts, 0) }

func (o tile) plan(from []int) (*Map, error) {
	from = widen(from, len(o.counts), o.rowMajor)
	if err := wrongRank(from, len(o.counts)); err != nil {
		return nil, err
	}
	return indexed(from, times(from, o.counts), func(axis, i int) int { return i % from[axis] }), nil
}

func (o tile) numpy(_ *writer, a term) string {
	if !o.rowMajor {
		a = a.widened(len(o.counts), false)
	}
	return fmt.Sprintf("np.tile(%s, %s)", a.code, tuple(o.counts))
}

func (o tile) torch(_ *writer, a term) string {
	if !o.rowMajor {
		a = a.widened(len(o.counts), false)
	}
	return fmt.Sprintf("%s.repeat(%s)", a.code, nd.Join(o.counts, 0, ", "))
}

func (o tile) matlab(w *writer, a term) string {
	if rank := max(2, a.rank()); o.rowMajor && len(o.counts) > rank {
		a.code = permute(append(upTo(rank, len(o.counts)-1), nd.Ascending(rank)...)).matlab(w, a)
	}
	return fmt.Sprintf("repmat(%s, %s)", a.code, nd.Join(widen(o.counts, 2, true), 0, ", "))
}

func (tile) noun() string { return "copies" }
