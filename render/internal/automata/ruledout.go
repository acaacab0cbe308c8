package automata

import (
	"fmt"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// ruledOut lists up to that many programs that the lesson drops, each with what rules it out.
func (l lesson) ruledOut(most int) svg.Box {
	d := l.Effect
	var programs, outputs []svg.Box
	gives, widest := make([]svg.Box, len(d.Programs)), 0.0
	for i, p := range d.Programs {
		gives[i] = svg.Text(l.ruling(p), svg.Small)
		widest = max(widest, gives[i].W)
	}
	room := svg.Letters(svg.ColumnWidth - headWidth - widest - 30)
	for i, p := range d.Programs {
		text, fits := l.droppedName(p.Program, room)
		// One that would have to be cut is named only for want of another.
		if len(programs) == most || !fits && (len(programs) > 1 || i < len(d.Programs)-1) {
			d.More = true
			continue
		}
		programs = append(programs, svg.Group(svg.Text("✗ "+words.Clip(text, room), svg.Small), words.Clip(p.String(), 400), "data-dropped", "true"))
		outputs = append(outputs, gives[i])
	}
	parts := []svg.Box{svg.Row(12, svg.Start, svg.Column(0, svg.Start, programs...), svg.Column(0, svg.Start, outputs...))}
	if more := d.Unnamed(len(programs)); more != nil {
		text := fmt.Sprintf("accepted programs of up to %s: %s → %s", l.Grammar().Measure(d.Size), words.BigNumber(d.Before), words.BigNumber(d.After))
		lines := []string{text}
		if others := "and " + words.BigNumber(more) + " more"; more.Sign() > 0 && len(others+text) < 100 {
			lines = []string{others + "; " + text}
		} else if more.Sign() > 0 {
			lines = []string{others, text}
		}
		for _, line := range lines {
			parts = append(parts, svg.Text(words.Clip(line, 105), svg.Quiet))
		}
	} else if len(l.Story.Instead) == 1 {
		parts = append(parts, svg.Text(words.Clip("and all others whose last state contradicts "+l.Story.Instead.Format(l.Candidate.Symbol.Name), 105), svg.Quiet))
	} else if d.More {
		parts = append(parts, svg.Text("and others", svg.Quiet))
	}
	return svg.Row(0, svg.Start, svg.Within(headWidth, 0, svg.Start, svg.Text("ruled out", svg.Strong)), svg.Column(0, svg.Start, parts...))
}

// droppedName writes a program or, if that is longer than the room, how it differs from the candidate.
func (l lesson) droppedName(p *synth.Program, room int) (text string, fits bool) {
	text = p.String()
	if p == l.Candidate {
		text += " (the candidate)"
		if len(text) > room {
			text = "the candidate"
		}
	} else if len(text) > room {
		text = variation(p, l.Candidate, room)
	}
	return text, len(text) <= room
}

// variation writes a program by how it differs from another, within some room if it can.
func variation(p, from *synth.Program, room int) string {
	part, old := difference(p, from)
	text := "the same with " + part.String() + " for " + old.String()
	switch {
	case part == p:
		return p.String()
	case strings.Contains(part.String(), old.String()):
		return "the same with " + strings.Replace(part.String(), old.String(), "…", 1) + " around a " + old.Production.Name
	case len(text) > room:
		return "the same with " + part.String() + " for a " + old.Production.Name
	}
	return text
}

// difference returns the smallest parts of two programs outside which they agree.
func difference(p, q *synth.Program) (*synth.Program, *synth.Program) {
	differing := -1
	for i := 0; p.Production == q.Production && i < len(p.Args); i++ {
		if p.Args[i].String() == q.Args[i].String() {
			continue
		} else if differing >= 0 || p.Args[i].Production == nil {
			return p, q
		}
		differing = i
	}
	if differing < 0 {
		return p, q
	}
	return difference(p.Args[differing], q.Args[differing])
}

// ruling says on which example a program is dropped, what it gives there, and by which fact of that.
func (l lesson) ruling(p explore.Dropped) string {
	text := "fails"
	switch _, isArray := p.Output.(words.Array); {
	case p.Unrun || isArray && words.Brief(p.Output, 24) != p.Output.String():
		text = "gives an array"
	case p.Output != nil:
		text = "gives " + words.Brief(p.Output, 24)
	}
	if _, exact := p.Fact.Exact(); p.Fact != nil && !exact {
		text += ", with " + words.Fact(p.Fact, p.Symbol, 24)
	}
	if len(l.Task.Examples) > 1 {
		text = words.Tag(p.Example) + ": " + text
	}
	return text
}
