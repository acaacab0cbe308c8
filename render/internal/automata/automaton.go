// Package automata draws an iteration: its automaton, the candidate's run with
// the proof against it, and the refinement that follows.
package automata

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Automaton returns the picture of a view's automaton: all of a small one, or what
// is around the candidate's run. Where the user asked for a number of states, a
// list follows of the transitions that the picture has no room for.
func Automaton(e *explore.Explorer, v *explore.View, on Alignment) []doc.Block {
	if v.Story == nil {
		return []doc.Block{doc.Note("The automaton has no states.")}
	}
	p := painter{e}
	d, fits := p.graphOf(v, on)
	if !fits {
		d = p.around(v, automatonHeight)
	}
	blocks := []doc.Block{p.figure(v, d)}
	if v.Focus != nil && len(d.transitions) < len(v.Automaton.Transitions) {
		blocks = append(blocks, p.allTransitions(v))
	}
	return blocks
}

// Phases returns the stepper's pictures of a view's automaton and of its ranking.
// It reports whether one is for the phase build, which takes a whole graph.
func Phases(e *explore.Explorer, v *explore.View, on Alignment) (blocks []doc.Block, built bool) {
	if v.Story == nil {
		return nil, false
	}
	p := painter{e}
	d, built := p.graphOf(v, on)
	if v.Candidate == nil || v.Wants != nil { // which take the ranking's place
		if built {
			blocks = append(blocks, p.figure(v, d).At("build"))
		}
		return blocks, built
	}
	if built {
		if both, fits := p.withRanking(v, d.box); fits || v.Focus != nil {
			d.box = both
			return []doc.Block{p.figure(v, d).At("build rank")}, true
		}
		blocks = append(blocks, p.figure(v, d).At("build"))
	}
	ranking := p.ranking(v, svg.ColumnWidth)
	d = p.around(v, automatonHeight-ranking.H-rankingGap)
	d.box = svg.Column(rankingGap, svg.Start, ranking, d.box)
	figure := p.figure(v, d).At("rank")
	if built {
		figure = figure.HTMLOnly()
	}
	return append(blocks, figure), built
}

func (p painter) figure(v *explore.View, d drawing) doc.Block {
	kind := "Abstract"
	if p.Options.Engine != synth.Syngar {
		kind = "Concrete"
	}
	var bold []svg.Box
	if v.Candidate != nil {
		bold = append(bold, svg.Group(svg.Text("bold: the candidate's run", svg.Chosen), "", "data-phase", "rank"))
	}
	caption := doc.Text("{} {}", doc.Strong("Automaton."), p.scope(v, len(d.states), len(d.transitions)))
	return svg.Figure(p.viewScene(v, 0).Keyed(d.box, bold...), fmt.Sprintf("%s automaton of iteration %d", kind, v.Number), caption, p.automatonText(v, d))
}

// scope says how much of its automaton a picture has, by what rule, and how to see more.
func (p painter) scope(v *explore.View, states, transitions int) doc.Line {
	a, bound := v.Automaton, ""
	if a.Size > 0 {
		bound = " for programs of up to " + p.Grammar().Measure(a.Size)
	}
	size := words.Count(len(a.States), "state") + " and " + words.Count(len(a.Transitions), "transition")
	more := doc.Text("{} has more.", doc.Code(fmt.Sprint("show map ", v.Number)))
	if all := states == len(a.States) && transitions == len(a.Transitions); all && a.Complete {
		return doc.Text("All of it{}: {}.", bound, size)
	} else if all {
		return doc.Text("A part of it: {}. {}", size, more)
	}
	of, run := " at hand", "the candidate's run"
	if a.Complete {
		of, more = bound, doc.Text("{} has them all.", doc.Code(fmt.Sprint("show map ", v.Number)))
	}
	if v.Candidate == nil {
		run = "the way to one dear state"
	}
	rule := run + " and the first other ways on from it"
	if v.Focus != nil {
		rule = run + " and the states nearest to it"
	}
	return doc.Text("{} of the {} and {} of the {}{}: {}. {}", words.Number(states), words.Count(len(a.States), "state"),
		words.Number(transitions), words.Count(len(a.Transitions), "transition"), of, rule, more)
}

// listedBytes is the longest list of transitions that leaves a cell room for the picture.
const listedBytes = 100_000

// allTransitions lists an automaton's transitions by the states that they lead to.
func (p painter) allTransitions(v *explore.View) doc.Block {
	var b strings.Builder
	listed := 0
	for _, s := range v.Automaton.States {
		ways := make([]string, len(s.In))
		for i, t := range s.In {
			ways[i] = words.Application(p.Explorer, t, v.Number)
		}
		line := p.Name(s, v.Number) + " ← " + strings.Join(ways, ", ") + "\n"
		if b.Len()+len(line) <= listedBytes {
			b.WriteString(line)
			listed += len(ways)
		}
	}
	all := words.Count(len(v.Automaton.Transitions), "transition")
	if listed < len(v.Automaton.Transitions) {
		export := doc.Code(fmt.Sprintf(`export "all.dot" map %d`, v.Number))
		return doc.Fold(doc.Text("{} of the {}", words.Number(listed), all), false, doc.Pre(b.String()), doc.Note("{} has all to click through, and {} writes them.", doc.Code(fmt.Sprint("show map ", v.Number)), export))
	}
	return doc.Fold(doc.Text("All {}", all), false, doc.Pre(b.String()))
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
