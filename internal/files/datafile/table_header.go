package datafile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/syntax/number"
)

// skipPreamble drops the titles, comments and header above a table's data,
// with a note for each.
func (t *table) skipPreamble() error {
	if len(t.first) == 0 {
		return errors.New("the file is empty")
	}
	if t.noHeader {
		return nil
	}
	skip := func(as string) {
		if len(t.notes) < 5 {
			t.notef(`Line %d, %s, was skipped as %s; load(FILE, "noheader") keeps it.`, t.first[0].line, t.first[0], as)
		}
		t.skipped, t.first = append(t.skipped, t.first[0]), t.first[1:]
	}
	for len(t.first) > 1 && t.atTitle() {
		skip("a title")
	}
	top, below := t.first[0], t.first[1:]
	numeric := !t.asText && !t.wantsText && len(below) > 0 && mostlyNumbers(below)
	switch {
	case len(below) == 0 && (t.header || isHeaderWords(top)):
		return errors.New("the table has a header and no rows")
	case t.header, isHeaderWords(top), !t.asText && namesNumbers(top, below), numeric && hasRowNumbers(top, below),
		!numeric && namesText(top, below), top.width() == 1 && len(below) > 0 && isName(top.cells[0]), t.namesColumn(top):
		skip("the header")
		t.padded, t.names = top.isPadded(), top.cells
		if hasRowNumbers(top, below) {
			t.notef("The first column only numbers the rows, and was skipped.")
			t.rows.dropFirst = true
			for i := range below {
				below[i].label, below[i].cells[0] = below[i].cells[0], ""
			}
		}
	case numeric && top.count(number.Is) < top.count(isFilled):
		return fmt.Errorf(`line %d: %s mixes numbers and text; if it is the header, write load(FILE, "header"), and for string examples load(FILE, "text")`, top.line, top)
	case numeric && countsColumns(top):
		t.notef(`Line %d, %s, was read as data; if it is pandas' header, write load(FILE, "header").`, top.line, top)
	case t.asText || t.wantsText || !mostlyNumbers(t.first):
		t.mayHaveHeader = true
		t.notef(`Line %d, %s, was read as data; if it is a header, write load(FILE, "header").`, top.line, top)
	}
	return nil
}

// namesColumn reports whether a row has a cell that an option names a column by.
func (t *table) namesColumn(r row) bool {
	return slices.ContainsFunc(slices.Concat(t.inputs, t.outputs), func(name string) bool {
		return !number.Is(name) && r.count(func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) }) > 0
	})
}

// countsColumns reports whether a row is 0, 1, 2 and so on, as pandas names columns.
func countsColumns(r row) bool {
	for i, cell := range r.cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// atTitle reports whether the first row is text that is no part of the table.
func (t *table) atTitle() bool {
	top, next, last := t.first[0], t.first[1], t.first[len(t.first)-1]
	if top.count(number.Is) == top.count(isFilled) {
		return false
	}
	lastIsNumbers := !t.asText && last.count(number.Is) == last.count(isFilled)
	alone := top.count(isFilled) == 1 && (last.count(isFilled) > 1 || !lastIsNumbers && (len(last.cells) > 1 || isHeaderWords(next)))
	switch {
	case lastIsNumbers && strings.HasPrefix(top.cells[0], "#") && (top.count(number.Is) == 0 || strings.HasPrefix(top.cells[0], "# ")):
		return true
	case alone && len(top.cells) == 1:
		return true
	case alone:
		// A spreadsheet pads a title with empty cells, as it would an example with no output.
		return lastIsNumbers || next.empty > 0 || isHeaderWords(next)
	}
	// Words above a header, or of another width, such as "Exported on, 3 May".
	return (len(top.cells) != len(last.cells) || next.empty > 0) && isHeaderWords(next) ||
		lastIsNumbers && top.count(number.Is) == 0 && next.count(number.Is) == 0 && mostlyNumbers(t.first)
}

// headerWords are those that people name columns with.
var headerWords = strings.Fields(`input inputs output outputs in out x y before after from to source target src dst
	result expected original raw text string value col column arg name full first last firstname lastname
	names fullname surname forename given family middle initial initials title username user login id code number no
	email e mail address phone telephone mobile area zip postcode postal city state country date year month day time
	customer client employee company product item sku order invoice account description category type label file filename path extension url domain
	old new clean cleaned formatted short wanted desired remark remarks note notes comment comments`)

func isHeaderWord(w string) bool { return slices.Contains(headerWords, w) }

// isName reports whether a cell is made of such words, with at most a digit to count them by.
func isName(cell string) bool {
	words := lowerWords(cell)
	return len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return !isHeaderWord(w) }) &&
		!isData(strings.TrimSuffix(cell, cell[len(cell)-1:])) && !strings.Contains(strings.TrimSuffix(cell, "."), ".")
}

