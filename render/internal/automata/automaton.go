// Package automata draws an iteration: its automaton, the candidate's run with
// the proof against it, and the refinement that follows.
package automata

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Automaton returns the picture of a view's automaton.
func Automaton(e *explore.Explorer, v *explore.View, on Alignment) doc.Block {
	if v.Story == nil {
		return doc.Note("The automaton has no states.")
	}
	p := painter{e}
	d := p.fit(v, on)
	kind := "Abstract"
	if p.Options.Engine != synth.Syngar {
		kind = "Concrete"
	}
	caption := doc.Text("{} {}", doc.Strong("Automaton."), p.scope(v, len(d.states), len(d.transitions)))
	if out := leftOut(v.LeftOut); out != nil {
		caption = doc.Text("{} Transitions that the search passed over: {}.", caption, out)
	}
	var bold []svg.Box
	if v.Candidate != nil {
		bold = append(bold, svg.Text("bold: the candidate", svg.Chosen))
	}
	return svg.Figure(svg.Column(8, svg.Start, d.box, p.viewScene(v, 0).Key(d.states, bold...)), fmt.Sprintf("%s automaton of iteration %d", kind, v.Number), caption, p.automatonText(v, d))
}

// scope says how much of its automaton a picture has, by what rule, and how to see more.
func (p painter) scope(v *explore.View, states, transitions int) doc.Line {
	all := explore.ExtentOf(v.Automaton)
	size, bound := words.Count(all.AllStates, "state")+" and "+words.Count(all.AllTransitions, "transition"), ""
	if v.Automaton.Size > 0 {
		bound = " for programs of up to " + p.Grammar().Measure(v.Automaton.Size)
	}
	if whole := states == all.AllStates && transitions == all.AllTransitions; whole && all.Complete {
		return doc.Text("Complete{}: {}.", bound, size)
	} else if whole {
		return doc.Text("All that the search built: {}.", size)
	}
	of, run := " that the search built", "the candidate's run"
	if all.Complete {
		of = bound
	}
	if v.Candidate == nil {
		run = "the way to one dear state"
	}
	rule := run + " and the first other ways on from it"
	if v.Focus != nil {
		rule = run + " and the states nearest to it"
	}
	line := doc.Text("{} of the {} and {} of the {}{}: {}.", words.Number(states), words.Count(all.AllStates, "state"), words.Number(transitions), words.Count(all.AllTransitions, "transition"), of, rule)
	if more := min(max(4*states, 25), all.AllStates); more > max(states, len(v.Focus)) {
		line = doc.Text("{} {} draws more.", line, doc.Code(fmt.Sprintf("show afta %d states=%d", v.Number, more)))
	}
	return line
}

// automatonText lists the states that are drawn, each with the drawn transitions into it.
func (p painter) automatonText(v *explore.View, d drawing) string {
	into := map[*synth.State][]string{}
	for _, t := range d.transitions {
		if way := words.Application(p.Explorer, t, v.Number); slices.Contains(v.Path, t) && v.Candidate != nil {
			into[t.To] = slices.Insert(into[t.To], 0, "«"+way+"»")
		} else {
			into[t.To] = append(into[t.To], way)
		}
	}
	var rows [][]doc.Line
	for _, s := range slices.SortedStableFunc(slices.Values(d.states), func(a, b *synth.State) int { return a.Cheapest.Cost() - b.Cheapest.Cost() }) {
		tag, ways := "", into[s]
		if s.Final {
			tag = "final"
		} else if s.Dead {
			tag = "dead end"
		}
		if len(ways) > 8 {
			ways = append(ways[:6], fmt.Sprintf("%d more", len(ways)-6))
		}
		rows = append(rows, doc.Cells(p.Name(s, v.Number), words.Clip(words.StateText(s), 100), tag, "← "+strings.Join(ways, ", ")))
	}
	return doc.Columns(rows)
}

// A painter draws parts of one run.
type painter struct{ *explore.Explorer }

// amount writes a count that may be past any integer.
func amount(n float64) string {
	if n >= 1e15 {
		return fmt.Sprintf("%.1e", n)
	}
	return words.Grouped(strconv.FormatFloat(n, 'f', 0, 64))
}

// leftOut lists how many transitions a search did not make, by reason. It is nil if it made all.
func leftOut(out synth.LeftOut) doc.Line {
	var parts []doc.Line
	add := func(n float64, reason string) {
		if n > 0 {
			parts = append(parts, doc.Text("{} {}", amount(n), reason))
		}
	}
	add(out.Guide, "by the guide")
	add(out.DeadEnds, "as dead ends")
	add(out.LookAhead, "by the look-ahead")
	return doc.Join(parts, "and")
}
