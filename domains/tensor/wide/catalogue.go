package wide

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
)

// A catalogue remembers the moves of shapes, which many arrays share. It forgets
// them all when it is full, which changes no result.
type catalogue struct {
	*op.Rules
	entries map[uint64]*entry
	size    int
}

type entry struct {
	kind     *op.Kind
	from, to []int
	moves    []op.Move
}

const catalogued = 100_000

// between lists an operator's moves from one shape to another.
func (c *catalogue) between(k *op.Kind, from, to []int) []op.Move {
	return c.find(k, from, to, 1, func() []op.Move { return k.Between(c.Rules, from, to) })
}

// free lists an operator's moves from a shape, wherever they lead.
func (c *catalogue) free(k *op.Kind, from []int) []op.Move {
	return c.find(k, from, nil, 2, func() []op.Move { return k.Free(c.Rules, from) })
}

func (c *catalogue) find(k *op.Kind, from, to []int, question uint64, list func() []op.Move) []op.Move {
	key := array.Mix(array.Mix(array.HashInts(from), uint64(slices.Index(op.Kinds, k))<<2|question), array.HashInts(to))
	if e := c.entries[key]; e != nil && e.kind == k && slices.Equal(e.from, from) && slices.Equal(e.to, to) {
		return e.moves
	}
	moves := list()
	c.size += 1 + len(moves)
	if c.entries == nil || c.size > catalogued {
		c.entries, c.size = map[uint64]*entry{}, 1+len(moves)
	}
	c.entries[key] = &entry{k, from, to, moves}
	return moves
}
