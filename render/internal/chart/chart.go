// Package chart draws line charts and bar charts.
package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"syngar/render/internal/svg"
	"syngar/render/internal/words"
)

// A Series is a line of a chart.
type Series struct {
	Name   string
	Points []svg.Point
}

// lineStyles differ in their dashes as well as their colours.
var lineStyles = []struct{ colour, dashes string }{{svg.Blue, ""}, {svg.Red, "7 4"}, {svg.Green, "2 3"}}

// An Axis maps values to the range from 0 to 1.
type Axis struct {
	Name        string
	Logarithmic bool
	low, high   float64 // logarithms, if it is logarithmic
	step        float64 // between ticks
}

// cover makes the axis span the values. A logarithmic one has any zeros at its foot.
func (a *Axis) cover(values []float64) {
	a.low, a.high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if a.Logarithmic && v <= 0 {
			continue
		} else if a.Logarithmic {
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

func (a Axis) place(v float64) float64 {
	if a.Logarithmic {
		v = math.Log10(v)
	}
	return max(0, (v-a.low)/(a.high-a.low))
}

// ticks visits the place and label of each tick.
func (a Axis) ticks(visit func(at float64, label svg.Box)) {
	for v := math.Ceil(a.low/a.step) * a.step; v <= a.high; v += a.step {
		text := words.Number(int(v))
		if a.Logarithmic && math.Abs(v) <= 5 {
			text = strconv.FormatFloat(math.Pow10(int(v)), 'f', -1, 64)
		} else if a.Logarithmic {
			text = fmt.Sprint("1e", v)
		}
		visit((v-a.low)/(a.high-a.low), svg.Text(text, svg.Quiet))
	}
}

func (a Axis) title() svg.Box {
	if a.Logarithmic {
		a.Name += " (log scale)"
	}
	return svg.Text(a.Name, svg.Quiet)
}

// Lines draws up to three series, with a legend.
func Lines(x, y Axis, lines ...Series) svg.Box {
	const (
		left   = 62.0 // pixels for the labels of the y axis
		top    = 10.0 // for the upper half of the highest label
		width  = 500.0
		height = 170.0
	)
	lines = slices.DeleteFunc(lines, func(s Series) bool { return len(s.Points) == 0 })
	var xs, ys []float64
	var legend []svg.Box
	for i, line := range lines {
		for _, p := range line.Points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
		sample := svg.Box{W: 30, H: 2, Draw: func(c *svg.Canvas, x, y float64) {
			c.Line([]svg.Point{{X: x, Y: y}, {X: x + 30, Y: y}}, lineStyles[i].colour, 2, "stroke-dasharray", lineStyles[i].dashes)
		}}
		legend = append(legend, svg.Row(6, svg.Centre, sample, svg.Text(line.Name, svg.Small)))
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
			for _, p := range line.Points {
				point := at(x.place(p.X), y.place(p.Y))
				points = append(points, point)
				if len(line.Points) <= 40 {
					c.Circle(point.X, point.Y, 3, "fill", lineStyles[i].colour)
				}
			}
			c.Line(points, lineStyles[i].colour, 2, "stroke-dasharray", lineStyles[i].dashes)
		}
	}}
	return svg.Row(10, svg.Centre, svg.Column(2, svg.Start, y.title(), plot, svg.Within(plot.W+left/2, 0, svg.Centre, x.title())), svg.Column(6, svg.Start, legend...))
}

// A Bar is a value of a bar chart, with its name and how it is written.
type Bar struct {
	Name, Text string
	Value      float64
}

// Bars draws bars whose lengths are in proportion to their values.
func Bars(title string, bars []Bar) svg.Box {
	const longest = 220
	most := 0.0
	for _, b := range bars {
		most = max(most, b.Value)
	}
	rows := []svg.Box{svg.Text(title, svg.Style{Bold: true})}
	for i, b := range bars {
		length := 1 + longest*b.Value/max(most, math.SmallestNonzeroFloat64)
		rows = append(rows, svg.Row(6, svg.Centre, svg.Within(50, 0, svg.End, svg.Text(b.Name, svg.Small)),
			svg.Frame(svg.Space(length, 14), svg.Border{Fill: lineStyles[i%len(lineStyles)].colour}), svg.Text(b.Text, svg.Small)))
	}
	return svg.Within(410, 0, svg.Start, svg.Column(4, svg.Start, rows...))
}
