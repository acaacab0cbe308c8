package smt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"syngar/synth"
)

// A Kind is a sort of question.
type Kind int

// The kinds of the four theories.
const (
	Truth     Kind = iota // one row of a truth table
	Low                   // so many of the lowest bits
	Bit                   // one bit
	Remainder             // by some number
	Length
	Character // at some place
	kinds
)

// A Question is about a value. All its answers are one family of predicates.
type Question struct {
	Kind Kind
	At   int
}

// A Fact is the answer to a question.
type Fact struct {
	Question
	Answer uint64
}

var (
	lengthQuestion = Question{Kind: Length}
	lows           = []int{1, 2, 4, 6, 8, 10, 12, 16, 24, 32, 48}
	moduli         = []int{2, 3, 4, 5, 7, 11, 13}
)

// Patterns has how each kind's facts are written, as [ability.Form] takes it.
var Patterns = [kinds]string{"$ is {c}", "low($, {k}) = {c}", "bit($, {k}) = {c}", "$ mod {k} = {c}", "len($) = {c}", "$[{k}] = {c}"}

// forms has those of the kinds.
var forms [kinds]*synth.Form

func init() {
	for kind := range forms {
		forms[kind] = &synth.Form{
			Format: func(symbol string, arg synth.Value) string {
				return strings.NewReplacer("$", symbol, "{k}", strconv.Itoa(arg.(Fact).At), "{c}", arg.String()).Replace(Patterns[kind])
			},
			Holds: func(v, arg synth.Value) bool {
				answer, has := arg.(Fact).of(v)
				return has && answer == arg.(Fact).Answer
			},
		}
	}
}

// Predicate returns the fact as the engine takes it.
func (f Fact) Predicate() synth.Predicate { return synth.Predicate{Form: forms[f.Kind], Arg: f} }

func (f Fact) String() string {
	switch f.Kind {
	case Truth:
		return strconv.FormatBool(f.Answer != 0)
	case Character:
		return strconv.Quote(string(rune(f.Answer)))
	}
	return strconv.FormatUint(f.Answer, 10)
}

// Equal implements [synth.Value].
func (f Fact) Equal(v synth.Value) bool { g, ok := v.(Fact); return ok && f == g }

// Hash implements [synth.Value].
func (f Fact) Hash() uint64 { return f.Answer<<16 ^ uint64(f.At)<<3 ^ uint64(f.Kind) }

// Feature names all facts of its kind, for a profile.
func (f Fact) Feature(symbol string) string { return f.subject(symbol, "k") }

func (q Question) subject(symbol, at string) string {
	subject, _, _ := strings.Cut(Patterns[q.Kind], " = ")
	return strings.NewReplacer("$ is {c}", "the truth of "+symbol, "$", symbol, "{k}", at).Replace(subject)
}

// Format implements [synth.Family].
func (q Question) Format(symbol string) string { return q.subject(symbol, strconv.Itoa(q.At)) }

// Members implements [synth.Family].
func (q Question) Members(f synth.Formula) synth.Formula {
	if answer, known := q.ask(f); known {
		return synth.Formula{Fact{q, answer}.Predicate()}
	}
	return nil
}

// bits returns those that a question is about, and how far its answer is shifted to them.
func (q Question) bits() (mask uint64, shift int) {
	switch q.Kind {
	case Truth:
		return 1, 0
	case Low:
		return lowBits(q.At), 0
	case Bit:
		return 1 << q.At, q.At
	}
	return 0, 0
}

// of returns a value's answer, if it has one.
func (q Question) of(v synth.Value) (uint64, bool) {
	switch q.Kind {
	case Remainder:
		return uint64(leftOver(v, synth.Int(q.At)).(synth.Int)), true
	case Length:
		return uint64(length(text(v))), true
	case Character:
		r, size := utf8.DecodeRuneInString(substring(text(v), q.At, 1))
		return uint64(r), size > 0
	}
	mask, shift := q.bits()
	return lowWord(v) & mask >> shift, true
}

// lowWord returns the lowest bits of a vector of any width.
func lowWord(v synth.Value) uint64 {
	if b, ok := v.(BitVec); ok && b.wide != nil {
		return NewBitVec(wordBits, b.wide).word
	}
	return Pack(v)
}

// ask returns the answer that all values of a formula have, if it shows one.
func (q Question) ask(f synth.Formula) (uint64, bool) {
	if v, exact := f.Exact(); exact {
		return q.of(v)
	} else if mask, shift := q.bits(); mask != 0 {
		known := bitsOf(f)
		return known.Value & mask >> shift, known.Mask&mask == mask
	}
	for _, p := range f {
		if fact, ok := p.Arg.(Fact); ok && fact.Question == q {
			return fact.Answer, true
		}
	}
	return 0, false
}

// Implies is as for [synth.Domain].
func Implies(f synth.Formula, p synth.Predicate) bool {
	fact, ok := p.Arg.(Fact)
	if !ok {
		return false
	}
	answer, known := fact.ask(f)
	return known && answer == fact.Answer
}

