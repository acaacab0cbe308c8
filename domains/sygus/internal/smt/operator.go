package smt

import (
	"slices"

	"syngar/synth"
)

// An operator is one of a theory's, for arguments of certain sorts.
type operator struct {
	// name is the one in SMT-LIB 2.6, with any indices.
	name   string
	args   []Sort
	result Sort
	// commutes says that its two arguments may change places, and partial that it may be undefined within the limits.
	commutes, partial bool
	// lowers says that bits of the result may depend on higher ones.
	lowers bool

	// eval returns nil where the operator is undefined.
	eval func(args []synth.Value) synth.Value
	// undo is as [synth.Production.Undo], but returns nil and false for false.
	undo [3]undoing
	// facts is the transformer, for arguments that are not all exact. It may be nil.
	facts func(args []synth.Formula) synth.Formula

	// If all its sorts are words, word is the meaning, from which eval follows, and
	// likewise undoWord, which gets the other arguments in order, and bits.
	word     func(a, b, c uint64) uint64
	undoWord [3]wordUndoing
	bits     func(a, b synth.Bits) synth.Bits
}

type (
	undoing     func(want synth.Formula, args []synth.Value) (synth.Formula, bool)
	wordUndoing func(want synth.Bits, x, y uint64) (synth.Bits, bool)
)

// A maker returns its operator for some indices and sorts, or nil if those do not suit it.
type maker func(indices []int, args []Sort) *operator

// makerOf returns that of a name, with the name that SMT-LIB 2.6 has for it.
func makerOf(name string) (maker, string) {
	if newer, ok := olderNames[name]; ok {
		name = newer
	}
	for _, theory := range []func(string) maker{coreMaker, vectorMaker, integerMaker, stringMaker} {
		if m := theory(name); m != nil {
			return m, name
		}
	}
	return nil, name
}

var olderNames = map[string]string{"str.to.int": "str.to_int", "int.to.str": "str.from_int", "str.replaceall": "str.replace_all", "implies": "=>", "iff": "="}

// fixed returns the maker of an operator that has just one signature.
func fixed(o operator) maker {
	return func(indices []int, args []Sort) *operator {
		if indices != nil || !slices.Equal(args, o.args) {
			return nil
		}
		made := o
		return &made
	}
}

// complete derives what an operator does to values from what it does to words.
func (o *operator) complete() {
	if o.commutes {
		o.undoWord[0] = o.undoWord[1]
		if undo := o.undo[1]; undo != nil {
			o.undo[0] = func(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
				return undo(want, []synth.Value{args[1], args[0]})
			}
		}
	}
	if !o.result.IsWord() || slices.ContainsFunc(o.args, func(s Sort) bool { return !s.IsWord() }) {
		o.word, o.undoWord, o.bits = nil, [3]wordUndoing{}, nil
	}
	if o.word == nil {
		return
	}
	o.eval = func(args []synth.Value) synth.Value {
		words := packAll(args, -1)
		return Unpack(o.result, o.word(words[0], words[1], words[2]))
	}
	for at, undo := range o.undoWord {
		if undo != nil {
			o.undo[at] = func(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
				others := packAll(args, at)
				bits, possible := undo(bitsOf(want), others[0], others[1])
				return Known(o.args[at], bits), possible
			}
		}
	}
	if o.bits != nil {
		o.facts = func(args []synth.Formula) synth.Formula {
			return Known(o.result, o.bits(bitsOf(args[0]), bitsOf(args[len(args)-1])))
		}
	}
}

// packAll returns the words of some values, but for the one at some place.
func packAll(values []synth.Value, except int) (words [3]uint64) {
	n := 0
	for i, v := range values {
		if i != except {
			words[n] = Pack(v)
			n++
		}
	}
	return words
}

// oneOf is the form of a want that several values meet.
var oneOf = &synth.Form{
	Format: func(symbol string, values synth.Value) string { return symbol + " in " + values.String() },
	Holds:  func(v, values synth.Value) bool { return slices.ContainsFunc(values.(synth.List), v.Equal) },
}

// mostAlternatives is how many values a want lists.
const mostAlternatives = 8

// byValue undoes an operator for each value that a want lists, by a function that appends the arguments which give one.
func byValue(sources func(into synth.List, want synth.Value, args []synth.Value) synth.List) undoing {
	return func(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
		var found synth.List
		if v, exact := want.Exact(); exact {
			found = sources(nil, v, args)
		} else if values, lists := want.Find(oneOf); lists {
			for _, v := range values.(synth.List) {
				found = sources(found, v, args)
			}
		}
		switch len(found) {
		case 0:
			return nil, false
		case 1:
			return synth.Formula{synth.Is(found[0])}, true
		}
		return synth.Formula{{Form: oneOf, Arg: found[:min(len(found), mostAlternatives)]}}, true
	}
}
