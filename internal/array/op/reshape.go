package op

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// Reshape keeps the elements in their order. Its sizes are in terms of the
// argument's axes, unless its [Tree] measures another array.
type Reshape struct {
	Sizes []size.Size
	Order array.Dialect
}

// ReshapeKind is the kind of a [Reshape] in the rules' own order.
var ReshapeKind = &Kind{Name: "Reshape", Constant: "shape", Example: "[2, -1]", Cost: 4, Merges: true,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(r.shapesLike(shape), func(to []int) Op { return Reshape{size.Consts(to), r.Dialect} })
	},
	between: func(r *Rules, from, to []int) []Op { return reshapeBetween(from, to, r.Dialect) },
	sources: func(r *Rules, result *View) [][]int { return r.shapesLike(result.Shape) },
	parse:   func(r *Rules, text string) (Op, error) { return parseReshape(r, text, r.Dialect) },
}

// refillKind is the reshape in the other rules' order of elements. A mere
// rearrangement has the paper's way to say that.
var refillKind = &Kind{Name: "ReshapeColumns", Alias: "ReshapeRows", Constant: "sizes", Example: "[2, -1]", Cost: 40, Merges: true,
	free:    func(r *Rules, shape []int) []Op { return refillBetween(r, shape, r.Trim([]int{nd.Product(shape)})) },
	between: refillBetween,
	sources: ReshapeKind.sources,
	parse:   func(r *Rules, text string) (Op, error) { return parseReshape(r, text, r.other()) },
}

func (r *Rules) other() array.Dialect {
	if r.RowMajor() {
		return array.MATLAB
	}
	return array.NumPy
}

func refillBetween(r *Rules, from, to []int) []Op {
	if !r.Resizes {
		return nil
	}
	return reshapeBetween(from, to, r.other())
}

func reshapeBetween(from, to []int, order array.Dialect) []Op {
	if nd.Product(from) != nd.Product(to) || slices.Equal(from, to) {
		return nil
	}
	return []Op{Reshape{size.Consts(to), order}}
}

