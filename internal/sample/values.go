package sample

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"syngar/synth"
)

// Smaller returns simpler values of v's type.
func Smaller(v synth.Value) (values []synth.Value) {
	if n, ok := synth.AsInteger(v); ok {
		for n.Sign() != 0 {
			n = new(big.Int).Quo(n, big.NewInt(2))
			values = append(values, synth.Integer(n))
		}
		return values
	}
	switch v := v.(type) {
	case synth.Text:
		for i := range v {
			values = append(values, v[:i])
		}
	case synth.List:
		for i := range v {
			values = append(values, v[:i])
		}
	}
	return values[:min(len(values), 12)]
}

// power returns 2^k + offset.
func power(k int, offset int64) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), uint(k))
	return n.Add(n, big.NewInt(offset))
}

// Boundaries returns values of v's type at which code tends to go wrong: the ends
// of the usual ranges of integers, and lists and strings that are empty, short or
// made of one item.
func Boundaries(v synth.Value) (values []synth.Value) {
	switch v := v.(type) {
	case synth.Int, synth.BigInt:
		values = []synth.Value{synth.Int(0), synth.Int(1), synth.Int(-1), synth.Int(2)}
		for _, k := range []int{8, 16, 32, 64} {
			half := power(k-1, 0)
			values = append(values, synth.Integer(power(k-1, -1)), synth.Integer(half), synth.Integer(new(big.Int).Neg(half)), synth.Integer(power(k, -1)))
		}
	case synth.Bool:
		values = []synth.Value{synth.Bool(false), synth.Bool(true)}
	case synth.Text:
		values = []synth.Value{synth.Text(""), synth.Text(" "), v + v}
		for _, r := range []rune(v)[:min(2, len([]rune(v)))] {
			values = append(values, synth.Text(r), synth.Text(r)+synth.Text(r))
		}
	case synth.List:
		values = []synth.Value{synth.List{}}
		if len(v) > 0 {
			values = append(values, v[:1], synth.List{v[0], v[0]}, slices.Concat(v, v))
			for _, item := range Boundaries(v[0]) {
				values = append(values, synth.List{item}, slices.Concat(synth.List{item}, v[1:]))
			}
		}
	}
	return values
}

// A Range is what some values are made of. Values that stay within it are likely
// to be ones that their operators were written for.
type Range struct {
	width  int // in bits, of the widest integer
	signed bool
	runes  []rune
	flips  int // how many bits Near has flipped
}

// RangeOf returns the range of some values and of the items in them. Integers that
// do not just fill a machine word may well go on past it, so they get some room.
func RangeOf(values []synth.Value) *Range {
	r := &Range{width: 1}
	r.include(values)
	word := r.width
	if r.signed {
		word++
	}
	if _, integers := synth.AsInteger(values[0]); integers && !slices.Contains([]int{8, 16, 32, 64}, word) {
		r.width += 4
	}
	return r
}

func (r *Range) include(values []synth.Value) {
	for _, v := range values {
		if n, ok := synth.AsInteger(v); ok {
			if n.Sign() < 0 {
				n, r.signed = new(big.Int).Not(n), true
			}
			r.width = max(r.width, n.BitLen())
		}
		switch v := v.(type) {
		case synth.List:
			r.include(v)
		case synth.Text:
			for _, c := range v {
				if !slices.Contains(r.runes, c) && len(r.runes) < 64 {
					r.runes = append(r.runes, c)
				}
			}
		}
	}
}

// Width returns the number of bits in the range's integers.
func (r *Range) Width() int { return r.width }

// Extremes returns the values of v's type at the ends and in the middle of the range.
func (r *Range) Extremes(v synth.Value) []synth.Value {
	if _, ok := synth.AsInteger(v); !ok {
		return Smaller(v)
	}
	values := []synth.Value{synth.Int(0), synth.Int(1), synth.Integer(power(r.width, -1)), synth.Integer(power(r.width-1, 0)), synth.Integer(power(r.width-1, -1))}
	if r.signed {
		values = append(values, synth.Int(-1), synth.Integer(new(big.Int).Neg(power(r.width, 0))))
	}
	return values
}

// Near returns a value in the range that differs from v in one bit, character
// or item, or in its length. Most facts about v are then true of it too.
func (r *Range) Near(v synth.Value, random *rand.Rand) synth.Value {
	if n, ok := synth.AsInteger(v); ok {
		if r.signed && random.IntN(8) == 0 {
			return synth.Integer(new(big.Int).Not(n))
		}
		r.flips++ // each bit in turn, so that none is missed
		return synth.Integer(new(big.Int).Xor(n, power(r.flips%r.width, 0)))
	}
	switch v := v.(type) {
	case synth.Bool:
		return !v
	case synth.Text:
		if len(r.runes) > 0 {
			return synth.Text(edit([]rune(v), random, func(rune) rune { return r.runes[random.IntN(len(r.runes))] }))
		}
	case synth.List:
		return synth.List(edit(v, random, func(item synth.Value) synth.Value { return r.Near(item, random) }))
	}
	return v
}

// edit changes one item of a copy or, less often, its last or its length.
func edit[T any](items []T, random *rand.Rand, change func(T) T) []T {
	if len(items) == 0 {
		return items
	}
	items, at := slices.Clone(items), random.IntN(len(items))
	switch random.IntN(8) {
	case 0:
		return slices.Delete(items, at, at+1)
	case 1:
		return append(items, change(items[at]))
	}
	items[at] = change(items[at])
	return items
}
