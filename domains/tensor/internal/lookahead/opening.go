package lookahead

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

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

var shortest, headed = precedence{math.MinInt, 0}, precedence{1, 0}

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

// usefulVectors writes the useful openings as the dialect does. Their order
// breaks ties between programs.
func (c *choice) usefulVectors() (vectors [][]int) {
	slices.SortFunc(c.useful, func(a, b *opening) int {
		return cmp.Or(slices.Compare(a.precedence[:], b.precedence[:]), cmp.Compare(a.turn, b.turn))
	})
	for _, o := range c.useful {
		if c.start.layout == nil {
			vectors = append(vectors, c.Layout(o.axes))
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
	key := appendKey(make([]byte, 0, 4*array.MaxRank), axes...)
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
	case c.RowMajor() || !slices.ContainsFunc(s, func(d digit) bool { return d.flipped }):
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
			if rest[0].flipped && axis >= 2 && !c.RowMajor() {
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
	want, o := c.finish.layout, c.outlineOf(inverse, c.finish.seat)
	if c.RowMajor() || o.permutes == 0 {
		c.mark(c.open(withOnes(inverse.after(), want)), shortest)
	}
	if !c.RowMajor() && o.flips+o.permutes > 0 {
		c.mark(c.open(c.column(inverse.after())), shortest)
	}
}
