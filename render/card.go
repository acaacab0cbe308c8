package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// A state's colour says what it is to the wanted output, in every picture.
const (
	finalFill = "#ccecdf" // it admits it
	otherFill = "#d6ebfa"
	greyFill  = "#f1f3f5" // a dead end; also what is not a state
)

var (
	small  = svg.Style{Small: true}
	muted  = svg.Style{Small: true, Colour: svg.Muted}
	strong = svg.Style{Small: true, Bold: true}
	good   = svg.Style{Small: true, Bold: true, Colour: svg.Green}
	bad    = svg.Style{Small: true, Bold: true, Colour: svg.Red}
)

// A scene is the iteration that some states are of, and the room that each may take.
type scene struct {
	iteration int
	examples  []int
	// about is the example that matters most.
	about int
	// lines is how many of text a state may take; a sketch takes about as much.
	lines int
	// cited are facts that the picture speaks of, which a state shows before others.
	cited synth.Formula
}

// lineHeight is that of small text.
const lineHeight = svg.SmallFont + 4

func (s scene) height() float64 { return float64(s.lines*lineHeight + 4) }

// names reports whether facts about an example have to say so.
func (s scene) names(example int) bool { return len(s.examples) > 1 || example != s.about }

// A contrast is the state that another is compared with. What is new in that one is marked.
type contrast struct {
	*synth.State
	examples []int
}

// formula returns the abstract value that the older state has for an example.
func (c contrast) formula(example int) (synth.Formula, bool) {
	if i := slices.Index(c.examples, example); c.State != nil && i >= 0 {
		return c.Values[i], true
	}
	return nil, false
}

// spoken writes a formula, and true as a reader would say it.
func spoken(f synth.Formula, s *synth.Symbol) string {
	if len(f) == 0 {
		return "anything"
	}
	return f.Format(s.Name)
}

// stateText writes a state's abstract values.
func stateText(s *synth.State) string {
	parts := make([]string, len(s.Values))
	for i, f := range s.Values {
		parts[i] = spoken(f, s.Symbol)
	}
	return strings.Join(parts, " | ")
}

func highlighted(b svg.Box) svg.Box {
	return svg.Frame(b, svg.Border{Fill: svg.Yellow, PadX: 2, Radius: 3})
}

// factLines writes a state's predicates, one to a line. If they are too many it
// keeps the new ones, then those about the scene's example, then the latest.
func factLines(s *synth.State, in scene, old contrast) svg.Box {
	type fact struct {
		text   string
		weight int
		fresh  bool
	}
	const relevant, fresh, cited = 1, 2, 4
	var facts []fact
	for i, f := range s.Values {
		prefix, weight, example := "", 0, in.examples[min(i, len(in.examples)-1)]
		if in.names(example) {
			prefix = fmt.Sprintf("#%d ", example+1)
		}
		if example == in.about {
			weight = relevant
		}
		before, _ := old.formula(example)
		for _, q := range f {
			one := fact{prefix + clip(q.Format(s.Symbol.Name), 22), weight, old.State != nil && !slices.ContainsFunc(before, q.Equal)}
			if one.fresh {
				one.weight += fresh
			}
			if example == in.about && slices.ContainsFunc(in.cited, q.Equal) {
				one.weight += cited
			}
			facts = append(facts, one)
		}
	}
	if facts == nil {
		return svg.Text("anything", small)
	}
	all := len(facts)
	for weight := 0; len(facts) > in.lines; weight++ {
		for i := 0; i < len(facts) && len(facts) > in.lines; i++ {
			if facts[i].weight == weight {
				facts, i = slices.Delete(facts, i, i+1), i-1
			}
		}
	}
	lines := make([]svg.Box, len(facts))
	for i, f := range facts {
		if lines[i] = svg.Text(f.text, small); f.fresh {
			lines[i] = highlighted(svg.Text(f.text, strong))
		}
	}
	body := svg.Column(0, svg.Start, lines...)
	if more := all - len(facts); more > 0 {
		return svg.Row(5, svg.End, body, svg.Text(fmt.Sprintf("∧ %d more", more), muted))
	}
	return body
}

