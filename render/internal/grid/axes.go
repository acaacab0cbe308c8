package grid

import (
	"fmt"
	"slices"
	"strings"

	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/synth/ability"
)

// An axisRow is an array's axes side by side, each a frame around its factors.
type axisRow struct {
	svg.Box
	middles map[string]float64 // of the factors, by name
	text    string
}

// newAxisRow draws axes that count from first, with their sizes above them or below.
func newAxisRow(axes [][]ability.Factor, first int, fills map[string]string, above bool) axisRow {
	const (
		gap     = 4  // pixels between the factors of an axis
		pad     = 5  // around them
		between = 14 // between axes
	)
	row := axisRow{middles: map[string]float64{}}
	var groups []svg.Box
	var texts []string
	x := 0.0
	for i, axis := range axes {
		var chips []svg.Box
		var names []string
		n := 1
		for _, f := range axis {
			label := f.Name
			n *= f.Size
			if f.Held {
				label = fmt.Sprint(f.Name, "=", f.Size)
			}
			if f.Reversed && !above {
				label += " reversed"
			}
			names = append(names, label)
			chips = append(chips, svg.Frame(svg.Text(label, svg.Style{Bold: true}), svg.Border{Fill: fills[f.Name], Stroke: svg.Ink, PadX: 8, PadY: 3, Radius: 4, Dashes: map[bool]string{false: svg.Dashed}[f.Held]}))
		}
		if axis == nil {
			chips, names = []svg.Box{svg.Within(24, 23, svg.Centre, svg.Text("1", svg.Quiet))}, []string{"1"}
		}
		frame := svg.Frame(svg.Row(gap, svg.Centre, chips...), svg.Border{Fill: "none", Stroke: svg.Faint, PadX: pad, PadY: pad, Radius: 6})
		parts := []svg.Box{svg.Text(fmt.Sprint("axis ", i+first), svg.Quiet), svg.Text(fmt.Sprint(n), svg.Style{}), frame}
		if !above {
			slices.Reverse(parts)
		}
		group := svg.Column(1, svg.Centre, parts...)
		at := x + (group.W-frame.W)/2 + pad
		for k, f := range axis {
			row.middles[f.Name], at = at+chips[k].W/2, at+chips[k].W+gap
		}
		groups, texts = append(groups, group), append(texts, "("+strings.Join(names, ", ")+")")
		x += group.W + between
	}
	row.Box, row.text = svg.Row(between, svg.Centre, groups...), strings.Join(texts, " ")
	return row
}

// Axes draws how the input's axes split, move and merge into the output's.
func Axes(in, out [][]ability.Factor, first int) doc.Block {
	const height = 64
	factors, fills := slices.Concat(in...), map[string]string{}
	for i, f := range factors {
		fills[f.Name] = svg.Tint(i)
	}
	top, bottom := newAxisRow(in, first, fills, true), newAxisRow(out, first, fills, false)
	width := max(top.W, bottom.W)
	wires := svg.Box{W: width, H: height, Draw: func(c *svg.Canvas, x, y float64) {
		for _, f := range factors {
			from, to := x+(width-top.W)/2+top.middles[f.Name], x+(width-bottom.W)/2+bottom.middles[f.Name]
			colour := svg.Blue
			if f.Reversed {
				colour = svg.Red
			}
			c.Curve([]svg.Point{{X: from, Y: y - 5}, {X: from, Y: y + height/2}, {X: to, Y: y + height/2 - 6}, {X: to, Y: y + height - 2}}, colour, 1.5)
			c.Arrowhead(svg.Point{X: to, Y: y}, svg.Point{X: to, Y: y + height + 5}, colour, 8)
		}
	}}
	body := svg.Column(0, svg.Centre, top.Box, wires, bottom.Box)
	sides := svg.Column(height, svg.End, svg.Within(0, top.H, svg.End, svg.Text("input", svg.Quiet)), svg.Within(0, bottom.H, svg.End, svg.Text("output", svg.Quiet)))
	caption := doc.Text("A dashed part grows with the input, and a solid one is held fixed. Within an axis, the part on the right runs fastest.")
	return svg.Figure(svg.Row(14, svg.Start, sides, body), "How the input's axes split, move and merge", caption, "by axes: "+top.text+" → "+bottom.text+"\n")
}