// contradict reports whether one formula has a fact to which the other has another answer.
func contradict(f, g synth.Formula) bool {
	if a, b := bitsOf(f), bitsOf(g); (a.Value^b.Value)&a.Mask&b.Mask != 0 {
		return true
	}
	return slices.ContainsFunc(f, func(p synth.Predicate) bool {
		fact, ok := p.Arg.(Fact)
		if !ok {
			return false
		}
		answer, known := fact.ask(g)
		return known && answer != fact.Answer
	})
}

// lowestBits is how many are facts one by one, as the sign is. Each is priced for every proof.
const lowestBits = 8

// Facts lists those of a value, the weakest first. Single bits are of use only where some operator lowers bits.
func Facts(v synth.Value, singleBits bool) (facts []synth.Predicate) {
	add := func(kind Kind, at int) {
		facts = append(facts, Question{kind, at}.Members(synth.Formula{synth.Is(v)})...)
	}
	switch s := SortOf(v); s {
	case Bool:
		add(Truth, 0)
	case Int:
		for _, m := range moduli {
			add(Remainder, m)
		}
	case String:
		add(Length, 0)
		for at, r := range []rune(text(v)) {
			facts = append(facts, Fact{Question{Character, at}, uint64(r)}.Predicate())
		}
	default:
		width := min(int(s), wordBits)
		for at := 1; at < width && singleBits; at++ {
			if at < lowestBits || at == width-1 {
				add(Bit, at)
			}
		}
		for _, k := range lows {
			if k < width {
				add(Low, k)
			}
		}
		add(Low, width)
	}
	return facts
}

// A masked is the parameter of the form that says any bits, as transformers and wants do.
type masked struct {
	sort Sort
	synth.Bits
}

var maskedForm = &synth.Form{
	Format: func(symbol string, arg synth.Value) string { return symbol + " & " + arg.String() },
	Holds:  func(v, arg synth.Value) bool { return Pack(v)&arg.(masked).Mask == arg.(masked).Value },
}

func (m masked) String() string {
	return fmt.Sprintf("%s = %s", Unpack(m.sort, m.Mask), Unpack(m.sort, m.Value))
}
func (m masked) Equal(v synth.Value) bool { n, ok := v.(masked); return ok && m == n }
func (m masked) Hash() uint64             { return m.Value ^ 3*m.Mask }

// Known returns the formula of a sort's values that have some bits.
func Known(s Sort, bits synth.Bits) synth.Formula {
	bits.Mask &= s.mask()
	bits.Value &= bits.Mask
	if bits.Mask == 0 {
		return nil
	} else if bits.Mask == s.mask() {
		return synth.Formula{synth.Is(Unpack(s, bits.Value))}
	}
	return synth.Formula{{Form: maskedForm, Arg: masked{s, bits}}}
}

// bitsOf returns those that all values of a formula have.
func bitsOf(f synth.Formula) (known synth.Bits) {
	if v, exact := f.Exact(); exact && SortOf(v).IsWord() {
		return synth.Bits{Value: Pack(v), Mask: ones}
	}
	for _, p := range f {
		switch arg := p.Arg.(type) {
		case masked:
			known.Value, known.Mask = known.Value|arg.Value, known.Mask|arg.Mask
		case Fact:
			if arg.Kind == Truth {
				return synth.Bits{Value: truth(arg.Answer != 0), Mask: ones}
			} else if mask, shift := arg.bits(); mask != 0 {
				known.Value, known.Mask = known.Value|arg.Answer<<shift, known.Mask|mask
			}
		}
	}
	return known
}

// KindsOf returns those that there are about a sort.
func KindsOf(s Sort) []Kind {
	return map[Sort][]Kind{Bool: {Truth}, Int: {Remainder}, String: {Length, Character}, 0: {Low, Bit}}[min(s, 0)]
}

// NewFact returns the predicate that a question about a sort has an answer, or an error if it cannot.
func NewFact(s Sort, q Question, answer synth.Value) (synth.Predicate, error) {
	fact, valid, width := Fact{Question: q}, false, min(int(s), wordBits)
	switch v := answer.(type) {
	case synth.Bool:
		fact.Answer, valid = truth(bool(v))&1, q.Kind == Truth
	case synth.Text:
		r, _ := utf8.DecodeRuneInString(string(v))
		fact.Answer, valid = uint64(r), q.Kind == Character && q.At >= 0 && length(string(v)) == 1
	default:
		if n, ok := synth.AsInteger(v); ok && n.IsUint64() {
			fact.Answer = n.Uint64()
			valid = map[Kind]bool{
				Low:       0 < q.At && q.At <= width && n.BitLen() <= q.At,
				Bit:       0 <= q.At && q.At < width && n.BitLen() <= 1,
				Remainder: slices.Contains(moduli, q.At) && fact.Answer < uint64(q.At),
				Length:    fact.Answer <= MaxCharacters,
			}[q.Kind]
		}
	}
	if valid {
		return fact.Predicate(), nil
	} else if q.Kind == Remainder && !slices.Contains(moduli, q.At) {
		return synth.Predicate{}, fmt.Errorf("remainders are known by %v, and not by %d", moduli, q.At)
	}
	return synth.Predicate{}, fmt.Errorf("%s cannot be %s for a value of the sort %s", q.Format("s"), answer, s)
}