// isData reports whether a cell has what the name of a column seldom does.
func isData(cell string) bool { return strings.ContainsAny(cell, "0123456789@") }

// isHeaderWords reports whether most cells are names that people give to columns of examples.
func isHeaderWords(r row) bool {
	names := r.count(isName)
	return names > 1 && 2*names > r.count(isFilled)
}

// namesText reports whether a row stands out from the text below it as a header
// does: a column has digits everywhere else, or the row has a column's name and is
// the only one whose last cell is not from the others.
func namesText(top row, below []row) bool {
	if len(below) < 2 || top.count(isData) > 0 || top.count(isFilled) < top.width() {
		return false
	}
	for i := range min(top.width(), len(top.front())) {
		if !slices.ContainsFunc(below, func(r row) bool { return i >= len(r.cells) || !isData(r.cells[i]) }) {
			return true
		}
	}
	last := top.width() - 1
	follows := func(r row) bool {
		if last >= r.width() {
			return true // it is to be filled
		}
		in := strings.ToLower(strings.Join(r.cells[:last], " "))
		return slices.ContainsFunc(lowerWords(r.cells[last]), func(w string) bool { return strings.Contains(in, w) && !isHeaderWord(w) })
	}
	return top.count(isName) > 0 && !follows(top) && !slices.ContainsFunc(below, func(r row) bool { return !follows(r) })
}

// namesNumbers reports whether a row of text stands above numbers: a whole
// table of them, or a column of at least three.
func namesNumbers(top row, below []row) bool {
	if len(below) == 0 || top.count(number.Is) > 0 {
		return false
	}
	for i, cell := range top.front() {
		isText := func(r row) bool { return i >= len(r.cells) || !number.Is(r.cells[i]) }
		if len(below) >= 3 && isFilled(cell) && !slices.ContainsFunc(below, isText) {
			return true
		}
	}
	return mostlyNumbers(below)
}

// hasRowNumbers recognises the unnamed first column that pandas and R write.
func hasRowNumbers(header row, rows []row) bool {
	if len(header.cells) < 2 || isFilled(header.cells[0]) || len(rows) == 0 {
		return false
	}
	start := 0
	if rows[0].cells[0] == "1" {
		start = 1
	}
	for i, r := range rows {
		if r.cells[0] != strconv.Itoa(start+i) || r.width() < 2 {
			return false
		}
	}
	return true
}

// mostlyNumbers reports whether in each column at least half the filled cells
// are numbers. The other cells of such a table are taken for mistakes.
func mostlyNumbers(rows []row) bool {
	var lead []int32 // of numbers over text, by column
	for _, r := range rows {
		lead = append(lead, make([]int32, max(0, len(r.front())-len(lead)))...)
		for i, cell := range r.front() {
			if number.Is(cell) {
				lead[i]++
			} else if isFilled(cell) {
				lead[i]--
			}
		}
	}
	return slices.Min(lead) >= 0
}
