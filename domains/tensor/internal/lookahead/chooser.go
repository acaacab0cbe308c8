// Package lookahead chooses the constants of the paper's array operators.
//
// A large array has millions of reshapes and permutes, so only those are offered
// that can still reach a final state. lookahead.go has the rule for examples of
// one size, and several.go that for several sizes. Both read only abstract states.
//
// A row-major array is a column-major one with its axes reversed. So all here
// works on layouts, which list axes from the fastest to the slowest, and on flat
// positions in that order.
package lookahead

import (
	"fmt"
	"time"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// A Chooser is the paper's language with its look-ahead.
type Chooser struct {
	*dsl.Domain
	share
	// Sizes has the examples' distinct shapes.
	Sizes []Sizes
	// Capacity is the most positions in one frontier, past which the look-ahead gives up.
	Capacity int

	id, reshape, permute, flip *synth.Production
	factors                    map[int]*factors
	divisors                   map[string][]measure
	goal                       *goal    // the last question about one size
	lastOutputs                *outputs // and about several
}

// Sizes are the shapes of an example, which is the first to have them.
type Sizes struct {
	In, Out []int
	Example synth.Example
}

func (s Sizes) String() string { return nd.Times(s.In) + " → " + nd.Times(s.Out) }

func (s Sizes) blank() bool { return s.Example.Out.(*array.Tensor).IsBlank() }

// New returns the look-ahead for a domain that [dsl.Paper] made.
func New(language *dsl.Domain) *Chooser {
	productions := language.Grammar().Productions
	d := &Chooser{Domain: language, Capacity: 16 << 20, factors: map[int]*factors{}, divisors: map[string][]measure{},
		id: productions[0], reshape: productions[1], permute: productions[2], flip: productions[3]}
	seen := map[string]bool{}
	for _, e := range d.Examples {
		s := Sizes{e.In[0].(*array.Tensor).Shape(), e.Out.(*array.Tensor).Shape(), e}
		if key := fmt.Sprint(s, s.blank()); !seen[key] {
			seen[key] = true
			d.Sizes = append(d.Sizes, s)
		}
	}
	return d
}

// Initial knows shapes and, in a task of several sizes, where a few elements are.
func (d *Chooser) Initial(*synth.Symbol) ([]synth.Family, []synth.Predicate) {
	return append([]synth.Family{d.Shapes()}, d.landmarks()...), nil
}

// layoutOrder turns an order of axes into the same order of a layout's, and back.
func (d *Chooser) layoutOrder(order []int) []int {
	if !d.RowMajor() {
		return order
	}
	result := nd.Reversed(order)
	for i := range result {
		result[i] = len(order) - 1 - result[i]
	}
	return result
}

// Deepen raises the limit by operators, and within each number of operators by
// the total length of the vectors, so that short vectors are tried first.
func (d *Chooser) Deepen(limit, size int) int {
	if limit == 0 {
		return dsl.InputCost
	}
	ops, spare := (limit-dsl.InputCost)/dsl.OperatorCost, (limit-dsl.InputCost)%dsl.OperatorCost
	if spare == dsl.OperatorCost-1 || ops == 0 {
		ops++
		if ops > size {
			return 0
		}
		spare = 0
	}
	// Steps grow, since each goes over the ground of the one before.
	// The last step is to no bound, once a permute can have nearly any rank.
	longest := len(d.Primes(nd.Product(d.Sizes[0].In)))
	step, enough := max(2, spare*(ops-3)/4), 2*longest
	if free := (ops - 1) / 2; free > 1 {
		// A step gives each free permute, and the reshape before it, another axis.
		step, enough = 2*free, 2*longest+4*(free-1)+1
	}
	spare = max(2*ops+2, spare+step)
	if ops < 3 || spare >= min(enough, dsl.OperatorCost) {
		spare = dsl.OperatorCost - 1
	}
	return dsl.InputCost + ops*dsl.OperatorCost + spare
}

// Count returns how many axes, other orders of them, or shapes without 1s the argument has.
func (d *Chooser) Count(p *synth.Production, o synth.Outlook) float64 {
	shape, _ := d.ShapeOf(o.Arg[0])
	switch p {
	case d.reshape:
		return d.factorsOf(max(1, nd.Product(shape))).countShapes(array.MaxRank)
	case d.permute:
		orders := 1.0
		for i := range shape {
			orders *= float64(i + 1)
		}
		return orders - 1
	}
	return float64(len(shape))
}

// What work takes, as measured.
const (
	tickTime  = 40 * time.Nanosecond // a tick of the look-ahead
	offerTime = 3 * time.Microsecond // the transition for a constant that it offers
)

// A share is the work that searches may still do.
type share struct {
	left time.Duration
	stop func()
}

func (s *share) Share(about time.Duration, stop func()) { s.left, s.stop = about, stop }

func (s *share) spend(work time.Duration) {
	s.left -= work
	if s.left < 0 && s.stop != nil {
		s.stop()
	}
}
