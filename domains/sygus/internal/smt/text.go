package smt

import (
	"iter"
	"math/big"
	"strings"
	"unicode/utf8"

	"syngar/synth"
)

// The theory of strings, without regular expressions. Places count code points.

// lastCode is that of the last character in SMT-LIB's alphabet.
const lastCode = 0x2ffff

func text(v synth.Value) string { return string(v.(synth.Text)) }
func length(s string) int       { return utf8.RuneCountInString(s) }

// place returns an integer as a place or a length. One that is too large for either stays so.
func place(v synth.Value) int {
	if n, ok := v.(synth.Int); ok {
		return int(max(-1, min(n, smallBound-1)))
	}
	return Number(v).Sign() * (smallBound - 1)
}

// offset returns where a place is in a string's bytes, or its end.
func offset(s string, place int) int {
	for at := range s {
		if place == 0 {
			return at
		}
		place--
	}
	return len(s)
}

func substring(s string, from, count int) string {
	if from < 0 || count <= 0 {
		return ""
	}
	s = s[offset(s, from):]
	return s[:offset(s, count)]
}

func limited(s string) synth.Value {
	if len(s) > MaxCharacters && length(s) > MaxCharacters {
		return nil
	}
	return synth.Text(s)
}

func indexOf(args []synth.Value) synth.Value {
	s, from := text(args[0]), place(args[2])
	start := offset(s, from)
	if at := strings.Index(s[start:], text(args[1])); from >= 0 && from <= length(s) && at >= 0 {
		return synth.Int(length(s[:start+at]))
	}
	return synth.Int(-1)
}

func replaceAll(args []synth.Value) synth.Value {
	s, old, by := text(args[0]), text(args[1]), text(args[2])
	if old == "" {
		return args[0]
	} else if strings.Count(s, old)*length(by) > MaxCharacters {
		return nil
	}
	return limited(strings.ReplaceAll(s, old, by))
}

func toInteger(args []synth.Value) synth.Value {
	if !isDigits(text(args[0])) {
		return synth.Int(-1)
	} else if n, _ := new(big.Int).SetString(text(args[0]), 10); n.BitLen() <= MaxWidth {
		return synth.Integer(n)
	}
	return nil
}

func fromInteger(args []synth.Value) synth.Value {
	if compare(args[0], zero) < 0 {
		return synth.Text("")
	}
	return synth.Text(args[0].String())
}

func toCode(args []synth.Value) synth.Value {
	if runes := []rune(text(args[0])); len(runes) == 1 {
		return synth.Int(runes[0])
	}
	return synth.Int(-1)
}

func fromCode(args []synth.Value) synth.Value {
	if code := place(args[0]); code < 0 || code > lastCode {
		return synth.Text("")
	} else if utf8.ValidRune(rune(code)) {
		return synth.Text(rune(code))
	}
	return nil // half of a surrogate pair, which no string here can hold
}

func relation(holds func(a, b string) bool) maker {
	return fixed(operator{args: []Sort{String, String}, result: Bool,
		eval: func(args []synth.Value) synth.Value { return synth.Bool(holds(text(args[0]), text(args[1]))) }})
}

func stringMaker(name string) maker {
	one, three := []Sort{String}, []Sort{String, String, String}
	switch name {
	case "str.++":
		return fixed(operator{args: three[:2], result: String, undo: [3]undoing{without(strings.CutSuffix, 1), without(strings.CutPrefix, 0)}, facts: joinedFacts,
			eval: func(args []synth.Value) synth.Value { return limited(text(args[0]) + text(args[1])) }})
	case "str.len":
		return fixed(operator{args: one, result: Int, facts: lengthFacts, eval: func(args []synth.Value) synth.Value { return synth.Int(length(text(args[0]))) }})
	case "str.at":
		return fixed(operator{args: []Sort{String, Int}, result: String, undo: [3]undoing{1: byValue(starts)}, facts: cutFacts,
			eval: func(args []synth.Value) synth.Value { return synth.Text(substring(text(args[0]), place(args[1]), 1)) }})
	case "str.substr":
		return fixed(operator{args: []Sort{String, Int, Int}, result: String, undo: [3]undoing{1: byValue(starts), 2: undoCount}, facts: cutFacts,
			eval: func(args []synth.Value) synth.Value {
				return synth.Text(substring(text(args[0]), place(args[1]), place(args[2])))
			}})
	case "str.replace":
		return fixed(operator{args: three, result: String, undo: [3]undoing{0: byValue(originals), 2: undoReplacement},
			eval: func(args []synth.Value) synth.Value {
				return limited(strings.Replace(text(args[0]), text(args[1]), text(args[2]), 1))
			}})
	case "str.replace_all":
		return fixed(operator{args: three, result: String, eval: replaceAll})
	case "str.indexof":
		return fixed(operator{args: []Sort{String, String, Int}, result: Int, eval: indexOf})
	case "str.to_int":
		return fixed(operator{args: one, result: Int, eval: toInteger})
	case "str.from_int":
		return fixed(operator{args: []Sort{Int}, result: String, eval: fromInteger, undo: [3]undoing{single(undoDigits)}})
	case "str.to_code":
		return fixed(operator{args: one, result: Int, eval: toCode})
	case "str.from_code":
		return fixed(operator{args: []Sort{Int}, result: String, eval: fromCode})
	case "str.is_digit":
		return fixed(operator{args: one, result: Bool, eval: func(args []synth.Value) synth.Value {
			return synth.Bool(len(text(args[0])) == 1 && isDigits(text(args[0])))
		}})
	case "str.contains":
		return relation(strings.Contains)
	case "str.prefixof":
		return relation(func(a, b string) bool { return strings.HasPrefix(b, a) })
	case "str.suffixof":
		return relation(func(a, b string) bool { return strings.HasSuffix(b, a) })
	case "str.<":
		return relation(func(a, b string) bool { return a < b })
	case "str.<=":
		return relation(func(a, b string) bool { return a <= b })
	}
	return nil
}

