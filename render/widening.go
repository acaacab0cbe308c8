package render

import (
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Widening says that a run went over to exact values, and what its proofs
// lacked. It is nil for a run that did not.
func Widening(t *synth.Trace) (line doc.Line) {
	widenings := explore.Widenings(t)
	if _, undoes := t.Task.Domain.(synth.Undoer); undoes && widenings != nil && t.Options.Back == synth.Yes {
		return doc.Text("From iteration {} on, the states are exact values, and the search works back from the output to meet them.", widenings[0].After+1)
	} else if widenings != nil && t.Iterations[len(t.Iterations)-1].WorkedBack() {
		return doc.Text("After iteration {}, a search on exact values that works back from the output was ahead of refinement, so the run went on with that.", widenings[0].After)
	}
	for i, w := range widenings {
		if i == 0 && w.After == 0 {
			line = doc.Text("The initial abstraction cost more than it saved, so the search went on with exact values of {}", symbolList(w.Symbols))
		} else if i == 0 {
			line = doc.Text("After iteration {} the lessons had stopped paying, so the search widened them to exact values of {}", w.After, symbolList(w.Symbols))
		} else {
			line = doc.Text("{}, and after iteration {} of {}", line, w.After, symbolList(w.Symbols))
		}
	}
	if widenings == nil {
		return nil
	}
	w := widenings[len(widenings)-1]
	switch {
	case len(w.Operators) > 0:
		line = doc.Text("{}. Proofs needed them where facts were lost, at {}.", line, codeList(w.Operators[:min(6, len(w.Operators))]))
	case w.Unseparated != nil:
		line = doc.Text("{}. No feature of {} told the candidates' values from the output.", line, symbolList(w.Unseparated))
	default:
		line = doc.Text("{}. The facts made about as many states as the values do.", line)
	}
	return doc.Text("{} {} says what would help.", line, doc.Code("profile"))
}

func symbolList(symbols []*synth.Symbol) doc.Line {
	return words.Join(symbols, "and", func(s *synth.Symbol) doc.Line { return doc.Code(s.Name) })
}

func codeList(terms []string) doc.Line {
	return words.Join(terms, "and", func(term string) doc.Line { return doc.Code(term) })
}
