package value

import (
	"cmp"
	"context"
	"slices"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// A Calculator does the operations of one statement.
type Calculator struct {
	Context context.Context
	Labels  *Labels
	Ragged  bool // lists may differ in length, and integers are exact at any size
	// OwnValues lets a task file have those of a user's domain.
	OwnValues bool
	Held      int // elements of the operands that wait for their siblings
	notes     []string
}

// Run returns f's result, with the notes. If f fails or is interrupted, it takes back the labels that f added.
func (c *Calculator) Run(f func() Result) (r Result, err error) {
	known := len(c.Labels.names)
	defer func() {
		caught := recover()
		failure, failed := caught.(Failure)
		if caught != nil && !failed {
			panic(caught)
		}
		err = cmp.Or(c.Context.Err(), failure.Err)
		if err != nil {
			c.Labels.truncate(known)
			r = Result{}
		}
	}()
	r = f()
	r.Notes = c.notes
	return r, nil
}

// Poll stops the statement if it has been interrupted.
func (c *Calculator) Poll() {
	if err := c.Context.Err(); err != nil {
		panic(Failure{err})
	}
}

// pollEvery is the number of elements between two looks for an interrupt.
const pollEvery = 1 << 16

// Tick is [Calculator.Poll] for a loop over elements, which is at number i.
func (c *Calculator) Tick(i int) {
	if i%pollEvery == 0 {
		c.Poll()
	}
}

// Note tells the user, once, how something was read.
func (c *Calculator) Note(text string) {
	if text != "" && !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
	}
}

// Hold counts an operand that stays in memory while others are evaluated, so
// that many large ones are refused before all are made.
func (c *Calculator) Hold(o Operand) Operand {
	if t, ok := o.Value.(*array.Tensor); ok {
		c.Held += t.Len()
	}
	if c.Held > 3*array.MaxElements {
		Failf(o.Pos, "together, the arrays in this expression are far past the limit of 16,000,000 elements")
	}
	return o
}

// A Failure unwinds a statement. Only [Calculator.Run] recovers from it.
type Failure struct{ Err error }

// Fail ends the statement with an error.
func Fail(err *ast.Error) { panic(Failure{err}) }

// Failf is [Fail] for an error without a mend.
func Failf(pos ast.Pos, format string, args ...any) { Fail(ast.Errorf(pos, format, args...)) }

// Check fails at pos with another package's error, if there is one.
func Check(pos ast.Pos, err error) {
	if err != nil {
		Failf(pos, "%v", err)
	}
}
