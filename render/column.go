package render

import (
	"errors"

	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A long column is shown by
const (
	firstRows  = 20 // its first rows,
	markedRows = 20 // and the first of those that are marked.
)

// Column returns a table of filled rows, with the failed and doubtful ones
// marked. The function gives each row's number.
func Column(c *search.Column, numberOf func(row int) int) []doc.Block {
	rows, marked := [][]doc.Line{doc.Cells("Row", "Input", "Output", "")}, 0
	for i, row := range c.Rows {
		var out, mark doc.Line
		if row.Out != nil && !row.IsDoubtful() && i >= firstRows || i >= firstRows && marked >= markedRows && i != c.Next {
			continue
		}
		if row.Out != nil {
			out = doc.Code(words.Clip(row.Out.String(), 200))
		}
		mark = Mark(row)
		if mark != nil {
			marked++
		}
		rows = append(rows, doc.Cells(words.Number(numberOf(i)), doc.Code(words.Clip(written(row.In), 120)), out, mark))
	}
	if marked == 0 {
		for i := range rows {
			rows[i] = rows[i][:3]
		}
	}
	summary := doc.Text("Filled {} of {}.", words.Number(len(c.Rows)-c.Failed), Count(len(c.Rows), "row"))
	if c.Doubtful > 0 {
		summary = doc.Text("{} Doubtful: {}.", summary, words.Number(c.Doubtful))
	}
	if len(rows)-1 < len(c.Rows) {
		summary = doc.Text("{} {} are shown.", summary, len(rows)-1)
	}
	return append([]doc.Block{doc.Table(rows...), doc.Para("{}", summary)}, Advice(c, numberOf)...)
}

// Mark says that a row fails or is doubtful, and why. It is nil for any other.
func Mark(row search.Filled) doc.Line {
	switch {
	case row.Err != nil:
		return doc.Text("{}: {}", doc.Strong("fails"), words.Clip(rootCause(row.Err), 120))
	case row.Rival != nil:
		return doc.Text("{}: or {}", doc.Strong("doubtful"), doc.Code(words.Clip(row.Other.String(), 120)))
	case row.Unlike != "":
		return doc.Text("{}: {}", doc.Strong("doubtful"), words.Clip(row.Unlike, 200))
	}
	return nil
}

// Marks returns that of each row of a column as text.
func Marks(c *search.Column) []string {
	marks := make([]string, len(c.Rows))
	for i, row := range c.Rows {
		marks[i] = Mark(row).String()
	}
	return marks
}

// Advice names the row of a column that would make the best next example, if one is needed.
func Advice(c *search.Column, numberOf func(row int) int) []doc.Block {
	if c.Next < 0 {
		return unchecked(c)
	}
	return append(unchecked(c), doc.Para("The best next example is row {}, {}.", words.Number(numberOf(c.Next)), doc.Code(words.Clip(written(c.Rows[c.Next].In), 400))))
}

func unchecked(c *search.Column) []doc.Block {
	if !c.Unchecked {
		return nil
	}
	return []doc.Block{doc.Note("Too many programs are nearly as cheap to try them all, so a row without a mark may be a guess too.")}
}

// Doubt says whether the one row of a column is a guess.
func Doubt(c *search.Column) []doc.Block {
	row := c.Rows[0]
	if row.Rival == nil && row.Unlike != "" {
		return []doc.Block{doc.Para("{} {} {} says what you mean.", doc.Strong("Doubtful."), sentence(row.Unlike), doc.Code("add example"))}
	} else if row.Rival == nil {
		return unchecked(c)
	}
	return []doc.Block{doc.Para("{} A nearly as cheap program gives {}. {} says which you mean.",
		doc.Strong("Doubtful."), doc.Code(words.Clip(row.Other.String(), 400)), doc.Code("add example")), doc.Note("It is {}.", words.Term(row.Rival))}
}

// written returns inputs as they are written in a cell.
func written(in []synth.Value) string {
	list := synth.List(in).String()
	list = list[1 : len(list)-1]
	if len(in) != 1 {
		return "(" + list + ")"
	}
	return list
}

func rootCause(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err.Error()
}

// Written says what a file of filled rows holds. It offers the options plain and, unless that is "", marks.
func Written(path string, c *search.Column, guarded int, plain, marks string) []doc.Block {
	line := doc.Text("Wrote the table to {}, with {} filled.", doc.Code(path), Count(len(c.Rows)-c.Failed, "row"))
	if c.Failed > 0 {
		line = doc.Text("{} Failed, and left empty: {}.", line, words.Number(c.Failed))
	}
	if c.Doubtful > 0 {
		line = doc.Text("{} Doubtful: {}.", line, words.Number(c.Doubtful))
	}
	blocks := []doc.Block{doc.Para("{}", line)}
	if marks != "" && c.Failed+c.Doubtful > 0 {
		blocks = append(blocks, doc.Note("{} adds a column that says which rows those are.", doc.Code(marks)))
	}
	if guarded > 0 {
		blocks = append(blocks, doc.Note("An apostrophe keeps a spreadsheet from running or rewriting {}. {} leaves it out.", Count(guarded, "cell"), doc.Code(plain)))
	}
	return blocks
}
