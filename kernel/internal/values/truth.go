package values

import (
	"math"
	"slices"

	"syngar/kernel/internal/ast"
)

// comparison returns what an operator tests, or nil if it is not one that compares.
func comparison(op string) func(a, b float64) bool {
	switch op {
	case "==":
		return func(a, b float64) bool { return a == b }
	case "~=", "!=":
		return func(a, b float64) bool { return a != b }
	case "<":
		return func(a, b float64) bool { return a < b }
	case "<=":
		return func(a, b float64) bool { return a <= b }
	case ">":
		return func(a, b float64) bool { return a > b }
	case ">=":
		return func(a, b float64) bool { return a >= b }
	}
	return nil
}

// findPlaces is MATLAB's find.
func (c *call) findPlaces() Result {
	var s subscript
	c.args[0].numbers()
	s.mask(c.args[0].matlab())
	if c.args[0].tensor().Len() == 0 || len(s.shape) > 2 {
		failf(c.args[0].pos, "find takes an array that is not empty, and a vector only as a row or a column")
	}
	places := make([]float64, len(s.places))
	for i, place := range s.places {
		places[i] = float64(place + 1)
	}
	return fromMATLAB(build(c.pos, s.shape, places, nil))
}

// where takes each element from the second argument or the third, as the first says.
func (c *call) where() Result {
	var shape []int
	for i, o := range c.args {
		if c.args[i] = c.asArray(o); o.matrix {
			fail(unlikeMatrix(o.pos))
		}
		shape = broadcast(o.pos, shape, c.args[i].numpy().Shape(), padLeft)
	}
	spread := func(o operand) []float64 {
		return c.stretch(o.numbers(), padLeft(o.numpy().Shape(), len(shape)), shape)
	}
	data, other := spread(c.args[1]), spread(c.args[2])
	for i, condition := range spread(c.args[0]) {
		if condition == 0 {
			data[i] = other[i]
		}
	}
	typ := logical
	if joinedType(c.args[1:]...) != logical {
		typ = computedType("", c.args[1], c.args[2], true)
	}
	return c.stored(c.pos, fromNumPy(build(c.pos, shape, data, nil)), typ)
}

// insert puts slabs of one number before some places along an axis.
func (c *call) insert() Result {
	axisOf(c.pos, 0, len(c.args[0].numpy().Shape()))
	t, axis := c.flatUnless(3)
	n, places, value := t.Shape()[axis], c.asArray(c.args[1]), c.asArray(c.args[2])
	if places.element() == logical || len(places.numpy().Shape()) > 1 {
		failf(places.pos, "the places to insert at are a whole number, or a vector of them")
	}
	c.args[0].mustHold(value)
	before := make([]int, n+1) // how many slabs go before each place
	for _, v := range places.numbers() {
		if i := wholeNumber(places.pos, v); i == n {
			before[n]++
		} else {
			before[fromEitherEnd(places.pos, i, n)]++
		}
	}
	next := 0
	filled := c.pad(c.pos, t, axis, 0, 1, [2]float64{1: value.scalar()})
	return fromNumPy(c.take(c.pos, filled, axis, n+len(places.numbers()), func(int) int {
		if before[next]--; before[next] >= 0 {
			return n
		}
		next++
		return next - 1
	}))
}

// mustHold fails unless NumPy can store the values in the array unchanged.
func (o operand) mustHold(values operand) {
	typ := o.element()
	low, high := typ.bounds()
	if typ == logical {
		high = 2
	}
	if !o.isFloat() && slices.ContainsFunc(values.numbers(), func(v float64) bool {
		return !isWhole(v) && !math.IsNaN(v) || typ.kind != 0 && !(low <= v && v < high)
	}) {
		fail(ast.Errorf(values.pos, "NumPy would change this to fit the type of the array").Mendf("use .astype(float) first"))
	}
}

func (c *call) diagFlat() Result {
	x := c.args[0]
	axisOf(c.pos, 0, len(x.numpy().Shape()))
	x.Result = fromNumPy(rowMajorReshape(c.pos, x.numpy(), []int{x.tensor().Len()}))
	return fromNumPy(diagonalMatrix(x, c.integerOr(0, 1, "k")))
}

// broadcast returns the shape to which two stretch. MATLAB lines them up from
// the left and NumPy from the right, which pad decides.
func broadcast(pos ast.Pos, x, y []int, pad func([]int, int) []int) []int {
	shape := pad(x, len(y))
	for i, d := range pad(y, len(x)) {
		if shape[i] == 1 {
			shape[i] = d
		} else if d != 1 && d != shape[i] {
			fail(ast.Errorf(pos, "a %s array and a %s array do not match entry by entry", times(x), times(y)).
				Mendf("along each dimension the sizes must be equal, or one of them 1"))
		}
	}
	count(pos, shape)
	return shape
}
