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
	// Cited are facts about that example that the picture speaks of, which a state shows before others.
	Cited synth.Formula
	// Judging says that it matters why a state is not final.
	Judging bool
	// Terse is for many states side by side. Each has the newest facts of every example, and nothing is stressed.
	Terse bool
}

// Judged returns the scene for the last state of a run, or for any other.
func (in Scene) Judged(last bool) Scene {
	in.Judging = last
	return in
}

// Citing returns the scene with more facts cited.
func (in Scene) Citing(facts ...synth.Formula) Scene {
	in.Cited = slices.Concat(in.Cited, slices.Concat(facts...))
	return in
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
		return svg.Frame(svg.Text("no state: it fails", svg.Bad), svg.Border{Fill: svg.Paper, Stroke: svg.Red, PadX: 7, PadY: 4, Dashes: svg.Dashed})
	}
	name := in.Run.Name(s, in.Iteration)
	box := svg.Frame(svg.Row(7, svg.Centre, svg.Text(name, svg.Style{Bold: true}), in.body(s, old)), Border(s.Final, s.Dead))
	return svg.Group(svg.Marked(box, kindOf(s)), name+": "+words.Clip(words.StateText(s), 300), "data-key", name, "data-links", in.Links(s.Symbol, s.Values...))
}

// Body draws what a state knows, without its name and frame. What is new since an older state, if any, is marked.
func (in Scene) Body(s, old *synth.State, examples []int) svg.Box {
	return in.body(s, contrast{old, examples})
}

func (in Scene) body(s *synth.State, old contrast) svg.Box {
	facts := in.facts(s, old)
	body, drawn := in.sketch(s, old, facts)
	switch {
	case drawn:
	case facts == nil && s.Symbol != in.Run.Grammar().Start:
		body = svg.Text(words.Clip(s.Symbol.Name, 8)+": anything", svg.Small)
	case in.Terse && len(s.Values) > 1:
		body = in.across(s)
	default:
		body = in.factLines(facts, in.Lines)
	}
	if s.Dead {
		body = svg.Row(7, svg.Centre, body, svg.Text("(dead end)", svg.Quiet))
	}
	return svg.Marked(body, symbolMark(s.Symbol))
}

// Border is how a state is framed and filled.
func Border(final, dead bool) svg.Border {
	border := svg.Border{Fill: svg.OtherFill, Stroke: svg.Ink, Width: 1.2, PadX: 8, PadY: 4, Radius: 10}
	if final {
		border.Fill, border.Double, border.PadY = svg.FinalFill, true, 6
	} else if dead {
		border.Fill, border.Stroke, border.Dashes = svg.GreyFill, svg.Muted, svg.Dashed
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
