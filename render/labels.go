package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/render/internal/svg"
	"syngar/synth"
)

// tints are light versions of Okabe and Ito's colours. A state keeps its own.
var tints = []string{"#d6ebfa", "#fce8bf", "#ccecdf", "#f5dfec", "#f9f5c2", "#d5def2", "#f8d9c4"}

func labelBox(a *arrow) svg.Box {
	const most = 3
	ordered := slices.Concat(a.taken, slices.DeleteFunc(slices.Clone(a.transitions), func(t *synth.Transition) bool { return slices.Contains(a.taken, t) }))
	var lines []svg.Box
	var all []string
	for i, t := range ordered[:min(len(ordered), 30)] {
		all = append(all, label(t))
		style, text := svg.Style{Small: true}, label(t)
		if i < len(a.taken) {
			style.Bold, style.Colour = true, svg.Blue
		}
		if len(ordered) > most+1 && i >= max(most-1, len(a.taken)) || len(ordered) > 2 && i >= max(1, len(a.taken)) && len(text) > 14 {
			continue
		}
		parts := []string{text}
		if name, rest, ok := strings.Cut(text, " "); ok && len(text) > 10 {
			parts = append([]string{name}, wrap(rest, 13, 3)...)
		}
		lines = append(lines, svg.Lines(parts, style))
	}
	tooltip := ""
	if more := len(ordered) - len(lines); more > 0 {
		tooltip = strings.Join(all, "\n")
		lines = append(lines, svg.Text(fmt.Sprintf("+%d more", more), svg.Style{Small: true, Colour: svg.Muted}))
	}
	content, border := svg.Column(0, svg.Centre, lines...), svg.Border{Fill: svg.Paper, PadX: 3, PadY: 1}
	if len(a.from) > 1 {
		side := 17*float64(len(a.from)) + 10
		content, border = svg.Within(side, side-4, svg.Centre, content), svg.Border{Fill: "#f1f3f5", Stroke: svg.Muted, PadX: 5, PadY: 3}
	}
	return svg.Group(svg.Frame(content, border), tooltip)
}

// formulaLines writes a state's abstract values, a predicate to a line.
func formulaLines(s *synth.State, examples []int, most int) (lines []string) {
	for i, f := range s.Values {
		prefix := ""
		if len(s.Values) > 1 && i < len(examples) {
			prefix = fmt.Sprintf("%d: ", examples[i]+1)
		}
		if len(f) == 0 {
			lines = append(lines, prefix+"true")
		}
		for _, q := range f {
			text := q.Format(s.Symbol.Name)
			if left, right, ok := strings.Cut(text, " = "); ok && len([]rune(text)) > 17 && len(left) > 3 && prefix == "" {
				lines = append(lines, clip(left, 20)+" =", clip(right, 20))
			} else {
				lines = append(lines, prefix+clip(text, 22))
			}
		}
	}
	if len(lines) > most {
		lines = append(lines[:most-1], "…")
	}
	return lines
}

func (p painter) stateBox(g *graph, s *synth.State) svg.Box {
	muted := svg.Style{Small: true, Colour: svg.Muted}
	if s.Symbol.Terminal() {
		text := s.Symbol.Name
		if value := p.Task.Examples[0].In[s.Symbol.Input-1].String(); len(s.Values) == 1 && len(value) <= 4 {
			text += " = " + value
		}
		return svg.Group(svg.Frame(svg.Text(text, svg.Style{}), svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: 7, PadY: 6}), clip(s.String(), 300))
	}
	number := p.Number(s, g.Number)
	name := fmt.Sprint("q", number)
	head := []svg.Box{svg.Text(name, svg.Style{Bold: true})}
	if s.Symbol != p.Grammar().Start {
		head = append(head, svg.Text(s.Symbol.Name, muted))
	}
	if parent := g.Parents[s]; parent != nil {
		head = append(head, svg.Frame(svg.Text("from "+p.Name(parent, g.Against), svg.Style{Small: true}),
			svg.Border{Fill: svg.Paper, Stroke: svg.Red, PadX: 3, Radius: 4}))
	}
	parts := []svg.Box{svg.Row(5, svg.Centre, head...), svg.Lines(formulaLines(s, g.Examples, 6), svg.Style{Small: true})}
	border := svg.Border{Fill: tints[(number-1)%len(tints)], Stroke: svg.Ink, Width: 1.2, PadX: 9, PadY: 7, Radius: 12, Double: s.Final}
	if s.Dead {
		parts, border.Fill, border.Stroke, border.Dashed = append(parts, svg.Text("dead end", muted)), "#f1f3f5", svg.Muted, true
	}
	if n := g.hidden[s]; n > 0 {
		parts = append(parts, svg.Text(fmt.Sprintf("+%d out", n), muted))
	}
	return svg.Group(svg.Frame(svg.Column(1, svg.Centre, parts...), border), name+": "+clip(s.String(), 300),
		"data-key", name, "data-links", strings.Join(p.links(s.Symbol, s.Values...), " "))
}
