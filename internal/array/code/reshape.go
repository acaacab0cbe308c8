package code

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// Reshape keeps the elements in their order, under a new shape.
type Reshape struct {
	Shape []size.Size
	// From is the rank of the argument.
	From     int
	RowMajor bool
}

// Apply implements [Op].
func (r Reshape) Apply(t *array.Tensor, x []int) (*array.Tensor, error) {
	shape, err := size.Resolve(size.WithRest(r.Shape), x, t.Len())
	if err != nil {
		return nil, err
	} else if !r.RowMajor {
		return t.Reshape(shape)
	}
	if t, err = array.Transposed(t).Reshape(nd.Reversed(shape)); err != nil {
		return nil, err
	}
	return array.Transposed(t), nil
}

// inOtherOrder returns the same in a language whose reshape has the other order
// of elements: that reshape, between two reversals of the axes.
func (r Reshape) inOtherOrder() []Op {
	shape := slices.Clone(r.Shape)
	slices.Reverse(shape)
	return []Op{Permute(nd.Reversed(nd.Ascending(r.From))), Reshape{shape, r.From, !r.RowMajor}, Permute(nd.Reversed(nd.Ascending(len(shape))))}
}

func (r Reshape) numpy(w *writer, arg string) string {
	if r.RowMajor || len(r.Shape) == 0 {
		return r.torch(w, arg)
	}
	return fmt.Sprintf("%s.reshape(%s, order='F')", arg, w.sizes(r.Shape, "-1"))
}

func (r Reshape) torch(w *writer, arg string) string {
	if len(r.Shape) == 0 {
		return arg + ".reshape(())"
	}
	return fmt.Sprintf("%s.reshape(%s)", arg, w.sizes(r.Shape, "-1"))
}

// matrix returns the shape with at least two axes.
func (r Reshape) matrix() []size.Size {
	return append(slices.Repeat([]size.Size{size.Const(1)}, max(0, 2-len(r.Shape))), r.Shape...)
}

func (r Reshape) matlab(w *writer, arg string) string {
	sizes := w.sizes(r.matrix(), "[]")
	if size.Product(r.Shape).Fixed() {
		sizes = "[" + strings.ReplaceAll(sizes, ",", "") + "]"
	}
	return fmt.Sprintf("reshape(%s, %s)", arg, sizes)
}

func (r Reshape) golang(w *writer, arg string) string {
	return fmt.Sprintf("%s.reshape(%s)", arg, w.sizes(r.matrix(), "-1"))
}

// Pad adds trailing axes of size 1, or drops them, to reach a rank. MATLAB takes
// that for granted.
type Pad struct{ From, To int }

// Apply implements [Op].
func (p Pad) Apply(t *array.Tensor, _ []int) (*array.Tensor, error) {
	return t.Reshape(nd.Permuted(t.Shape(), nd.Ascending(p.To)))
}

func (p Pad) numpy(_ *writer, arg string) string {
	return arg + "[..." + strings.Repeat(", None", max(0, p.To-p.From)) + strings.Repeat(", 0", max(0, p.From-p.To)) + "]"
}

func (p Pad) torch(w *writer, arg string) string { return p.numpy(w, arg) }
func (Pad) matlab(_ *writer, arg string) string  { return arg }
func (Pad) golang(_ *writer, arg string) string  { return arg }
