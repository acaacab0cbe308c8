package wide

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
)

// A catalogue remembers what operators do between shapes, which many arrays share.
type catalogue struct {
	shapes  [][]int
	numbers map[uint64][]int // by hash: one more than a shape's place
	moves   map[question][]op.Move
	spans   map[ends][]*span
}

// A question is for an operator's moves between the shapes of two numbers, of which the second may be 0 for any.
type question struct {
	kind     *op.Kind
	from, to int
}

// ends are the numbers of two shapes, and whether operators that lose nothing are to span them too.
type ends struct {
	from, to int
	withAll  bool
}

func newCatalogue() catalogue {
	return catalogue{numbers: map[uint64][]int{}, moves: map[question][]op.Move{}, spans: map[ends][]*span{}}
}

func (c *catalogue) shapeNumber(shape []int) int {
	key := array.HashInts(shape)
	for _, n := range c.numbers[key] {
		if slices.Equal(c.shapes[n-1], shape) {
			return n
		}
	}
	c.shapes = append(c.shapes, shape)
	c.numbers[key] = append(c.numbers[key], len(c.shapes))
	return len(c.shapes)
}

// between lists an operator's moves from one shape to another.
func (d *domain) between(k *op.Kind, from, to []int) []op.Move {
	return d.find(question{k, d.shapeNumber(from), d.shapeNumber(to)}, func() []op.Move { return k.Between(&d.Rules, from, to) })
}

// free lists an operator's moves from a shape, wherever they lead.
func (d *domain) free(k *op.Kind, from []int) []op.Move {
	return d.find(question{k, d.shapeNumber(from), 0}, func() []op.Move { return k.Free(&d.Rules, from) })
}

// find counts the same work whether or not it remembers, so that a search can be made again.
func (d *domain) find(q question, list func() []op.Move) []op.Move {
	moves, known := d.moves[q]
	if !known {
		moves = list()
		d.moves[q] = moves
	}
	d.work += fitWork + len(moves)
	return moves
}
