package render

import (
	"fmt"
	"strings"

	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
)

// Suggestion returns the lines to add to a script, with what each saves, or why there are none.
func Suggestion(s *search.Suggestion) []doc.Block {
	none := doc.Strong("Nothing to suggest.")
	switch tried := Count(s.Tried, "feature"); {
	case s.Tried == 0:
		return []doc.Block{doc.Para("{} The catalogue has no further feature for these values.", none)}
	case s.Lines == nil && !s.With.Ended && !s.Without.Ended:
		return []doc.Block{doc.Para("{} With or without {} from the catalogue, no search ended in time. Try a smaller task, or {}.", none, tried, doc.Code("suggest timeout=5m"))}
	case s.Lines == nil:
		return []doc.Block{doc.Para("{} No choice among {} from the catalogue saves a sixth of the work on this task, which is {}.", none, tried, work(s.Without))}
	}
	lines := append([]string(nil), s.Lines...)
	for i, f := range s.Features {
		lines[i] += "  # " + saving(s.With, f.Without)
	}
	return []doc.Block{
		doc.Para("{} Add these lines to the script:", doc.Strong("Suggestion.")),
		doc.Pre(strings.Join(lines, "\n")),
		doc.Para("This task then takes {}, where it now takes {}.", work(s.With), work(s.Without)),
		doc.Note("{} were tried. What a line saves was measured by leaving it out. Other tasks may differ.", Count(s.Tried, "feature")),
	}
}

func work(t search.Trial) string {
	text := fmt.Sprintf("an effort of %s (%s)", words.Number(t.Effort), Duration(t.Elapsed))
	if !t.Ended {
		return "more than " + text
	}
	return text
}

func saving(with, without search.Trial) string {
	switch times := float64(without.Effort) / float64(max(1, with.Effort)); {
	case without.Ended:
		return fmt.Sprintf("%.1f times less work", times)
	case times > 1:
		return fmt.Sprintf("over %.1f times less work", times)
	}
	return "there was no time to measure this"
}
