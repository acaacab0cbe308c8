package op

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array/nd"
)

// What functions share in writing code.

// Code that is no operand as it stands is put between these, which become parentheses only where its place needs them.
const (
	opening = "\x01"
	closing = "\x02"
)

func group(code string) string { return opening + code + closing }

// settled writes the parentheses that some code needs.
func settled(code string) string {
	for {
		end := strings.Index(code, closing)
		if end < 0 {
			return code
		}
		start := strings.LastIndex(code[:end], opening)
		before, inner, after := code[:start], code[start+1:end], code[end+1:]
		begins := before == "" || slices.ContainsFunc([]string{"(", "[", ", ", "; ", " = ", ":= "}, func(s string) bool { return strings.HasSuffix(before, s) })
		if !begins || after != "" && !strings.Contains(",)];", after[:1]) {
			inner = "(" + inner + ")"
		}
		code = before + inner + after
	}
}

// choose fills in the writer's pattern among those for MATLAB, NumPy and torch. $ is an array's code.
func (w *writer) choose(a term, matlab, numpy, torch string) string {
	return strings.ReplaceAll(map[string]string{MATLAB: matlab, NumPy: numpy, Torch: torch}[w.language], "$", a.code)
}

// along is choose, with # for the number of the call's axis.
func (w *writer) along(c Call, a term, matlab, numpy, torch string) string {
	dimension, axis := strconv.Itoa(a.dimension(c.Axis)), strconv.Itoa(c.Axis)
	return w.choose(a, strings.ReplaceAll(matlab, "#", dimension), strings.ReplaceAll(numpy, "#", axis), strings.ReplaceAll(torch, "#", axis))
}

// reducing writes a method that makes one element of each lane. MATLAB's code is given.
func (w *writer) reducing(c Call, a term, method, matlab string) string {
	keeps := c.Flag || !c.RowMajor()
	switch {
	case w.inMATLAB() && keeps:
		return matlab
	case w.inMATLAB():
		return squeezed(matlab, a.rank(), []int{c.Axis})
	case keeps:
		return w.along(c, a, "", "$."+method+"(axis=#, keepdims=True)", "$."+method+"(dim=#, keepdim=True)")
	case a.rank() == 1:
		return a.code + "." + method + "()"
	}
	return w.along(c, a, "", "$."+method+"(axis=#)", "$."+method+"(dim=#)")
}

// aligned gives arrays the leading axes in MATLAB that NumPy takes for granted.
func (w *writer) aligned(args []term) []term {
	args, rank := slices.Clone(args), 0
	for _, a := range args {
		rank = max(rank, a.rank())
	}
	for i, a := range args {
		if own := max(2, a.rank()); w.inMATLAB() && a.rank() > 0 && own < rank {
			args[i].code = Permute(append(upTo(own, rank-1), nd.Ascending(own)...)).matlab(w, term{code: a.code})
		}
	}
	return args
}

// inOrder returns an array whose elements the writer's language takes in the call's order.
func (w *writer) inOrder(c Call, a term) term {
	if c.isVector(a.shape) || a.rank() == 0 || w.inMATLAB() != c.RowMajor() {
		return a
	}
	return term{code: w.code(&Tree{Op: Permute(nd.Reversed(nd.Ascending(a.rank()))), Args: []*Tree{nil}}, []term{a}), shape: nd.Reversed(a.shape)}
}

// flat writes an array's elements in the call's order: as a column in MATLAB, and with one axis in Python.
func (w *writer) flat(c Call, a term) string {
	a = w.inOrder(c, a)
	switch {
	case w.inMATLAB() && a.isName():
		return a.code + "(:)"
	case w.inMATLAB():
		return "reshape(" + a.code + ", [], 1)"
	case a.rank() == 1:
		return a.code
	}
	return a.code + ".reshape(-1)"
}

// oriented turns code that gives what flat does into the vector that a call makes of an array.
func (w *writer) oriented(c Call, code string, of term) string {
	switch isRow := c.isRow(of.shape); {
	case w.inMATLAB() && isRow:
		return code + ".'"
	case w.inMATLAB() || c.RowMajor():
		return code
	case isRow:
		return code + "[None]"
	}
	return code + "[:, None]"
}

// listing is oriented for a function of MATLAB's that gives a row for a row by itself.
func (w *writer) listing(c Call, code string, of term) string {
	if w.inMATLAB() && (!c.RowMajor() || of.rank() < 2) {
		return code
	}
	return w.oriented(c, code, of)
}

// shifted writes some code with a number added.
func shifted(code string, by int) string {
	if by == 0 {
		return code
	}
	return group(fmt.Sprintf("%s %s %d", code, map[bool]string{true: "+", false: "-"}[by > 0], max(by, -by)))
}

// counted writes subscripts that the writer's language gives as the call counts them.
func (w *writer) counted(c Call, code string) string {
	return shifted(code, c.Base()-btoi(w.inMATLAB()))
}

// subscripts is the reverse, and also makes integers of them.
func (w *writer) subscripts(c Call, a term) term {
	if !a.tree.isIntegers() {
		a.code = w.choose(a, "$", "$.astype(int)", "$.long()")
	}
	a.code = shifted(a.code, btoi(w.inMATLAB())-c.Base())
	return a
}

// isIntegers reports whether a tree's code is sure to give those in Python.
func (t *Tree) isIntegers() bool {
	if t == nil || t.Op == nil {
		return t != nil && t.Call != nil && t.Call.Gives == Places
	}
	pool, pools := t.Op.(Pool)
	fill, _ := Fill(t.Op)
	return (!pools || !pool.averages) && isWhole(fill) && t.Args[0].isIntegers()
}

// subscripted writes an array with one subscript along the call's axis.
func (w *writer) subscripted(c Call, a term, subscript string) string {
	list := slices.Repeat([]string{":"}, a.rank())
	list[c.Axis] = subscript
	if w.inMATLAB() {
		return w.variable(a) + "(" + strings.Join(list, ", ") + ")"
	}
	return a.code + "[" + strings.Join(list[:c.Axis+1], ", ") + "]"
}

// second gives a name to the second result of a function in MATLAB.
func (w *writer) second(call string) string {
	name := w.assign(call)
	last := &w.lines[len(w.lines)-1]
	*last = "[~, " + name + "]" + strings.TrimPrefix(*last, name)
	return name
}

// isLiteral reports whether a term is a number that is written out.
func (a term) isLiteral() bool { return a.tree != nil && a.tree.isCall(Literal) }

func (t *Tree) isCall(f *Function) bool { return t.Call != nil && t.Call.Function == f }
