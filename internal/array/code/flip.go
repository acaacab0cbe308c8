package code

import (
	"fmt"

	"syngar/internal/array"
)

// Flip reverses one axis of an argument of the given rank.
type Flip struct{ Axis, Rank int }

// Apply implements [Op].
func (f Flip) Apply(t *array.Tensor, _ []int) (*array.Tensor, error) { return t.Flip(f.Axis), nil }

func (f Flip) numpy(_ *writer, arg string) string { return fmt.Sprintf("np.flip(%s, %d)", arg, f.Axis) }
func (f Flip) torch(_ *writer, arg string) string { return fmt.Sprintf("%s.flip(%d)", arg, f.Axis) }

func (f Flip) matlab(_ *writer, arg string) string {
	switch {
	case f.Rank == 1: // be it a row or a column
		return "flip(" + arg + ")"
	case f.Axis < 2:
		return []string{"flipud(", "fliplr("}[f.Axis] + arg + ")"
	}
	return fmt.Sprintf("flip(%s, %d)", arg, f.Axis+1)
}

func (f Flip) golang(w *writer, arg string) string {
	if w.uses["flip"] = true; f.Rank == 1 {
		return arg + ".flip(0).flip(1)"
	}
	return fmt.Sprintf("%s.flip(%d)", arg, f.Axis)
}
