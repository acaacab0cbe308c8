// Package grid draws arrays: as entries, a heat map or an outline, and on their
// way through a program.
package grid

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"syngar/render/internal/svg"
	"syngar/render/internal/words"
)

// A Grid is an array to draw: with its entries if they fit, or else as a heat map.
type Grid struct {
	pages
	// origin, if set, says which element of the inputs each one comes from, and is
	// negative for padding. It picks a colour, of which origins is the last, and links
	// counterparts. Without it entries are not coloured, and a heat map shows the values.
	origin  func(i int) int
	origins int
	// Marks are ringed, and ticks are tinted as a final state is.
	Marks, ticks []int
	// tight leaves out the names of pages, and the room around entries.
	tight bool
}

// MaxEntries is the most elements that are written out.
const MaxEntries = 400

// Of returns the grid of an array, with rings around some elements.
func Of(a words.Array, rowMajor bool, marks ...int) Grid {
	return Grid{pages: paginate(a, rowMajor), Marks: marks}
}

// byOrigin places an element on the colour ramp, from 0 to 1.
func (g Grid) byOrigin(i int) float64 { return float64(g.origin(i)) / float64(g.origins) }

func (g Grid) isPadding(i int) bool { return g.origin != nil && g.origin(i) < 0 }

// ramp is a light version of viridis, which keeps its order under colour blindness.
func ramp(t float64) color.RGBA {
	stops := [][3]float64{{178, 150, 214}, {140, 170, 226}, {124, 208, 204}, {170, 228, 150}, {253, 240, 130}}
	t = min(1, max(0, t)) * float64(len(stops)-1)
	i := min(int(t), len(stops)-2)
	channel := func(c int) uint8 { return uint8(stops[i][c] + (t-float64(i))*(stops[i+1][c]-stops[i][c])) }
	return color.RGBA{channel(0), channel(1), channel(2), 255}
}

// Box draws the grid within a width and, roughly, a height.
func (g Grid) Box(width, height float64) svg.Box {
	if g.Len() == 0 {
		return svg.Text("empty", svg.Style{Colour: svg.Muted})
	}
	if b, fits := g.entries(width, height); fits {
		return b
	}
	return g.heatMap(width, height)
}

// entries draws every element as text, and reports whether that fits.
func (g Grid) entries(width, height float64) (svg.Box, bool) {
	if g.Len() > MaxEntries {
		return svg.Box{}, false
	}
	cellHeight, padding := 21.0, 8.0
	if g.tight {
		cellHeight, padding = svg.LineHeight+1, 4
	}
	texts, cellWidth := make([]svg.Box, g.Len()), cellHeight
	for i := range texts {
		texts[i] = svg.Text(g.entry(i), svg.Style{Small: true, Bold: slices.Contains(g.Marks, i)})
		cellWidth = max(cellWidth, math.Ceil(texts[i].W+padding))
	}
	var boxes []svg.Box
	for k := range g.count {
		start, name := g.page(k)
		if g.tight {
			name = ""
		}
		boxes = append(boxes, svg.Captioned(name, svg.Box{W: cellWidth * float64(g.columns), H: cellHeight * float64(g.rows),
			Draw: func(c *svg.Canvas, x, y float64) {
				var rings []svg.Point
				for cell := range g.rows * g.columns {
					row, column := cell/g.columns, cell%g.columns
					i, at := g.index(start, row, column), svg.Point{X: x + cellWidth*float64(column), Y: y + cellHeight*float64(row)}
					g.drawCell(c, i, at, svg.Within(cellWidth, cellHeight, svg.Centre, texts[i]))
					if slices.Contains(g.Marks, i) {
						rings = append(rings, at)
					}
				}
				for _, at := range rings {
					c.Rect(at.X, at.Y, cellWidth, cellHeight, "fill", "none", "stroke", svg.Red, "stroke-width", "2.5")
				}
			}}))
	}
	b := svg.Flow(width, 8, svg.Start, boxes...)
	return b, b.W <= width && b.H <= height
}

func (g Grid) drawCell(c *svg.Canvas, i int, at svg.Point, text svg.Box) {
	fill, key := svg.GreyFill, ""
	if slices.Contains(g.Marks, i) {
		fill = svg.Yellow
	} else if slices.Contains(g.ticks, i) {
		fill = svg.FinalFill
	} else if g.isPadding(i) {
		fill = "#e4e4e4"
	} else if g.origin != nil {
		shade := ramp(g.byOrigin(i))
		fill = fmt.Sprintf("#%02x%02x%02x", shade.R, shade.G, shade.B)
	}
	if g.origin != nil && g.Len() <= MaxEntries/2 {
		key = fmt.Sprint("e", g.origin(i))
		if g.isPadding(i) {
			key = "fill"
		}
	}
	c.Wrap("g", func() {
		c.Rect(at.X+0.5, at.Y+0.5, text.W-1, text.H-1, "fill", fill)
		text.Draw(c, at.X, at.Y)
	}, "class", "box", "data-key", key)
}
