// Package value has the values of cells: their element types, what MATLAB and
// NumPy each make of them, and the arithmetic on them. It knows no name and no function.
//
// An operation that cannot be done calls [Fail], and [Calculator.Run] returns that error.
package value

import (
	"syngar/internal/array"
	"syngar/internal/files/datafile"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// A Result is the value of an expression. Exactly one of Value and Task is set.
type Result struct {
	// Value is a *tensor.Tensor for every array and number (1×1), a synth.Int or
	// synth.BigInt for an integer past 2^53, or a synth.Text, synth.Bool or synth.List.
	Value synth.Value
	// Task holds loaded examples.
	Task *datafile.Task
	// NumPy says that the value was written in NumPy's notation. Its tensor
	// may then have rank 1 or trailing 1s.
	NumPy bool
	// Flat says that the value is a 1×n literal such as [1, 2, 3], which NumPy
	// would read as rank 1.
	Flat bool
	// Notes tell the user how this expression was read. Names do not keep them.
	Notes []string

	Type              Type
	Torch             bool      // made by torch, whose transpose is not NumPy's
	Floats            bool      // a literal with a decimal point, or an array of just that
	Matrix            bool      // an np.matrix
	Entry             bool      // a single number that Python gave
	List              bool      // a list of strings, or Python's own list of numbers
	NumPyList, Column bool      // such strings are in np.array( ), or one below the other
	Written           []Operand // the items of a tuple or a list literal
}

// From returns the result of an operation by a dialect's rules. One of NumPy's with no axes is a plain number.
func From(d array.Dialect, t *array.Tensor) Result {
	if d == array.NumPy && len(t.Shape()) > 0 {
		return Result{Value: t, NumPy: true}
	}
	return Result{Value: array.MATLAB.Normal(t), Entry: d == array.NumPy}
}

// Number returns one of MATLAB's.
func Number(v float64) Result { return From(array.MATLAB, scalar(v)) }

// Integer returns a count, as a dialect gives it.
func Integer(d array.Dialect, n int) Result { return From(d, scalar(float64(n))) }

func scalar(v float64) *array.Tensor { return array.Wrap(nil, []float64{v}, nil) }

// As returns the result with another element type, and the same elements.
func (r Result) As(t Type) Result {
	r.Type = t
	return r
}

// IsPython reports whether the value is one of NumPy's arrays, or a number that Python gave.
func (r Result) IsPython() bool { return r.NumPy || r.Entry }

// Notation names the library that a value was written in, where its dialect does
// not tell: "torch", or "".
func (r Result) Notation() string {
	if r.Torch {
		return "torch"
	}
	return ""
}

// Inherit gives the result of one of NumPy's operations the library and the class of its operands.
func Inherit(pos ast.Pos, r Result, from ...Operand) Result {
	for _, o := range from {
		r.Torch = r.NumPy && (r.Torch || o.Torch)
		r.Matrix = r.NumPy && (r.Matrix || o.Matrix)
	}
	if r.Matrix && len(r.Value.(*array.Tensor).Shape()) != 2 {
		FailOnMatrix(pos)
	}
	return r
}

// FailOnMatrix refuses an operation in which an np.matrix differs from an array.
func FailOnMatrix(pos ast.Pos) {
	Fail(ast.Errorf(pos, "an np.matrix has rules of its own for this, which are not followed here").
		Mendf("write np.array(…) around it"))
}
