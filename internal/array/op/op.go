// Package op has the operators of the wide array language, one to a file.
//
// A file says which element of the argument each element of the result is, which
// constants are worth trying, and how the operator is written in each language.
// Evaluation, the transformers and the look-ahead all follow from that, and name
// no operator. Axes count from 0 and ranks are strict, as in NumPy; [Rules] make
// MATLAB's of them.
package op

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Kinds lists the operators of one argument.
var Kinds = slices.Concat([]*Kind{reshapeKind, permuteKind, flipKind, sliceKind, tileKind, repeatKind, rollKind, padKind,
	spreadKind, windowKind, diagonalKind, embedKind, refillKind}, triangleKinds, poolKinds)

// An Op is an operator with its constant.
type Op interface {
	// Format writes the constant, and Cost is what it adds to the operator's.
	Format(r *Rules) string
	Cost() int

	plan(shape []int) (*Map, error)
	numpy(w *writer, a term) string
	torch(w *writer, a term) string
	matlab(w *writer, a term) string
}

// A Kind is an operator whose constant is yet to be chosen.
type Kind struct {
	// Name is the operator's under NumPy's rules, and under MATLAB's unless it has an Alias.
	Name, Alias string
	// Constant names the constant in the grammar, and Example shows one.
	Constant, Example string
	// Cost ranks programs that have equally many operators.
	Cost int
	// Invents says that the result may have values that neither the argument nor a fill has.
	Invents bool
	// Merges says that two in a row are one.
	Merges bool

	// free lists the constants to try on a shape when nothing is known of the result.
	free func(r *Rules, shape []int) []Op
	// between lists those that may take one shape to another. Without it, free has them all,
	// and they keep the number of elements.
	between func(r *Rules, from, to []int) []Op
	// match does that by the elements, where shapes leave too many. It stops when try returns false.
	match func(r *Rules, from, to *View, try func(Op) bool) (work int)
	// sources lists the shapes that the argument may have had. Only an operator
	// that loses no element has them.
	sources func(r *Rules, result *View) [][]int
	parse   func(r *Rules, text string) (Op, error)
}

// Loses reports whether the result may lack elements of the argument.
func (k *Kind) Loses() bool { return k.sources == nil }

// Parse reads a constant as [Op.Format] writes it.
func (k *Kind) Parse(r *Rules, text string) (Op, error) {
	o, err := k.parse(r, text)
	if err != nil {
		return nil, fmt.Errorf("%w; write one such as %s", err, k.Example)
	}
	return o, nil
}

// Rules are MATLAB's or NumPy's, with what a task's examples say about constants.
type Rules struct {
	RowMajor bool
	// Fills are the values to pad with.
	Fills []float64
	// Names says that elements stand for names, which have no order, sum or zero.
	Names bool
	// Resizes says that the output has more or fewer elements than the first input.
	Resizes bool
}

// Name returns an operator's.
func (r *Rules) Name(k *Kind) string {
	if !r.RowMajor && k.Alias != "" {
		return k.Alias
	}
	return k.Name
}

// Base is the number of the first axis, and of the first element.
func (r *Rules) Base() int {
	if r.RowMajor {
		return 0
	}
	return 1
}

// Trim returns a shape as the rules keep it: MATLAB has at least two axes, and drops trailing 1s.
func (r *Rules) Trim(shape []int) []int {
	if r.RowMajor {
		return shape
	} else if len(shape) < 2 {
		return []int{1, nd.Dim(shape, 0)}
	}
	for len(shape) > 2 && shape[len(shape)-1] == 1 {
		shape = shape[:len(shape)-1]
	}
	return shape
}

// widen returns a shape at a higher rank. NumPy puts the new axes first, and MATLAB last.
func widen(shape []int, rank int, rowMajor bool) []int {
	if len(shape) >= rank {
		return shape
	} else if rowMajor {
		return append(ones(rank-len(shape)), shape...)
	}
	return slices.Concat(shape, ones(rank-len(shape)))
}

// Plan returns what an operator does to an argument of some shape, or why it does not fit.
func (r *Rules) Plan(o Op, shape []int) (*Map, error) {
	m, err := o.plan(shape)
	if err != nil {
		return nil, err
	}
	m.Shape = r.Trim(m.shape)
	m.Len, err = array.Count(m.shape)
	return m, err
}

