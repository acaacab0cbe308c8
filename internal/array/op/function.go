package op

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Functions lists the operators that compute. Unlike a [Kind]'s, their results depend on the elements, and not just on where those stand.
var Functions = []*Function{Multiply, Add, Subtract, Divide, Maximum, Minimum, Absolute, Negate,
	Equal, NotEqual, Greater, Less, AtLeast, AtMost, IsNaN, Member, Not, And, Or, Any, All, Where, Select, Nonzero,
	Sort, Argsort, Argmax, Argmin, Cumsum, Diff, Unique, Bincount, BinTotals, Take, TakeAlong, MatMul, Prod, Range}

// An Element is what those of an array are.
type Element int

// The sorts of element.
const (
	Numbers Element = iota
	Truths          // 1 and 0
	Places          // whole numbers, such as subscripts and counts
)

// A Function is an operator that computes, with its constant yet to be chosen.
type Function struct {
	Name string
	// Cost ranks programs that have equally many operators.
	Cost  int
	Args  []Element
	Gives Element
	// Usual has, for each argument that may be a number, the likeliest ones.
	Usual [3][]float64
	// OnlyNumbers says that its second argument must be one, as another function does the same with two arrays.
	OnlyNumbers bool
	// Swapped names it with a number for its first argument, if that is of use.
	Swapped string
	// Commutes says that its two arguments may change places, and Invents that it is arithmetic.
	Commutes, Invents bool
	// Along says that it takes an axis, Whole that it may take all elements in the place of one, and Option names a flag.
	Along, Whole bool
	Option       string
	// Varies says that the length of its result depends on the elements.
	Varies bool

	orders  bool // it has no meaning on NaN that all libraries share
	rounds  bool // its result is often written with fewer digits than it has
	keeps   bool // each element of its result is one of its first argument's
	tallies bool // its code takes truth values for numbers as they are
	// shape returns the result's, or nil if the arguments do not fit.
	shape func(c Call, args [][]int) []int
	// apply returns the result, given that shape, or nil if it is undefined.
	apply func(c Call, shape []int, args []*array.Tensor) *array.Tensor
	// element, in its place, is for a function that goes element by element, and source undoes
	// that for one argument, given the other. It may return Unknown.
	element func(a, b float64) float64
	source  [2]func(want, other float64) (float64, bool)
	// undo returns the forms that an argument may have had, given the others.
	undo [3]func(c Call, r *Rules, want *View, args []*array.Tensor) []*View
	// may reports whether a result could be the function's at all.
	may   func(c Call, want *View) bool
	write func(c Call, w *writer, args []term) string
}

// AllElements stands for them in the place of an axis.
const AllElements = -1

// A Call is a function with its constant.
type Call struct {
	*Function
	array.Dialect
	Axis int
	Flag bool
	// Number is that of a [Literal].
	Number float64
	// Seen is the length of the result in an example, if that varies. Most, if set, is the most elements that it may have.
	Seen, Most int
}

// Calls lists the function with each constant, for a first argument of some rank.
func (f *Function) Calls(d array.Dialect, rank int) (calls []Call) {
	axes := []int{0}
	if f.Along {
		axes = nd.Ascending(rank)
	}
	if f.Whole {
		axes = append([]int{AllElements}, axes...)
	}
	for _, axis := range axes {
		calls = append(calls, Call{Function: f, Dialect: d, Axis: axis})
		if f.Option != "" && (f.Option != keep || d.RowMajor()) {
			calls = append(calls, Call{Function: f, Dialect: d, Axis: axis, Flag: true})
		}
	}
	return calls
}

// keep is the flag that keeps an axis at size 1, as MATLAB's rules always do.
const keep = "keep"

// ConstantName names the constant in the grammar.
func (f *Function) ConstantName() string {
	if len(f.Args) > 1 {
		return strings.ToLower(f.Name) + "_axis"
	} else if f.Option != "" {
		return "axis_" + strings.Fields(f.Option)[0]
	}
	return "lane"
}

// LengthOf returns what Seen is for a result.
func (c Call) LengthOf(result *array.Tensor) int {
	if c.Along && c.Axis != AllElements {
		return nd.Dim(result.Shape(), c.Axis)
	}
	return result.Len()
}

// ConstantCost is what the constant adds to the function's.
func (c Call) ConstantCost() int { return btoi(c.Flag) + btoi(c.Along && c.Axis != AllElements) }

