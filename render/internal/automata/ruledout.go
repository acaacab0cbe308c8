package automata

import (
	"fmt"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// ruledOut lists up to that many programs that the lesson drops, each with what it gives.
func (l lesson) ruledOut(most int) svg.Box {
	d := l.Effect
	var programs, outputs []svg.Box
	gives, widest := make([]svg.Box, len(d.Programs)), 0.0
	for i, p := range d.Programs {
		text := "fails"
		if p.Unrun {
			text = "gives an array with " + words.Clip(p.Fact.Format(p.Symbol.Name), 24)
		} else if p.Output != nil {
			text = "gives " + outputText(p)
		}
		if len(l.Task.Examples) > 1 {
			text += fmt.Sprintf(" on #%d", p.Example+1)
		}
		gives[i] = svg.Text(words.Clip(text, 50), svg.Small)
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
		if more.Sign() > 0 {
			text = "and " + words.BigNumber(more) + " more; " + text
		}
		parts = append(parts, svg.Text(words.Clip(text, 105), svg.Quiet))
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
		part, old := difference(p, l.Candidate)
		text = "the same with " + part.String() + " for " + old.String()
		if strings.Contains(part.String(), old.String()) {
			text = "the same with " + strings.Replace(part.String(), old.String(), "…", 1) + " around a " + old.Production.Name
		} else if len(text) > room {
			text = "the same with " + part.String() + " for a " + old.Production.Name
		}
	}
	return text, len(text) <= room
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

// outputText writes what a dropped program gives. Of a large array that is the fact that rules it out.
func outputText(p explore.Dropped) string {
	text := words.Brief(p.Output, 28)
	if _, exact := p.Fact.Exact(); text != p.Output.String() && p.Fact != nil && !exact {
		if _, ok := p.Output.(words.Array); ok {
			text = "an array"
		}
		text = words.Clip(text, 18) + " with " + words.Clip(p.Fact.Format(p.Symbol.Name), 24)
	}
	return text
}
