package cell

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/internal/syntax/spell"
	"syngar/kernel/cell/internal/paste"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

func (p *parser) statements() []ast.Stmt {
	var stmts []ast.Stmt
	for {
		p.SkipEmptyLines()
		p.remainders = nil
		switch {
		case p.Peek() == scan.EOF:
			return stmts
		case p.Heading() != "":
			scan.Fail(p.Errorf("%s must be the first line of its cell", p.Heading()).Mendf("move it to a cell of its own"))
		case p.Eat(";") || p.Eat(","):
		default:
			if t := paste.Table(&p.Scanner, p.parses); t != nil {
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
		if _, bare := shown.X.(*ast.Name); bare && !strings.Contains(p.Src[shown.Start():last.Start()], "\n") {
			scan.Fail(ast.Errorf(shown.Start(), "a cell assigns one name at a time").Mendf("write m = x.shape[0]; n = x.shape[1]"))
		}
	}
}

func (p *parser) endStatement(s ast.Stmt) {
	p.SkipSpace()
	switch r := p.Peek(); r {
	case ';':
		s.Hide()
	case ',', '\n', scan.EOF:
	default:
		err := p.Unexpected("the end of the statement")
		if x, ok := s.(*ast.ExprStmt); ok {
			if word := spell.Nearest(leadingName(x.X), ast.Keywords()); word != "" {
				err.Pos, err.Cause, err.Mend = s.Start(), "there is no statement "+leadingName(x.X), "did you mean "+word+"?"
			}
		}
		scan.Fail(err)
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
	p.CountTerm()
	head := ast.Head{Pos: p.Pos()}
	if s := p.imports(head); s != nil {
		return s
	}
	if word := p.Name(); slices.Contains(ast.Keywords(), word) && !p.continuesExpression(word) {
		return p.keywordStatement(head, word)
	}
	p.At = int(head.Pos)
	if s := p.secondResult(head); s != nil {
		return s
	} else if a, name := paste.Array(&p.Scanner, "", false); name != "" {
		return &ast.Assign{Head: head, Name: name, Value: a}
	} else if a != nil {
		return &ast.ExprStmt{Head: head, X: a}
	}
	x := p.expr()
	if p.SkipSpace(); p.Peek() != '=' || p.Has("==") || p.Has("=>") {
		return &ast.ExprStmt{Head: head, X: x}
	}
	return p.assignment(head, x)
}

var secondTarget = lazy.Regexp(`^\[ *~ *, *([A-Za-z]\w*) *\] *=`)

// secondResult parses MATLAB's "[~, i] = f(…)", and returns nil for any other statement.
func (p *parser) secondResult(head ast.Head) ast.Stmt {
	if p.Peek() != '[' || !strings.Contains(p.ShortLine(), "~") {
		return nil
	}
	m := secondTarget().FindStringSubmatch(p.ShortLine())
	if m == nil || !p.Eat(m[0]) {
		return nil
	}
	x := p.expr()
	call, calls := x.(*ast.Call)
	if !calls {
		scan.Fail(ast.Errorf(x.Start(), "only a call of sort, max or min has a second result"))
	}
	call.Second = true
	return &ast.Assign{Head: head, Name: m[1], Value: call}
}

// continuesExpression reports whether what follows a keyword makes it a
// variable, as in "step = 3", "diff(2) = 0" or "diff + 1".
func (p *parser) continuesExpression(keyword string) bool {
	defer p.Rewind(p.At)
	spaced := p.SkipBlanks()
	r := p.Peek()
	switch {
	case r == '=':
		return true
	case slices.Contains([]string{"example", "apply", "why", "assume", "help"}, keyword):
		return false
	case r == '(', (keyword == "profile" || keyword == "suggest") && strings.ContainsRune("<>~!&|:+-", r):
		return true
	case !spaced:
		return strings.ContainsRune("+-*/^.'[:", r)
	}
	return strings.ContainsRune("+-*/^", r) && scan.IsBlank(p.PeekSecond()) || p.Has(".*")
}

func (p *parser) keywordStatement(head ast.Head, keyword string) ast.Stmt {
	switch keyword {
	case "add":
		if p.SkipBlanks(); p.PeekName() != "example" {
			scan.Fail(p.Errorf(`"add" must be followed by "example"`).Mendf("write: add example INPUT -> OUTPUT"))
		}
		p.Name()
		return p.example(head, true)
	case "example":
		return p.example(head, false)
	case "apply":
		if p.SkipSpace(); p.AtStatementEnd() {
			if t := paste.TableBelow(&p.Scanner, p.parses); t != nil {
				return &ast.Apply{Head: head, X: t}
			}
			scan.Fail(p.Errorf("apply needs a value to run the program on").Mendf("write, for instance: apply [1 2; 3 4]"))
		}
		return &ast.Apply{Head: head, X: p.expr()}
	case "why", "assume":
		return &ast.Raw{Head: head, Name: keyword, Rest: p.restOfLine()}
	}
	return p.command(head, keyword)
}

func (p *parser) example(head ast.Head, add bool) ast.Stmt {
	if p.SkipSpace(); p.AtStatementEnd() {
		start := p.At
		if t := paste.TableBelow(&p.Scanner, p.parses); t != nil && strings.Contains(t.Text, "\t") {
			return &ast.Example{Head: head, Add: add, In: t}
		}
		p.At = start
		scan.Fail(p.Errorf("an example needs an input and an output").Mendf("write: example INPUT -> OUTPUT"))
	}
	s := &ast.Example{Head: head, Add: add, In: p.expr()}
	p.SkipSpace()
	if p.Peek() == ',' {
		scan.Fail(p.Errorf("expected ->, but found a comma").Mendf(`put several inputs in parentheses: example ("a", "b") -> "ab"`))
	}
	end := p.At
	if p.SkipEmptyLines(); !p.Eat("->") && !p.Eat("→") {
		if p.At = end; !p.AtStatementEnd() {
			scan.Fail(p.Unexpected("-> after the input"))
		}
		return s
	}
	end = p.At
	if p.SkipEmptyLines(); p.Peek() == scan.EOF || p.StartsLine() && slices.Contains(ast.Keywords(), p.PeekName()) {
		p.At, p.WantsMore = end, p.Peek() == scan.EOF
		scan.Fail(p.Errorf("the example has no output after its ->"))
	}
	s.Out = p.expr()
	return s
}

// assignment parses from the "=" that follows target.
func (p *parser) assignment(head ast.Head, target ast.Expr) ast.Stmt {
	s := &ast.Assign{Head: head, Name: leadingName(target)}
	if attr, ok := target.(*ast.Attr); ok && attr.Name.Text == "shape" {
		if name, ok := attr.X.(*ast.Name); ok { // NumPy's way to reshape in place
			p.Advance()
			attr.Name.Text = "reshape"
			s.Name, s.Value = name.Name, &ast.Call{Pos: head.Pos, Fun: attr, Args: p.bareTuple()}
			return s
		}
	}
	call, indexed := target.(*ast.Call)
	if s.Name == "" || indexed && (len(call.Args) == 0 || len(call.Keywords) > 0) {
		scan.Fail(ast.Errorf(head.Pos, "only a name, or a part of one such as A(1, :), can be assigned to"))
	}
	p.Advance()
	if indexed {
		s.Index = call.Args
	}
	s.Value = p.assigned(s.Name)
	return s
}

// bareTuple parses expressions that commas part.
func (p *parser) bareTuple() []ast.Expr {
	items := []ast.Expr{p.expr()}
	for p.SkipBlanks(); p.Eat(","); p.SkipBlanks() {
		items = append(items, p.expr())
	}
	return items
}

// assigned parses the value of a name: a paste, or an expression that starts
// on this line or is an array on a later one.
func (p *parser) assigned(name string) ast.Expr {
	if a, _ := paste.Array(&p.Scanner, name, false); a != nil {
		return a
	}
	start := p.At
	if p.SkipSpace(); p.Peek() == '\n' || p.Peek() == scan.EOF {
		p.SkipEmptyLines()
		if x := p.printedBelow(); x != nil {
			return x
		}
		if !p.atPrintedArray() {
			err := ast.Errorf(ast.Pos(start), "%s has no value after its =", ast.Clip(name))
			p.WantsMore = p.Peek() == scan.EOF
			scan.Fail(err.Mendf("put a value on this line, or paste rows of numbers below it"))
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
		end := p.At
		p.SkipBlanks()
		below := p.Eat("\n")
		if p.SkipBlanks(); !below || p.Peek() != '[' || !isBracketed(first) {
			p.At = end
			break
		}
		m.Rows = append(m.Rows, []ast.Expr{p.expr()})
	}
	if len(m.Rows) == 1 {
		return first
	}
	return m
}

// parses reports whether a statement is at the cursor.
func (p *parser) parses() bool {
	trial := *p
	trial.Open, trial.mixed = slices.Clone(p.Open), nil
	return scan.Try(func() {
		if s := trial.promptedStatement(); s != nil {
			trial.endStatement(s)
		}
	}) == nil
}
