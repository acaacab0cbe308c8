package render

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"syngar/internal/array/nd"
	"syngar/synth"
)

// An array is a value that is drawn as a grid. Its data are column-major.
type array interface {
	synth.Value
	Shape() []int
	Data() []float64
	Len() int
	IsBlank() bool
	Entry(i int) string
}

func shapeName(a array) string {
	if len(a.Shape()) == 0 {
		return "scalar"
	} else if len(a.Shape()) == 1 {
		return strconv.Itoa(a.Len()) + "-element"
	}
	return nd.Times(a.Shape())
}

// pages is an array seen as a series of matrices: over the first two axes, as
// in MATLAB, or over the last two, as in NumPy.
type pages struct {
	array
	rowMajor            bool
	rows, columns       int
	count               int
	rowStep, columnStep int
	rest, restSteps     []int // the other axes, the fastest first
}

func paginate(a array, rowMajor bool) pages {
	shape := a.Shape()
	for len(shape) < 2 {
		shape = slices.Insert(slices.Clone(shape), 0, 1)
	}
	steps := make([]int, len(shape))
	for i, step := 0, 1; i < len(shape); i++ {
		steps[i], step = step, step*shape[i]
	}
	p, first := pages{array: a, rowMajor: rowMajor}, 0
	if rowMajor {
		first = len(shape) - 2
	}
	p.rows, p.columns, p.rowStep, p.columnStep = shape[first], shape[first+1], steps[first], steps[first+1]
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
		if start += k % n * p.restSteps[i]; p.rowMajor {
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

// entry writes an element, to six digits if it has many more.
func (p pages) entry(i int) string {
	text := p.Entry(i)
	if v := p.Data()[i]; len(text) > 10 && v != math.Trunc(v) {
		return strconv.FormatFloat(v, 'g', 6, 64)
	}
	return clip(text, 20)
}

// text writes up to the given numbers of pages, rows and columns, and says what it leaves out.
func (p pages) text(pageLimit, rowLimit, columnLimit int) string {
	var b strings.Builder
	rows, columns, count := min(p.rows, rowLimit), min(p.columns, columnLimit), min(p.count, pageLimit)
	for k := range count {
		start, name := p.page(k)
		if name != "" {
			b.WriteString(name + "\n")
		}
		cells, width := make([]string, rows*columns), 0
		for i := range cells {
			cells[i] = p.entry(start + i/columns*p.rowStep + i%columns*p.columnStep)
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
	for i, noun := range []string{"row", "column", "page"} {
		if shown, all := []int{rows, columns, count}[i], []int{p.rows, p.columns, p.count}[i]; shown < all && p.Len() > 0 {
			cuts = append(cuts, fmt.Sprintf("%d of %s", shown, Count(all, noun)))
		}
	}
	if cuts != nil {
		b.WriteString("  (the first " + strings.Join(cuts, ", ") + ")\n")
	}
	return b.String()
}
