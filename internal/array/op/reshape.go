package op

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/code"
	"syngar/internal/array/nd"
	"syngar/internal/array/reading"
	"syngar/internal/array/size"
)

// reshape keeps the elements in their order. Its sizes are in terms of the argument's axes.
type reshape struct {
	sizes    []size.Size
	rowMajor bool
}

var reshapeKind = &Kind{Name: "Reshape", Constant: "shape", Example: "[2, -1]", Cost: 4, Merges: true,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(r.shapesLike(shape), func(to []int) Op { return reshape{size.Consts(to), r.RowMajor} })
	},
	between: func(r *Rules, from, to []int) []Op { return reshapeBetween(from, to, r.RowMajor) },
	sources: func(r *Rules, result *View) [][]int { return r.shapesLike(result.Shape) },
	parse:   func(r *Rules, text string) (Op, error) { return parseReshape(r, text, r.RowMajor) },
}

// refillKind is the reshape in the other rules' order of elements. A mere
// rearrangement has the paper's way to say that.
var refillKind = &Kind{Name: "ReshapeColumns", Alias: "ReshapeRows", Constant: "sizes", Example: "[2, -1]", Cost: 40, Merges: true,
	free:    func(r *Rules, shape []int) []Op { return refillBetween(r, shape, r.Trim([]int{nd.Product(shape)})) },
	between: refillBetween,
	sources: reshapeKind.sources,
	parse:   func(r *Rules, text string) (Op, error) { return parseReshape(r, text, !r.RowMajor) },
}

func refillBetween(r *Rules, from, to []int) []Op {
	if !r.Resizes {
		return nil
	}
	return reshapeBetween(from, to, !r.RowMajor)
}

func reshapeBetween(from, to []int, rowMajor bool) []Op {
	if nd.Product(from) != nd.Product(to) || slices.Equal(from, to) {
		return nil
	}
	return []Op{reshape{size.Consts(to), rowMajor}}
}

// shapesLike lists other shapes with as many elements: those that cut axes in
// two, add an axis of size 1, or have few axes.
func (r *Rules) shapesLike(shape []int) (list [][]int) {
	n, seen := nd.Product(shape), map[uint64]bool{array.HashInts(shape): true}
	add := func(to []int) {
		if to = r.Trim(to); !seen[array.HashInts(to)] && len(to) <= array.MaxRank {
			seen[array.HashInts(to)], list = true, append(list, to)
		}
	}
	for _, cuts := range perAxis(shape, 4000, func(n int) []int { d := nd.Divisors(n); return d[:max(1, len(d)-1)] }) {
		var to []int
		for i, cut := range cuts {
			to = append(to, nd.WithoutOnes([]int{cut, shape[i] / cut})...)
		}
		add(to)
	}
	var factor func(start []int, left, more int)
	factor = func(start []int, left, more int) {
		add(append(slices.Clip(start), left))
		for _, d := range nd.Divisors(left) {
			if more > 0 && d > 1 && d < left {
				factor(append(slices.Clip(start), d), left/d, more-1)
			}
		}
	}
	if n <= 256 {
		factor(nil, n, 3)
	} else {
		factor(nil, n, 1)
	}
	add([]int{n, 1})
	add([]int{1, n})
	add(nd.WithoutOnes(shape))
	for i := range len(shape) + 1 {
		if add(slices.Insert(slices.Clone(shape), i, 1)); i+1 < len(shape) {
			add(slices.Replace(slices.Clone(shape), i, i+2, shape[i]*shape[i+1]))
		}
	}
	return list
}

func parseReshape(r *Rules, text string, rowMajor bool) (Op, error) {
	o := reshape{rowMajor: rowMajor}
	for _, word := range words(text) {
		s, err := size.Parse(word, r.Base())
		if word == "-1" {
			s = size.Rest
		} else if err != nil {
			return nil, err
		}
		o.sizes = append(o.sizes, s)
	}
	return o, nil
}

