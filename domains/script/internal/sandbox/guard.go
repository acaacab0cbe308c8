package sandbox

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// guard rewrites a script so that no one step can take any amount of memory. The
// operators * and %, and the methods of strings, go through calls that bound them.
// What merely doubles a value is left to the watchdog.
func guard(file *syntax.File, predeclared starlark.StringDict) (err error) {
	for name, builtin := range boundedBuiltins() {
		predeclared[name] = builtin
	}
	var visit func(n syntax.Node) bool
	visit = func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.File:
			spellOut(n.Stmts)
		case *syntax.DefStmt:
			spellOut(n.Body)
		case *syntax.ForStmt:
			spellOut(n.Body)
		case *syntax.IfStmt:
			spellOut(n.True)
			spellOut(n.False)
		case *syntax.WhileStmt: // which Walk may not know
			spellOut(n.Body)
			syntax.Walk(n.Cond, visit)
			for _, stmt := range n.Body {
				syntax.Walk(stmt, visit)
			}
			return false
		case *syntax.LoadStmt:
			err = ErrorAt(n.Load, "a script cannot load files")
		case *syntax.BinaryExpr:
			if mayGrow(n) { // x * y becomes 1 and product(x, y), since a node cannot change its type
				n.Op, n.X, n.Y = syntax.AND, one(n.OpPos), call(n.Op.String(), n.OpPos, n.X, n.Y)
			}
		case *syntax.DotExpr:
			if textMethods[n.Name.Name] != nil {
				n.X = call(withBoundedMethods, n.Dot, n.X)
			}
		}
		return true
	}
	syntax.Walk(file, visit)
	return err
}

func one(at syntax.Position) syntax.Expr {
	return &syntax.Literal{Token: syntax.INT, TokenPos: at, Raw: "1", Value: int64(1)}
}

func call(name string, at syntax.Position, args ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: name}, Lparen: at, Rparen: at, Args: args}
}

// mayGrow spares the common n % 256, which as a format has one short value.
func mayGrow(n *syntax.BinaryExpr) bool {
	literal, ok := n.Y.(*syntax.Literal)
	return n.Op == syntax.STAR || n.Op == syntax.PERCENT && (!ok || literal.Token != syntax.INT)
}

// spellOut rewrites each x *= y and x %= y of a block as x = x * y. The parts of a
// target such as ys[stack.pop()] get names first, so that they are evaluated once.
func spellOut(block []syntax.Stmt) {
	operators := map[syntax.Token]syntax.Token{syntax.STAR_EQ: syntax.STAR, syntax.PERCENT_EQ: syntax.PERCENT}
	for i, stmt := range block {
		s, ok := stmt.(*syntax.AssignStmt)
		if !ok || operators[s.Op] == 0 {
			continue
		}
		name := func(text string) *syntax.Ident { return &syntax.Ident{NamePos: s.OpPos, Name: text} }
		var before []syntax.Stmt
		var read syntax.Expr
		switch target := bare(s.LHS).(type) {
		case *syntax.Ident:
			read = &syntax.Ident{NamePos: target.NamePos, Name: target.Name}
		case *syntax.IndexExpr:
			const container, index = "(container)", "(index)" // which no script can spell
			before = []syntax.Stmt{
				&syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: name(container), RHS: target.X},
				&syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: name(index), RHS: target.Y},
			}
			target.X, target.Y = name(container), name(index)
			read = &syntax.IndexExpr{X: name(container), Lbrack: target.Lbrack, Y: name(index), Rbrack: target.Rbrack}
		default:
			continue // nothing else can be assigned to, which Starlark reports
		}
		s.Op, s.RHS = syntax.EQ, &syntax.BinaryExpr{X: read, OpPos: s.OpPos, Op: operators[s.Op], Y: s.RHS}
		if before != nil {
			block[i] = &syntax.IfStmt{If: s.OpPos, Cond: one(s.OpPos), True: append(before, s)}
		}
	}
}

func bare(e syntax.Expr) syntax.Expr {
	if inner, ok := e.(*syntax.ParenExpr); ok {
		return bare(inner.X)
	}
	return e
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
