package op

import (
	"fmt"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Repeat copies each entry in place, so many times along each axis.
type Repeat []int

var repeatKind = &Kind{Name: "Repeat", Constant: "times", Example: "[2, 1]", Cost: 6, Merges: true,
	free: func(_ *Rules, shape []int) []Op {
		return opsOf(fewCopies(shape), func(c []int) Op { return Repeat(c) })
	},
	between: func(_ *Rules, from, to []int) []Op {
		if counts := ratios(from, to); counts != nil {
			return []Op{Repeat(counts)}
		}
		return nil
	},
	sources: func(_ *Rules, result *View) [][]int {
		return shrunk(result, func(i, _, count int) int { return i - i%count })
	},
	parse: func(_ *Rules, text string) (Op, error) {
		counts, err := integers(text, 1)
		return Repeat(counts), err
	},
}

func (o Repeat) Cost() int            { return len(where(o, 1)) }
func (o Repeat) Format(*Rules) string { return vector(o, 0) }

func (o Repeat) plan(from []int) (*Map, error) {
	if err := wrongRank(from, len(o)); err != nil {
		return nil, err
	}
	return indexed(from, times(from, o), func(axis, i int) int { return i / o[axis] }), nil
}

func (o Repeat) numpy(_ *writer, a term) string {
	for _, axis := range where(o, 1) {
		a.code = fmt.Sprintf("np.repeat(%s, %d, axis=%d)", a.code, o[axis], axis)
	}
	return a.code
}

func (o Repeat) torch(_ *writer, a term) string {
	for _, axis := range where(o, 1) {
		a.code += fmt.Sprintf(".repeat_interleave(%d, dim=%d)", o[axis], axis)
	}
	return a.code
}

func (o Repeat) matlab(_ *writer, a term) string {
	return fmt.Sprintf("repelem(%s, %s)", a.code, nd.Join(array.NumPy.Raise(o, 2), 0, ", "))
}

func (Repeat) noun() string { return "repeats" }
