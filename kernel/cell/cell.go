// Package cell parses the cell language: MATLAB-flavoured statements, and
// arrays as consoles, spreadsheets and web pages give them.
//
// Spaces and line ends mean different things in different brackets, so the
// parser pulls characters from the scanner as it needs them, with no tokens
// between the two.
package cell

import (
	"strings"
	"unicode/utf8"

	"syngar/internal/files/textfile"
	"syngar/kernel/cell/internal/paste"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

type parser struct {
	scan.Scanner
	// mixed holds the lists that are known to hold more than plain numbers.
	mixed map[int]bool
	// remainders are the statement's comments that Python would read as operands.
	remainders []ast.Word
	onTrial    bool // the text is such a comment
}

// Parse returns the statements of a cell. Its error is an *[ast.Error].
func Parse(src string) ([]ast.Stmt, error) {
	return new(parser).parse(src)
}

// Incomplete reports whether a console should wait for more lines before it
// runs src: a bracket is open, a value is still to come, or a paste or a
// domain's script has not yet been ended by an empty line.
func Incomplete(src string) bool {
	var p parser
	_, err := p.parse(src)
	if err != nil {
		return p.WantsMore
	}
	return p.WantsMore && !strings.HasSuffix(strings.TrimRight(src, " \t\r"), "\n")
}

func (p *parser) parse(src string) ([]ast.Stmt, error) {
	var stmts []ast.Stmt
	if err := scan.Try(func() { stmts = p.cell(src) }); err != nil {
		return nil, p.blameHeading(p.blameLanguage(err))
	}
	return stmts, nil
}

func (p *parser) cell(src string) []ast.Stmt {
	if len(src) > textfile.MaxSize {
		scan.Fail(ast.Errorf(0, "the cell is past the limit of 64 MB"))
	}
	p.Src = mendLineEnds(src)
	if !utf8.ValidString(src) {
		p.At = firstInvalid(p.Src)
		scan.Fail(p.Errorf("this is not UTF-8 text").Mendf("save the file with the encoding UTF-8"))
	}
	if script := p.domainScript(); script != nil {
		return []ast.Stmt{script}
	}
	p.Src = paste.UncommentPrints(p.Src)
	return p.statements()
}

// firstInvalid returns the offset of the first byte that is no UTF-8.
func firstInvalid(src string) int {
	for at, r := range src {
		if r == utf8.RuneError && !strings.HasPrefix(src[at:], string(r)) {
			return at
		}
	}
	return len(src)
}

// mendLineEnds turns each lone CR into LF, which moves no position.
func mendLineEnds(src string) string {
	if strings.Count(src, "\r") == strings.Count(src, "\r\n") {
		return src
	}
	return strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(src)
}
