package values

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// A dtype is the type of an array's elements. Every element is kept as a 64-bit
// float, so a type matters only where it changes a value, or makes an index a mask.
// The zero dtype is MATLAB's double, and whichever of int64 and float64 NumPy would infer.
type dtype struct {
	kind   byte // 'f', 'i', 'u' or 'b', as NumPy has them
	bits   int
	matlab bool // integers round and saturate, where NumPy's wrap around
}

var (
	logical = dtype{kind: 'b', bits: 8}
	double  = dtype{kind: 'f', bits: 64}
)

// brainFloat stands for the bits of a bfloat16.
const brainFloat = 15

func elementType(name string) (dtype, bool) {
	aliases := map[string]string{
		"float": "f8", "double": "f8", "single": "f4", "half": "f2", "bfloat16": "float15",
		"int": "i8", "int_": "i8", "long": "i8", "bool": "b1", "bool_": "b1",
	}
	code := strings.TrimLeft(cmp.Or(aliases[name], name), "<>|=")
	kind := strings.TrimRight(code, "0123456789")
	size, err := strconv.Atoi(code[len(kind):])
	switch {
	case err != nil || size == 0 || size > 128:
	case kind == "float" || kind == "int" || kind == "uint":
		return dtype{kind: kind[0], bits: size}, true
	case kind == "f" || kind == "i" || kind == "u" || code == "b1":
		return dtype{kind: kind[0], bits: 8 * size}, true
	}
	return dtype{}, false
}

func (d dtype) isInteger() bool     { return d.kind == 'i' || d.kind == 'u' }
func (d dtype) isNarrowFloat() bool { return d.kind == 'f' && d.bits < 64 }

// absorbs reports whether d is a float that holds every value of another type.
func (d dtype) absorbs(other dtype) bool {
	return d.kind == 'f' && other.kind != 0 && other.bits < d.bits
}

func (d dtype) String() string {
	return map[byte]string{'f': "float", 'i': "int", 'u': "uint"}[d.kind] + strconv.Itoa(d.bits)
}

// bounds returns an integer type's least value, and the one after its greatest.
func (d dtype) bounds() (low, high float64) {
	if high = math.Ldexp(1, d.bits); d.kind == 'i' {
		return -high / 2, high / 2
	}
	return 0, high
}

// round returns the nearest number that a narrow float holds.
func (d dtype) round(v float64) float64 {
	digits, leastExponent, mostExponent := 24, -125, 128
	switch d.bits {
	case 16:
		digits, leastExponent, mostExponent = 11, -13, 16
	case brainFloat:
		digits = 8
	}
	_, exponent := math.Frexp(v)
	unit := max(exponent, leastExponent) - digits
	if v = math.Ldexp(math.RoundToEven(math.Ldexp(v, -unit)), unit); math.Abs(v) >= math.Ldexp(1, mostExponent) {
		return v * math.Inf(1)
	}
	return v
}

// roundWritten is round, except that a number stays if it is how the result would
// be printed, so that a pasted 0.1 of any type is the same 0.1.
func (d dtype) roundWritten(v float64) float64 {
	rounded := d.round(v)
	if rounded == v || isWhole(v) {
		return rounded
	}
	written := strconv.FormatFloat(v, 'e', -1, 64)
	digits := strings.IndexByte(written, 'e') - strings.IndexByte(written, '.') - 1
	if !strings.Contains(written, ".") || strconv.FormatFloat(rounded, 'e', digits, 64) == written {
		if rounded != 0 && !math.IsInf(rounded, 0) {
			return v
		}
	}
	return rounded
}

// isWhole reports whether v is an integer that floats tell from its neighbours.
func isWhole(v float64) bool { return v == math.Trunc(v) && math.Abs(v) <= 1<<53 }

func (r Result) element() dtype {
	if _, ok := r.Value.(synth.Bool); ok {
		return logical
	}
	return r.elem
}

func (r Result) as(d dtype) Result {
	r.elem = d
	return r
}

// typed returns t as NumPy's result, converted to the call's dtype= if it has one.
func (c *call) typed(t *array.Tensor, otherwise dtype) Result {
	x := c.keyword("dtype")
	var name string
	switch x := x.(type) {
	case nil:
		return fromNumPy(t).as(otherwise)
	case *ast.Name:
		name = x.Name
	case *ast.Attr:
		name = x.Name.Text
	case *ast.String:
		name = x.Value
	}
	typ, ok := elementType(name)
	if !ok {
		failf(x.Start(), "this is not a type of real numbers, such as int, uint8, float32 or bool")
	}
	low, high := typ.bounds()
	return fromNumPy(c.mapped(c.pos, t, func(v float64) float64 {
		switch whole := math.Trunc(v) + 0; {
		case typ.isNarrowFloat():
			return typ.roundWritten(v)
		case typ.kind == 'f':
			return v
		case typ == logical && v != 0:
			return 1
		case whole >= low && whole < high:
			return whole
		}
		panic(failure{ast.Errorf(x.Start(), "%v does not fit in the type %s", v, name)})
	})).as(typ)
}
