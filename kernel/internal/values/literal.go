package values

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// entries calls visit for each entry of a literal, through nested lists.
func entries(x ast.Expr, visit func(ast.Expr)) {
	var items []ast.Expr
	switch x := x.(type) {
	case *ast.Matrix:
		items = slices.Concat(x.Rows...)
	case *ast.List:
		items = x.Items
	}
	for _, item := range items {
		if _, nested := item.(*ast.List); nested {
			entries(item, visit)
		} else {
			visit(item)
		}
	}
}

// areLabels reports whether every entry of a literal is an unbound name, and
// fails if only some are.
func (e *evaluator) areLabels(literal ast.Expr) bool {
	var free *ast.Name
	var other ast.Expr
	entries(literal, func(x ast.Expr) {
		name, ok := x.(*ast.Name)
		if ok && !e.isBound(name.Name) {
			if free == nil {
				free = name
			}
		} else if other == nil {
			other = x
		}
	})
	switch {
	case free == nil:
		return false
	case other == nil:
		e.note("The entries are names without values, so they were read as labels that only stand for themselves.")
		return true
	}
	err := e.unbound(free)
	if name, ok := other.(*ast.Name); ok {
		err.Cause += ", and " + ast.Clip(name.Name) + " is; entries are labels only when none of them has a value"
	} else {
		err.Cause += "; entries are labels only when all of them are names without values"
	}
	panic(failure{err})
}

func (e *evaluator) isBound(name string) bool {
	_, ok := e.names[name]
	return ok
}

// label returns the symbolic 1×1 array for an unbound name.
func (e *evaluator) label(x ast.Expr) operand { return e.labelNamed(x.Start(), x.(*ast.Name).Name) }

func (e *evaluator) labelNamed(pos ast.Pos, name string) operand {
	k, ok := e.labelOf[name]
	if !ok {
		k = len(e.labels)
		e.labels, e.labelOf[name] = append(e.labels, name), k
	}
	return operand{Result{Value: scalar(float64(k)).WithLabels(slices.Clip(e.labels))}, pos}
}

// labelsFor returns the label table of an array made from parts, or nil if they are numbers.
func (e *evaluator) labelsFor(pos ast.Pos, parts ...*array.Tensor) []string {
	symbolic := slices.ContainsFunc(parts, func(t *array.Tensor) bool { return t.Labels() != nil })
	if !symbolic {
		return nil
	}
	if slices.ContainsFunc(parts, func(t *array.Tensor) bool { return t.Labels() == nil && len(t.Data()) > 0 }) {
		failf(pos, "labels and numbers cannot share an array")
	}
	return slices.Clip(e.labels)
}

// stringList returns a literal's items as a list if they are strings or lists of them.
func (e *evaluator) stringList(pos ast.Pos, items []operand) (Result, bool) {
	isText := func(o operand) bool {
		switch o.Value.(type) {
		case synth.Text, synth.List:
			return true
		case synth.Int, synth.BigInt: // which no array could hold either
			return e.Ragged
		}
		return false
	}
	if !slices.ContainsFunc(items, isText) {
		return Result{}, false
	}
	if i := slices.IndexFunc(items, func(o operand) bool { return !isText(o) }); i >= 0 && !e.Ragged {
		fail(ast.Errorf(items[i].pos, "square brackets hold either numbers or strings, not both").
			Mendf(`a tuple can mix them: ("a", 1)`))
	}
	r := tuple(pos, items)
	r.list = holdsText(r.Value)
	return r, true
}

func (e *evaluator) plainArray(x *ast.Array) Result {
	r := Result{Value: build(x.Pos, x.Shape, x.Data, nil), NumPy: x.NumPy, Flat: x.Flat}
	if x.Logical {
		r.elem = logical
	}
	if e.imported && x.Flat {
		r.Value, r.NumPy, r.Flat = build(x.Pos, []int{len(x.Data)}, x.Data, nil), true, false
	}
	r.list = e.isPythonList(x.Note) && r.NumPy
	return r
}

// isPythonList reports whether brackets with a note can only be Python's, and shows the note if it is still due.
func (e *evaluator) isPythonList(note string) bool {
	if note == "" || note == ast.NestedNote && e.imported {
		return true
	}
	e.note(note)
	return false
}

func (e *evaluator) matrix(x *ast.Matrix) Result {
	var items []operand
	if all := slices.Concat(x.Rows...); e.areLabels(x) {
		for _, name := range all {
			if _, ok := name.(*ast.List); ok {
				failf(name.Start(), "a Python list cannot be an entry of a MATLAB matrix")
			}
			items = append(items, e.label(name))
		}
	} else {
		items = e.operands(all)
	}
	if r, ok := e.stringList(x.Pos, items); ok {
		if len(x.Rows) > 1 && len(x.Rows) < len(items) {
			if !r.list {
				failf(x.Pos, "a list has one row or one column")
			}
			return e.matrixOfStrings(x, items)
		}
		r.column = len(x.Rows) > 1
		return r
	}
	isPythons := func(o operand) bool {
		return (o.NumPy || o.isScalar()) && slices.Equal(o.numpy().Shape(), items[0].numpy().Shape())
	}
	if len(x.Rows) == 1 && e.imported && !slices.ContainsFunc(items, func(o operand) bool { return !isPythons(o) }) {
		return e.stackList(x.Pos, items, "")
	} else if len(x.Rows) == 1 && len(items) > 1 && items[0].NumPy {
		e.note("[A, B] joins side by side, as in MATLAB. NumPy's stacking is np.array([A, B]).")
	}
	return e.rows(x, items)
}

