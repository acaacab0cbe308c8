package op

import (
	"slices"
	"strings"

	"syngar/internal/array/nd"
)

// A Move is an operator as it applies to one shape.
type Move struct {
	Op Op
	*Map
}

func (r *Rules) moves(ops []Op, from, to []int) (moves []Move) {
	for _, o := range ops {
		if m, err := r.Plan(o, from); err == nil && m.Len > 0 && (to == nil || slices.Equal(m.Shape, to)) {
			moves = append(moves, Move{o, m})
		}
	}
	return moves
}

// Free lists the moves to try on a shape when nothing is known of the result.
func (k *Kind) Free(r *Rules, shape []int) []Move {
	if k.free == nil || nd.Product(shape) == 0 {
		return nil
	}
	return r.moves(k.free(r, shape), shape, nil)
}

// Between lists the moves from one shape to another, unless the kind [Kind.Matches].
func (k *Kind) Between(r *Rules, from, to []int) []Move {
	to = append([]int{}, to...)
	if nd.Product(from) == 0 {
		return nil
	} else if k.between == nil && nd.Product(from) != nd.Product(to) {
		return nil
	} else if k.between == nil {
		return r.moves(k.free(r, from), from, to)
	}
	return r.moves(k.between(r, from, to), from, to)
}

// Matches reports whether the kind finds its constants by [Kind.Match].
func (k *Kind) Matches() bool { return k.match != nil }

// Match tries the moves that may take one array to another, until try returns false.
// It returns about how many elements it read.
func (k *Kind) Match(r *Rules, from, to *View, try func(Move) bool) int {
	return k.match(r, from, to, func(o Op) bool {
		m, err := r.Plan(o, from.Shape)
		return err != nil || !slices.Equal(m.Shape, to.Shape) || try(Move{o, m})
	})
}

// Sources lists the shapes that an argument with the given result may have had.
func (k *Kind) Sources(r *Rules, result *View) [][]int {
	if k.Loses() {
		return nil
	}
	return slices.DeleteFunc(k.sources(r, result), func(shape []int) bool { return len(r.Trim(shape)) != len(shape) })
}

// A sized operator has a constant that counts entries, and not just axes.
type sized interface{ noun() string }

// Holds names what an operator holds fixed at other sizes, or returns "" if that is nothing.
func Holds(o Op, r *Rules) string {
	s, ok := o.(sized)
	if text := strings.ReplaceAll(o.Format(r), `"`, ""); ok && !slices.Contains([]string{"[-1]", "[1, -1]", "[-1, 1]"}, text) && strings.ContainsAny(text, "123456789") {
		return "the " + s.noun() + " " + text
	}
	return ""
}

// Along returns the axes of its argument along which an operator pads, given the shapes before and after.
func Along(o Op, from, to []int) (axes []int) {
	if _, pads := Fill(o); !pads {
		return nil
	}
	for axis, n := range from {
		if n > 1 && nd.Dim(to, axis) != n {
			axes = append(axes, axis)
		}
	}
	return axes
}
