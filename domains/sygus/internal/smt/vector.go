package smt

import (
	"math/big"
	"math/bits"
	"strings"

	"syngar/synth"
)

// The theory of bit-vectors. Each operator has its meaning on numbers, which is the
// definition, and on words, which is what the search runs. The tests hold both to cvc5.

// A numeric is an operator on vectors of some width, as unsigned numbers. Its result is cut to the width.
type numeric func(a, b *big.Int, width int) *big.Int

func plain(f func(z, a, b *big.Int) *big.Int) numeric {
	return func(a, b *big.Int, _ int) *big.Int { return f(new(big.Int), a, b) }
}

func flipped(f func(z, a, b *big.Int) *big.Int) numeric {
	return func(a, b *big.Int, _ int) *big.Int { return new(big.Int).Not(f(new(big.Int), a, b)) }
}

func signed(a *big.Int, width int) *big.Int {
	if a.Bit(width-1) == 0 {
		return a
	}
	return new(big.Int).Sub(a, power(width))
}

func distance(b *big.Int, width int) uint {
	if b.Cmp(big.NewInt(int64(width))) > 0 {
		return uint(width)
	}
	return uint(b.Uint64())
}

// A division by zero gives -1, or 1 for a negative number, and leaves all as the remainder.
func quotient(a, b *big.Int, _ int) *big.Int {
	if b.Sign() != 0 {
		return new(big.Int).Quo(a, b)
	} else if a.Sign() < 0 {
		return big.NewInt(1)
	}
	return big.NewInt(-1)
}

func remainder(a, b *big.Int, _ int) *big.Int {
	if b.Sign() == 0 {
		return a
	}
	return new(big.Int).Rem(a, b)
}

// modulus is the remainder that has the divisor's sign.
func modulus(a, b *big.Int, _ int) *big.Int {
	r := remainder(a, b, 0)
	if r.Sign()*b.Sign() < 0 {
		return new(big.Int).Add(r, b)
	}
	return r
}

func withSigns(f numeric) numeric {
	return func(a, b *big.Int, width int) *big.Int { return f(signed(a, width), signed(b, width), width) }
}

var numerics = map[string]numeric{
	"bvnot": func(a, _ *big.Int, _ int) *big.Int { return new(big.Int).Not(a) },
	"bvneg": func(a, _ *big.Int, _ int) *big.Int { return new(big.Int).Neg(a) },
	"bvand": plain((*big.Int).And), "bvor": plain((*big.Int).Or), "bvxor": plain((*big.Int).Xor),
	"bvnand": flipped((*big.Int).And), "bvnor": flipped((*big.Int).Or), "bvxnor": flipped((*big.Int).Xor),
	"bvadd": plain((*big.Int).Add), "bvsub": plain((*big.Int).Sub), "bvmul": plain((*big.Int).Mul),
	"bvudiv": quotient, "bvurem": remainder,
	"bvsdiv": withSigns(quotient), "bvsrem": withSigns(remainder), "bvsmod": withSigns(modulus),
	"bvshl":  func(a, b *big.Int, width int) *big.Int { return new(big.Int).Lsh(a, distance(b, width)) },
	"bvlshr": func(a, b *big.Int, width int) *big.Int { return new(big.Int).Rsh(a, distance(b, width)) },
	"bvashr": func(a, b *big.Int, width int) *big.Int { return new(big.Int).Rsh(signed(a, width), distance(b, width)) },
}

func vectorMaker(name string) maker {
	meaning, isNumeric := numerics[name]
	if !isNumeric {
		return otherVectorMaker(name)
	}
	arity := 2
	if name == "bvnot" || name == "bvneg" {
		arity = 1
	}
	return func(indices []int, args []Sort) *operator {
		s := args[0]
		if indices != nil || len(args) != arity || s < 0 || args[arity-1] != s {
			return nil
		}
		o := onWords(strings.TrimPrefix(name, "bv"), s)
		o.args, o.result = args, s
		o.eval = func(args []synth.Value) synth.Value {
			return NewBitVec(s, meaning(Number(args[0]), Number(args[arity-1]), int(s)))
		}
		return o
	}
}

// extend returns a word of some sort as a number with a sign.
func extend(a uint64, s Sort) int64 {
	spare := wordBits - min(wordBits, int(s))
	return int64(a<<spare) >> spare
}

// onWords returns what an operator of numerics does to words.
func onWords(name string, s Sort) *operator {
	switch name {
	case "not", "and", "or", "xor":
		return bitwise(name, s)
	case "nand", "nor", "xnor":
		return negated(bitwise(strings.Replace(name, "n", "", 1), s))
	case "neg", "add", "sub", "mul":
		return carrying(name, s)
	case "shl", "lshr", "ashr":
		return shift(name, s)
	}
	return division(name, s)
}

