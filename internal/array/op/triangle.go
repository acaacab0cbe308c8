package op

import (
	"errors"
	"fmt"

	"syngar/internal/array/nd"
)

// Triangle keeps what is on and above a diagonal of the last two axes, or on and
// below it. The rest becomes 0.
type Triangle struct {
	Offset int
	Lower  bool
}

var triangleKinds = []*Kind{triangleKind("Triu", "from", false), triangleKind("Tril", "to", true)}

func triangleKind(name, constant string, lower bool) *Kind {
	return &Kind{Name: name, Constant: constant, Example: "0", Cost: 8, Merges: true,
		free: func(r *Rules, shape []int) []Op {
			rank := len(shape)
			if !r.zeros() || rank < 2 || rank > 2 && !r.RowMajor() {
				return nil
			}
			offsets := upTo(max(-8, 2-shape[rank-2]), min(8, shape[rank-1]-1))
			if lower {
				offsets = upTo(max(-8, 1-shape[rank-2]), min(8, shape[rank-1]-2))
			}
			return opsOf(offsets, func(offset int) Op { return Triangle{offset, lower} })
		},
		parse: func(_ *Rules, text string) (Op, error) {
			offset, err := parseOffset(text)
			return Triangle{offset, lower}, err
		},
	}
}

func (o Triangle) Cost() int            { return min(4, max(o.Offset, -o.Offset)) }
func (o Triangle) Format(*Rules) string { return fmt.Sprint(o.Offset) }

func (o Triangle) plan(from []int) (*Map, error) {
	rank := len(from)
	if rank < 2 {
		return nil, errors.New("its argument has fewer than two axes")
	}
	steps := nd.Strides(from, rank)
	m := strided(from, steps)
	m.then = func(position int) int {
		above := position/steps[rank-1] - position/steps[rank-2]%from[rank-2] - o.Offset
		if above != 0 && above > 0 == o.Lower {
			return filled
		}
		return position
	}
	return m, nil
}

func (o Triangle) call(a term) string {
	name := "triu"
	if o.Lower {
		name = "tril"
	}
	return fmt.Sprintf("%s(%s%s)", name, a.code, offsetArgument(o.Offset))
}

func (o Triangle) numpy(_ *writer, a term) string { return "np." + o.call(a) }
func (o Triangle) torch(_ *writer, a term) string { return "torch." + o.call(a) }

func (o Triangle) matlab(w *writer, a term) string {
	if a.rank() == 2 {
		return o.call(a)
	}
	outside := ">"
	if o.Lower {
		outside = "<"
	}
	a.code = w.assign(a.code)
	w.lines = append(w.lines, fmt.Sprintf("%s(%s) = 0;", a.code, w.masked(a, outside, o.Offset)))
	return a.code
}
