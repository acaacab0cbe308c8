// Package card draws one state of an automaton, as its facts or as a sketch, so
// that it looks the same in every picture.
package card

import (
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A Scene is the iteration that some states are of, and the room that each may take.
type Scene struct {
	Run       *explore.Explorer
	Iteration int
	Examples  []int
	// About is the example that matters most.
	About int
	// Lines is how many of text a state may take; a sketch takes about as much.
	Lines int
	// Cited are facts that the picture speaks of, which a state shows before others.
	Cited synth.Formula
}

// Height is the most that a sketch may take.
func (in Scene) Height() float64 { return float64(in.Lines*svg.LineHeight + 4) }

// names reports whether facts about an example have to say so.
func (in Scene) names(example int) bool { return len(in.Examples) > 1 || example != in.About }

// Card draws a state.
func (in Scene) Card(s *synth.State) svg.Box { return in.draw(s, contrast{}) }

// CardAfter draws a state, and marks what is new in it since an older one.
func (in Scene) CardAfter(s, old *synth.State, then Scene) svg.Box {
	return in.draw(s, contrast{old, then.Examples})
}

func (in Scene) draw(s *synth.State, old contrast) svg.Box {
	if explore.Fails(s) {
		return svg.Frame(svg.Text("no state: it fails", svg.Bad), svg.Border{Fill: svg.Paper, Stroke: svg.Red, PadX: 7, PadY: 4, Dashed: true})
	}
	name := in.Run.Name(s, in.Iteration)
	body, drawn := in.sketch(s, old)
	if !drawn {
		body = in.factLines(s.Symbol, s.Values, old)
	}
	parts := []svg.Box{svg.Text(name, svg.Style{Bold: true}), body}
	if !drawn && s.Symbol != in.Run.Grammar().Start && len(slices.Concat(s.Values...)) == 0 {
		parts[1] = svg.Text(words.Clip(s.Symbol.Name, 8)+": anything", svg.Small)
	}
	if s.Dead {
		parts = append(parts, svg.Text("(dead end)", svg.Quiet))
	}
	return svg.Group(svg.Frame(svg.Row(7, svg.Centre, parts...), Border(s.Final, s.Dead)), name+": "+words.Clip(words.StateText(s), 300),
		"data-key", name, "data-links", in.Links(s.Symbol, s.Values...))
}

// Border is how a state is framed and filled.
func Border(final, dead bool) svg.Border {
	border := svg.Border{Fill: svg.OtherFill, Stroke: svg.Ink, Width: 1.2, PadX: 8, PadY: 4, Radius: 10}
	if final {
		border.Fill, border.Double, border.PadY = svg.FinalFill, true, 6
	} else if dead {
		border.Fill, border.Stroke, border.Dashed = svg.GreyFill, svg.Muted, true
	}
	return border
}

// InputCard draws an input, where an automaton's arrows start.
func (in Scene) InputCard(s *synth.State) svg.Box {
	text := s.Symbol.Name
	if value := in.Run.Task.Examples[0].In[s.Symbol.Input-1].String(); len(s.Values) == 1 && len(value) <= 12 {
		text += " = " + value
	}
	return svg.Group(svg.Frame(svg.Text(text, svg.Small), svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: 7, PadY: 3}), words.Clip(s.String(), 300))
}

// Key says what the colours and symbols of some states mean.
func (in Scene) Key(states []*synth.State, more ...svg.Box) svg.Box {
	swatch := func(final, dead bool, text string) svg.Box {
		border := Border(final, dead)
		border.PadX, border.PadY, border.Radius = 0, 0, 5
		return svg.Row(4, svg.Centre, svg.Frame(svg.Space(22, 14), border), svg.Text(text, svg.Quiet))
	}
	items := []svg.Box{swatch(true, false, "final: admits the wanted output"), swatch(false, false, "not final")}
	if slices.ContainsFunc(states, func(s *synth.State) bool { return s.Dead }) {
		items = append(items, swatch(false, true, "cannot lead to it"))
	}
	symbols, items := 0, append(items, more...)
	for _, s := range in.Run.Grammar().Symbols() {
		if symbols < 4 && slices.ContainsFunc(states, func(t *synth.State) bool { return t.Symbol == s && !s.Terminal() }) {
			items, symbols = append(items, svg.Text(words.Clip(s.Name, 8)+": "+words.Clip(words.Meaning(in.Run.Grammar(), s), 60), svg.Quiet)), symbols+1
		}
	}
	if _, arrays := in.Run.Task.Examples[0].Out.(words.Array); arrays && slices.ContainsFunc(states, func(s *synth.State) bool { return len(s.Values[0]) > 1 }) {
		items = append(items, svg.Text("dot: a known element", svg.Quiet))
	}
	if in.names(in.Examples[0]) {
		items = append(items, svg.Text("#n: on example n", svg.Quiet))
	}
	return svg.Wrapped(svg.ColumnWidth, 16, 1, items...)
}

// Links returns the keys of the lessons behind some formulas, besides the
// initial ones, as data-links takes them.
func (in Scene) Links(s *synth.Symbol, formulas ...synth.Formula) string {
	var keys []string
	for _, q := range slices.Concat(formulas...) {
		if i := words.LessonOf(in.Run.Lessons, s, q); i >= 0 && !in.Run.Lessons[i].Initial && !slices.Contains(keys, words.LessonKey(i)) {
			keys = append(keys, words.LessonKey(i))
		}
	}
	return strings.Join(keys, " ")
}
