package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// A subscript is one evaluated index of MATLAB's A(i, j, …).
type subscript struct {
	pos    ast.Pos
	colon  bool
	shape  []int
	places []int // from 0; nil only for a colon
	reach  int   // the size that an axis needs to hold them
}

func isPartial(s subscript) bool { return !s.colon }

// folded returns a shape as n subscripts see it: the last takes in all later axes.
func folded(shape []int, n int) []int {
	view := array.MATLAB.Raise(shape, n)
	return append(view[:n-1], nd.Product(view[n-1:]))
}

// subscripts evaluates the indexes of an array of some shape.
func (e *evaluator) subscripts(shape []int, xs []ast.Expr) []subscript {
	defer func(held int) { e.Held = held }(e.Held)
	if len(xs) > array.MaxRank {
		value.FailOnRank(xs[array.MaxRank].Start())
	}
	subs := make([]subscript, len(xs))
	for axis, size := range folded(shape, len(xs)) {
		if colon, ok := xs[axis].(*ast.Colon); ok {
			subs[axis] = subscript{pos: colon.Pos, colon: true}
			continue
		}
		e.ends = append(e.ends, size)
		subs[axis] = subscriptOf(e.Hold(e.Operand(xs[axis])))
		e.ends = e.ends[:len(e.ends)-1]
	}
	return subs
}

// subscriptOf returns the places that numbers name, or at which a mask is true.
func subscriptOf(o value.Operand) subscript {
	s, t := subscript{pos: o.Pos}, o.In(array.MATLAB)
	if o.Type == value.Logical {
		s.places, s.shape = value.Find(t)
	} else {
		s.places, s.shape = make([]int, t.Len()), t.Shape()
		for i, v := range o.Numbers() {
			if v < 1 || v != math.Trunc(v) {
				value.Fail(ast.Errorf(s.pos, "an index is a whole number from 1, but this one is %v", v).
					Mendf("A(1) is the first element and A(end) the last; A[0] counts as Python does"))
			}
			s.places[i] = value.Whole(s.pos, v) - 1
		}
	}
	if len(s.places) > 0 {
		s.reach = slices.Max(s.places) + 1
	}
	return s
}

// selection returns the part of an array of the given shape that subs select.
func selection(shape []int, subs []subscript) *op.Map {
	places := make([][]int, len(subs))
	for axis, s := range subs {
		if s.reach > shape[axis] && len(subs) == 1 {
			value.Failf(s.pos, "index %d is past the end: the array has %s", s.reach, value.Plural(shape[0], "element"))
		} else if s.reach > shape[axis] {
			value.Failf(s.pos, "index %d is past the end: dimension %d has size %d", s.reach, axis+1, shape[axis])
		}
		places[axis] = s.places
	}
	return value.Part(subs[0].pos, shape, places)
}

// index evaluates MATLAB's A(i, j, …).
func (e *evaluator) index(o value.Operand, x *ast.Call) Result {
	if len(x.Keywords) > 0 {
		value.Failf(x.Keywords[0].Name.Pos, "an index takes no name=value")
	}
	t := e.Hold(o).In(array.MATLAB)
	if len(x.Args) == 0 {
		return o.Result
	}
	subs := e.subscripts(t.Shape(), x.Args)
	part := e.Gather(t, selection(folded(t.Shape(), len(subs)), subs))
	switch s := subs[0]; {
	case len(subs) > 1:
	case s.colon:
		part = part.WithShape([]int{part.Len(), 1})
	case value.IsVector(t.Shape()) && value.IsVector(s.shape):
		part = part.WithShape(value.Resized(t.Shape(), part.Len()))
	default:
		part = part.WithShape(s.shape)
	}
	return value.From(array.MATLAB, part).As(o.Type)
}

