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
