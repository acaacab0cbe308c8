package render

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"sync"

	"syngar/render/internal/svg"
)

// A grid is an array to draw: with its entries if they fit, or else as a heat map.
type grid struct {
	pages
	// shade, if set, places each element on the colour ramp, from 0 to 1.
	// Otherwise entries are not coloured, and a heat map shows the values.
	shade func(i int) float64
	// key, if set, links each entry with its counterparts in other grids.
	key func(i int) string
	// marks are ringed.
	marks []int
}

const (
	maxEntries = 400
	cellHeight = 21
	// maxPixels bounds a heat map, whose PNG takes up to a byte for each.
	maxPixels = 12_000
)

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
	texts, cellWidth := make([]svg.Box, g.Len()), float64(cellHeight)
	for i := range texts {
		texts[i] = svg.Text(g.entry(i), svg.Style{Small: true, Bold: slices.Contains(g.marks, i)})
		cellWidth = max(cellWidth, math.Ceil(texts[i].W+8))
	}
	var boxes []svg.Box
	for k := range g.count {
		start, name := g.page(k)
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
	fill, key := "#f1f3f5", ""
	if slices.Contains(g.marks, i) {
		fill = svg.Yellow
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

// byValue shades elements from the least to the greatest, judging by a sample.
func (g grid) byValue() func(int) float64 {
	data, low, high := g.Data(), math.Inf(1), math.Inf(-1)
	for i := 0; i < len(data); i += 1 + len(data)/50_021 {
		if v := data[i]; !math.IsNaN(v) && !math.IsInf(v, 0) {
			low, high = min(low, v), max(high, v)
		}
	}
	return func(i int) float64 {
		if t := (data[i] - low) / (high - low); !math.IsNaN(t) {
			return t
		}
		return 0.5
	}
}

func (g grid) heatMap(width, height float64) svg.Box {
	if g.shade == nil {
		g.shade = g.byValue()
	}
	_, lastName := g.page(g.count - 1)
	nameWidth := captioned(lastName, svg.Space(0, 0)).W
	across := max(1, min(g.count, int((width+8)/(max(nameWidth, 44)+8))))
	down := max(1, min((g.count+across-1)/across, int(height/70), 3))
	shown := g.shownPages(across * down)
	roomW, roomH := (width+8)/float64(across)-8, min(height/float64(down), 220)-20
	side := math.Sqrt(maxPixels / float64(len(shown)))
	rows, columns := min(g.rows, int(min(roomH, side))), min(g.columns, int(min(roomW, side)))
	cellW, cellH := min(12, roomW/float64(columns)), min(12, roomH/float64(rows))
	var boxes []svg.Box
	for _, k := range shown {
		start, name := g.page(k)
		boxes = append(boxes, captioned(name, g.heatPage(start, rows, columns, cellW*float64(columns), cellH*float64(rows))))
	}
	notes := []string{"heat map: numbers left out"}
	if rows < g.rows || columns < g.columns {
		notes = append(notes, fmt.Sprintf("%d×%d sampled of %d×%d", rows, columns, g.rows, g.columns))
	}
	if len(shown) < g.count {
		notes = append(notes, fmt.Sprintf("%d of %s", len(shown), Count(g.count, "page")))
	}
	return svg.Column(3, svg.Start, svg.Flow(width+1, 8, svg.Start, boxes...),
		svg.Lines(wrap(strings.Join(notes, ", "), int(width/7.3), 4), svg.Style{Small: true, Colour: svg.Muted}))
}

// locate returns the page, row and column of an element.
func (g grid) locate(i int) (page, row, column int) {
	for axis := len(g.rest) - 1; axis >= 0; axis-- {
		page = page*g.rest[axis] + i/g.restSteps[axis]%g.rest[axis]
	}
	return page, i / g.rowStep % g.rows, i / g.columnStep % g.columns
}

// shownPages returns the first pages, and in place of the last of them the first mark's.
func (g grid) shownPages(most int) (shown []int) {
	for k := range min(most, g.count) {
		shown = append(shown, k)
	}
	if len(g.marks) > 0 {
		page, _, _ := g.locate(g.marks[0])
		shown[len(shown)-1] = max(page, shown[len(shown)-1])
	}
	return shown
}

func (g grid) heatPage(start, rows, columns int, w, h float64) svg.Box {
	return svg.Box{W: w, H: h, Draw: func(c *svg.Canvas, x, y float64) {
		palette := make(color.Palette, 64)
		for i := range palette {
			palette[i] = ramp(float64(i) / 63)
		}
		pixels := image.NewPaletted(image.Rect(0, 0, columns, rows), palette)
		for i := range pixels.Pix {
			row, column := i/columns*g.rows/rows, i%columns*g.columns/columns
			pixels.Pix[i] = uint8(63 * min(1, max(0, g.shade(start+row*g.rowStep+column*g.columnStep))))
		}
		var encoded bytes.Buffer
		_ = encoder.Encode(&encoded, pixels) // a bytes.Buffer does not fail
		c.Element("image", "x", svg.N(x), "y", svg.N(y), "width", svg.N(w), "height", svg.N(h), "preserveAspectRatio", "none",
			"style", "image-rendering:pixelated", "href", "data:image/png;base64,"+base64.StdEncoding.EncodeToString(encoded.Bytes()))
		for _, i := range g.marks[:min(len(g.marks), 20)] {
			page, row, column := g.locate(i)
			if at, _ := g.page(page); at == start {
				c.Element("circle", "cx", svg.N(x+w*(float64(column)+0.5)/float64(g.columns)), "cy", svg.N(y+h*(float64(row)+0.5)/float64(g.rows)),
					"r", "5", "fill", "none", "stroke", svg.Red, "stroke-width", "2.5")
			}
		}
	}}
}

// encoder reuses its compressor, which costs more to make than a heat map to encode.
var encoder = png.Encoder{BufferPool: &bufferPool{}}

type bufferPool struct{ pool sync.Pool }

func (p *bufferPool) Put(b *png.EncoderBuffer) { p.pool.Put(b) }
func (p *bufferPool) Get() *png.EncoderBuffer {
	b, _ := p.pool.Get().(*png.EncoderBuffer)
	return b
}
