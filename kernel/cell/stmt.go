package cell

import (
	"slices"
	"strings"

	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
)

func (p *parser) statements() []ast.Stmt {
	var stmts []ast.Stmt
	for {
		p.skipEmptyLines()
		p.remainders = nil
		switch {
		case p.peek() == eof:
			return stmts
		case p.has("%%domain"):
			fail(p.errorf("%%%%domain must be the first line of its cell").Mendf("move it to a cell of its own"))
		case p.eat(";") || p.eat(","):
		default:
			if t := p.table(); t != nil {
				stmts = append(stmts, &ast.ExprStmt{Head: ast.Head{Pos: t.Pos}, X: t})
			} else if s := p.promptedStatement(); s != nil {
				p.endStatement(s)
				s.SetRemainders(p.remainders)
				stmts = append(stmts, s)
				p.refuseUnpacking(stmts)
			}
		}
	}
}

// refuseUnpacking stops at Python's "m, n = x.shape", which by MATLAB's rules
// would show m and give n the whole shape.
func (p *parser) refuseUnpacking(stmts []ast.Stmt) {
	last, assigns := stmts[len(stmts)-1].(*ast.Assign)
	if !assigns || len(stmts) < 2 {
		return
	}
	shown, shows := stmts[len(stmts)-2].(*ast.ExprStmt)
	if attr, ok := last.Value.(*ast.Attr); ok && shows && attr.Name.Text == "shape" && !shown.Hidden() {
		if _, bare := shown.X.(*ast.Name); bare && !strings.Contains(p.src[shown.Start():last.Start()], "\n") {
			fail(ast.Errorf(shown.Start(), "a cell assigns one name at a time").Mendf("write m = x.shape[0]; n = x.shape[1]"))
		}
	}
}

func (p *parser) endStatement(s ast.Stmt) {
	p.skipSpace()
	switch r := p.peek(); r {
	case ';':
		s.Hide()
	case ',', '\n', eof:
	default:
		err := p.unexpected("the end of the statement")
		if x, ok := s.(*ast.ExprStmt); ok {
			if word := spell.Nearest(leadingName(x.X), ast.Keywords()); word != "" {
				err.Pos, err.Cause, err.Mend = s.Start(), "there is no statement "+leadingName(x.X), "did you mean "+word+"?"
			}
		}
		fail(err)
	}
}

// leadingName returns the name that x is or calls, or "".
func leadingName(x ast.Expr) string {
	if call, ok := x.(*ast.Call); ok {
		x = call.Fun
	}
	if name, ok := x.(*ast.Name); ok {
		return name.Name
	}
	return ""
}

// statement parses one statement.
func (p *parser) statement() ast.Stmt {
	p.countTerm()
	head := ast.Head{Pos: p.pos()}
	if s := p.imports(head); s != nil {
		return s
	}
	if word := p.name(); slices.Contains(ast.Keywords(), word) && !p.continuesExpression(word) {
		return p.keywordStatement(head, word)
	}
	p.at = int(head.Pos)
	if g := p.paste("", false); g != nil && g.pageName != "" {
		return &ast.Assign{Head: head, Name: g.pageName, Value: g.array()}
	} else if g != nil {
		return &ast.ExprStmt{Head: head, X: g.array()}
	}
	x := p.expr()
	if p.skipSpace(); p.peek() != '=' || p.has("==") || p.has("=>") {
		return &ast.ExprStmt{Head: head, X: x}
	}
	return p.assignment(head, x)
}

func (p *parser) atStatementEnd() bool { return endsLine(p.peek()) || p.peek() == ';' }

// continuesExpression reports whether what follows a keyword makes it a
// variable, as in "step = 3", "diff(2) = 0" or "diff + 1".
func (p *parser) continuesExpression(keyword string) bool {
	defer func(at int) { p.at = at }(p.at)
	spaced := p.skipBlanks()
	r := p.peek()
	switch {
	case r == '=':
		return true
	case slices.Contains([]string{"example", "apply", "why", "assume", "help"}, keyword):
		return false
	case r == '(':
		return true
	case !spaced:
		return strings.ContainsRune("+-*/^.'[:", r)
	}
	return strings.ContainsRune("+-*/^", r) && isBlank(p.peekSecond()) || p.has(".*")
}

