package smt

import "syngar/synth"

// The core theory. Its connectives are bitwise, so that a word can hold many truth values.

func coreMaker(name string) maker {
	switch name {
	case "not", "and", "or", "xor":
		o := bitwise(name, Bool)
		return fixed(*o)
	case "=>":
		return fixed(implication())
	case "=":
		return equality
	case "ite":
		return conditional
	}
	return nil
}

// bitwise returns a connective on the words of a sort.
func bitwise(name string, s Sort) *operator {
	all := s.mask()
	o := &operator{args: []Sort{s, s}, result: s, commutes: true}
	switch name {
	case "not":
		o.args, o.commutes = o.args[:1], false
		o.word = func(a, _, _ uint64) uint64 { return a ^ all }
		o.undoWord[0] = func(w synth.Bits, _, _ uint64) (synth.Bits, bool) {
			return synth.Bits{Value: ^w.Value, Mask: w.Mask}, true
		}
	case "and":
		o.word = func(a, b, _ uint64) uint64 { return a & b }
		o.undoWord[1] = func(w synth.Bits, a, _ uint64) (synth.Bits, bool) {
			return synth.Bits{Value: w.Value, Mask: w.Mask & a}, w.Value&^a&w.Mask&all == 0
		}
	case "or":
		o.word = func(a, b, _ uint64) uint64 { return a | b }
		o.undoWord[1] = func(w synth.Bits, a, _ uint64) (synth.Bits, bool) {
			return synth.Bits{Value: w.Value, Mask: w.Mask &^ a}, a&^w.Value&w.Mask == 0
		}
	case "xor":
		o.word = func(a, b, _ uint64) uint64 { return a ^ b }
		o.undoWord[1] = func(w synth.Bits, a, _ uint64) (synth.Bits, bool) {
			return synth.Bits{Value: w.Value ^ a, Mask: w.Mask}, true
		}
		o.bits = func(a, b synth.Bits) synth.Bits { return synth.Bits{Value: a.Value ^ b.Value, Mask: a.Mask & b.Mask} }
		return o
	}
	o.bits = monotone(o)
	return o
}

// monotone returns the transformer of an operator in which setting a bit of an argument can
// move each bit of the result only one way. A bit is known if setting all or none of the unknown ones agree on it.
func monotone(o *operator) func(a, b synth.Bits) synth.Bits {
	first, last := o.args[0].mask(), o.args[len(o.args)-1].mask()
	return func(a, b synth.Bits) synth.Bits {
		low, high := o.word(a.Value, b.Value, 0), o.word(a.Value|first&^a.Mask, b.Value|last&^b.Mask, 0)
		return synth.Bits{Value: low, Mask: ^(low ^ high)}
	}
}

// negated returns a bitwise operator with its result's bits flipped.
func negated(o *operator) *operator {
	n, all := *o, o.result.mask()
	n.word = func(a, b, _ uint64) uint64 { return o.word(a, b, 0) ^ all }
	n.undoWord[1] = func(w synth.Bits, a, _ uint64) (synth.Bits, bool) {
		return o.undoWord[1](synth.Bits{Value: ^w.Value & w.Mask & all, Mask: w.Mask}, a, 0)
	}
	n.bits = func(a, b synth.Bits) synth.Bits {
		bits := o.bits(a, b)
		return synth.Bits{Value: ^bits.Value, Mask: bits.Mask}
	}
	return &n
}

func implication() operator {
	or := bitwise("or", Bool)
	return operator{args: or.args, result: Bool,
		word:     func(a, b, _ uint64) uint64 { return ^a | b },
		undoWord: [3]wordUndoing{1: func(w synth.Bits, a, _ uint64) (synth.Bits, bool) { return or.undoWord[1](w, ^a, 0) }},
		bits: func(a, b synth.Bits) synth.Bits {
			return or.bits(synth.Bits{Value: a.Mask &^ a.Value, Mask: a.Mask}, b)
		}}
}

func equality(indices []int, args []Sort) *operator {
	if indices != nil || len(args) != 2 || args[0] != args[1] {
		return nil
	} else if args[0] == Bool {
		return negated(bitwise("xor", Bool))
	}
	return &operator{args: args, result: Bool, commutes: true, lowers: true,
		eval: func(args []synth.Value) synth.Value { return synth.Bool(args[0].Equal(args[1])) },
		word: func(a, b, _ uint64) uint64 { return truth(a == b) },
		facts: func(args []synth.Formula) synth.Formula {
			if contradict(args[0], args[1]) || contradict(args[1], args[0]) {
				return synth.Formula{synth.Is(synth.Bool(false))}
			}
			return nil
		}}
}

func conditional(indices []int, args []Sort) *operator {
	if indices != nil || len(args) != 3 || args[0] != Bool || args[1] != args[2] {
		return nil
	}
	o := &operator{args: args, result: args[1], word: func(c, a, b uint64) uint64 { return c&a | ^c&b }}
	o.eval = func(args []synth.Value) synth.Value { return args[branch(args[0])] }
	o.facts = func(args []synth.Formula) synth.Formula {
		if c := bitsOf(args[0]); c.Mask != 0 {
			return args[branch(Unpack(Bool, c.Value))]
		}
		return nil
	}
	// One branch has to be right only where it is picked, if the other is right elsewhere.
	for at, flip := range map[int]uint64{1: 0, 2: ones} {
		o.undoWord[at] = func(w synth.Bits, c, other uint64) (synth.Bits, bool) {
			picked := c ^ flip
			return synth.Bits{Value: w.Value, Mask: w.Mask & picked}, (other^w.Value)&w.Mask&^picked == 0
		}
		o.undo[at] = func(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
			if picked := branch(args[0]); picked != at {
				return nil, want.Holds(args[picked])
			}
			return want, true
		}
	}
	return o
}

// branch returns the place of the argument that a condition picks.
func branch(condition synth.Value) int {
	if condition.(synth.Bool) {
		return 1
	}
	return 2
}
