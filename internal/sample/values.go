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
	// Of the lists: the least and the greatest length of the outermost, and whether the rows of some differ in length.
	shortest, longest int
	widest            int // of the tables
	ragged            bool
	isFixed           bool // many have one length, and none another
}

// RangeOf returns the range of some values and of the items in them. Integers that
// do not just fill a machine word may well go on past it, so they get some room.
func RangeOf(values []synth.Value) *Range {
	r := &Range{width: 1}
	r.include(values)
	for i, v := range values {
		list, _ := v.(synth.List)
		if i == 0 || len(list) < r.shortest {
			r.shortest = len(list)
		}
		r.longest = max(r.longest, len(list))
		if isTable(list) {
			r.widest = max(r.widest, len(list[0].(synth.List)))
		}
		r.ragged = r.ragged || len(list) > 0 && !isTable(list)
	}
	const many = 8
	r.isFixed = r.shortest == r.longest && len(values) >= many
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
		return slices.DeleteFunc(Smaller(v), func(s synth.Value) bool {
			list, ok := s.(synth.List)
			return ok && (len(list) == 0 && r.shortest > 0 || r.isFixed)
		})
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
		edited := r.nearList(v, random)
		// Lists that are never empty, or all of one length, stay so.
		for len(v) > 0 && (len(edited) == 0 && r.shortest > 0 || len(edited) != len(v) && r.isFixed) {
			edited = r.nearList(v, random)
		}
		return edited
	}
	return v
}

// isTable reports whether a list is of rows of one length, and has an entry.
func isTable(list synth.List) bool {
	return len(list) > 0 && !slices.ContainsFunc(list, func(v synth.Value) bool {
		row, ok := v.(synth.List)
		first, _ := list[0].(synth.List)
		return !ok || len(row) == 0 || len(row) != len(first)
	})
}

// nearList edits a list. A table stays one: it changes in an entry, or by a whole row or column.
func (r *Range) nearList(list synth.List, random *rand.Rand) synth.List {
	near := func(item synth.Value) synth.Value {
		if inner, ok := item.(synth.List); ok {
			return r.nearList(inner, random)
		}
		return r.Near(item, random)
	}
	if r.ragged || !isTable(list) {
		return edit(list, random, near)
	}
	changeOne := func(line synth.Value) synth.Value {
		items := slices.Clone(line.(synth.List))
		at := random.IntN(len(items))
		items[at] = near(items[at])
		return items
	}
	if random.IntN(2) == 0 {
		return edit(list, random, changeOne)
	} else if columns := edit(transposed(list), random, changeOne); len(columns) > 0 {
		return transposed(columns)
	}
	return list
}

func transposed(table synth.List) synth.List {
	columns := make(synth.List, len(table[0].(synth.List)))
	for j := range columns {
		column := make(synth.List, len(table))
		for i, row := range table {
			column[i] = row.(synth.List)[j]
		}
		columns[j] = column
	}
	return columns
}

// Resized returns a list of a random length, up to a little more than the longest, that
// repeats v's items. A table gets a random width too. Any other value stays as it is.
func (r *Range) Resized(v synth.Value, random *rand.Rand) synth.Value {
	list, _ := v.(synth.List)
	if len(list) == 0 || r.isFixed {
		return v
	}
	resize := func(list synth.List, most int) synth.List {
		n := 1 + random.IntN(most+1)
		return slices.Repeat(list, 1+n/len(list))[:n]
	}
	list = resize(list, r.longest)
	if !r.ragged && isTable(list) {
		return transposed(resize(transposed(list), r.widest))
	}
	return list
}

// Repeating returns a list with one of its items in place of another. Any other value stays as it is.
func Repeating(v synth.Value, random *rand.Rand) synth.Value {
	list, _ := v.(synth.List)
	if len(list) == 0 {
		return v
	}
	list = slices.Clone(list)
	list[random.IntN(len(list))] = list[random.IntN(len(list))]
	return list
}

// Shaken returns a list of the same shape, most of whose entries are changed. Any other value gets one change.
func (r *Range) Shaken(v synth.Value, random *rand.Rand) synth.Value {
	list, ok := v.(synth.List)
	if !ok {
		return r.Near(v, random)
	}
	list = slices.Clone(list)
	for i, item := range list {
		if _, nested := item.(synth.List); nested || random.IntN(4) > 0 {
			list[i] = r.Shaken(item, random)
		}
	}
	return list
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
