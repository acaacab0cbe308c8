package card

import (
	"fmt"
	"slices"

	"syngar/internal/array/nd"
	"syngar/render/internal/grid"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

const (
	sketchWidth  = 176 // the most pixels that an outline takes in a state
	widestSketch = 290 // and with its labels: two states must fit side by side
)

// sketch draws a state as an outline with its known elements, on the scene's
// example if it has that one. It reports false where words are shorter.
func (in Scene) sketch(s *synth.State, old contrast) (svg.Box, bool) {
	at := slices.Index(in.Examples, in.About)
	if at < 0 {
		at = len(s.Values) - 1
	}
	sketch, ok := in.sketchOf(s.Symbol, s.Values[at])
	if !ok {
		return svg.Box{}, false
	}
	f, _ := old.formula(in.Examples[at])
	before, _ := in.sketchOf(s.Symbol, f)
	spots := map[int]grid.Spot{}
	for i, text := range sketch.Parts {
		fill := svg.Paper
		if old.State != nil && before.Parts[i] != text {
			fill = svg.Yellow
		}
		spots[i] = grid.Spot{Text: text, Fill: fill}
	}
	var parts []svg.Box
	if in.names(in.Examples[at]) {
		parts = append(parts, svg.Text(fmt.Sprintf("#%d", in.Examples[at]+1), svg.Small))
	}
	if sketch.Text {
		row, ok := letterBoxes(sketch.Shape, spots)
		if !ok {
			return svg.Box{}, false
		}
		parts = append(parts, row)
		if sketch.Shape != nil {
			parts = append(parts, svg.Text(fmt.Sprint("len ", sketch.Shape[0]), svg.Small))
			if old.State != nil && before.Shape == nil {
				parts[len(parts)-1] = svg.Highlighted(parts[len(parts)-1])
			}
		}
		return svg.Row(5, svg.Centre, parts...), true
	}
	picture, named := grid.Outline(sketch.Shape, grid.IsRowMajor(in.Run.Task.Domain), spots, sketchWidth, in.Height())
	labels := []svg.Box{svg.Text(words.Clip(nd.Times(sketch.Shape), 16), svg.Small)}
	if _, exact := s.Values[at].Exact(); !named && len(spots) > 0 && !exact {
		// Dots need their names. The first fact is the shape.
		elements := slices.DeleteFunc(slices.Clone(s.Values[at]), func(q synth.Predicate) bool {
			alone, _ := in.sketchOf(s.Symbol, synth.Formula{s.Values[at][0], q})
			return len(alone.Parts) == 0
		})
		under := Scene{Examples: in.Examples[at : at+1], About: in.Examples[at], Lines: max(1, in.Lines-1), Cited: in.Cited}
		labels = append(labels, under.factLines(s.Symbol, []synth.Formula{elements}, old))
		picture, _ = grid.Outline(sketch.Shape, grid.IsRowMajor(in.Run.Task.Domain), spots, sketchWidth/2, in.Height())
	}
	if in.Lines > 1 {
		labels = []svg.Box{svg.Column(0, svg.Start, labels...)}
	}
	box := svg.Row(5, svg.Centre, slices.Concat(parts, []svg.Box{picture}, labels)...)
	return box, box.W <= widestSketch
}

// sketchOf returns the domain's sketch of a formula, or that of a small array that is known exactly.
func (in Scene) sketchOf(s *synth.Symbol, f synth.Formula) (sketch ability.Sketch, ok bool) {
	if v, exact := f.Exact(); exact {
		a, ok := v.(words.Array)
		if !ok || a.Len() > 24 || a.Len() == 0 {
			return sketch, false
		}
		sketch = ability.Sketch{Shape: a.Shape(), Parts: map[int]string{}}
		for i := range a.Len() {
			sketch.Parts[i] = a.Entry(i)
		}
		_, named := grid.Outline(sketch.Shape, grid.IsRowMajor(in.Run.Task.Domain), map[int]grid.Spot{0: {Text: a.Entry(0)}}, sketchWidth, 3*svg.LineHeight+4)
		return sketch, named
	}
	if sketcher, can := in.Run.Task.Domain.(ability.Sketcher); can {
		sketch, ok = sketcher.Sketch(s, f)
	}
	return sketch, ok && (sketch.Text || sketch.Shape != nil && nd.Product(sketch.Shape) > 0)
}

// letterBoxes draws a string as a box for each character, if that is short.
func letterBoxes(length []int, spots map[int]grid.Spot) (svg.Box, bool) {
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
			boxes = append(boxes, svg.Frame(svg.Text(words.Escaped([]rune(s.Text)), svg.Strong), svg.Border{Fill: s.Fill, Stroke: svg.Ink, PadX: 2}))
		} else {
			boxes = append(boxes, svg.Frame(svg.Space(6, svg.LineHeight), svg.Border{Fill: svg.Paper, Stroke: svg.Faint}))
		}
	}
	if length == nil {
		boxes = append(boxes, svg.Text("…", svg.Small))
	}
	row := svg.Row(0, svg.Centre, boxes...)
	return row, n > 0 && row.W <= sketchWidth
}
