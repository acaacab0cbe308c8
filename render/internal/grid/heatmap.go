package grid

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
	"syngar/render/internal/words"
)

// maxPixels bounds a heat map, whose PNG takes up to a byte for each.
const maxPixels = 12_000

// byValue shades elements from the least to the greatest, judging by a sample.
func (g Grid) byValue() func(int) float64 {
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

func (g Grid) heatMap(width, height float64) svg.Box {
	shade := g.byOrigin
	if g.origin == nil {
		shade = g.byValue()
	}
	_, lastName := g.page(g.count - 1)
	nameWidth := svg.Captioned(lastName, svg.Space(0, 0)).W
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
		boxes = append(boxes, svg.Captioned(name, g.heatPage(shade, start, rows, columns, cellW*float64(columns), cellH*float64(rows))))
	}
	notes := []string{"heat map: numbers left out"}
	if rows < g.rows || columns < g.columns {
		notes = append(notes, fmt.Sprintf("%d×%d sampled of %d×%d", rows, columns, g.rows, g.columns))
	}
	if len(shown) < g.count {
		notes = append(notes, fmt.Sprintf("%d of %s", len(shown), words.Count(g.count, "page")))
	}
	return svg.Column(3, svg.Start, svg.Flow(width+1, 8, svg.Start, boxes...),
		svg.Lines(words.Wrap(strings.Join(notes, ", "), svg.Letters(width), 4), svg.Quiet))
}

// shownPages returns pages at even steps from the first to the last, with the
// first mark's in place of its neighbour.
func (g Grid) shownPages(most int) (shown []int) {
	n := min(most, g.count)
	for k := range n {
		shown = append(shown, k*(g.count-1)/max(1, n-1))
	}
	if len(g.Marks) > 0 {
		page, _, _ := g.locate(g.Marks[0])
		at, _ := slices.BinarySearch(shown, page)
		shown[min(at, n-1)] = page
	}
	return shown
}

func (g Grid) heatPage(shade func(int) float64, start, rows, columns int, w, h float64) svg.Box {
	return svg.Box{W: w, H: h, Draw: func(c *svg.Canvas, x, y float64) {
		palette := make(color.Palette, 64)
		for i := range palette {
			palette[i] = ramp(float64(i) / 63)
		}
		pixels := image.NewPaletted(image.Rect(0, 0, columns, rows), palette)
		for i := range pixels.Pix {
			row, column := i/columns*g.rows/rows, i%columns*g.columns/columns
			at := g.index(start, row, column)
			pixels.Pix[i] = uint8(63 * min(1, max(0, shade(at))))
			if g.isPadding(at) {
				pixels.Palette, pixels.Pix[i] = append(palette[:64], color.Gray{Y: 0xe4}), 64
			}
		}
		var encoded bytes.Buffer
		_ = encoder.Encode(&encoded, pixels) // a bytes.Buffer does not fail
		c.Element("image", "x", svg.N(x), "y", svg.N(y), "width", svg.N(w), "height", svg.N(h), "preserveAspectRatio", "none",
			"style", "image-rendering:pixelated", "href", "data:image/png;base64,"+base64.StdEncoding.EncodeToString(encoded.Bytes()))
		for _, i := range g.Marks[:min(len(g.Marks), 20)] {
			page, row, column := g.locate(i)
			if at, _ := g.page(page); at == start {
				c.Circle(x+w*(float64(column)+0.5)/float64(g.columns), y+h*(float64(row)+0.5)/float64(g.rows), 5, "fill", "none", "stroke", svg.Red, "stroke-width", "2.5")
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
