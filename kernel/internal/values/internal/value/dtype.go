package value

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Type is that of an array's elements. Every element is kept as a 64-bit
// float, so a type matters only where it changes a value, or makes an index a mask.
// The zero Type is MATLAB's double, and whichever of int64 and float64 NumPy would infer.
type Type struct {
	Kind   byte // 'f', 'i', 'u' or 'b', as NumPy has them
	Bits   int
	MATLAB bool // integers round and saturate, where NumPy's wrap around
}

// The types of truth values, and of NumPy's floats.
var (
	Logical = Type{Kind: 'b', Bits: 8}
	Double  = Type{Kind: 'f', Bits: 64}
)

// brainFloat stands for the bits of a bfloat16.
const brainFloat = 15

// ParseType reads a name such as uint8, or a code such as <f4.
func ParseType(name string) (Type, bool) {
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
		return Type{Kind: kind[0], Bits: size}, true
	case kind == "f" || kind == "i" || kind == "u" || code == "b1":
		return Type{Kind: kind[0], Bits: 8 * size}, true
	}
	return Type{}, false
}

func (d Type) IsInteger() bool     { return d.Kind == 'i' || d.Kind == 'u' }
func (d Type) IsNarrowFloat() bool { return d.Kind == 'f' && d.Bits < 64 }

// absorbs reports whether d is a float that holds every value of another type.
func (d Type) absorbs(other Type) bool {
	return d.Kind == 'f' && other.Kind != 0 && other.Bits < d.Bits
}

func (d Type) String() string {
	return map[byte]string{'f': "float", 'i': "int", 'u': "uint"}[d.Kind] + strconv.Itoa(d.Bits)
}

// bounds returns an integer type's least value, and the one after its greatest.
func (d Type) bounds() (low, high float64) {
	count := math.Ldexp(1, d.Bits)
	switch d.Kind {
	case 'i':
		return -count / 2, count / 2
	case 'b':
		return 0, 2
	}
	return 0, count
}

// round returns the nearest number that a narrow float holds.
func (d Type) round(v float64) float64 {
	digits, leastExponent, mostExponent := 24, -125, 128 // of a float32, in bits, as Frexp counts
	switch d.Bits {
	case 16:
		digits, leastExponent, mostExponent = 11, -13, 16
	case brainFloat:
		digits = 8
	}
	_, exponent := math.Frexp(v)
	unit := max(exponent, leastExponent) - digits
	v = math.Ldexp(math.RoundToEven(math.Ldexp(v, -unit)), unit)
	if math.Abs(v) >= math.Ldexp(1, mostExponent) {
		return v * math.Inf(1)
	}
	return v
}

// roundWritten is round, except that a number stays if it is how the result would
// be printed, so that a pasted 0.1 of any type is the same 0.1.
func (d Type) roundWritten(v float64) float64 {
	rounded := d.round(v)
	if rounded == v || IsWhole(v) || rounded == 0 || math.IsInf(rounded, 0) {
		return rounded
	}
	written := strconv.FormatFloat(v, 'e', -1, 64)
	decimals := strings.IndexByte(written, 'e') - strings.IndexByte(written, '.') - 1
	if !strings.Contains(written, ".") || strconv.FormatFloat(rounded, 'e', decimals, 64) == written {
		return v
	}
	return rounded
}

// IsWhole reports whether v is an integer that floats tell from its neighbours.
func IsWhole(v float64) bool { return v == math.Trunc(v) && math.Abs(v) <= 1<<53 }

// AllWhole reports whether each number [IsWhole].
func AllWhole(data []float64) bool {
	return !slices.ContainsFunc(data, func(v float64) bool { return !IsWhole(v) })
}
