package render

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"syngar/render/internal/svg"
)

// A series is a line of a chart.
type series struct {
	name   string
	points []svg.Point
}

// lineStyles differ in their dashes as well as their colours.
var lineStyles = []struct{ colour, dashes string }{{svg.Blue, ""}, {svg.Red, "7 4"}, {svg.Green, "2 3"}}

// An axis maps values to the range from 0 to 1.
type axis struct {
	name        string
	logarithmic bool
	low, high   float64 // logarithms, if it is logarithmic
	step        float64 // between ticks
}

// cover makes the axis span the values. A logarithmic one has any zeros at its foot.
func (a *axis) cover(values []float64) {
	a.low, a.high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if a.logarithmic && v <= 0 {
			continue
		} else if a.logarithmic {
			v = math.Log10(v)
		}
		a.low, a.high = min(a.low, math.Floor(v)), max(a.high, math.Ceil(v))
	}
	if a.low > a.high {
		a.low, a.high = 0, 1
	}
	a.high = max(a.high, a.low+1)
	unit := math.Pow(10, math.Floor(math.Log10(max(1, (a.high-a.low)/6))))
	for _, factor := range []float64{10, 5, 2, 1} {
		if (a.high-a.low)/(unit*factor) <= 6 {
			a.step = unit * factor
		}
	}
}

func (a axis) place(v float64) float64 {
	if a.logarithmic {
		v = math.Log10(v)
	}
	return max(0, (v-a.low)/(a.high-a.low))
}

// ticks visits the place and label of each tick.
func (a axis) ticks(visit func(at float64, label svg.Box)) {
	for v := math.Ceil(a.low/a.step) * a.step; v <= a.high; v += a.step {
		text := number(int(v))
		if a.logarithmic && math.Abs(v) <= 5 {
			text = strconv.FormatFloat(math.Pow10(int(v)), 'f', -1, 64)
		} else if a.logarithmic {
			text = fmt.Sprint("1e", v)
		}
		visit((v-a.low)/(a.high-a.low), svg.Text(text, svg.Style{Small: true, Colour: svg.Muted}))
	}
}

func (a axis) title() svg.Box {
	if a.logarithmic {
		a.name += " (log scale)"
	}
	return svg.Text(a.name, svg.Style{Small: true, Colour: svg.Muted})
}

func lineChart(x, y axis, lines ...series) svg.Box {
	const left, top, width, height = 62.0, 10.0, 500.0, 170.0
	lines = slices.DeleteFunc(lines, func(s series) bool { return len(s.points) == 0 })
	var xs, ys []float64
	var legend []svg.Box
	for i, line := range lines {
		for _, p := range line.points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
		sample := svg.Box{W: 30, H: 2, Draw: func(c *svg.Canvas, x, y float64) {
			c.Line([]svg.Point{{X: x, Y: y}, {X: x + 30, Y: y}}, lineStyles[i].colour, 2, "stroke-dasharray", lineStyles[i].dashes)
		}}
		legend = append(legend, svg.Row(6, svg.Centre, sample, svg.Text(line.name, svg.Style{Small: true})))
	}
	x.cover(xs)
	y.cover(ys)
	plot := svg.Box{W: left + width + 30, H: top + height + 28, Draw: func(c *svg.Canvas, x0, y0 float64) {
		at := func(u, v float64) svg.Point { return svg.Point{X: x0 + left + u*width, Y: y0 + top + (1-v)*height} }
		y.ticks(func(v float64, label svg.Box) {
			c.Line([]svg.Point{at(0, v), at(1, v)}, "#dddddd", 1)
			label.Draw(c, x0+left-8-label.W, at(0, v).Y-label.H/2)
		})
		x.ticks(func(u float64, label svg.Box) {
			c.Line([]svg.Point{at(u, 0), at(u, 1)}, "#eeeeee", 1)
			label.Draw(c, at(u, 0).X-label.W/2, at(u, 0).Y+10)
		})
		for i, line := range lines {
			var points []svg.Point
			for _, p := range line.points {
				points = append(points, at(x.place(p.X), y.place(p.Y)))
				if len(line.points) <= 40 {
					c.Element("circle", "cx", svg.N(points[len(points)-1].X), "cy", svg.N(points[len(points)-1].Y), "r", "3", "fill", lineStyles[i].colour)
				}
			}
			c.Line(points, lineStyles[i].colour, 2, "stroke-dasharray", lineStyles[i].dashes)
		}
	}}
	return svg.Row(10, svg.Centre, svg.Column(2, svg.Start, y.title(), plot, svg.Within(plot.W+left/2, 0, svg.Centre, x.title())), svg.Column(6, svg.Start, legend...))
}

// A bar is a value of a bar chart, with its name and how it is written.
type bar struct {
	name, text string
	value      float64
}

// barChart draws bars whose lengths are in proportion to their values.
func barChart(title string, bars []bar) svg.Box {
	const longest = 220
	most := 0.0
	for _, b := range bars {
		most = max(most, b.value)
	}
	rows := []svg.Box{svg.Text(title, svg.Style{Bold: true})}
	for i, b := range bars {
		length := 1 + longest*b.value/max(most, math.SmallestNonzeroFloat64)
		rows = append(rows, svg.Row(6, svg.Centre, svg.Within(50, 0, svg.End, svg.Text(b.name, svg.Style{Small: true})),
			svg.Frame(svg.Space(length, 14), svg.Border{Fill: lineStyles[i%len(lineStyles)].colour}), svg.Text(b.text, svg.Style{Small: true})))
	}
	return svg.Within(410, 0, svg.Start, svg.Column(4, svg.Start, rows...))
}
