package datafile

import (
	"errors"
	"fmt"
	"strings"

	"syngar/internal/syntax/number"
)

// decimalMark returns the mark that the first unambiguous cell uses. Failing
// that, commas between cells imply a point.
func decimalMark(rows []row, separator rune) number.Mark {
	commas := false
	for _, r := range rows {
		for _, cell := range r.front() {
			if mark := number.MarkOf(cell); mark != number.Either {
				return mark
			}
			commas = commas || strings.Contains(cell, ",")
		}
	}
	if separator != ';' && !commas {
		return number.Point
	}
	return number.Either
}

// readNumber reads a number of a file, or says what is wrong with it.
func readNumber(cell string, decimal number.Mark) (float64, error) {
	v, err := number.Cell(cell, decimal)
	switch {
	case err == nil:
		return v, nil
	case !isFilled(cell):
		return 0, errors.New("the cell is empty; fill it with a number or NaN")
	case errors.Is(err, number.ErrAmbiguous):
		return 0, fmt.Errorf(`the mark in %s may part thousands or decimals; write load(FILE, "decimal=,") or load(FILE, "decimal=.")`, quote(cell))
	case errors.Is(err, number.ErrRounded):
		return 0, errRounded(strings.TrimLeft(strings.TrimSpace(cell), "+-0"))
	case errors.Is(err, number.ErrTooLarge):
		return 0, fmt.Errorf("%s %w", quote(strings.TrimSpace(cell)), err)
	case number.Is(cell):
		return 0, fmt.Errorf("%s does not use the decimal mark %q, as the table does elsewhere", quote(cell), decimal)
	}
	return 0, fmt.Errorf(`%s is not a number, as the other cells are; mend it, or read string examples with load(FILE, "text")`, quote(cell))
}