// Format writes the constant.
func (c Call) Format() string {
	if c.Axis == AllElements {
		return `"all"`
	} else if c.Flag {
		return fmt.Sprintf("[%d, %q]", c.Axis+c.Base(), c.Option)
	}
	return strconv.Itoa(c.Axis + c.Base())
}

// Parse reads a constant as [Call.Format] writes it.
func (f *Function) Parse(d array.Dialect, text string) (Call, error) {
	var forms []string
	for _, c := range f.Calls(d, array.MaxRank) {
		if slices.Equal(words(c.Format()), words(text)) {
			return c, nil
		}
		forms = append(forms, c.Format())
	}
	return Call{}, fmt.Errorf("write one such as %s", strings.Join(forms[:2], " or "))
}

// Shape returns the result's for arguments of some shapes, or nil if those do not fit.
func (c Call) Shape(args ...[]int) []int {
	if c.Along && c.Axis >= len(args[0]) {
		return nil
	} else if c.element != nil {
		return c.Broadcast(args[0], args[len(args)-1])
	}
	return c.shape(c, args)
}

var (
	errUnfit     = errors.New("its arguments' shapes do not go together")
	errUndefined = errors.New("a subscript is not a whole number within its axis, or the result is too large")
	errNaN       = errors.New("its argument has a NaN, which MATLAB and NumPy treat differently here")
	errNames     = errors.New("its argument holds names, not numbers")
	errEmpty     = errors.New("its argument is empty")
)

// Apply runs the function.
func (c Call) Apply(args ...*array.Tensor) (*array.Tensor, error) {
	var shapes [3][]int
	for i, t := range args {
		shapes[i] = t.Shape()
	}
	shape := c.Shape(shapes[:len(args)]...)
	if shape == nil {
		return nil, errUnfit
	} else if n, err := array.Count(shape); err != nil || c.Most > 0 && n > c.Most {
		return nil, cmp.Or(err, errUndefined)
	}
	for _, t := range args {
		switch {
		case t.Labels() != nil:
			return nil, errNames
		case t.IsBlank() && !c.Varies:
			return array.Blank(c.Trim(shape))
		case t.Len() == 0 && c.element == nil:
			return nil, errEmpty
		case c.orders && slices.ContainsFunc(t.Data(), math.IsNaN):
			return nil, errNaN
		}
	}
	if c.element != nil {
		return c.elementwise(shape, args[0], args[len(args)-1]), nil
	} else if t := c.apply(c, shape, args); t != nil {
		return t, nil
	}
	return nil, errUndefined
}

// May reports whether an array could be a result of the call, whatever its arguments.
func (c Call) May(want *View) bool {
	switch {
	case c.Gives == Truths && !want.all(isTruth), c.Gives == Places && !want.all(isPlace):
		return false
	case c.may != nil:
		return c.may(c, want)
	}
	return true
}

// Keeps reports whether each element of its result is one of its first argument's.
func (f *Function) Keeps() bool { return f.keeps }

// Undoes reports whether [Call.Undo] has anything to say of an argument.
func (f *Function) Undoes(at int) bool { return f.undo[at] != nil || at < 2 && f.source[at] != nil }

// Undo returns the forms that an argument must have one of for the result to be a want, given
// the other arguments. Their elements are unknown where more than one value may do.
func (c Call) Undo(r *Rules, at int, want *View, args []*array.Tensor) []*View {
	if c.undo[at] != nil {
		return c.undo[at](c, r, want, args)
	}
	return c.undoElements(at, want, args[len(args)-1-at])
}

// all reports whether each element that is known passes a test.
func (v *View) all(test func(float64) bool) bool {
	for _, value := range v.Data() {
		if !IsUnknown(value) && !test(value) {
			return false
		}
	}
	return true
}

func isTruth(v float64) bool { return v == 0 || v == 1 }
func isPlace(v float64) bool { return v >= 0 && isWhole(v) }

// IsTruths reports whether an array has only 0 and 1.
func (v *View) IsTruths() bool { return v.all(isTruth) }

func truth(holds bool) float64 { return float64(btoi(holds)) }

// sifted returns the view of what was undone from a want, which allows for the last bits.
func (v *View) sifted(shape []int, data []float64) *View {
	u := NewView(shape, data)
	u.Tolerance.Noise = max(v.Tolerance.Noise, math.SmallestNonzeroFloat64)
	u.Gaps = slices.ContainsFunc(data, IsUnknown)
	return u
}
