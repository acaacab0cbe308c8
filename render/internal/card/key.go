package card

import (
	"strings"

	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// The marks of cards.
const (
	finalMark    svg.Mark = "final"
	otherMark    svg.Mark = "not final"
	deadMark     svg.Mark = "dead end"
	taggedMark   svg.Mark = "example"
	abridgedMark svg.Mark = "abridged"
)

// AcrossMark is that of facts that are written by [words.Across].
const AcrossMark svg.Mark = "across"

func kindOf(s *synth.State) svg.Mark {
	switch {
	case s.Final:
		return finalMark
	case s.Dead:
		return deadMark
	}
	return otherMark
}

func symbolMark(s *synth.Symbol) svg.Mark { return svg.Mark("symbol " + s.Name) }

// Keyed puts under a picture what its marks mean, and some items more.
func (in Scene) Keyed(picture svg.Box, more ...svg.Box) svg.Box {
	return svg.Column(8, svg.Start, picture, svg.Wrapped(svg.ColumnWidth, 16, 1, in.Key(svg.Marks(picture), more...)...))
}

// Key returns an item for each of some marks that cards have, and some items more.
func (in Scene) Key(marks map[svg.Mark]bool, more ...svg.Box) (items []svg.Box) {
	const mostSymbols = 4
	swatch := func(mark svg.Mark, meaning string) {
		border := Border(mark == finalMark, mark == deadMark)
		border.PadX, border.PadY, border.Radius = 0, 0, 5
		if marks[mark] {
			items = append(items, svg.Keyed(svg.Frame(svg.Space(22, 14), border), meaning))
		}
	}
	swatch(finalMark, "final: admits the wanted output")
	swatch(otherMark, "not final")
	swatch(deadMark, "dead end: cannot lead to the wanted output")
	if items = append(items, more...); marks[svg.New] {
		items = append(items, svg.Highlighted(svg.Text("newly known at this step", svg.Quiet)))
	}
	symbols := 0
	for _, s := range in.Run.Grammar().Symbols() {
		if symbols < mostSymbols && marks[symbolMark(s)] {
			items = append(items, svg.Text(words.Clip(s.Name, 8)+": "+words.Clip(words.Meaning(in.Run.Grammar(), s), 60), svg.Quiet))
			symbols++
		}
	}
	if marks[svg.Dot] {
		items = append(items, svg.Text("dot: a known element", svg.Quiet))
	}
	if marks[abridgedMark] {
		items = append(items, svg.Text("states show only their newest facts", svg.Quiet))
	}
	if marks[AcrossMark] {
		tags := make([]string, len(in.Examples))
		for i, example := range in.Examples {
			tags[i] = "on " + words.Tag(example)
		}
		items = append(items, svg.Text(words.Clip("with bars: "+strings.Join(tags, " | "), 60), svg.Quiet))
	}
	if marks[taggedMark] {
		items = append(items, svg.Text("ex.N: on example N", svg.Quiet))
	}
	return items
}
