package op

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Roll shifts each axis round by so many places.
type Roll []int

// half is the shift by half of an axis, rounded down, as fftshift makes.
const half = math.MaxInt32

var rollKind = &Kind{Name: "Roll", Constant: "shifts", Example: "[1, -2]", Cost: 7, Merges: true, sources: sameShape,
	free: func(_ *Rules, shape []int) []Op {
		list := perAxis(shape, 400, func(n int) []int { return append(upTo(0, n/2), upTo(-(n-1)/2, -1)...) })
		if nd.Product(shape) > 400 { // too many to combine them all
			list = append(list, perAxis(shape, 400, func(n int) []int { return []int{0, 1, n / 2, -1, 2, -2}[:min(n, 6)] })...)
		}
		return opsOf(list, func(shifts []int) Op { return Roll(shifts) })
	},
	parse: func(_ *Rules, text string) (Op, error) {
		shifts, err := integers(strings.ReplaceAll(text, "half", "0"), -array.MaxElements)
		for i := range shifts {
			if words(text)[i] == "half" {
				shifts[i] = half
			}
		}
		return Roll(shifts), err
	},
}

func (o Roll) Cost() (cost int) {
	for _, axis := range where(o, 0) {
		cost += 2 + min(1, max(o[axis], -o[axis])-1)
	}
	return cost
}

func (o Roll) Format(*Rules) string {
	return strings.ReplaceAll(vector(o, 0), strconv.Itoa(half), `"half"`)
}

func (o Roll) on(axis, n int) int {
	if o[axis] == half {
		return n / 2
	}
	return o[axis]
}

func (o Roll) plan(from []int) (*Map, error) {
	return indexed(from, from, func(axis, i int) int {
		n := from[axis]
		return (i - o.on(axis, n)%n + n) % n
	}), wrongRank(from, len(o))
}

// readings has the shifts as they are, the other way round, and as halves. Those
// come first if every axis is shifted by half, and that is more than the step or two that people take.
func (o Roll) readings(shape []int) []Op {
	halves, back, all, places := slices.Clone(o), slices.Clone(o), true, 0
	for axis, n := range shape {
		shift := o.on(axis, n)
		all, places = all && shift == n/2 && (n == 1 || shift > 1), places+shift
		if shift == n/2 && shift != 0 {
			halves[axis] = half
		}
		if shift != 0 {
			back[axis] = shift - n*shift/max(shift, -shift)
		}
	}
	list := []Op{o}
	if !slices.Equal(halves, o) {
		list = append(list, halves)
		if all && places > 2 {
			slices.Reverse(list)
		}
	}
	if slices.Max(back) <= 2 && slices.Min(back) >= -2 {
		list = append(list, back)
	}
	return list
}

func (o Roll) shifts(axes []int, halved func(axis int) string) []string {
	parts := make([]string, len(axes))
	for i, axis := range axes {
		parts[i] = strconv.Itoa(o[axis])
		if o[axis] == half {
			parts[i] = halved(axis)
		}
	}
	return parts
}

func (o Roll) python(w *writer, a term, pattern string) string {
	axes := where(o, 0)
	shifts := strings.Join(o.shifts(axes, func(axis int) string { return w.extent(a, axis) + " // 2" }), ", ")
	if len(axes) != 1 {
		shifts = "(" + shifts + ")"
	}
	return fmt.Sprintf(pattern, a.code, shifts, tuple(axes))
}

func (o Roll) numpy(w *writer, a term) string { return o.python(w, a, "np.roll(%s, %s, axis=%s)") }
func (o Roll) torch(w *writer, a term) string { return o.python(w, a, "%s.roll(%s, dims=%s)") }

func (o Roll) matlab(w *writer, a term) string {
	shifts := o.shifts(nd.Ascending(len(o)), func(axis int) string { return "floor(" + w.extent(a, axis) + " / 2)" })
	if axes := where(o, 0); len(axes) == 1 {
		return fmt.Sprintf("circshift(%s, %s, %d)", a.code, shifts[axes[0]], a.dimension(axes[0]))
	}
	return fmt.Sprintf("circshift(%s, [%s])", a.code, strings.Join(shifts, ", "))
}

func (Roll) noun() string { return "shifts" }
