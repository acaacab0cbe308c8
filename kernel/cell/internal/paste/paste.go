// Package paste reads arrays and tables as they are printed by MATLAB, Octave, R,
// Julia and pandas, or copied from a spreadsheet.
package paste

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// A grid gathers an array that a console or a spreadsheet gave as bare rows.
// Consoles print pages in order, and each page as blocks of columns, so every
// finished block extends the column-major data.
type grid struct {
	pos  ast.Pos
	name string // the name being assigned, if any
	size []int  // as a heading announced it
	note string
	data []float64

	series  bool // the data are one vector
	logical bool // a heading announced truth values

	pages     []page
	pageName  string
	pageShape []int
	pageSoFar

	block block
}

// A pageSoFar is the part of a grid that starts again with each page.
type pageSoFar struct {
	exponent   int // of its scale factor
	rows, cols int // of its finished blocks
}

type page struct {
	pos   ast.Pos
	index []int
}

// A block is consecutive rows under one heading.
type block struct {
	pos        ast.Pos
	width      int // as a heading announced it, or 0
	rows, cols int
	indent     int       // tabs before the last row
	data       []float64 // row-major
}

func (g *grid) hasRows() bool { return len(g.data) > 0 || g.block.rows > 0 }

// A parser reads one paste.
type parser struct {
	*scan.Scanner
	decimalCommas bool       // some cell has one
	doubtfulPoint *ast.Error // about the first cell that those would make a thousand times larger
}

// Array parses console output or spreadsheet cells that start at the cursor or
// on the lines below, as the value of a name, if any. It also returns the name that
// its pages have. If there is no paste, it returns nil and the cursor stays.
// Unless the text is known to be printed, a row on the cursor's line counts
// only if it cannot be an expression.
func Array(s *scan.Scanner, name string, printed bool) (a *ast.Array, pageName string) {
	g := (&parser{Scanner: s}).gather(name, printed)
	if g == nil {
		return nil, ""
	}
	return g.array(), g.pageName
}

func (p *parser) gather(name string, printed bool) *grid {
	start := p.At
	p.SkipBlanks()
	g := &grid{pos: p.Pos(), name: name}
	if (name != "" || printed) && p.labelled(g) {
		return g
	}
	end, adjacent := start, false
	if !scan.EndsLine(p.Peek()) {
		if isRow := (printed || p.atBareRow()) && p.gridRow(g, false); !isRow && !p.heading(g) {
			p.At = start
			return nil
		}
		end, adjacent = p.At, true
	}
	for p.Peek() != ';' {
		p.SkipBlanks()
		if scan.EndsLine(p.Peek()) {
			p.SkipLine()
			p.Advance()
			p.SkipBlanks()
			if scan.EndsLine(p.Peek()) {
				adjacent = false
				p.SkipEmptyLines()
			}
		}
		if p.Peek() == scan.EOF {
			p.WantsMore = true
			break
		}
		if !p.gridRow(g, adjacent || !g.hasRows()) && !p.heading(g) {
			break
		}
		end, adjacent = p.At, true
	}
	if !g.hasRows() && g.size == nil {
		p.At = start
		return nil
	}
	p.At = end
	if p.Eat(";") {
		p.SkipEmptyLines()
		if p.skipPlainNumber() {
			scan.Fail(ast.Errorf(ast.Pos(end), "a semicolon ends a paste, but more numbers follow this one").
				Mendf("put [ ] around rows that semicolons part; load reads files with semicolons between cells"))
		}
	}
	p.At = end
	return g
}

// endBlock moves the block's columns into the data.
func (g *grid) endBlock() {
	b := g.block
	g.block = block{}
	switch {
	case b.rows == 0 && b.width == 0:
		return
	case b.width > 0 && b.cols != b.width:
		scan.Fail(ast.Errorf(b.pos, "this heading announces %d columns, but %d follow", b.width, b.cols).Mendf(pasteAll))
	case g.cols > 0 && b.rows != g.rows:
		scan.Fail(ast.Errorf(b.pos, "the number of rows is %d in these columns, but %d in those before", b.rows, g.rows).Mendf(pasteAll))
	}
	columns := scan.ColumnMajor(b.pos, []int{b.rows, b.cols}, b.data)
	if g.exponent != 0 {
		for i, v := range columns {
			columns[i] = scale(v, g.exponent)
		}
	}
	if g.data == nil {
		g.data = columns
	} else {
		g.data = append(g.data, columns...)
	}
	g.rows, g.cols = b.rows, g.cols+b.cols
}

