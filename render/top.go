package render

import (
	"fmt"

	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Top lists the cheapest programs that fit, if several were asked for.
func Top(s *search.Search) []doc.Block {
	if s.Top == nil {
		return nil
	}
	given := func(v synth.Value) doc.Line {
		if v == nil {
			return doc.Text("nothing")
		}
		return doc.Code(words.Brief(v, 60))
	}
	rows := [][]doc.Line{doc.Cells("Cost", "Program", "Beside the first")}
	for i, r := range s.Top {
		var apart doc.Line
		if r.Written != "" {
			apart = doc.Text("on {} it gives {}, and the first {}", doc.Code(words.Clip(r.Written, 200)), given(r.Output), given(r.First))
		} else if i > 0 {
			apart = doc.Text("no input was found that tells them apart")
		}
		rows = append(rows, doc.Cells(r.Program.Cost(), words.Term(r.Program), apart))
	}
	blocks := []doc.Block{doc.Para("{}", doc.Strong("The cheapest programs that fit")), doc.Table(rows...)}
	if text := TopShort(s); text != "" {
		blocks = append(blocks, doc.Note("{}", text))
	}
	return blocks
}

// TopShort says why there are fewer of those than were asked for. It is "" if there are not.
func TopShort(s *search.Search) string {
	switch {
	case s.Top == nil || len(s.Top) == s.Wanted:
		return ""
	case s.TopCut:
		return "The search for more reached its limit."
	}
	return "The search has no other program within its bounds."
}

// Closest names the program that fits the most examples. It is "" if there is none to name.
func Closest(s *search.Search) string {
	c := s.Closest
	if c == nil {
		return ""
	}
	all, scope := len(s.Task.Examples), "No program fits more"
	if !c.Complete {
		scope = "None that was tried fits more"
	} else if size := s.Options.Size; size > 0 {
		scope = "No program of up to " + s.Grammar().Measure(size) + " fits more"
	}
	e := s.Task.Examples[c.Wrong[0]]
	result := "is undefined"
	if got, err := c.Program.Eval(e.In...); err == nil {
		result = "gives " + words.Brief(got, 200)
	}
	return fmt.Sprintf("The closest is %.600s, which fits %d of the %d examples. %s. On example %d it %s, and not %s.",
		c.Program, all-len(c.Wrong), all, scope, c.Wrong[0]+1, result, words.Brief(e.Out, 200))
}
