package datafile

import (
	"bytes"
	"encoding/csv"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"syngar/internal/syntax/lazy"
	"syngar/synth"
)

// A Sheet is a table of text, some of whose rows lack their output.
type Sheet struct {
	rows      [][]string // nil for an empty one
	top       int        // how many are titles and the header
	names     []string   // the header, if there is one
	inputs    []int
	output    int
	open      []int // the rows to fill
	separator rune
	made      bool // it is from no file
}

// NewSheet returns a sheet of strings: some examples, and then inputs to fill.
func NewSheet(examples []synth.Example, inputs [][]synth.Value) *Sheet {
	s := &Sheet{top: 1, separator: ',', made: true}
	add := func(values ...synth.Value) {
		var cells []string
		for _, v := range values {
			text, ok := v.(synth.Text)
			if !ok {
				text = synth.Text(v.String())
			}
			cells = append(cells, string(text))
		}
		s.rows = append(s.rows, cells)
	}
	add()
	for _, e := range examples {
		add(append(slices.Clip(e.In), e.Out)...)
		s.output = len(e.In)
	}
	for _, in := range inputs {
		s.open, s.output = append(s.open, len(s.rows)), len(in)
		add(in...)
	}
	for i := range s.output {
		s.inputs, s.names = append(s.inputs, i), append(s.names, "input"+strconv.Itoa(i+1))
	}
	if s.output == 1 {
		s.names[0] = "input"
	}
	s.rows[0] = s.names
	return s
}

func (s *Sheet) values(row int) []synth.Value {
	values := make([]synth.Value, len(s.inputs))
	for k, i := range s.inputs {
		values[k] = synth.Text(s.rows[row][i])
	}
	return values
}

// Inputs returns those of each row to fill.
func (s *Sheet) Inputs() [][]synth.Value {
	inputs := make([][]synth.Value, len(s.open))
	for k, i := range s.open {
		inputs[k] = s.values(i)
	}
	return inputs
}

// Number returns what to call the k-th row to fill: its number in a spreadsheet
// that has the file open, or else its place among them.
func (s *Sheet) Number(k int) int {
	if s.made {
		return k + 1
	}
	return s.open[k] + 1
}

// File returns the whole sheet, for a path that ends in .csv or .tsv, with an
// output for each row to fill, or nil to leave it empty. Unless plain, a cell that
// a spreadsheet would run or rewrite gets an apostrophe in front, and guarded counts those.
func (s *Sheet) File(path string, outputs []synth.Value, plain bool) (data []byte, guarded int, err error) {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	if w.Comma = ','; !strings.EqualFold(filepath.Ext(path), ".csv") {
		w.Comma = '\t'
	} else if s.separator == ';' {
		w.Comma = ';'
	}
	var cells []string
	for i, k := 0, 0; i < len(s.rows); i++ {
		cells = append(cells[:0], s.rows[i]...)
		if len(cells) > 0 && (i >= s.top || i == s.top-1 && s.names != nil) {
			cells = append(cells, make([]string, max(0, s.output+1-len(cells)))...)
			if i < s.top && cells[s.output] == "" {
				cells[s.output] = "output"
			}
		}
		if k < len(s.open) && s.open[k] == i {
			text, _ := outputs[k].(synth.Text)
			cells[s.output], k = string(text), k+1
		}
		for column, cell := range cells {
			// A date in another column may be one in the spreadsheet that it came from.
			if !plain && needsGuard(cell, s.made || column == s.output) {
				cells[column], guarded = "'"+cell, guarded+1
			}
		}
		if err := w.Write(cells); err != nil {
			return nil, 0, err
		}
	}
	w.Flush()
	if data = b.Bytes(); !plain && utf8.RuneCount(data) < len(data) {
		data = append([]byte("\uFEFF"), data...) // without which Excel takes it for a code page
	}
	return data, guarded, w.Error()
}

var (
	negative = lazy.Regexp(`^-\d+([.,]\d+)?$`)
	// A spreadsheet drops leading zeros, and rounds long numbers.
	code = lazy.Regexp(`^(0\d+|\d{12,})$`)
	// It also rewrites what looks like a date, a time or a power of ten, and drops trailing zeros.
	rewritten = lazy.Regexp(`^(\d{1,2}[-/](\d{1,2}|\d{4})|\d{4}[-/]\d{1,2}|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}:\d\d(:\d\d)?|\d+[eE][-+]?\d+|-?\d+\.\d*0|\(\d+\))$`)
)

// needsGuard reports whether a spreadsheet would take a cell for a formula or lose digits
// of it, or, if strict, show it in any other way than it is written.
func needsGuard(cell string, strict bool) bool {
	switch cell = strings.TrimLeft(cell, "' \t\r\n"); {
	case cell == "" || cell[0] > '@':
		return false
	case len(cell) > 1 && strings.ContainsRune("=+-@", rune(cell[0])) && !negative().MatchString(cell):
		return true
	}
	return code().MatchString(cell) || strict && rewritten().MatchString(cell)
}

// unguard drops the apostrophe that File puts before a cell.
func unguard(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && needsGuard(rest, true) {
		return rest
	}
	return cell
}
