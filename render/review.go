package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/render/internal/grid"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Reason says why a search ended without an answer, or what to beware of in one.
// It may be "".
func Reason(s *search.Search) string {
	lines := []string{s.Reason, s.Advice, misfit(s)}
	if s.Status == synth.NoProgram && s.Remark != "" {
		lines = append(lines, Typo(s), s.Remark, fallback(s))
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	for i := range len(lines) - 1 {
		lines[i] = closed(lines[i])
	}
	return strings.Join(lines, "\n")
}

// Chance says that chance explains an answer, and what would settle it. It is "" if it does not.
func Chance(s *search.Search) string {
	c := s.Chance
	if c == nil {
		return ""
	}
	text := fmt.Sprintf("The output holds about %.0f bits, too few beside the %.0f that it takes to pick this program: one as simple would fit many other outputs too. ", c.Evidence, c.Choice)
	if c.Written == "" || len(c.Written) > 200 {
		return text + "A larger example, with values that all differ, would settle it."
	}
	return text + "A larger example with values that all differ would settle it, or one more, such as for the input " + c.Written + "."
}

// Unused names the inputs that an answer ignores. It is "" if there are none.
func Unused(s *search.Search) string {
	if len(s.Unused) == 0 {
		return ""
	}
	return "The program does not use " + symbolList(s.Unused).String() + "."
}

// closed ends a text with a full stop, unless it has a mark of its own.
func closed(text string) string {
	if strings.HasSuffix(text, "?") || strings.HasSuffix(text, ".") {
		return text
	}
	return text + "."
}

// Notes says how a search came to its language, and what the domain has to add.
// Each is "" if there is nothing to say, or if [Reason] has said it.
func Notes(s *search.Search) (language, remark string) {
	if s.Status == synth.NoProgram && s.Remark != "" {
		return "", ""
	}
	return fallback(s), s.Remark
}

func fallback(s *search.Search) string {
	switch {
	case s.Left == nil:
		return ""
	case s.Left.Status == synth.NoProgram:
		return "With the paper's operators alone, " + closed(s.Left.Reason) + " So the search went on with all."
	}
	return "The paper's operators found no program in their share of the time, so the search went on with all. ops=paper gives them all the time."
}

// Typo says which program nearly fits, and where it does not. It is "" if none does.
func Typo(s *search.Search) string {
	typo := s.Typo
	if typo == nil {
		return ""
	}
	dialect := array.MATLAB
	if grid.IsRowMajor(s.Task.Domain) {
		dialect = array.NumPy
	}
	var faults []string
	for _, i := range typo.Places {
		faults = append(faults, fmt.Sprintf("at %s the output has %s, where it gives %s", dialect.Subscript(typo.Want.Shape(), i), typo.Want.Entry(i), typo.Got.Entry(i)))
	}
	what := []string{"one element", "two elements"}[len(faults)-1]
	if len(s.Task.Examples) > 1 {
		what += fmt.Sprint(" of example ", typo.Example+1)
	}
	return fmt.Sprintf("%s fits all but %s: %s. Is that a typo?", typo.Program, what, strings.Join(faults, ", and "))
}

// misfit says which examples do not fit with the others. It is "" if none was found.
func misfit(s *search.Search) string {
	m := s.Misfit
	if m == nil {
		return ""
	}
	var b strings.Builder
	for _, i := range m.Wrong {
		fmt.Fprintf(&b, "Example %d does not fit with the others: %.200s", i+1, s.Task.Examples[i])
		if got, err := m.Program.Eval(s.Task.Examples[i].In...); err == nil {
			fmt.Fprintf(&b, ", where their program gives %.200s", got)
		}
		b.WriteString(".\n")
	}
	fmt.Fprintf(&b, "Their program is %.600s.\nMend a slip, or add another example of the same case.", m.Program)
	if m.Wrong[0] == 0 {
		b.WriteString(` If example 1 is the header of a table, read that with the option "header".`)
	}
	return b.String()
}

func reviewNotes(s *search.Search) (blocks []doc.Block) {
	language, remark := Notes(s)
	for _, text := range []string{language, remark} {
		if text != "" {
			blocks = append(blocks, doc.Note("{}", words.Clip(text, 2000)))
		}
	}
	if s.Typo != nil && s.Program != nil {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong("A shorter program nearly fits."), Typo(s)))
	}
	return blocks
}

// shorter shows the program of all operators that has fewer than the answer.
func shorter(e *search.Search) []doc.Block {
	if e.Shorter == nil {
		return nil
	}
	return append([]doc.Block{doc.Para("{} With {}, this fits too:", doc.Strong("Shorter."), doc.Code("ops=all")), doc.Pre(e.Shorter.Program.String())},
		code(e.Shorter)...)
}

// typoFigure marks where the output differs from what a program that nearly fits gives.
func typoFigure(e *search.Search) []doc.Block {
	if e.Typo == nil {
		return nil
	}
	rowMajor := grid.IsRowMajor(e.Task.Domain)
	want, got := grid.Of(e.Typo.Want, rowMajor, e.Typo.Places...), grid.Of(e.Typo.Got, rowMajor, e.Typo.Places...)
	box := svg.Flow(svg.ColumnWidth, 30, svg.Start, svg.Captioned("the output", want.Box(400, 300)), svg.Captioned("that program gives", got.Box(400, 300)))
	return []doc.Block{svg.Figure(box, "Where the output differs from a program that nearly fits", nil, "").HTMLOnly()}
}

func ambiguity(e *search.Search) []doc.Block {
	r := e.Rival
	if r == nil {
		return nil
	}
	cause := "The example repeats values, and another rearrangement fits it too:"
	if !r.Rearranges {
		cause = "Another program fits too:"
	}
	blocks := append([]doc.Block{doc.Para("{} {}", doc.Strong("Ambiguous."), cause), doc.Pre(r.Program.String())}, code(r.Answer)...)
	first, _ := e.Program.Eval(r.Inputs...)
	second, _ := r.Program.Eval(r.Inputs...)
	a, b := grid.Of(first.(words.Array), grid.IsRowMajor(e.Task.Domain)), grid.Of(second.(words.Array), grid.IsRowMajor(e.Task.Domain))
	for i, v := range a.Data() {
		if !array.Same(v, b.Data()[i]) && len(b.Marks) < grid.MaxEntries {
			b.Marks = append(b.Marks, i)
		}
	}
	box := svg.Flow(svg.ColumnWidth, 30, svg.Start, svg.Captioned("the first gives", a.Box(400, 300)), svg.Captioned("the second gives", b.Box(400, 300)))
	return append(blocks, doc.Para("The input {} tells them apart. Add the output you mean with {}.", doc.Code(r.Written), doc.Code("add example")),
		svg.Figure(box, "What the two programs give for an input without repeats", nil, "the first gives\n"+a.Text(4, 8, 16)+"the second gives\n"+b.Text(4, 8, 16)))
}
