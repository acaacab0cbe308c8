package render

import (
	"cmp"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/grid"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// Outcome returns how a run ended, with the code but no pictures.
func Outcome(e *explore.Explorer, rival *explore.Rival) []doc.Block {
	blocks := outcome(e)
	if e.Program != nil {
		blocks = slices.Concat(blocks, code(e, e.Program), readings(e), shorter(e))
	}
	if rival != nil {
		blocks = append(blocks, doc.Para("{} {} fits too, and the input {} tells them apart.", doc.Strong("Ambiguous."), words.Term(rival.Program), doc.Code(rival.Written)))
	}
	return blocks
}

// verdictBlocks returns how a run ended: the answer with its code and picture, or the reason.
func verdictBlocks(e *explore.Explorer, rival *explore.Rival) []doc.Block {
	blocks := outcome(e)
	if e.Program != nil {
		blocks = slices.Concat(blocks, code(e, e.Program), readings(e), shorter(e), likeliestAxes(e), Result(e.Task.Domain, e.Program, e.Task.Examples[0].In))
	}
	if blocks = append(blocks, slipFigure(e)...); rival != nil {
		blocks = append(blocks, ambiguity(e, rival)...)
	}
	return blocks
}

func outcome(e *explore.Explorer) []doc.Block {
	blocks := status(e)
	if line := Widening(&e.Trace); line != nil {
		blocks = append(blocks, doc.Note("{}", line))
	}
	return slices.Concat(blocks, reviewNotes(e), inferenceNotes(&e.Trace))
}

func status(e *explore.Explorer) []doc.Block {
	facts := doc.Text("{}, {}, domain {}", Count(len(e.Iterations), "iteration"), Duration(e.Elapsed), e.Domain)
	if e.Options.Engine != synth.Syngar {
		facts = doc.Text("{}, engine {}", facts, e.Options.Engine)
	}
	heading := func(text string) doc.Block { return doc.Para("{} · {}", doc.Strong(text), facts) }
	reason := doc.Pre(sentence(e.Reason))
	switch e.Status {
	case synth.Running:
		return []doc.Block{heading("In progress")}
	case synth.NoProgram, synth.Contradictory:
		return []doc.Block{heading("No program"), reason}
	case synth.Unsound:
		return []doc.Block{heading("Unsound abstraction"), reason, doc.Note("Nothing is proved about the task. {} looks for the smallest such case.", doc.Code("check"))}
	case synth.Timeout, synth.OutOfMemory, synth.Interrupted:
		return []doc.Block{heading("Stopped without an answer"), reason,
			doc.Note("The iterations so far can be explored. {} and {} set the limits.", doc.Code("synth timeout=5m"), doc.Code("memory=4GB"))}
	}
	blocks := []doc.Block{heading("Solved"), doc.Pre(e.Program.String())}
	if e.Reason != "" {
		blocks = append(blocks, doc.Para("{}", doc.Strong("Warning")), reason)
	}
	return blocks
}

func sentence(text string) string {
	if first, _, more := strings.Cut(text, "\n"); text == "" || more && !strings.HasSuffix(first, ".") {
		return words.Clip(text, 4000)
	}
	if !strings.HasSuffix(text, "?") && !strings.HasSuffix(text, ".") {
		text += "."
	}
	return words.Clip(strings.ToUpper(text[:1])+text[1:], 4000)
}

var languageNames = map[string]string{"matlab": "MATLAB", "numpy": "NumPy", "python": "Python", "torch": "torch"}

// code returns a program in its domain's most fitting language.
func code(e *explore.Explorer, p *synth.Program) []doc.Block {
	coder, ok := e.Task.Domain.(ability.Coder)
	if !ok {
		return nil
	}
	language := e.Languages()[0]
	source := coder.Code(language, p)
	if _, statements := coder.(ability.Combiner); strings.Contains(source, "\n") && !statements {
		_, open := e.Task.Domain.(ability.Splitter)
		return []doc.Block{doc.Fold(doc.Text("In {}", languageNames[language]), open, doc.Pre(source))}
	}
	return []doc.Block{doc.Para("In {}:", languageNames[language]), doc.Pre(source)}
}

func ambiguity(e *explore.Explorer, r *explore.Rival) []doc.Block {
	cause := "The example repeats values, and another rearrangement fits it too:"
	if r.Wide != nil {
		cause = "Another program fits too:"
	}
	blocks := append([]doc.Block{doc.Para("{} {}", doc.Strong("Ambiguous."), cause), doc.Pre(r.Program.String())}, code(cmp.Or(r.Wide, e), r.Program)...)
	first, _ := e.Program.Eval(r.Inputs...)
	second, _ := r.Program.Eval(r.Inputs...)
	a, b := grid.Of(first.(words.Array), grid.IsRowMajor(e.Task.Domain)), grid.Of(second.(words.Array), grid.IsRowMajor(e.Task.Domain))
	for i, v := range a.Data() {
		if v != b.Data()[i] && len(b.Marks) < grid.MaxEntries {
			b.Marks = append(b.Marks, i)
		}
	}
	box := svg.Flow(svg.ColumnWidth, 30, svg.Start, svg.Captioned("the first gives", a.Box(400, 300)), svg.Captioned("the second gives", b.Box(400, 300)))
	return append(blocks, doc.Para("The input {} tells them apart. Add the output you mean with {}.", doc.Code(r.Written), doc.Code("add example")),
		svg.Figure(box, "What the two programs give for an input without repeats", nil, "the first gives\n"+a.Text(4, 8, 16)+"the second gives\n"+b.Text(4, 8, 16)))
}
