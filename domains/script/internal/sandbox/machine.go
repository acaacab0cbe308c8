// Package sandbox runs Starlark within limits on its steps, memory and nesting,
// and carries values and errors between a script and the engine.
package sandbox

import (
	"context"
	"errors"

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

// A Machine runs Starlark under a context and a step limit.
type Machine struct {
	ctx context.Context
	*watchdog
	release func() bool
	err     error // the first since Begin
	quiet   bool
	passed  starlark.Tuple // room for an operator's arguments, which Starlark copies

	// Effort is what operators and slow transformers have taken so far, in the engine's units.
	Effort int
	Output func(line string) // if set, takes what the script prints
	Caveat *string           // if set and empty, takes what may be why a run finds no program
}

// Err returns the first error since Begin.
func (m *Machine) Err() error { return m.err }

// Interrupted reports whether the context has ended.
func (m *Machine) Interrupted() bool { return m.ctx.Err() != nil }

// Begin starts afresh under a context.
func (m *Machine) Begin(ctx context.Context) {
	if m.release != nil {
		m.release()
	}
	thread := &starlark.Thread{Print: func(_ *starlark.Thread, line string) {
		if m.Output != nil && !m.quiet {
			m.Output(line)
		}
	}}
	m.ctx, m.watchdog, m.err = ctx, &watchdog{thread: thread}, nil
	m.release = context.AfterFunc(ctx, func() { thread.Cancel("interrupted") })
}

// Quietly runs the script on values that are made up. It need not cope with those,
// so what it prints and raises goes unseen. The result is false if it was interrupted.
func (m *Machine) Quietly(try func()) bool {
	quiet := m.quiet
	m.quiet = true
	try()
	m.quiet = quiet
	if m.ctx.Err() != nil && m.err == nil {
		m.err = context.Cause(m.ctx)
	}
	return m.ctx.Err() == nil
}

// Run runs a script with some names declared.
func (m *Machine) Run(source string, predeclared starlark.StringDict) error {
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

// Place returns a function with its declaration, or nil for nil.
func Place(fn starlark.Callable, at syntax.Position) starlark.Callable {
	if fn == nil {
		return nil
	}
	return declared{fn, at}
}

// Call calls a function of the script, and records any error.
func (m *Machine) Call(fn starlark.Callable, args ...starlark.Value) (starlark.Value, error) {
	steps := uint64(maxSteps)
	if m.quiet {
		steps = quietSteps
	}
	if m.quiet && m.Interrupted() {
		m.thread.Cancel("interrupted")
	}
	m.enter(steps)
	callee := fn
	if f, ok := fn.(declared); ok {
		callee = f.Callable
	}
	v, err := starlark.Call(m.thread, callee, args, nil)
	m.leave()
	switch {
	case err == nil:
	case errors.Is(err, errUndefined): // from a lazy argument
		return nil, errUndefined
	case m.quiet:
		m.thread.Uncancel() // a limit ends only this call
		return nil, err
	default:
		return nil, m.Fail(fn, err)
	}
	return v, nil
}
