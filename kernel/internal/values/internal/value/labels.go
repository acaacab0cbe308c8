package value

import (
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// Labels are a notebook's. They only grow, so a label is the same number in every literal.
type Labels struct {
	names    []string
	numberOf map[string]int
}

// NewLabels returns a table with no labels.
func NewLabels() *Labels { return &Labels{numberOf: map[string]int{}} }

func (l *Labels) number(name string) float64 {
	if _, known := l.numberOf[name]; !known {
		l.numberOf[name] = len(l.names)
		l.names = append(l.names, name)
	}
	return float64(l.numberOf[name])
}

// truncate forgets all but the first n.
func (l *Labels) truncate(n int) {
	for _, name := range l.names[n:] {
		delete(l.numberOf, name)
	}
	l.names = l.names[:n]
}

// Named returns the symbolic 1×1 array of a label.
func (l *Labels) Named(name string) Result {
	t := scalar(l.number(name))
	return From(array.MATLAB, t.WithLabels(slices.Clip(l.names)))
}

// For returns the table of an array made from parts, or nil if they are numbers.
func (l *Labels) For(pos ast.Pos, parts ...*array.Tensor) []string {
	if !slices.ContainsFunc(parts, func(t *array.Tensor) bool { return t.Labels() != nil }) {
		return nil
	}
	if slices.ContainsFunc(parts, func(t *array.Tensor) bool { return t.Labels() == nil && t.Len() > 0 }) {
		Failf(pos, "labels and numbers cannot share an array")
	}
	return slices.Clip(l.names)
}

// WithOwnLabels numbers the labels of a file's array as the notebook does.
func (c *Calculator) WithOwnLabels(pos ast.Pos, t *array.Tensor) *array.Tensor {
	if t.Labels() == nil {
		return t
	}
	own := make([]float64, len(t.Labels()))
	for k, name := range t.Labels() {
		own[k] = c.Labels.number(name)
	}
	t = c.Mapped(pos, t.WithLabels(nil), func(k float64) float64 { return own[int(k)] })
	return t.WithLabels(slices.Clip(c.Labels.names))
}

// IsStringArray reports whether the value is an array of labels, or a list of strings that could be one.
func (r Result) IsStringArray() bool {
	t, ok := r.Value.(*array.Tensor)
	return ok && t.Labels() != nil || isStringList(r.At(0))
}

func isStringList(o Operand) bool { return o.List && HoldsText(o.Value) }

// Labelled makes an array of labels of a list of strings, alone or in a tuple. Unless flat lists are NumPy's, one is a row.
func (c *Calculator) Labelled(r Result, numpyLists bool) Result {
	convert := func(o Operand) Result {
		if !isStringList(o) {
			return o.Result
		}
		a := c.AsArray(o)
		if o.Column {
			a.Result = From(array.MATLAB, Raise(array.MATLAB, a.Tensor(), 2))
		} else if a.Rank() == 1 && !o.NumPyList && !numpyLists {
			a.Result = From(array.MATLAB, a.Tensor())
			a.Flat = true
		}
		a.Written = o.Written
		return a.Result
	}
	items := r.At(0).Members()
	if r.List || !slices.ContainsFunc(items, isStringList) {
		return convert(r.At(0))
	}
	for i, item := range items {
		items[i].Result = convert(item)
	}
	return Tuple(0, items)
}
