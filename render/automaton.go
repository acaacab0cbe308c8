package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/synth"
)

// automaton returns the picture of a view's automaton.
func (p painter) automaton(v *explore.View, on stage) doc.Block {
	if len(v.Focus) == 0 {
		return doc.Note("The automaton has no states.")
	}
	d := p.fit(v, on)
	kind := "Abstract"
	if p.Options.Engine != synth.Syngar {
		kind = "Concrete"
	}
	return figure(d.box, fmt.Sprintf("%s automaton of iteration %d", kind, v.Number), doc.Text("{} {}", doc.Strong("Automaton."), p.scope(d.graph)), p.automatonText(d.graph))
}

// scope says what a picture shows of its automaton, and how to see the rest.
func (p painter) scope(g *graph) (line doc.Line) {
	a := g.Automaton
	size := Count(len(a.States)+a.OmittedStates, "state") + " and " + Count(len(a.Transitions)+a.OmittedTransitions, "transition")
	switch {
	case !a.Complete:
		line = doc.Text("The part that the search built: {}.", size)
	case a.Size > 0:
		line = doc.Text("Complete for programs of up to {}: {}.", p.Grammar().Measure(a.Size), size)
	default:
		line = doc.Text("Complete: {}.", size)
	}
	if g.hiddenStates+g.hiddenTransitions > 0 {
		left := Count(g.hiddenTransitions, "transition")
		if g.hiddenStates > 0 {
			left = Count(g.hiddenStates, "state") + " and " + left
		}
		line = doc.Text("{} Left out: {}, counted as “+n out” at the states they leave.", line, left)
		more := doc.Code("show state " + p.Name(g.Focus[0], g.Number))
		if all := len(a.States) + a.OmittedStates; g.hiddenStates > 0 || !g.Widened && len(g.Focus) < 8 {
			more = doc.Code(fmt.Sprintf("show afta %d states=%d", g.Number, min(len(g.Focus)*4, all)))
		}
		line = doc.Text("{} {} shows more.", line, more)
	}
	return line
}

// automatonText lists a graph's states, each with the transitions into it.
func (p painter) automatonText(g *graph) string {
	var rows [][]doc.Line
	for _, s := range g.states {
		if s.Symbol.Terminal() {
			continue
		}
		var tags, ways []string
		if s.Final {
			tags = append(tags, "final")
		} else if s.Dead {
			tags = append(tags, "dead end")
		}
		if parent := g.Parents[s]; parent != nil {
			tags = append(tags, "from "+p.Name(parent, g.Against))
		}
		for _, a := range g.arrows {
			for i := 0; a.to == s && i < len(a.transitions); i++ {
				way := p.application(a.transitions[i], g.Number)
				if slices.Contains(a.taken, a.transitions[i]) {
					ways = slices.Insert(ways, 0, "«"+way+"»")
				} else {
					ways = append(ways, way)
				}
			}
		}
		if len(ways) > 8 {
			ways = append(ways[:6], fmt.Sprintf("%d more", len(ways)-6))
		}
		rows = append(rows, doc.Cells(p.Name(s, g.Number), clip(s.String(), 100), strings.Join(tags, ", "), "← "+strings.Join(ways, ", ")))
	}
	return doc.Columns(rows)
}
