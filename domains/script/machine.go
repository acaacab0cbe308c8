package script

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const (
	maxSteps   = 5_000_000 // of one call into a script
	quietSteps = 100_000   // of one on made-up values
	maxItems   = 1_000_000 // in one range, repetition or value
	maxBits    = 1024      // in one integer
	maxDepth   = 200
	fileName   = "cell"
)

// A machine runs Starlark under a context and a step limit.
type machine struct {
	ctx context.Context
	*watchdog
	release func() bool
	output  func(string)
	err     error    // the first since begin
	session *session // of the run that began last, if any
	quiet   bool
}

func (m *machine) begin(ctx context.Context) {
	if m.release != nil {
		m.release()
	}
	thread := &starlark.Thread{Print: func(_ *starlark.Thread, line string) {
		if m.output != nil && !m.quiet {
			m.output(line)
		}
	}}
	m.ctx, m.watchdog, m.err = ctx, &watchdog{thread: thread}, nil
	m.release = context.AfterFunc(ctx, func() { thread.Cancel("interrupted") })
}

// quietly runs the script on values that are made up. It need not cope with those,
// so what it prints and raises goes unseen. The result is false if it was interrupted.
func (m *machine) quietly(try func()) bool {
	quiet := m.quiet
	m.quiet = true
	try()
	if m.quiet = quiet; m.ctx.Err() != nil && m.err == nil {
		m.err = context.Cause(m.ctx)
	}
	return m.ctx.Err() == nil
}

// remark notes the first thing that may be why a run finds no program.
func (m *machine) remark(caveat string) {
	if m.session != nil && m.session.caveat == "" && !m.quiet {
		m.session.caveat = caveat
	}
}

func (m *machine) run(source string, predeclared starlark.StringDict) error {
	if err := checkNesting(source); err != nil {
		return err
	}
	options := &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true}
	file, err := options.Parse(fileName, source, 0)
	if err != nil {
		return m.explain(err)
	}
	if err := guard(file, predeclared); err != nil {
		return err
	}
	program, err := starlark.FileProgram(file, predeclared.Has)
	if err != nil {
		return m.explain(err)
	}
	m.enter(maxSteps)
	globals, err := program.Init(m.thread, predeclared)
	m.leave()
	if err != nil {
		return m.explain(err)
	}
	globals.Freeze()
	return nil
}

// declared is a function with the declaration that it was given to, which is
// the place of an error that has no other.
type declared struct {
	starlark.Callable
	at syntax.Position
}

// place makes each function that is set a declared one.
func place(at syntax.Position, functions ...*starlark.Callable) {
	for _, fn := range functions {
		if *fn != nil {
			*fn = declared{*fn, at}
		}
	}
}

// call calls a function of the script, and records any error.
func (m *machine) call(fn starlark.Callable, args ...starlark.Value) (starlark.Value, error) {
	if !m.quiet {
		m.enter(maxSteps)
	} else if m.enter(quietSteps); m.ctx.Err() != nil {
		m.thread.Cancel("interrupted")
	}
	callee := fn
	if f, ok := fn.(declared); ok {
		callee = f.Callable
	}
	v, err := starlark.Call(m.thread, callee, args, nil)
	switch m.leave(); {
	case errors.Is(err, errUndefined): // from a lazy argument
		return nil, errUndefined
	case err != nil && m.quiet:
		m.thread.Uncancel() // a limit ends only this call
		return nil, err
	case err != nil:
		return nil, m.fail(fn, err)
	}
	return v, nil
}

// fail records an error that came from fn, and returns it with its place.
func (m *machine) fail(fn starlark.Callable, err error) error {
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

func errorAt(pos syntax.Position, format string, args ...any) *Error {
	return &Error{int(pos.Line), int(pos.Col), fmt.Sprintf(format, args...)}
}

// explain turns one of Starlark's errors into an *Error, or into the context's.
func (m *machine) explain(err error) error {
	var (
		bad     syntax.Error
		unknown resolve.ErrorList
		failure *starlark.EvalError
	)
	switch {
	case m.ctx.Err() != nil:
		return context.Cause(m.ctx)
	case errors.As(err, &bad):
		return errorAt(bad.Pos, "%s", bad.Msg)
	case errors.As(err, &unknown):
		return errorAt(unknown[0].Pos, "%s", unknown[0].Msg)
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
