// Package array is the value that cells, files and the array DSLs share.
package array

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"syngar/internal/array/nd"
	"syngar/synth"
)

// Limits on one tensor.
const (
	MaxElements = 16_000_000
	MaxRank     = 16
)

// A Tensor is an immutable array of any rank. Its numbers are stored
// column-major in a gonum vector. It keeps the shape it was given: the MATLAB
// domain drops trailing 1s when it takes a tensor in, the NumPy domain does not.
type Tensor struct {
	shape  []int
	data   mat.VecDense
	labels []string
	blank  bool
	floats bool
}

// Count returns the number of elements of a shape, or an error that names the
// limit it passes. Call it before allocating.
func Count(shape []int) (int, error) {
	if len(shape) > MaxRank {
		return 0, fmt.Errorf("%d dimensions are more than the limit of %d", len(shape), MaxRank)
	}
	n := 1.0
	for _, d := range shape {
		if d < 0 {
			return 0, fmt.Errorf("a size cannot be negative, but one is %d", d)
		}
		n *= float64(d)
	}
	if n > MaxElements || len(shape) > 0 && slices.Max(shape) > MaxElements {
		return 0, fmt.Errorf("a %s tensor is past the limit of 16,000,000 elements", nd.Times(shape))
	}
	return int(n), nil
}

// New returns a tensor over column-major data, which it does not copy.
func New(shape []int, data []float64) (*Tensor, error) {
	n, err := Count(shape)
	if err != nil {
		return nil, err
	}
	if n != len(data) {
		return nil, fmt.Errorf("shape %s holds %d elements, but there are %d", nd.Times(shape), n, len(data))
	}
	return Wrap(slices.Clone(shape), data, nil), nil
}

// Wrap is [New] without checks. It keeps the shape, the data and the labels.
func Wrap(shape []int, data []float64, labels []string) *Tensor {
	t := &Tensor{shape: shape, labels: labels}
	if len(data) > 0 {
		t.data = *mat.NewVecDense(len(data), data)
	}
	return t
}

// FromMatrix returns a copy of a gonum matrix as a tensor.
func FromMatrix(m mat.Matrix) *Tensor {
	r, c := m.Dims()
	data := make([]float64, r*c)
	if len(data) > 0 {
		mat.NewDense(c, r, data).Copy(m.T())
	}
	return Wrap([]int{r, c}, data, nil)
}

// Shape returns the size along each axis. Do not change it.
func (t *Tensor) Shape() []int { return t.shape }

// Data returns the elements in column-major order. Do not change them.
func (t *Tensor) Data() []float64 { return t.data.RawVector().Data }

// Len returns the number of elements.
func (t *Tensor) Len() int { return t.data.Len() }

// Page returns a view of the k-th matrix, counted from 0, that the first two
// axes span. It panics if there is no such page.
func (t *Tensor) Page(k int) mat.Matrix {
	r, c := nd.Dim(t.shape, 0), nd.Dim(t.shape, 1)
	return mat.NewDense(c, r, t.Data()[k*r*c:(k+1)*r*c]).T()
}

// WithLabels returns t as a symbolic tensor, whose element k stands for names[k].
func (t *Tensor) WithLabels(names []string) *Tensor { return Wrap(t.shape, t.Data(), names) }

// AsFloats returns an equal tensor, which says that it was written as floats. Only code cares.
func AsFloats(t *Tensor) *Tensor {
	u := *t
	u.floats = true
	return &u
}

// IsFloats reports whether a tensor is from [AsFloats].
func IsFloats(t *Tensor) bool { return t.floats }

// Labels returns the names of a symbolic tensor, and nil for a numeric one.
func (t *Tensor) Labels() []string { return t.labels }

// Entry returns the element at a column-major index, from 0, as it is written.
func (t *Tensor) Entry(i int) string { return FormatEntry(t.Data()[i], t.labels) }

// FormatEntry writes an element of a tensor with the given labels.
func FormatEntry(v float64, labels []string) string {
	switch {
	case v >= 0 && v < float64(len(labels)):
		return labels[int(v)]
	case math.IsInf(v, 1):
		return "Inf"
	case v == math.Trunc(v) && math.Abs(v) < 1e18:
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}

// String returns a small tensor in MATLAB's notation, and a large one's shape.
func (t *Tensor) String() string {
	n := len(t.Data())
	if t.blank {
		return "shape(" + nd.Join(t.shape, 0, ", ") + ")"
	} else if n > 64 {
		return "<" + nd.Times(t.shape) + " tensor>"
	}
	rows, cols := 1, n
	if len(t.shape) == 2 && n > 0 {
		rows, cols = t.shape[0], t.shape[1]
	}
	lines := make([]string, rows)
	for r := range lines {
		row := make([]string, cols)
		for c := range row {
			row[c] = t.Entry(r + c*rows)
		}
		lines[r] = strings.Join(row, " ")
	}
	text := "[" + strings.Join(lines, "; ") + "]"
	if len(t.shape) > 2 {
		return fmt.Sprintf("reshape(%s, %v)", text, t.shape)
	}
	return text
}

// Equal reports whether v is a tensor of the same shape and elements. NaN
// equals NaN, and 0 equals -0.
func (t *Tensor) Equal(v synth.Value) bool {
	u, ok := v.(*Tensor)
	return ok && slices.Equal(t.shape, u.shape) && slices.EqualFunc(t.Data(), u.Data(), Same)
}

// Hash implements [synth.Value].
func (t *Tensor) Hash() uint64 {
	h := HashInts(t.shape)
	for _, v := range t.Data() {
		h = Mix(h, Identity(v))
	}
	return h
}

// Blank returns an array of which only the shape is known. Its elements are all
// 0, so any rearrangement that gives the right shape fits an example of two blanks.
func Blank(shape []int) (*Tensor, error) {
	n, err := Count(shape)
	if err != nil {
		return nil, err
	}
	t := Wrap(slices.Clone(shape), make([]float64, n), nil)
	t.blank = true
	return t, nil
}

// IsBlank reports whether only the shape is known.
func (t *Tensor) IsBlank() bool { return t.blank }

// WithShape returns the same data, blank or not, under a shape that holds as many.
func (t *Tensor) WithShape(shape []int) *Tensor {
	u := *t
	u.shape = shape
	return &u
}
