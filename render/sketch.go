package render

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"syngar/internal/array/nd"
	"syngar/render/internal/svg"
	"syngar/synth"
	"syngar/synth/ability"
)

// A spot is an element of an array or a string that is drawn in its place.
type spot struct {
	text, fill string
}

// sketchWidth is the most that an outline takes in a state, and widestSketch the
// most with its words. Two states must fit side by side.
const sketchWidth, widestSketch = 176, 290

// sketch draws a state as an outline with its known elements, on the scene's
// example if it has that one. It reports false where words are shorter.
func (p painter) sketch(s *synth.State, in scene, old contrast) (svg.Box, bool) {
	at := slices.Index(in.examples, in.about)
	if at < 0 {
		at = len(s.Values) - 1
	}
	sketch, ok := p.sketchOf(s.Symbol, s.Values[at])
	if !ok {
		return svg.Box{}, false
	}
	f, _ := old.formula(in.examples[at])
	before, _ := p.sketchOf(s.Symbol, f)
	spots := map[int]spot{}
	for i, text := range sketch.Parts {
		if spots[i] = (spot{text, svg.Paper}); old.State != nil && before.Parts[i] != text {
			spots[i] = spot{text, svg.Yellow}
		}
	}
	var parts []svg.Box
	if in.names(in.examples[at]) {
		parts = append(parts, svg.Text(fmt.Sprintf("#%d", in.examples[at]+1), small))
	}
	if sketch.Text {
		letters, ok := letterBoxes(sketch.Shape, spots)
		if !ok {
			return svg.Box{}, false
		}
		if parts = append(parts, letters); sketch.Shape != nil {
			parts = append(parts, svg.Text(fmt.Sprint("len ", sketch.Shape[0]), small))
			if old.State != nil && before.Shape == nil {
				parts[len(parts)-1] = highlighted(parts[len(parts)-1])
			}
		}
		return svg.Row(5, svg.Centre, parts...), true
	}
	picture, named := outline(sketch.Shape, p.rowMajor(), spots, sketchWidth, in.height())
	words := []svg.Box{svg.Text(clip(nd.Times(sketch.Shape), 16), small)}
	if _, exact := s.Values[at].Exact(); !named && len(spots) > 0 && !exact {
		// Dots need their names. The first fact is the shape.
		elements := &synth.State{Symbol: s.Symbol, Values: []synth.Formula{slices.DeleteFunc(slices.Clone(s.Values[at]), func(q synth.Predicate) bool {
			alone, _ := p.sketchOf(s.Symbol, synth.Formula{s.Values[at][0], q})
			return len(alone.Parts) == 0
		})}}
		words = append(words, factLines(elements, scene{examples: in.examples[at : at+1], about: in.examples[at], lines: max(1, in.lines-1), cited: in.cited}, old))
		picture, _ = outline(sketch.Shape, p.rowMajor(), spots, sketchWidth/2, in.height())
	}
	if in.lines > 1 {
		words = []svg.Box{svg.Column(0, svg.Start, words...)}
	}
	box := svg.Row(5, svg.Centre, slices.Concat(parts, []svg.Box{picture}, words)...)
	return box, box.W <= widestSketch
}

// sketchOf returns the domain's sketch of a formula, or that of a small array that is known exactly.
func (p painter) sketchOf(s *synth.Symbol, f synth.Formula) (sketch ability.Sketch, ok bool) {
	if v, exact := f.Exact(); exact {
		a, ok := v.(array)
		if !ok || a.Len() > 24 || a.Len() == 0 {
			return sketch, false
		}
		sketch = ability.Sketch{Shape: a.Shape(), Parts: map[int]string{}}
		for i := range a.Len() {
			sketch.Parts[i] = a.Entry(i)
		}
		_, named := outline(sketch.Shape, p.rowMajor(), map[int]spot{0: {text: a.Entry(0)}}, sketchWidth, 3*lineHeight+4)
		return sketch, named
	}
	if sketcher, can := p.Task.Domain.(ability.Sketcher); can {
		sketch, ok = sketcher.Sketch(s, f)
	}
	return sketch, ok && (sketch.Text || sketch.Shape != nil && nd.Product(sketch.Shape) > 0)
}

// letterBoxes draws a string as a box for each character, if that is short.
func letterBoxes(length []int, spots map[int]spot) (svg.Box, bool) {
	n := 0
	for i := range spots {
		n = max(n, i+1)
	}
	if length != nil {
		n = length[0]
	}
	var boxes []svg.Box
	for i := range min(n, sketchWidth) {
		if s, known := spots[i]; known {
			boxes = append(boxes, svg.Frame(svg.Text(escaped([]rune(s.text)), strong), svg.Border{Fill: s.fill, Stroke: svg.Ink, PadX: 2}))
		} else {
			boxes = append(boxes, svg.Frame(svg.Space(6, lineHeight), svg.Border{Fill: svg.Paper, Stroke: svg.Faint}))
		}
	}
	if length == nil {
		boxes = append(boxes, svg.Text("…", small))
	}
	row := svg.Row(0, svg.Centre, boxes...)
	return row, n > 0 && row.W <= sketchWidth
}

// blank is an array of which only the shape is known.
type blank struct {
	array
	shape []int
}

func (b blank) Shape() []int { return b.shape }
func (b blank) Len() int     { return nd.Product(b.shape) }