// How the operators are undone.

// without takes the argument at some place off one end of the want.
func without(cut func(s, end string) (string, bool), at int) undoing {
	return single(func(want synth.Value, args []synth.Value) synth.Value {
		if rest, found := cut(text(want), text(args[at])); found {
			return synth.Text(rest)
		}
		return nil
	})
}

// countOf returns how many characters str.substr or str.at is asked for.
func countOf(args []synth.Value) int {
	if len(args) == 2 {
		return 1
	}
	return place(args[2])
}

// starts appends the places from which a cut gives a string that is not empty.
func starts(into synth.List, want synth.Value, args []synth.Value) synth.List {
	s, w, count := text(args[0]), text(want), countOf(args)
	if w == "" || count < length(w) {
		return into
	}
	for at := range occurrences(s, w) {
		if substring(s[at:], 0, count) == w {
			into = append(into, synth.Int(length(s[:at])))
		}
	}
	return into
}

// occurrences yields each offset at which a string has another that is not empty.
func occurrences(s, part string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for from := 0; ; from++ {
			at := strings.Index(s[from:], part)
			if at < 0 || !yield(from+at) {
				return
			}
			from += at
		}
	}
}

func undoCount(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
	v, exact := want.Exact()
	rest := substring(text(args[0]), place(args[1]), MaxCharacters)
	switch {
	case rest == "":
		return nil, want.Holds(synth.Text(""))
	case !exact || !strings.HasPrefix(rest, text(v)):
		return nil, false
	case rest == text(v):
		return synth.Formula{{Form: atLeast, Arg: synth.Int(length(rest))}}, true
	}
	return synth.Formula{synth.Is(synth.Int(length(text(v))))}, true
}

// originals appends the strings that a replacement turns into the want, unless it only deletes.
func originals(into synth.List, want synth.Value, args []synth.Value) synth.List {
	w, old, by := text(want), text(args[1]), text(args[2])
	if by == "" || old == by {
		return into
	}
	for at := range occurrences(w, by) {
		if s := w[:at] + old + w[at+len(by):]; strings.Index(s, old) == at && limited(s) != nil {
			into = append(into, synth.Text(s))
		}
	}
	if !strings.Contains(w, old) {
		into = append(into, want)
	}
	return into
}

var undoInserted = single(func(want synth.Value, args []synth.Value) synth.Value {
	before, after, _ := strings.Cut(text(args[0]), text(args[1]))
	rest, begins := strings.CutPrefix(text(want), before)
	if by, ends := strings.CutSuffix(rest, after); begins && ends {
		return synth.Text(by)
	}
	return nil
})

func undoReplacement(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
	if !strings.Contains(text(args[0]), text(args[1])) {
		return nil, want.Holds(args[0])
	}
	return undoInserted(want, args)
}

func undoDigits(want synth.Value, _ []synth.Value) synth.Value {
	if n := toInteger([]synth.Value{want}); n != nil && fromInteger([]synth.Value{n}) == want {
		return n
	}
	return nil
}

// What they do to facts.

func lengthFacts(args []synth.Formula) synth.Formula {
	if n, known := lengthQuestion.ask(args[0]); known {
		return synth.Formula{synth.Is(synth.Int(n))}
	}
	return nil
}

// characters returns the facts about those of a string that are at some places, as they are after a move.
func characters(f synth.Formula, from, to, move int) (moved synth.Formula) {
	if v, exact := f.Exact(); exact {
		f = Facts(v, false)
	}
	for _, p := range f {
		if fact, ok := p.Arg.(Fact); ok && fact.Kind == Character && from <= fact.At && fact.At < to {
			fact.At += move
			moved = append(moved, fact.Predicate())
		}
	}
	return moved
}

func joinedFacts(args []synth.Formula) synth.Formula {
	facts := characters(args[0], 0, MaxCharacters, 0)
	first, known := lengthQuestion.ask(args[0])
	if known {
		facts = append(facts, characters(args[1], 0, MaxCharacters, int(first))...)
	}
	if second, also := lengthQuestion.ask(args[1]); known && also {
		facts = append(facts, Fact{lengthQuestion, first + second}.Predicate())
	}
	return facts
}

func cutFacts(args []synth.Formula) synth.Formula {
	values := make([]synth.Value, len(args))
	for i := 1; i < len(args); i++ {
		if values[i], _ = args[i].Exact(); values[i] == nil {
			return nil
		}
	}
	from, count := place(values[1]), countOf(values)
	if from < 0 || count <= 0 {
		return synth.Formula{synth.Is(synth.Text(""))}
	}
	facts := characters(args[0], from, from+count, -from)
	if n, known := lengthQuestion.ask(args[0]); known {
		facts = append(facts, Fact{lengthQuestion, uint64(max(0, min(count, int(n)-from)))}.Predicate())
	}
	return facts
}