func (p *parser) keywordStatement(head ast.Head, keyword string) ast.Stmt {
	switch keyword {
	case "add":
		if p.skipBlanks(); p.peekName() != "example" {
			fail(p.errorf(`"add" must be followed by "example"`).Mendf("write: add example INPUT -> OUTPUT"))
		}
		p.name()
		return p.example(head, true)
	case "example":
		return p.example(head, false)
	case "apply":
		if p.skipSpace(); p.atStatementEnd() {
			if t := p.tableBelow(); t != nil {
				return &ast.Apply{Head: head, X: t}
			}
			fail(p.errorf("apply needs a value to run the program on").Mendf("write, for instance: apply [1 2; 3 4]"))
		}
		return &ast.Apply{Head: head, X: p.expr()}
	case "why", "assume":
		return &ast.Raw{Head: head, Name: keyword, Rest: p.restOfLine()}
	}
	return p.command(head, keyword)
}

func (p *parser) example(head ast.Head, add bool) ast.Stmt {
	if p.skipSpace(); p.atStatementEnd() {
		start := p.at
		if t := p.tableBelow(); t != nil && strings.Contains(t.Text, "\t") {
			return &ast.Example{Head: head, Add: add, In: t}
		}
		p.at = start
		fail(p.errorf("an example needs an input and an output").Mendf("write: example INPUT -> OUTPUT"))
	}
	s := &ast.Example{Head: head, Add: add, In: p.expr()}
	p.skipSpace()
	if p.peek() == ',' {
		fail(p.errorf("expected ->, but found a comma").Mendf(`put several inputs in parentheses: example ("a", "b") -> "ab"`))
	}
	end := p.at
	if p.skipEmptyLines(); !p.eat("->") && !p.eat("→") {
		if p.at = end; !p.atStatementEnd() {
			fail(p.unexpected("-> after the input"))
		}
		return s
	}
	end = p.at
	if p.skipEmptyLines(); p.peek() == eof || p.startsLine() && slices.Contains(ast.Keywords(), p.peekName()) {
		p.at, p.wantsMore = end, p.peek() == eof
		fail(p.errorf("the example has no output after its ->"))
	}
	s.Out = p.expr()
	return s
}

// assignment parses from the "=" that follows target.
func (p *parser) assignment(head ast.Head, target ast.Expr) ast.Stmt {
	s := &ast.Assign{Head: head, Name: leadingName(target)}
	if attr, ok := target.(*ast.Attr); ok && attr.Name.Text == "shape" {
		if name, ok := attr.X.(*ast.Name); ok { // NumPy's way to reshape in place
			p.advance()
			attr.Name.Text = "reshape"
			s.Name, s.Value = name.Name, &ast.Call{Pos: head.Pos, Fun: attr, Args: p.bareTuple()}
			return s
		}
	}
	call, indexed := target.(*ast.Call)
	if s.Name == "" || indexed && (len(call.Args) == 0 || len(call.Keywords) > 0) {
		fail(ast.Errorf(head.Pos, "only a name, or a part of one such as A(1, :), can be assigned to"))
	}
	p.advance()
	if indexed {
		s.Index = call.Args
	}
	s.Value = p.assigned(s.Name)
	return s
}

// bareTuple parses expressions that commas part.
func (p *parser) bareTuple() []ast.Expr {
	items := []ast.Expr{p.expr()}
	for p.skipBlanks(); p.eat(","); p.skipBlanks() {
		items = append(items, p.expr())
	}
	return items
}

// assigned parses the value of a name: a paste, or an expression that starts
// on this line or is an array on a later one.
func (p *parser) assigned(name string) ast.Expr {
	if g := p.paste(name, false); g != nil {
		return g.array()
	}
	start := p.at
	if p.skipSpace(); p.peek() == '\n' || p.peek() == eof {
		if p.skipEmptyLines(); !p.atPrintedArray() {
			err := ast.Errorf(ast.Pos(start), "%s has no value after its =", ast.Clip(name))
			p.wantsMore = p.peek() == eof
			fail(err.Mendf("put a value on this line, or paste rows of numbers below it"))
		}
		return p.bracketedRows()
	}
	return p.expr()
}

// bracketedRows parses an array, or one on each of several lines, which is how
// MATLAB prints a symbolic matrix.
func (p *parser) bracketedRows() ast.Expr {
	first := p.expr()
	m := &ast.Matrix{Pos: first.Start(), Rows: [][]ast.Expr{{first}}}
	for {
		end := p.at
		p.skipBlanks()
		below := p.eat("\n")
		if p.skipBlanks(); !below || p.peek() != '[' || !isBracketed(first) {
			p.at = end
			break
		}
		m.Rows = append(m.Rows, []ast.Expr{p.expr()})
	}
	if len(m.Rows) == 1 {
		return first
	}
	return m
}