func (e *evaluator) matrixOfStrings(x *ast.Matrix, items []operand) Result {
	for i, item := range items {
		items[i] = e.labelNamed(item.pos, item.text())
	}
	return e.rows(x, items)
}

// rows joins the values of a matrix's entries.
func (e *evaluator) rows(x *ast.Matrix, items []operand) Result {
	plain := !slices.ContainsFunc(items, func(o operand) bool { return !o.isScalar() })
	rows, written := make([]operand, len(x.Rows)), items
	for i, row := range x.Rows {
		if plain && len(row) != len(x.Rows[0]) {
			fail(ast.Ragged(row[0].Start(), i+1, len(row), len(x.Rows[0])))
		}
		rows[i] = operand{e.concat(x.Pos, 1, items[:len(row)], "part"), row[0].Start()}
		items = items[len(row):]
	}
	r := e.concat(x.Pos, 0, rows, "row")
	if r.Flat = plain && len(rows) == 1; r.Flat {
		r.items = written
	}
	return r
}

// concat joins arrays along an axis, counted from 0. Messages call each a noun.
func (e *evaluator) concat(pos ast.Pos, axis int, items []operand, noun string) Result {
	parts := make([]*array.Tensor, len(items))
	rank, filled := max(axis+1, 2), false
	for i, item := range items {
		parts[i] = item.matlab()
		rank, filled = max(rank, len(parts[i].Shape())), filled || len(parts[i].Data()) > 0
	}
	var shape, first []int
	for i, t := range parts {
		// As in MATLAB, [] joins anything, and so does any empty array beside a full one.
		if len(t.Data()) == 0 && (filled || slices.Equal(t.Shape(), []int{0, 0})) {
			continue
		}
		next := padRight(t.Shape(), rank)
		if shape == nil {
			shape, first = next, t.Shape()
			continue
		}
		length := shape[axis] + next[axis]
		if next[axis], shape[axis] = length, length; !slices.Equal(shape, next) {
			fail(ast.Errorf(items[i].pos, "%s %d is %s, which does not fit the %s before it", noun, i+1, times(t.Shape()), times(first)).
				Mendf("arrays joined along dimension %d must agree in every other", axis+1))
		}
	}
	if shape == nil { // Each part is [], which has one page.
		if shape = padRight([]int{0, 0}, rank); axis > 1 && len(parts) > 0 {
			shape[axis] = len(parts)
		}
	}
	r := fromMATLAB(e.joined(pos, parts, shape, axis))
	return e.storedIfMATLAB(pos, r, joinedType(items...))
}

// joined lays parts one after the other along an axis of the shape that they fill.
func (e *evaluator) joined(pos ast.Pos, parts []*array.Tensor, shape []int, axis int) *array.Tensor {
	data := make([]float64, count(pos, shape))
	if len(data) > 0 {
		slabs := nd.Product(shape[axis+1:])
		at := 0
		for _, t := range parts {
			e.poll()
			width := len(t.Data()) / slabs
			for s := 0; width > 0 && s < slabs; s++ {
				copy(data[at+s*(len(data)/slabs):], t.Data()[s*width:(s+1)*width])
			}
			at += width
		}
	}
	return build(pos, shape, data, e.labelsFor(pos, parts...))
}

// list stacks a Python list's items along a new first axis.
func (e *evaluator) list(x *ast.List, symbolic bool) Result {
	defer func(held int) { e.held = held }(e.held)
	items := make([]operand, len(x.Items))
	for i, item := range x.Items {
		if inner, ok := item.(*ast.List); ok {
			items[i] = operand{e.list(inner, symbolic), inner.Pos}
		} else if symbolic {
			items[i] = e.label(item)
		} else {
			items[i] = e.operand(item)
		}
		e.hold(items[i])
	}
	if r, ok := e.stringList(x.Pos, items); ok {
		return r
	}
	return e.stackList(x.Pos, items, x.Note)
}

func (e *evaluator) stackList(pos ast.Pos, items []operand, note string) Result {
	if e.Ragged && slices.ContainsFunc(items, func(o operand) bool { return !slices.Equal(o.numpy().Shape(), items[0].numpy().Shape()) }) {
		return tuple(pos, items)
	}
	r := e.stack(pos, items)
	r.items, r.list = items, e.isPythonList(note)
	return r
}

func (e *evaluator) stack(pos ast.Pos, items []operand) Result {
	parts := make([]*array.Tensor, len(items))
	shape := []int{len(items)}
	for i, item := range items {
		parts[i] = item.numpy()
		switch got, want := parts[i].Shape(), parts[0].Shape(); {
		case i == 0:
			shape = append(shape, got...)
		case len(got) != len(want):
			failf(item.pos, "item %d is nested to a depth of %d, but those before it to %d", i+1, len(got), len(want))
		case len(got) == 1 && got[0] != want[0]:
			fail(ast.Ragged(item.pos, i+1, got[0], want[0]))
		case !slices.Equal(got, want):
			failf(item.pos, "item %d is %s, but those before it are %s", i+1, times(got), times(want))
		}
	}
	data := make([]float64, count(pos, shape))
	for i, t := range parts {
		e.poll()
		for k, v := range t.Data() {
			data[i+k*len(parts)] = v
		}
	}
	return fromNumPy(build(pos, shape, data, e.labelsFor(pos, parts...))).as(joinedType(items...))
}
