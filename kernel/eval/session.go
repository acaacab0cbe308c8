// Package eval runs cells. A Session holds a notebook's names, its task and its
// run. It serves the kernel and the command line, and is not part of the library.
package eval

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"syngar/domains"
	"syngar/domains/script"
	"syngar/internal/ask/search"
	"syngar/internal/output/display"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/synth"
)

// A Session is one notebook's state.
type Session struct {
	// busy is held while a cell runs, and while an interrupted one winds down.
	busy     sync.Mutex
	env      *values.Env
	compiled []domains.Entry // the domains that are not scripts
	work
	printed []string // by scripts, since the last statement
}

// work is what a failed cell rolls back, unless it has searched. Its slices are
// replaced, never changed.
type work struct {
	domains  []domains.Entry
	scripts  map[string]string // the cell that defined each user's domain
	chosen   string            // by the statement domain
	examples []example
	bound    *boundTask // made from those when first needed
	sheets   sheets
	lastFile *sygusFile
	assumed  []notation.Claim
	run      *search.Search
}

// New returns a session with no names and no task, and with the given domains
// after the built-in ones.
func New(more ...domains.Entry) *Session {
	compiled := append(domains.Builtin(), more...)
	return &Session{env: values.NewEnv(), compiled: compiled, work: work{domains: withSyGuS(compiled)}}
}

// An execution is one cell being run.
type execution struct {
	*Session
	ctx    context.Context
	source string
	at     ast.Pos // of the statement that is running
	out    *outputs
	// What the cell has done so far.
	declared, chose, searched bool
	// announce is set while the cell has changed the task and not yet shown it.
	announce bool
	// places has where each example of this cell has its output.
	places map[int]ast.Pos
}

// grace is how long an interrupted cell has to end by itself.
const grace = 80 * time.Millisecond

// Execute runs a cell, and hands each output to emit. Its error is a
// *display.Error. Some steps cannot stop halfway, such as copying a large array.
// An interrupt does not wait for those: they end unseen, before the next cell starts.
func (s *Session) Execute(ctx context.Context, code string, emit func(display.Output)) error {
	x := &execution{Session: s, ctx: ctx, source: code, out: &outputs{emit: emit, room: cellRoom}, places: map[int]ast.Pos{}}
	defer x.out.close()
	result := make(chan error, 1)
	go func() {
		defer x.recoverInto(result)
		result <- x.runCell()
	}()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-result:
		return err
	case <-time.After(grace):
		return interrupted()
	}
}

func (x *execution) recoverInto(result chan<- error) {
	if r := recover(); r != nil {
		name, problem := "InternalError", ast.Errorf(x.at, "internal error: %v", r).Mendf("this is a bug in syngar; the notebook's names are kept")
		if frame, found := usersFrame(); found {
			name, problem = "DomainError", ast.Errorf(x.at, "your domain panicked: %v", r).Mendf("see %s, at %s:%d; the notebook's names are kept", frame.Function, frame.File, frame.Line)
		}
		result <- &display.Error{Name: name, Message: fmt.Sprint(r), Traceback: ast.Explain(x.source, problem)}
	}
}

// usersFrame returns the innermost call of a panic that is in the module which has syngar as a dependency.
func usersFrame() (runtime.Frame, bool) {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Path == "syngar" || info.Main.Path == "" {
		return runtime.Frame{}, false
	}
	callers := make([]uintptr, 256)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		if strings.HasPrefix(frame.Function, "main.") || strings.HasPrefix(frame.Function, info.Main.Path) {
			return frame, true
		}
	}
	return runtime.Frame{}, false
}

func (x *execution) runCell() error {
	statements, err := cell.Parse(x.source)
	x.busy.Lock()
	defer x.busy.Unlock()
	if err != nil {
		return x.report("SyntaxError", err)
	}
	before, failed := x.work, true
	defer func() {
		if failed && !x.searched {
			x.work = before
		}
	}()
	for i := 0; i < len(statements) && err == nil; i++ {
		if x.at, err = statements[i].Start(), x.ctx.Err(); err == nil {
			err = x.execute(statements[i], i == len(statements)-1)
		}
		x.flushPrinted()
	}
	if err == nil && x.announce {
		err = x.showTask()
	}
	if failed = err != nil; failed {
		return x.report("Error", err)
	}
	return nil
}

func interrupted(notes ...string) error {
	return &display.Error{Name: "Interrupted", Message: "the cell was interrupted",
		Traceback: append([]string{"Stopped: the cell was interrupted. The notebook's names are kept."}, notes...)}
}

func (x *execution) execute(statement ast.Stmt, last bool) error {
	x.env.Ragged = x.scripts[x.chosen] != ""
	x.env.OwnValues = x.env.Ragged || len(x.compiled) > len(domains.Builtin())
	x.showNotes(x.env.Remarks(statement))
	switch s := statement.(type) {
	case *ast.Import:
		x.env.Import(s)
		return nil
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
	case *ast.SyGuS:
		return x.defineProblem(s)
	case *ast.Raw:
		whole, err := x.wholeText(s)
		if err != nil {
			return err
		} else if s.Name == "why" {
			return x.why(whole)
		}
		return x.assume(whole)
	}
	return x.command(statement.(*ast.Command))
}

// report turns an error into what the user reads.
func (x *execution) report(name string, err error) error {
	var placed *ast.Error
	var scripted *script.Error
	switch {
	case x.ctx.Err() != nil && x.searched && x.run != nil && x.run.Status == synth.Interrupted:
		return interrupted(fmt.Sprintf("The search was in iteration %d: show N draws any so far, and step goes on.", len(x.run.Iterations)))
	case x.ctx.Err() != nil:
		return interrupted()
	case errors.As(err, &placed):
	case errors.As(err, &scripted) && scripted.Line > 0:
		if x.bound != nil {
			return x.scriptErrorIn(x.bound.Name, scripted)
		}
		return x.scriptErrorIn("", scripted)
	case errors.As(err, new(*display.Error)):
		return err
	default:
		placed = ast.Errorf(x.at, "%s", err)
	}
	message, _, _ := strings.Cut(placed.Cause, "\n")
	return &display.Error{Name: name, Message: message, Traceback: ast.Explain(x.source, placed)}
}

// scriptErrorIn points into the cell that defined a domain or, for no name, into this one.
func (x *execution) scriptErrorIn(domain string, e *script.Error) error {
	source, lines := x.source, []string(nil)
	if domain != "" {
		source, lines = x.scripts[domain], []string{"in the script that defines the domain " + domain + ":"}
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
