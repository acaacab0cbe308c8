package render

import (
	"fmt"
	"strconv"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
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
	var mends, operators []doc.Line
	w := widenings[len(widenings)-1]
	if w.Unseparated != nil {
		mends = append(mends, doc.Text("a feature of {} that tells more values apart", symbolList(w.Unseparated)))
	}
	for _, name := range w.Operators[:min(6, len(w.Operators))] {
		operators = append(operators, doc.Code(name))
	}
	if operators != nil {
		mends = append(mends, doc.Text("transformers that carry more facts through {}", doc.Join(operators, "and")))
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
	var names []doc.Line
	for _, s := range symbols {
		names = append(names, doc.Code(s.Name))
	}
	return doc.Join(names, "and")
}

// amount writes a count that may be past any integer.
func amount(n float64) string {
	if n >= 1e15 {
		return fmt.Sprintf("%.1e", n)
	}
	return grouped(strconv.FormatFloat(n, 'f', 0, 64))
}

// leftOut lists how many transitions a search did not make, by reason. It is nil if it made all.
func leftOut(out synth.LeftOut) doc.Line {
	var parts []doc.Line
	for i, reason := range []string{"by the guide", "as dead ends", "by the look-ahead"} {
		if n := []float64{out.Guide, out.DeadEnds, out.LookAhead}[i]; n > 0 {
			parts = append(parts, doc.Text("{} {}", amount(n), reason))
		}
	}
	return doc.Join(parts, "and")
}
