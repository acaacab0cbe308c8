package op

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/code"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// A Tree is a program: an input, an operator on one argument, or a join of several.
type Tree struct {
	// Input counts from 0.
	Input int
	Op    Op
	Join  Join
	Args  []*Tree
}

// Shape returns the result's for inputs of some shapes, or nil if those do not fit.
func (t *Tree) Shape(r *Rules, inputs [][]int) []int {
	if t.Args == nil {
		return append([]int{}, r.Trim(inputs[t.Input])...)
	}
	shapes := make([][]int, len(t.Args))
	for i, arg := range t.Args {
		if shapes[i] = arg.Shape(r, inputs); shapes[i] == nil {
			return nil
		}
	}
	if t.Op == nil {
		return t.Join.Shape(r, shapes)
	} else if m, err := r.Plan(t.Op, shapes[0]); err == nil {
		return append([]int{}, m.Shape...)
	}
	return nil
}

// InputName returns that of one of so many inputs, counted from 0.
func InputName(i, inputs int) string {
	if inputs == 1 {
		return "x"
	}
	return "x" + strconv.Itoa(i+1)
}

// A term is the code of an array, with its shape in an example.
type term struct {
	code  string
	shape []int
	tree  *Tree // if the code is all of one
}

func (a term) rank() int { return len(a.shape) }

// dimension returns MATLAB's number for an axis. There, a vector is a row.
func (a term) dimension(axis int) int { return axis + 1 + btoi(a.rank() == 1) }

// widened adds axes of size 1 in Python, first or last, to reach a rank.
func (a term) widened(rank int, first bool) term {
	if more := rank - a.rank(); more > 0 && first {
		a.code += "[" + strings.Repeat("None, ", more) + "...]"
	} else if more > 0 {
		a.code += "[..." + strings.Repeat(", None", more) + "]"
	}
	a.shape = widen(a.shape, rank, first)
	return a
}

// A writer is what operators share while one program is written.
type writer struct {
	*Rules
	language  string
	inputs    [][]int
	lines     []string // MATLAB's statements so far
	variables int
}

func (w *writer) inMATLAB() bool { return w.language == code.MATLAB }
func (w *writer) inTorch() bool  { return w.language == code.Torch }

// Write returns a program in NumPy, torch or MATLAB, for inputs like some that it
// fits. It is an expression, unless MATLAB needs statements, which leave it in y.
func (t *Tree) Write(r *Rules, language string, inputs [][]int) string {
	w := &writer{Rules: r, language: language, inputs: inputs}
	result := w.write(t).code
	if w.lines == nil {
		return result
	} else if last := fmt.Sprint("t", w.variables); result == last {
		return strings.ReplaceAll(strings.Join(w.lines, "\n"), last, "y")
	}
	return strings.Join(w.lines, "\n") + "\ny = " + result + ";"
}

func (w *writer) write(t *Tree) term {
	args, shapes := make([]term, len(t.Args)), make([][]int, len(t.Args))
	for i, arg := range t.Args {
		args[i] = w.write(arg)
		shapes[i] = args[i].shape
	}
	var a term
	switch {
	case t.Args == nil:
		a = term{code: InputName(t.Input, len(w.inputs)), shape: w.inputs[t.Input]}
	case t.Op == nil:
		a = term{code: t.Join.write(w, args, t.Join.rank(w.Rules, shapes)), shape: t.Join.shape(w.Rules, shapes)}
	default:
		write := map[string]func(Op, *writer, term) string{code.NumPy: Op.numpy, code.Torch: Op.torch, code.MATLAB: Op.matlab}[w.language]
		m, _ := t.Op.plan(shapes[0])
		a = term{code: write(t.Op, w, args[0]), shape: m.shape}
	}
	// Python is told of the axes that MATLAB's rules add and drop.
	kept := w.Trim(a.shape)
	if more := a.rank() - len(kept); more > 0 && !w.inMATLAB() {
		a.code += "[..." + strings.Repeat(", 0", more) + "]"
	} else if more < 0 && t.Args == nil && !w.inMATLAB() { // a row of either rank will do
		a.code = map[bool]string{false: "np", true: "torch"}[w.inTorch()] + ".atleast_2d(" + a.code + ")"
	} else if !w.inMATLAB() {
		a = a.widened(len(kept), true)
	}
	return term{a.code, kept, t}
}

// assign gives a value a name in MATLAB.
func (w *writer) assign(value string) string {
	w.variables++
	name := fmt.Sprint("t", w.variables)
	w.lines = append(w.lines, name+" = "+value+";")
	return name
}