// carrying returns an operator whose low bits follow from its arguments'. It can be undone for a want of just such bits.
func carrying(name string, s Sort) *operator {
	all := s.mask()
	o := &operator{commutes: name == "add" || name == "mul"}
	undo := func(source func(w, other uint64) uint64) wordUndoing {
		return func(w synth.Bits, other, _ uint64) (synth.Bits, bool) {
			return synth.Bits{Value: source(w.Value, other), Mask: w.Mask}, isLow(w.Mask & all)
		}
	}
	switch name {
	case "neg":
		o.word = func(a, _, _ uint64) uint64 { return -a & all }
		o.undoWord[0] = undo(func(w, _ uint64) uint64 { return -w })
	case "add":
		o.word = func(a, b, _ uint64) uint64 { return (a + b) & all }
		o.undoWord[1] = undo(func(w, a uint64) uint64 { return w - a })
	case "sub":
		o.word = func(a, b, _ uint64) uint64 { return (a - b) & all }
		o.undoWord[0] = undo(func(w, b uint64) uint64 { return w + b })
		o.undoWord[1] = undo(func(w, a uint64) uint64 { return a - w })
	case "mul":
		o.word = func(a, b, _ uint64) uint64 { return a * b & all }
		// Each factor 2 of a pushes one more bit of b out of the want.
		o.undoWord[1] = func(w synth.Bits, a, _ uint64) (synth.Bits, bool) {
			twos := bits.TrailingZeros64(a)
			if !isLow(w.Mask&all) || w.Value&w.Mask&lowBits(twos) != 0 {
				return w, false
			}
			return synth.Bits{Value: w.Value >> twos * inverse(a>>twos), Mask: w.Mask & all >> twos}, true
		}
	}
	o.bits = func(a, b synth.Bits) synth.Bits {
		return synth.Bits{Value: o.word(a.Value, b.Value, 0), Mask: lowBits(bits.TrailingZeros64(^(a.Mask & b.Mask)))}
	}
	return o
}

func isLow(mask uint64) bool { return mask&(mask+1) == 0 }

// inverse returns an odd word's, by Newton's method, which doubles the bits that are right.
func inverse(a uint64) uint64 {
	x := 3*a ^ 2 // right in five
	for range 4 {
		x *= 2 - a*x
	}
	return x
}

func shift(name string, s Sort) *operator {
	all, top := s.mask(), uint64(s)-1
	o := &operator{args: []Sort{s, s}, lowers: name != "shl"}
	var source func(w synth.Bits, b uint64) synth.Bits
	switch name {
	case "shl":
		o.word = func(a, b, _ uint64) uint64 { return a << b & all }
		source = func(w synth.Bits, b uint64) synth.Bits { return synth.Bits{Value: w.Value >> b, Mask: w.Mask >> b} }
	case "lshr":
		o.word = func(a, b, _ uint64) uint64 { return a >> b }
		source = func(w synth.Bits, b uint64) synth.Bits { return synth.Bits{Value: w.Value << b, Mask: w.Mask << b} }
	case "ashr":
		o.word = func(a, b, _ uint64) uint64 { return uint64(extend(a, s)>>b) & all }
		source = func(w synth.Bits, b uint64) synth.Bits {
			b = min(b, top)
			bits := synth.Bits{Value: w.Value << b, Mask: w.Mask << b}
			bits.Value |= min(1, w.Value>>(top-b)) << top // the sign, if any of its copies is wanted
			bits.Mask |= min(1, w.Mask>>(top-b)) << top
			return bits
		}
	}
	o.undoWord[0] = func(w synth.Bits, b, _ uint64) (synth.Bits, bool) {
		w.Mask &= all
		w.Value &= w.Mask
		a := source(w, b)
		return a, (o.word(a.Value&all, b, 0)^w.Value)&w.Mask == 0
	}
	moves := monotone(o)
	o.bits = func(a, b synth.Bits) synth.Bits {
		if b.Mask&all != all {
			return synth.Bits{}
		}
		return moves(a, b)
	}
	return o
}

func division(name string, s Sort) *operator {
	all := s.mask()
	byZero := func(a uint64) uint64 { return a }
	var divide func(a, b uint64) uint64
	switch name {
	case "udiv":
		divide, byZero = func(a, b uint64) uint64 { return a / b }, func(uint64) uint64 { return all }
	case "urem":
		divide = func(a, b uint64) uint64 { return a % b }
	case "sdiv":
		divide = func(a, b uint64) uint64 { return uint64(extend(a, s) / extend(b, s)) }
		byZero = func(a uint64) uint64 { return (truth(extend(a, s) >= 0) | 1) & all }
	case "srem":
		divide = func(a, b uint64) uint64 { return uint64(extend(a, s) % extend(b, s)) }
	case "smod":
		divide = func(a, b uint64) uint64 {
			r := extend(a, s) % extend(b, s)
			return uint64(r) + b&truth(r != 0 && r^extend(b, s) < 0)
		}
	}
	return &operator{lowers: true, word: func(a, b, _ uint64) uint64 {
		if b == 0 {
			return byZero(a)
		}
		return divide(a, b) & all
	}}
}
