package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

// A subscript is one evaluated index of MATLAB's A(i, j, …).
type subscript struct {
	pos    ast.Pos
	colon  bool
	shape  []int
	places []int // from 0
	reach  int   // the size that an axis needs to hold them
}

// folded returns a shape as n subscripts see it: the last takes in all later axes.
func folded(shape []int, n int) []int {
	view := padRight(shape, n)
	return append(view[:n-1:n-1], nd.Product(view[n-1:]))
}

func (e *evaluator) subscripts(view []int, xs []ast.Expr) []subscript {
	defer func(held int) { e.held = held }(e.held)
	if len(xs) > array.MaxRank {
		failf(xs[array.MaxRank].Start(), "this names more than the limit of %d dimensions", array.MaxRank)
	}
	subs := make([]subscript, len(xs))
	for axis, x := range xs {
		s := &subs[axis]
		s.pos = x.Start()
		if _, s.colon = x.(*ast.Colon); s.colon {
			continue
		}
		e.ends = append(e.ends, view[axis])
		o := e.operand(x)
		e.ends = e.ends[:len(e.ends)-1]
		e.hold(o)
		if o.element() == logical {
			s.mask(o.matlab())
			continue
		}
		s.shape, s.places = o.matlab().Shape(), make([]int, len(o.numbers()))
		for i, v := range o.numbers() {
			if v < 1 || v != math.Trunc(v) {
				fail(ast.Errorf(s.pos, "an index is a whole number from 1, but this one is %v", v).
					Mendf("A(1) is the first element and A(end) the last; A[0] counts as Python does"))
			}
			s.places[i] = wholeNumber(s.pos, v) - 1
			s.reach = max(s.reach, s.places[i]+1)
		}
	}
	return subs
}

// mask makes s the places where an array of truth values is true.
func (s *subscript) mask(t *array.Tensor) {
	for i, v := range t.Data() {
		if v != 0 {
			s.places, s.reach = append(s.places, i), i+1
		}
	}
	switch n := len(s.places); {
	case isVector(t.Shape()):
		s.shape = resized(t.Shape(), n)
	case t.Len() == 1:
		s.shape = []int{n, n}
	default:
		s.shape = []int{n, 1}
	}
}

// selection returns the part of an array of the given shape that subs select.
func selection(shape []int, subs []subscript) []track {
	tracks := tracksOf(shape)
	for axis, s := range subs {
		if s.reach > shape[axis] {
			if len(subs) == 1 {
				failf(s.pos, "index %d is past the end: the array has %s", s.reach, plural(shape[0], "element"))
			}
			failf(s.pos, "index %d is past the end: dimension %d has size %d", s.reach, axis+1, shape[axis])
		}
		if !s.colon {
			listed := make([]int, len(s.places))
			for i, place := range s.places {
				listed[i] = place * tracks[axis].step
			}
			tracks[axis] = track{n: len(listed), listed: listed}
		}
	}
	count(subs[0].pos, shapeOf(tracks))
	return tracks
}

func isVector(shape []int) bool { return len(nd.WithoutOnes(shape)) == 1 }

// resized returns a vector's shape with another length.
func resized(vector []int, length int) []int {
	shape := slices.Clone(vector)
	shape[slices.IndexFunc(shape, func(d int) bool { return d != 1 })] = length
	return shape
}

// index evaluates MATLAB's A(i, j, …).
func (e *evaluator) index(o operand, x *ast.Call) Result {
	if len(x.Keywords) > 0 {
		failf(x.Keywords[0].Name.Pos, "an index takes no name=value")
	}
	defer func(held int) { e.held = held }(e.held)
	e.hold(o)
	t := o.matlab()
	if len(x.Args) == 0 {
		return o.Result
	}
	view := folded(t.Shape(), len(x.Args))
	subs := e.subscripts(view, x.Args)
	tracks := selection(view, subs)
	shape := shapeOf(tracks)
	switch s := subs[0]; {
	case len(subs) > 1:
	case s.colon:
		shape = append(shape, 1)
	case isVector(t.Shape()) && isVector(s.shape):
		shape = resized(t.Shape(), len(s.places))
	default:
		shape = s.shape
	}
	return fromMATLAB(build(x.Pos, shape, e.gather(t.Data(), tracks), t.Labels())).as(o.element())
}

