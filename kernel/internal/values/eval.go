package values

import (
	"context"
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// An evaluator evaluates one statement's expression.
type evaluator struct {
	*Env
	ctx   context.Context
	notes []string
	ends  []int // what "end" stands for, innermost last
	held  int   // elements of the operands that wait for their siblings
}

// A failure unwinds the evaluator. Only run recovers from it.
type failure struct{ err error }

func fail(err *ast.Error) { panic(failure{err}) }

func failf(pos ast.Pos, format string, args ...any) { fail(ast.Errorf(pos, format, args...)) }

func (e *evaluator) run(f func(*evaluator) Result) (r Result, err error) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case failure:
			err = caught.err
		default:
			panic(caught)
		}
	}()
	return f(e), nil
}

// poll stops the evaluation if it has been interrupted.
func (e *evaluator) poll() {
	if err := e.ctx.Err(); err != nil {
		panic(failure{err})
	}
}

func (e *evaluator) note(text string) {
	if text != "" && !slices.Contains(e.notes, text) {
		e.notes = append(e.notes, text)
	}
}

func (e *evaluator) eval(x ast.Expr) Result {
	e.poll()
	switch x := x.(type) {
	case *ast.Number:
		return number(x.Value)
	case *ast.BigInt:
		return Result{Value: synth.Integer(x.Value)}
	case *ast.Bool:
		return Result{Value: synth.Bool(x.Value)}
	case *ast.Table:
		return e.pasted(x)
	case *ast.String:
		if x.Note != "" {
			e.note(x.Note)
		}
		return Result{Value: synth.Text(x.Value)}
	case *ast.Name:
		r, ok := e.names[x.Name]
		if !ok {
			fail(e.unbound(x))
		}
		return r
	case *ast.Array:
		return e.plainArray(x)
	case *ast.Matrix:
		return e.matrix(x)
	case *ast.List:
		return e.list(x, e.areLabels(x))
	case *ast.Tuple:
		return tuple(x.Pos, e.operands(x.Items))
	case *ast.Range:
		return e.colonRange(x)
	case *ast.Negate:
		return e.negate(e.operand(x.X), x.Plus)
	case *ast.Transpose:
		return transpose(e.operand(x.X))
	case *ast.Binary:
		return e.binaryChain(x)
	case *ast.Call:
		return e.call(x)
	case *ast.Attr:
		return e.attribute(x)
	case *ast.Subscript:
		return e.subscript(x)
	case *ast.End:
		if len(e.ends) > 0 {
			return number(float64(e.ends[len(e.ends)-1]))
		}
		failf(x.Pos, `"end" means something only in an index, as in A(end, :)`)
	}
	panic(failure{ast.Errorf(x.Start(), "a colon stands alone only in an index, as in A(1, :)")})
}

func (e *evaluator) operand(x ast.Expr) operand { return operand{e.eval(x), x.Start()} }

// operands evaluates expressions in order.
func (e *evaluator) operands(xs []ast.Expr) []operand {
	defer func(held int) { e.held = held }(e.held)
	list := make([]operand, len(xs))
	for i, x := range xs {
		list[i] = e.operand(x)
		e.hold(list[i])
	}
	return list
}

// hold counts an operand that stays in memory while others are evaluated, so
// that many large ones are refused before all are made. The caller restores e.held.
func (e *evaluator) hold(o operand) {
	if t, ok := o.Value.(*array.Tensor); ok {
		if e.held += len(t.Data()); e.held > 3*array.MaxElements {
			failf(o.pos, "together, the arrays in this expression are far past the limit of 16,000,000 elements")
		}
	}
}

// unbound explains a name that has no value.
func (e *evaluator) unbound(x *ast.Name) *ast.Error {
	name := ast.Clip(x.Name)
	if x.Name == "None" {
		return ast.Errorf(x.Pos, "None means something only as an index, or as in axis=None")
	}
	if f, ok := plainFunction(x.Name); ok {
		return ast.Errorf(x.Pos, "%s is a function, and needs arguments", name).Mendf("for instance: %s", f.example)
	}
	if slices.Contains(ast.Keywords(), x.Name) {
		return ast.Errorf(x.Pos, "%s is a statement, not a value", name).
			Mendf(`start a line with it, with no parentheses; "help %s" has an example`, name)
	}
	err := ast.Errorf(x.Pos, "%s is not defined", name)
	candidates := slices.Concat(e.Names(), ast.Keywords())
	for _, b := range Builtins() {
		candidates = append(candidates, b.Name)
	}
	if near := spell.Nearest(x.Name, candidates); near != "" {
		return err.Mendf("did you mean %s?", near)
	}
	return err.Mendf(`give it a value first with %s = …, or write "%s" if it is text; "help" lists the functions`, name, name)
}

// Limits on tuples, which could otherwise double with each short statement.
const (
	maxItems = 1_000_000
	maxDepth = 200
)

func tuple(pos ast.Pos, items []operand) Result {
	list := make(synth.List, len(items))
	var r Result
	for i, item := range items {
		if item.Task != nil {
			failf(item.pos, "loaded examples cannot be part of another value")
		}
		list[i], r.NumPy = item.Value, r.NumPy || item.NumPy
	}
	count := 0
	var measure func(v synth.Value, depth int)
	measure = func(v synth.Value, depth int) {
		if count++; count > maxItems || depth > maxDepth {
			failf(pos, "this tuple is past the limit of 1,000,000 items or 200 levels")
		}
		items, _ := v.(synth.List)
		for _, item := range items {
			measure(item, depth+1)
		}
	}
	measure(list, 0)
	r.Value, r.items = list, items
	return r
}

// plural writes a count with its noun.
func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
