package render

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"syngar/render/internal/svg"
)

// A grid is an array to draw: with its entries if they fit, or else as a heat map.
type grid struct {
	pages
	// shade, if set, places each element on the colour ramp, from 0 to 1.
	// Otherwise entries are not coloured, and a heat map shows the values.
	shade func(i int) float64
	// padded makes the elements grey whose shade is below 0.
	padded bool
	// key, if set, links each entry with its counterparts in other grids.
	key func(i int) string
	// marks are ringed, and ticks are tinted as a final state is.
	marks, ticks []int
	// tight leaves out the names of pages, and the room around entries.
	tight bool
}

const maxEntries = 400

// ramp is a light version of viridis, which keeps its order under colour blindness.
func ramp(t float64) color.RGBA {
	stops := [][3]float64{{178, 150, 214}, {140, 170, 226}, {124, 208, 204}, {170, 228, 150}, {253, 240, 130}}
	t = min(1, max(0, t)) * float64(len(stops)-1)
	i := min(int(t), len(stops)-2)
	channel := func(c int) uint8 { return uint8(stops[i][c] + (t-float64(i))*(stops[i+1][c]-stops[i][c])) }
	return color.RGBA{channel(0), channel(1), channel(2), 255}
}

// box draws the grid within a width and, roughly, a height.
func (g grid) box(width, height float64) svg.Box {
	if g.Len() == 0 {
		return svg.Text("empty", svg.Style{Colour: svg.Muted})
	}
	if g.Len() <= maxEntries {
		if b := g.entries(width); b.W <= width && b.H <= height {
			return b
		}
	}
	return g.heatMap(width, height)
}

func captioned(name string, b svg.Box) svg.Box {
	if name == "" {
		return b
	}
	return svg.Column(1, svg.Start, svg.Text(name, svg.Style{Small: true, Colour: svg.Muted}), b)
}

func (g grid) entries(width float64) svg.Box {
	cellHeight, padding := 21.0, 8.0
	if g.tight {
		cellHeight, padding = lineHeight+1, 4
	}
	texts, cellWidth := make([]svg.Box, g.Len()), cellHeight
	for i := range texts {
		texts[i] = svg.Text(g.entry(i), svg.Style{Small: true, Bold: slices.Contains(g.marks, i)})
		cellWidth = max(cellWidth, math.Ceil(texts[i].W+padding))
	}
	var boxes []svg.Box
	for k := range g.count {
		start, name := g.page(k)
		if g.tight {
			name = ""
		}
		boxes = append(boxes, captioned(name, svg.Box{W: cellWidth * float64(g.columns), H: cellHeight * float64(g.rows),
			Draw: func(c *svg.Canvas, x, y float64) {
				var rings []svg.Point
				for cell := range g.rows * g.columns {
					row, column := cell/g.columns, cell%g.columns
					i, at := start+row*g.rowStep+column*g.columnStep, svg.Point{X: x + cellWidth*float64(column), Y: y + cellHeight*float64(row)}
					g.drawCell(c, i, at, svg.Within(cellWidth, cellHeight, svg.Centre, texts[i]))
					if slices.Contains(g.marks, i) {
						rings = append(rings, at)
					}
				}
				for _, at := range rings {
					c.Rect(at.X, at.Y, cellWidth, cellHeight, "fill", "none", "stroke", svg.Red, "stroke-width", "2.5")
				}
			}}))
	}
	return svg.Flow(width, 8, svg.Start, boxes...)
}

func (g grid) drawCell(c *svg.Canvas, i int, at svg.Point, text svg.Box) {
	fill, key := greyFill, ""
	if slices.Contains(g.marks, i) {
		fill = svg.Yellow
	} else if slices.Contains(g.ticks, i) {
		fill = finalFill
	} else if g.padded && g.shade(i) < 0 {
		fill = "#e4e4e4"
	} else if g.shade != nil {
		shade := ramp(g.shade(i))
		fill = fmt.Sprintf("#%02x%02x%02x", shade.R, shade.G, shade.B)
	}
	if g.key != nil && g.Len() <= maxEntries/2 {
		key = g.key(i)
	}
	c.Wrap("g", func() {
		c.Rect(at.X+0.5, at.Y+0.5, text.W-1, text.H-1, "fill", fill)
		text.Draw(c, at.X, at.Y)
	}, "class", "box", "data-key", key)
}
