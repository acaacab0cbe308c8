package values

import (
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// An index is one of those in Python's x[i, j:k, None, ...].
type index struct {
	operand                      // a number, an array of numbers or a mask; otherwise only its place
	slice             *ast.Slice // or one of the following
	newAxis, ellipsis bool
	axes              int // how many of x's it stands for
}

func (i index) isArray() bool { return i.Value != nil && len(i.numpy().Shape()) > 0 }

// subscript evaluates Python's x[i, j:k], which counts from 0.
func (e *evaluator) subscript(x *ast.Subscript) Result {
	defer func(held int) { e.held = held }(e.held)
	o := e.operand(x.X)
	e.hold(o)
	indexes := e.indexes(x)
	if items := o.members(); items != nil && len(indexes) == 1 {
		if i := indexes[0]; i.slice != nil {
			return e.sliceItems(o, i.slice)
		} else if i.Value != nil && !i.isArray() {
			return items[fromEitherEnd(i.pos, i.integer(), len(items))].Result
		}
	}
	o = e.asArray(o)
	t := o.numpy()
	rest := len(t.Shape())
	for _, i := range indexes {
		if rest -= i.axes; rest < 0 {
			failf(i.pos, "this is one index too many for %s", o.describe())
		}
	}
	if !slices.ContainsFunc(indexes, func(i index) bool { return i.ellipsis }) {
		indexes = append(indexes, index{ellipsis: true})
	}
	indexes[slices.IndexFunc(indexes, func(i index) bool { return i.ellipsis })].axes = rest
	tracks, shape := e.view(o, indexes)
	count(x.Pos, shape)
	r := fromNumPy(build(x.Pos, shape, e.gather(t.Data(), tracks), t.Labels())).as(o.element())
	r.list = o.list && r.NumPy && len(x.Index) == 1
	return inherit(x.Pos, r, o)
}

func (e *evaluator) indexes(x *ast.Subscript) (list []index) {
	add := func(o operand) {
		i := index{operand: e.asArray(o), axes: 1}
		if i.element() == logical {
			if i.axes = len(i.numpy().Shape()); i.axes == 0 {
				failf(i.pos, "an index is a whole number or an array, not a single truth value")
			}
		}
		e.hold(i.operand)
		list = append(list, i)
	}
	for _, item := range x.Index {
		place := operand{pos: item.Start()}
		switch slice, ok := item.(*ast.Slice); {
		case len(list) > 2*array.MaxRank:
			failf(place.pos, "this names more than the limit of %d dimensions", array.MaxRank)
		case ok:
			list = append(list, index{operand: place, slice: slice, axes: 1})
		case e.isNone(item):
			list = append(list, index{operand: place, newAxis: true})
		case !e.isWord(item, "Ellipsis"):
			// A tuple that stands alone is all the indexes.
			if o := e.operand(item); o.members() == nil || x.Comma {
				add(o)
			} else {
				for _, member := range o.members() {
					add(member)
				}
			}
		case slices.ContainsFunc(list, func(i index) bool { return i.ellipsis }):
			failf(place.pos, `"..." can stand only once among the indexes`)
		default:
			list = append(list, index{operand: place, ellipsis: true})
		}
	}
	return list
}

// view returns the part of an array that indexes for all of its axes select, and that part's shape.
//
// Numbers and arrays among the indexes pick elements together: their offsets add
// up, stretching as in arithmetic. The axes that this gives take the place of those
// indexes if they stand side by side, and otherwise come first.
func (e *evaluator) view(o operand, indexes []index) (tracks []track, shape []int) {
	whole := tracksOf(o.numpy().Shape())
	picked := build(o.pos, nil, []float64{0}, nil)
	place, last, numbers := 0, -1, false
	for n, i := range indexes {
		spanned := whole[:i.axes]
		switch whole = whole[i.axes:]; {
		case i.newAxis:
			tracks = append(tracks, track{n: 1})
		case i.ellipsis:
			tracks = append(tracks, spanned...)
		case i.slice != nil:
			first, step, n := e.slice(i.slice, spanned[0].n)
			tracks = append(tracks, track{n: n, first: first * spanned[0].step, step: step * spanned[0].step})
		default:
			if last < 0 {
				place = len(tracks)
			} else if last != n-1 {
				place = 0
			}
			last, numbers = n, numbers || !i.isArray()
			picked = e.elementwise(i.pos, "+", picked, e.offsets(i, spanned), padLeft)
		}
	}
	if o.torch && numbers && len(picked.Shape()) > 0 {
		failf(o.pos, "torch and NumPy differ on indexes that mix numbers with arrays; index in two steps")
	}
	listed := make([]int, len(picked.Data()))
	for k, offset := range picked.Data() {
		listed[k] = int(offset)
	}
	return slices.Insert(slices.Clone(tracks), place, track{n: len(listed), listed: listed}), slices.Insert(shapeOf(tracks), place, picked.Shape()...)
}

// offsets returns where the elements are that a number, an array or a mask picks along its axes.
func (e *evaluator) offsets(i index, axes []track) *array.Tensor {
	t := i.numpy()
	if i.isArray() && i.elem.kind == 'f' {
		fail(ast.Errorf(i.pos, "an array of floats cannot be an index").Mendf("use .astype(int), or .astype(bool) for a mask"))
	} else if i.element() != logical {
		return e.mapped(i.pos, t, func(v float64) float64 {
			return float64(fromEitherEnd(i.pos, wholeNumber(i.pos, v), axes[0].n) * axes[0].step)
		})
	}
	if !slices.Equal(t.Shape(), shapeOf(axes)) {
		failf(i.pos, "this is a %s mask, but it stands for a %s array", times(t.Shape()), times(shapeOf(axes)))
	}
	var offsets []float64
	byRows := slices.Clone(axes)
	slices.Reverse(byRows)
	mask := reverseAxes(t).Data()
	e.walk(byRows, func(k, offset int) {
		if mask[k] != 0 {
			offsets = append(offsets, float64(offset))
		}
	})
	return build(i.pos, []int{len(offsets)}, offsets, nil)
}

func (e *evaluator) sliceItems(o operand, s *ast.Slice) Result {
	items := o.members()
	first, step, n := e.slice(s, len(items))
	part := make([]operand, n)
	for k := range part {
		part[k] = items[first+k*step]
	}
	r := tuple(o.pos, part)
	r.list, r.numpyList = o.list, o.numpyList
	return r
}

// fromEitherEnd returns the place among n that i names. A negative one counts from the end.
func fromEitherEnd(pos ast.Pos, i, n int) int {
	if i < -n || i >= n {
		failf(pos, "index %d is out of range for an axis of size %d, which [ ] counts from 0", i, n)
	}
	return (i + n) % n
}

// slice resolves Python's from:to:step along an axis of the given size.
func (e *evaluator) slice(s *ast.Slice, size int) (first, step, n int) {
	step = 1
	if s.Step != nil && !e.isNone(s.Step) {
		if step = e.operand(s.Step).integer(); step == 0 {
			failf(s.Step.Start(), "the step of a slice cannot be 0")
		}
	}
	start, stop := 0, size
	if step < 0 {
		start, stop = size-1, -1
	}
	bound := func(x ast.Expr, absent int) int {
		if x == nil || e.isNone(x) {
			return absent
		}
		i := e.operand(x).integer()
		if i < 0 {
			i += size
		}
		return min(max(i, min(start, stop)), max(start, stop))
	}
	first = bound(s.From, start)
	if span := bound(s.To, stop) - first; span != 0 && (span > 0) == (step > 0) {
		n = (max(span, -span)-1)/max(step, -step) + 1
	}
	return first, step, n
}
