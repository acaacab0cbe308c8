// Package size has sizes that follow other sizes, such as "half the rows".
//
// A size is a fraction times some numbered variables. What they stand for is up
// to its user: a program's are the axes of an operator's argument, and those of
// emitted code are the axes of x.
package size

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// A Size is num/den times the variables in a set. Equal sizes are ==.
type Size struct {
	num, den  int
	variables uint32
}

// Rest stands in a shape for what the other sizes leave.
var Rest = Const(-1)

// Const returns a size that follows nothing.
func Const(n int) Size { return Size{n, 1, 0} }

// Consts returns a shape that follows nothing.
func Consts(shape []int) []Size {
	sizes := make([]Size, len(shape))
	for i, n := range shape {
		sizes[i] = Const(n)
	}
	return sizes
}

// Variable returns the size that is variable i.
func Variable(i int) Size { return Size{1, 1, 1 << i} }

// Variables returns the shape of so many axes whose sizes are the first variables.
func Variables(rank int) []Size {
	shape := make([]Size, rank)
	for i := range shape {
		shape[i] = Variable(i)
	}
	return shape
}

// GCD returns the greatest common divisor.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func reduced(num, den int, variables uint32) Size {
	g := max(1, GCD(num, den))
	return Size{num / g, den / g, variables}
}

// Times returns the product of two sizes that share no variable.
func (s Size) Times(t Size) Size { return reduced(s.num*t.num, s.den*t.den, s.variables|t.variables) }

// Over returns s divided by t, whose variables are among those of s.
func (s Size) Over(t Size) Size { return reduced(s.num*t.den, s.den*t.num, s.variables&^t.variables) }

// Product returns the number of elements of a shape, leaving out any [Rest].
func Product(shape []Size) Size {
	total := Const(1)
	for _, s := range shape {
		if s != Rest {
			total = total.Times(s)
		}
	}
	return total
}

// Fixed reports whether the size has no variable.
func (s Size) Fixed() bool { return s.variables == 0 }

func (s Size) each(visit func(variable int)) {
	for set := s.variables; set != 0; set &= set - 1 {
		visit(bits.TrailingZeros32(set))
	}
}

// At returns the size for the given variables, of which those past the last are
// 1. It reports whether that is a whole number.
func (s Size) At(values []int) (int, bool) {
	n := s.num
	s.each(func(i int) { n *= nd.Dim(values, i) })
	return n / s.den, n%s.den == 0
}

// Of returns the size with each variable replaced by a size.
func (s Size) Of(values []Size) Size {
	result := Size{s.num, s.den, 0}
	s.each(func(i int) {
		if i < len(values) {
			result = result.Times(values[i])
		}
	})
	return result
}

// Format writes the size with a language's names for variables, and its signs.
// The division comes last, so that it may be one of integers.
func (s Size) Format(variable func(int) string, times, over string) string {
	var factors []string
	if s.num != 1 || s.Fixed() {
		factors = append(factors, strconv.Itoa(s.num))
	}
	s.each(func(i int) { factors = append(factors, variable(i)) })
	text := strings.Join(factors, times)
	if s.den != 1 {
		text += over + strconv.Itoa(s.den)
	}
	return text
}

// Parse reads a size such as 2*n1*n2/3, whose variables count from base.
func Parse(text string, base int) (Size, error) {
	wrong := fmt.Errorf("%s is not a size such as 2, -1, n1/2 or 2*n1*n2", text)
	product, divisor, divides := strings.Cut(text, "/")
	s := Const(1)
	for factor := range strings.SplitSeq(product, "*") {
		digits, named := strings.CutPrefix(factor, "n")
		n, err := strconv.Atoi(digits)
		switch i := n - base; {
		case err == nil && named && i >= 0 && i < array.MaxRank && s.variables&(1<<i) == 0:
			s = s.Times(Variable(i))
		case err == nil && !named && n > 0 && n <= array.MaxElements/s.num:
			s = s.Times(Const(n))
		default:
			return s, wrong
		}
	}
	if n, err := strconv.Atoi(divisor); err == nil && n > 0 {
		return s.Over(Const(n)), nil
	} else if divides {
		return s, wrong
	}
	return s, nil
}
