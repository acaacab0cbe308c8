package paste

import (
	"errors"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/syntax/number"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// atBareRow reports whether the cursor is at numbers side by side that no
// expression could be: "1 2" or R's "[1] 7", but not "1 -2".
func (p *parser) atBareRow() bool {
	defer p.Rewind(p.At)
	if _, _, ok := p.rowLabel(); ok {
		return true
	}
	for spaced := false; ; {
		r := p.Peek()
		if !p.skipPlainNumber() {
			return false
		}
		if spaced && r != '-' && r != '+' {
			return true
		}
		if p.Peek() == ',' && scan.IsDigit(p.PeekSecond()) {
			p.Advance()
			p.SkipDigits()
		}
		gap := p.At
		spaced = p.SkipBlanks()
		if !spaced {
			return false
		}
		if strings.Contains(p.Src[gap:p.At], "\t") {
			return p.skipPlainNumber()
		}
	}
}

// skipPlainNumber steps over an entry without judging whether an array can hold it.
func (p *parser) skipPlainNumber() bool {
	_ = p.Eat("-") || p.Eat("+")
	if p.AtNumeral() {
		p.Numeral()
		return true
	}
	_, ok := scan.Constant(p.Name())
	return ok
}

// rowLabel steps over R's "[2,]" before a matrix's row or "[13]" before a part of a vector.
func (p *parser) rowLabel() (n int, vector, ok bool) {
	start := p.At
	if p.Eat("[") {
		digits := p.At
		p.SkipDigits()
		n, err := strconv.Atoi(p.Src[digits:p.At])
		vector = !p.Eat(",")
		if err == nil && p.Eat("]") && p.SkipBlanks() {
			first := p.At
			if _, ok := p.Entry(printedWord); ok {
				p.At = first
				return n, vector, true
			}
		}
	}
	p.At = start
	return 0, false, false
}

// printedWord returns the value of a word that a console or a spreadsheet prints among numbers.
func printedWord(word string) (float64, bool) {
	if word == "TRUE" || word == "FALSE" {
		word = strings.ToLower(word)
	}
	if v, ok := scan.Constant(word); ok {
		return v, true
	}
	return number.Word(word)
}

// gridEntry scans a number of a bare row. Between tabs, a comma is part of it.
func (p *parser) gridEntry(tabbed bool) (float64, bool) {
	start := p.At
	v, ok := p.Entry(printedWord)
	if !ok || !tabbed {
		return v, ok
	}
	doubt := func(mark string) *ast.Error {
		return ast.Errorf(ast.Pos(start), "the %s in %s %v", mark, ast.Clip(p.Src[start:p.At]), number.ErrAmbiguous).
			Mendf("format the cells with a decimal point and no thousands separator")
	}
	for p.Peek() == ',' && scan.IsDigit(p.PeekSecond()) {
		p.Advance()
		p.Numeral()
	}
	// A point marks decimals, unless another cell has a comma for that.
	switch cell := strings.Map(scan.Fold, p.Src[start:p.At]); {
	case strings.Contains(cell, ","):
		var err error
		v, err = number.Cell(cell, number.Either)
		if err != nil || p.Peek() == ',' {
			scan.Fail(doubt("comma"))
		}
		p.decimalCommas = p.decimalCommas || number.MarkOf(cell) == number.Comma
	case p.doubtfulPoint == nil && strings.HasPrefix(cell[max(0, len(cell)-len(".000")):], "."):
		if _, err := number.Cell(cell, number.Either); errors.Is(err, number.ErrAmbiguous) {
			p.doubtfulPoint = doubt("point")
		}
	}
	if p.decimalCommas && p.doubtfulPoint != nil {
		scan.Fail(p.doubtfulPoint)
	}
	return v, true
}

// gridRow adds the line at the cursor to g, and reports whether it was a row
// of numbers. Where a row is due, one that starts well and goes wrong is an error.
func (p *parser) gridRow(g *grid, due bool) bool {
	start := p.At
	if scan.IsEllipsis(p.Peek()) || p.Has("...") && g.hasRows() {
		scan.Fail(p.Truncated())
	}
	label, vector, labelled := p.rowLabel()
	row, stray := p.rowEntries(array.MaxElements - len(g.data) - len(g.block.data))
	if len(row) == 0 || stray {
		bad := p.At
		p.At = start
		_, literal := scan.Constant(p.PeekName())
		named := len(row) == 1 && scan.IsLetter(p.Peek()) && !literal // as in INF = 1e9
		if len(row) == 0 || named || !due || p.atSizeOrScale(g) {
			return false
		}
		p.At = bad
		err := p.Unexpected("a real number in this row")
		if err.Mend == "" {
			err.Mend = "a pasted row holds only numbers; leave an empty line between it and the next statement"
		}
		scan.Fail(err)
	}
	pos, b := ast.Pos(start), &g.block
	switch indent := p.tabsBefore(start); {
	case labelled && vector:
		g.startBlock(pos, label, 0)
	case labelled && label != b.rows+1:
		scan.Fail(ast.Errorf(pos, "row %d should come next, but this is row %d", b.rows+1, label).Mendf(pasteAll))
	case b.rows > 0 && len(row) != b.cols:
		scan.Fail(ast.Ragged(pos, b.rows+1, len(row), b.cols))
	case b.rows > 0 && b.indent >= 0 && indent != b.indent && strings.Contains(p.Src[start:p.At], "\t"):
		scan.Fail(emptyCell(pos))
	default:
		b.indent = indent
	}
	if text := p.Src[start:p.At]; len(row) == 2 && strings.Contains(text, ",") && !strings.ContainsAny(text, " \t.") {
		g.note = "The commas were read as parting two columns. If they mark decimals, write points instead."
	}
	if b.rows == 0 && b.width == 0 {
		b.pos = pos
	}
	b.rows, b.cols = b.rows+1, len(row)
	b.data = append(b.data, row...)
	return true
}

// atSizeOrScale reports whether a line that starts with a digit is a heading.
func (p *parser) atSizeOrScale(g *grid) bool {
	defer p.Rewind(p.At)
	trial := *g
	return scan.IsDigit(p.Peek()) && p.heading(&trial)
}

// tabsBefore counts the tabs that indent the row at an offset, or returns -1
// if the row does not start its line.
func (p *parser) tabsBefore(at int) int {
	if !p.After(at, "\n") {
		return -1
	}
	return strings.Count(p.Src[len(strings.TrimRight(p.Src[:at], " \t")):at], "\t")
}

func emptyCell(pos ast.Pos) *ast.Error {
	return ast.Errorf(pos, "there is an empty cell here").Mendf("fill it with a number or NaN")
}

// rowEntries scans at most room numbers, up to the line's end. If it stops at
// something else, stray is set.
func (p *parser) rowEntries(room int) (row []float64, stray bool) {
	start := p.At
	for !p.AtStatementEnd() {
		p.Advance()
	}
	tabbed := strings.Contains(strings.TrimSpace(p.Src[start:p.At]), "\t")
	p.At = start
	var byComma, bySpace bool
	for {
		if len(row) == room {
			scan.Fail(scan.TooManyElements(p.Pos()))
		}
		v, ok := p.gridEntry(tabbed)
		if !ok {
			return row, true
		}
		row = append(row, v)
		end := p.At
		spaced := p.SkipBlanks()
		comma := p.Eat(",")
		spaced = p.SkipBlanks() || spaced
		gap := p.Src[end:p.At]
		switch {
		case gap == "" && p.Peek() == '%':
			return row, true // a percentage, not a comment
		case p.AtStatementEnd():
			return row, false
		case !spaced && !comma:
			return row, true
		case strings.Count(gap, "\t") > 1:
			scan.Fail(emptyCell(ast.Pos(end + 1)))
		case tabbed && !strings.Contains(gap, "\t") && p.AtNumeral():
			scan.Fail(p.Errorf("tabs part the cells of this row, but this cell holds two numbers").
				Mendf("format the cells with no thousands separator"))
		}
		byComma, bySpace = byComma || !spaced, bySpace || !comma
		if byComma && bySpace {
			scan.Fail(ast.Errorf(ast.Pos(end), "both commas and spaces part this row, so its commas may be decimal ones").
				Mendf("write decimals with a point, and part the numbers in one way"))
		}
	}
}
