package datafile

import (
	"bytes"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"syngar/internal/syntax/lazy"
	"syngar/synth"
)

// A Filling is what a sheet's open rows are written with.
type Filling struct {
	// Outputs has one for each, or nil to leave it empty.
	Outputs []synth.Value
	// Marks, if set, has a text for each, which goes in a new last column.
	Marks []string
	// Plain leaves out the apostrophes that keep cells text in a spreadsheet.
	Plain bool
}

// File returns the whole sheet, for a path that ends in .csv or .tsv, and how many cells have such an apostrophe.
func (s *Sheet) File(path string, f Filling) (data []byte, guarded int) {
	separator := ","
	if !strings.EqualFold(filepath.Ext(path), ".csv") {
		separator = "\t"
	} else if s.separator == ';' {
		separator = ";"
	}
	rows := s.filled(f)
	if !f.Plain {
		guarded = s.guard(rows)
	}
	var b bytes.Buffer
	for i, cells := range rows {
		for column, cell := range cells {
			cells[column] = quoted(cell)
		}
		switch {
		case i > 0 || !s.namesSeparator:
			b.WriteString(strings.Join(cells, separator) + "\n")
		case separator != "\t":
			b.WriteString("sep=" + separator + "\n")
		}
	}
	data = b.Bytes()
	if !f.Plain && utf8.RuneCount(data) < len(data) {
		data = append([]byte("\uFEFF"), data...) // without which Excel takes it for a code page
	}
	return data, guarded
}

// quoted keeps a cell whole, whichever separator a spreadsheet expects.
func quoted(cell string) string {
	if first, _ := utf8.DecodeRuneInString(cell); !strings.ContainsAny(cell, "\",;\t\r\n") && !unicode.IsSpace(first) {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

// filled returns a copy of the rows, with the outputs and marks in their places.
func (s *Sheet) filled(f Filling) [][]string {
	width := s.output + 1
	for _, cells := range s.rows[max(0, s.top-1):] {
		width = max(width, len(cells))
	}
	rows := make([][]string, len(s.rows))
	for i, cells := range s.rows {
		rows[i] = slices.Clone(cells)
		isHeader := i == s.top-1 && s.names != nil
		if len(cells) == 0 || i < s.top && !isHeader {
			continue
		}
		rows[i] = append(rows[i], make([]string, max(0, s.output+1-len(cells)))...)
		if isHeader && rows[i][s.output] == "" {
			rows[i][s.output] = "output"
		}
		if f.Marks != nil {
			rows[i] = append(rows[i], make([]string, width+1-len(rows[i]))...)
		}
		if f.Marks != nil && isHeader {
			rows[i][width] = marksName
		}
	}
	for k, i := range s.open {
		text, _ := f.Outputs[k].(synth.Text)
		rows[i][s.output] = string(text)
		if f.Marks != nil {
			rows[i][width] = f.Marks[k]
		}
	}
	return rows
}

// marksName heads the column of marks. It is a remark's name, so that it is no output when the file is read again.
const marksName = "remark"

// guard puts an apostrophe before each cell that a spreadsheet would run. If it
// would rewrite one of a column, all its numbers get one, or they would be part text and part numbers.
func (s *Sheet) guard(rows [][]string) (count int) {
	// A date in another column may be one in the spreadsheet that it came from.
	isChanged := func(column int, cell string) bool {
		return isRewritten(cell, s.made || column == s.output || s.guarded[column])
	}
	whole := maps.Clone(s.guarded)
	if whole == nil {
		whole = map[int]bool{}
	}
	for _, cells := range rows[s.top:] {
		for column, cell := range cells {
			whole[column] = whole[column] || isChanged(column, cell)
		}
	}
	for i, cells := range rows {
		for column, cell := range cells {
			if isFormula(cell) || isChanged(column, cell) || i >= s.top && whole[column] && isNumber(cell) {
				cells[column] = "'" + cell
				count++
			}
		}
	}
	return count
}

var (
	decimal = lazy.Regexp(`^-?\d+([.,]\d+)?$`)
	// A spreadsheet drops leading zeros, and rounds long numbers.
	code = lazy.Regexp(`^(0\d+|\d{12,})$`)
	// It also rewrites what looks like a date, a time or a power of ten, and drops trailing zeros.
	rewritten = lazy.Regexp(`^(\d{1,2}[-/](\d{1,2}|\d{4})|\d{4}[-/]\d{1,2}|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}:\d\d(:\d\d)?|\d+[eE][-+]?\d+|-?\d+\.\d*0|\(\d+\))$`)
)

func bareCell(cell string) string { return strings.TrimLeft(cell, "' \t\r\n") }

func isNumber(cell string) bool { return decimal().MatchString(bareCell(cell)) }

// isFormula reports whether a spreadsheet would run a cell. Some take the wide signs too.
func isFormula(cell string) bool {
	cell = bareCell(cell)
	first, size := utf8.DecodeRuneInString(cell)
	return len(cell) > size && strings.ContainsRune("=+-@＝＋－＠", first) && !isNumber(cell)
}

// isRewritten reports whether a spreadsheet would lose digits of a cell or, if
// strict, show it in any other way than it is written.
func isRewritten(cell string, strict bool) bool {
	cell = bareCell(cell)
	return cell != "" && cell[0] <= '9' && (code().MatchString(cell) || strict && rewritten().MatchString(cell))
}

// unguard drops the apostrophes that File writes, and returns how many. One
// before a plain number is part of the text, unless all the column's numbers have one and some need it.
func (s *Sheet) unguard(column int) (count int) {
	needed, bare := false, false
	for _, cells := range s.rows[s.top:] {
		if cells != nil {
			isMarked := strings.HasPrefix(cells[column], "'")
			needed = needed || isMarked && isRewritten(cells[column], true)
			bare = bare || !isMarked && isNumber(cells[column])
		}
	}
	s.guarded[column] = needed && !bare
	for _, cells := range s.rows[s.top:] {
		if cells == nil {
			continue
		}
		if rest, ok := strings.CutPrefix(cells[column], "'"); ok && (isFormula(rest) || isRewritten(rest, true) || s.guarded[column] && isNumber(rest)) {
			cells[column] = rest
			count++
		}
	}
	return count
}
