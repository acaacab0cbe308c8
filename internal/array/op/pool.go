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

// Pool makes one element of all those along some axes, which it drops or keeps at size 1.
type Pool struct {
	*Fold
	Axes []int
	Keep bool
}

// A Fold is a way to combine elements. A NaN among them gives NaN, as in NumPy.
type Fold struct {
	name     string
	combine  func(a, b float64) float64
	invents  bool // the result need not be one of the elements
	averages bool
	skips    bool // it passes over NaN
}

// The folds.
var (
	Sum  = &Fold{name: "sum", combine: add, invents: true}
	Mean = &Fold{name: "mean", combine: add, invents: true, averages: true}
	Max  = &Fold{name: "max", combine: func(a, b float64) float64 { return max(a, b) }}
	Min  = &Fold{name: "min", combine: func(a, b float64) float64 { return min(a, b) }}
)

// Reduction returns einops's name for the fold, or "" if it has none.
func (f *Fold) Reduction() string {
	if f.skips {
		return ""
	}
	return f.name
}

// SkippingNaN returns a fold that passes over NaN, as MATLAB's max and min do. Only those two have code.
func (f Fold) SkippingNaN() *Fold {
	f.skips = true
	combine := f.combine
	f.combine = func(a, b float64) float64 {
		switch {
		case math.IsNaN(a):
			return b
		case math.IsNaN(b):
			return a
		}
		return combine(a, b)
	}
	return &f
}

var poolKinds = []*Kind{poolKind("Sum", 10, Sum), poolKind("Mean", 24, Mean), poolKind("Max", 30, Max), poolKind("Min", 31, Min)}

func add(a, b float64) float64 { return a + b }

