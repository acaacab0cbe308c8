package op

import (
	"fmt"
	"strconv"

	"syngar/internal/array"
)

// Flip reverses one axis.
type Flip int

// FlipKind is the kind of [Flip].
var FlipKind = &Kind{Name: "Flip", Constant: "along", Example: "1", Cost: 6,
	free: func(_ *Rules, shape []int) []Op {
		return opsOf(where(shape, 1), func(axis int) Op { return Flip(axis) })
	},
	sources: sameShape,
	parse: func(r *Rules, text string) (Op, error) {
		axis, err := r.axisOf(text)
		return Flip(axis), err
	},
}

func sameShape(_ *Rules, result *View) [][]int { return [][]int{result.Shape} }

func (Flip) Cost() int                { return 0 }
func (f Flip) Format(r *Rules) string { return strconv.Itoa(int(f) + r.Base()) }

func (f Flip) plan(from []int) (*Map, error) {
	if int(f) >= len(from) {
		return nil, fmt.Errorf("an array of shape %v has no such axis", from)
	}
	return rearranging(array.Reflection(from, int(f))), nil
}

func (f Flip) numpy(_ *writer, a term) string { return fmt.Sprintf("np.flip(%s, %d)", a.code, f) }
func (f Flip) torch(_ *writer, a term) string { return fmt.Sprintf("%s.flip(%d)", a.code, f) }
func (f Flip) matlab(_ *writer, a term) string {
	switch {
	case a.rank() == 1: // be it a row or a column
		return "flip(" + a.code + ")"
	case f == 0:
		return "flipud(" + a.code + ")"
	case f == 1:
		return "fliplr(" + a.code + ")"
	}
	return fmt.Sprintf("flip(%s, %d)", a.code, f+1)
}

func (f Flip) golang(w *writer, a term) string {
	w.uses["flip"] = true
	if a.rank() == 1 {
		return a.code + ".flip(0).flip(1)"
	}
	return fmt.Sprintf("%s.flip(%d)", a.code, f)
}
