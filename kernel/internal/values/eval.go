package values

import (
	"context"
	"slices"

	"syngar/internal/array"
	"syngar/internal/files/datafile"
	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/library"
	"syngar/kernel/internal/values/internal/value"
	"syngar/synth"
)

// An evaluator evaluates one statement's expression.
type evaluator struct {
	*value.Calculator
	env  *Env
	ends []int // what "end" stands for, innermost last
}

func (env *Env) evaluator(ctx context.Context) *evaluator {
	return &evaluator{Calculator: &value.Calculator{Context: ctx, Labels: env.labels, Ragged: env.Ragged, OwnValues: env.OwnValues}, env: env}
}

// eval returns the value of x, and lets go of the operands that were held for it.
func (e *evaluator) eval(x ast.Expr) Result {
	e.Poll()
	defer func(held int) { e.Held = held }(e.Held)
	switch x := x.(type) {
	case *ast.Number:
		return value.Number(x.Value)
	case *ast.BigInt:
		return Result{Value: synth.Integer(x.Value)}
	case *ast.Bool:
		return Result{Value: synth.Bool(x.Value), Type: value.Logical}
	case *ast.Table:
		content, err := datafile.Pasted(e.Context, x.Text, 0)
		if err != nil {
			value.Failf(x.Pos, "in the pasted table, %v", err)
		}
		return library.Loaded(e.Calculator, x.Pos, content)
	case *ast.String:
		e.Note(x.Note)
		return Result{Value: synth.Text(x.Value)}
	case *ast.Name:
		if !e.env.isBound(x.Name) {
			value.Fail(e.unbound(x))
		}
		return e.env.names[x.Name]
	case *ast.Array:
		return e.plainArray(x)
	case *ast.Matrix:
		return e.matrix(x)
	case *ast.List:
		return e.list(x, e.areLabels(x))
	case *ast.Tuple:
		return value.Tuple(x.Pos, e.items(x.Items, false))
	case *ast.Range:
		from, step := e.Operand(x.From).Scalar(), 1.0
		if x.Step != nil {
			step = e.Operand(x.Step).Scalar()
		}
		return library.Colon(x.Pos, from, step, e.Operand(x.To).Scalar())
	case *ast.Negate:
		return e.Negate(e.Operand(x.X), x.Plus)
	case *ast.Not:
		o := e.Operand(x.X)
		return e.Logic(x.Pos, "~", false, o, o)
	case *ast.Transpose:
		o := e.Operand(x.X)
		return value.From(array.MATLAB, value.Transpose(o)).As(o.Type)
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
			return value.Integer(array.MATLAB, e.ends[len(e.ends)-1])
		}
		value.Failf(x.Pos, `"end" means something only in an index, as in A(end, :)`)
	}
	panic(value.Failure{Err: ast.Errorf(x.Start(), "a colon stands alone only in an index, as in A(1, :)")})
}

// Operand implements [library.Scope].
func (e *evaluator) Operand(x ast.Expr) value.Operand { return e.eval(x).At(x.Start()) }

// binaryChain evaluates a + b + c + … in a loop, as it may be far longer than the nesting limit.
func (e *evaluator) binaryChain(x *ast.Binary) Result {
	chain := []*ast.Binary{x}
	for left, ok := x.X.(*ast.Binary); ok; left, ok = left.X.(*ast.Binary) {
		chain = append(chain, left)
	}
	held := e.Held
	left := e.Operand(chain[len(chain)-1].X)
	for _, b := range slices.Backward(chain) {
		if b.Op == "&" || b.Op == "|" {
			left.Result = e.Logic(b.OpPos, b.Op, b.Bare, e.Hold(left), e.Operand(b.Y))
		} else {
			left.Result = e.Binary(b.OpPos, b.Op, e.Hold(left), e.Operand(b.Y))
		}
		e.Held = held
	}
	return left.Result
}

// freeName returns the name that x is if that has no value, and otherwise "".
func (e *evaluator) freeName(x ast.Expr) string {
	if name, ok := x.(*ast.Name); ok && !e.env.isBound(name.Name) {
		return name.Name
	}
	return ""
}

// unbound explains a name that has no value.
func (e *evaluator) unbound(x *ast.Name) *ast.Error {
	name := ast.Clip(x.Name)
	if x.Name == "None" {
		return ast.Errorf(x.Pos, "None means something only as an index, or as in axis=None")
	}
	if f, ok := library.Plain(x.Name); ok {
		return f.Misused(x.Pos, "%s is a function, and needs arguments", name)
	}
	if slices.Contains(ast.Keywords(), x.Name) {
		return ast.Errorf(x.Pos, "%s is a statement, not a value", name).
			Mendf(`start a line with it, with no parentheses; "help %s" has an example`, name)
	}
	err := ast.Errorf(x.Pos, "%s is not defined", name)
	candidates := slices.Concat(e.env.Names(), ast.Keywords())
	for _, b := range Builtins() {
		candidates = append(candidates, b.Name)
	}
	if near := spell.Nearest(x.Name, candidates); near != "" {
		return err.Mendf("did you mean %s?", near)
	}
	return err.Mendf(`give it a value first with %s = …, or write "%s" if it is text; "help" lists the functions`, name, name)
}
