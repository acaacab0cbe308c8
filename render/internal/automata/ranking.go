package automata

import (
	"fmt"
	"strconv"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

const (
	rankingGap = 14
	// narrowRanking is the least width in which a ranking can be read.
	narrowRanking = 330
)

// withRanking puts a view's ranking beside its graph, or else below it, for the
// stepper to show in its phase. It reports whether the two fit a screen.
func (p painter) withRanking(v *explore.View, graph svg.Box) (svg.Box, bool) {
	inPhase := func(width float64) svg.Box { return svg.Group(p.ranking(v, width), "", "data-phase", "rank") }
	if room := svg.ColumnWidth - graph.W - rankingGap; room >= narrowRanking {
		ranking := inPhase(room)
		if ranking.W <= room && len(v.Candidate.String()) < svg.Letters(room)-rankingColumns {
			return svg.Row(rankingGap, svg.Start, graph, ranking), true
		}
	}
	both := svg.Column(rankingGap, svg.Start, graph, inPhase(svg.ColumnWidth))
	return both, both.H <= automatonHeight
}

// rankingColumns is how many letters of a ranking's width are not for the programs.
const rankingColumns = 26

// ranking draws what is asked for, and the cheapest programs that the automaton accepts.
func (p painter) ranking(v *explore.View, width float64) svg.Box {
	const padding = 8
	width -= 2 * padding
	r, letters := v.Map.Ranking, svg.Letters(width)
	costs, programs, notes := []svg.Box{svg.Text("cost", svg.Quiet)}, []svg.Box{svg.Text("cheapest accepted", svg.Quiet)}, []svg.Box{svg.Space(0, svg.LineHeight)}
	for _, program := range r.Programs {
		style, note := svg.Small, ""
		switch cost := program.Cost(); {
		case program == v.Candidate:
			style, note = svg.Chosen, "◀ candidate"
		case cost == v.Candidate.Cost():
			note = "tie, met later"
		case cost < v.Candidate.Cost():
			note = "skipped"
		}
		room, written := letters-rankingColumns+2, program.String()
		if len(written) > room && program != v.Candidate {
			written = variation(program, v.Candidate, room)
		}
		text := svg.Text(words.ClipMiddle(written, room), style)
		costs = append(costs, svg.Text(strconv.Itoa(program.Cost()), style))
		programs = append(programs, svg.Group(text, words.Clip(program.String(), 400), "data-ranked", strconv.Itoa(len(programs))))
		notes = append(notes, svg.Text(note, map[bool]svg.Style{true: svg.Chosen, false: svg.Quiet}[program == v.Candidate]))
	}
	parts := []svg.Box{p.asked(v, width), svg.Row(16, svg.Start, svg.Column(0, svg.End, costs...), svg.Column(0, svg.Start, programs...), svg.Column(0, svg.Start, notes...))}
	if remark := p.rankingRemark(v); remark != "" {
		parts = append(parts, svg.Paragraph(words.Fill(remark, letters), svg.Quiet))
	}
	return svg.Frame(svg.Column(5, svg.Start, parts...), svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: padding, PadY: 6, Radius: 6})
}

// rankingRemark says what a ranking leaves out, and why a cheaper program is not the candidate.
func (p painter) rankingRemark(v *explore.View) string {
	switch r := v.Map.Ranking; {
	case r.Programs[0] != v.Candidate:
		return "skipped: the domain's look-ahead saw that its constants cannot give the wanted output"
	case r.Partial:
		return "of the programs that the map's states have"
	case r.Size > 0:
		return "of the programs of up to " + p.Grammar().Measure(r.Size)
	}
	return ""
}

// asked draws the examples that an automaton is built over: the last few, or of arrays the last.
func (p painter) asked(v *explore.View, width float64) svg.Box {
	most := 3
	if _, arrays := p.Task.Examples[0].Out.(words.Array); arrays {
		most = 1
	}
	var boxes []svg.Box
	for _, index := range v.Examples[max(0, len(v.Examples)-most):] {
		boxes = append(boxes, p.example(index, width))
	}
	return svg.Wrapped(width, 24, 2, boxes...)
}

func (p painter) example(index int, width float64) svg.Box {
	const mostInputs = 3
	const height = 4*svg.LineHeight + 10
	example := p.Task.Examples[index]
	var items []svg.Box
	if len(p.Task.Examples) > 1 {
		items = append(items, svg.Text(fmt.Sprintf("example %d:", index+1), svg.Quiet))
	}
	item := func(name string, value synth.Value) {
		var box svg.Box
		if _, isArray := value.(words.Array); isArray {
			box = p.valueBox(value, nil, nil, min(380, width-50), height)
		} else {
			box = svg.Text(words.ClipMiddle(value.String(), min(48, svg.Letters(width)-10)), svg.Strong)
		}
		items = append(items, svg.Row(5, svg.Centre, svg.Text(name, svg.Quiet), box))
	}
	for _, input := range example.In[:min(mostInputs, len(example.In))] {
		item("input", input)
	}
	item("wanted", example.Out)
	return svg.Wrapped(width, 12, 2, items...)
}
