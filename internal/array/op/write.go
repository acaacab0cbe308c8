package op

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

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
	// measured, if set, is another array, whose axes the sizes in a reshape of this one follow.
	measured *Tree
}

func (a term) rank() int { return len(a.shape) }

func (a term) isName() bool { return !strings.ContainsAny(a.code, "([."+opening) }

// dimension returns MATLAB's number for an axis. There, a vector is a row.
func (a term) dimension(axis int) int { return axis + 1 + btoi(a.rank() == 1) }

// assign gives a value a name in MATLAB.
func (w *writer) assign(value string) string {
	w.variables++
	name := fmt.Sprint("t", w.variables)
	w.lines = append(w.lines, name+" = "+value+";")
	return name
}

// variable returns a name for an array, since MATLAB indexes nothing else.
func (w *writer) variable(a term) string {
	if !a.isName() {
		return w.assign(a.code)
	}
	return a.code
}

// placed writes MATLAB's statements that put a variable at some subscripts of a constant array of its class.
func (w *writer) placed(a term, fill float64, sizes []string, subscripts string) string {
	if len(sizes) == 1 {
		sizes = []string{"1", sizes[0]}
	}
	all := strings.Join(sizes, ", ")
	start := fmt.Sprintf("zeros(%s, 'like', %s)", all, a.code)
	if fill != 0 {
		start += " + " + w.number(fill)
	}
	if !isWhole(fill) && !w.Floats { // integers could not hold it
		start = fmt.Sprintf("repmat(%s, %s)", w.number(fill), all)
	}
	name := w.assign(strings.Replace(start, ") + -", ") - ", 1))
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
	return Permute(append(rest, axes...)).matlab(nil, term{code: text})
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

func isWhole(v float64) bool { return v == math.Trunc(v) && !math.IsInf(v, 0) }

// holding writes an array in Python so that it can hold a value.
func (w *writer) holding(a term, v float64) string {
	if isWhole(v) {
		return a.code
	}
	return w.floating(a)
}

// floating writes an array in Python so that integers become floats, and floats keep their type.
func (w *writer) floating(a term) string {
	if w.Floats {
		return a.code
	} else if w.inTorch() { // where 1.0 would make integers single floats, which cannot hold them all
		return "(" + a.code + " * torch.tensor(1.0).double())"
	}
	return "(" + a.code + " * 1.0)"
}
