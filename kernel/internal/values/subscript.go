package values

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// An index is one of those in Python's x[i, j:k, None, ...].
type index struct {
	value.Operand                // a number, an array of numbers or a mask; otherwise only its place
	slice             *ast.Slice // or one of the following
	newAxis, ellipsis bool
	axes              int // how many of x's it stands for
}

func (i index) isArray() bool { return i.Value != nil && i.Rank() > 0 }
func isEllipsis(i index) bool { return i.ellipsis }

// subscript evaluates Python's x[i, j:k], which counts from 0.
func (e *evaluator) subscript(x *ast.Subscript) Result {
	o := e.Hold(e.Operand(x.X))
	indexes := e.indexes(x)
	if items := o.Members(); items != nil && len(indexes) == 1 {
		if i := indexes[0]; i.slice != nil {
			return e.sliceItems(o, i.slice)
		} else if i.Value != nil && !i.isArray() {
			return items[value.FromEitherEnd(i.Pos, i.Scalar(), len(items))].Result
		}
	}
	o = e.AsArray(o)
	rest := o.Rank()
	for _, i := range indexes {
		rest -= i.axes
		if rest < 0 {
			value.Failf(i.Pos, "this is one index too many for %s", o.Describe())
		}
	}
	// The first "..." stands for the axes that are left, and one at the end is understood.
	indexes = append(indexes, index{ellipsis: true})
	indexes[slices.IndexFunc(indexes, isEllipsis)].axes = rest
	r := value.From(array.NumPy, e.part(x.Pos, o, indexes)).As(o.Type)
	r.List = o.List && r.NumPy && len(x.Index) == 1
	return value.Inherit(x.Pos, r, o)
}

func (e *evaluator) indexes(x *ast.Subscript) (list []index) {
	add := func(o value.Operand) {
		i := index{Operand: e.Hold(e.AsArray(o)), axes: 1}
		if i.Type == value.Logical {
			i.axes = i.Rank()
		}
		if i.axes == 0 {
			value.Failf(i.Pos, "an index is a whole number or an array, not a single truth value")
		}
		list = append(list, i)
	}
	for _, item := range x.Index {
		place := value.Operand{Pos: item.Start()}
		switch slice, ok := item.(*ast.Slice); {
		case len(list) > 2*array.MaxRank:
			value.FailOnRank(place.Pos)
		case ok:
			list = append(list, index{Operand: place, slice: slice, axes: 1})
		case e.IsNone(item):
			list = append(list, index{Operand: place, newAxis: true})
		case !e.isWord(item, "Ellipsis"):
			// A tuple that stands alone is all the indexes.
			if o := e.Operand(item); o.Members() == nil || x.Comma {
				add(o)
			} else {
				for _, member := range o.Members() {
					add(member)
				}
			}
		case slices.ContainsFunc(list, isEllipsis):
			value.Failf(place.Pos, `"..." can stand only once among the indexes`)
		default:
			list = append(list, index{Operand: place, ellipsis: true})
		}
	}
	return list
}

// part returns what indexes for all of an array's axes select.
//
// Numbers and arrays among the indexes pick elements together: their offsets add
// up, stretching as in arithmetic. The axes that this gives take the place of those
// indexes if they stand side by side, and otherwise come first.
func (e *evaluator) part(pos ast.Pos, o value.Operand, indexes []index) *array.Tensor {
	t := o.In(array.NumPy)
	sizes, steps := t.Shape(), nd.Strides(t.Shape(), len(t.Shape())) // of the axes that are still to be indexed
	var way array.Strided                                            // along the axes that are not picked
	addAxis := func(at, size, step int) {
		way.Shape = slices.Insert(way.Shape, at, size)
		way.Steps = slices.Insert(way.Steps, at, step)
	}
	picked := value.Build(pos, nil, []float64{0})
	place, lastPick, numbers := 0, -1, false
	for n, i := range indexes {
		switch {
		case i.newAxis:
			addAxis(len(way.Shape), 1, 0)
		case i.ellipsis:
			way.Shape = append(way.Shape, sizes[:i.axes]...)
			way.Steps = append(way.Steps, steps[:i.axes]...)
		case i.slice != nil:
			first, step, count := e.slice(i.slice, sizes[0])
			addAxis(len(way.Shape), count, step*steps[0])
			way.Start += first * steps[0]
		default:
			if lastPick < 0 {
				place = len(way.Shape)
			} else if lastPick != n-1 {
				place = 0
			}
			lastPick = n
			numbers = numbers || !i.isArray()
			picked = e.Elementwise(i.Pos, array.NumPy, "+", picked, e.offsets(i, sizes[:i.axes], steps[0]))
		}
		sizes, steps = sizes[i.axes:], steps[i.axes:]
	}
	if o.Torch && numbers && len(picked.Shape()) > 0 {
		value.Failf(o.Pos, "torch and NumPy differ on indexes that mix numbers with arrays; index in two steps")
	}
	shape := slices.Insert(slices.Clone(way.Shape), place, picked.Shape()...)
	value.Count(pos, shape...)
	places := make([][]int, place+1)
	if picked.Len() == 1 {
		way.Start += int(picked.Data()[0])
	} else { // One more axis runs through all the elements, and stops at the picked ones.
		addAxis(place, t.Len(), 1)
		places[place] = make([]int, picked.Len())
		for k, offset := range picked.Data() {
			places[place][k] = int(offset)
		}
	}
	return e.Gather(t, op.Picking(way, places)).WithShape(shape)
}

// offsets returns where the elements are that a number, an array or a mask picks
// along axes of some sizes. The first of those axes has the given step.
func (e *evaluator) offsets(i index, sizes []int, step int) *array.Tensor {
	t := i.In(array.NumPy)
	if i.isArray() && i.Type.Kind == 'f' {
		value.Fail(ast.Errorf(i.Pos, "an array of floats cannot be an index").Mendf("use .astype(int), or .astype(bool) for a mask"))
	} else if i.Type != value.Logical {
		return e.Mapped(i.Pos, t, func(v float64) float64 { return float64(value.FromEitherEnd(i.Pos, v, sizes[0]) * step) })
	}
	if !slices.Equal(t.Shape(), sizes) {
		value.Failf(i.Pos, "this is a %s mask, but it stands for a %s array", value.Times(t.Shape()), value.Times(sizes))
	}
	byRows, _ := value.Find(array.Transposed(t))
	return e.Tabulated(i.Pos, []int{len(byRows)}, func(k int) float64 { return float64(array.NumPy.Stored(sizes, byRows[k]) * step) })
}

func (e *evaluator) sliceItems(o value.Operand, s *ast.Slice) Result {
	items := o.Members()
	first, step, n := e.slice(s, len(items))
	part := make([]value.Operand, n)
	for k := range part {
		part[k] = items[first+k*step]
	}
	r := value.Tuple(o.Pos, part)
	r.List, r.NumPyList = o.List, o.NumPyList
	return r
}

// slice resolves Python's from:to:step along an axis of the given size.
func (e *evaluator) slice(s *ast.Slice, size int) (first, step, n int) {
	step = 1
	if s.Step != nil && !e.IsNone(s.Step) {
		step = e.Operand(s.Step).Integer()
	}
	start, stop := 0, size
	if step == 0 {
		value.Failf(s.Step.Start(), "the step of a slice cannot be 0")
	} else if step < 0 {
		start, stop = size-1, -1
	}
	bound := func(x ast.Expr, absent int) int {
		if x == nil || e.IsNone(x) {
			return absent
		}
		i := e.Operand(x).Integer()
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
