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
	"syngar/internal/syntax/number"
)

// A table is a CSV or TSV file. Its first rows decide how it is read; the rest
// must agree with them.
type table struct {
	// Options.
	header, noHeader, asText, asNumbers, emptyOutputs bool
	inputs, outputs                                   []string // columns
	encoding                                          string
	separator                                         rune
	decimal                                           number.Mark

	// What the reader is after: text, and if arity is set, rows for a program of that many inputs.
	wantsText, pasted bool
	arity             int
	like              *Sheet

	skipped                       []row
	names                         []string // the header
	namesSeparator, mayHaveHeader bool     // as for a [Sheet]
	padded                        bool     // the header has a space after each separator, so those are no part of the text

	rows  *rowReader
	first []row // read ahead, and not yet used
	notes []string
}

func (t *table) read(ctx context.Context, text []byte, ext string) (*Content, error) {
	if t.arity == 1 && (t.separator == 0 || t.pasted) && t.inputs == nil && isLines(string(text), ext) {
		return t.lines(string(text))
	}
	// Excel's first line "sep=;" names the separator. It stays as an empty line, to keep the numbering.
	if rest, ok := bytes.CutPrefix(text, []byte("sep=")); ok && len(rest) > 1 && rest[1] == '\n' {
		t.separator, text, t.namesSeparator = rune(rest[0]), rest[1:], true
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
	if t.separator == '\t' {
		text = withPlainQuotes(text)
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
	switch numeric := !t.asText && !t.wantsText && t.inputs == nil && t.outputs == nil && mostlyNumbers(t.first); {
	case t.asNumbers:
		c.Tensor, err = t.numbers()
	case numeric && hasCodes(t.first) && t.separator != ' ':
		t.notef(`Digits with leading zeros were kept as text; load(FILE, "numbers") reads a matrix.`)
		err = t.text(c)
	case numeric && !t.lacksOutputs():
		c.Tensor, err = t.numbers()
	default:
		err = t.text(c)
	}
	c.Notes = t.notes
	return c, err
}

// lacksOutputs reports whether the last column is named as an output, and is empty in some row.
func (t *table) lacksOutputs() bool {
	n := row{cells: t.names}.width()
	return n > 1 && len((&Sheet{names: t.names}).named([]int{n - 1}, outputNames)) > 0 &&
		slices.ContainsFunc(t.first, func(r row) bool { return r.width() < n })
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
		case "numbers":
			t.asNumbers = !t.wantsText
		case "empty":
			t.emptyOutputs = true
		case "decimal=.", "decimal=,":
			t.decimal = number.Mark(option[len(option)-1])
		case "sep=,", "sep=;", "sep=|", "sep=\t", "sep= ":
			t.separator = rune(option[len(option)-1])
		default:
			switch key, value, _ := strings.Cut(option, "="); {
			case key == "input" && value != "":
				t.inputs = append(t.inputs, value)
			case key == "output" && value != "":
				t.outputs = append(t.outputs, value)
			case key == "encoding" && value != "":
				t.encoding = value
			default:
				return fmt.Errorf(`a table has no option %s; there are "header", "noheader", "text", "numbers", "empty", `+
					`"input=NAME", "output=NAME", "encoding=NAME", "sep=;" and "decimal=,"`, quote(option))
			}
		}
	}
	return nil
}

func (t *table) notef(format string, args ...any) {
	if before, _, offers := strings.Cut(format, "load(FILE"); offers && t.pasted {
		// A paste takes no options, so the note ends before it offers one.
		format = before[:strings.LastIndexAny(before, ";.")] + "."
	}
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
	if t.decimal == number.Either {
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
			v, err := readNumber(cell, t.decimal)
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
