// Package smt has SMT-LIB's theories of truth values, bit-vectors, integers and strings:
// each operator's meaning, how it is undone, and what it does to facts.
package smt

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// Limits on values. An operator is undefined past them.
const (
	MaxWidth      = 1024 // bits, of a bit-vector or an integer
	MaxCharacters = 10_000
)

// wordBits is the width up to which a bit-vector is a machine word.
const wordBits = 64

// A Sort is a type. A positive one is that of the bit-vectors of so many bits.
type Sort int

// The other sorts.
const (
	Bool Sort = -1 - iota
	Int
	String
)

func (s Sort) String() string {
	if s > 0 {
		return fmt.Sprintf("(_ BitVec %d)", int(s))
	}
	return map[Sort]string{Bool: "Bool", Int: "Int", String: "String"}[s]
}

// IsWord reports whether the sort's values fit a machine word.
func (s Sort) IsWord() bool { return s == Bool || 0 < s && s <= wordBits }

// mask returns the bits that a sort's words have.
func (s Sort) mask() uint64 {
	if s == Bool {
		return ones
	}
	return lowBits(int(s))
}

const ones = ^uint64(0)

func lowBits(n int) uint64 { return ^(ones << n) }

// ReadSort reads one, as either version of SyGuS writes it.
func ReadSort(e sexpr.Expr, defined map[string]Sort) (Sort, error) {
	if s, ok := map[string]Sort{"Bool": Bool, "Int": Int, "String": String}[e.Name()]; ok {
		return s, nil
	} else if s, ok := defined[e.Name()]; ok {
		return s, nil
	}
	items := e.Items
	if e.Head() == "_" {
		items = items[1:]
	}
	if len(items) != 2 || items[0].Name() != "BitVec" {
		return 0, e.Errorf("the sort %s is not supported; the sorts are Bool, Int, String and bit-vectors", e.Brief())
	}
	return readWidth(items[1])
}

func readWidth(e sexpr.Expr) (Sort, error) {
	width, err := strconv.Atoi(e.Name())
	if err != nil || width < 1 || width > MaxWidth {
		return 0, e.Errorf("a bit-vector has from 1 to 1,024 bits, and not %s", e.Brief())
	}
	return Sort(width), nil
}

// A BitVec is a bit-vector.
type BitVec struct {
	sort Sort
	word uint64
	wide *big.Int // in its place, past 64 bits
}

// NewBitVec returns the bit-vector that is an integer's lowest bits.
func NewBitVec(s Sort, n *big.Int) BitVec {
	low := new(big.Int).Mod(n, power(int(s)))
	if s.IsWord() {
		return BitVec{sort: s, word: low.Uint64()}
	}
	return BitVec{sort: s, wide: low}
}

func power(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

// Unsigned returns the vector as a number, which must not be changed.
func (b BitVec) Unsigned() *big.Int {
	if b.wide != nil {
		return b.wide
	}
	return new(big.Int).SetUint64(b.word)
}

func (b BitVec) String() string {
	if b.sort%4 == 0 {
		return fmt.Sprintf("#x%0*x", int(b.sort/4), b.Unsigned())
	}
	return fmt.Sprintf("#b%0*b", int(b.sort), b.Unsigned())
}

// MarshalJSON writes the vector as a number without a sign.
func (b BitVec) MarshalJSON() ([]byte, error) { return b.Unsigned().MarshalJSON() }

// Equal implements [synth.Value].
func (b BitVec) Equal(v synth.Value) bool {
	c, ok := v.(BitVec)
	return ok && b.sort == c.sort && b.word == c.word && (b.wide == nil || b.wide.Cmp(c.wide) == 0)
}

// Hash implements [synth.Value].
func (b BitVec) Hash() uint64 {
	if b.wide != nil {
		return synth.Integer(b.wide).Hash()
	}
	return b.word
}

// SortOf returns a value's, or 0 if it is of no theory.
func SortOf(v synth.Value) Sort {
	switch v := v.(type) {
	case synth.Bool:
		return Bool
	case synth.Int, synth.BigInt:
		return Int
	case synth.Text:
		return String
	case BitVec:
		return v.sort
	}
	return 0
}

// Pack returns the word of a value that has one. That of true has every bit.
func Pack(v synth.Value) uint64 {
	if b, ok := v.(synth.Bool); ok {
		return truth(bool(b))
	}
	return v.(BitVec).word
}

func truth(b bool) uint64 {
	if b {
		return ones
	}
	return 0
}

// Unpack is the reverse of Pack.
func Unpack(s Sort, word uint64) synth.Value {
	if s == Bool {
		return synth.Bool(word != 0)
	}
	return BitVec{sort: s, word: word & s.mask()}
}

// ReadLiteral returns the value that an expression writes out, or nil if it is no literal.
func ReadLiteral(e sexpr.Expr) (synth.Value, error) {
	name := e.Name()
	switch {
	case e.Kind == sexpr.String && length(e.Text) > MaxCharacters:
		return nil, e.Errorf("the string %s is past the limit of 10,000 characters", e.Brief())
	case e.Kind == sexpr.String:
		return synth.Text(e.Text), nil
	case strings.HasPrefix(e.Raw, "|"):
		return nil, nil
	case name == "true" || name == "false":
		return synth.Bool(name == "true"), nil
	case strings.HasPrefix(name, "#x"):
		return readBits(e, name[2:], 16, Sort(4*len(name[2:])))
	case strings.HasPrefix(name, "#b"):
		return readBits(e, name[2:], 2, Sort(len(name[2:])))
	case isDigits(strings.TrimPrefix(name, "-")):
		return readInteger(e, name)
	case e.Head() == "-" && len(e.Items) == 2 && isDigits(e.Items[1].Raw):
		return readInteger(e, "-"+e.Items[1].Text)
	case e.Head() == "_" && len(e.Items) == 3 && strings.HasPrefix(e.Items[1].Name(), "bv"):
		width, err := readWidth(e.Items[2])
		if err != nil {
			return nil, err
		}
		return readBits(e, e.Items[1].Text[2:], 10, width)
	}
	return nil, nil
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func readInteger(e sexpr.Expr, digits string) (synth.Value, error) {
	if len(digits) <= MaxWidth {
		if n, _ := new(big.Int).SetString(digits, 10); n.BitLen() <= MaxWidth {
			return synth.Integer(n), nil
		}
	}
	return nil, e.Errorf("the integer %s is past the limit of 1,024 bits", e.Brief())
}

func readBits(e sexpr.Expr, digits string, base int, s Sort) (synth.Value, error) {
	if s.IsWord() {
		if word, err := strconv.ParseUint(digits, base, 64); err == nil {
			return Unpack(s, word), nil
		}
	}
	if s <= MaxWidth && len(digits) <= MaxWidth && !strings.ContainsAny(digits, "+-") {
		if n, ok := new(big.Int).SetString(digits, base); ok {
			return NewBitVec(s, n), nil
		}
	}
	return nil, e.Errorf("%s is not a bit-vector of 1 to 1,024 bits", e.Brief())
}

// Literal writes a value as SMT-LIB 2.6 does.
func Literal(v synth.Value) string {
	if n, ok := synth.AsInteger(v); ok && n.Sign() < 0 {
		return "(- " + n.String()[1:] + ")"
	}
	text, isText := v.(synth.Text)
	if !isText {
		return v.String()
	}
	var out strings.Builder
	for _, r := range string(text) {
		switch {
		case r == '"':
			out.WriteString(`""`)
		case r < ' ' || r > '~' || r == '\\':
			fmt.Fprintf(&out, `\u{%x}`, r)
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}
