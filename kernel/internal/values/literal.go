package values

import (
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// appendEntries adds those of a literal to a list, through nested lists.
func appendEntries(all []ast.Expr, x ast.Expr) []ast.Expr {
	var items []ast.Expr
	switch x := x.(type) {
	case *ast.Matrix:
		items = slices.Concat(x.Rows...)
	case *ast.List:
		items = x.Items
	}
	for _, item := range items {
		if _, nested := item.(*ast.List); nested {
			all = appendEntries(all, item)
		} else {
			all = append(all, item)
		}
	}
	return all
}

// areLabels reports whether every entry of a literal is an unbound name, and
// fails if only some are.
func (e *evaluator) areLabels(literal ast.Expr) bool {
	all := appendEntries(nil, literal)
	free := slices.IndexFunc(all, func(x ast.Expr) bool { return e.freeName(x) != "" })
	other := slices.IndexFunc(all, func(x ast.Expr) bool { return e.freeName(x) == "" })
	switch {
	case free < 0:
		return false
	case other < 0:
		e.Note("The entries are names without values, so they were read as labels that only stand for themselves.")
		return true
	}
	err := e.unbound(all[free].(*ast.Name))
	if name, ok := all[other].(*ast.Name); ok {
		err.Cause += ", and " + ast.Clip(name.Name) + " is; entries are labels only when none of them has a value"
	} else {
		err.Cause += "; entries are labels only when all of them are names without values"
	}
	panic(value.Failure{Err: err})
}

// items evaluates those of a literal in order. If it is symbolic, they are labels or lists of labels.
func (e *evaluator) items(xs []ast.Expr, symbolic bool) []value.Operand {
	defer func(held int) { e.Held = held }(e.Held)
	items := make([]value.Operand, len(xs))
	for i, x := range xs {
		if !symbolic {
			items[i] = e.Operand(x)
		} else if inner, ok := x.(*ast.List); ok {
			items[i] = e.list(inner, true).At(inner.Pos)
		} else {
			items[i] = e.Labels.Named(e.freeName(x)).At(x.Start())
		}
		e.Hold(items[i])
	}
	return items
}

func (e *evaluator) plainArray(x *ast.Array) Result {
	r := Result{Value: value.Build(x.Pos, x.Shape, x.Data), NumPy: x.NumPy, Flat: x.Flat}
	if e.env.imported && x.Flat {
		r = value.From(array.NumPy, r.At(x.Pos).In(array.NumPy))
	}
	if x.Logical {
		r.Type = value.Logical
	}
	r.List, r.Floats = e.isPythonList(x.Note) && r.NumPy, x.Floats
	return r
}

// isPythonList reports whether brackets with a note can only be Python's, and shows the note if it is still due.
func (e *evaluator) isPythonList(note string) bool {
	if note == "" || note == ast.NestedNote && e.env.imported {
		return true
	}
	e.Note(note)
	return false
}

func (e *evaluator) matrix(x *ast.Matrix) Result {
	all, symbolic := slices.Concat(x.Rows...), e.areLabels(x)
	for _, entry := range all {
		if _, isList := entry.(*ast.List); isList && symbolic {
			value.Failf(entry.Start(), "a Python list cannot be an entry of a MATLAB matrix")
		}
	}
	items := e.items(all, symbolic)
	r, isList := e.StringList(x.Pos, items)
	unlikePython := func(o value.Operand) bool { return !o.NumPy && !o.IsScalar() || !sameShape(o, items[0]) }
	switch oneRow := len(x.Rows) == 1; {
	case isList && (oneRow || len(x.Rows) >= len(items)):
		r.Column = !oneRow
		return r
	case isList && !r.List:
		value.Failf(x.Pos, "a list has one row or one column")
	case isList: // A matrix of strings holds labels.
		for i, item := range items {
			items[i].Result = e.Labels.Named(item.Text())
		}
	case oneRow && e.env.imported && !slices.ContainsFunc(items, unlikePython):
		return e.stackList(x.Pos, items, "")
	case oneRow && len(items) > 1 && items[0].NumPy:
		e.Note("[A, B] joins side by side, as in MATLAB. NumPy's stacking is np.array([A, B]).")
	}
	return e.rows(x, items)
}

func sameShape(a, b value.Operand) bool {
	return slices.Equal(a.In(array.NumPy).Shape(), b.In(array.NumPy).Shape())
}

// rows joins the values of a matrix's entries.
func (e *evaluator) rows(x *ast.Matrix, items []value.Operand) Result {
	plain := !slices.ContainsFunc(items, func(o value.Operand) bool { return !o.IsScalar() })
	rows, rest := make([]value.Operand, len(x.Rows)), items
	for i, row := range x.Rows {
		if plain && len(row) != len(x.Rows[0]) {
			value.Fail(ast.Ragged(row[0].Start(), i+1, len(row), len(x.Rows[0])))
		}
		rows[i] = e.Concat(x.Pos, 1, rest[:len(row)], "part").At(row[0].Start())
		rest = rest[len(row):]
	}
	r := e.Concat(x.Pos, 0, rows, "row")
	if plain && len(rows) == 1 {
		r.Flat, r.Written = true, items
	}
	return r
}

// list stacks a Python list's items along a new first axis.
func (e *evaluator) list(x *ast.List, symbolic bool) Result {
	items := e.items(x.Items, symbolic)
	if r, ok := e.StringList(x.Pos, items); ok {
		return r
	}
	return e.stackList(x.Pos, items, x.Note)
}

func (e *evaluator) stackList(pos ast.Pos, items []value.Operand, note string) Result {
	if e.Ragged && slices.ContainsFunc(items, func(o value.Operand) bool { return !sameShape(o, items[0]) }) {
		return value.Tuple(pos, items)
	}
	r := e.Stack(pos, items)
	r.Written = items
	r.List = e.isPythonList(note)
	return r
}