// shapesLike lists other shapes with as many elements: those that cut axes in
// two, add an axis of size 1, or have few axes.
func (r *Rules) shapesLike(shape []int) (list [][]int) {
	n, seen := nd.Product(shape), map[uint64]bool{array.HashInts(shape): true}
	add := func(to []int) {
		to = r.Trim(to)
		if !seen[array.HashInts(to)] && len(to) <= array.MaxRank {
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
		add(slices.Insert(slices.Clone(shape), i, 1))
		if i+1 < len(shape) {
			add(slices.Replace(slices.Clone(shape), i, i+2, shape[i]*shape[i+1]))
		}
	}
	return list
}

func parseReshape(r *Rules, text string, order array.Dialect) (Op, error) {
	o := Reshape{Order: order}
	for _, word := range words(text) {
		s, err := size.Parse(word, r.Base())
		if word == "-1" {
			s = size.Rest
		} else if word == "0" {
			s = size.Const(0)
		} else if err != nil {
			return nil, err
		}
		o.Sizes = append(o.Sizes, s)
	}
	return o, nil
}

func (o Reshape) Cost() int { return 2 * len(o.Sizes) }

func (o Reshape) Format(r *Rules) string {
	return "[" + o.write(func(s size.Size) string {
		return s.Format(func(i int) string { return fmt.Sprint("n", i+r.Base()) }, "*", "/")
	}, "-1") + "]"
}

func (o Reshape) write(format func(size.Size) string, rest string) string {
	parts := make([]string, len(o.Sizes))
	for i, s := range o.Sizes {
		parts[i] = rest
		if s != size.Rest {
			parts[i] = format(s)
		}
	}
	return strings.Join(parts, ", ")
}

func (Reshape) noun() string { return "shape" }

// Constant reports whether no size follows another array's.
func (o Reshape) Constant() bool {
	return size.Product(o.Sizes).Fixed() && !slices.Contains(o.Sizes, size.Rest)
}

// Of returns the reshape with each variable replaced by a size.
func (o Reshape) Of(variables []size.Size) Reshape {
	sizes := make([]size.Size, len(o.Sizes))
	for i, s := range o.Sizes {
		sizes[i] = s.Of(variables)
	}
	return Reshape{sizes, o.Order}
}

func (o Reshape) plan(from []int) (*Map, error) {
	n := nd.Product(from)
	to, err := size.Resolve(o.Sizes, from, n)
	switch {
	case err != nil:
		return nil, err
	case nd.Product(to) != n:
		return nil, fmt.Errorf("its argument is %s, with %d elements, and the new shape holds %d", nd.Times(from), n, nd.Product(to))
	case o.Order == array.MATLAB:
		return inOrder(to), nil
	}
	if way, ok := cutByRows(from, to); ok {
		return rearranging(way), nil
	}
	// By rows is by columns, between two reversals of the axes.
	m := rearranging(array.Transposition(nd.Reversed(to)))
	m.of = rearranging(array.Transposition(from))
	return m, nil
}

// cutByRows returns the way of a row-major reshape that only cuts axes, which
// takes one copy and not two. Cutting 6 into 2×3 gives steps of 3 and 1.
func cutByRows(from, to []int) (way array.Strided, ok bool) {
	way = array.Strided{Shape: to, Steps: make([]int, len(to))}
	strides := nd.Strides(from, len(from))
	axis, left, step := len(from), 1, 1
	for i, n := range slices.Backward(to) {
		for left == 1 && axis > 0 {
			axis--
			left, step = from[axis], strides[axis]
		}
		if n == 0 || left%n != 0 {
			return way, false
		}
		way.Steps[i] = step
		left, step = left/n, step*n
	}
	return way, true
}

// turned returns the program that reshapes another's result, for a language of
// the other order. The sizes follow the axes of measured.
func (o Reshape) turned(t *Tree, rank int, measured *Tree, order array.Dialect) *Tree {
	sizes := slices.Clone(o.Sizes)
	slices.Reverse(sizes)
	t = reversal(rank).after(t).Then(Reshape{sizes, order})
	t.Measured = measured
	return reversal(len(sizes)).after(t)
}

// sizes writes them in a language, which has a sign for the one that is worked out.
func (o Reshape) sizes(w *writer, a term, rest string) string {
	if !w.inMATLAB() { // its division does not round
		o.Sizes = size.Checked(o.Sizes, len(cmp.Or(a.measured, a.tree).Shape(Strict, w.Inputs)))
	}
	return o.write(func(s size.Size) string { return w.size(a, s) }, rest)
}

func (o Reshape) numpy(w *writer, a term) string {
	if o.Order == array.NumPy || len(o.Sizes) == 0 {
		return o.torch(w, a)
	}
	return fmt.Sprintf("%s.reshape(%s, order='F')", a.code, o.sizes(w, a, "-1"))
}

func (o Reshape) torch(w *writer, a term) string {
	return fmt.Sprintf("%s.reshape(%s)", a.code, cmp.Or(o.sizes(w, a, "-1"), "()"))
}

// matrix returns the reshape with at least two axes.
func (o Reshape) matrix() Reshape {
	o.Sizes = append(size.Consts(nd.Ones(2-len(o.Sizes))), o.Sizes...)
	return o
}

func (o Reshape) matlab(w *writer, a term) string {
	sizes := o.matrix().sizes(w, a, "[]")
	if o.Constant() {
		sizes = "[" + strings.ReplaceAll(sizes, ",", "") + "]"
	}
	return fmt.Sprintf("reshape(%s, %s)", a.code, sizes)
}

func (o Reshape) golang(w *writer, a term) string { return o.matrix().torch(w, a) }

// Blocks lists the reshapes of so many elements that leave a pool to make a result
// of some shape: one or two of its axes each have a block beside them.
func (r *Rules) Blocks(elements int, result []int) (ops []Op) {
	if n := nd.Product(result); n == 0 || elements <= n || elements%n != 0 || len(result)+2 > array.MaxRank {
		return nil
	}
	block, beside := elements/nd.Product(result), btoi(r.RowMajor())
	for _, first := range nd.Divisors(block)[1:] {
		for i := range result {
			shape := slices.Insert(slices.Clone(result), i+beside, first)
			for j := i + 1; j < len(result) && first < block; j++ {
				ops = append(ops, Reshape{size.Consts(slices.Insert(slices.Clone(shape), j+1+beside, block/first)), r.Dialect})
			}
			if first == block {
				ops = append(ops, Reshape{size.Consts(shape), r.Dialect})
			}
		}
	}
	return ops
}
