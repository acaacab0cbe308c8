package chart

import (
	"fmt"

	"syngar/render/internal/svg"
	"syngar/render/internal/words"
)

// A Line is a row of a [Heat] chart: a bar, and a share for each column. A share below 0 is none.
type Line struct {
	Bar
	Shares []float64
}

// Heat draws a bar for each line, and beside it the line's shares as tiles that redden as they grow.
func Heat(barTitle, tileTitle string, columns []string, lines []Line) svg.Box {
	const (
		longest = 130.0
		height  = 22.0
		gap     = 2.0
	)
	most := 0.0
	for _, l := range lines {
		most = max(most, l.Value)
	}
	names, bars := []svg.Box{svg.Space(0, height)}, []svg.Box{svg.Space(0, height)}
	for _, l := range lines {
		bar := svg.Frame(svg.Space(1+longest*l.Value/max(most, 1e-12), 14), svg.Border{Fill: svg.Blue})
		names = append(names, svg.Within(0, height, svg.End, svg.Text(words.Clip(l.Name, 24), svg.Small)))
		bars = append(bars, svg.Within(0, height, svg.Start, svg.Row(6, svg.Centre, bar, svg.Text(l.Text, svg.Small))))
	}
	titled := func(title string, b svg.Box) svg.Box {
		return svg.Column(0, svg.Start, svg.Text(title, svg.Style{Bold: true}), b)
	}
	parts := []svg.Box{titled("", svg.Column(gap, svg.End, names...)), titled(barTitle, svg.Column(gap, svg.Start, bars...))}
	var tiles []svg.Box
	for i, name := range columns {
		head := svg.Within(52, height, svg.Centre, svg.Text(words.Clip(name, max(6, 52/len(columns)-2)), svg.Small))
		column := []svg.Box{head}
		for _, l := range lines {
			column = append(column, tile(l.Shares[i], head.W+10, height))
		}
		tiles = append(tiles, svg.Column(gap, svg.Centre, column...))
	}
	if tiles != nil {
		parts = append(parts, titled(tileTitle, svg.Row(gap, svg.Start, tiles...)))
	}
	return svg.Row(14, svg.Start, parts...)
}

func tile(share, width, height float64) svg.Box {
	fill, text := "#d5efe3", "kept"
	switch {
	case share < 0:
		return svg.Space(width, height)
	case share >= 0.75:
		fill = "#f3b48e"
	case share >= 0.25:
		fill = "#f9d9c4"
	case share > 0:
		fill = "#fdf3e1"
	}
	if share > 0 {
		text = fmt.Sprintf("%.0f%%", max(1, 100*share))
	}
	return svg.Frame(svg.Within(width, height, svg.Centre, svg.Text(text, svg.Small)), svg.Border{Fill: fill})
}
