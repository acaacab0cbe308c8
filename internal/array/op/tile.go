package op

import (
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Tile lays copies of the whole side by side, so many along each axis. It may add axes.
type Tile []int

var tileKind = &Kind{Name: "Tile", Constant: "copies", Example: "[2, 3]", Cost: 5, Merges: true,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(fewCopies(r.Raise(shape, 2)), func(counts []int) Op {
			if len(shape) == 1 && counts[0] == 1 {
				counts = counts[1:]
			}
			return Tile(counts)
		})
	},
	between: func(r *Rules, from, to []int) []Op {
		if counts := ratios(r.Raise(from, len(to)), to); counts != nil {
			return []Op{Tile(counts)}
		}
		return nil
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		for _, shape := range shrunk(result, func(i, n, count int) int { return i % (n / count) }) {
			list = append(list, r.Trim(shape))
			for r.RowMajor() && len(shape) > 1 && shape[0] == 1 {
				shape = shape[1:]
				list = append(list, shape)
			}
		}
		return list
	},
	parse: func(r *Rules, text string) (Op, error) {
		counts, err := integers(text, 1)
		return Tile(counts), err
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
		counts[i] = n / from[i]
		if n%from[i] != 0 {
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

func (o Tile) Cost() int            { return len(where(o, 1)) }
func (o Tile) Format(*Rules) string { return vector(o, 0) }

func (o Tile) rank() int { return len(o) }

func (o Tile) plan(from []int) (*Map, error) {
	from = array.NumPy.Raise(from, len(o))
	if err := wrongRank(from, len(o)); err != nil {
		return nil, err
	}
	return indexed(from, times(from, o), func(axis, i int) int { return i % from[axis] }), nil
}

func (o Tile) numpy(_ *writer, a term) string {
	return fmt.Sprintf("np.tile(%s, %s)", a.code, tuple(o))
}

func (o Tile) torch(_ *writer, a term) string {
	return fmt.Sprintf("%s.repeat(%s)", a.code, nd.Join(o, 0, ", "))
}

func (o Tile) matlab(w *writer, a term) string {
	if rank := max(2, a.rank()); len(o) > rank {
		a.code = Permute(append(upTo(rank, len(o)-1), nd.Ascending(rank)...)).matlab(w, a)
	}
	return fmt.Sprintf("repmat(%s, %s)", a.code, nd.Join(array.NumPy.Raise(o, 2), 0, ", "))
}

func (Tile) noun() string { return "copies" }
