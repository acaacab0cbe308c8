package ast

import "math/big"

// An Expr is a node that has a value.
type Expr interface {
	Node
	expr()
}

// Number is a numeric literal.
type Number struct {
	Pos
	Value float64
}

// BigInt is an integer literal past 2^53, where floats have gaps.
type BigInt struct {
	Pos
	Value *big.Int
}

// Bool is true or false.
type Bool struct {
	Pos
	Value bool
}

// String is a string literal, with its escapes resolved.
type String struct {
	Pos
	Value string
	Note  string // how the text was read, if that may surprise
}

// Name is an identifier.
type Name struct {
	Pos
	Name string
}

// Array is a literal or a console paste that holds only plain numbers. It
// takes no node for each of them.
type Array struct {
	Pos
	Shape   []int
	Data    []float64 // column-major
	NumPy   bool      // written as NumPy does, so the rank is as written
	Flat    bool      // one row between one pair of brackets
	Logical bool      // all entries are truth values
	Floats  bool      // an entry has a decimal point
	Note    string    // how the text was read, if it could be read another way
}

// Matrix is MATLAB's concatenation, [a b; c d].
type Matrix struct {
	Pos
	Rows [][]Expr
}

// List is Python's list, whose items are stacked along a new first axis.
type List struct {
	Pos
	Items []Expr
	Note  string
}

// Tuple is (a, b).
type Tuple struct {
	Pos
	Items []Expr
}

// Range is From:Step:To. Step may be nil.
type Range struct {
	Pos
	From, Step, To Expr
}

// Colon is the index that takes a whole axis.
type Colon struct{ Pos }

// End is the last index along an axis.
type End struct{ Pos }

// Negate is -X, or +X if Plus is set.
type Negate struct {
	Pos
	Plus bool
	X    Expr
}

// Not is ~X.
type Not struct {
	Pos
	X Expr
}

// Transpose is X' or X.'.
type Transpose struct {
	Pos
	X Expr
}

// Binary is X Op Y, where Op is one of + - * / ^ .* ./ .^ @ ** // & |, or a comparison.
type Binary struct {
	Pos
	Op    string
	OpPos Pos
	X, Y  Expr
	// Bare says that & or | stands beside a comparison without parentheses, which Python would read otherwise.
	Bare bool
}

// Call is Fun(Args, Keywords): a call, or MATLAB's indexing.
type Call struct {
	Pos
	Fun      Expr
	Args     []Expr
	Keywords []Keyword
	Second   bool // its second result is wanted, as in [~, i] = max(x)
}

// A Keyword is an argument given as name=value.
type Keyword struct {
	Name  Word
	Value Expr
}

// Attr is X.Name.
type Attr struct {
	Pos
	X    Expr
	Name Word
}

// Subscript is Python's X[Index].
type Subscript struct {
	Pos
	X     Expr
	Index []Expr
	Comma bool // stands between or after the indexes
}

// Slice is Python's From:To:Step in a [Subscript]. Each part may be nil.
type Slice struct {
	Pos
	From, To, Step Expr
}

func (*Number) expr()    {}
func (*BigInt) expr()    {}
func (*Bool) expr()      {}
func (*String) expr()    {}
func (*Name) expr()      {}
func (*Array) expr()     {}
func (*Matrix) expr()    {}
func (*List) expr()      {}
func (*Tuple) expr()     {}
func (*Range) expr()     {}
func (*Colon) expr()     {}
func (*End) expr()       {}
func (*Negate) expr()    {}
func (*Not) expr()       {}
func (*Transpose) expr() {}
func (*Binary) expr()    {}
func (*Call) expr()      {}
func (*Attr) expr()      {}
func (*Subscript) expr() {}
func (*Slice) expr()     {}

// NestedNote is the note of brackets that hold only brackets.
const NestedNote = "Nested brackets were read as NumPy reads them: each inner pair is one row. " +
	"To join side by side, as MATLAB would, leave the inner brackets out."
