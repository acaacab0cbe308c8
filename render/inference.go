package render

import (
	"slices"

	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// mostLaws is how many lines of one operator's transformers are shown outside a fold.
const mostLaws = 6

// Unproved says why an answer is not known to be the cheapest. It is nil if it is.
func Unproved(t *synth.Trace) doc.Line {
	if !t.Unproved {
		return nil
	} else if _, undoes := t.Task.Domain.(synth.Undoer); undoes {
		return doc.Text("Only the likelier wants were tried, so a cheaper program is not ruled out.")
	} else if last := t.Iterations[len(t.Iterations)-1]; last.WorkedBack() {
		return doc.Text("The program was run on every example, and fits. It was found by working back from the output, so a cheaper program is not ruled out. "+
			"With {} the search goes on to the cheapest, which may take far longer.", doc.Code("back=no"))
	}
	return doc.Text("The program was run on every example, and fits. The search relied on inferred transformers, which are tested, not proved: "+
		"a wrong one could have hidden a cheaper program. {} lists them, and the engine {} uses none.", doc.Code("show transformers"), doc.Code("enum"))
}

// Dropped says, for each time, which inferred transformers a run gave up.
func Dropped(t *synth.Trace) (lines []doc.Line) {
	for _, r := range t.Dropped {
		more := ""
		if n := len(r.Transformers) - 1; n > 0 {
			more = " and " + words.Number(n) + " more"
		}
		lines = append(lines, doc.Text("Dropped the inferred transformer {}{}, since {}. The search began again and went on.",
			doc.Code(words.Clip(r.Transformers[0], 200)), more, doc.Code(words.Clip(r.Evidence, 300))))
	}
	return lines
}

// inferenceNotes returns all that a run has to say about inferred transformers.
func inferenceNotes(t *synth.Trace) (blocks []doc.Block) {
	for _, line := range append(Dropped(t), Unproved(t)) {
		if line != nil {
			blocks = append(blocks, doc.Note("{}", line))
		}
	}
	return blocks
}

// Transformers returns where each operator's transformers come from, and the inferred ones in words.
func Transformers(name string, infers bool, list []ability.Transformer) []doc.Block {
	head := doc.Cells("Rule", "Source", "Transformer")
	rows, folded, tests := [][]doc.Line{head}, [][]doc.Line{head}, 0
	for _, t := range list {
		rule := doc.Code(t.Production.Result.Name + " := " + notation.Rule(t.Production))
		label := rule
		add := func(source string, texts []string) {
			for i, text := range texts {
				if i < mostLaws {
					rows, label = append(rows, doc.Cells(label, source, doc.Code(words.Clip(text, 300)))), doc.Line{}
				} else if len(folded) < 500 {
					folded = append(folded, doc.Cells(rule, source, doc.Code(words.Clip(text, 300))))
				}
			}
			if more := len(texts) - mostLaws; more > 0 {
				rows = append(rows, doc.Cells("", source, "and "+words.Number(more)+" more"))
			}
		}
		add("inferred", t.Inferred)
		add("dropped", t.Dropped)
		add("not inferred", t.Missing)
		tests += t.Tests
		if t.Written != nil {
			lines := words.Join(t.Written, "and", func(line int) doc.Line { return doc.Text("{}", line) })
			rows = append(rows, doc.Cells(rule, "written", doc.Text("on {} {}", words.Plural(len(t.Written), "line"), lines)))
		} else if len(label) > 0 {
			rows = append(rows, doc.Cells(rule, "none", "the result is known only if every argument is exact"))
		}
	}
	blocks := []doc.Block{doc.Heading(doc.Text("Transformers of {}", name)), doc.Table(rows...)}
	if len(folded) > 1 {
		blocks = append(blocks, doc.Fold(doc.Text("The others"), false, doc.Table(folded...)))
	}
	if infers && tests > 0 {
		blocks = append(blocks, doc.Note("Inferred means tested, not proved: the operators were run {} on values like the examples'. A run drops a transformer that it contradicts.", Count(tests, "time")))
	}
	if slices.ContainsFunc(list, func(t ability.Transformer) bool { return t.Missing != nil }) {
		blocks = append(blocks, doc.Note("What is not inferred did not follow from one or two facts about each argument. A feature that the operator respects, or a {} of your own, would carry it.", doc.Code("transformer")))
	} else if !infers && slices.ContainsFunc(list, func(t ability.Transformer) bool { return t.Written == nil }) {
		blocks = append(blocks, doc.Note("{} in the script derives transformers, from its features, for the rules that have none.", doc.Code("infer()")))
	}
	return blocks
}

// inferable reports whether infer() in a domain's script would find work to do
// at any of the named operators, or at any at all for none.
func inferable(d synth.Domain, operators []string) bool {
	lister, ok := d.(ability.Lister)
	return ok && !lister.Infers() && slices.ContainsFunc(d.Grammar().Productions, func(p *synth.Production) bool {
		return !lister.Writes(p) && (operators == nil || slices.Contains(operators, p.Name)) &&
			slices.ContainsFunc(p.Args, func(s *synth.Symbol) bool { return !s.Terminal() })
	})
}