// assignIndexed returns the array that A(i, j, …) = B makes of A.
func (e *evaluator) assignIndexed(s *ast.Assign) Result {
	t := value.Build(s.Pos, []int{0, 0}, nil)
	old, existed := e.env.names[s.Name]
	if existed {
		t = old.At(s.Pos).In(array.MATLAB)
	}
	subs := e.subscripts(t.Shape(), s.Index)
	if a, ok := s.Value.(*ast.Array); ok && slices.Equal(a.Shape, []int{0, 0}) {
		return value.From(array.MATLAB, e.remove(s.Pos, t, subs)).As(old.Type)
	}
	source := e.Operand(s.Value)
	if old.Type == value.Logical { // which it stays
		source.Result = e.TruthValues(source)
	}
	from := source.In(array.MATLAB)
	shape := grown(s.Pos, t.Shape(), subs, from.Shape())
	data := make([]float64, value.Count(s.Pos, shape...))
	target := selection(folded(shape, len(subs)), subs)
	switch n := from.Len(); {
	case n == 1 || slices.Equal(nd.WithoutOnes(target.Shape), nd.WithoutOnes(from.Shape())):
	case n == target.Len && len(subs) == 1: // One index takes any shape.
	case n == 0 && target.Len == 0 && slices.Equal(shape, t.Shape()): // Nothing changes.
	default:
		value.Failf(source.Pos, "the index selects a %s part, but the value is %s", value.Times(target.Shape), value.Times(from.Shape()))
	}

	labels := e.Labels.For(source.Pos, t, from)
	const unset = -1 // no label has this number
	if labels != nil {
		for i := range data {
			data[i] = unset
		}
	}
	corner := array.Strided{Shape: t.Shape(), Steps: nd.Strides(shape, len(t.Shape()))}
	e.Scatter(data, op.Picking(corner, nil), t.Data())
	e.Scatter(data, target, from.Data())
	if labels != nil && slices.Contains(data, unset) {
		value.Failf(s.Pos, "this would fill a gap with zeros, but labels and numbers cannot share an array")
	}
	typ := source.Type
	if existed {
		typ = value.JoinedType(old.At(s.Pos), source)
	}
	return e.StoredIfMATLAB(s.Pos, value.From(array.MATLAB, array.Wrap(shape, data, labels)), typ)
}

// grown returns the shape that an array takes when one of another shape is assigned to a part of it.
func grown(pos ast.Pos, shape []int, subs []subscript, assigned []int) []int {
	if slices.Max(shape) == 0 && len(subs) > 1 {
		return firstShape(subs, assigned)
	}
	view := folded(shape, len(subs))
	want := slices.Clone(view)
	for axis, s := range subs {
		want[axis] = max(want[axis], s.reach)
	}
	switch {
	case slices.Equal(want, view):
		return shape
	case len(subs) >= len(shape):
		return want
	case len(subs) == 1 && len(shape) == 2 && shape[0] <= 1:
		return []int{1, want[0]}
	case len(subs) == 1 && len(shape) == 2 && shape[1] == 1:
		return []int{want[0], 1}
	}
	panic(value.Failure{Err: ast.Errorf(pos, "it is not clear along which dimension this %s array should grow", value.Times(shape)).
		Mendf("give an index for each of its %d dimensions", len(shape))})
}

// firstShape returns the shape of a new array, whose colons take their sizes from what is assigned.
func firstShape(subs []subscript, assigned []int) []int {
	shape := make([]int, len(subs))
	var long []int // the axes whose index is not one number
	for axis, s := range subs {
		shape[axis] = s.reach
		if len(s.places) != 1 {
			long = append(long, axis)
		}
	}
	if len(long) != len(assigned) && slices.ContainsFunc(subs, isPartial) {
		assigned = nd.WithoutOnes(assigned)
	}
	for i, axis := range long {
		if subs[axis].colon {
			shape[axis] = nd.Dim(assigned, i)
		}
	}
	return shape
}

// remove returns what A(i, j, …) = [] leaves of A.
func (e *evaluator) remove(pos ast.Pos, t *array.Tensor, subs []subscript) *array.Tensor {
	view := []int{t.Len()}
	if len(subs) > 1 {
		view = array.MATLAB.Raise(t.Shape(), len(subs))
	}
	selection(view, subs)
	axis := max(0, slices.IndexFunc(subs, isPartial))
	if slices.ContainsFunc(subs[axis+1:], isPartial) {
		value.Failf(pos, "to delete with = [], every index but one must be a colon")
	}
	gone := slices.Repeat([]bool{subs[axis].colon}, view[axis])
	for _, place := range subs[axis].places {
		gone[place] = true
	}
	kept := make([][]int, len(view))
	kept[axis] = slices.DeleteFunc(nd.Ascending(len(gone)), func(place int) bool { return gone[place] })
	left := e.Gather(t, value.Part(pos, view, kept))
	switch {
	case len(kept[axis]) == len(gone):
		return left.WithShape(t.Shape())
	case len(subs) > 1:
		return left
	case subs[0].colon:
		return left.WithShape([]int{0, 0})
	case value.IsVector(t.Shape()):
		return left.WithShape(value.Resized(t.Shape(), left.Len()))
	}
	e.Note("What is left is a row, as in MATLAB. Octave may make it a column.")
	return left.WithShape([]int{1, left.Len()})
}
