package values

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// An operand is a value with the place that errors about it point to. Its
// methods convert it, or fail with the reason.
type operand struct {
	Result
	pos ast.Pos
}

// describe names the operand's kind for a message.
func (o operand) describe() string {
	switch v := o.Value.(type) {
	case *array.Tensor:
		switch {
		case v.Labels() != nil:
			return "an array of labels"
		case len(v.Data()) == 1:
			return v.Entry(0)
		}
		return "a " + times(v.Shape()) + " array"
	case synth.Text:
		return "a string"
	case synth.List:
		return "a tuple"
	case nil:
		return "a set of examples"
	}
	return o.Value.String()
}

// tensor returns the operand as an array, with its shape as it is.
func (o operand) tensor() *array.Tensor {
	switch v := o.Value.(type) {
	case *array.Tensor:
		return v
	case synth.Bool:
		if v {
			return scalar(1)
		}
		return scalar(0)
	case synth.Int, synth.BigInt:
		n, _ := synth.AsInteger(v)
		f, accuracy := n.Float64()
		if accuracy != big.Exact {
			failf(o.pos, "%s is an integer past 2^53, which an array's 64-bit floats would round and merge with its neighbours", v)
		}
		return scalar(f)
	}
	panic(failure{ast.Errorf(o.pos, "an array is needed here, but this is %s", o.describe())})
}

// matlab returns the operand as MATLAB has arrays: with at least two axes, and
// no trailing 1s past those.
func (o operand) matlab() *array.Tensor {
	t := o.tensor()
	return reshape(o.pos, t, matlabShape(t.Shape()))
}

// numpy returns the operand as NumPy would have read it: a number has no axes
// and a flat literal has one.
func (o operand) numpy() *array.Tensor {
	t := o.tensor()
	switch {
	case o.Flat || !o.NumPy && slices.Equal(t.Shape(), []int{0, 0}):
		return reshape(o.pos, t, []int{len(t.Data())})
	case o.isScalar() && !o.NumPy:
		return reshape(o.pos, t, nil)
	}
	return t
}

func (o operand) isScalar() bool { return len(o.tensor().Data()) == 1 }

// numbers returns the elements of an array that is not symbolic.
func (o operand) numbers() []float64 {
	t := o.tensor()
	if t.Labels() != nil {
		fail(ast.Errorf(o.pos, "this array holds labels such as %s, which can be moved but not computed with", t.Labels()[0]).
			Mendf("use numbers, or give the names values first"))
	}
	return t.Data()
}

func (o operand) scalar() float64 {
	data := o.numbers()
	if len(data) != 1 {
		failf(o.pos, "one number is needed here, but this is %s", o.describe())
	}
	return data[0]
}

func (o operand) integer() int { return wholeNumber(o.pos, o.scalar()) }

func wholeNumber(pos ast.Pos, v float64) int {
	if v != math.Trunc(v) || math.IsInf(v, 0) {
		failf(pos, "a whole number is needed here, but this is %v", v)
	}
	if math.Abs(v) > 1<<53 {
		failf(pos, "%v is past the limit of 16,000,000 elements", v)
	}
	return int(v)
}

// integers returns a number, a vector or a tuple as a list of sizes or axes.
func (o operand) integers() []int {
	var list []int
	add := func(n int) {
		if list = append(list, n); len(list) > array.MaxRank {
			failf(o.pos, "this names more than the limit of %d dimensions", array.MaxRank)
		}
	}
	if items, ok := o.Value.(synth.List); ok {
		for _, item := range items {
			add(operand{Result{Value: item}, o.pos}.integer())
		}
		return list
	}
	for _, v := range o.numbers() {
		add(wholeNumber(o.pos, v))
	}
	return list
}

func (o operand) text() string {
	s, ok := o.Value.(synth.Text)
	if !ok {
		failf(o.pos, "a string in quotes is needed here, but this is %s", o.describe())
	}
	return string(s)
}

// must returns v, or fails at pos with the tensor package's reason.
func must[T any](pos ast.Pos, v T, err error) T {
	if err != nil {
		failf(pos, "%v", err)
	}
	return v
}

// count returns the number of elements of a shape that is within the limits.
func count(pos ast.Pos, shape []int) int {
	n, err := array.Count(shape)
	return must(pos, n, err)
}

func build(pos ast.Pos, shape []int, data []float64, labels []string) *array.Tensor {
	t, err := array.New(shape, data)
	if t = must(pos, t, err); labels != nil {
		return t.WithLabels(labels)
	}
	return t
}

func reshape(pos ast.Pos, t *array.Tensor, shape []int) *array.Tensor {
	if slices.Equal(t.Shape(), shape) {
		return t
	}
	t, err := t.Reshape(shape)
	return must(pos, t, err)
}

func permute(pos ast.Pos, t *array.Tensor, order []int) *array.Tensor {
	t, err := t.Permute(order)
	return must(pos, t, err)
}

func scalar(v float64) *array.Tensor { return build(0, []int{1, 1}, []float64{v}, nil) }

func number(v float64) Result { return Result{Value: scalar(v)} }

// fromMATLAB returns the result of one of MATLAB's operations.
func fromMATLAB(t *array.Tensor) Result {
	return Result{Value: reshape(0, t, matlabShape(t.Shape()))}
}

// fromNumPy returns the result of one of NumPy's. With no axes it is a plain number.
func fromNumPy(t *array.Tensor) Result {
	if len(t.Shape()) == 0 {
		return Result{Value: reshape(0, t, []int{1, 1}), entry: true}
	}
	return Result{Value: t, NumPy: true}
}

func matlabShape(shape []int) []int {
	for len(shape) > 2 && shape[len(shape)-1] == 1 {
		shape = shape[:len(shape)-1]
	}
	return padLeft(shape, 2)
}

// padLeft and padRight return a copy of shape with 1s added, up to a rank.
func padLeft(shape []int, rank int) []int  { return slices.Concat(ones(rank-len(shape)), shape) }
func padRight(shape []int, rank int) []int { return slices.Concat(shape, ones(rank-len(shape))) }

func ones(n int) []int { return slices.Repeat([]int{1}, max(n, 0)) }

// times writes a shape as 2×3.
func times(shape []int) string {
	if len(shape) == 1 {
		return fmt.Sprintf("%d-element", shape[0])
	}
	return nd.Times(shape)
}
