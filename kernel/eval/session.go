// Package eval runs cells. A Session holds a notebook's names, its task and its
// run. It serves the kernel and the command line, and is not part of the library.
package eval

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"syngar/domains/script"
	"syngar/internal/display"
	doc "syngar/internal/document"
	"syngar/internal/explore"
	"syngar/internal/notation"
	"syngar/internal/registry"
	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/synth"
)

// A Session is one notebook's state. It is not safe for concurrent use.
type Session struct {
	env *values.Env
	work
	printed []string // by scripts, since the last statement
}

// work is what a failed cell rolls back, unless it has searched. Its slices are
// replaced, never changed.
type work struct {
	domains  []registry.Entry
	scripts  map[string]string // the cell that defined each user's domain
	chosen   string            // by the statement domain
	examples []example
	bound    *boundTask // made from those when first needed
	assumed  []notation.Claim
	run      *explore.Explorer
}

// New returns a session with no names and no task.
func New() *Session {
	return &Session{env: values.NewEnv(), work: work{domains: registry.Builtin()}}
}

// An execution is one cell being run.
type execution struct {
	*Session
	ctx    context.Context
	source string
	out    *outputs
	// What the cell has done so far.
	declared, chose, searched bool
	// announce is set while the cell has changed the task and not yet shown it.
	announce bool
	// places has where each example of this cell has its output.
	places map[int]ast.Pos
}

// Execute runs a cell, and hands each output to emit. Its error is a *display.Error.
func (s *Session) Execute(ctx context.Context, code string, emit func(display.Output)) (err error) {
	x := &execution{Session: s, ctx: ctx, source: code, out: &outputs{emit: emit, room: cellRoom}, places: map[int]ast.Pos{}}
	before, at := s.work, ast.Pos(0)
	defer func() {
		if r := recover(); r != nil {
			err = &display.Error{Name: "InternalError", Message: fmt.Sprint(r),
				Traceback: ast.Explain(code, ast.Errorf(at, "internal error: %v", r).Mendf("this is a bug in syngar; the notebook's names are kept"))}
		}
		if err != nil && !x.searched {
			s.work = before
		}
	}()
	statements, err := cell.Parse(code)
	if err != nil {
		return x.report("SyntaxError", at, err)
	}
	for i, statement := range statements {
		at = statement.Start()
		if err = ctx.Err(); err == nil {
			err = x.execute(statement, i == len(statements)-1)
		}
		if x.flushPrinted(); err != nil {
			return x.report("Error", at, err)
		}
	}
	if x.announce {
		if err := x.showTask(); err != nil {
			return x.report("Error", at, err)
		}
	}
	return nil
}

func (x *execution) execute(statement ast.Stmt, last bool) error {
	switch s := statement.(type) {
	case *ast.Assign:
		v, err := x.env.Assign(x.ctx, s)
		return x.showValue(s.Name, v, err, s.Hidden(), last)
	case *ast.ExprStmt:
		v, err := x.env.Eval(x.ctx, s.X)
		return x.showValue("", v, err, s.Hidden(), last)
	case *ast.Example:
		return x.example(s)
	case *ast.Apply:
		return x.apply(s, last)
	case *ast.DomainScript:
		return x.defineDomain(s)
	case *ast.Raw:
		if s.Name == "why" {
			return x.why(s)
		}
		return x.assume(s)
	}
	return x.command(statement.(*ast.Command))
}

// report turns an error into what the user reads.
func (x *execution) report(name string, at ast.Pos, err error) error {
	var placed *ast.Error
	var scripted *script.Error
	switch {
	case x.ctx.Err() != nil:
		lines := []string{"Interrupted. The notebook's names are kept."}
		if x.searched && x.run.Status == synth.Interrupted {
			lines = append(lines, fmt.Sprintf("The search was in iteration %d: show N draws any so far, and step goes on.", len(x.run.Iterations)))
		}
		return &display.Error{Name: "Interrupted", Message: "the cell was interrupted", Traceback: lines}
	case errors.As(err, &placed):
	case errors.As(err, &scripted) && scripted.Line > 0:
		if x.bound != nil {
			return x.scriptErrorIn(x.bound.Name, scripted)
		}
		return x.scriptErrorIn("", scripted)
	case errors.As(err, new(*display.Error)):
		return err
	default:
		placed = ast.Errorf(at, "%s", err)
	}
	message, _, _ := strings.Cut(placed.Cause, "\n")
	return &display.Error{Name: name, Message: message, Traceback: ast.Explain(x.source, placed)}
}

// scriptErrorIn points into the cell that defined a domain or, for no name, into this one.
func (x *execution) scriptErrorIn(domain string, e *script.Error) error {
	source, lines := x.source, []string(nil)
	if domain != "" {
		source, lines = x.scripts[domain], []string{"in the cell that defines the domain " + domain + ":"}
	}
	lines = append(lines, ast.Explain(source, ast.Errorf(ast.PosAt(source, e.Line, e.Column), "%s", e.Message))...)
	return &display.Error{Name: "ScriptError", Message: e.Error(), Traceback: lines}
}

const maxPrinted = 200

func (s *Session) print(line string) {
	if len(s.printed) < maxPrinted {
		s.printed = append(s.printed, line[:min(len(line), 1000)])
	} else if len(s.printed) == maxPrinted {
		s.printed = append(s.printed, "(later lines are left out)")
	}
}

func (x *execution) flushPrinted() {
	if x.printed != nil {
		x.show(doc.Pre(strings.ToValidUTF8(strings.Join(x.printed, "\n"), "")))
		x.printed = nil
	}
}

func (x *execution) show(blocks ...doc.Block) { x.out.send(doc.Output(blocks...)) }
