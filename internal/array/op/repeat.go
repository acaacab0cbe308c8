package op

import (
	"fmt"

	"syngar/internal/array/nd"
)

// repeat copies each entry in place, so many times along each axis.
type repeat []int

var repeatKind = &Kind{Name: "Repeat", Constant: "times", Example: "[2, 1]", Cost: 6, Merges: true,
	free: func(_ *Rules, shape []int) []Op {
		return opsOf(fewCopies(shape), func(c []int) Op { return repeat(c) })
	},
	between: func(_ *Rules, from, to []int) []Op {
		if counts := ratios(from, to); counts != nil {
			return []Op{repeat(counts)}
		}
		return nil
	},
	sources: func(_ *Rules, result *View) [][]int {
		return shrunk(result, func(i, _, count int) int { return i - i%count })
	},
	parse: func(_ *Rules, text string) (Op, error) {
		counts, err := integers(text, 1)
		return repeat(counts), err
	},
}

func (o repeat) Cost() int            { return len(where(o, 1)) }
func (o repeat) Format(*Rules) string { return vector(o, 0) }

func (o repeat) plan(from []int) (*Map, error) {
	if err := wrongRank(from, len(o)); err != nil {
		return nil, err
	}
	return indexed(from, times(from, o), func(axis, i int) int { return i / o[axis] }), nil
}

func (o repeat) numpy(_ *writer, a term) string {
	for _, axis := range where(o, 1) {
		a.code = fmt.Sprintf("np.repeat(%s, %d, axis=%d)", a.code, o[axis], axis)
	}
	return a.code
}

func (o repeat) torch(_ *writer, a term) string {
	for _, axis := range where(o, 1) {
		a.code += fmt.Sprintf(".repeat_interleave(%d, dim=%d)", o[axis], axis)
	}
	return a.code
}

func (o repeat) matlab(_ *writer, a term) string {
	return fmt.Sprintf("repelem(%s, %s)", a.code, nd.Join(widen(o, 2, true), 0, ", "))
}

func (repeat) noun() string { return "repeats" }
