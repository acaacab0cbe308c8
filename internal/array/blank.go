package array

import "slices"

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
