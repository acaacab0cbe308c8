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

// sketch draws a state as an outline with its known elements, on the example of
// the fact that matters most. It reports false where words are shorter.
func (in Scene) sketch(s *synth.State, old contrast, facts []fact) (svg.Box, bool) {
	if facts == nil {
		return svg.Box{}, false
	}
	at := min(slices.Index(in.Examples, weightiest(facts, 1)[0].example), len(s.Values)-1)
	elsewhere := len(facts) - len(s.Values[at])
	sketch, ok := in.sketchOf(s.Symbol, s.Values[at])
	if !ok {
		return svg.Box{}, false
	}
	f, _ := old.formula(in.Examples[at])
	before, _ := in.sketchOf(s.Symbol, f)
	spots := map[int]grid.Spot{}
	for i, text := range sketch.Parts {
		fill := svg.Paper
		if old.State != nil && !in.Terse && before.Parts[i] != text {
			fill = svg.Yellow
		}
		spots[i] = grid.Spot{Text: text, Fill: fill}
	}
	var parts []svg.Box
	if in.names(in.Examples[at]) {
		parts = append(parts, svg.Marked(svg.Text(words.Tag(in.Examples[at]), svg.Small), taggedMark))
	}
	if sketch.Text {
		row, ok := letterBoxes(sketch.Shape, spots)
		if !ok {
			return svg.Box{}, false
		}
		parts = append(parts, row)
		if sketch.Shape != nil {
			parts = append(parts, svg.Text(fmt.Sprint("len ", sketch.Shape[0]), svg.Small))
			if old.State != nil && !in.Terse && before.Shape == nil {
				parts[len(parts)-1] = svg.Highlighted(parts[len(parts)-1])
			}
		}
		return marked(in.withMore(svg.Row(5, svg.Centre, parts...), elsewhere), spots), true
	}
	picture, named := grid.Outline(sketch.Shape, grid.IsRowMajor(in.Run.Task.Domain), spots, sketchWidth, in.Height())
	labels := []svg.Box{svg.Text(words.Clip(nd.Times(sketch.Shape), 16), svg.Small)}
	if _, exact := s.Values[at].Exact(); !named && len(spots) > 0 && !exact {
		// Dots need their names. The first fact is the shape.
		elements := slices.DeleteFunc(slices.Clone(facts), func(f fact) bool {
			if f.example != in.Examples[at] {
				return true
			}
			alone, _ := in.sketchOf(s.Symbol, synth.Formula{s.Values[at][0], f.Predicate})
			return len(alone.Parts) == 0
		})
		for i := range elements {
			elements[i].tagged = false
		}
		labels = append(labels, in.factLines(elements, max(1, in.Lines-1)))
		picture, _ = grid.Outline(sketch.Shape, grid.IsRowMajor(in.Run.Task.Domain), spots, sketchWidth/2, in.Height())
	}
	if in.Lines > 1 {
		labels = []svg.Box{svg.Column(0, svg.Start, labels...)}
	}
	box := svg.Row(5, svg.Centre, slices.Concat(parts, []svg.Box{picture}, labels)...)
	return marked(in.withMore(box, elsewhere), spots), box.W <= widestSketch
}

// marked notes that a sketch has something new, if it has.
func marked(b svg.Box, spots map[int]grid.Spot) svg.Box {
	for _, spot := range spots {
		if spot.Fill == svg.Yellow {
			return svg.Marked(b, svg.New)
		}
	}
	return b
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
