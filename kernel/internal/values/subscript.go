package values

import "syngar/kernel/internal/ast"

// subscript evaluates Python's x[i, j:k], which counts from 0.
func (e *evaluator) subscript(x *ast.Subscript) Result {
	defer func(held int) { e.held = held }(e.held)
	o := e.operand(x.X)
	e.hold(o)
	t := o.numpy()
	if len(x.Index) > len(t.Shape()) {
		failf(x.Index[len(t.Shape())].Start(), "this is one index too many for %s", o.describe())
	}
	tracks := tracksOf(t.Shape())
	var shape []int
	for axis, index := range x.Index {
		whole := tracks[axis]
		var first int
		step, n := 1, 1
		if s, ok := index.(*ast.Slice); ok {
			first, step, n = e.slice(s, whole.n)
			shape = append(shape, n)
		} else {
			first = fromEitherEnd(e.operand(index), whole.n)
		}
		tracks[axis] = track{n: n, first: first * whole.step, step: step * whole.step}
	}
	shape = append(shape, t.Shape()[len(x.Index):]...)
	r := fromNumPy(build(x.Pos, shape, e.gather(t.Data(), tracks), t.Labels()))
	r.torch = o.torch
	return r
}

// fromEitherEnd returns the place among n that o names. A negative one counts from the end.
func fromEitherEnd(o operand, n int) int {
	i := o.integer()
	if i < -n || i >= n {
		failf(o.pos, "index %d is out of range for an axis of size %d, which [ ] counts from 0", i, n)
	}
	return (i + n) % n
}

// slice resolves Python's from:to:step along an axis of the given size.
func (e *evaluator) slice(s *ast.Slice, size int) (first, step, n int) {
	step = 1
	if s.Step != nil {
		if step = e.operand(s.Step).integer(); step == 0 {
			failf(s.Step.Start(), "the step of a slice cannot be 0")
		}
	}
	start, stop := 0, size
	if step < 0 {
		start, stop = size-1, -1
	}
	bound := func(x ast.Expr, absent int) int {
		if x == nil {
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
