package synth

import (
	"hash/maphash"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"syngar/synth/internal/store"
)

// A Value is what a program computes. Values are immutable.
type Value interface {
	// String returns the value as it is written in a program.
	String() string
	// Equal reports whether the two values are the same.
	Equal(Value) bool
	// Hash agrees on equal values. It speeds look-ups and decides nothing.
	Hash() uint64
}

// Int is an integer value.
type Int int64

func (n Int) String() string { return strconv.FormatInt(int64(n), 10) }

// Equal implements [Value].
func (n Int) Equal(v Value) bool { m, ok := v.(Int); return ok && n == m }

// Hash implements [Value].
func (n Int) Hash() uint64 { return uint64(n) }

// Bool is a truth value.
type Bool bool

func (b Bool) String() string { return strconv.FormatBool(bool(b)) }

// Equal implements [Value].
func (b Bool) Equal(v Value) bool { c, ok := v.(Bool); return ok && b == c }

// Hash implements [Value].
func (b Bool) Hash() uint64 {
	if b {
		return 1
	}
	return 0
}

// Text is a string value.
type Text string

func (s Text) String() string { return strconv.Quote(string(s)) }

// Equal implements [Value].
func (s Text) Equal(v Value) bool { t, ok := v.(Text); return ok && s == t }

var hashSeed = maphash.MakeSeed()

// Hash implements [Value].
func (s Text) Hash() uint64 { return maphash.String(hashSeed, string(s)) }

// List is a sequence of values.
type List []Value

func (l List) String() string { return "[" + joinValues(l) + "]" }

// Equal implements [Value].
func (l List) Equal(v Value) bool {
	m, ok := v.(List)
	return ok && slices.EqualFunc(l, m, Value.Equal)
}

// Hash implements [Value].
func (l List) Hash() uint64 {
	h := uint64(len(l))
	for _, v := range l {
		h = store.Mix(h, v.Hash())
	}
	return h
}

// An Example is the output that a program must give for some inputs.
type Example struct {
	In  []Value
	Out Value
}

// String returns the example as it is written in a cell.
func (e Example) String() string {
	in := joinValues(e.In)
	if len(e.In) != 1 {
		in = "(" + in + ")"
	}
	return in + " -> " + e.Out.String()
}

func joinValues(values []Value) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = v.String()
	}
	return strings.Join(parts, ", ")
}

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
		h = store.Mix(h, uint64(word))
	}
	return h
}

// A Form is a kind of predicate, such as len(s) = i. Forms are compared by
// address.
type Form struct {
	// Format writes the predicate about the named symbol.
	Format func(symbol string, arg Value) string
	// Holds reports whether the predicate is true of v.
	Holds func(v, arg Value) bool
}

// A Predicate is a form with its parameter, which is never nil.
type Predicate struct {
	Form *Form
	Arg  Value
}

// Holds reports whether the predicate is true of v.
func (p Predicate) Holds(v Value) bool { return p.Form.Holds(v, p.Arg) }

// Format writes the predicate about the named symbol.
func (p Predicate) Format(symbol string) string { return p.Form.Format(symbol, p.Arg) }

// Equal reports whether p and q are the same predicate.
func (p Predicate) Equal(q Predicate) bool { return p.Form == q.Form && p.Arg.Equal(q.Arg) }

var (
	equality = &Form{
		Format: func(symbol string, c Value) string { return symbol + " = " + c.String() },
		Holds:  func(v, c Value) bool { return c.Equal(v) },
	}
	never = &Form{
		Format: func(string, Value) string { return "false" },
		Holds:  func(_, _ Value) bool { return false },
	}
)

// Is returns the predicate s = v, which is in every domain's universe.
func Is(v Value) Predicate { return Predicate{equality, v} }

// A Formula is an abstract value: a conjunction of predicates. The empty
// formula is true.
type Formula []Predicate

// False returns the formula that no value satisfies: the abstract value of an
// operator that is certain to fail.
func False() Formula { return Formula{{never, Bool(false)}} }

// IsFalse reports whether the formula has the conjunct false.
func (f Formula) IsFalse() bool {
	_, ok := f.Find(never)
	return ok
}

// Exact returns v if the formula has the conjunct s = v.
func (f Formula) Exact() (Value, bool) { return f.Find(equality) }

// Find returns the parameter of the first conjunct of the given form.
func (f Formula) Find(form *Form) (Value, bool) {
	for _, p := range f {
		if p.Form == form {
			return p.Arg, true
		}
	}
	return nil, false
}

// Holds reports whether v is one of the values that the formula stands for.
func (f Formula) Holds(v Value) bool {
	for _, p := range f {
		if !p.Holds(v) {
			return false
		}
	}
	return true
}

// Format writes the formula about the named symbol.
func (f Formula) Format(symbol string) string {
	if len(f) == 0 {
		return "true"
	}
	parts := make([]string, len(f))
	for i, p := range f {
		parts[i] = p.Format(symbol)
	}
	return strings.Join(parts, " ∧ ")
}

func (f Formula) equal(g Formula) bool {
	return len(f) == len(g) && (len(f) == 0 || &f[0] == &g[0] || slices.EqualFunc(f, g, Predicate.Equal))
}

func (f Formula) hash() uint64 {
	h := uint64(len(f))
	for _, p := range f {
		h = store.Mix(h, p.Arg.Hash())
	}
	return h
}

// A Family is a set of predicates that are learned together, such as every
// len(s) = i. Families of one symbol are told apart by how they are written.
type Family interface {
	// Format describes the family for the named symbol.
	Format(symbol string) string
	// Members returns a formula equivalent to all the members that f implies.
	// Equivalent results must be identical.
	Members(f Formula) Formula
}

// Equalities is the family of every s = c. A symbol that has it is concrete.
type Equalities struct{}

// Format implements [Family].
func (Equalities) Format(symbol string) string { return "the exact value of " + symbol }

// Members implements [Family].
func (Equalities) Members(f Formula) Formula {
	for i, p := range f {
		if p.Form == equality {
			return f[i : i+1]
		}
	}
	return nil
}

func isEqualities(f Family) bool {
	_, ok := f.(Equalities)
	return ok
}
