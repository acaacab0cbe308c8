package grid

import (
	"maps"
	"math"
	"slices"

	"syngar/internal/array/nd"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
)

// A Spot is an element of an array or a string that is drawn in its place.
type Spot struct {
	Text, Fill string
}

// blank is an array of which only the shape is known.
type blank struct {
	words.Array
	shape []int
}

func (b blank) Shape() []int { return b.shape }
func (b blank) Len() int     { return nd.Product(b.shape) }

// Outline draws an array's pages within a width and a height, with some elements
// in their places. It reports whether there was room to name those; if not, they
// are dots, and of many pages only theirs are drawn.
func Outline(shape []int, rowMajor bool, spots map[int]Spot, width, height float64) (box svg.Box, named bool) {
	const gap = 4         // pixels between pages
	const mostPages = 176 // more than any outline has room for
	g := Of(blank{shape: shape}, rowMajor, slices.Sorted(maps.Keys(spots))...)
	cellW, cellH := 6.0, 6.0
	for _, s := range spots {
		cellW, cellH = max(cellW, svg.Text(s.Text, svg.Small).W+3), svg.LineHeight
	}
	named = float64(g.count)*(cellW*float64(g.columns)+gap)-gap <= width && cellH*float64(g.rows) <= height
	shown := nd.Ascending(min(g.count, mostPages))
	if !named {
		if g.count > int(width/12) { // only those with spots, or else the first
			shown = nil
			for _, i := range g.Marks {
				if page, _, _ := g.locate(i); len(shown) < int(width/22) && !slices.Contains(shown, page) {
					shown = append(shown, page)
				}
			}
			slices.Sort(shown)
			if shown == nil {
				shown = []int{0}
			}
		}
		cellH = min(8, height/float64(g.rows))
		cellW = min(8, ((width+gap)/float64(len(shown))-gap)/float64(g.columns))
		// Cells stay about square, but no page becomes a line.
		cellW, cellH = min(cellW, max(cellH, 14/float64(g.columns))), min(cellH, max(cellW, 14/float64(g.rows)))
	}
	w, h := cellW*float64(g.columns), cellH*float64(g.rows)
	var boxes []svg.Box
	next := 0 // the page after the last one drawn
	for _, k := range shown {
		if k > next {
			boxes = append(boxes, svg.Text("…", svg.Quiet))
		}
		next = k + 1
		boxes = append(boxes, svg.Box{W: w, H: h, Draw: func(c *svg.Canvas, x, y float64) {
			c.Rect(x, y, w, h, "fill", svg.Paper, "stroke", svg.Muted)
			if math.Min(cellW, cellH) >= 4 {
				c.Element("path", "d", rulings(x, y, w, h, g.rows, g.columns), "stroke", "#c4c4c4", "fill", "none")
			}
			for _, i := range g.Marks[:min(len(g.Marks), 40)] {
				page, row, column := g.locate(i)
				left, top := x+cellW*float64(column), y+cellH*float64(row)
				if page == k && named {
					svg.Frame(svg.Within(cellW, cellH, svg.Centre, svg.Text(spots[i].Text, svg.Strong)), svg.Border{Fill: spots[i].Fill, Stroke: svg.Ink}).Draw(c, left, top)
				} else if page == k {
					c.Note(svg.Dot)
					c.Circle(left+cellW/2, top+cellH/2, 3, "stroke", svg.Ink,
						"fill", map[bool]string{true: svg.Ink, false: spots[i].Fill}[spots[i].Fill == svg.Paper])
				}
			}
		}})
	}
	if g.count > next {
		boxes = append(boxes, svg.Text("…", svg.Quiet))
	}
	return svg.Row(gap, svg.Centre, boxes...), named
}

// rulings returns the path of the lines between a page's cells.
func rulings(x, y, w, h float64, rows, columns int) (path string) {
	for row := 1; row < rows; row++ {
		path += "M" + svg.N(x) + " " + svg.N(y+h*float64(row)/float64(rows)) + "h" + svg.N(w)
	}
	for column := 1; column < columns; column++ {
		path += "M" + svg.N(x+w*float64(column)/float64(columns)) + " " + svg.N(y) + "v" + svg.N(h)
	}
	return path
}

// Thumbnail draws an array in little room: its entries if they fit, or else an
// outline with those that are marked or ticked.
func Thumbnail(a words.Array, rowMajor bool, marks, ticks []int, width, height float64) svg.Box {
	if a.Len() == 0 {
		return svg.Text("empty", svg.Quiet)
	}
	g := Grid{pages: paginate(a, rowMajor), Marks: marks, ticks: ticks, tight: true}
	if b, fits := g.entries(width, height); fits {
		return b
	}
	spots, lines := map[int]Spot{}, []string{words.Clip(words.ShapeName(a), 16)}
	for _, i := range ticks {
		spots[i] = Spot{g.entry(i), svg.FinalFill}
	}
	for _, i := range marks {
		spots[i] = Spot{g.entry(i), svg.Yellow}
	}
	picture, named := Outline(a.Shape(), rowMajor, spots, width-float64(8*len(lines[0])), min(height, 70))
	if !named && len(marks) == 1 {
		lines = append(lines, words.Clip(g.entry(marks[0]), 8)+" at yellow")
	}
	return svg.Row(5, svg.Centre, picture, svg.Lines(lines, svg.Small))
}
