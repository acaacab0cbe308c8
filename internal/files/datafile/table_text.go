package datafile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"syngar/internal/files/textfile"
	"syngar/internal/syntax/number"
)

// IsTable reports whether a path has the extension of a table.
func IsTable(path string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".tab", ".txt"}, strings.ToLower(filepath.Ext(path)))
}

// IsStructured reports whether a .txt file holds a JSON or SyGuS task, and so is no table.
func IsStructured(ctx context.Context, path string) bool {
	if !strings.EqualFold(filepath.Ext(path), ".txt") {
		return false
	}
	text, _ := textfile.Read(ctx, path) // Reading it for good reports the error.
	return bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) || bytes.Contains(text, []byte("(synth-fun"))
}

// ReadExamples reads a table as string examples, even if its cells look like numbers.
func ReadExamples(ctx context.Context, path string, options ...string) (*Task, error) {
	c, err := (&table{wantsText: true}).load(ctx, path, options)
	if err != nil {
		return nil, err
	} else if c.Task == nil {
		return nil, fmt.Errorf("%s: string examples need two columns, an input and an output", path)
	}
	c.Task.Notes = c.Notes
	return c.Task, nil
}

// ReadRows reads a table of inputs for a program that takes that many. If the
// examples came from a table, like is it, and columns of its names are preferred.
func ReadRows(ctx context.Context, path string, inputs int, like *Sheet, options ...string) (*Sheet, []string, error) {
	c, err := (&table{wantsText: true, arity: inputs, like: like}).load(ctx, path, options)
	if err != nil {
		return nil, nil, err
	}
	return c.Column, c.Notes, nil
}

// Pasted reads cells that were copied from a spreadsheet: as examples, or as
// rows for a program if its number of inputs is given.
func Pasted(ctx context.Context, text string, inputs int) (*Content, error) {
	return (&table{wantsText: true, pasted: true, arity: inputs, separator: '\t'}).read(ctx, []byte(text), ".tsv")
}

func (t *table) load(ctx context.Context, path string, options []string) (*Content, error) {
	return readFile(ctx, path, func(raw []byte, ext string) (*Content, error) { return t.parse(ctx, raw, ext, options) })
}

// parse decodes a table and reads it. Text that is not Unicode is taken to be
// in the code page that Excel saves in Western Europe and the Americas.
func (t *table) parse(ctx context.Context, raw []byte, ext string, options []string) (*Content, error) {
	if err := t.configure(options); err != nil {
		return nil, err
	}
	text, err := textfile.Decode(raw)
	if t.encoding != "" {
		text, err = textfile.DecodeAs(raw, t.encoding)
	}
	legacy, guessed := errors.AsType[*textfile.CodePageError](err)
	if guessed && !textfile.IsMixed(raw) && !strings.ContainsRune(string(legacy.Guess), '\uFFFD') {
		text = legacy.Guess
	} else if guessed {
		return nil, fmt.Errorf(`%w, or name its code page, as in load(FILE, "encoding=windows-1251")`, err)
	} else if err != nil {
		return nil, err
	}
	c, err := t.read(ctx, text, ext)
	if guessed && err == nil && c.Tensor == nil {
		line := strings.SplitN(string(text), "\n", legacy.Line+1)[legacy.Line-1]
		c.Notes = append(c.Notes, fmt.Sprintf(`The file is not UTF-8, and was read as Windows-1252, so line %d is %s. `+
			`If that is wrong, name its code page, as in load(FILE, "encoding=windows-1251").`, legacy.Line, quote(line)))
	}
	return c, err
}

// hasCodes reports whether a cell is digits that a number would not keep, as in 007.
func hasCodes(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return r.count(number.IsCode) > 0 })
}

