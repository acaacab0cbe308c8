package op

import (
	"cmp"
	_ "embed"
	"fmt"
	"strings"
	"text/template"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// The languages.
const (
	NumPy  = "numpy"
	Torch  = "torch"
	MATLAB = "matlab"
	Go     = "go"
)

// DialectOf returns the order of elements that a language's reshape has.
func DialectOf(language string) array.Dialect {
	if language == NumPy || language == Torch {
		return array.NumPy
	}
	return array.MATLAB
}

// A Program is a tree to be written as code, under [Strict] rules. For MATLAB
// and Go, an array of one axis is a row.
type Program struct {
	Tree *Tree
	// Inputs are shapes that it fits.
	Inputs [][]int
	// NaN says that the examples show what becomes of one.
	NaN bool
	// Floats says that the inputs are known not to be of integers.
	Floats bool
}

// For returns the tree as a language has it: its reshapes keep one order of
// elements, and permutes in a row are one.
func (p Program) For(language string) *Tree {
	turned := p.rewrite(p.Tree, func(Reshape) array.Dialect { return DialectOf(language) })
	if language != NumPy {
		return turned
	}
	// NumPy also has order='F'.
	given := p.rewrite(p.Tree, func(o Reshape) array.Dialect { return o.Order })
	if len(given.Ops()) < len(turned.Ops()) {
		return given
	}
	return turned
}

func (p Program) rewrite(t *Tree, order func(Reshape) array.Dialect) *Tree {
	t = t.with(func(arg *Tree) *Tree { return p.rewrite(arg, order) })
	switch o := t.Op.(type) {
	case Permute:
		return o.after(t.Args[0])
	case Reshape:
		arg := t.Args[0]
		t.Measured = cmp.Or(t.Measured, arg)
		if order(o) != o.Order {
			return o.turned(arg, len(arg.Shape(Strict, p.Inputs)), t.Measured, order(o))
		}
	}
	return t
}

// A portable operator can be written in Go.
type portable interface {
	golang(w *writer, a term) string
}

// Write returns the program in a language, or "" if that cannot express it. It
// is an expression, or MATLAB's statements that leave it in y, or a file of Go.
func (p Program) Write(language string) string {
	// The first pass finds the arrays whose sizes are asked for. The second names them, so that none is computed twice.
	tree, measured := p.For(language), map[*Tree]bool{}
	if tree.isCall(AsNumbers) {
		tree = tree.Args[0]
	}
	var w *writer
	var result string
	for range 2 {
		w = &writer{Program: p, language: language, uses: map[string]bool{}, measured: measured, named: map[*Tree]term{}}
		result = w.write(tree).code
		if len(measured) == 0 || language == Go {
			break
		}
	}
	last := fmt.Sprint("t", w.variables)
	switch {
	case w.failed:
		return ""
	case language == Go:
		return w.goFile(result)
	case w.lines == nil:
		return settled(result)
	case result == last:
		return settled(strings.ReplaceAll(strings.Join(w.lines, "\n"), last, "y"))
	}
	return settled(strings.Join(w.lines, "\n") + "\ny = " + result + ";")
}

// A writer is what operators share while one program is written.
type writer struct {
	Program
	language  string
	failed    bool
	lines     []string // MATLAB's statements so far
	variables int
	uses      map[string]bool // the helpers that the Go code calls
	measured  map[*Tree]bool
	named     map[*Tree]term
}

func (w *writer) inMATLAB() bool { return w.language == MATLAB }
func (w *writer) inTorch() bool  { return w.language == Torch }

func (w *writer) write(t *Tree) term {
	if a, ok := w.named[t]; ok {
		return a
	}
	a := w.compute(t)
	if !w.measured[t] || w.language == Go {
		return a
	}
	if w.inMATLAB() {
		a.code = w.variable(a)
		w.named[t] = a
		return a
	}
	w.variables++
	name := fmt.Sprint("t", w.variables)
	w.named[t] = term{code: name, shape: a.shape, tree: t}
	a.code = "(" + name + " := " + a.code + ")"
	return a
}

func (w *writer) compute(t *Tree) term {
	args := make([]term, len(t.Args))
	for i, arg := range t.Args {
		if _, reshapes := t.Op.(Reshape); reshapes && arg.Op == (Row{}) {
			arg = arg.Args[0] // a row of either rank will do
		}
		if t.tallies(i) {
			arg = arg.Args[0]
		}
		args[i] = w.write(arg)
	}
	if t.Measured != nil && t.Measured != args[0].tree {
		args[0].measured = t.Measured
	}
	return term{code: w.code(t, args), shape: t.Shape(Strict, w.Inputs), tree: t}
}

// tallies reports whether an argument is truth values that the root's code takes for numbers as they are.
func (t *Tree) tallies(arg int) bool {
	pool, _ := t.Op.(Pool)
	takes := pool.Fold == Sum || t.Call != nil && t.Call.tallies
	return takes && t.Args[arg].isCall(AsNumbers) && (arg == 0 || !t.Args[0].isCall(AsNumbers))
}

// code writes the root of a tree, given the code of its arguments.
func (w *writer) code(t *Tree, args []term) string {
	inGo, isPortable := t.Op.(portable)
	switch {
	case w.language == Go && isPortable:
		return inGo.golang(w, args[0])
	case w.language == Go:
		w.failed = w.failed || t.Args != nil || len(w.Inputs) > 1
		return "a"
	case t.Args == nil:
		return InputName(t.Input, len(w.Inputs))
	case t.Call != nil:
		return t.Call.write(*t.Call, w, args)
	case t.Op == nil:
		return t.Join.write(w, args)
	case w.language == NumPy:
		return t.Op.numpy(w, args[0])
	case w.language == Torch:
		return t.Op.torch(w, args[0])
	}
	return t.Op.matlab(w, args[0])
}

//go:embed go.tmpl
var goTemplate string

func (w *writer) goFile(body string) string {
	shape := w.Inputs[0]
	data := struct {
		Shape, Dims, Body string
		Rank              int
		Uses              map[string]bool
	}{Body: body, Rank: len(shape), Uses: w.uses}
	if data.Rank > 2 {
		data.Shape, data.Dims = nd.Times(shape), nd.Join(shape, 0, ", ")
	}
	var text strings.Builder
	if err := template.Must(template.New("").Parse(goTemplate)).Execute(&text, data); err != nil {
		panic(err) // the template is fixed, and so is the type of its data
	}
	return text.String()
}
