// Package svg draws pictures from measured boxes, so that no label overlaps
// another. The SVG has no ids and no style sheet: any number of pictures can
// be inlined in one page.
package svg

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Colours with a meaning of their own, from Okabe and Ito's colour-blind safe set.
const (
	Ink    = "#1a1a1a"
	Muted  = "#595959"
	Faint  = "#8c8c8c"
	Paper  = "#ffffff"
	Blue   = "#0072b2"
	Red    = "#b34700"
	Green  = "#00795a"
	Yellow = "#fff3a3"
)

// A Point is a place on a canvas.
type Point struct{ X, Y float64 }

// A Canvas collects SVG elements.
type Canvas struct {
	strings.Builder
	// marks, if set, collects the marks that are drawn, and nothing is written.
	marks map[Mark]bool
}

// Element writes an empty element. Attributes come as names and values in turn;
// one with an empty value is left out.
func (c *Canvas) Element(name string, attributes ...string) {
	if c.marks == nil {
		c.open(name, attributes)
		c.write("/>")
	}
}

// Wrap writes an element around what content writes.
func (c *Canvas) Wrap(name string, content func(), attributes ...string) {
	if c.marks != nil {
		content()
		return
	}
	c.open(name, attributes)
	c.write(">")
	content()
	c.write("</", name, ">")
}

func (c *Canvas) write(parts ...string) {
	for _, part := range parts {
		c.WriteString(part)
	}
}

func (c *Canvas) open(name string, attributes []string) {
	c.write("<", name)
	for i := 0; i < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			c.write(" ", attributes[i], `="`)
			c.escape(attributes[i+1])
			c.write(`"`)
		}
	}
}

func (c *Canvas) escape(text string) {
	if c.marks != nil {
		return
	}
	for i := range len(text) {
		if b := text[i]; b < ' ' || b > '~' || b == '<' || b == '>' || b == '&' || b == '"' || b == '\'' {
			_ = xml.EscapeText(c, []byte(text)) // a strings.Builder does not fail
			return
		}
	}
	c.write(text)
}

// N writes a coordinate.
func N(v float64) string {
	tenths := int(math.Round(v * 10))
	if tenths%10 == 0 {
		return strconv.Itoa(tenths / 10)
	}
	var digits [24]byte
	text := digits[:0]
	if tenths < 0 {
		text, tenths = append(text, '-'), -tenths
	}
	return string(append(strconv.AppendInt(text, int64(tenths/10), 10), '.', byte('0'+tenths%10)))
}

// Rect draws a rectangle.
func (c *Canvas) Rect(x, y, w, h float64, attributes ...string) {
	c.Element("rect", append([]string{"x", N(x), "y", N(y), "width", N(w), "height", N(h)}, attributes...)...)
}

// Line draws straight lines through points.
func (c *Canvas) Line(points []Point, colour string, width float64, attributes ...string) {
	c.path("M"+coordinates(points), colour, width, attributes)
}

// Curve draws cubic curves: a start, then two controls and an end for each.
func (c *Canvas) Curve(points []Point, colour string, width float64) {
	c.path("M"+coordinates(points[:1])+"C"+coordinates(points[1:]), colour, width, nil)
}

func (c *Canvas) path(d, colour string, width float64, attributes []string) {
	c.Element("path", append([]string{"d", d, "fill", "none", "stroke", colour, "stroke-width", N(width)}, attributes...)...)
}

// Circle draws a circle.
func (c *Canvas) Circle(x, y, radius float64, attributes ...string) {
	c.Element("circle", append([]string{"cx", N(x), "cy", N(y), "r", N(radius)}, attributes...)...)
}

// Arrowhead draws a head whose tip is at to, pointing away from from.
func (c *Canvas) Arrowhead(from, to Point, colour string, size float64) {
	sin, cos := math.Sincos(math.Atan2(to.Y-from.Y, to.X-from.X))
	corner := func(side float64) Point {
		return Point{to.X - size*cos - side*size*sin, to.Y - size*sin + side*size*cos}
	}
	c.Polygon([]Point{to, corner(0.45), corner(-0.45)}, colour)
}

// Polygon fills the area within some corners.
func (c *Canvas) Polygon(corners []Point, colour string) {
	c.Element("path", "d", "M"+coordinates(corners)+"z", "fill", colour)
}

func coordinates(points []Point) string {
	parts := make([]string, len(points))
	for i, p := range points {
		parts[i] = N(p.X) + " " + N(p.Y)
	}
	return strings.Join(parts, " ")
}

// Margin is the space around a picture's box.
const Margin = 10

// A Picture is a whole SVG document.
type Picture struct {
	Source        string
	Width, Height int
}

// Draw returns a box as a picture on an opaque background.
func Draw(b Box) Picture {
	w, h := int(math.Ceil(b.W))+2*Margin, int(math.Ceil(b.H))+2*Margin
	var c Canvas
	c.Grow(8 << 10)
	c.Wrap("svg", func() {
		c.Rect(0, 0, float64(w), float64(h), "rx", "6", "fill", Paper)
		b.Draw(&c, Margin, Margin)
	}, "xmlns", "http://www.w3.org/2000/svg", "width", strconv.Itoa(w), "height", strconv.Itoa(h),
		"viewBox", fmt.Sprintf("0 0 %d %d", w, h), "font-family", "DejaVu Sans Mono,Menlo,Consolas,monospace",
		"font-size", N(SmallFont), "fill", Ink, "style", "white-space:pre")
	return Picture{c.String(), w, h}
}
