package op

import (
	"fmt"
	"slices"
	"strconv"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// spread pads between neighbours, so many times along each axis.
type spread struct {
	gaps []int
	fill float64
}

var spreadKind = &Kind{Name: "Spread", Constant: "gaps", Example: `"0, 2 with 0"`, Cost: 12,
	free: func(r *Rules, shape []int) (ops []Op) {
		for _, gaps := range perAxis(shape, 8, func(n int) []int { return []int{0, 1}[:min(n, 2)] }) {
			ops = append(ops, opsOf(r.Fills, func(fill float64) Op { return spread{gaps, fill} })...)
		}
		return ops
	},
	between: func(r *Rules, from, to []int) []Op {
		if len(from) != len(to) || nd.Product(from) >= nd.Product(to) {
			return nil
		}
		gaps := make([]int, len(to))
		for axis, n := range from {
			gaps[axis] = max(0, to[axis]-n) / max(1, n-1)
		}
		return opsOf(r.Fills, func(fill float64) Op { return spread{gaps, fill} })
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		for _, fill := range r.Fills {
			held := result.subscriptsWithout(fill)
			list = append(list, perAxis(nd.Ascending(len(held)), 16, func(axis int) []int {
				n := result.Shape[axis]
				step := n - 1
				for _, i := range held[axis] {
					step = size.GCD(step, i)
				}
				return slices.Compact([]int{n, (n-1)/max(1, step) + 1})
			})...)
		}
		return list
	},
	parse: func(_ *Rules, text string) (Op, error) {
		gaps, fill, err := parseFilled(text)
		return spread{gaps, fill}, err
	},
}

func (o spread) Cost() int { return fillCost(o.fill) }

func (o spread) Format(*Rules) string {
	return strconv.Quote(nd.Join(o.gaps, 0, ", ") + " with " + array.FormatEntry(o.fill, nil))
}

func (o spread) plan(from []int) (*Map, error) {
	if err := wrongRank(from, len(o.gaps)); err != nil {
		return nil, err
	}
	to := slices.Clone(from)
	for axis, gap := range o.gaps {
		to[axis] += max(0, from[axis]-1) * gap
	}
	m := indexed(from, to, func(axis, i int) int {
		if step := o.gaps[axis] + 1; i%step == 0 {
			return i / step
		}
		return -1
	})
	m.fill = o.fill
	return m, nil
}

func (o spread) numpy(w *writer, a term) string {
	text := w.holding(a, o.fill)
	for _, axis := range where(o.gaps, 0) {
		text = fmt.Sprintf("np.insert(%s, np.arange(1, %s).repeat(%d), %s, axis=%d)", text, w.extent(a, axis), o.gaps[axis], w.number(o.fill), axis)
	}
	return text
}

// torch pads after each entry, on an axis of its own, and cuts the last gap off.
func (o spread) torch(w *writer, a term) string {
	for _, axis := range where(o.gaps, 0) {
		after, cut := Pad{make([][2]int, len(o.gaps)-axis), o.fill}, slices.Repeat(slice{whole}, axis+1)
		after.Widths[0][1], cut[axis].last = o.gaps[axis], -1-o.gaps[axis]
		a.code += fmt.Sprintf(".unsqueeze(%d)", axis+1)
		a.code = fmt.Sprintf("%s.flatten(%d, %d)", after.torch(w, a), axis, axis+1)
		a.code = cut.torch(w, a)
	}
	return a.code
}

func (o spread) matlab(w *writer, a term) string {
	a.code = w.variable(a)
	sizes, inside := make([]string, len(o.gaps)), make(slice, len(o.gaps))
	for axis, gap := range o.gaps {
		sizes[axis], inside[axis] = w.extent(a, axis), (span{last: -1, step: gap + 1})
		if gap > 0 {
			sizes[axis] = fmt.Sprintf("%s * %d - %d", sizes[axis], gap+1, gap)
		}
	}
	return w.placed(a, o.fill, sizes, inside.join(func(s span) string { return s.matlab(false) }))
}

func (spread) noun() string { return "gaps" }
