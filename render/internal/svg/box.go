package svg

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	doc "syngar/internal/output/document"
)

const (
	fontSize = 13
	// SmallFont is the size of the smallest text.
	SmallFont = 12
	// advance is the width of a monospace character, in ems, in the widest of the fonts.
	advance = 0.603
)

// A Box is something of a known size that can be drawn with its top left corner anywhere.
type Box struct {
	W, H float64
	Draw func(c *Canvas, x, y float64)
}

// Space returns an empty box.
func Space(w, h float64) Box { return Box{w, h, func(*Canvas, float64, float64) {}} }

// A Style is how text looks.
type Style struct {
	Colour      string
	Bold, Small bool
}

// Text returns a line of text.
func Text(text string, style Style) Box {
	size, sizeName, weight := float64(fontSize), N(fontSize), ""
	if style.Small { // as most text is, so it is the picture's own size
		size, sizeName = SmallFont, ""
	}
	if style.Bold {
		weight = "bold"
	}
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
	w, length, adjust, space := float64(columns(text))*size*advance, "", "", ""
	if strings.ContainsFunc(text, func(r rune) bool { return r > 0xff && !strings.ContainsRune("≤≥≠∧…→", r) }) {
		// Another font may supply these, at any width.
		length, adjust = N(w), "spacingAndGlyphs"
	}
	if strings.Contains(" "+text+" ", "  ") {
		space = "preserve"
	}
	return Box{w, size + 4, func(c *Canvas, x, y float64) {
		if c.marks != nil {
			return
		}
		c.Wrap("text", func() { c.escape(text) }, "x", N(x), "y", N(y+size), "font-size", sizeName, "font-weight", weight,
			"fill", style.Colour, "textLength", length, "lengthAdjust", adjust, "xml:space", space)
	}}
}

// columns returns the width of text without control characters.
func columns(text string) int {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > '~' && !strings.ContainsRune("×≤≥≠∧…→✓✗◀", r) }) {
		return utf8.RuneCountInString(text)
	}
	return uniseg.StringWidth(text)
}

// Lines returns centred lines of text.
func Lines(lines []string, style Style) Box {
	boxes := make([]Box, len(lines))
	for i, line := range lines {
		boxes[i] = Text(line, style)
	}
	return Column(0, Centre, boxes...)
}

// Paragraph returns lines of text that start at the left.
func Paragraph(lines []string, style Style) Box {
	boxes := make([]Box, len(lines))
	for i, line := range lines {
		boxes[i] = Text(line, style)
	}
	return Column(0, Start, boxes...)
}

// Alignments across a row or a column.
const (
	Start  = 0.0
	Centre = 0.5
	End    = 1.0
)

// Row puts boxes side by side.
func Row(gap, align float64, boxes ...Box) Box {
	var row Box
	for i, b := range boxes {
		row.W, row.H = row.W+b.W+gap*float64(min(i, 1)), max(row.H, b.H)
	}
	row.Draw = func(c *Canvas, x, y float64) {
		for _, b := range boxes {
			b.Draw(c, x, y+align*(row.H-b.H))
			x += b.W + gap
		}
	}
	return row
}

// Column puts boxes one below another.
func Column(gap, align float64, boxes ...Box) Box {
	var column Box
	for i, b := range boxes {
		column.W, column.H = max(column.W, b.W), column.H+b.H+gap*float64(min(i, 1))
	}
	column.Draw = func(c *Canvas, x, y float64) {
		for _, b := range boxes {
			b.Draw(c, x+align*(column.W-b.W), y)
			y += b.H + gap
		}
	}
	return column
}

// Flow puts boxes side by side, in as many rows as keep it within a width.
func Flow(width, gap, align float64, boxes ...Box) Box {
	return Column(gap, Start, flowRows(width, gap, align, boxes)...)
}

func flowRows(width, gap, align float64, boxes []Box) (rows []Box) {
	for len(boxes) > 0 {
		n, used := 1, boxes[0].W
		for ; n < len(boxes) && used+gap+boxes[n].W <= width; n++ {
			used += gap + boxes[n].W
		}
		rows, boxes = append(rows, Row(gap, align, boxes[:n]...)), boxes[n:]
	}
	return rows
}

// Within places a box in a larger area, centred vertically.
func Within(w, h, align float64, b Box) Box {
	w, h = max(w, b.W), max(h, b.H)
	return Box{w, h, func(c *Canvas, x, y float64) { b.Draw(c, x+align*(w-b.W), y+(h-b.H)/2) }}
}

// A Border is how a frame looks.
type Border struct {
	Fill, Stroke string
	Width        float64
	PadX, PadY   float64
	Radius       float64
	Double       bool
	// Dashes is the pattern of a broken line, such as [Dashed].
	Dashes string
}

// The patterns of broken lines.
const (
	Dashed = "5 3"
	Dotted = "1.5 2"
)

// Frame draws a rectangle around a box.
func Frame(b Box, border Border) Box {
	w, h := b.W+2*border.PadX, b.H+2*border.PadY
	width := ""
	if border.Width > 0 {
		width = N(border.Width)
	}
	return Box{w, h, func(c *Canvas, x, y float64) {
		c.Wrap("g", func() {
			c.Rect(x, y, w, h, "rx", N(border.Radius), "fill", border.Fill, "stroke", border.Stroke, "stroke-width", width, "stroke-dasharray", border.Dashes)
			if border.Double {
				c.Rect(x+3.5, y+3.5, w-7, h-7, "rx", N(max(0, border.Radius-3)), "fill", "none", "stroke", border.Stroke)
			}
			b.Draw(c, x+border.PadX, y+border.PadY)
		}, "class", "box")
	}}
}

// Group gives a box a tooltip, if any, and attributes for scripts.
func Group(b Box, tooltip string, attributes ...string) Box {
	return Box{b.W, b.H, func(c *Canvas, x, y float64) {
		c.Wrap("g", func() {
			if tooltip != "" {
				c.Wrap("title", func() { c.escape(tooltip) })
			}
			b.Draw(c, x, y)
		}, attributes...)
	}}
}

// Wrapped is Flow with one gap between boxes and another between rows.
func Wrapped(width, gap, rowGap float64, boxes ...Box) Box {
	return Column(rowGap, Start, flowRows(width, gap, Centre, boxes)...)
}

// Captioned puts a name, if there is one, above a box.
func Captioned(name string, b Box) Box {
	if name == "" {
		return b
	}
	return Column(1, Start, Text(name, Quiet), b)
}

// Highlighted marks a box as new.
func Highlighted(b Box) Box {
	return Marked(Frame(b, Border{Fill: Yellow, PadX: 2, Radius: 3}), New)
}

// Figure returns a box as a block, with its caption and the text that stands for it.
// A narrow picture is padded, so that its caption has room.
func Figure(b Box, alt string, caption doc.Line, text string) doc.Block {
	p := Draw(Within(min(300, 4*float64(len(caption.String()))), 0, Centre, b))
	return doc.Figure(doc.Image{SVG: p.Source, Alt: alt, Width: p.Width, Height: p.Height}, caption, text)
}
