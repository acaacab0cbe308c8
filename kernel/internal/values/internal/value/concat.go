package value

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/kernel/internal/ast"
)

// Concat is MATLAB's joining along an axis, counted from 0. Messages call each item a noun.
func (c *Calculator) Concat(pos ast.Pos, axis int, items []Operand, noun string) Result {
	if len(items) == 0 {
		return From(array.MATLAB, Build(pos, []int{0, 0}, nil))
	}
	j, rules := op.Join{Axis: axis}, &op.Rules{Dialect: array.MATLAB}
	all := tensors(array.MATLAB, items)
	filled := slices.ContainsFunc(all, func(t *array.Tensor) bool { return t.Len() > 0 })
	var parts []*array.Tensor
	for i, t := range all {
		// As in MATLAB, [] joins anything, and so does any empty array beside a full one.
		if t.Len() == 0 && (filled || slices.Equal(t.Shape(), []int{0, 0})) {
			continue
		}
		parts = append(parts, t)
		if first := parts[0].Shape(); !j.Fits(rules, first, t.Shape()) {
			Fail(ast.Errorf(items[i].Pos, "%s %d is %s, which does not fit the %s before it", noun, i+1, Times(t.Shape()), Times(first)).
				Mendf("arrays joined along dimension %d must agree in every other", axis+1))
		}
	}
	if parts == nil { // Each is [], which has one page.
		parts = all
	}
	r := joined(pos, j, rules, parts, c.Labels.For(pos, all...))
	return c.StoredIfMATLAB(pos, r, JoinedType(items...))
}

// Join is NumPy's joining, where arrays must agree along every other axis even if they are empty.
func (c *Calculator) Join(pos ast.Pos, j op.Join, items []Operand) Result {
	parts := tensors(array.NumPy, items)
	for i, t := range parts {
		c.Tick(i)
		if !j.Fits(op.Strict, parts[0].Shape(), t.Shape()) {
			Failf(items[i].Pos, "array %d is %s, which does not fit the first along axis %d", i+1, items[i].Describe(), j.Axis)
		}
	}
	return joined(pos, j, op.Strict, parts, c.Labels.For(pos, parts...)).As(JoinedType(items...))
}

// Stack returns the array of a Python list, whose items go along a new first axis.
func (c *Calculator) Stack(pos ast.Pos, items []Operand) Result {
	if len(items) == 0 {
		return From(array.NumPy, Build(pos, []int{0}, nil))
	}
	want := items[0].In(array.NumPy).Shape()
	for i, item := range items {
		switch got := item.In(array.NumPy).Shape(); {
		case len(got) != len(want):
			Failf(item.Pos, "item %d is nested to a depth of %d, but those before it to %d", i+1, len(got), len(want))
		case len(got) == 1 && got[0] != want[0]:
			Fail(ast.Ragged(item.Pos, i+1, got[0], want[0]))
		case !slices.Equal(got, want):
			Failf(item.Pos, "item %d is %s, but those before it are %s", i+1, Times(got), Times(want))
		}
	}
	return c.Join(pos, op.Join{Stacks: true}, items)
}

func tensors(d array.Dialect, items []Operand) []*array.Tensor {
	list := make([]*array.Tensor, len(items))
	for i, item := range items {
		list[i] = item.In(d)
	}
	return list
}

func joined(pos ast.Pos, j op.Join, rules *op.Rules, parts []*array.Tensor, labels []string) Result {
	// The result takes after the first part, which this also keeps from being a blank.
	parts[0] = parts[0].WithLabels(labels)
	t, err := j.Apply(rules, parts...)
	Check(pos, err)
	return From(rules.Dialect, t)
}
