package op

import (
	"errors"
	"fmt"

	"syngar/internal/array/nd"
)

// triangle keeps what is on and above a diagonal of the last two axes, or on and
// below it. The rest becomes 0.
type triangle struct {
	offset int
	lower  bool
}

var triangleKinds = []*Kind{triangleKind("Triu", "from", false), triangleKind("Tril", "to", true)}

func triangleKind(name, constant string, lower bool) *Kind {
	return &Kind{Name: name, Constant: constant, Example: "0", Cost: 8, Merges: true,
		free: func(r *Rules, shape []int) []Op {
			rank := len(shape)
			if !r.zeros() || rank < 2 || rank > 2 && !r.RowMajor {
				return nil
			}
			offsets := upTo(max(-8, 2-shape[rank-2]), min(8, shape[rank-1]-1))
			if lower {
				offsets = upTo(max(-8, 1-shape[rank-2]), min(8, shape[rank-1]-2))
			}
			return opsOf(offsets, func(offset int) Op { return triangle{offset, lower} })
		},
		parse: func(_ *Rules, text string) (Op, error) {
			offset, err := parseOffset(text)
			return triangle{offset, lower}, err
		},
	}
}

func (o triangle) Cost() int            { return min(4, max(o.offset, -o.offset)) }
func (o triangle) Format(*Rules) string { return fmt.Sprint(o.offset) }

func (o triangle) plan(from []int) (*Map, error) {
	rank := len(from)
	if rank < 2 {
		return nil, errors.New("its argument has fewer than two axes")
	}
	steps := nd.Strides(from, rank)
	m := strided(from, steps)
	m.then = func(position int) int {
		above := position/steps[rank-1] - position/steps[rank-2]%from[rank-2] - o.offset
		if above != 0 && above > 0 == o.lower {
			return filled
		}
		return position
	}
	return m, nil
}

func (o triangle) call(a term) string {
	name := "triu"
	if o.lower {
		name = "tril"
	}
	return fmt.Sprintf("%s(%s%s)", name, a.code, offsetArgument(o.offset))
}

func (o triangle) numpy(_ *writer, a term) string { return "np." + o.call(a) }
func (o triangle) torch(_ *writer, a term) string { return "torch." + o.call(a) }

func (o triangle) matlab(w *writer, a term) string {
	if a.rank() == 2 {
		return o.call(a)
	}
	outside := ">"
	if o.lower {
		outside = "<"
	}
	a.code = w.assign(a.code)
	w.lines = append(w.lines, fmt.Sprintf("%s(%s) = 0;", a.code, w.masked(a, outside, o.offset)))
	return a.code
}
