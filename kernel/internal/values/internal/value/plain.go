package value

import (
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// Plain returns the value for a domain without arrays. Arrays of integers become
// lists, nested as they were written; by MATLAB's rules a row or a column is one
// list, and a 1×1 array an integer. Other values stay as they are.
func (r Result) Plain() synth.Value {
	if r.Written != nil {
		list := make(synth.List, len(r.Written))
		for i, item := range r.Written {
			list[i] = item.Plain()
		}
		return list
	}
	t, ok := r.Value.(*array.Tensor)
	if !ok || t.Labels() != nil || t.Len() > MaxItems || !AllWhole(t.Data()) {
		return r.Value
	}
	shape := t.Shape()
	switch {
	case r.NumPy || len(shape) != 2:
	case t.Len() == 1 && !r.Flat:
		shape = nil
	case min(shape[0], shape[1]) <= 1:
		shape = []int{t.Len()}
	}
	// An empty array has a list for each place along the axes before its first 0.
	if empty := slices.Index(shape, 0); empty > 0 && nd.Product(shape[:empty]) > MaxItems {
		return r.Value
	}
	return nested(t.Data(), shape, 0, 1)
}

// IsInteger reports whether Plain is one integer, without converting a large array.
func (r Result) IsInteger() bool {
	if t, ok := r.Value.(*array.Tensor); ok && t.Len() != 1 {
		return false
	}
	_, ok := r.Plain().(synth.Int)
	return ok
}

func nested(data []float64, shape []int, at, step int) synth.Value {
	if len(shape) == 0 {
		return synth.Int(data[at])
	}
	list := make(synth.List, shape[0])
	for i := range list {
		list[i] = nested(data, shape[1:], at+i*step, step*shape[0])
	}
	return list
}

// Shown returns the value to show. It differs from Value for a tuple of Python's
// numbers, such as a shape, which is written (2, 3).
func (r Result) Shown() synth.Value {
	items := r.At(0).Members()
	if len(items) == 0 || slices.ContainsFunc(items, func(o Operand) bool { return !o.Entry }) {
		return r.Value
	}
	var words []string
	for _, item := range items {
		words = append(words, item.Tensor().Entry(0))
	}
	if len(words) == 1 {
		words[0] += ","
	}
	return written{r.Value, "(" + strings.Join(words, ", ") + ")"}
}

// written is a value with another way to write it.
type written struct {
	synth.Value
	text string
}

func (w written) String() string { return w.text }
