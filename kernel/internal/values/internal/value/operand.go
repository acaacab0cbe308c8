package value

import (
	"math/big"
	"slices"

	"syngar/internal/array"
	"syngar/internal/syntax/number"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// An Operand is a value with the place that errors about it point to. Its
// methods convert it, or fail with the reason.
type Operand struct {
	Result
	Pos ast.Pos
}

// At returns the result as an operand.
func (r Result) At(pos ast.Pos) Operand { return Operand{r, pos} }

// Describe names the operand's kind for a message.
func (o Operand) Describe() string {
	switch v := o.Value.(type) {
	case *array.Tensor:
		switch {
		case v.Labels() != nil:
			return "an array of labels"
		case v.Len() == 1:
			return v.Entry(0)
		}
		return "a " + Times(v.Shape()) + " array"
	case synth.Text:
		return "a string"
	case synth.List:
		return "a tuple"
	case nil:
		return "a set of examples"
	}
	return o.Value.String()
}

// Tensor returns the operand as an array, with its shape as it is.
func (o Operand) Tensor() *array.Tensor {
	switch v := o.Value.(type) {
	case *array.Tensor:
		return v
	case synth.Bool:
		return array.MATLAB.Normal(scalar(truth(bool(v))))
	case synth.Int, synth.BigInt:
		n, _ := synth.AsInteger(v)
		f, accuracy := n.Float64()
		if accuracy != big.Exact {
			Failf(o.Pos, "%s %v", v, number.ErrRounded)
		}
		return array.MATLAB.Normal(scalar(f))
	}
	panic(Failure{ast.Errorf(o.Pos, "an array is needed here, but this is %s", o.Describe())})
}

// In returns the operand as a dialect has arrays. To NumPy, a number has no axes and a flat literal has one.
func (o Operand) In(d array.Dialect) *array.Tensor {
	t := o.Tensor()
	switch {
	case d == array.MATLAB:
		return d.Normal(t)
	case o.Flat || !o.NumPy && slices.Equal(t.Shape(), []int{0, 0}):
		return t.WithShape([]int{t.Len()})
	case o.IsScalar() && !o.NumPy:
		return t.WithShape(nil)
	}
	return t
}

// Rank returns the number of axes that NumPy sees.
func (o Operand) Rank() int { return len(o.In(array.NumPy).Shape()) }

// IsScalar reports whether the operand has one element.
func (o Operand) IsScalar() bool { return o.Tensor().Len() == 1 }

// Numbers returns the elements of an array that is not symbolic.
func (o Operand) Numbers() []float64 { return Numbers(o.Pos, o.Tensor()) }

// Scalar returns the operand as one number.
func (o Operand) Scalar() float64 {
	data := o.Numbers()
	if len(data) != 1 {
		Failf(o.Pos, "one number is needed here, but this is %s", o.Describe())
	}
	return data[0]
}

// Integer returns the operand as one whole number.
func (o Operand) Integer() int { return Whole(o.Pos, o.Scalar()) }

// Integers returns a number, a vector or a tuple as a list of sizes or axes.
func (o Operand) Integers() (list []int) {
	add := func(n int) {
		if len(list) == array.MaxRank {
			FailOnRank(o.Pos)
		}
		list = append(list, n)
	}
	if items := o.Members(); items != nil {
		for _, item := range items {
			add(item.Integer())
		}
		return list
	}
	for _, v := range o.Numbers() {
		add(Whole(o.Pos, v))
	}
	return list
}

// FailOnRank refuses a list of sizes, axes or indexes that is too long.
func FailOnRank(pos ast.Pos) {
	Failf(pos, "this names more than the limit of %d dimensions", array.MaxRank)
}

// Text returns the operand as a string.
func (o Operand) Text() string {
	s, ok := o.Value.(synth.Text)
	if !ok {
		Failf(o.Pos, "a string in quotes is needed here, but this is %s", o.Describe())
	}
	return string(s)
}
