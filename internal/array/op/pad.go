package op

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Pad puts a constant before and after each axis, so many times.
type Pad struct {
	Widths [][2]int
	Fill   float64
}

var padKind = &Kind{Name: "Pad", Constant: "border", Example: `"1 1, 0 2 with 0"`, Cost: 7,
	free: func(r *Rules, shape []int) []Op {
		return r.pads(perAxis(shape, 80, func(int) [][2]int { return [][2]int{{}, {0, 1}, {1, 0}, {1, 1}, {0, 2}, {2, 0}, {2, 2}} }))
	},
	between: func(r *Rules, from, to []int) []Op {
		if len(from) != len(to) || slices.Equal(from, to) || r.Fills == nil {
			return nil
		}
		lists, count := make([][][2]int, len(to)), 1
		for axis, n := range to {
			count *= max(0, min(n-from[axis], 999)+1)
		}
		for axis, n := range to {
			for before, more := 0, n-from[axis]; before <= more; before++ {
				if count <= 1000 || before == 0 || before == more || before == more/2 {
					lists[axis] = append(lists[axis], [2]int{before, more - before})
				}
			}
		}
		return r.pads(combinations(lists))
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		for _, fill := range r.Fills {
			held := result.subscriptsWithout(fill)
			list = append(list, perAxis(nd.Ascending(len(held)), 64, func(axis int) []int {
				n := result.Shape[axis]
				if at := held[axis]; at != nil {
					least := at[len(at)-1] - at[0] + 1
					// The argument may have fill of its own at an edge, so narrow borders are tried too.
					sizes := []int{n, max(least, n-1), max(least, n-2), at[len(at)-1] + 1, n - at[0], least}
					slices.Sort(sizes)
					slices.Reverse(sizes)
					return slices.Compact(sizes)
				}
				return []int{n}
			})...)
		}
		return list
	},
	parse: func(_ *Rules, text string) (Op, error) {
		numbers, fill, err := parseFilled(text)
		o := Pad{Fill: fill}
		for ; len(numbers) > 1; numbers = numbers[2:] {
			o.Widths = append(o.Widths, [2]int(numbers))
		}
		if len(numbers) > 0 {
			err = errors.New("each axis has two widths")
		}
		return o, err
	},
}

func (r *Rules) pads(widths [][][2]int) (ops []Op) {
	for _, fill := range r.Fills {
		ops = append(ops, opsOf(widths, func(w [][2]int) Op { return Pad{w, fill} })...)
	}
	return ops
}

// subscriptsWithout lists, for each axis, the subscripts of elements other than a fill.
func (v *View) subscriptsWithout(fill float64) [][]int {
	held := make([][]int, len(v.Shape))
	for at, value := range v.Data() {
		for axis := 0; axis < len(held) && !array.Same(value, fill); axis++ {
			if i, found := slices.BinarySearch(held[axis], at%v.Shape[axis]); !found {
				held[axis] = slices.Insert(held[axis], i, at%v.Shape[axis])
			}
			at /= v.Shape[axis]
		}
	}
	return held
}

// LastGaps returns, for each axis that has a gap of fill between its entries and
// none after them, the pad that puts another such gap there.
func (v *View) LastGaps(fill float64) (pads []Op) {
	for axis, held := range v.subscriptsWithout(fill) {
		for i := 1; i < len(held) && held[len(held)-1] == v.Shape[axis]-1; i++ {
			if gap := held[i] - held[i-1] - 1; gap > 0 {
				widths := make([][2]int, len(v.Shape))
				widths[axis][1] = gap
				pads = append(pads, Pad{widths, fill})
				break
			}
		}
	}
	return pads
}

func parseFilled(text string) (numbers []int, fill float64, err error) {
	text, value, _ := strings.Cut(strings.Trim(text, `"`), "with")
	if fill, err = strconv.ParseFloat(strings.TrimSpace(value), 64); err != nil {
		return nil, 0, errors.New("it names no number to fill with")
	}
	numbers, err = integers(text, 0)
	return numbers, fill, err
}

// Fill returns the value that an operator's constant pads with, if it has one.
func Fill(o Op) (float64, bool) {
	switch o := o.(type) {
	case Pad:
		return o.Fill, true
	case spread:
		return o.fill, true
	}
	return 0, false
}

// fillCost prefers the fills that people use.
func fillCost(fill float64) int {
	if fill == 0 || math.IsNaN(fill) {
		return 0
	}
	return 20
}

func (o Pad) Cost() (cost int) {
	for _, w := range o.Widths {
		cost += w[0] + w[1]
	}
	return min(cost, 8) + fillCost(o.Fill)
}

func (o Pad) join(pattern string) string {
	parts := make([]string, len(o.Widths))
	for i, w := range o.Widths {
		parts[i] = fmt.Sprintf(pattern, w[0], w[1])
	}
	return strings.Join(parts, ", ")
}

func (o Pad) Format(*Rules) string {
	return strconv.Quote(o.join("%d %d") + " with " + array.FormatEntry(o.Fill, nil))
}

func (o Pad) plan(from []int) (*Map, error) {
	if err := wrongRank(from, len(o.Widths)); err != nil {
		return nil, err
	}
	to := slices.Clone(from)
	for axis, w := range o.Widths {
		to[axis] += w[0] + w[1]
	}
	m := indexed(from, to, func(axis, i int) int {
		i -= o.Widths[axis][0]
		if i < from[axis] {
			return i
		}
		return -1
	})
	m.fill = o.Fill
	return m, nil
}

func (o Pad) numpy(w *writer, a term) string {
	widths, n := o.join("(%d, %d)"), o.Widths[0][0]
	if !slices.ContainsFunc(o.Widths, func(w [2]int) bool { return w != [2]int{n, n} }) {
		widths = strconv.Itoa(n)
	} else if len(o.Widths) > 1 {
		widths = "(" + widths + ")"
	}
	if o.Fill != 0 {
		widths += ", constant_values=" + w.number(o.Fill)
	}
	return fmt.Sprintf("np.pad(%s, %s)", w.holding(a, o.Fill), widths)
}

func (o Pad) torch(w *writer, a term) string {
	o.Widths = slices.Clone(o.Widths)
	slices.Reverse(o.Widths)
	value := ""
	if o.Fill != 0 {
		value = ", value=" + w.number(o.Fill)
	}
	return fmt.Sprintf("torch.nn.functional.pad(%s, (%s)%s)", w.holding(a, o.Fill), o.join("%d, %d"), value)
}

func (o Pad) matlab(w *writer, a term) string {
	a.code = w.variable(a)
	sizes, inside := make([]string, len(o.Widths)), make(slice, len(o.Widths))
	for axis, width := range o.Widths {
		sizes[axis] = strings.TrimSuffix(fmt.Sprint(w.extent(a, axis), " + ", width[0]+width[1]), " + 0")
		inside[axis] = span{first: width[0], last: -1 - width[1], step: 1}
	}
	return w.placed(a, o.Fill, sizes, inside.join(func(s span) string { return s.matlab(false) }))
}

func (Pad) noun() string { return "border" }
