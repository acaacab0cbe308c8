// Package code writes array programs in NumPy, torch, MATLAB and Go.
//
// A program is a chain of operators on x, whose sizes are in terms of x's axes.
// Each operator is one type, with one method for each language. Axes count from
// 0, and ranks are strict, as in NumPy. For MATLAB and Go, one axis is a row.
package code

import (
	_ "embed"
	"fmt"
	"strings"
	"text/template"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// The languages.
const (
	NumPy  = "numpy"
	Torch  = "torch"
	MATLAB = "matlab"
	Go     = "go"
)

// An Op is an operator with its constants. The method for a language takes the
// code of the argument, and returns that of the result.
type Op interface {
	// Apply computes what the code does, where x has the given shape.
	Apply(t *array.Tensor, x []int) (*array.Tensor, error)

	numpy(w *writer, arg string) string
	torch(w *writer, arg string) string
	matlab(w *writer, arg string) string
	golang(w *writer, arg string) string
}

// A Program is operators that are applied to x in turn.
type Program struct {
	// Input is the shape of an x, which gives the rank.
	Input []int
	// Row says that Python holds x, a row, as an array of one axis.
	Row bool
	Ops []Op
}

// A writer is what operators share while one program is written.
type writer struct {
	axis func(i int) string // writes the size of an axis of x
	over string             // the sign that divides sizes
	uses map[string]bool    // the helpers that the Go code calls
}

// sizes writes a shape, with the language's sign for the size that is worked out.
func (w *writer) sizes(shape []size.Size, rest string) string {
	var parts []string
	for _, s := range size.WithRest(shape) {
		if s == size.Rest {
			parts = append(parts, rest)
		} else {
			parts = append(parts, s.Format(w.axis, " * ", w.over))
		}
	}
	return strings.Join(parts, ", ")
}

// Write returns the program in a language: an expression in x, or in Go a file.
func (p Program) Write(language string) string {
	w, x, write := &writer{over: " / ", uses: map[string]bool{}}, "x", Op.numpy
	pattern, base := "", 0
	switch language {
	case MATLAB:
		write, pattern, base = Op.matlab, "size(x, %d)", 1
	case Go:
		write, pattern, x = Op.golang, "a.shape[%d]", "a"
	default:
		if language == Torch {
			write = Op.torch
		}
		if p.Row {
			x = map[string]string{NumPy: "np.atleast_2d(x)", Torch: "x.reshape(1, -1)"}[language]
		}
		pattern, w.over = x+".shape[%d]", " // "
	}
	if len(p.Input) == 1 && !RowMajor(language) {
		base++
	}
	w.axis = func(i int) string { return fmt.Sprintf(pattern, i+base) }
	ops := p.For(language)
	if len(ops) > 0 && RowMajor(language) {
		if _, ok := ops[0].(Reshape); ok {
			x = "x" // a row of either rank will do
		}
	}
	for _, op := range ops {
		x = write(op, w, x)
	}
	if language == Go {
		return p.file(w, x)
	}
	return x
}

// For returns the operators as a language has them: its reshapes keep one order
// of elements, and permutes in a row are one.
func (p Program) For(language string) []Op {
	var given, turned []Op
	for _, op := range p.Ops {
		given = push(given, op)
		same := []Op{op}
		if r, ok := op.(Reshape); ok && r.RowMajor != RowMajor(language) {
			same = r.inOtherOrder()
		}
		for _, op := range same {
			turned = push(turned, op)
		}
	}
	if language == NumPy && len(given) < len(turned) { // it has order='F'
		return given
	}
	return turned
}

// RowMajor reports whether a language's reshape goes along the last axis first.
func RowMajor(language string) bool { return language == NumPy || language == Torch }

//go:embed go.tmpl
var goTemplate string

func (p Program) file(w *writer, body string) string {
	data := struct {
		Shape, Dims, Body string
		Rank              int
		Uses              map[string]bool
	}{Body: body, Rank: len(p.Input), Uses: w.uses}
	if data.Rank > 2 {
		data.Shape, data.Dims = nd.Times(p.Input), nd.Join(p.Input, 0, ", ")
	}
	var text strings.Builder
	if err := template.Must(template.New("").Parse(goTemplate)).Execute(&text, data); err != nil {
		panic(err) // the template is fixed, and so is the type of its data
	}
	return text.String()
}