// A varied operator has constants that agree on one shape and differ on others.
type varied interface {
	readings(shape []int) []Op
}

// Readings lists what a constant may mean at other shapes, the likeliest first.
func Readings(o Op, shape []int) []Op {
	if v, ok := o.(varied); ok && nd.Product(shape) > 0 {
		return v.readings(shape)
	}
	return []Op{o}
}

func ones(n int) []int { return slices.Repeat([]int{1}, n) }

// combinations lists each way to take one item from every list, the first items first.
func combinations[T any](lists [][]T) [][]T {
	all := [][]T{nil}
	for _, list := range lists {
		var longer [][]T
		for _, start := range all {
			for _, item := range list {
				longer = append(longer, append(slices.Clip(start), item))
			}
		}
		all = longer
	}
	return all
}

// perAxis lists combinations of a choice for each axis, where an axis's first
// choice leaves it alone. If there are more than most, fewer axes change at once.
func perAxis[T any](shape []int, most int, choices func(n int) []T) (all [][]T) {
	lists, plain := make([][]T, len(shape)), make([]T, len(shape))
	for i, n := range shape {
		lists[i] = choices(n)
		plain[i] = lists[i][0]
	}
	type partial struct {
		list []T
		next int
	}
	for level := []partial{{plain, 0}}; len(level) > 0; {
		count := len(all)
		for _, p := range level {
			for _, list := range lists[p.next:] {
				count += len(list) - 1
			}
		}
		if count > most && all != nil {
			break
		}
		var more []partial
		for _, p := range level {
			for axis := p.next; axis < len(shape); axis++ {
				for _, choice := range lists[axis][1:] {
					list := slices.Clone(p.list)
					list[axis] = choice
					all, more = append(all, list), append(more, partial{list, axis + 1})
				}
			}
		}
		level = more
	}
	return all
}

// opsOf makes an operator of each item.
func opsOf[T any](items []T, of func(T) Op) []Op {
	ops := make([]Op, len(items))
	for i, item := range items {
		ops[i] = of(item)
	}
	return ops
}

func upTo(from, to int) (list []int) {
	for i := from; i <= to; i++ {
		list = append(list, i)
	}
	return list
}

// where lists the axes whose entry is not the plain one.
func where(list []int, plain int) (axes []int) {
	for i, v := range list {
		if v != plain {
			axes = append(axes, i)
		}
	}
	return axes
}

// others lists the axes below a rank that are not among some.
func others(rank int, axes ...int) []int {
	return slices.DeleteFunc(nd.Ascending(rank), func(i int) bool { return slices.Contains(axes, i) })
}

func vector(list []int, offset int) string { return "[" + nd.Join(list, offset, ", ") + "]" }

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,[]\"", r) })
}

// integers reads numbers of at least some value.
func integers(text string, least int) (list []int, err error) {
	for _, word := range words(text) {
		n, err := strconv.Atoi(word)
		if err != nil || n < least || n > array.MaxElements {
			return nil, fmt.Errorf("%s is not a whole number from %d to %d", word, least, array.MaxElements)
		}
		list = append(list, n)
	}
	if len(list) > 2*array.MaxRank {
		return nil, errors.New("there are too many numbers")
	}
	return list, nil
}

// axesOf reads axes as the rules number them.
func (r *Rules) axesOf(text string) ([]int, error) {
	axes, err := integers(text, r.Base())
	for i := range axes {
		axes[i] -= r.Base()
	}
	return axes, err
}

// wrongRank returns an error unless a constant has an entry for each axis.
func wrongRank(shape []int, entries int) error {
	if entries != len(shape) {
		return fmt.Errorf("its argument has rank %d, and the constant is for rank %d", len(shape), entries)
	}
	return nil
}

// wrongAxes returns an error unless some axes exist and differ.
func wrongAxes(shape []int, axes ...int) error {
	if len(others(len(shape), axes...))+len(axes) != len(shape) {
		return fmt.Errorf("its argument has rank %d, and lacks an axis or is given one twice", len(shape))
	}
	return nil
}
