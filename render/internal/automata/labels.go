package automata

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// ruleText draws the text that stands for a transition.
func (p painter) ruleText(t *synth.Transition, iteration int, text string, style svg.Style) svg.Box {
	b := svg.Text(text, style)
	return svg.Box{W: b.W, H: b.H, Draw: func(c *svg.Canvas, x, y float64) {
		c.Wrap("g", func() { b.Draw(c, x, y) }, "data-rule", p.ruleKey(t, iteration))
	}}
}

// ruleKey tells an iteration's transitions apart, in few bytes.
func (p painter) ruleKey(t *synth.Transition, iteration int) string {
	h := fnv.New32a()
	_, _ = fmt.Fprint(h, t.To.Symbol.Name, " ", t.Production.Name)
	for _, s := range t.Args {
		_, _ = fmt.Fprint(h, " ", p.Name(s, iteration))
	}
	return strconv.FormatUint(uint64(h.Sum32()), 36)
}

// labelBox draws an arrow's transitions: a few, and how many more there are.
func (p painter) labelBox(a *arrow, iteration int, vertical bool) svg.Box {
	room, width := 4, 100.0
	if vertical {
		room, width = 6, 190
	}
	ordered := slices.Concat(a.taken, slices.DeleteFunc(slices.Clone(a.transitions), func(t *synth.Transition) bool { return slices.Contains(a.taken, t) }))
	var items []svg.Box
	var all []string
	for i, t := range ordered[:min(len(ordered), 30)] {
		text, style := label(t), svg.Small
		all = append(all, text)
		if i < len(a.taken) {
			style = svg.Chosen
		} else if i > 0 && (room <= 0 || len(text) > 12 && room < 3) && len(items) < len(ordered)-1 || len(items) < i {
			continue
		}
		text = words.Clip(text, 30)
		if i < len(ordered)-1 {
			text += ","
		}
		items, room = append(items, p.ruleText(t, iteration, text, style)), room-1-len(text)/8
	}
	tooltip := ""
	if more := len(ordered) - len(items); more > 0 {
		tooltip, items = strings.Join(all, "\n"), append(items, svg.Text(fmt.Sprintf("+%d more", more), svg.Quiet))
	}
	content, border := svg.Wrapped(width, 7, 0, items...), svg.Border{Fill: svg.GreyFill, PadX: 4, PadY: 1, Radius: 3}
	if len(a.from) > 1 {
		side := 17*float64(len(a.from)) + 10
		border.Stroke = svg.Muted
		if vertical {
			content = svg.Within(side, 0, svg.Centre, content)
		} else {
			content = svg.Within(0, side, svg.Centre, content)
		}
	}
	return svg.Group(svg.Frame(content, border), tooltip)
}