// sheet reads the rest of the table as text. It has the rows that were skipped
// too, and the empty ones, so that it can be written back in full.
func (t *table) sheet() (*Sheet, error) {
	s := &Sheet{separator: t.separator, namesSeparator: t.namesSeparator, guarded: map[int]bool{}, mayHaveHeader: t.mayHaveHeader}
	from, to := span(t.first)
	if to = min(to, len(t.first[0].cells)); t.names != nil {
		to = max(to, row{cells: t.names}.width())
	}
	add := func(r row) {
		s.rows = append(append(s.rows, make([][]string, r.empty)...), slices.Clone(r.cells))
	}
	for _, r := range t.skipped {
		add(r)
	}
	s.top, s.names = len(s.rows), t.names
	padded, unguarded := !t.padded && !t.asText && !t.pasted, 0
	err := t.each(func(r row) error {
		if r.width() > to || slices.ContainsFunc(r.cells[:min(from, len(r.cells))], isFilled) {
			return fmt.Errorf("the number of cells is %d here, but %d in the rows before; put quotes around a cell that holds a %q",
				r.width(), to, t.separator)
		}
		padded = padded && (r.isPadded() || r.width() == 1 && len(s.rows) > s.top)
		add(r)
		cells := append(s.rows[len(s.rows)-1], make([]string, max(0, to-len(r.cells)))...)
		for i, cell := range cells {
			if t.padded && i > 0 {
				cell = strings.TrimPrefix(cell, " ")
			}
			cells[i] = cell
			if _, err := newText(cell); err != nil {
				return err
			}
		}
		cells[0] += r.label
		s.rows[len(s.rows)-1] = cells
		return nil
	})
	if err == nil && padded {
		err = fmt.Errorf(`a space follows every %q, and may or may not belong to the text; remove the spaces, or keep them with load(FILE, "text")`, t.separator)
	}
	for i := from; i < to && err == nil; i++ {
		unguarded += s.unguard(i)
	}
	if unguarded > 0 {
		t.notef("An apostrophe that only marks a cell as text was dropped, in %d of the cells.", unguarded)
	}
	for i := from; i < to; i++ {
		s.inputs = append(s.inputs, i)
	}
	s.columns, s.output = s.inputs, to
	return s, err
}

// text reads the table as examples, as one column, or as rows for a program.
func (t *table) text(c *Content) error {
	s, err := t.sheet()
	if err != nil {
		return err
	}
	if t.arity > 0 || len(s.inputs) == 1 {
		c.Column = s
		return t.chooseInputs(s, max(1, t.arity))
	}
	if err := t.chooseColumns(s); err != nil {
		return err
	}
	if c.Task, err = s.task(t.emptyOutputs); err != nil {
		return err
	}
	if c.Task.Examples == nil {
		return fmt.Errorf("the output, %s, is empty; fill in a row or two as examples", s.describe(s.output))
	}
	if len(s.open) > 0 {
		t.notef(`Rows without an output are to be filled: %d of them. If nothing is the right output there, write load(FILE, "empty").`, len(s.open))
	}
	return nil
}

// lines reads each line as one input.
func (t *table) lines(text string) (*Content, error) {
	s := &Sheet{separator: ',', inputs: []int{0}, output: 1}
	for i, line := range strings.Split(strings.TrimRight(text, "\n"), "\n") {
		if _, err := newText(line); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		cells := []string{line}
		switch {
		case line == "":
			cells = nil
		case i == 0 && !t.noHeader && (t.header || isName(line)):
			t.notef(`Line 1, %s, was skipped as the header; load(FILE, "noheader") keeps it.`, quote(line))
			s.top, s.names = 1, cells
		default:
			s.open = append(s.open, i)
		}
		s.rows = append(s.rows, cells)
	}
	if s.open == nil {
		return nil, errors.New("the file has no rows")
	}
	return &Content{Column: s, Notes: t.notes}, nil
}

// isLines reports whether text for a program of one input has no cells, only
// lines: commas in it are then part of the text, as in "Lee, Ann".
func isLines(text, ext string) bool {
	if strings.Contains(text, "\t") || strings.HasPrefix(text, "sep=") {
		return false
	}
	quoted := strings.HasPrefix(text, `"`) || strings.Contains(text, "\n\"")
	return ext == ".txt" || !quoted && !strings.ContainsAny(strings.ReplaceAll(text, ", ", ""), ",;|")
}
