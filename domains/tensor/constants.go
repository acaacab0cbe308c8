package tensor

import (
	"context"
	"iter"
	"slices"
	"time"

	"syngar/internal/array/nd"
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
func (d *domain) Choose(ctx context.Context, p *synth.Production, o synth.Outlook) iter.Seq[synth.Constant] {
	return func(yield func(synth.Constant) bool) {
		// Two reshapes in a row are one. So are two permutes, unless the first can
		// make the abstraction lose an element.
		if o.Searching && o.Via == p && (p == d.reshape || p == d.permute && o.Lossless) {
			return
		}
		c := choice{domain: d, ctx: ctx, Outlook: o, yield: yield, ops: o.Size, spare: operatorCost}
		c.shape, _ = d.shapeOf(o.Arg[0])
		c.want = o.Want[0].(*Tensor).Shape()
		if o.Searching {
			c.ops, c.spare = min(o.Size, o.Cost/operatorCost), o.Cost%operatorCost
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
	offset := 0
	if permutes {
		offset = c.base()
	}
	for i := 0; i < len(vectors) && c.offer(vectors[i], offset); i++ {
	}
	return ok || c.stopped
}

// A choice is one call of Choose.
type choice struct {
	*domain
	synth.Outlook
	ctx         context.Context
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
	if c.ticks += 1 + len(c.at); c.ticks > 4096 {
		c.spend(time.Duration(c.ticks) * tickTime)
		c.ticks, c.stopped = 0, c.stopped || c.ctx.Err() != nil
	}
	return !c.stopped
}

// offer yields a vector, if it is within the cost.
func (c *choice) offer(v []int, offset int) bool {
	if len(v) <= c.spare && !c.stopped {
		c.spend(offerTime)
		written := make(vector, len(v))
		for i, n := range v {
			written[i] = n + offset
		}
		c.stopped = !c.yield(synth.Constant{Value: written, Cost: len(v)})
	}
	return c.going()
}

func (c *choice) axes() {
	for axis := range c.shape {
		if !c.yield(synth.Constant{Value: synth.Int(axis)}) {
			return
		}
	}
}

// column returns the shape of a reshape with the given dimensions, none of them 1.
func (d dialect) column(dims []int) []int {
	if len(dims) == 1 && !d.rowMajor {
		return []int{dims[0], 1}
	}
	return dims
}

func (c *choice) allShapes() {
	n := nd.Product(c.shape)
	if nd.Product(c.want) != n || !c.offer(c.want, 0) || c.ops == 0 || n < 2 {
		return
	}
	wanted := nd.WithoutOnes(c.want)
	sorted := slices.Sorted(slices.Values(wanted))
	for rank := 1; rank <= min(MaxRank, c.spare); rank++ {
		c.factorsOf(n).factorings(make([]int, 0, rank), func(dims []int) bool {
			// With one operator to go, only the order of the dimensions can change.
			if c.ops == 1 && c.Searching && !slices.Equal(slices.Sorted(slices.Values(dims)), sorted) {
				return c.going()
			}
			if c.rowMajor && len(dims) == len(wanted) && len(dims) < len(c.want) && !slices.Equal(dims, wanted) {
				c.offer(withOnes(dims, c.want), 0)
			}
			return slices.Equal(c.column(dims), c.want) || c.offer(c.column(dims), 0)
		})
	}
}

func (c *choice) allOrders() {
	rank := 0
	for _, f := range c.Arg {
		shape, _ := c.shapeOf(f)
		rank = max(rank, len(shape))
	}
	longest := rank
	for _, want := range c.Want {
		longest = max(longest, c.base()*len(want.(*Tensor).Shape()))
	}
	for length := rank; length <= min(longest, c.spare); length++ {
		fits := func(i, axis int) bool {
			return c.going() && (c.ops > 0 && length == rank || nd.Dim(c.shape, axis) == nd.Dim(c.want, i))
		}
		orders(make([]int, 0, length), 0, fits, func(order []int) bool {
			return slices.IsSorted(order) || c.offer(order, c.base())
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

// Deepen raises the limit by operators, and within each number of operators by
// the total length of the vectors, so that short vectors are tried first.
func (d *domain) Deepen(limit, size int) int {
	if limit == 0 {
		return idCost
	}
	ops, spare := (limit-idCost)/operatorCost, (limit-idCost)%operatorCost
	if spare == operatorCost-1 || ops == 0 {
		if ops++; ops > size {
			return 0
		}
		spare = 0
	}
	// Steps grow, since each goes over the ground of the one before.
	// The last step is to no bound, once a permute can have nearly any rank.
	longest := len(d.primes(d.input.Len()))
	step, enough := max(2, spare*(ops-3)/4), 2*longest
	if free := (ops - 1) / 2; free > 1 {
		// A step gives each free permute, and the reshape before it, another axis.
		step, enough = 2*free, 2*longest+4*(free-1)+1
	}
	if spare = max(2*ops+2, spare+step); ops < 3 || spare >= min(enough, operatorCost) {
		spare = operatorCost - 1
	}
	return idCost + ops*operatorCost + spare
}
