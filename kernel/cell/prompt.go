package cell

import (
	"strings"

	"syngar/internal/syntax/lazy"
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
	if !strings.ContainsRune(">RKEojIO", p.peek()) || !p.startsLine() {
		return ""
	}
	prompt := promptPattern().FindString(strings.Map(fold, p.src[p.at:min(p.at+32, len(p.src))]))
	p.eat(prompt)
	p.skipBlanks()
	return prompt
}

// skipDotsPrompt steps over the prompt that Python puts before a statement's later lines.
func (p *parser) skipDotsPrompt() {
	if !p.prompted || p.eat("... ") {
		return
	}
	start := p.at
	if p.skipBlanks(); !p.eat("...:") {
		p.at = start
	}
}

// promptedStatement parses a statement that may follow a prompt. It returns
// nil if the line holds no statement.
func (p *parser) promptedStatement() ast.Stmt {
	prompt := p.prompt()
	p.prompted = prompt == ">>>" || strings.HasPrefix(prompt, "In")
	if endsLine(p.peek()) {
		return nil
	}
	if prompt != "" && !strings.HasPrefix(prompt, "Out") {
		start := p.at
		if s := p.answer(prompt, ""); s != nil {
			return s
		}
		p.at = start
	}
	return p.statement()
}

// answer parses a command together with what the console printed for it. The
// print is what counts, since the command may use names and functions that
// only that console had. If only is set, the command must show that name.
// It returns nil if nothing was printed.
func (p *parser) answer(prompt, only string) ast.Stmt {
	command := p.shortLine()
	var shown, assigned string
	if m := showsName().FindStringSubmatch(command); m != nil {
		shown = m[1] + m[2]
	} else if m := assignsName().FindStringSubmatch(command); m != nil {
		assigned = m[1]
	}
	if !isOneStatement(command) || only != "" && shown != only {
		return nil
	}
	p.skipLine()
	p.skipEmptyLines()
	head := ast.Head{Pos: p.pos()}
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
	if m := namedOutput().FindStringSubmatchIndex(p.shortLine()); m != nil {
		name, printed := p.peekName(), m[4] >= 0
		if name == shown || printed && (name == assigned || name == "ans" && assigned == "") {
			return p.statement()
		}
		return nil
	}
	if assigned != "" && prompt != "julia>" {
		return nil
	}
	p.prompted = false
	p.skipEmptyLines()
	var x ast.Expr
	if g := p.paste("", true); g != nil {
		x = g.array()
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

// atPrintedArray reports whether an array in brackets starts at the cursor.
func (p *parser) atPrintedArray() bool {
	return p.peek() == '[' || isArrayMaker(p.peekName()) || p.has("np.array(") || p.has("tf.Tensor(") || p.atTensorFlow()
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
