package cell

import (
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/cell/internal/paste"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

var (
	promptPattern = lazy.Regexp(`^(>{1,3}|R>|(K|EDU)>>|octave(:\d+)?>|julia>|In ?\[[\d ]*\]:|Out ?\[\d+\]:)`)
	showsName     = lazy.Regexp(`^(?:(?:print|println|disp|display)\((\w+)\)|(\w+))$`)
	assignsName   = lazy.Regexp(`^(\w+) *(?:\([^=]*\))? *(?:=|<-)[^=]`)
	namedOutput   = lazy.Regexp(`^(\w+)(?:\(:,:[,\d]+\))? =( *$| +-?[\d.]+(?:e[-+]\d+)?$| +\d+[×x]\d| +\[\]\()?`)
)

// prompt steps over a console's prompt, and returns it or "".
func (p *parser) prompt() string {
	if !strings.ContainsRune(">RKEojIO", p.Peek()) || !p.StartsLine() {
		return ""
	}
	prompt := promptPattern().FindString(strings.Map(scan.Fold, p.Src[p.At:min(p.At+32, len(p.Src))]))
	p.Eat(prompt)
	p.SkipBlanks()
	return prompt
}

// promptedStatement parses a statement that may follow a prompt. It returns
// nil if the line holds no statement.
func (p *parser) promptedStatement() ast.Stmt {
	prompt := p.prompt()
	p.Prompted = prompt == ">>>" || strings.HasPrefix(prompt, "In")
	if scan.EndsLine(p.Peek()) {
		return nil
	}
	if prompt != "" && !strings.HasPrefix(prompt, "Out") {
		start := p.At
		if s := p.answer(prompt, ""); s != nil {
			return s
		}
		p.At = start
	}
	return p.statement()
}

// answer parses a command together with what the console printed for it. The
// print is what counts, since the command may use names and functions that
// only that console had. If only is set, the command must show that name.
// It returns nil if nothing was printed.
func (p *parser) answer(prompt, only string) ast.Stmt {
	command := p.ShortLine()
	var shown, assigned string
	if m := showsName().FindStringSubmatch(command); m != nil {
		shown = m[1] + m[2]
	} else if m := assignsName().FindStringSubmatch(command); m != nil {
		assigned = m[1]
	}
	if !isOneStatement(command) || only != "" && shown != only {
		return nil
	}
	p.SkipLine()
	p.SkipEmptyLines()
	head := ast.Head{Pos: p.Pos()}
	next := p.prompt()
	if next != "" && !strings.HasPrefix(next, "Out") {
		if assigned == "" {
			return nil
		}
		return p.answer(next, assigned)
	}
	if strings.HasSuffix(command, ";") {
		return nil
	}
	if m := namedOutput().FindStringSubmatchIndex(p.ShortLine()); m != nil {
		name, printed := p.PeekName(), m[4] >= 0
		if name == shown || printed && (name == assigned || name == "ans" && assigned == "") {
			return p.statement()
		}
		return nil
	}
	if assigned != "" && prompt != "julia>" {
		return nil
	}
	p.Prompted = false
	p.SkipEmptyLines()
	var x ast.Expr
	if a, _ := paste.Array(&p.Scanner, "", true); a != nil {
		x = a
	} else if p.atPrintedArray() {
		x = p.expr()
	}
	switch name := shown + assigned; {
	case x == nil:
		return nil
	case name == "":
		return &ast.ExprStmt{Head: head, X: x}
	default:
		return &ast.Assign{Head: head, Name: name, Value: x}
	}
}

// printedBelow parses what a console printed, with its prompt and any command
// before it. It returns nil, and stays where it is, if the cursor is at no such thing.
func (p *parser) printedBelow() ast.Expr {
	start := p.At
	switch prompt := p.prompt(); {
	case strings.HasPrefix(prompt, "Out"):
		p.SkipEmptyLines()
		if a, _ := paste.Array(&p.Scanner, "", true); a != nil {
			return a
		} else if p.atPrintedArray() {
			return p.expr()
		}
	case prompt != "":
		switch s := p.answer(prompt, "").(type) {
		case *ast.Assign:
			return s.Value
		case *ast.ExprStmt:
			return s.X
		}
	}
	p.At = start
	return nil
}

// atPrintedArray reports whether an array in brackets starts at the cursor.
func (p *parser) atPrintedArray() bool {
	return p.Peek() == '[' || isArrayMaker(p.PeekName()) || p.Has("np.array(") || p.Has("tf.Tensor(") || p.atTensorFlow()
}

// isOneStatement reports whether a line holds one statement, and all of it.
func isOneStatement(line string) bool {
	depth := 0
	for _, r := range strings.TrimSuffix(line, ";") {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case depth == 0 && (r == ';' || r == ','):
			return false
		}
	}
	return line != "" && depth == 0 && !strings.HasSuffix(line, "...") && !strings.HasSuffix(line, "=")
}