func (o reshape) Cost() int { return 2 * len(o.sizes) }

func (o reshape) Format(r *Rules) string {
	return "[" + o.write(func(s size.Size) string {
		return s.Format(func(i int) string { return fmt.Sprint("n", i+r.Base()) }, "*", "/")
	}, "-1", ", ") + "]"
}

func (o reshape) write(format func(size.Size) string, rest, sep string) string {
	parts := make([]string, len(o.sizes))
	for i, s := range o.sizes {
		if parts[i] = rest; s != size.Rest {
			parts[i] = format(s)
		}
	}
	return strings.Join(parts, sep)
}

func (o reshape) plan(from []int) (*Map, error) {
	to, err := size.Resolve(o.sizes, from, nd.Product(from))
	if err != nil {
		return nil, err
	} else if nd.Product(to) != nd.Product(from) {
		return nil, fmt.Errorf("its argument has %d elements, and the new shape holds %d", nd.Product(from), nd.Product(to))
	} else if !o.rowMajor {
		return strided(to, nd.Strides(to, len(to))), nil
	}
	m, steps := strided(to, nd.Reversed(nd.Strides(nd.Reversed(to), len(to)))), nd.Strides(from, len(from))
	m.then = func(flat int) (position int) {
		for axis := len(from) - 1; axis >= 0; axis-- {
			position, flat = position+flat%from[axis]*steps[axis], flat/from[axis]
		}
		return position
	}
	return m, nil
}

func (o reshape) readings(shape []int) (list []Op) {
	to, err := size.Resolve(o.sizes, shape, nd.Product(shape))
	if err != nil {
		return []Op{o}
	}
	run := code.Program{Input: shape, Ops: []code.Op{code.Reshape{Shape: size.Consts(to), From: len(shape), RowMajor: o.rowMajor}}}
	for _, r := range (reading.Source{Runs: []code.Program{run}, RowMajor: o.rowMajor}).All() {
		list = append(list, reshape{size.WithRest(r.Ops()[0].(code.Reshape).Shape), o.rowMajor})
	}
	return list
}

func (o reshape) in(w *writer, a term, rest, sep string) string {
	return o.write(func(s size.Size) string { return w.size(a, s) }, rest, sep)
}

// turned writes the reshape in a language of the other order, between two reversals of the axes.
func (o reshape) turned(w *writer, a term, write func(Op, *writer, term) string) string {
	o.sizes = slices.Clone(o.sizes)
	slices.Reverse(o.sizes)
	if o.rowMajor = !o.rowMajor; a.rank() > 1 {
		a.code = write(permute(nd.Reversed(nd.Ascending(a.rank()))), w, a)
	}
	if a.code = write(o, w, a); len(o.sizes) < 2 {
		return a.code
	}
	return write(permute(nd.Reversed(nd.Ascending(len(o.sizes)))), w, term{code: a.code, shape: ones(len(o.sizes))})
}

func (o reshape) numpy(w *writer, a term) string {
	if o.rowMajor || len(o.sizes) == 0 {
		return o.torch(w, a)
	}
	return fmt.Sprintf("%s.reshape(%s, order='F')", a.code, o.in(w, a, "-1", ", "))
}

func (o reshape) torch(w *writer, a term) string {
	if len(o.sizes) == 0 {
		return a.code + ".reshape(())"
	} else if !o.rowMajor {
		return o.turned(w, a, Op.torch)
	}
	return fmt.Sprintf("%s.reshape(%s)", a.code, o.in(w, a, "-1", ", "))
}

func (o reshape) matlab(w *writer, a term) string {
	if o.rowMajor {
		return o.turned(w, a, Op.matlab)
	}
	o.sizes = append(size.Consts(ones(max(0, 2-len(o.sizes)))), o.sizes...)
	return fmt.Sprintf("reshape(%s, %s)", a.code, o.in(w, a, "[]", ", "))
}

func (reshape) noun() string { return "shape" }
