package datafile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/synth"
)

// A table is a CSV or TSV file. Its first rows decide how it is read; the rest
// must agree with them.
type table struct {
	header, noHeader, asText bool // options
	separator                rune
	decimal                  byte // '.' or ',', or 0 while unknown

	padded bool // the header has a space after each separator, so those are no part of the text

	rows  *rowReader
	first []row // read ahead, and not yet used
	notes []string
}

func parseTable(ctx context.Context, text []byte, ext string, options []string) (*Content, error) {
	t := new(table)
	if err := t.configure(options); err != nil {
		return nil, err
	}
	// Excel's first line "sep=;" names the separator. It stays as an empty line, to keep the numbering.
	if rest, ok := bytes.CutPrefix(text, []byte("sep=")); ok && len(rest) > 1 && rest[1] == '\n' {
		t.separator, text = rune(rest[0]), rest[1:]
	}
	if t.separator == 0 {
		var err error
		if t.separator, err = sniffSeparator(text, ext); err != nil {
			return nil, err
		}
	}
	if bytes.Count(text, []byte{byte(t.separator)}) > array.MaxElements && t.separator != ' ' {
		return nil, errTooManyElements
	}
	t.rows = newRowReader(ctx, text, t.separator)
	var err error
	if t.first, err = t.rows.sample(); err != nil {
		return nil, err
	}
	if err := t.skipPreamble(); err != nil {
		return nil, err
	}
	c := new(Content)
	if !t.asText && mostlyNumbers(t.first) {
		c.Tensor, err = t.numbers()
	} else {
		c.Task, err = t.examples()
	}
	c.Notes = t.notes
	return c, err
}

func (t *table) configure(options []string) error {
	for _, option := range options {
		switch option {
		case "header":
			t.header = true
		case "noheader":
			t.noHeader = true
		case "text":
			t.asText = true
		case "decimal=.", "decimal=,":
			t.decimal = option[len(option)-1]
		case "sep=,", "sep=;", "sep=|", "sep=\t", "sep= ":
			t.separator = rune(option[len(option)-1])
		default:
			return fmt.Errorf(`a table has no option %s; there are "header", "noheader", "text", "sep=;" and "decimal=,"`, quote(option))
		}
	}
	return nil
}

func (t *table) notef(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf(format, args...))
}

// each calls visit for every row that is left.
func (t *table) each(visit func(row) error) error {
	for i := 0; ; i++ {
		var r row
		var err error
		if i < len(t.first) {
			r = t.first[i]
		} else if r, err = t.rows.next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := visit(r); err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
	}
}

// span returns the columns from the first to the last that any of the rows fills.
func span(rows []row) (from, to int) {
	from = len(rows[0].cells)
	for _, r := range rows {
		from, to = min(from, slices.IndexFunc(r.cells, isFilled)), max(to, r.width())
	}
	return from, to
}

func (t *table) numbers() (*array.Tensor, error) {
	if t.decimal == 0 {
		t.decimal = decimalMark(t.first, t.separator)
	}
	from, to := span(t.first)
	to = min(to, max(from+1, t.first[0].width(), len(t.first[0].cells)))
	var data []float64
	err := t.each(func(r row) error {
		if len(r.cells) < to || r.width() > to || slices.ContainsFunc(r.cells[:from], isFilled) {
			return fmt.Errorf("the number of cells is %d here, but %d in the rows before", r.width(), to)
		}
		if len(data)+to-from > array.MaxElements {
			return errTooManyElements
		}
		for i, cell := range r.cells[from:to] {
			if i%pollEvery == pollEvery-1 && t.rows.ctx.Err() != nil {
				return t.rows.ctx.Err()
			}
			v, err := cellNumber(cell, t.decimal)
			if err != nil {
				return fmt.Errorf("column %d: %w", from+i+1, err)
			}
			data = append(data, v)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return fromRowMajor([]int{len(data) / (to - from), to - from}, data)
}

func (t *table) examples() (*Task, error) {
	from, to := span(t.first)
	to = min(to, len(t.first[0].cells))
	if to-from < 2 {
		return nil, fmt.Errorf("line %d: %s is not a number, and string examples need two columns, an input and an output",
			t.first[0].line, t.first[0])
	}
	task := new(Task)
	padded := !t.padded && !t.asText
	err := t.each(func(r row) error {
		if len(r.cells) < to || r.width() > to || slices.ContainsFunc(r.cells[:from], isFilled) {
			return fmt.Errorf("the number of cells is %d here, but %d in the rows before; put quotes around a cell that holds a %q",
				r.width(), to, t.separator)
		}
		values := make([]synth.Value, to-from)
		for i, cell := range r.cells[from:to] {
			if t.padded && from+i > 0 {
				cell = strings.TrimPrefix(cell, " ")
			}
			var err error
			if values[i], err = newText(cell); err != nil {
				return err
			}
		}
		padded = padded && r.isPadded()
		last := len(values) - 1
		return task.add(synth.Example{In: values[:last:last], Out: values[last]})
	})
	if err != nil {
		return nil, err
	}
	if padded {
		return nil, fmt.Errorf(`a space follows every %q, and may or may not belong to the text; remove the spaces, or keep them with load(FILE, "text")`, t.separator)
	}
	t.notef("The table was read as string examples, with the last column as the output.")
	return task, nil
}
