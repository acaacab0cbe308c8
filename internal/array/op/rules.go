package op

import (
	"errors"

	"syngar/internal/array"
)

// Rules are a dialect, with what a task's examples say about constants.
type Rules struct {
	array.Dialect
	// Fills are the values to pad with.
	Fills []float64
	// Names says that elements stand for names, which have no order, sum or zero.
	Names bool
	// Resizes says that the output has more or fewer elements than the first input.
	Resizes bool
	// Inputs has the shapes of the first example's.
	Inputs [][]int
	// NaN says that an input has one.
	NaN bool
}

// Strict are the rules that neither add an axis nor drop one.
var Strict = &Rules{Dialect: array.NumPy}

// Name returns an operator's.
func (r *Rules) Name(k *Kind) string {
	if !r.RowMajor() && k.Alias != "" {
		return k.Alias
	}
	return k.Name
}

// A ranked operator may name more axes than its argument has. MATLAB takes those for granted.
type ranked interface{ rank() int }

// granted returns an argument's shape with the axes that the rules take for granted.
func (r *Rules) granted(o Op, shape []int) []int {
	if names, ok := o.(ranked); ok && !r.RowMajor() && names.rank() > len(shape) {
		return r.Raise(shape, names.rank())
	}
	return shape
}

// Plan returns what an operator does to an argument of some shape, or why it does not fit.
func (r *Rules) Plan(o Op, shape []int) (*Map, error) {
	m, err := o.plan(r.granted(o, shape))
	if err != nil {
		return nil, err
	}
	m.Shape = r.Trim(m.way.Shape)
	m.Len, err = array.Count(m.way.Shape)
	return m, err
}

// Apply runs an operator.
func (r *Rules) Apply(o Op, t *array.Tensor) (*array.Tensor, error) {
	m, err := r.Plan(o, t.Shape())
	switch {
	case err != nil:
		return nil, err
	case m.pool != nil && t.Labels() != nil:
		return nil, errors.New("its argument holds names, not numbers")
	case m.pool != nil && t.Len() == 0:
		return nil, errors.New("its argument is empty")
	}
	return ViewOf(t).Through(m).tensor(t)
}
