package tensor

import (
	"gonum.org/v1/gonum/mat"

	"syngar/internal/array"
)

// Limits on one tensor.
const (
	MaxElements = array.MaxElements
	MaxRank     = array.MaxRank
)

// A Tensor is an immutable array of any rank, stored column-major in a gonum
// vector. It keeps the shape it was given: the MATLAB domain drops trailing 1s
// when it takes a tensor in, the NumPy domain does not.
//
// Besides being a synth.Value it has the methods Shape, Data, Len, Entry and
// Page, which read it; Reshape, Permute and Flip, which count axes from 0; and
// Labels and WithLabels, for elements that stand for names.
type Tensor = array.Tensor

// Count returns the number of elements of a shape, or an error that names the
// limit it passes. Call it before allocating.
func Count(shape []int) (int, error) { return array.Count(shape) }

// New returns a tensor over column-major data, which it does not copy.
func New(shape []int, data []float64) (*Tensor, error) { return array.New(shape, data) }

// FromMatrix returns a copy of a gonum matrix as a tensor.
func FromMatrix(m mat.Matrix) *Tensor { return array.FromMatrix(m) }
