package cell

import (
	"strings"

	"syngar/internal/syntax/comments"
	"syngar/kernel/internal/ast"
)

// command parses the words and options that follow a keyword.
func (p *parser) command(head ast.Head, name string) ast.Stmt {
	c := &ast.Command{Head: head, Name: name}
	for {
		p.skipBlanks()
		if p.atStatementEnd() && (name != "help" || !p.has("%%")) {
			return c
		}
		if p.eat(",") {
			continue
		}
		w := p.word()
		if p.skipBlanks(); !p.eat("=") {
			c.Args = append(c.Args, w)
			continue
		}
		if p.skipBlanks(); p.atStatementEnd() {
			fail(p.errorf("the option %s has no value", ast.Clip(w.Text)).Mendf("options are written key=value"))
		}
		c.Options = append(c.Options, ast.Option{Key: w, Value: p.word()})
	}
}

// word scans a quoted string, or at least one character up to a blank or a separator.
func (p *parser) word() ast.Word {
	p.countTerm()
	pos := p.pos()
	if isQuote(p.peek()) && !endsLine(p.peekSecond()) {
		return ast.Word{Pos: pos, Text: p.quoted()}
	}
	for p.advance(); ; p.advance() {
		if r := p.peek(); r == eof || r == invisible || strings.ContainsRune(" \t\n;,=", r) {
			return ast.Word{Pos: pos, Text: p.src[pos:p.at]}
		}
	}
}

// restOfLine scans up to a comment or a semicolon that is outside quotes and
// square brackets.
func (p *parser) restOfLine() ast.Word {
	p.skipBlanks()
	start, end, depth := p.at, p.at, 0
	for r := p.peek(); !endsLine(r) && (r != ';' || depth > 0); r = p.peek() {
		switch {
		case isQuote(r):
			p.skipQuoted()
		case r == '[':
			depth++
			p.advance()
		case r == ']':
			depth--
			p.advance()
		default:
			p.advance()
		}
		if !isBlank(r) && r != invisible {
			end = p.at
		}
	}
	return ast.Word{Pos: ast.Pos(start), Text: p.src[start:end]}
}

// domainScript parses a cell that starts with %%domain, and returns nil for any other.
func (p *parser) domainScript() ast.Stmt {
	p.skipEmptyLines()
	s := &ast.DomainScript{Head: ast.Head{Pos: p.pos()}}
	if !p.eat("%%domain") {
		return nil
	}
	spaced := p.skipBlanks()
	s.Name = ast.Word{Pos: p.pos(), Text: p.peekName()}
	if !spaced || s.Name.Text == "" {
		fail(p.errorf("%%%%domain needs the name of the domain").Mendf("write, for instance: %%%%domain lists"))
	}
	p.name()
	if p.skipBlanks(); !endsLine(p.peek()) {
		fail(p.errorf("a domain's name is one word of letters, digits and underscores").Mendf("the script starts on the next line"))
	}
	p.skipLine()
	s.Line = ast.Line(p.src, p.pos()) + 1
	p.advance()
	s.Body, p.wantsMore = comments.ToStarlark(p.src[p.at:]), true
	return s
}

// blameHeading points the error of a cell at its heading, if that is %%domain
// less the one % that an editor's Ctrl-/ takes for a comment and removes.
func (p *parser) blameHeading(err *ast.Error) *ast.Error {
	heading := strings.TrimLeft(p.src, " \t\r\n")
	line, _, _ := strings.Cut(heading, "\n")
	if words := strings.Fields(line); len(words) == 2 && words[0] == "%domain" {
		return ast.Errorf(ast.Pos(len(p.src)-len(heading)), "with one %%, this line is a comment and the script is read as statements").
			Mendf("write %%%%domain, with two")
	}
	return err
}
