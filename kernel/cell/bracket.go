package cell

import (
	"slices"
	"strings"

	"syngar/kernel/internal/ast"
)

// brackets parses what starts with "[".
func (p *parser) brackets() ast.Expr {
	switch {
	case p.python:
		return p.list("")
	case !slices.ContainsFunc(p.open, p.isSquare) && p.isNested():
		return p.list(ast.NestedNote)
	}
	if a := p.plainMatrix(); a != nil {
		return a
	}
	m := &ast.Matrix{Pos: p.pos()}
	var row []ast.Expr
	p.rows(inMatrix, func() bool {
		row = append(row, p.expr())
		return true
	}, func() {
		m.Rows, row = append(m.Rows, row), nil
	})
	return m
}

func (p *parser) isSquare(at int) bool {
	r, _ := p.runeAt(at)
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
	l := &ast.List{Pos: p.pos(), Note: note}
	p.rows(inList, func() bool {
		l.Items = append(l.Items, p.expr())
		return true
	}, func() {})
	return l
}

// rows walks from "[" to "]". It calls item at the start of each item, and
// endRow after each row that has one. It gives up, with the cursor back at the
// "[", when item returns false.
func (p *parser) rows(l layout, item func() bool, endRow func()) bool {
	start := p.at
	defer p.enter(l)()
	p.python = l == inList
	filled, parted := false, true
	for {
		parted = p.skipSpace() || parted
		switch r := p.peek(); {
		case r == ';' && l == inList:
			fail(p.errorf("a Python list has no semicolons").Mendf("write each row in brackets of its own: [[1, 2], [3, 4]]"))
		case r == ']' || r == ';' || r == '\n':
			if filled {
				endRow()
			}
			if p.advance(); r == ']' {
				return true
			}
			p.skipDotsPrompt()
			filled, parted = false, true
		case r == ',' && filled && !p.after(p.at, ","):
			p.advance()
			parted = true
		case r == eof || !parted && (r != '[' || !p.after(p.at, "]")):
			fail(p.unexpected("a space, a comma or ]"))
		default:
			if !item() {
				p.at = start
				return false
			}
			filled, parted = true, false
		}
	}
}

// isNested looks ahead for NumPy's way of writing an array: brackets that hold
// only brackets, with none of MATLAB's semicolons or colons anywhere.
func (p *parser) isNested() bool {
	defer func(at int) { p.at = at }(p.at)
	inner, last := false, rune(0)
	for depth := 0; ; {
		r := p.peek()
		switch {
		case r == eof:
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
		case isComment(r):
			p.skipLine()
			continue
		case depth == 1 && !strings.ContainsRune(" \t\n,.:", r) && r != invisible && !isEllipsis(r):
			return false
		case r == '"' || r == '\'' && strings.ContainsRune(" \t\n,[", last):
			p.skipQuoted()
			continue
		}
		last = r
		p.advance()
	}
}
