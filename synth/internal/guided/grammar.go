// Package guided is the fast construction of an automaton: the cheapest programs
// first, and only along the accepting runs of a coarser automaton. It builds a part
// of what synth's construct.go does, with the same cheapest accepted program.
//
// It knows no values and no predicates. Symbols, productions and abstract values
// are numbers here, and a [Column] for each example says what a production gives.
package guided

import (
	"context"
	"fmt"
	"math"

	"syngar/synth/internal/store"
)

const (
	// Unbounded is the bound on cost, size or work that never applies.
	Unbounded = math.MaxInt32
	// None stands for no entry, node, edge or class.
	None = store.None
)

// A Grammar is a DSL's syntax and costs. Its first symbol is the start symbol.
type Grammar struct {
	Symbols     []Symbol
	Productions []Production
	// Lazy says that some production can do without an argument.
	Lazy bool

	plain *guide
}

// A Symbol is a terminal or a nonterminal.
type Symbol struct {
	// Costs has those of a terminal's constants. An input has one, of no cost.
	Costs []int
	// Rest is the least that the rest of a program costs.
	Rest int
}

// A Production is a rule Result → f(Args...).
type Production struct {
	Result     int32
	Args       []int32
	Cost, Size int
	// Commutes says that its two arguments may change places.
	Commutes bool
	// Open says that a constant follows the one argument, which a [Chooser] picks.
	Open bool
}

// A Constant is one that a [Chooser] picked.
type Constant struct {
	Value fmt.Stringer
	Cost  int
}

// A Chooser lists the constants of open productions.
type Chooser interface {
	// Choose calls try with each, until that returns false. It returns how many
	// it left out that fit the argument, if it knows.
	Choose(ctx context.Context, c Choice, try func(Constant) bool) (leftOut float64)
}

// A Choice is an open production with its first argument.
type Choice struct {
	Production int
	// Row is the argument's state, and Via the last production of its cheapest program, or None.
	Row []int32
	Via int
	// Spent is what that program costs.
	Spent int
	// Size and Cost are what the rest of the program may have.
	Size, Cost int
	// Searching says that one cheapest program will do.
	Searching bool
}
