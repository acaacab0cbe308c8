package cell

import (
	"math"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// atBareRow reports whether the cursor is at numbers side by side that no
// expression could be: "1 2" or R's "[1] 7", but not "1 -2".
func (p *parser) atBareRow() bool {
	defer func(at int) { p.at = at }(p.at)
	if _, _, ok := p.rowLabel(); ok {
		return true
	}
	for spaced := false; ; {
		r := p.peek()
		if !p.skipPlainNumber() {
			return false
		}
		if spaced && r != '-' && r != '+' {
			return true
		}
		if p.peek() == ',' && isDigit(p.peekSecond()) {
			p.advance()
			p.skipDigits()
		}
		gap := p.at
		if spaced = p.skipBlanks(); !spaced {
			return false
		}
		if strings.Contains(p.src[gap:p.at], "\t") {
			return p.skipPlainNumber()
		}
	}
}

// skipPlainNumber steps over an entry without judging whether an array can hold it.
func (p *parser) skipPlainNumber() bool {
	_ = p.eat("-") || p.eat("+")
	if p.atNumeral() {
		p.numeral()
		return true
	}
	_, ok := constant(p.name())
	return ok
}

// rowLabel steps over R's "[2,]" before a matrix's row or "[13]" before a part of a vector.
func (p *parser) rowLabel() (n int, vector, ok bool) {
	start := p.at
	if p.eat("[") {
		digits := p.at
		p.skipDigits()
		n, err := strconv.Atoi(p.src[digits:p.at])
		vector = !p.eat(",")
		if err == nil && p.eat("]") && p.skipBlanks() {
			first := p.at
			if _, ok := p.gridEntry(false); ok {
				p.at = first
				return n, vector, true
			}
		}
	}
	p.at = start
	return 0, false, false
}

// gridEntry scans a number of a bare row. Between tabs, a comma is a decimal one.
func (p *parser) gridEntry(tabbed bool) (float64, bool) {
	start := p.at
	v, ok := p.entry()
	if !ok {
		v, ok = map[string]float64{"NA": math.NaN(), "TRUE": 1, "FALSE": 0}[p.name()]
	}
	if !ok {
		p.at = start
		return 0, false
	}
	if !tabbed || p.peek() != ',' || !isDigit(p.peekSecond()) {
		return v, true
	}
	whole := strings.Map(fold, p.src[start:p.at])
	p.advance()
	fraction := p.at
	p.numeral()
	digits := p.src[fraction:p.at]
	v, err := strconv.ParseFloat(whole+"."+digits, 64)
	if err != nil || p.peek() == ',' || len(digits) == 3 && 1 <= math.Abs(v) && math.Abs(v) < 1000 {
		fail(ast.Errorf(ast.Pos(start), "the comma in %s may mark thousands or decimals", ast.Clip(p.src[start:p.at])).
			Mendf("format the cells with a decimal point and no thousands separator"))
	}
	return v, true
}

// gridRow adds the line at the cursor to g, and reports whether it was a row
// of numbers. Where a row is due, one that starts well and goes wrong is an error.
func (p *parser) gridRow(g *grid, due bool) bool {
	start := p.at
	if isEllipsis(p.peek()) || p.has("...") && g.hasRows() {
		fail(p.truncated())
	}
	label, vector, labelled := p.rowLabel()
	row, stray := p.rowEntries(array.MaxElements - len(g.data) - len(g.block.data))
	if len(row) == 0 || stray {
		bad := p.at
		p.at = start
		if len(row) == 0 || !due || p.atSizeOrScale(g) {
			return false
		}
		p.at = bad
		err := p.unexpected("a real number in this row")
		if err.Mend == "" {
			err.Mend = "a pasted row holds only numbers; leave an empty line between it and the next statement"
		}
		fail(err)
	}
	pos, b := ast.Pos(start), &g.block
	switch indent := p.tabsBefore(start); {
	case labelled && vector:
		g.startBlock(pos, label, 0)
	case labelled && label != b.rows+1:
		fail(ast.Errorf(pos, "row %d should come next, but this is row %d", b.rows+1, label).Mendf(pasteAll))
	case b.rows > 0 && len(row) != b.cols:
		fail(ast.Ragged(pos, b.rows+1, len(row), b.cols))
	case b.rows > 0 && b.indent >= 0 && indent != b.indent && strings.Contains(p.src[start:p.at], "\t"):
		fail(emptyCell(pos))
	default:
		b.indent = indent
	}
	if text := p.src[start:p.at]; len(row) == 2 && strings.Contains(text, ",") && !strings.ContainsAny(text, " \t.") {
		g.note = "The commas were read as parting two columns. If they mark decimals, write points instead."
	}
	if b.rows == 0 && b.width == 0 {
		b.pos = pos
	}
	b.rows, b.cols, b.data = b.rows+1, len(row), append(b.data, row...)
	return true
}

// atSizeOrScale reports whether a line that starts with a digit is a heading.
func (p *parser) atSizeOrScale(g *grid) bool {
	defer func(at int) { p.at = at }(p.at)
	trial := *g
	return isDigit(p.peek()) && p.heading(&trial)
}

// tabsBefore counts the tabs that indent the row at an offset, or returns -1
// if the row does not start its line.
func (p *parser) tabsBefore(at int) int {
	if !p.after(at, "\n") {
		return -1
	}
	return strings.Count(p.src[len(strings.TrimRight(p.src[:at], " \t")):at], "\t")
}

func emptyCell(pos ast.Pos) *ast.Error {
	return ast.Errorf(pos, "there is an empty cell here").Mendf("fill it with a number or NaN")
}

// rowEntries scans at most room numbers, up to the line's end. If it stops at
// something else, stray is set.
func (p *parser) rowEntries(room int) (row []float64, stray bool) {
	start := p.at
	for !p.atStatementEnd() {
		p.advance()
	}
	tabbed := strings.Contains(strings.TrimSpace(p.src[start:p.at]), "\t")
	p.at = start
	var byComma, bySpace bool
	for {
		if len(row) == room {
			fail(tooManyElements(p.pos()))
		}
		v, ok := p.gridEntry(tabbed)
		if !ok {
			return row, true
		}
		row = append(row, v)
		end := p.at
		spaced := p.skipBlanks()
		comma := p.eat(",")
		spaced = p.skipBlanks() || spaced
		gap := p.src[end:p.at]
		switch {
		case gap == "" && p.peek() == '%':
			return row, true // a percentage, not a comment
		case p.atStatementEnd():
			return row, false
		case !spaced && !comma:
			return row, true
		case strings.Count(gap, "\t") > 1:
			fail(emptyCell(ast.Pos(end + 1)))
		case tabbed && !strings.Contains(gap, "\t") && p.atNumeral():
			fail(p.errorf("tabs part the cells of this row, but this cell holds two numbers").
				Mendf("format the cells with no thousands separator"))
		}
		byComma, bySpace = byComma || !spaced, bySpace || !comma
		if byComma && bySpace {
			fail(ast.Errorf(ast.Pos(end), "both commas and spaces part this row, so its commas may be decimal ones").
				Mendf("write decimals with a point, and part the numbers in one way"))
		}
	}
}
