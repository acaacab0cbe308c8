package op

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// pool makes one element of all those along some axes, which it drops or keeps at size 1.
type pool struct {
	*fold
	axes []int
	keep bool
}

// A fold is a way to combine elements. A NaN among them gives NaN, as in NumPy.
type fold struct {
	name    string
	combine func(a, b float64) float64
	leeway  array.Leeway
}

var poolKinds = []*Kind{
	poolKind("Sum", 10, fold{"sum", add, array.Leeway{Computed: true}}),
	poolKind("Mean", 24, fold{"mean", add, array.Leeway{Computed: true, Averaged: true}}),
	poolKind("Max", 30, fold{name: "max", combine: math.Max}),
	poolKind("Min", 31, fold{name: "min", combine: math.Min}),
}

func add(a, b float64) float64 { return a + b }

func poolKind(name string, cost int, f fold) *Kind {
	list := func(r *Rules, shape []int, count int) (ops []Op) {
		if r.Names || len(shape) > 8 {
			return nil
		}
		for _, axes := range subsets(len(shape)) {
			if sizes := nd.Permuted(shape, axes); !slices.Contains(sizes, 1) && (count == 0 || nd.Product(sizes) == count) {
				ops = append(ops, pool{&f, axes, false}, pool{&f, axes, true})
			}
		}
		return ops
	}
	return &Kind{Name: name, Constant: f.name + "_axes", Example: `[1, 2], or [1, "keep"] to keep the axis`, Cost: cost, Invents: f.leeway.Computed,
		free: func(r *Rules, shape []int) []Op { return list(r, shape, 0) },
		between: func(r *Rules, from, to []int) []Op {
			if n, m := nd.Product(from), nd.Product(to); m > 0 && n > m && n%m == 0 && r.mayHold(from, to) {
				return list(r, from, n/m)
			}
			return nil
		},
		parse: func(r *Rules, text string) (Op, error) {
			axes, err := r.axesOf(strings.Replace(text, "keep", "", 1))
			if slices.Sort(axes); err == nil && axes == nil {
				err = errors.New("it names no axis")
			}
			return pool{&f, axes, strings.Contains(text, "keep")}, err
		},
	}
}

// subsets lists those of the axes below a rank, but the empty one.
func subsets(rank int) (list [][]int) {
	for set := 1; set < 1<<rank; set++ {
		list = append(list, slices.DeleteFunc(nd.Ascending(rank), func(axis int) bool { return set&(1<<axis) == 0 }))
	}
	return list
}

// A pooling is a fold over the group of elements that starts at a position.
type pooling struct {
	*fold
	sizes, steps []int
	count        int
}

func (p *pooling) over(v *View, position int) (result float64) {
	var index [array.MaxRank]int
	for k := range p.count {
		switch value := v.At(position); {
		case v.Partial && IsUnknown(value):
			return Unknown
		case k == 0:
			result = value
		default:
			result = p.combine(result, value)
		}
		for axis, n := range p.sizes {
			position += p.steps[axis]
			if index[axis]++; index[axis] < n {
				break
			}
			position, index[axis] = position-n*p.steps[axis], 0
		}
	}
	if p.leeway.Averaged {
		result /= float64(p.count)
	}
	return result
}

// Cost prefers later axes, since a window's come last.
func (o pool) Cost() int { return len(o.axes) + btoi(o.keep) + max(0, 4-slices.Max(o.axes)) }

func (o pool) Format(r *Rules) string {
	if o.keep {
		return "[" + nd.Join(o.axes, r.Base(), ", ") + `, "keep"]`
	}
	return vector(o.axes, r.Base())
}

func (o pool) plan(from []int) (*Map, error) {
	if err := wrongAxes(from, o.axes...); err != nil {
		return nil, err
	}
	rest, steps, sizes := others(len(from), o.axes...), nd.Strides(from, len(from)), nd.Permuted(from, o.axes)
	m := strided(nd.Permuted(from, rest), nd.Permuted(steps, rest))
	if o.keep {
		m = strided(slices.Clone(from), steps)
		for _, axis := range o.axes {
			m.shape[axis] = 1
		}
	}
	m.pool = &pooling{o.fold, sizes, nd.Permuted(steps, o.axes), nd.Product(sizes)}
	return m, nil
}

func (o pool) python(a term, method, axis, keep string) string {
	if !o.keep {
		keep = ""
	}
	return fmt.Sprintf("%s.%s(%s=%s%s)", a.code, method, axis, tuple(o.axes), keep)
}

func (o pool) numpy(_ *writer, a term) string { return o.python(a, o.name, "axis", ", keepdims=True") }

func (o pool) torch(_ *writer, a term) string {
	method := o.name
	if o.leeway.Averaged {
		method = "double()." + method // it takes no mean of integers
	} else if !o.leeway.Computed {
		method = "a" + method
	}
	return o.python(a, method, "dim", ", keepdim=True")
}

func (o pool) matlab(_ *writer, a term) string {
	pattern := "%s(%s, %d)"
	if !o.leeway.Computed {
		pattern = "%s(%s, [], %d)"
	}
	for _, axis := range o.axes {
		a.code = fmt.Sprintf(pattern, o.name, a.code, a.dimension(axis))
	}
	if o.keep {
		return a.code
	}
	return squeezed(a.code, a.rank(), o.axes)
}
