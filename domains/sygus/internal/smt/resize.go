package smt

import (
	"cmp"
	"math/big"
	"strings"

	"syngar/synth"
)

// The operators on bit-vectors whose result is of another sort, or that have indices.

// orders says which results of a comparison make each relation true, by the end of its name.
var orders = map[string]func(order int) bool{
	"lt": func(order int) bool { return order < 0 },
	"le": func(order int) bool { return order <= 0 },
	"gt": func(order int) bool { return order > 0 },
	"ge": func(order int) bool { return order >= 0 },
}

func otherVectorMaker(name string) maker {
	switch name {
	case "bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge", "bvcomp":
		return func(indices []int, args []Sort) *operator {
			if indices != nil || len(args) != 2 || args[0] < 0 || args[0] != args[1] {
				return nil
			}
			return comparison(name, args[0])
		}
	case "concat":
		return concatenation
	case "bv2nat", "int2bv":
		return func(indices []int, args []Sort) *operator { return conversion(name, indices, args) }
	case "extract", "zero_extend", "sign_extend", "rotate_left", "rotate_right", "repeat":
		return func(indices []int, args []Sort) *operator {
			if len(args) != 1 || args[0] < 0 || len(indices) != 1+strings.Count(name, "extract") {
				return nil
			}
			return rearrangement(name, indices, args[0])
		}
	}
	return nil
}

func comparison(name string, s Sort) *operator {
	o, holds, hasSign := &operator{args: []Sort{s, s}, result: Bool, lowers: true}, orders[name[3:]], name[2] == 's'
	if name == "bvcomp" {
		o.result, holds = 1, func(order int) bool { return order == 0 }
	}
	o.eval = func(args []synth.Value) synth.Value {
		a, b := Number(args[0]), Number(args[1])
		if hasSign {
			a, b = signed(a, int(s)), signed(b, int(s))
		}
		return Unpack(o.result, truth(holds(a.Cmp(b))))
	}
	// Flipping the sign's bit turns the one order into the other.
	flip, all := truth(hasSign)&(1<<(s-1)), o.result.mask()
	o.word = func(a, b, _ uint64) uint64 { return truth(holds(cmp.Compare(a^flip, b^flip))) & all }
	return o
}

func concatenation(indices []int, args []Sort) *operator {
	if indices != nil || len(args) != 2 || args[0] < 0 || args[1] < 0 || args[0]+args[1] > MaxWidth {
		return nil
	}
	low := args[1]
	o := &operator{args: args, result: args[0] + low, word: func(a, b, _ uint64) uint64 { return a<<low | b }}
	o.eval = func(args []synth.Value) synth.Value {
		high := new(big.Int).Lsh(Number(args[0]), uint(low))
		return NewBitVec(o.result, high.Or(high, Number(args[1])))
	}
	o.undoWord[0] = func(w synth.Bits, b, _ uint64) (synth.Bits, bool) {
		return synth.Bits{Value: w.Value >> low, Mask: w.Mask >> low}, (w.Value^b)&w.Mask&low.mask() == 0
	}
	o.undoWord[1] = func(w synth.Bits, a, _ uint64) (synth.Bits, bool) { return w, (w.Value^a<<low)&w.Mask>>low == 0 }
	o.bits = monotone(o)
	return o
}

func conversion(name string, indices []int, args []Sort) *operator {
	switch {
	case name == "bv2nat" && indices == nil && len(args) == 1 && args[0] > 0:
		return &operator{args: args, result: Int, eval: func(args []synth.Value) synth.Value { return synth.Integer(Number(args[0])) }}
	case name == "int2bv" && len(indices) == 1 && 0 < indices[0] && indices[0] <= MaxWidth && len(args) == 1 && args[0] == Int:
		s := Sort(indices[0])
		return &operator{args: args, result: s, eval: func(args []synth.Value) synth.Value { return NewBitVec(s, Number(args[0])) }}
	}
	return nil
}

// rearrangement returns an operator each of whose bits is one of the argument's, or 0.
func rearrangement(name string, indices []int, s Sort) *operator {
	width, n := int(s), indices[len(indices)-1]
	var size int
	var source func(bit int) int
	switch name {
	case "extract":
		size, source = indices[0]-n+1, func(bit int) int { return bit + n }
		if indices[0] >= width {
			return nil
		}
	case "zero_extend":
		size, source = width+n, func(bit int) int { return bit }
	case "sign_extend":
		size, source = width+n, func(bit int) int { return min(bit, width-1) }
	case "rotate_left":
		size, source = width, func(bit int) int { return (bit + width - n%width) % width }
	case "rotate_right":
		size, source = width, func(bit int) int { return (bit + n) % width }
	case "repeat":
		size, source = width*n, func(bit int) int { return bit % width }
	}
	if size < 1 || size > MaxWidth {
		return nil
	}
	o := &operator{args: []Sort{s}, result: Sort(size), lowers: true}
	o.eval = func(args []synth.Value) synth.Value {
		a, result := Number(args[0]), new(big.Int)
		for bit := range size {
			result.SetBit(result, bit, a.Bit(source(bit)))
		}
		return NewBitVec(o.result, result)
	}
	// Bits that move as far move together.
	type run struct {
		from, to int
		mask     uint64
	}
	var runs []run
	for bit := range min(size, wordBits) {
		if bit == 0 || source(bit) != source(bit-1)+1 {
			runs = append(runs, run{from: source(bit), to: bit})
		}
		runs[len(runs)-1].mask |= 1 << bit
	}
	o.word = func(a, _, _ uint64) (result uint64) {
		for _, r := range runs {
			result |= a >> r.from << r.to & r.mask
		}
		return result
	}
	o.undoWord[0] = func(w synth.Bits, _, _ uint64) (a synth.Bits, possible bool) {
		for _, r := range runs {
			a.Value |= w.Value & w.Mask & r.mask >> r.to << r.from
			a.Mask |= w.Mask & r.mask >> r.to << r.from
		}
		return a, (o.word(a.Value&s.mask(), 0, 0)^w.Value)&w.Mask == 0
	}
	o.bits = monotone(o)
	return o
}
