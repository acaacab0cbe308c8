package sandbox

import (
	"errors"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// multiply is a name that no script can spell.
const multiply = "*"

var errTooLarge = errors.New("the result is past the limit of 1,000,000 items or bits")

// guard bounds the two things by which one step of Starlark can take any amount
// of memory: range, and the operator *, which it rewrites as a call.
func guard(file *syntax.File, predeclared starlark.StringDict) (err error) {
	predeclared["range"] = starlark.NewBuiltin("range", boundedRange)
	predeclared[multiply] = starlark.NewBuiltin(multiply, boundedProduct)
	product := func(at syntax.Position, x, y syntax.Expr) syntax.Expr {
		return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: multiply}, Lparen: at, Rparen: at, Args: []syntax.Expr{x, y}}
	}
	var visit func(n syntax.Node) bool
	visit = func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.WhileStmt: // which Walk may not know
			syntax.Walk(n.Cond, visit)
			for _, stmt := range n.Body {
				syntax.Walk(stmt, visit)
			}
			return false
		case *syntax.LoadStmt:
			err = ErrorAt(n.Load, "a script cannot load files")
		case *syntax.BinaryExpr:
			if n.Op == syntax.STAR { // x * y becomes 1 and product(x, y)
				n.Op, n.X, n.Y = syntax.AND, &syntax.Literal{Token: syntax.INT, TokenPos: n.OpPos, Raw: "1", Value: int64(1)}, product(n.OpPos, n.X, n.Y)
			}
		case *syntax.AssignStmt:
			if n.Op == syntax.STAR_EQ {
				read := n.LHS
				if name, ok := read.(*syntax.Ident); ok {
					read = &syntax.Ident{NamePos: name.NamePos, Name: name.Name}
				}
				n.Op, n.RHS = syntax.EQ, product(n.OpPos, read, n.RHS)
			}
		}
		return true
	}
	syntax.Walk(file, visit)
	return err
}

func boundedRange(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	v, err := starlark.Call(thread, starlark.Universe["range"], args, kwargs)
	if err == nil && starlark.Len(v) > maxItems {
		return nil, errTooLarge
	}
	return v, err
}

func boundedProduct(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	for i, arg := range args {
		n, ok := arg.(starlark.Int)
		if !ok {
			continue
		}
		if _, small := n.Int64(); !small && n.BigInt().BitLen() > maxItems/2 || float64(n.Float())*float64(max(0, starlark.Len(args[1-i]))) > maxItems {
			return nil, errTooLarge
		}
	}
	return starlark.Binary(syntax.STAR, args[0], args[1])
}

// maxSource bounds a script, so that its syntax tree, which Starlark walks
// recursively, cannot exhaust the stack.
const maxSource = 1 << 20

// checkNesting refuses source that is too long or has brackets too deep.
func checkNesting(source string) error {
	if len(source) > maxSource {
		return &Error{Message: "the script is past the limit of 1 MB"}
	}
	depth, line := 0, 1
	var quote rune
	escaped := false
	for _, r := range source {
		switch {
		case r == '\n':
			line, quote, escaped = line+1, 0, false
		case escaped:
			escaped = false
		case quote != 0:
			escaped = r == '\\'
			if r == quote && r != '#' {
				quote = 0
			}
		case r == '"' || r == '\'' || r == '#':
			quote = r
		case r == '(' || r == '[' || r == '{':
			depth++
			if depth > maxDepth {
				return &Error{Line: line, Column: 1, Message: "the nesting is past the limit of 200 levels"}
			}
		case r == ')' || r == ']' || r == '}':
			depth = max(0, depth-1)
		}
	}
	return nil
}