func poolKind(name string, cost int, f *Fold) *Kind {
	skipping := f.SkippingNaN()
	list := func(r *Rules, shape []int, count int) (ops []Op) {
		if r.Names || len(shape) > 8 {
			return nil
		}
		for _, axes := range subsets(len(shape)) {
			if sizes := nd.Permuted(shape, axes); !slices.Contains(sizes, 1) && (count == 0 || nd.Product(sizes) == count) {
				ops = append(ops, Pool{f, axes, false}, Pool{f, axes, true})
				if r.NaN && !f.invents {
					ops = append(ops, Pool{skipping, axes, false}, Pool{skipping, axes, true})
				}
			}
		}
		return ops
	}
	return &Kind{Name: name, Constant: f.name + "_axes", Example: `[1, 2], or [1, "keep"] to keep the axis`, Cost: cost, Invents: f.invents,
		free: func(r *Rules, shape []int) []Op { return list(r, shape, 0) },
		between: func(r *Rules, from, to []int) []Op {
			if n, m := nd.Product(from), nd.Product(to); m > 0 && n > m && n%m == 0 && r.mayHold(from, to) {
				return list(r, from, n/m)
			}
			return nil
		},
		parse: func(r *Rules, text string) (Op, error) {
			axes, err := r.axesOf(strings.NewReplacer("keep", "", "omitnan", "").Replace(text))
			slices.Sort(axes)
			if err == nil && axes == nil {
				err = errors.New("it names no axis")
			}
			o := Pool{f, axes, strings.Contains(text, "keep")}
			if strings.Contains(text, "omitnan") && f.invents {
				err = errors.New("only Max and Min omit NaN")
			} else if strings.Contains(text, "omitnan") {
				o.Fold = skipping
			}
			return o, err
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
	*Fold
	sizes, steps []int
	count        int
}

func (p *pooling) over(v *View, position int) (result float64) {
	var index [array.MaxRank]int
	for k := range p.count {
		switch value := v.At(position); {
		case v.Partial && IsUnknown(value):
			return Unknown
		case k == 0 && !p.invents: // A sum starts from 0, so it is never -0.
			result = value
		default:
			result = p.combine(result, value)
		}
		for axis, n := range p.sizes {
			position += p.steps[axis]
			index[axis]++
			if index[axis] < n {
				break
			}
			position, index[axis] = position-n*p.steps[axis], 0
		}
	}
	if p.averages {
		result /= float64(p.count)
	}
	return result
}

// Cost prefers later axes, since a window's come last.
func (o Pool) Cost() int {
	return len(o.Axes) + btoi(o.Keep) + btoi(o.skips) + max(0, 4-slices.Max(o.Axes))
}

func (o Pool) Format(r *Rules) string {
	text := nd.Join(o.Axes, r.Base(), ", ")
	if o.Keep {
		text += `, "keep"`
	}
	if o.skips {
		text += `, "omitnan"`
	}
	return "[" + text + "]"
}

func (o Pool) plan(from []int) (*Map, error) {
	if err := wrongAxes(from, o.Axes...); err != nil {
		return nil, err
	}
	rest, steps, sizes := others(len(from), o.Axes...), nd.Strides(from, len(from)), nd.Permuted(from, o.Axes)
	m := strided(nd.Permuted(from, rest), nd.Permuted(steps, rest))
	if o.Keep {
		m = strided(slices.Clone(from), steps)
		for _, axis := range o.Axes {
			m.way.Shape[axis] = 1
		}
	}
	m.pool = &pooling{o.Fold, sizes, nd.Permuted(steps, o.Axes), nd.Product(sizes)}
	return m, nil
}

func (o Pool) python(a term, method, axis, keep string) string {
	if !o.Keep {
		keep = ""
	}
	return fmt.Sprintf("%s.%s(%s=%s%s)", a.code, method, axis, tuple(o.Axes), keep)
}

func (o Pool) numpy(_ *writer, a term) string {
	if !o.skips {
		return o.python(a, o.name, "axis", ", keepdims=True")
	}
	_, arguments, _ := strings.Cut(o.python(term{}, o.name, "axis", ", keepdims=True"), "(")
	return fmt.Sprintf("np.nan%s(%s, %s", o.name, a.code, arguments)
}

// torchSkipping makes each NaN the value that cannot win. Where there is nothing else it puts NaN back.
func (o Pool) torchSkipping(a term) string {
	loser := map[string]string{"max": "-torch.inf", "min": "torch.inf"}[o.name]
	pooled := o.python(term{code: "t.masked_fill(t.isnan(), " + loser + ")"}, "a"+o.name, "dim", ", keepdim=True")
	lacking := o.python(term{code: "t.isnan().logical_not()"}, "sum", "dim", ", keepdim=True")
	return fmt.Sprintf("(lambda t: %s.masked_fill(%s == 0, torch.nan))(%s)", pooled, lacking, a.code)
}

func (o Pool) torch(w *writer, a term) string {
	method := o.name
	if o.skips {
		return o.torchSkipping(a)
	} else if o.averages {
		a.code = w.floating(a) // it takes no mean of integers
	} else if !o.invents {
		method = "a" + method
	}
	return o.python(a, method, "dim", ", keepdim=True")
}

func (o Pool) matlab(w *writer, a term) string {
	for _, axis := range o.Axes {
		a.code = o.matlabAlong(w, a, a.dimension(axis))
	}
	if o.Keep {
		return a.code
	}
	return squeezed(a.code, a.rank(), o.Axes)
}

// SpreadsNaN reports whether the operator gives NaN where MATLAB's own skips it.
func (o Pool) SpreadsNaN() bool { return !o.invents && !o.skips }

// matlabAlong writes the fold along one dimension. MATLAB's max and min skip NaN,
// so where the examples show one it is put back.
func (f *Fold) matlabAlong(w *writer, a term, dimension int) string {
	if f.invents {
		return fmt.Sprintf("%s(%s, %d)", f.name, a.code, dimension)
	}
	if !w.NaN || f.skips {
		return fmt.Sprintf("%s(%s, [], %d)", f.name, a.code, dimension)
	}
	from := w.variable(a)
	to := w.assign(fmt.Sprintf("%s(%s, [], %d)", f.name, from, dimension))
	w.lines = append(w.lines, fmt.Sprintf("%s(any(isnan(%s), %d)) = NaN;", to, from, dimension))
	return to
}
