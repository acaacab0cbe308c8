package guided

import (
	"fmt"

	"syngar/synth/internal/store"
)

// Semantics are the abstract semantics on one example. They number its abstract
// values, and add a [Mark] to their column for each.
type Semantics interface {
	// Terminal returns the entry of a terminal's constant.
	Terminal(symbol, constant int32) int32
	// Apply returns the entry that a production gives, or None. The constant is nil unless the production is open.
	Apply(production int32, args []int32, constant fmt.Stringer) int32
	// Reaches reports whether a production may give a final entry, and makes none.
	Reaches(production int32, args []int32) bool
}

// A Column holds the abstract values that one example gives rise to, its entries.
// A state is a row with an entry of each column, so transformers run once per
// example and distinct arguments, however many states share them.
type Column struct {
	Semantics Semantics
	Marks     []Mark // by entry
	// What the semantics have done since a builder last asked: the size of the
	// values that they made, their effort, and the error that ends the construction.
	Weight, Effort int
	Err            error

	memo store.Table
}

// A Mark says whether an entry may be the wanted output, and whether it cannot lead there.
type Mark struct{ Final, Dead bool }

// productionBits of a key in a column's memory are the production. Its arguments share the rest.
const productionBits = 10

// recall is Apply with a memory.
func (c *Column) recall(production int32, args []int32) int32 {
	width := (64 - productionBits) / max(1, len(args))
	key, fits := uint64(0), production < 1<<productionBits
	for _, id := range args {
		key = key<<width | uint64(id)
		fits = fits && uint64(id)>>width == 0
	}
	if !fits {
		return c.Semantics.Apply(production, args, nil)
	}
	id, ok := c.memo.At(key<<productionBits | uint64(production))
	if !ok {
		*id = c.Semantics.Apply(production, args, nil)
	}
	return *id
}
