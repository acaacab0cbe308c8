// Package ast defines the syntax tree of the cell language, and the errors
// that point into a cell.
package ast

// Pos is a byte offset into a cell's text. Every node embeds the place where it starts.
type Pos int

// Start returns p, so that a struct that embeds a Pos is a [Node].
func (p Pos) Start() Pos { return p }

// A Node is a statement or an expression.
type Node interface {
	Start() Pos
}

// A Stmt is one of *[Assign], *[ExprStmt], *[Example], *[Apply], *[Command],
// *[Raw], *[Import] and *[DomainScript].
type Stmt interface {
	Node
	// Hidden reports whether a semicolon ends the statement.
	Hidden() bool
	// Hide records that a semicolon ends the statement.
	Hide()
	// Remainders returns the comments that Python would read as % and its operand,
	// each as the name that it starts with, if any.
	Remainders() []Word
	// SetRemainders records them.
	SetRemainders([]Word)
}

// Head is what all statements have.
type Head struct {
	Pos
	Semicolon  bool
	remainders []Word
}

// Remainders implements [Stmt].
func (h *Head) Remainders() []Word { return h.remainders }

// SetRemainders implements [Stmt].
func (h *Head) SetRemainders(comments []Word) { h.remainders = comments }

// Hidden implements [Stmt].
func (h *Head) Hidden() bool { return h.Semicolon }

// Hide implements [Stmt].
func (h *Head) Hide() { h.Semicolon = true }

// Assign is "Name = Value", or "Name(Index) = Value" when Index is not nil.
type Assign struct {
	Head
	Name  string
	Index []Expr
	Value Expr
}

// Import is Python's import of array libraries. Its maps go from the name that
// the cell uses to the full one. The module that functions come from is named "".
type Import struct {
	Head
	Modules, Functions map[string]string
}

// ExprStmt is an expression whose value is shown.
type ExprStmt struct {
	Head
	X Expr
}

// Example is "example In -> Out", with "add" before it when Add is set. Out is
// nil when there is no arrow, and In must then give loaded examples.
type Example struct {
	Head
	Add     bool
	In, Out Expr
}

// Apply is "apply X".
type Apply struct {
	Head
	X Expr
}

// Command is a statement made of words, such as "show afta 2 states=200".
type Command struct {
	Head
	Name    string
	Args    []Word
	Options []Option
}

// A Word is a piece of a statement, without the quotes it may have had.
type Word struct {
	Pos
	Text string
}

// An Option is key=value.
type Option struct {
	Key, Value Word
}

// Raw is "why" or "assume" with the rest of its line, which a domain parses.
// Rest.Text is the cell's text at Rest.Pos byte for byte, and may be empty.
type Raw struct {
	Head
	Name string
	Rest Word
}

// DomainScript is a cell that starts with "%%domain Name".
type DomainScript struct {
	Head
	Name Word
	Body string
	Line int // the cell's line on which Body starts, from 1
}

// SyGuS is a cell that starts with "%%sygus".
type SyGuS struct {
	Head
	Body string
	Line int // as for a DomainScript
}

// Keywords returns the words that start a statement.
func Keywords() []string {
	return []string{
		"add", "apply", "assume", "check", "code", "compare", "diff", "domain",
		"example", "export", "help", "profile", "reset", "show", "step", "suggest", "synth", "why",
	}
}
