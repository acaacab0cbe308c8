package render

import (
	"cmp"
	"slices"
	"strings"

	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Outcome returns how a search ended, with the code but no pictures.
func Outcome(s *search.Search) []doc.Block {
	blocks := outcome(s)
	if r := s.Rival; r != nil {
		blocks = append(blocks, doc.Para("{} {} fits too, and the input {} tells them apart.", doc.Strong("Ambiguous."), words.Term(r.Program), doc.Code(r.Written)))
	}
	return blocks
}

// verdictBlocks is Outcome with the pictures of its doubts.
func verdictBlocks(s *search.Search) []doc.Block {
	return slices.Concat(outcome(s), typoFigure(s), ambiguity(s))
}

// workings returns the pictures of what the answer does, if there is one.
func workings(s *search.Search) []doc.Block {
	a := s.Answer()
	if a == nil {
		return nil
	}
	return slices.Concat(likeliestAxes(a), result(a.Domain, a.Program, s.Task.Examples[0].In))
}

func outcome(s *search.Search) []doc.Block {
	blocks := status(s)
	if line := Widening(&s.Trace); line != nil {
		blocks = append(blocks, doc.Note("{}", line))
	}
	blocks = slices.Concat(blocks, reviewNotes(s), inferenceNotes(&s.Trace))
	if a := s.Answer(); a != nil {
		blocks = slices.Concat(blocks, code(a), readings(a), shorter(s), Top(s))
	}
	return blocks
}

func status(e *search.Search) []doc.Block {
	facts := doc.Text("{}, {}, domain {}", Count(len(e.Iterations), "iteration"), Duration(e.Elapsed), e.Domain)
	if e.Options.Engine != synth.Syngar {
		facts = doc.Text("{}, engine {}", facts, e.Options.Engine)
	}
	heading := func(text string) doc.Block { return doc.Para("{} · {}", doc.Strong(text), facts) }
	why := Reason(e)
	reason := doc.Pre(sentence(why))
	switch e.Status {
	case synth.Running:
		return []doc.Block{heading("In progress")}
	case synth.NoProgram, synth.Contradictory:
		if closest := Closest(e); closest != "" {
			return []doc.Block{heading("No program"), reason, doc.Para("{}", closest)}
		}
		return []doc.Block{heading("No program"), reason}
	case synth.Unsound:
		return []doc.Block{heading("Unsound abstraction"), reason, doc.Note("Nothing is proved about the task. {} looks for the smallest such case.", doc.Code("check"))}
	case synth.Timeout, synth.OutOfMemory, synth.Interrupted:
		return []doc.Block{heading("Stopped without an answer"), reason,
			doc.Note("The iterations so far can be explored, and {} says where the work went. {} and {} set the limits.", doc.Code("profile"), doc.Code("synth timeout=5m"), doc.Code("memory=4GB"))}
	}
	blocks := []doc.Block{heading("Solved"), doc.Pre(e.Program.String())}
	if e.Chance != nil {
		blocks[0] = heading("Fits, but probably by chance")
		blocks = append(blocks, doc.Para("{}", Chance(e)))
	}
	if assurance, proved := e.Assurance(); !proved {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong("Warning."), assurance))
	} else if assurance != "" {
		blocks = append(blocks, doc.Para("{}", assurance))
	}
	if unused := Unused(e); unused != "" {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong("Warning."), unused))
	}
	if why != "" {
		blocks = append(blocks, doc.Para("{}", doc.Strong("Warning")), reason)
	}
	return blocks
}

func sentence(text string) string {
	if first, _, more := strings.Cut(text, "\n"); text == "" || more && !strings.HasSuffix(first, ".") {
		return words.Clip(text, 4000)
	}
	text = closed(text)
	return words.Clip(strings.ToUpper(text[:1])+text[1:], 4000)
}

var languageNames = map[string]string{"matlab": "MATLAB", "numpy": "NumPy", "python": "Python", "torch": "torch", "smtlib": "SMT-LIB"}

// shortCode is the most lines of code that are shown without a fold around them.
const shortCode = 12

// code returns a program in its domain's most fitting language.
func code(a *search.Answer) []doc.Block {
	languages := a.Languages()
	if languages == nil {
		return nil
	}
	source, name := a.Code(languages[0]), cmp.Or(languageNames[languages[0]], languages[0])
	if strings.Count(source, "\n") >= shortCode {
		return []doc.Block{doc.Fold(doc.Text("In {}", name), true, doc.Pre(source))}
	}
	return []doc.Block{doc.Para("In {}:", name), doc.Pre(source)}
}
