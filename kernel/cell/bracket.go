package cell

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// brackets parses what starts with "[".
func (p *parser) brackets() ast.Expr {
	switch {
	case p.Python:
		return p.list("")
	case !slices.ContainsFunc(p.Open, p.isSquare) && p.isNested():
		return p.list(ast.NestedNote)
	}
	if a := p.plainMatrix(); a != nil {
		return a
	}
	m := &ast.Matrix{Pos: p.Pos()}
	var row []ast.Expr
	p.rows(scan.InMatrix, func() bool {
		row = append(row, p.expr())
		return true
	}, func() {
		m.Rows, row = append(m.Rows, row), nil
	})
	return m
}

// comprehension matches the "for i in" of one.
var comprehension = lazy.Regexp(`^for [\w(), ]+ in\b`)

func (p *parser) isSquare(at int) bool {
	r, _ := p.RuneAt(at)
	return r == '['
}

func isBracketed(x ast.Expr) bool {
	switch x.(type) {
	case *ast.Array, *ast.Matrix, *ast.List:
		return true
	}
	return false
}

func (p *parser) list(note string) ast.Expr {
	if a := p.plainList(); a != nil {
		a.Note = note
		return a
	}
	l := &ast.List{Pos: p.Pos(), Note: note}
	p.rows(scan.InList, func() bool {
		l.Items = append(l.Items, p.expr())
		return true
	}, func() {})
	return l
}

// rows walks from "[" to "]". It calls item at the start of each item, and
// endRow after each row that has one. It gives up, with the cursor back at the
// "[", when item returns false.
func (p *parser) rows(l scan.Layout, item func() bool, endRow func()) bool {
	start := p.At
	defer p.Enter(l)()
	p.Python = l == scan.InList
	filled, parted := false, true
	for {
		parted = p.SkipSpace() || parted
		switch r := p.Peek(); {
		case r == ';' && l == scan.InList:
			scan.Fail(p.Errorf("a Python list has no semicolons").Mendf("write each row in brackets of its own: [[1, 2], [3, 4]]"))
		case r == ']' || r == ';' || r == '\n':
			if filled {
				endRow()
			}
			if p.Advance(); r == ']' {
				return true
			}
			p.SkipDotsPrompt()
			filled, parted = false, true
		case r == ',' && filled && !p.After(p.At, ","):
			p.Advance()
			parted = true
		case filled && r == 'f' && comprehension().MatchString(p.ShortLine()):
			scan.Fail(p.Errorf("comprehensions are not run here").Mendf("print the array in Python and paste it"))
		case r == scan.EOF || !parted && (r != '[' || !p.After(p.At, "]")):
			scan.Fail(p.Unexpected("a space, a comma or ]"))
		default:
			if !item() {
				p.At = start
				return false
			}
			filled, parted = true, false
		}
	}
}

// isNested looks ahead for NumPy's way of writing an array: brackets that hold
// only brackets, with none of MATLAB's semicolons or colons anywhere.
func (p *parser) isNested() bool {
	defer p.Rewind(p.At)
	inner, last := false, rune(0)
	for depth := 0; ; {
		r := p.Peek()
		switch {
		case r == scan.EOF:
			return inner
		case r == '[':
			depth++
			inner = depth > 1
		case r == ']':
			if depth--; depth == 0 {
				return inner
			}
		case r == ';' || r == ':' && last != '.':
			return false
		case scan.IsComment(r):
			p.SkipLine()
			continue
		case depth == 1 && !strings.ContainsRune(" \t\n,.:", r) && r != scan.Invisible && !scan.IsEllipsis(r):
			return false
		case r == '"' || r == '\'' && strings.ContainsRune(" \t\n,[", last):
			p.SkipQuoted()
			continue
		}
		last = r
		p.Advance()
	}
}