// outline draws an array's pages within a width and a height, with some elements
// in their places. It reports whether there was room to name those; if not, they
// are dots, and of many pages only theirs are drawn.
func outline(shape []int, rowMajor bool, spots map[int]spot, width, height float64) (box svg.Box, named bool) {
	const gap = 4
	g := grid{pages: paginate(blank{shape: shape}, rowMajor), marks: slices.Sorted(maps.Keys(spots))}
	cellW, cellH := 6.0, 6.0
	for _, s := range spots {
		cellW, cellH = max(cellW, svg.Text(s.text, small).W+3), lineHeight
	}
	named = float64(g.count)*(cellW*float64(g.columns)+gap)-gap <= width && cellH*float64(g.rows) <= height
	shown := nd.Ascending(min(g.count, sketchWidth))
	if !named {
		if g.count > int(width/12) { // only those with spots, or else the first
			shown = nil
			for _, i := range g.marks {
				if page, _, _ := g.locate(i); len(shown) < int(width/22) {
					shown = including(shown, page)
				}
			}
			if slices.Sort(shown); shown == nil {
				shown = []int{0}
			}
		}
		cellH = min(8, height/float64(g.rows))
		cellW = min(8, ((width+gap)/float64(len(shown))-gap)/float64(g.columns))
		// Cells stay about square, but no page becomes a line.
		cellW, cellH = min(cellW, max(cellH, 14/float64(g.columns))), min(cellH, max(cellW, 14/float64(g.rows)))
	}
	w, h := cellW*float64(g.columns), cellH*float64(g.rows)
	var boxes []svg.Box
	for _, k := range shown {
		boxes = append(boxes, svg.Box{W: w, H: h, Draw: func(c *svg.Canvas, x, y float64) {
			c.Rect(x, y, w, h, "fill", svg.Paper, "stroke", svg.Muted)
			if math.Min(cellW, cellH) >= 4 {
				c.Element("path", "d", rulings(x, y, w, h, g.rows, g.columns), "stroke", "#c4c4c4", "fill", "none")
			}
			for _, i := range g.marks[:min(len(g.marks), 40)] {
				page, row, column := g.locate(i)
				left, top := x+cellW*float64(column), y+cellH*float64(row)
				if page == k && named {
					svg.Frame(svg.Within(cellW, cellH, svg.Centre, svg.Text(spots[i].text, strong)), svg.Border{Fill: spots[i].fill, Stroke: svg.Ink}).Draw(c, left, top)
				} else if page == k {
					c.Element("circle", "cx", svg.N(left+cellW/2), "cy", svg.N(top+cellH/2), "r", "3", "stroke", svg.Ink,
						"fill", map[bool]string{true: svg.Ink, false: spots[i].fill}[spots[i].fill == svg.Paper])
				}
			}
		}})
	}
	for i := len(shown); i >= 0; i-- { // … stands for pages left out
		if before, after := append([]int{-1}, shown...)[i], append(slices.Clone(shown), g.count)[i]; after > before+1 {
			boxes = slices.Insert(boxes, i, svg.Text("…", muted))
		}
	}
	return svg.Row(gap, svg.Centre, boxes...), named
}

// rulings returns the path of the lines between a page's cells.
func rulings(x, y, w, h float64, rows, columns int) (path string) {
	for row := 1; row < rows; row++ {
		path += "M" + svg.N(x) + " " + svg.N(y+h*float64(row)/float64(rows)) + "h" + svg.N(w)
	}
	for column := 1; column < columns; column++ {
		path += "M" + svg.N(x+w*float64(column)/float64(columns)) + " " + svg.N(y) + "v" + svg.N(h)
	}
	return path
}

// marks returns the parts of a value that some predicates speak of.
func (p painter) marks(value synth.Value, about synth.Formula) (marks []int) {
	if marker, ok := p.Task.Domain.(ability.Marker); ok && value != nil {
		for _, q := range about {
			marks = append(marks, marker.Marks(q, value)...)
		}
	}
	return marks
}

func (p painter) rowMajor() bool {
	mover, ok := p.Task.Domain.(ability.Mover)
	return ok && mover.RowMajor()
}

// valueBox draws a value within a width and a height. The parts that one formula
// speaks of are marked, and those of another are ticked.
func (p painter) valueBox(value synth.Value, about, ticked synth.Formula, width, height float64) svg.Box {
	marks := p.marks(value, about)
	switch value := value.(type) {
	case nil:
		return svg.Text("fails", bad)
	case array:
		g := grid{pages: paginate(value, p.rowMajor()), marks: marks, ticks: p.marks(value, ticked), tight: true}
		if value.Len() == 0 {
			return svg.Text("empty", muted)
		} else if value.Len() <= maxEntries {
			if b := g.entries(width); b.W <= width && b.H <= height {
				return b
			}
		}
		spots, words := map[int]spot{}, []string{clip(shapeName(value), 16)}
		for _, i := range g.ticks {
			spots[i] = spot{g.entry(i), finalFill}
		}
		for _, i := range marks {
			spots[i] = spot{g.entry(i), svg.Yellow}
		}
		picture, named := outline(value.Shape(), p.rowMajor(), spots, width-float64(8*len(words[0])), min(height, 70))
		if !named && len(marks) == 1 {
			words = append(words, clip(g.entry(marks[0]), 8)+" at yellow")
		}
		return svg.Row(5, svg.Centre, picture, svg.Lines(words, small))
	case synth.Text:
		if len(marks) > 0 {
			return marked(string(value), marks[0], marks[0]+1, int(width/18)-1, svg.Yellow)
		}
	}
	return svg.Lines(wrap(value.String(), int(width/10.5), min(3, max(1, int(height/17)-1))), svg.Style{})
}
