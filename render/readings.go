package render

import (
	"slices"
	"strings"

	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/render/internal/grid"
)

const (
	listedReadings = 16 // the most in a table
	shownOutcomes  = 4  // the most outputs of one apply
)

// readings says what the answer's code holds fixed, and what else the examples may mean.
func readings(e *search.Answer) []doc.Block {
	list := e.Readings()
	if list == nil {
		return nil
	} else if len(list) == 1 {
		return []doc.Block{doc.Para("At other sizes: {}", uncapitalized(list[0].Keeps()))}
	}
	rows := [][]doc.Line{doc.Cells("Or else", "Code")}
	for _, r := range list[1:min(len(list), listedReadings)] {
		rows = append(rows, doc.Cells(r.Keeps(), doc.Code(r.Code(e.Languages()[0]))))
	}
	others := []doc.Block{doc.Table(rows...)}
	if more := len(list) - listedReadings; more > 0 {
		others = append(others, doc.Note("{} left out.", Count(more, "less likely reading")))
	}
	others = append(others, doc.Note("An example of another size tells them apart, even by its shapes alone: {}.", doc.Code("add example shape(…) -> shape(…)")))
	return []doc.Block{doc.Para("At other sizes, this is the likeliest of {} readings: {}", len(list), uncapitalized(list[0].Keeps())),
		doc.Fold(doc.Text("{}, the likeliest first", Count(len(list)-1, "other reading")), false, others...)}
}

func uncapitalized(text string) string {
	for _, first := range text {
		return strings.Replace(text, string(first), strings.ToLower(string(first)), 1)
	}
	return ""
}

// OtherReading says that an application's one outcome is not by the reading of the answer's code. It is "" if it is.
func OtherReading(a search.Application) string {
	if !a.Other || len(a.Outcomes) != 1 || a.Outcomes[0].Readings == nil {
		return ""
	}
	return "Not every reading fits this input, and the answer's code does not. This is by one that does: " + uncapitalized(a.Outcomes[0].Readings[0].Keeps())
}

// Applied returns what the answer gives for further inputs: one value, or each
// of those on which its readings disagree.
func Applied(e *search.Answer, a search.Application, rowMajor bool) (blocks []doc.Block) {
	if a.Warning != "" {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong("Warning."), sentence(a.Warning)))
	}
	if first := a.Outcomes[0]; len(a.Outcomes) == 1 {
		blocks = append(blocks, Value("", first.Value, rowMajor)...)
		if other := OtherReading(a); other != "" {
			blocks = append(blocks, doc.Note("{}", other), doc.Pre(first.Readings[0].Code(e.Languages()[0])))
		}
		return blocks
	}
	blocks = append(blocks, doc.Para("{} The examples do not say which you mean. {} with an example of this size, or with {}, and {} again.",
		doc.Strong("The readings differ at this size."), doc.Code("add example"), doc.Code("shape(…) -> shape(…)"), doc.Code("synth")))
	for _, o := range a.Outcomes[:min(len(a.Outcomes), shownOutcomes)] {
		r := o.Readings[0]
		blocks = slices.Concat(blocks, []doc.Block{doc.Para("If {}", uncapitalized(strings.TrimSuffix(r.Keeps(), ".")+":")), doc.Pre(r.Code(e.Languages()[0]))}, Value("", o.Value, rowMajor))
	}
	if len(a.Outcomes) > shownOutcomes {
		blocks = append(blocks, doc.Note("Less likely readings give yet other outputs."))
	}
	return blocks
}

// likeliestAxes returns the picture by named axes of the likeliest reading, if it has one.
func likeliestAxes(e *search.Answer) []doc.Block {
	list := e.Readings()
	if list == nil {
		return nil
	}
	in, out := list[0].Axes()
	if len(slices.Concat(in...)) == 0 {
		return nil
	}
	first := 1
	if grid.IsRowMajor(e.Domain) {
		first = 0
	}
	return []doc.Block{grid.Axes(in, out, first)}
}
