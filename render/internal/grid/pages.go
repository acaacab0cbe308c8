package grid

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"syngar/internal/array/nd"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// pages is an array seen as a series of matrices: over the first two axes, as
// in MATLAB, or over the last two, as in NumPy.
type pages struct {
	words.Array
	rowMajor            bool
	rows, columns       int
	count               int
	rowStep, columnStep int
	rest, restSteps     []int // the other axes, the fastest first
}

func paginate(a words.Array, rowMajor bool) pages {
	shape := a.Shape()
	for len(shape) < 2 {
		shape = slices.Insert(slices.Clone(shape), 0, 1)
	}
	steps := nd.Strides(shape, len(shape))
	p, first := pages{Array: a, rowMajor: rowMajor}, 0
	if rowMajor {
		first = len(shape) - 2
	}
	p.rows, p.rowStep = shape[first], steps[first]
	p.columns, p.columnStep = shape[first+1], steps[first+1]
	p.rest, p.restSteps = slices.Concat(shape[:first], shape[first+2:]), slices.Concat(steps[:first], steps[first+2:])
	if rowMajor {
		slices.Reverse(p.rest)
		slices.Reverse(p.restSteps)
	}
	p.count = a.Len() / max(1, p.rows*p.columns)
	return p
}

// page returns where a page starts in the data, and how it is indexed.
func (p pages) page(k int) (start int, name string) {
	var indices []string
	for i, n := range p.rest {
		start += k % n * p.restSteps[i]
		if p.rowMajor {
			indices = slices.Insert(indices, 0, strconv.Itoa(k%n))
		} else {
			indices = append(indices, strconv.Itoa(k%n+1))
		}
		k /= n
	}
	switch {
	case indices == nil:
	case p.rowMajor:
		name = "[" + strings.Join(indices, ",") + "]"
	default:
		name = "(:,:," + strings.Join(indices, ",") + ")"
	}
	return start, name
}

// index returns where an element of the page at start is in the data.
func (p pages) index(start, row, column int) int { return start + row*p.rowStep + column*p.columnStep }

// entry writes an element, to six digits if it has many more.
func (p pages) entry(i int) string {
	text := p.Entry(i)
	if v := p.Data()[i]; len(text) > 10 && v != math.Trunc(v) {
		return strconv.FormatFloat(v, 'g', 6, 64)
	}
	return words.Clip(text, 20)
}

// Text writes up to the given numbers of pages, rows and columns, and says what it leaves out.
func (p pages) Text(pageLimit, rowLimit, columnLimit int) string {
	var b strings.Builder
	rows, columns, count := min(p.rows, rowLimit), min(p.columns, columnLimit), min(p.count, pageLimit)
	for k := range count {
		start, name := p.page(k)
		if name != "" {
			b.WriteString(name + "\n")
		}
		cells, width := make([]string, rows*columns), 0
		for i := range cells {
			cells[i] = p.entry(p.index(start, i/columns, i%columns))
			width = max(width, uniseg.StringWidth(cells[i]))
		}
		for row := range slices.Chunk(cells, columns) {
			for _, cell := range row {
				b.WriteString(strings.Repeat(" ", 2+width-uniseg.StringWidth(cell)) + cell)
			}
			b.WriteString("\n")
		}
	}
	var cuts []string
	cut := func(shown, all int, noun string) {
		if shown < all && p.Len() > 0 {
			cuts = append(cuts, fmt.Sprintf("%d of %s", shown, words.Count(all, noun)))
		}
	}
	cut(rows, p.rows, "row")
	cut(columns, p.columns, "column")
	cut(count, p.count, "page")
	if cuts != nil {
		b.WriteString("  (the first " + strings.Join(cuts, ", ") + ")\n")
	}
	return b.String()
}

// locate returns the page, row and column of an element.
func (p pages) locate(i int) (page, row, column int) {
	for axis := len(p.rest) - 1; axis >= 0; axis-- {
		page = page*p.rest[axis] + i/p.restSteps[axis]%p.rest[axis]
	}
	return page, i / p.rowStep % p.rows, i / p.columnStep % p.columns
}

// IsRowMajor reports whether a domain's arrays are paged as NumPy pages them.
func IsRowMajor(d synth.Domain) bool {
	mover, ok := d.(ability.Mover)
	return ok && mover.RowMajor()
}
