package synth

import (
	"hash/maphash"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"syngar/synth/internal/store"
)

// A Value is what a program computes. Values are immutable.
type Value interface {
	// String returns the value as it is written in a program.
	String() string
	// Equal reports whether the two values are the same.
	Equal(Value) bool
	// Hash agrees on equal values. It speeds look-ups and decides nothing.
	Hash() uint64
}

// Int is an integer value.
type Int int64

func (n Int) String() string { return strconv.FormatInt(int64(n), 10) }

// Equal implements [Value].
func (n Int) Equal(v Value) bool { m, ok := v.(Int); return ok && n == m }

// Hash implements [Value].
func (n Int) Hash() uint64 { return uint64(n) }

// Bool is a truth value.
type Bool bool

func (b Bool) String() string { return strconv.FormatBool(bool(b)) }

// Equal implements [Value].
func (b Bool) Equal(v Value) bool { c, ok := v.(Bool); return ok && b == c }

// Hash implements [Value].
func (b Bool) Hash() uint64 {
	if b {
		return 1
	}
	return 0
}

// Text is a string value.
type Text string

func (s Text) String() string { return strconv.Quote(string(s)) }

// Equal implements [Value].
func (s Text) Equal(v Value) bool { t, ok := v.(Text); return ok && s == t }

var hashSeed = maphash.MakeSeed()

// Hash implements [Value].
func (s Text) Hash() uint64 { return maphash.String(hashSeed, string(s)) }

// List is a sequence of values.
type List []Value

func (l List) String() string { return "[" + joinValues(l) + "]" }

// Equal implements [Value].
func (l List) Equal(v Value) bool {
	m, ok := v.(List)
	return ok && slices.EqualFunc(l, m, Value.Equal)
}

// Hash implements [Value].
func (l List) Hash() uint64 {
	h := uint64(len(l))
	for _, v := range l {
		h = store.Mix(h, v.Hash())
	}
	return h
}

// An Example is the output that a program must give for some inputs.
type Example struct {
	In  []Value
	Out Value
}

// String returns the example as it is written in a cell.
func (e Example) String() string {
	in := joinValues(e.In)
	if len(e.In) != 1 {
		in = "(" + in + ")"
	}
	return in + " -> " + e.Out.String()
}

func joinValues(values []Value) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = v.String()
	}
	return strings.Join(parts, ", ")
}

// BigInt is an integer value that does not fit an [Int]. [Integer] makes one.
type BigInt struct{ n *big.Int }

// Integer returns n as an [Int] if it fits one, and else as a [BigInt], which keeps n.
func Integer(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return BigInt{n}
}

// AsInteger returns the number in an [Int] or a [BigInt]. It must not be changed.
func AsInteger(v Value) (*big.Int, bool) {
	switch v := v.(type) {
	case Int:
		return big.NewInt(int64(v)), true
	case BigInt:
		return v.n, true
	}
	return nil, false
}

func (b BigInt) String() string { return b.n.String() }

// Equal implements [Value].
func (b BigInt) Equal(v Value) bool { c, ok := v.(BigInt); return ok && b.n.Cmp(c.n) == 0 }

// Hash implements [Value].
func (b BigInt) Hash() uint64 {
	h := uint64(b.n.Sign())
	for _, word := range b.n.Bits() {
		h = store.Mix(h, uint64(word))
	}
	return h
}