// assignIndexed returns the array that A(i, j, …) = value makes of A.
func (e *evaluator) assignIndexed(s *ast.Assign) Result {
	t := build(s.Pos, []int{0, 0}, nil, nil)
	old, existed := e.names[s.Name]
	if existed {
		t = operand{old, s.Pos}.matlab()
	}
	view := folded(t.Shape(), len(s.Index))
	subs := e.subscripts(view, s.Index)
	if a, ok := s.Value.(*ast.Array); ok && slices.Equal(a.Shape, []int{0, 0}) {
		return e.remove(s.Pos, t, subs).as(old.element())
	}
	source := e.operand(s.Value)
	if old.element() == logical { // which it stays
		source.Result = e.truthValues(source)
	}
	value := source.matlab()
	shape := grown(s.Pos, t.Shape(), subs, value.Shape())
	data := make([]float64, count(s.Pos, shape))
	tracks := selection(folded(shape, len(subs)), subs)
	target, n := shapeOf(tracks), len(value.Data())
	fits := slices.Equal(nd.WithoutOnes(target), nd.WithoutOnes(value.Shape()))
	if !fits && n != 1 && (n != nd.Product(target) || len(subs) > 1 && (n > 0 || !slices.Equal(shape, t.Shape()))) {
		failf(source.pos, "the index selects a %s part, but the value is %s", times(target), times(value.Shape()))
	}

	labels := e.labelsFor(source.pos, t, value)
	const unset = -1 // no label has this number
	if labels != nil {
		for i := range data {
			data[i] = unset
		}
	}
	kept := tracksOf(padRight(shape, len(t.Shape())))
	for axis := range kept {
		kept[axis].n = nd.Dim(t.Shape(), axis)
	}
	e.walk(kept, func(i, offset int) { data[offset] = t.Data()[i] })
	e.walk(tracks, func(i, offset int) { data[offset] = value.Data()[min(i, n-1)] })
	if labels != nil && slices.Contains(data, unset) {
		failf(s.Pos, "this would fill a gap with zeros, but labels and numbers cannot share an array")
	}
	typ := source.element()
	if existed {
		typ = joinedType(operand{Result: old}, source)
	}
	return e.storedIfMATLAB(s.Pos, fromMATLAB(build(s.Pos, shape, data, labels)), typ)
}

// grown returns the shape that an array takes when a value is assigned to a part of it.
func grown(pos ast.Pos, shape []int, subs []subscript, value []int) []int {
	view := folded(shape, len(subs))
	blank := slices.Max(shape) == 0
	if blank && len(subs) > 1 {
		return shapeFromValue(subs, value)
	}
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
	panic(failure{ast.Errorf(pos, "it is not clear along which dimension this %s array should grow", times(shape)).
		Mendf("give an index for each of its %d dimensions", len(shape))})
}

// shapeFromValue returns the shape of a new array, whose colons take their sizes from the value.
func shapeFromValue(subs []subscript, value []int) []int {
	shape := make([]int, len(subs))
	var wide []int // the axes whose index is not one number
	for axis, s := range subs {
		if shape[axis] = s.reach; s.colon || len(s.places) != 1 {
			wide = append(wide, axis)
		}
	}
	if len(wide) != len(value) && slices.ContainsFunc(subs, func(s subscript) bool { return !s.colon }) {
		value = nd.WithoutOnes(value)
	}
	for i, axis := range wide {
		if subs[axis].colon {
			shape[axis] = nd.Dim(value, i)
		}
	}
	return shape
}

// remove returns what A(i, j, …) = [] leaves of A.
func (e *evaluator) remove(pos ast.Pos, t *array.Tensor, subs []subscript) Result {
	view := folded(t.Shape(), len(subs))
	if len(subs) > 1 {
		view = padRight(t.Shape(), len(subs))
	}
	selection(view, subs)
	partial := func(s subscript) bool { return !s.colon }
	axis := max(0, slices.IndexFunc(subs, partial))
	if slices.ContainsFunc(subs[axis+1:], partial) {
		failf(pos, "to delete with = [], every index but one must be a colon")
	}
	gone := make([]bool, view[axis])
	for _, place := range subs[axis].places {
		gone[place] = true
	}
	tracks := tracksOf(view)
	var listed []int
	for i := range gone {
		if !gone[i] && !subs[axis].colon {
			listed = append(listed, tracks[axis].offset(i))
		}
	}
	tracks[axis] = track{n: len(listed), listed: listed}
	shape := shapeOf(tracks)
	switch {
	case len(listed) == len(gone):
		shape = t.Shape()
	case len(subs) == 1 && subs[0].colon:
		shape = []int{0, 0}
	case len(subs) == 1 && isVector(t.Shape()):
		shape = resized(t.Shape(), len(listed))
	case len(subs) == 1:
		shape = []int{1, len(listed)}
		e.note("What is left is a row, as in MATLAB. Octave may make it a column.")
	}
	return fromMATLAB(build(pos, shape, e.gather(t.Data(), tracks), t.Labels()))
}
