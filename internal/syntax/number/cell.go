package number

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// A Mark is what parts a number's whole from its decimals. The other one, a space
// or an apostrophe may then part its thousands.
type Mark byte

// The marks. With Either, a cell is read only if both would not read it differently.
const (
	Either Mark = 0
	Point  Mark = '.'
	Comma  Mark = ','
)

// Cell reads a cell of a table. It refuses an integer that a float would round.
func Cell(cell string, mark Mark) (float64, error) {
	if mark == Either {
		mark = MarkOf(cell)
		if mark == Either && strings.ContainsAny(cell, ".,") && Is(cell) {
			return 0, ErrAmbiguous
		}
	}
	sign, unsigned := cutSign(strings.Map(plain, strings.TrimSpace(cell)))
	if v, ok := Word(unsigned); ok && (unsigned != "NA" || sign == "") { // what is missing has no sign
		if sign == "-" {
			return -v, nil
		}
		return v, nil
	}
	return Decimal(sign + ungrouped(unsigned, cmp.Or(mark, Point)))
}

// Is reports whether a cell is a number with either mark, even one that no float holds.
func Is(cell string) bool { return reads(cell, Point) || reads(cell, Comma) }

// MarkOf returns the mark of a cell that is a number with just one, and else Either.
func MarkOf(cell string) Mark {
	switch {
	case !strings.ContainsAny(cell, ".,") || reads(cell, Point) == reads(cell, Comma):
		return Either
	case reads(cell, Point):
		return Point
	}
	return Comma
}

func reads(cell string, mark Mark) bool {
	_, err := Cell(cell, mark)
	return !errors.Is(err, ErrSyntax)
}

// plain replaces typographic signs and thousands separators.
func plain(r rune) rune {
	switch {
	case IsMinus(r):
		return '-'
	case r == '\u00A0' || r == '\u202F' || r == '\u2009' || r == '\'' || r == '’':
		return ' '
	}
	return r
}

// ungrouped writes "1.234,5" as "1234.5". It returns "" if the groups are no thousands.
func ungrouped(text string, mark Mark) string {
	if mark == Point && !strings.ContainsAny(text, ", ") {
		return text
	}
	whole, fraction, found := strings.Cut(text, string(mark))
	if first := strings.IndexAny(whole, "., "); first >= 0 {
		groups := strings.Split(whole, whole[first:first+1])
		whole = strings.Join(groups, "")
		uneven := slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 })
		if uneven || first == 0 || first > 3 || whole[0] == '0' || !isDigits(whole) {
			return ""
		}
	}
	if found {
		return whole + "." + fraction
	}
	return whole
}
