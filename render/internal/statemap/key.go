package statemap

import (
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// key says what the marks on some tiles mean. They are shapes of a side, or else frames.
func (p plotter) key(tiles svg.Box, side float64) svg.Box {
	sample := func(l look) svg.Box {
		if side > 0 {
			return l.shape(11, "")
		}
		return svg.Frame(svg.Space(22, 14), l.border(0, 0))
	}
	var items []svg.Box
	present := map[look]bool{}
	for _, t := range p.Tiles {
		present[lookOf(t)] = true
	}
	for k, meaning := range [kinds]string{"final: admits the wanted output", "leads to a final state", "has no way to one", "dead end"} {
		var samples []svg.Box
		for _, l := range []look{{kind(k), false}, {kind(k), true}} {
			if present[l] {
				samples = append(samples, sample(l))
			}
		}
		if samples != nil {
			items = append(items, svg.Keyed(svg.Row(3, svg.Centre, samples...), meaning))
		}
	}
	if slices.ContainsFunc(p.Tiles, func(t *explore.Tile) bool { return lookOf(t).unbuilt }) {
		items = append(items, svg.Text("hollow: the search did without it", svg.Quiet))
	}
	if p.Path != nil {
		items = append(items, svg.Keyed(svg.Box{W: 18, H: 14, Draw: func(c *svg.Canvas, x, y float64) { ring(c, rect{x + 4, y + 3, 10, 8}) }}, "the candidate's run"))
	}
	var marks map[svg.Mark]bool
	if side == 0 {
		marks = svg.Marks(tiles)
	}
	if marks[countMark] {
		items = append(items, svg.Text("in brackets: its programs of up to "+p.run.Grammar().Measure(p.CountSize), svg.Quiet))
	}
	return svg.Wrapped(width, 14, 1, p.scene(0).Key(marks, items...)...)
}

// leftOut lists how many transitions a search did not make, each with its reason in plain words.
func leftOut(out synth.LeftOut) (lines []string) {
	add := func(n float64, reason string) {
		if n > 0 {
			lines = append(lines, words.Amount(n)+" "+reason)
		}
	}
	add(out.Guide, "by the guide: a coarser automaton shows they are of no use")
	add(out.DeadEnds, "into dead ends: states that cannot lead to the wanted output")
	add(out.LookAhead, "by the look-ahead: their constants miss the wanted output")
	return lines
}

// unbuiltNote draws what the search left out.
func (p plotter) unbuiltNote() svg.Box {
	lines := leftOut(p.Iteration.LeftOut)
	if lines == nil {
		return svg.Space(0, 0)
	}
	for i, line := range lines {
		lines[i] = words.Clip(line, svg.Letters(width-16))
	}
	lines = slices.Insert(lines, 0, "Transitions that the search did not build:")
	return svg.Frame(svg.Paragraph(lines, svg.Quiet), look{idle, true}.border(7, 3))
}