const pasteAll = "paste the whole output, or save the array to a file and load that"

// scale returns v × 10^exponent as if it had been written so, which a
// multiplication does not always give.
func scale(v float64, exponent int) float64 {
	scaled, err := strconv.ParseFloat(strconv.FormatFloat(v, 'f', -1, 64)+"e"+strconv.Itoa(exponent), 64)
	if err != nil && scaled == 0 { // v is NaN or infinite
		return v
	}
	return scaled
}

// startBlock begins the columns from first, counted from 1. Their number may be 0 for unknown.
func (g *grid) startBlock(pos ast.Pos, first, width int) {
	g.endBlock()
	if first != g.cols+1 {
		scan.Fail(ast.Errorf(pos, "column %d should come next, but this is column %d", g.cols+1, first).Mendf(pasteAll))
	}
	g.block = block{pos: pos, width: width}
}

func (g *grid) endPage() {
	g.endBlock()
	shape := []int{g.rows, g.cols}
	if g.pageShape != nil && !slices.Equal(shape, g.pageShape) {
		scan.Fail(ast.Errorf(g.pages[len(g.pages)-1].pos, "this page is %s, but the first is %s", nd.Times(shape), nd.Times(g.pageShape)).
			Mendf(pasteAll))
	}
	g.pageShape, g.pageSoFar = shape, pageSoFar{}
}

// startPage begins a page, unless the heading belongs to another array.
func (g *grid) startPage(pos ast.Pos, name string, index []int) bool {
	first := slices.Min(index) == 1 && slices.Max(index) == 1
	switch {
	case g.pages == nil && g.hasRows(), g.pages != nil && (first || name != g.pageName):
		return false
	case g.pages == nil && !first && name != "" && (name != "ans" || g.name == ""):
		return false // an assignment to a later page
	case g.pages != nil:
		g.endPage()
	}
	g.pages, g.pageName = append(g.pages, page{pos, index}), name
	return true
}

// pageAxes returns the sizes past the second axis, having checked that every page is there.
func (g *grid) pageAxes() []int {
	if g.pages == nil {
		return nil
	}
	last := g.pages[len(g.pages)-1]
	axes := slices.Clone(last.index)
	for _, pg := range g.pages {
		for i := range min(len(axes), len(pg.index)) {
			axes[i] = max(axes[i], pg.index[i])
		}
	}
	want := slices.Repeat([]int{1}, len(axes))
	missing := func(pos ast.Pos) {
		scan.Fail(ast.Errorf(pos, "page %s is missing", strings.ReplaceAll(fmt.Sprint(want), " ", ",")).Mendf(pasteAll))
	}
	for _, pg := range g.pages {
		if !slices.Equal(pg.index, want) {
			missing(pg.pos)
		}
		for i := range want {
			want[i]++
			if want[i] <= axes[i] {
				break
			}
			want[i] = 1
		}
	}
	if !slices.Equal(last.index, axes) {
		missing(last.pos)
	}
	return axes
}

func (g *grid) array() *ast.Array {
	g.endPage()
	a := &ast.Array{Pos: g.pos, Shape: trimOnes(append(g.pageShape, g.pageAxes()...)), Data: g.data, Note: g.note, Logical: g.logical}
	switch {
	case g.series:
		a.Shape, a.NumPy = []int{len(g.data)}, true
	case len(g.data) == 0 && slices.Contains(g.size, 0):
		a.Shape = g.size
	case len(g.data) == 0:
		scan.Fail(ast.Errorf(g.pos, "this announces a %s array, but no rows of real numbers follow", nd.Times(g.size)).Mendf(pasteAll))
	case g.size != nil && !slices.Equal(trimOnes(g.size), a.Shape):
		scan.Fail(ast.Errorf(g.pos, "this announces a %s array, but the rows below make a %s one", nd.Times(g.size), nd.Times(a.Shape)).
			Mendf(pasteAll))
	}
	if _, err := array.Count(a.Shape); err != nil {
		scan.Fail(ast.Errorf(g.pos, "%v", err))
	}
	return a
}

func trimOnes(shape []int) []int {
	for len(shape) > 2 && shape[len(shape)-1] == 1 {
		shape = shape[:len(shape)-1]
	}
	return shape
}
