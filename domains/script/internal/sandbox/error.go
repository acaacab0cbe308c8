package sandbox

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// An Error is a mistake in a script.
type Error struct {
	// Line and Column count from 1, and are 0 if the mistake has no one place.
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// Fail records an error that came from fn, and returns it with its place.
func (m *Machine) Fail(fn starlark.Callable, err error) error {
	err = m.explain(err)
	var e *Error
	if f, ok := fn.(declared); ok && errors.As(err, &e) && e.Line == 0 {
		e.Line, e.Column = int(f.at.Line), int(f.at.Col)
	}
	if m.err == nil && !m.quiet {
		m.err = err
	}
	return err
}

// ErrorAt returns a mistake at a place.
func ErrorAt(pos syntax.Position, format string, args ...any) *Error {
	return &Error{int(pos.Line), int(pos.Col), fmt.Sprintf(format, args...)}
}

// explain turns one of Starlark's errors into an *Error, or into the context's.
func (m *Machine) explain(err error) error {
	var (
		bad     syntax.Error
		unknown resolve.ErrorList
		failure *starlark.EvalError
	)
	switch {
	case m.ctx.Err() != nil:
		return context.Cause(m.ctx)
	case errors.As(err, &bad):
		return ErrorAt(bad.Pos, "%s", bad.Msg)
	case errors.As(err, &unknown):
		return ErrorAt(unknown[0].Pos, "%s", unknown[0].Msg)
	case !errors.As(err, &failure):
		return &Error{Message: err.Error()}
	}
	e := &Error{Message: failure.Msg}
	if strings.HasSuffix(e.Message, "too many steps") {
		e.Message = "the script passed the limit of 5,000,000 steps in one call; does a loop never end?"
	} else if strings.HasSuffix(e.Message, outOfMemory) {
		e.Message = "the script passed the limit of 256 MiB of memory in one call"
	}
	for _, frame := range failure.CallStack {
		if frame.Pos.Filename() == fileName {
			e.Line, e.Column = int(frame.Pos.Line), int(frame.Pos.Col)
		}
	}
	return e
}
