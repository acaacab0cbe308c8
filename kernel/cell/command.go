package cell

import (
	"strings"

	"syngar/internal/syntax/comments"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// command parses the words and options that follow a keyword.
func (p *parser) command(head ast.Head, name string) ast.Stmt {
	c := &ast.Command{Head: head, Name: name}
	for {
		p.SkipBlanks()
		if p.AtStatementEnd() && (name != "help" || !p.Has("%%")) {
			return c
		}
		if p.Eat(",") {
			continue
		}
		w := p.word()
		if p.SkipBlanks(); !p.Eat("=") {
			c.Args = append(c.Args, w)
			continue
		}
		if p.SkipBlanks(); p.AtStatementEnd() {
			scan.Fail(p.Errorf("the option %s has no value", ast.Clip(w.Text)).Mendf("options are written key=value"))
		}
		c.Options = append(c.Options, ast.Option{Key: w, Value: p.word()})
	}
}

// word scans a quoted string, or at least one character up to a blank or a separator.
func (p *parser) word() ast.Word {
	p.CountTerm()
	pos := p.Pos()
	if scan.IsQuote(p.Peek()) && !scan.EndsLine(p.PeekSecond()) {
		return ast.Word{Pos: pos, Text: p.Quoted()}
	}
	for p.Advance(); ; p.Advance() {
		if r := p.Peek(); r == scan.EOF || r == scan.Invisible || strings.ContainsRune(" \t\n;,=", r) {
			return ast.Word{Pos: pos, Text: p.Src[pos:p.At]}
		}
	}
}

// restOfLine scans up to a comment or a semicolon that is outside quotes and
// square brackets.
func (p *parser) restOfLine() ast.Word {
	p.SkipBlanks()
	start, end, depth := p.At, p.At, 0
	for r := p.Peek(); !scan.EndsLine(r) && (r != ';' || depth > 0); r = p.Peek() {
		switch {
		case scan.IsQuote(r):
			p.SkipQuoted()
		case r == '[':
			depth++
			p.Advance()
		case r == ']':
			depth--
			p.Advance()
		default:
			p.Advance()
		}
		if !scan.IsBlank(r) && r != scan.Invisible {
			end = p.At
		}
	}
	return ast.Word{Pos: ast.Pos(start), Text: p.Src[start:end]}
}

// domainScript parses a cell that starts with %%domain or %%sygus, and returns nil for any other.
func (p *parser) domainScript() ast.Stmt {
	p.SkipEmptyLines()
	s := &ast.DomainScript{Head: ast.Head{Pos: p.Pos()}}
	if p.Heading() == "%%sygus" {
		p.SkipLine()
		line := ast.Line(p.Src, p.Pos()) + 1
		p.Advance()
		p.WantsMore = true
		return &ast.SyGuS{Head: s.Head, Body: comments.ToSMT(p.Src[p.At:]), Line: line}
	} else if !p.Eat("%%domain") {
		return nil
	}
	spaced := p.SkipBlanks()
	s.Name = ast.Word{Pos: p.Pos(), Text: p.PeekName()}
	if !spaced || s.Name.Text == "" {
		scan.Fail(p.Errorf("%%%%domain needs the name of the domain").Mendf("write, for instance: %%%%domain lists"))
	}
	p.Name()
	if p.SkipBlanks(); !scan.EndsLine(p.Peek()) {
		scan.Fail(p.Errorf("a domain's name is one word of letters, digits and underscores").Mendf("the script starts on the next line"))
	}
	p.SkipLine()
	s.Line = ast.Line(p.Src, p.Pos()) + 1
	p.Advance()
	s.Body, p.WantsMore = comments.ToStarlark(p.Src[p.At:]), true
	return s
}

// blameHeading points the error of a cell at its heading, if that is %%domain
// less the one % that an editor's Ctrl-/ takes for a comment and removes.
func (p *parser) blameHeading(err *ast.Error) *ast.Error {
	heading := strings.TrimLeft(p.Src, " \t\r\n")
	line, _, _ := strings.Cut(heading, "\n")
	if words := strings.Fields(line); len(words) == 2 && words[0] == "%domain" {
		return ast.Errorf(ast.Pos(len(p.Src)-len(heading)), "with one %%, this line is a comment and the script is read as statements").
			Mendf("write %%%%domain, with two")
	} else if len(words) == 1 && words[0] == "%sygus" {
		return ast.Errorf(ast.Pos(len(p.Src)-len(heading)), "with one %%, this line is a comment and the file is read as statements").Mendf("write %%%%sygus, with two")
	}
	return err
}
