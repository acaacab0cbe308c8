package eval

import (
	"slices"
	"strings"

	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// wholeText returns a why or an assume with all of its text. The parser has ended
// that at the first % or #, which starts a comment unless the domain writes with
// it. Then the text is the longest that reads.
func (x *execution) wholeText(s *ast.Raw) (*ast.Raw, error) {
	e, err := x.current()
	if err != nil {
		return nil, err
	}
	d := e.Task.Domain
	line, _, _ := strings.Cut(x.source[s.Rest.Pos:], "\n")
	line, _, _ = strings.Cut(line, "\r")
	after := strings.TrimSpace(strings.TrimPrefix(line, s.Rest.Text))
	if after == "" || !strings.Contains("%#", after[:1]) || !writesWith(d, s.Name, after[:1]) {
		return s, nil
	}
	reads := func(text string) (err error) {
		if s.Name == "why" {
			_, err = notation.Program(d, text)
		} else {
			_, err = notation.Predicates(d, text)
		}
		return err
	}
	whole := *s
	for end, tries := len(line), 0; end > len(line)-len(after) && tries < 100; end, tries = strings.LastIndexAny(line[:end], "%#;"), tries+1 {
		if whole.Rest.Text = strings.TrimSpace(line[:end]); reads(whole.Rest.Text) != nil {
			continue
		}
		rest, semicolon := strings.CutPrefix(line[end:], ";")
		if rest = strings.TrimSpace(rest); semicolon && rest != "" && !strings.Contains("%#", rest[:1]) {
			return nil, ast.Errorf(s.Rest.Pos+ast.Pos(end), "no statement can follow one with %s in it on the same line", after[:1]).Mendf("start a new line")
		} else if semicolon {
			whole.Hide()
		} else if rest != "" {
			x.show(doc.Note("{} was read as a comment.", doc.Code(rest)))
		}
		return &whole, nil
	}
	if reads(s.Rest.Text) != nil { // so the error is about all that was written
		whole.Rest.Text = strings.TrimRight(line, "; \t")
		return &whole, nil
	}
	x.show(doc.Note("{} was read as a comment, since with it {}.", doc.Code(after), reads(strings.TrimRight(line, "; \t"))))
	return s, nil
}

// writesWith reports whether a sign is part of a domain's programs or, for assume, its predicates.
func writesWith(d synth.Domain, statement, sign string) bool {
	if statement == "why" {
		return slices.ContainsFunc(d.Grammar().Productions, func(p *synth.Production) bool { return strings.Contains(p.Name, sign) }) ||
			slices.ContainsFunc(notation.OddWords(d.Grammar()), func(word string) bool { return strings.Contains(word, sign) })
	}
	return strings.Contains(notation.FormList(d), sign)
}
