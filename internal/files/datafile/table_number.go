package datafile

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

var errNotNumber = errors.New("not a number")

// plainCell trims a cell and replaces typographic signs and thousands separators.
func plainCell(cell string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case '−', '–':
			return '-'
		case '\u00A0', '\u202F', '\u2009', '\'', '’':
			return ' '
		}
		return r
	}, strings.TrimSpace(cell))
}

// readNumber reads a plain cell, given which of '.' and ',' marks decimals.
// The other one, or a space, may part thousands.
func readNumber(s string, decimal byte) (float64, error) {
	body := strings.TrimLeft(s, "+-")
	if len(s)-len(body) > 1 || body == "" {
		return 0, errNotNumber
	}
	if body[0] > '9' {
		switch word := strings.ToLower(body); {
		case word == "nan" || s == "NA":
			return math.NaN(), nil
		case word == "inf" || word == "infinity":
			return strconv.ParseFloat(s, 64)
		}
		return 0, errNotNumber
	}
	if strings.ContainsAny(body, "xX_") { // Go's own syntax
		return 0, errNotNumber
	}
	if decimal == ',' || strings.ContainsAny(body, ", ") {
		whole, fraction, found := strings.Cut(body, string(decimal))
		if i := strings.IndexAny(whole, "., "); i >= 0 {
			groups := strings.Split(whole, whole[i:i+1])
			for k, group := range groups {
				if strings.Trim(group, "0123456789") != "" || k > 0 && len(group) != 3 || i == 0 || i > 3 || whole[0] == '0' {
					return 0, errNotNumber
				}
			}
			whole = strings.Join(groups, "")
		}
		if s = s[:len(s)-len(body)] + whole; found {
			s += "." + fraction
		}
	}
	v, err := parseNumber(s)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, errNotNumber
	}
	return v, err
}

func readsWith(s string, decimal byte) bool {
	_, err := readNumber(s, decimal)
	return !errors.Is(err, errNotNumber)
}

// isNumber reports whether a cell is a number with either decimal mark.
func isNumber(cell string) bool {
	s := plainCell(cell)
	return readsWith(s, '.') || readsWith(s, ',')
}

// decimalMark returns the mark that the first unambiguous cell uses. Failing
// that, commas between cells imply a point; otherwise it returns 0.
func decimalMark(rows []row, separator rune) byte {
	commas := false
	for _, r := range rows {
		for _, cell := range r.front() {
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			s := plainCell(cell)
			switch point, comma := readsWith(s, '.'), readsWith(s, ','); {
			case point && !comma:
				return '.'
			case comma && !point:
				return ','
			}
			commas = commas || strings.Contains(s, ",")
		}
	}
	if separator != ';' && !commas {
		return '.'
	}
	return 0
}

// cellNumber reads a cell of a numeric table. If the decimal mark is 0, the
// cell must not depend on it.
func cellNumber(cell string, decimal byte) (float64, error) {
	s := plainCell(cell)
	switch {
	case s == "":
		return 0, errors.New("the cell is empty; fill it with a number or NaN")
	case decimal == 0 && strings.ContainsAny(s, ".,") && isNumber(s):
		return 0, fmt.Errorf(`the mark in %s may part thousands or decimals; write load(FILE, "decimal=,") or load(FILE, "decimal=.")`, quote(cell))
	case decimal == 0:
		decimal = '.'
	}
	v, err := readNumber(s, decimal)
	switch {
	case !errors.Is(err, errNotNumber):
		return v, err
	case isNumber(s):
		return 0, fmt.Errorf("%s does not use the decimal mark %q, as the table does elsewhere", quote(cell), decimal)
	}
	return 0, fmt.Errorf(`%s is not a number, as the other cells are; mend it, or read string examples with load(FILE, "text")`, quote(cell))
}
