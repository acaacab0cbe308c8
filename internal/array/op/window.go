package op

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array/nd"
)

// Windows lists every run of some length along each axis whose length is not 1.
// The runs' own axes come last. With one length, a row or a column is a vector.
type Windows []int

var windowKind = &Kind{Name: "Windows", Constant: "lengths", Example: "[1, 3]", Cost: 6,
	free: func(r *Rules, shape []int) []Op {
		lengths := func(n int) []int {
			list := upTo(1, max(1, min(n-1, 12)))
			if n/2 > 12 {
				list = append(list, n/2)
			}
			return list
		}
		if !r.RowMajor() && isVector(shape) {
			shape = []int{nd.Product(shape)}
		}
		return opsOf(perAxis(shape, 40, lengths), func(l []int) Op { return Windows(l) })
	},
	between: func(r *Rules, from, to []int) []Op {
		if !r.RowMajor() && isVector(from) && len(to) == 2 {
			from = []int{nd.Product(from)}
		}
		if len(to) <= len(from) || len(to) == 2 && slices.Contains(to, 1) {
			return nil
		}
		o := make(Windows, len(from))
		for axis, n := range from {
			o[axis] = max(1, n-to[axis]+1)
			if n > 1 && o[axis] == n { // one window of a whole axis is only a new axis
				return nil
			}
		}
		return []Op{o}
	},
	sources: func(r *Rules, result *View) (list [][]int) {
		if n := nd.Dim(result.Shape, 0) + nd.Dim(result.Shape, 1) - 1; !r.RowMajor() && len(result.Shape) == 2 {
			return [][]int{{1, n}, {n, 1}}
		}
		for rank := (len(result.Shape) + 1) / 2; rank < len(result.Shape); rank++ {
			for _, axes := range subsets(rank) {
				if shape := slices.Clone(result.Shape[:rank]); rank+len(axes) == len(result.Shape) {
					for i, axis := range axes {
						shape[axis] += result.Shape[rank+i] - 1
					}
					list = append(list, shape)
				}
			}
		}
		return list
	},
	parse: func(_ *Rules, text string) (Op, error) {
		lengths, err := integers(text, 1)
		return Windows(lengths), err
	},
}

func (o Windows) Cost() int            { return len(where(o, 1)) }
func (o Windows) Format(*Rules) string { return vector(o, 0) }

func isVector(shape []int) bool { return len(shape) == 2 && slices.Contains(shape, 1) }

// flattened writes the argument in Python.
func (o Windows) flattened(a term) term {
	if len(o) < a.rank() {
		a.code += ".reshape(-1)"
	}
	return a
}

func (o Windows) plan(from []int) (*Map, error) {
	if len(o) == 1 && isVector(from) {
		from = []int{nd.Product(from)}
	}
	if err := wrongRank(from, len(o)); err != nil {
		return nil, err
	}
	to, steps := slices.Clone(from), nd.Strides(from, len(from))
	for _, axis := range where(o, 1) {
		to[axis] -= o[axis] - 1
		if to[axis] < 1 {
			return nil, errors.New("a window is longer than its axis")
		}
		to, steps = append(to, o[axis]), append(steps, steps[axis])
	}
	return strided(to, steps), nil
}

func (o Windows) numpy(_ *writer, a term) string {
	axes, along := where(o, 1), ""
	if len(axes) < len(o) {
		along = ", axis=" + tuple(axes)
	}
	return fmt.Sprintf("np.lib.stride_tricks.sliding_window_view(%s, %s%s)", o.flattened(a).code, tuple(nd.Permuted(o, axes)), along)
}

func (o Windows) torch(_ *writer, a term) string {
	a = o.flattened(a)
	for _, axis := range where(o, 1) {
		a.code += fmt.Sprintf(".unfold(%d, %d, 1)", axis, o[axis])
	}
	return a.code
}

// matlab indexes each axis with a matrix of subscripts, and then parts its two axes.
func (o Windows) matlab(w *writer, a term) string {
	a.code = w.variable(a)
	var subscripts, sizes []string
	var starts, runs []int
	for axis, n := range o {
		starts = append(starts, len(sizes))
		if n == 1 {
			subscripts, sizes = append(subscripts, ":"), append(sizes, w.extent(a, axis))
			continue
		}
		subscripts = append(subscripts, fmt.Sprintf("(1:end-%d).' + (0:%d)", n-1, n-1))
		runs, sizes = append(runs, len(sizes)+1), append(sizes, fmt.Sprint(w.extent(a, axis), " - ", n-1), fmt.Sprint(n))
	}
	a.code += "(" + strings.Join(subscripts, ", ") + ")"
	if len(o) > 1 {
		a.code = fmt.Sprintf("reshape(%s, %s)", a.code, strings.Join(sizes, ", "))
	}
	return Permute(append(starts, runs...)).matlab(w, a)
}

func (Windows) noun() string { return "windows" }
