package statemap

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// about says what a state is to the wanted output, and why the search did not build it.
func (p plotter) about(t *explore.Tile) string {
	text := "It is not final"
	_, examples := p.run.Setting(p.Number)
	if fact, example := p.run.Refutation(t.State, examples, examples[0]); fact != nil {
		text += fmt.Sprintf(": %s is false of %s", words.Fact(fact, t.Symbol, 80), words.Wanted(p.run.Task, example))
	}
	switch kindOf(t) {
	case final:
		text = "It is final: it admits the wanted output."
	case useful:
		text += ". It leads to a final state."
	case idle:
		text += ". The map has no way from it to a final state."
	case dead:
		text = "It is a dead end: none of its values can lead to the wanted output."
	}
	if lookOf(t).unbuilt {
		text += " It was not built: " + reasons[t.Unbuilt] + "."
	}
	return text
}

// count says how many programs end in a state, if that is known.
func (p plotter) count(t *explore.Tile) string {
	if t.Programs == nil {
		return ""
	}
	return "It holds " + words.Programs(t.Programs) + " of up to " + p.run.Grammar().Measure(p.CountSize) + "."
}

// State returns what the inspector says of a state, as folds, and its map.
func State(e *explore.Explorer, v *explore.StateView) []doc.Block {
	blocks := []doc.Block{doc.Heading(doc.Text("State {} of {}, in iteration {}", v.Name, v.Symbol.Name, v.Iteration))}
	if v.Map == nil {
		return append(blocks, facts(e, v), cheapest(v.Tile), doc.Note("No map has this state, so it has no transitions."))
	}
	p := plotter{v.Map, e}
	blocks = append(blocks, doc.Para("{} {}", p.about(v.Tile), p.count(v.Tile)), Figure(e, v.Map, Options{Chosen: v.Name}).HTMLOnly(), facts(e, v), cheapest(v.Tile))
	if v.Parent != nil || v.Children != nil {
		blocks = append(blocks, p.relatives(v.Tile))
	}
	return append(blocks, p.transitions("Transitions in", v.In), p.transitions("Transitions out", v.Out))
}

// listed is the most lines in one of a state's lists.
const listed = 200

func facts(e *explore.Explorer, v *explore.StateView) doc.Block {
	_, examples := e.Setting(v.Iteration)
	rows := [][]doc.Line{doc.Cells("Example", "Fact", "Source")}
	for i, f := range v.Values {
		if len(f) == 0 {
			rows = append(rows, doc.Cells(examples[i]+1, "anything", "nothing is known"))
		}
		for _, q := range f {
			source := "a concrete value"
			if i := words.LessonOf(e.Lessons, v.Symbol, q); i >= 0 {
				source = words.Origin(e.Lessons[i])
			}
			rows = append(rows, doc.Cells(examples[i]+1, doc.Code(words.Clip(q.Format(v.Symbol.Name), 2000)), source))
		}
	}
	blocks := []doc.Block{doc.Table(rows[:min(len(rows), listed+1)]...)}
	if more := len(rows) - listed - 1; more > 0 {
		blocks = append(blocks, doc.Note("And {} more.", words.Number(more)))
	}
	return doc.Fold(doc.Text("Facts"), false, blocks...)
}

func cheapest(t *explore.Tile) doc.Block {
	rows := [][]doc.Line{doc.Cells("Program", "Cost", "")}
	for _, j := range t.Cheapest {
		rows = append(rows, doc.Cells(doc.Code(words.Clip(j.String(), 1000)), j.Cost(), j.Verdict))
	}
	return doc.Fold(doc.Text("Cheapest programs"), false, doc.Table(rows...))
}

func (p plotter) relatives(t *explore.Tile) doc.Block {
	term := func(r explore.Relative) doc.Line {
		return doc.Text("{} ({})", doc.Code(r.Name), doc.Code(words.Clip(words.StateText(r.State), 140)))
	}
	var blocks []doc.Block
	if t.Parent != nil {
		blocks = append(blocks, doc.Para("In iteration {} its cheapest program ended in {}.", p.From, term(*t.Parent)))
	}
	if t.Children != nil {
		blocks = append(blocks, doc.Para("In iteration {} its programs end in {}.", p.Number+1, words.Join(t.Children, "and", term)))
	}
	return doc.Fold(doc.Text("Parent and children"), false, blocks...)
}

// transitions has a fold for each operator.
func (p plotter) transitions(title string, list []*synth.Transition) doc.Block {
	var folds []doc.Block
	for _, r := range p.run.Grammar().Productions {
		own := slices.DeleteFunc(slices.Clone(list), func(t *synth.Transition) bool { return t.Production != r })
		var lines []string
		for _, t := range own[:min(len(own), listed/4)] {
			line := words.Rule(p.run, t, p.Number)
			if loss := p.loss(t); loss != "" {
				line += "   loses " + loss
			}
			lines = append(lines, line)
		}
		if more := len(own) - len(lines); more > 0 {
			lines = append(lines, "and "+words.Number(more)+" more")
		}
		if lines != nil {
			folds = append(folds, doc.Fold(doc.Text("{}: {}", doc.Code(ruleText(r)), words.Number(len(own))), len(list) <= listed/10, doc.Pre(strings.Join(lines, "\n"))))
		}
	}
	return doc.Fold(doc.Text("{}: {}", title, words.Number(len(list))), false, folds...)
}
