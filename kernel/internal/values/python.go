package values

import (
	"context"
	"maps"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// What Python has beside its arrays: imports, None, lists and tuples.

// Import makes flat lists NumPy's from here on, and gives a library and its functions their names.
func (env *Env) Import(s *ast.Import) {
	maps.Copy(env.modules, s.Modules)
	maps.Copy(env.functions, s.Functions)
	env.imported = true
}

// Imported reports whether the notebook has imported one of Python's array libraries.
func (env *Env) Imported() bool { return env.imported }

// Remarks returns notes on how the text of a statement was read.
func (env *Env) Remarks(s ast.Stmt) []string {
	for _, w := range s.Remainders() {
		if _, bound := env.names[w.Text]; bound || w.Text == "" || w.Text == "len" || env.modules[w.Text] != "" {
			return []string{"The rest of the line was left out: " + ast.RemainderHint + "."}
		}
	}
	return nil
}

// module returns the Python library that x is, such as numpy or torch, or "".
func (e *evaluator) module(x ast.Expr) string {
	switch x := x.(type) {
	case *ast.Name:
		if !e.isBound(x.Name) {
			return e.modules[x.Name]
		}
	case *ast.Attr:
		if slices.Contains([]string{"lib", "stride_tricks", "numpy"}, x.Name.Text) {
			return e.module(x.X)
		}
	}
	return ""
}

// importedName returns the library's own name for what "from numpy import" brought in, or "".
func (e *evaluator) importedName(name string) string {
	if _, known := numpyFunction(name); e.functions["*"] != "" && (known || name == "size" || name == "newaxis") {
		return name
	}
	return e.functions[name]
}

// isWord reports whether x is one of Python's own words, such as None.
func (e *evaluator) isWord(x ast.Expr, word string) bool {
	name, ok := x.(*ast.Name)
	return ok && !e.isBound(name.Name) && (name.Name == word || e.importedName(name.Name) == word)
}

func (e *evaluator) isNone(x ast.Expr) bool {
	if a, ok := x.(*ast.Attr); ok {
		return a.Name.Text == "newaxis" && e.module(a.X) != ""
	}
	return e.isWord(x, "None") || e.isWord(x, "newaxis")
}

// foreignLanguage returns the language that a name belongs to if that is R or pandas, and otherwise "".
func foreignLanguage(name string) string {
	const r = "c t aperm cbind rbind seq seq_len rep rev dim nrow ncol byrow dimnames library sapply lapply frame"
	const pandas = "DataFrame Series iloc loc values to_numpy pivot pivot_table melt unstack groupby read_csv"
	switch {
	case slices.Contains(strings.Fields(r), name):
		return "R"
	case slices.Contains(strings.Fields(pandas), name):
		return "pandas"
	}
	return ""
}

// members returns the items of a tuple or a list, or nil for any other value.
func (o operand) members() []operand {
	list, ok := o.Value.(synth.List)
	if !ok {
		return nil
	}
	items := make([]operand, len(list))
	for i, v := range list {
		if items[i].Value, items[i].pos = v, o.pos; o.items != nil {
			items[i].Result = o.items[i].Result
		}
	}
	return items
}

// asArray reads a tuple or a list as NumPy does, with strings as labels. Other values stay as they are.
func (e *evaluator) asArray(o operand) operand {
	parts := o.members()
	if parts == nil {
		return o
	}
	for i, part := range parts {
		if text, ok := part.Value.(synth.Text); ok {
			parts[i] = e.labelNamed(part.pos, string(text))
		} else {
			parts[i] = e.asArray(part)
		}
		e.hold(parts[i])
	}
	return operand{e.stack(o.pos, parts), o.pos}
}

// IsStringArray reports whether the value is an array of labels, or a list of strings that could be one.
func (r Result) IsStringArray() bool {
	t, ok := r.Value.(*array.Tensor)
	return ok && t.Labels() != nil || r.list && holdsText(r.Value)
}

func holdsText(v synth.Value) bool {
	if list, ok := v.(synth.List); ok && len(list) > 0 {
		return holdsText(list[0])
	}
	_, ok := v.(synth.Text)
	return ok
}

// Labelled returns a value for an array domain: a list of strings, alone or in a
// tuple, becomes an array of labels. One that is no array stays as it is.
func (env *Env) Labelled(ctx context.Context, r Result) Result {
	convert := func(e *evaluator, o operand) Result {
		if !o.list || !holdsText(o.Value) {
			return o.Result
		}
		a := e.asArray(o).Result
		if t := a.Value.(*array.Tensor); o.column {
			a = fromMATLAB(reshape(o.pos, t, padRight(t.Shape(), 2)))
		} else if len(t.Shape()) == 1 && !o.numpyList && !env.imported {
			a = fromMATLAB(t)
			a.Flat = true
		}
		a.items = o.items
		return a
	}
	labelled, err := env.attempt(ctx, func(e *evaluator) Result {
		o := operand{Result: r}
		items := o.members()
		if r.list || items == nil {
			return convert(e, o)
		} else if !slices.ContainsFunc(items, func(o operand) bool { return o.list && holdsText(o.Value) }) {
			return r
		}
		for i, item := range items {
			items[i].Result = convert(e, item)
		}
		return tuple(0, items)
	})
	if err != nil {
		return r
	}
	labelled.Notes = r.Notes
	return labelled
}

// sequenceOperation joins two tuples. It refuses what + and * do to Python's
// lists, which is not what they do to arrays.
func sequenceOperation(pos ast.Pos, op string, x, y operand) (Result, bool) {
	if a, b := x.members(), y.members(); op == "+" && a != nil && b != nil && !x.list && !y.list {
		return tuple(pos, append(a, b...)), true
	}
	plainNumber := func(o operand) bool { return !o.NumPy && !o.list && o.members() == nil && o.isScalar() }
	if comparison(op) != nil && x.list && y.list {
		fail(ast.Errorf(pos, "Python compares lists as wholes, and arrays entry by entry").Mendf("write np.array(…) around them"))
	}
	if op == "+" && x.list && y.list || op == "*" && (x.list && plainNumber(y) || y.list && plainNumber(x)) {
		fail(ast.Errorf(pos, "%s is ambiguous here: Python joins or repeats its lists, and computes with its arrays", op).
			Mendf("write np.array(…) around the list to compute, or use np.concatenate or np.tile"))
	}
	return Result{}, false
}

// inherit gives the result of one of NumPy's operations the library and the class of its operands.
func inherit(pos ast.Pos, r Result, from ...operand) Result {
	for _, o := range from {
		r.torch = r.NumPy && (r.torch || o.torch)
		r.matrix = r.NumPy && (r.matrix || o.matrix)
	}
	if r.matrix && len(r.Value.(*array.Tensor).Shape()) != 2 {
		fail(unlikeMatrix(pos))
	}
	return r
}

func unlikeMatrix(pos ast.Pos) *ast.Error {
	return ast.Errorf(pos, "an np.matrix has rules of its own for this, which are not followed here").
		Mendf("write np.array(…) around it")
}

// show is print and disp, as a cell shows its values anyway.
func (c *call) show() Result { return c.args[0].Result }

func (c *call) length() Result {
	if items := c.args[0].members(); items != nil {
		return pythonNumber(len(items))
	}
	shape := c.args[0].numpy().Shape()
	if len(shape) == 0 {
		failf(c.pos, "a single number has no len")
	}
	return pythonNumber(shape[0])
}

func pythonNumber(n int) Result { return Result{Value: scalar(float64(n)), entry: true} }
