package cell

import (
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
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
	pos := p.pos()
	if p.at < shortCell && strings.ContainsRune("tTfF", p.peek()) {
		if line, _, _ := strings.Cut(p.src[p.at:min(len(p.src), p.at+shortCell)], "\n"); strings.Contains(line, "]") && c.count == 0 {
			return false
		}
	}
	if len(p.src) < shortCell && p.atBigInteger() {
		if line, _, _ := strings.Cut(p.src[p.at:], "\n"); strings.Contains(line, "]") {
			return false
		}
	}
	if strings.ContainsRune("tTfF", p.peek()) {
		c.truths++
	}
	v, ok := p.entry()
	if r := p.peek(); !ok || !strings.ContainsRune(" ,;]\n\t", r) && !endsLine(r) && !p.has("...") {
		return false
	}
	if c.count++; c.count > array.MaxElements {
		fail(tooManyElements(pos))
	}
	if c.data != nil {
		c.data = append(c.data, v)
	}
	return true
}

func tooManyElements(pos ast.Pos) *ast.Error {
	return ast.Errorf(pos, "the array is past the limit of 16,000,000 elements")
}

// collectAll returns the numbers that walk finds, in the order of the text,
// and tells the array whether they are truth values.
func (p *parser) collectAll(a *ast.Array, walk func(*collector) bool) (data []float64, ok bool) {
	start := p.at
	var c collector
	if !walk(&c) {
		return nil, false
	}
	p.at, c = start, collector{data: make([]float64, 0, c.count)}
	walk(&c)
	a.Logical = c.count > 0 && c.truths == c.count
	return c.data, true
}

// plainMatrix parses a MATLAB literal of plain numbers, and returns nil for any other.
func (p *parser) plainMatrix() *ast.Array {
	a := &ast.Array{Pos: p.pos()}
	var rows, cols int
	var ragged *ast.Error
	data, ok := p.collectAll(a, func(c *collector) bool {
		rows, ragged = 0, nil
		before, rowPos := 0, p.pos()
		return p.rows(inMatrix, func() bool {
			if c.count == before {
				rowPos = p.pos()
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
	case rows > 1 && isWrappedVector(p.src[a.Pos:p.at]):
		a.Shape, a.Data, a.NumPy = []int{len(data)}, data, true
		a.Note = "These lines are laid out as NumPy wraps one long row, and were read so. End each with ; to make them rows."
	case ragged != nil:
		fail(ragged)
	default:
		a.Shape, a.Flat = []int{rows, cols}, rows == 1
		a.Data = columnMajor(a.Pos, a.Shape, data)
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
	lines := strings.Split(strings.Map(fold, text), "\n")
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
	if p.mixed[p.at] {
		return nil
	}
	a := &ast.Array{Pos: p.pos(), NumPy: true}
	data, ok := p.collectAll(a, func(c *collector) bool {
		n := nest{collector: c, rank: -1}
		ok := p.walkList(&n, 0, 1)
		a.Shape = n.shape
		return ok
	})
	if !ok {
		return nil
	}
	a.Data = columnMajor(a.Pos, a.Shape, data)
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
	start, items := p.at, 0
	if level == len(n.shape) {
		n.shape = append(n.shape, -1)
	}
	ok := p.rows(inList, func() bool {
		items++
		if p.peek() == '[' {
			return level+1 != n.rank && p.walkList(n, level+1, items)
		}
		n.rank = level + 1
		return n.rank == len(n.shape) && p.collect(n.collector)
	}, func() {})
	if level > 0 && ok {
		ok = strings.ContainsRune(" ,[]\n\t", p.peek()) || endsLine(p.peek()) || p.has("...")
	}
	ok = ok && (n.shape[level] < 0 || n.shape[level] == items || p.at > shortCell)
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
		fail(ast.Ragged(ast.Pos(start), place, items, n.shape[level]))
	}
	return ok
}

// columnMajor reorders row-major data.
func columnMajor(pos ast.Pos, shape []int, data []float64) []float64 {
	t, err := array.New(nd.Reversed(shape), data)
	if err == nil && slices.Max(shape) < len(data) {
		t, err = t.Permute(nd.Reversed(nd.Ascending(len(shape))))
	}
	if err != nil {
		fail(ast.Errorf(pos, "%v", err))
	}
	return t.Data()
}
