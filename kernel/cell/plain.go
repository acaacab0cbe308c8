package cell

import (
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// shortCell is how far into a cell lists of truth values, of large integers and of
// unequal lengths are left to the evaluator, which keeps them as lists for a user's domain.
const shortCell = 1 << 16

// A collector receives the numbers of a literal that holds nothing else. Such
// a literal is walked twice: to check and count it, and to fill memory of just
// that size.
type collector struct {
	count  int
	truths int       // how many of them are truth values
	data   []float64 // nil in the first walk
}

// collect takes the entry at the cursor, unless it is part of an expression.
func (p *parser) collect(c *collector) bool {
	pos := p.Pos()
	if p.At < shortCell && strings.ContainsRune("tTfF", p.Peek()) {
		if line, _, _ := strings.Cut(p.Src[p.At:min(len(p.Src), p.At+shortCell)], "\n"); strings.Contains(line, "]") && c.count == 0 {
			return false
		}
	}
	if len(p.Src) < shortCell && p.AtBigInteger() {
		if line, _, _ := strings.Cut(p.Src[p.At:], "\n"); strings.Contains(line, "]") {
			return false
		}
	}
	if strings.ContainsRune("tTfF", p.Peek()) {
		c.truths++
	}
	v, ok := p.Entry(scan.Constant)
	if r := p.Peek(); !ok || !strings.ContainsRune(" ,;]\n\t", r) && !scan.EndsLine(r) && !p.Has("...") {
		return false
	}
	if c.count++; c.count > array.MaxElements {
		scan.Fail(scan.TooManyElements(pos))
	}
	if c.data != nil {
		c.data = append(c.data, v)
	}
	return true
}

// collectAll returns the numbers that walk finds, in the order of the text,
// and tells the array whether they are truth values.
func (p *parser) collectAll(a *ast.Array, walk func(*collector) bool) (data []float64, ok bool) {
	start := p.At
	var c collector
	if !walk(&c) {
		return nil, false
	}
	p.At, c = start, collector{data: make([]float64, 0, c.count)}
	walk(&c)
	a.Logical = c.count > 0 && c.truths == c.count
	return c.data, true
}

// plainMatrix parses a MATLAB literal of plain numbers, and returns nil for any other.
func (p *parser) plainMatrix() *ast.Array {
	a := &ast.Array{Pos: p.Pos()}
	var rows, cols int
	var ragged *ast.Error
	data, ok := p.collectAll(a, func(c *collector) bool {
		rows, ragged = 0, nil
		before, rowPos := 0, p.Pos()
		return p.rows(scan.InMatrix, func() bool {
			if c.count == before {
				rowPos = p.Pos()
			}
			return p.collect(c)
		}, func() {
			n := c.count - before
			if rows++; rows == 1 {
				cols = n
			} else if n != cols && ragged == nil {
				ragged = ast.Ragged(rowPos, rows, n, cols)
			}
			before = c.count
		})
	})
	switch {
	case !ok:
		return nil
	case rows > 1 && isWrappedVector(p.Src[a.Pos:p.At]):
		a.Shape, a.Data, a.NumPy = []int{len(data)}, data, true
		a.Note = "These lines are laid out as NumPy wraps one long row, and were read so. End each with ; to make them rows."
	case ragged != nil:
		scan.Fail(ragged)
	default:
		a.Shape, a.Flat = []int{rows, cols}, rows == 1
		a.Data = scan.ColumnMajor(a.Pos, a.Shape, data)
	}
	return a
}

// isWrappedVector recognises NumPy's print of a vector too long for a line:
// entries in fields of one width, as many to a line as fit in 75 columns.
func isWrappedVector(text string) bool {
	const room = 74 // the last column is kept for the bracket
	if len(text) > 1<<20 || strings.ContainsAny(text, ",;\t%#") {
		return false
	}
	lines := strings.Split(strings.Map(scan.Fold, text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	entries := func(line string) int { return len(strings.Fields(strings.Trim(line, "[]"))) }
	last := strings.TrimSuffix(lines[len(lines)-1], "]")
	perLine, onLast := entries(lines[0]), entries(last)
	if onLast == 0 || onLast > perLine || len(last)%onLast != 0 {
		return false
	}
	width := len(last) / onLast
	return perLine == room/width && last[0] == ' ' && !slices.ContainsFunc(lines[:len(lines)-1], func(line string) bool {
		return entries(line) != perLine || (len(line)+width-1)/width != perLine
	})
}

// plainList parses nested lists of plain numbers, and returns nil for any other.
func (p *parser) plainList() *ast.Array {
	if p.mixed[p.At] {
		return nil
	}
	a := &ast.Array{Pos: p.Pos(), NumPy: true}
	data, ok := p.collectAll(a, func(c *collector) bool {
		n := nest{collector: c, rank: -1}
		ok := p.walkList(&n, 0, 1)
		a.Shape = n.shape
		return ok
	})
	if !ok {
		return nil
	}
	a.Data = scan.ColumnMajor(a.Pos, a.Shape, data)
	written := p.Src[a.Pos:p.At]
	a.Floats = strings.Contains(written, ".") && !strings.Contains(written, "...") && !strings.ContainsAny(written, "#%")
	return a
}

// A nest is what is known of nested lists so far.
type nest struct {
	*collector
	shape []int // -1 where no list of that level has ended
	rank  int   // the level that holds numbers, from 1; -1 until one is met
}

// walkList walks the list at the cursor, which is the place-th of its parent.
func (p *parser) walkList(n *nest, level, place int) bool {
	start, items := p.At, 0
	if level == len(n.shape) {
		n.shape = append(n.shape, -1)
	}
	ok := p.rows(scan.InList, func() bool {
		items++
		if p.Peek() == '[' {
			return level+1 != n.rank && p.walkList(n, level+1, items)
		}
		n.rank = level + 1
		return n.rank == len(n.shape) && p.collect(n.collector)
	}, func() {})
	if level > 0 && ok {
		ok = strings.ContainsRune(" ,[]\n\t", p.Peek()) || scan.EndsLine(p.Peek()) || p.Has("...")
	}
	ok = ok && (n.shape[level] < 0 || n.shape[level] == items || p.At > shortCell)
	switch {
	case !ok:
		// Remembering this keeps a deep list from being walked once for each level.
		if p.mixed == nil {
			p.mixed = map[int]bool{}
		}
		p.mixed[start] = true
	case n.shape[level] < 0:
		n.shape[level] = items
	case n.shape[level] != items:
		scan.Fail(ast.Ragged(ast.Pos(start), place, items, n.shape[level]))
	}
	return ok
}
