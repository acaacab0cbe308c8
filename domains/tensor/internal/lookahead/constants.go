package lookahead

import (
	"context"
	"iter"
	"slices"
	"time"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
	"syngar/synth"
)

// Choose lists an operator's constants. The grammar's vectors are
//
//   - for Reshape, the output's shape and the shapes without 1s, which only
//     lengthen a vector (in NumPy also with the output's 1s, as Transpose cannot
//     add them);
//   - for Permute, the orders of the argument's axes, and in MATLAB longer ones
//     that give the output's shape.
//
// When one cheapest program will do, the look-ahead narrows these down. Examples
// of several sizes go to a [joint].
func (d *Chooser) Choose(ctx context.Context, p *synth.Production, o synth.Outlook) iter.Seq[synth.Constant] {
	return func(yield func(synth.Constant) bool) {
		// Two reshapes in a row are one. So are two permutes, unless the first can
		// make the abstraction lose an element.
		if o.Searching && o.Via == p && (p == d.reshape || p == d.permute && o.Lossless) {
			return
		}
		c := choice{Chooser: d, ctx: ctx, Outlook: o, production: p, yield: yield, ops: o.Size, spare: dsl.OperatorCost}
		c.shape, _ = d.ShapeOf(o.Arg[0])
		c.want = o.Want[0].(*array.Tensor).Shape()
		if o.Searching {
			c.ops, c.spare = min(o.Size, o.Cost/dsl.OperatorCost), o.Cost%dsl.OperatorCost
		}
		if p == d.flip {
			c.axes()
			return
		}
		switch j := c.newJoint(); {
		case j != nil && p == d.reshape:
			j.reshapes()
		case j != nil:
			j.permutes()
		case o.Searching && o.Lossless && c.prepare() && c.offerAhead(p == d.permute):
		case p == d.reshape:
			c.allShapes()
		default:
			c.allOrders()
		}
	}
}

// offerAhead offers what the look-ahead leaves, and reports whether that is all.
func (c *choice) offerAhead(permutes bool) bool {
	vectors, ok := c.lookAhead(permutes)
	for _, v := range vectors {
		if !c.offer(v) {
			break
		}
	}
	return ok || c.stopped
}

// A choice is one call of Choose.
type choice struct {
	*Chooser
	synth.Outlook
	ctx         context.Context
	production  *synth.Production
	yield       func(synth.Constant) bool
	shape, want []int // of the argument and the output, in the first example
	ops, spare  int   // operators that may follow, and cost left for vectors
	stopped     bool
	ticks       int

	// The look-ahead's question, and the answers that it has met.
	at            []int32
	total         price
	start, finish *end
	openings      map[string]*opening
	useful        []*opening
	turns         int
}

// going reports whether the engine still wants constants.
func (c *choice) going() bool {
	c.ticks += 1 + len(c.at)
	if c.ticks > 4096 {
		c.spend(time.Duration(c.ticks) * tickTime)
		c.ticks, c.stopped = 0, c.stopped || c.ctx.Err() != nil
	}
	return !c.stopped
}

// offer yields a shape or an order of axes, if it is within the cost.
func (c *choice) offer(v []int) bool {
	if len(v) > c.spare || c.stopped {
		return c.going()
	}
	c.spend(offerTime)
	if c.production == c.permute {
		c.stopped = !c.yield(c.Constant(op.Permute(slices.Clone(v))))
	} else {
		c.stopped = !c.yield(c.Constant(op.Reshape{Sizes: size.Consts(v), Order: c.Dialect}))
	}
	return c.going()
}

func (c *choice) axes() {
	for axis := range c.shape {
		if !c.yield(c.Constant(op.Flip(axis))) {
			return
		}
	}
}

// column returns the shape of a reshape with the given dimensions, none of them 1.
func (d *Chooser) column(dims []int) []int {
	if len(dims) == 1 && !d.RowMajor() {
		return []int{dims[0], 1}
	}
	return dims
}

func (c *choice) allShapes() {
	n := nd.Product(c.shape)
	if nd.Product(c.want) != n || !c.offer(c.want) || c.ops == 0 || n < 2 {
		return
	}
	wanted := nd.WithoutOnes(c.want)
	sorted := slices.Sorted(slices.Values(wanted))
	for rank := 1; rank <= min(array.MaxRank, c.spare); rank++ {
		c.factorsOf(n).factorings(make([]int, 0, rank), func(dims []int) bool {
			// With one operator to go, only the order of the dimensions can change.
			if c.ops == 1 && c.Searching && !slices.Equal(slices.Sorted(slices.Values(dims)), sorted) {
				return c.going()
			}
			if c.RowMajor() && len(dims) == len(wanted) && len(dims) < len(c.want) && !slices.Equal(dims, wanted) {
				c.offer(withOnes(dims, c.want))
			}
			return slices.Equal(c.column(dims), c.want) || c.offer(c.column(dims))
		})
	}
}

func (c *choice) allOrders() {
	rank := 0
	for _, f := range c.Arg {
		shape, _ := c.ShapeOf(f)
		rank = max(rank, len(shape))
	}
	longest := rank
	for _, want := range c.Want {
		longest = max(longest, c.Base()*len(want.(*array.Tensor).Shape()))
	}
	for length := rank; length <= min(longest, c.spare); length++ {
		fits := func(i, axis int) bool {
			return c.going() && (c.ops > 0 && length == rank || nd.Dim(c.shape, axis) == nd.Dim(c.want, i))
		}
		orders(make([]int, 0, length), 0, fits, func(order []int) bool {
			return slices.IsSorted(order) || c.offer(order)
		})
	}
}

// orders visits each permutation, as long as order's capacity, in which every
// axis fits its place.
func orders(order []int, used int, fits func(i, axis int) bool, visit func([]int) bool) bool {
	if len(order) == cap(order) {
		return visit(order)
	}
	for axis := range cap(order) {
		if used&(1<<axis) == 0 && fits(len(order), axis) && !orders(append(order, axis), used|1<<axis, fits, visit) {
			return false
		}
	}
	return true
}

// withOnes spreads dims over the places where like has no 1.
func withOnes(dims, like []int) []int {
	shape := slices.Clone(like)
	for i, n := range like {
		if n != 1 {
			shape[i], dims = dims[0], dims[1:]
		}
	}
	return shape
}
