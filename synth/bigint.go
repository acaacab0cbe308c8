package synth

import "math/big"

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
		h = mix(h, uint64(word))
	}
	return h
}