// variable returns a name for an array, since MATLAB indexes nothing else.
func (w *writer) variable(a term) string {
	if strings.ContainsAny(a.code, "([.") {
		return w.assign(a.code)
	}
	return a.code
}

// placed writes MATLAB's statements that put an array at some subscripts of a constant one.
func (w *writer) placed(a term, fill float64, sizes []string, subscripts string) string {
	if len(sizes) == 1 {
		sizes = []string{"1", sizes[0]}
	}
	start := "zeros("
	if fill != 0 {
		start = "repmat(" + w.number(fill) + ", "
	}
	name := w.assign(start + strings.Join(sizes, ", ") + ")")
	w.lines = append(w.lines, fmt.Sprintf("%s(%s) = %s;", name, subscripts, a.code))
	return name
}

// squeezed drops axes of size 1 in MATLAB, whose squeeze would also drop any that are 1 by chance.
func squeezed(text string, rank int, axes []int) string {
	rest := others(rank, axes...)
	if len(axes) == 0 || len(rest) == 0 {
		return text
	} else if len(rest) == 1 && rank > 2 && rest[0] != 1 {
		return "reshape(" + text + ", 1, [])"
	} else if len(rest) == 1 && rest[0] == 1 {
		return text
	} else if len(rest) == 1 {
		return text + ".'"
	}
	return permute(append(rest, axes...)).matlab(nil, term{code: text})
}

// tuple writes one number bare, and several in Python's parentheses.
func tuple(list []int) string {
	if len(list) == 1 {
		return strconv.Itoa(list[0])
	}
	return "(" + nd.Join(list, 0, ", ") + ")"
}

func (w *writer) number(v float64) string {
	text := array.FormatEntry(v, nil)
	switch {
	case w.inMATLAB() || !math.IsNaN(v) && !math.IsInf(v, 0):
		return text
	case w.inTorch():
		return "float('" + strings.ToLower(text) + "')"
	}
	return strings.NewReplacer("NaN", "np.nan", "Inf", "np.inf").Replace(text)
}

// holding writes an array in Python so that it can hold a value, even if it is of integers.
func (w *writer) holding(a term, v float64) string {
	if v == math.Trunc(v) && !math.IsInf(v, 0) {
		return a.code
	} else if w.inTorch() {
		return a.code + ".double()"
	}
	return a.code + ".astype(float)"
}

// extent writes the size of an axis of an array.
func (w *writer) extent(a term, axis int) string { return w.size(a, size.Variable(axis)) }

// size writes one that is in terms of an array's axes: by the inputs' axes if it
// is a multiple of those, and else by the array's own.
func (w *writer) size(a term, s size.Size) string {
	over := " // "
	if w.inMATLAB() {
		over = " / "
	}
	measure := func(a term, axis int) string {
		if w.inMATLAB() {
			return fmt.Sprintf("size(%s, %d)", a.code, a.dimension(axis))
		}
		return fmt.Sprintf("%s.shape[%d]", a.code, axis)
	}
	return s.Format(func(axis int) string {
		if a.tree == nil {
			return measure(a, axis)
		} else if a.tree.Args == nil {
			return measure(w.write(a.tree), axis)
		} else if i, own, ok := w.follows(a, axis); ok {
			return measure(w.write(&Tree{Input: i}), own)
		} else if strings.ContainsAny(a.code, "([.") { // the operator may have begun on it
			return measure(w.write(a.tree), axis)
		}
		return measure(a, axis)
	}, " * ", over)
}

// follows finds the axis of an input whose size an axis of an array has. It tries
// other sizes for each axis of the inputs, and only that one may make a difference.
func (w *writer) follows(a term, axis int) (input, own int, ok bool) {
	const stretch = 60
	for i, shape := range w.inputs {
		for k, n := range w.Trim(shape) {
			// Axes that must agree are stretched together.
			var got []int
			for _, together := range []bool{false, true} {
				other := make([][]int, len(w.inputs))
				for j := range other {
					if other[j] = slices.Clone(w.Trim(w.inputs[j])); j == i || together && k < len(other[j]) && other[j][k] == n {
						other[j][k] *= stretch + 1
					}
				}
				if got = a.tree.Shape(w.Rules, other); got != nil {
					break
				}
			}
			switch now := nd.Dim(got, axis); {
			case got == nil || now == a.shape[axis]:
			case n != a.shape[axis] || now != n*(stretch+1):
				return 0, 0, false
			case !ok:
				input, own, ok = i, k, true
			}
		}
	}
	return input, own, ok
}
