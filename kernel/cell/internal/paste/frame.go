package paste

import (
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/syntax/lazy"
	"syngar/internal/syntax/number"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// Tables as pandas and R print them: a header that names the columns, and an
// index that names each row.
//
//	   p  q
//	0  3  4
//	1  5  6

var frameFooter = lazy.Regexp(`^\[(\d+) rows x (\d+) columns\]$`)

// A field is a word of a printed line, with the columns that it spans.
type field struct {
	text       string
	start, end int
}

// maxFields is more words than a header has room for.
const maxFields = 1000

// fields steps over the cursor's line, and returns its words, up to the limit.
func (p *parser) fields() (list []field) {
	column := 0
	for at := strings.LastIndexByte(p.Src[:p.At], '\n') + 1; at < p.At; column++ {
		_, at = p.RuneAt(at)
	}
	for p.Peek() != '\n' && p.Peek() != scan.EOF && len(list) < maxFields {
		from, start := p.At, column
		for r := p.Peek(); !scan.IsBlank(r) && r != '\n' && r != scan.EOF; r = p.Peek() {
			p.Advance()
			column++
		}
		if p.At > from {
			list = append(list, field{p.Src[from:p.At], start, column})
		} else {
			p.Advance()
			column++
		}
	}
	p.SkipLine()
	return list
}

func (f field) value() (float64, bool) {
	if v, ok := number.Word(f.text); ok {
		return v, true
	}
	p := scan.Scanner{Src: f.text}
	var v float64
	ok := scan.Try(func() { v, _ = p.Entry(printedWord) }) == nil && p.At > 0 && p.Peek() == scan.EOF
	return v, ok
}

func (f field) isText() bool {
	_, ok := f.value()
	return !ok
}

func (f field) isDots() bool { return f.text == "..." || f.text == ".." || f.text == "…" }

// labelled parses a table with an index, or a pandas Series, that starts a
// line at or below the cursor. If there is none, the cursor stays.
func (p *parser) labelled(g *grid) bool {
	start := p.At
	p.SkipEmptyLines()
	if p.StartsLine() && (p.series(g) || p.frame(g)) {
		p.WantsMore = strings.TrimSpace(p.Src[p.At:min(len(p.Src), p.At+100)]) == ""
		return true
	}
	p.At = start
	return false
}

func (p *parser) frame(g *grid) bool {
	index, wraps := p.frameBlock(g, "")
	if index == "" {
		return false
	}
	for more := index; more != ""; { // A wide table goes on below, with the same index.
		end, promised := p.At, wraps
		p.SkipEmptyLines()
		more, wraps = p.frameBlock(g, index)
		if more != "" {
			continue
		}
		size := integers(frameFooter().FindString(p.ShortLine()))
		if promised || size != nil && !slices.Equal(size, []int{g.rows, g.cols}) {
			scan.Fail(p.Errorf("only a part of this table is here").Mendf(pasteAll))
		}
		p.SkipLine()
		if size == nil {
			p.At = end
		}
	}
	g.note = "The first line was read as the header and the first column as the index, and both were left out."
	return true
}

// frameBlock adds the rows under one header to g. It returns the first row's
// label, which must be index if that is set, and whether more columns are promised.
func (p *parser) frameBlock(g *grid, index string) (first string, wraps bool) {
	start, line := p.At, p.ShortLine()
	tabbed := strings.Contains(line, "\t")
	if line == "" || tabbed && p.tabsBefore(start) < 1 || strings.Contains(line, "=") || slices.Contains(ast.Keywords(), p.PeekName()) && !p.indented() ||
		!tabbed && !rColumns().MatchString(line) && p.atHeading(g) {
		return "", false
	}
	header := p.fields()
	wraps = len(header) > 0 && header[len(header)-1].text == `\`
	if wraps {
		header = header[:len(header)-1]
	}
	b, end := block{pos: ast.Pos(start)}, start
	for named := false; len(header) > 0 && p.Eat("\n"); {
		at := p.At
		row := p.fields()
		if b.rows == 0 && !named && len(row) > 0 && row[0].isText() && row[len(row)-1].end <= header[0].start { // the index's name
			named = true
			continue
		}
		entries := entriesUnder(header, row, b.rows, tabbed)
		if b.rows == 0 && (entries == nil || index != "" && row[0].text != index || !isHeader(header, row[0], line)) {
			break
		}
		if slices.ContainsFunc(row, field.isDots) {
			p.At = at
			scan.Fail(p.Truncated().Mendf("paste what to_string() prints, or save the table to a file and load that"))
		}
		if entries == nil || b.rows > 0 && len(entries) != b.cols {
			if len(row) > 0 && !row[0].isText() {
				scan.Fail(ast.Errorf(ast.Pos(at), "this row does not have one entry under each title of the header").Mendf(pasteAll))
			}
			break
		}
		if b.rows > 0 && row[0].isText() && !slices.ContainsFunc(entries, func(f field) bool { return !f.isText() }) {
			break
		}
		for _, f := range entries {
			v, ok := f.value()
			if !ok {
				scan.Fail(ast.Errorf(ast.Pos(at), "this row of the table holds %s, which is not a number that an array can hold", ast.Clip(f.text)).
					Mendf("print only the columns of numbers"))
			}
			b.data = append(b.data, v)
		}
		if len(g.data)+len(b.data) > array.MaxElements {
			scan.Fail(scan.TooManyElements(ast.Pos(at)))
		}
		if b.rows == 0 {
			first = row[0].text
		}
		b.rows, b.cols = b.rows+1, len(entries)
		end = p.At
	}
	p.At = end
	if b.rows > 0 {
		g.block = b
		g.endBlock()
	}
	return first, wraps
}

func (p *parser) indented() bool { return p.At > 0 && p.Src[p.At-1] != '\n' }

func (p *parser) atHeading(g *grid) bool {
	defer p.Rewind(p.At)
	return p.heading(&grid{name: g.name})
}

// entriesUnder returns the words of a row that follow its label, or nil if it is no row of that header.
// Either may have spaces in it, if the entries end where their titles do. If they do
// not, a label that is a number must be the row's place, from 0.
func entriesUnder(header, row []field, place int, tabbed bool) []field {
	label := slices.IndexFunc(row, func(f field) bool { return f.end > header[0].start })
	aligned := label > 0 && row[len(row)-1].end == header[len(header)-1].end
	for i, titles := label, header; aligned && i < len(row); i++ {
		for len(titles) > 1 && titles[0].end < row[i].end {
			titles = titles[1:]
		}
		aligned = titles[0].end == row[i].end
	}
	switch {
	case len(row) < 2 || slices.ContainsFunc(row, func(f field) bool { return f.text == "=" || f.text == "->" }):
		return nil
	case aligned && !tabbed:
		return row[label:]
	case len(row) == len(header)+1 && !slices.Contains(ast.Keywords(), row[0].text) &&
		(tabbed || header[0].isText() && (row[0].isText() || row[0].text == strconv.Itoa(place))):
		return row[1:]
	}
	return nil
}

// isHeader tells a header from a first row that lacks an entry, and from what
// other pastes start with, given the label below it.
func isHeader(header []field, label field, line string) bool {
	if header[0].isText() {
		return !strings.ContainsAny(line, "[(") || rColumns().MatchString(line) && label.text[0] != '[' || label.text == "0"
	}
	for i, f := range header {
		if f.text != strconv.Itoa(i) {
			return label.text == "0" || label.isText()
		}
	}
	return true
}
