package render

import (
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Widening says that a run went over to exact values, and what its domain's
// author could add. It is nil for a run that did not.
func Widening(t *synth.Trace) (line doc.Line) {
	widenings := explore.Widenings(t)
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
	var mends []doc.Line
	w := widenings[len(widenings)-1]
	if w.Unseparated != nil {
		mends = append(mends, doc.Text("a feature of {} that tells more values apart", symbolList(w.Unseparated)))
	}
	if len(w.Operators) > 0 {
		mends = append(mends, doc.Text("transformers that carry more facts through {}", codeList(w.Operators[:min(6, len(w.Operators))])))
	}
	if mends == nil {
		mends = append(mends, doc.Text("coarser features, since these make about as many states as the values do"))
	}
	line = doc.Text("{}. The domain's author could add {}.", line, doc.Join(mends, "or"))
	switch d := t.Task.Domain; {
	case w.Operators != nil && inferable(d, w.Operators):
		return doc.Text("{} {} in the script derives transformers for the rules that have none.", line, doc.Code("infer()"))
	case w.Unseparated != nil && inferable(d, nil):
		return doc.Text("{} With {} in the script, a feature is enough: its transformers are derived.", line, doc.Code("infer()"))
	}
	return line
}

func symbolList(symbols []*synth.Symbol) doc.Line {
	return words.Join(symbols, "and", func(s *synth.Symbol) doc.Line { return doc.Code(s.Name) })
}

func codeList(terms []string) doc.Line {
	return words.Join(terms, "and", func(term string) doc.Line { return doc.Code(term) })
}
