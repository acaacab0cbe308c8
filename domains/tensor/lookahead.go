package tensor

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"syngar/internal/array/nd"
)

// DOC

// An opening is a constant with which a route can begin.
type opening struct {
	axes []int // a layout, or an order of a layout's axes
	// turn counts from 1 the openings that some route does begin with.
	turn       int
	precedence precedence
}

// A precedence orders openings, and so breaks ties between programs: routes of
// one stage come first, then the longest tails, in their frontier's order, and
// then the routes with a head.
type precedence [2]int

var shortest = precedence{math.MinInt, 0}

// mark notes that a route begins with an opening.
func (c *choice) mark(o *opening, p precedence) {
	if o.turn == 0 {
		c.useful = append(c.useful, o)
	} else if slices.Compare(o.precedence[:], p[:]) <= 0 {
		return
	}
	c.turns++
	o.turn, o.precedence = c.turns, p
}

// A question is all that the look-ahead depends on while no element is tracked.
type question struct {
	layout           string
	total            price
	permutes, merged bool
}

// lookAhead returns the vectors for a reshape, or a permute, that begin a route
// within the limit. It reports false if it cannot tell.
func (c *choice) lookAhead(permutes bool) ([][]int, bool) {
	c.total, c.start, c.finish = price{1 + c.ops, c.spare}, &end{at: c.at}, c.goal.finish
	if permutes {
		*c.start = newEnd(c.at, c.layout(c.shape))
		c.start.slot.base, c.start.slot.permuted, c.start.merged = price{1, len(c.shape)}, true, c.Via == c.reshape
	}
	if c.Via == c.id && !permutes {
		// A construction begins. It must not depend on those before, or a view
		// that repeats it could break ties otherwise.
		c.goal.surveys = nil
		clear(c.goal.answers)
	}
	var q question
	if len(c.at) == 0 {
		q = question{string(appendKey(nil, c.start.layout...)), c.total, permutes, c.start.merged}
		if vectors, ok := c.goal.answers[q]; ok {
			return vectors, true
		}
	}
	if !c.findRoutes() || c.stopped {
		return nil, false
	}
	vectors := c.usefulVectors()
	if len(c.at) == 0 {
		c.goal.answers[q] = vectors
	}
	return vectors, true
}

// usefulVectors writes the useful openings as the dialect does. Their order
// breaks ties between programs.
func (c *choice) usefulVectors() (vectors [][]int) {
	slices.SortFunc(c.useful, func(a, b *opening) int {
		return cmp.Or(slices.Compare(a.precedence[:], b.precedence[:]), cmp.Compare(a.turn, b.turn))
	})
	for _, o := range c.useful {
		if c.start.layout == nil {
			vectors = append(vectors, c.layout(o.axes))
		} else if !slices.IsSorted(o.axes) {
			vectors = append(vectors, c.layoutOrder(o.axes))
		}
	}
	return vectors
}

func appendKey(key []byte, list ...int) []byte {
	for _, n := range list {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}

// open returns the one opening that has the given axes.
func (c *choice) open(axes []int) *opening {
	key := appendKey(make([]byte, 0, 4*MaxRank), axes...)
	o := c.openings[string(key)]
	if o == nil {
		if c.openings == nil {
			c.openings = map[string]*opening{}
		}
		o = &opening{axes: slices.Clone(axes)}
		c.openings[string(key)] = o
	}
	return o
}

// openingOf returns the opening of a route that begins with a stage and goes on
// with a reshape.
func (c *choice) openingOf(s stage) *opening {
	switch layout := c.start.layout; {
	case layout == nil:
		return c.open(c.column(s.before()))
	case c.rowMajor || !slices.ContainsFunc(s, func(d digit) bool { return d.flipped }):
		return c.openPermute(s, layout)
	default:
		// MATLAB flips only the first two axes, so those had better not be of size 1.
		return c.openPermute(s, nd.WithoutOnes(layout))
	}
}

// openPermute returns the opening of a stage whose result has its 1s where like
// does. If MATLAB cannot flip a digit in that result, the stage must permute
// twice, and the first time it brings such digits to the front.
func (c *choice) openPermute(s stage, like []int) *opening {
	layout, rest := c.start.layout, s
	var buried []int // strides
	for axis, size := range like {
		if size > 1 {
			if rest[0].flipped && axis >= 2 && !c.rowMajor {
				buried = append(buried, rest[0].stride)
			}
			rest = rest[1:]
		}
	}
	if buried == nil {
		return c.open(s.order(layout, like))
	}
	var front, back stage
	for _, d := range idle(layout) {
		if len(front) < 2 && (slices.Contains(buried, d.stride) || len(front)+len(buried) < 2) {
			front = append(front, d)
		} else {
			back = append(back, d)
		}
	}
	return c.open(append(front, back...).order(layout, nd.WithoutOnes(layout)))
}

// markLast marks the reshapes from which one stage gives the output. It is given
// that stage's inverse.
func (c *choice) markLast(inverse stage) {
	want, o := c.finish.layout, c.outlineOf(inverse, c.finish.slot)
	if c.rowMajor || o.permutes == 0 {
		c.mark(c.open(withOnes(inverse.after(), want)), shortest)
	}
	if !c.rowMajor && o.flips+o.permutes > 0 {
		c.mark(c.open(c.column(inverse.after())), shortest)
	}
}
