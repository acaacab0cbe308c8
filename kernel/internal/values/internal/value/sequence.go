package value

import (
	"slices"

	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// Limits on tuples, which could otherwise double with each short statement.
const (
	MaxItems = 1_000_000
	maxDepth = 200
)

// Tuple returns the tuple of some items.
func Tuple(pos ast.Pos, items []Operand) Result {
	list := make(synth.List, len(items))
	r := Result{Value: list, Written: items}
	for i, item := range items {
		if item.Task != nil {
			Failf(item.Pos, "loaded examples cannot be part of another value")
		}
		list[i] = item.Value
		r.NumPy = r.NumPy || item.NumPy
	}
	count := 0
	var measure func(v synth.Value, depth int)
	measure = func(v synth.Value, depth int) {
		count++
		if count > MaxItems || depth > maxDepth {
			Failf(pos, "this tuple is past the limit of 1,000,000 items or 200 levels")
		}
		items, _ := v.(synth.List)
		for _, item := range items {
			measure(item, depth+1)
		}
	}
	measure(list, 0)
	return r
}

// Items returns those of a tuple as they were written, or nil for any other value.
func (r Result) Items() (items []Result) {
	for _, item := range r.Written {
		items = append(items, item.Result)
	}
	return items
}

// Members returns the items of a tuple or a list, or nil for any other value.
func (o Operand) Members() []Operand {
	list, ok := o.Value.(synth.List)
	if !ok {
		return nil
	}
	items := make([]Operand, len(list))
	for i, v := range list {
		items[i] = Result{Value: v}.At(o.Pos)
		if o.Written != nil {
			items[i].Result = o.Written[i].Result
		}
	}
	return items
}

// AsArray reads a tuple or a list as NumPy does, with strings as labels. Other values stay as they are.
func (c *Calculator) AsArray(o Operand) Operand {
	parts := o.Members()
	if parts == nil {
		return o
	}
	for i, part := range parts {
		if text, ok := part.Value.(synth.Text); ok {
			part = c.Labels.Named(string(text)).At(part.Pos)
		}
		parts[i] = c.Hold(c.AsArray(part))
	}
	return c.Stack(o.Pos, parts).At(o.Pos)
}

// StringList returns a literal's items as a list if they are strings or lists of them.
func (c *Calculator) StringList(pos ast.Pos, items []Operand) (Result, bool) {
	isText := func(o Operand) bool {
		switch o.Value.(type) {
		case synth.Text, synth.List:
			return true
		}
		return c.Ragged && o.IsBig() // which no array could hold either
	}
	if !slices.ContainsFunc(items, isText) {
		return Result{}, false
	}
	if i := slices.IndexFunc(items, func(o Operand) bool { return !isText(o) }); i >= 0 && !c.Ragged {
		Fail(ast.Errorf(items[i].Pos, "square brackets hold either numbers or strings, not both").
			Mendf(`a tuple can mix them: ("a", 1)`))
	}
	r := Tuple(pos, items)
	r.List = HoldsText(r.Value)
	return r, true
}

// HoldsText reports whether a value is a string, or a list that starts with one at any depth.
func HoldsText(v synth.Value) bool {
	if list, ok := v.(synth.List); ok && len(list) > 0 {
		return HoldsText(list[0])
	}
	_, ok := v.(synth.Text)
	return ok
}

// sequenceOperation joins two tuples. It refuses what + and * do to Python's
// lists, which is not what they do to arrays.
func sequenceOperation(pos ast.Pos, op string, x, y Operand) (Result, bool) {
	if a, b := x.Members(), y.Members(); op == "+" && a != nil && b != nil && !x.List && !y.List {
		return Tuple(pos, append(a, b...)), true
	}
	plainNumber := func(o Operand) bool { return !o.NumPy && !o.List && o.Members() == nil && o.IsScalar() }
	if comparisons[op] != nil && x.List && y.List {
		Fail(ast.Errorf(pos, "Python compares lists as wholes, and arrays entry by entry").Mendf("write np.array(…) around them"))
	}
	if op == "+" && x.List && y.List || op == "*" && (x.List && plainNumber(y) || y.List && plainNumber(x)) {
		Fail(ast.Errorf(pos, "%s is ambiguous here: Python joins or repeats its lists, and computes with its arrays", op).
			Mendf("write np.array(…) around the list to compute, or use np.concatenate or np.tile"))
	}
	return Result{}, false
}