// card draws a state.
func (p painter) card(s *synth.State, in scene, old contrast) svg.Box {
	if explore.Fails(s) {
		return svg.Frame(svg.Text("no state: it fails", bad), svg.Border{Fill: svg.Paper, Stroke: svg.Red, PadX: 7, PadY: 4, Dashed: true})
	}
	name := p.Name(s, in.iteration)
	body, drawn := p.sketch(s, in, old)
	if !drawn {
		body = factLines(s, in, old)
	}
	parts := []svg.Box{svg.Text(name, svg.Style{Bold: true}), body}
	if !drawn && s.Symbol != p.Grammar().Start && len(slices.Concat(s.Values...)) == 0 {
		parts[1] = svg.Text(clip(s.Symbol.Name, 8)+": anything", small)
	}
	if s.Dead {
		parts = append(parts, svg.Text("(dead end)", muted))
	}
	return svg.Group(svg.Frame(svg.Row(7, svg.Centre, parts...), stateBorder(s.Final, s.Dead)), name+": "+clip(stateText(s), 300),
		"data-key", name, "data-links", strings.Join(p.links(s.Symbol, s.Values...), " "))
}

func stateBorder(final, dead bool) svg.Border {
	border := svg.Border{Fill: otherFill, Stroke: svg.Ink, Width: 1.2, PadX: 8, PadY: 4, Radius: 10}
	if final {
		border.Fill, border.Double, border.PadY = finalFill, true, 6
	} else if dead {
		border.Fill, border.Stroke, border.Dashed = greyFill, svg.Muted, true
	}
	return border
}

// inputCard draws an input, where an automaton's arrows start.
func (p painter) inputCard(s *synth.State) svg.Box {
	text := s.Symbol.Name
	if value := p.Task.Examples[0].In[s.Symbol.Input-1].String(); len(s.Values) == 1 && len(value) <= 12 {
		text += " = " + value
	}
	return svg.Group(svg.Frame(svg.Text(text, small), svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: 7, PadY: 3}), clip(s.String(), 300))
}

// key says what the colours and symbols of some states mean.
func (p painter) key(states []*synth.State, in scene, more ...svg.Box) svg.Box {
	swatch := func(final, dead bool, text string) svg.Box {
		border := stateBorder(final, dead)
		border.PadX, border.PadY, border.Radius = 0, 0, 5
		return svg.Row(4, svg.Centre, svg.Frame(svg.Space(22, 14), border), svg.Text(text, muted))
	}
	items := []svg.Box{swatch(true, false, "final: admits the wanted output"), swatch(false, false, "not final")}
	if slices.ContainsFunc(states, func(s *synth.State) bool { return s.Dead }) {
		items = append(items, swatch(false, true, "cannot lead to it"))
	}
	symbols, items := 0, append(items, more...)
	for _, s := range p.Grammar().Symbols() {
		if symbols < 4 && slices.ContainsFunc(states, func(t *synth.State) bool { return t.Symbol == s && !s.Terminal() }) {
			items, symbols = append(items, svg.Text(clip(s.Name, 8)+": "+clip(p.meaning(s), 60), muted)), symbols+1
		}
	}
	if _, arrays := p.Task.Examples[0].Out.(array); arrays && slices.ContainsFunc(states, func(s *synth.State) bool { return len(s.Values[0]) > 1 }) {
		items = append(items, svg.Text("dot: a known element", muted))
	}
	if in.names(in.examples[0]) {
		items = append(items, svg.Text("#n: on example n", muted))
	}
	return svg.Wrapped(columnWidth, 16, 1, items...)
}

// meaning says what a symbol stands for.
func (p painter) meaning(s *synth.Symbol) string {
	if s.Meaning != "" {
		return s.Meaning
	} else if s == p.Grammar().Start {
		return "a program's value"
	}
	var names []string
	for _, production := range p.Grammar().Productions {
		if production.Result == s && !slices.Contains(names, production.Name) {
			names = append(names, production.Name)
		}
	}
	return "the value of " + clip(strings.Join(names, ", "), 20)
}
