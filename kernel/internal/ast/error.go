package ast

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// An Error is a mistake at a place in a cell.
type Error struct {
	Pos   Pos
	Cause string
	Mend  string // the likely mend; may be empty
}

// Errorf returns an error at pos with a formatted cause.
func Errorf(pos Pos, format string, args ...any) *Error {
	return &Error{Pos: pos, Cause: fmt.Sprintf(format, args...)}
}

// Ragged returns the error for a row, counted from 1, whose length differs
// from that of the rows before it.
func Ragged(pos Pos, row, length, before int) *Error {
	entries := "entries"
	if length == 1 {
		entries = "entry"
	}
	return Errorf(pos, "row %d has %d %s, but the rows before it have %d", row, length, entries, before).
		Mendf("give every row the same number of entries")
}

// Foreign returns the error for code in a language of which only the prints are read.
func Foreign(pos Pos, language string) *Error {
	return Errorf(pos, "this is %s code, which is not run here", language).
		Mendf("write A = and paste what %s prints below it", language)
}

// RemainderHint is for those who write Python's % operator.
const RemainderHint = "% begins a comment, so for a remainder write np.mod(x, 2) or mod(x, 2)"

// Mendf sets the likely mend and returns e.
func (e *Error) Mendf(format string, args ...any) *Error {
	e.Mend = fmt.Sprintf(format, args...)
	return e
}

func (e *Error) Error() string {
	if e.Mend == "" {
		return e.Cause
	}
	return e.Cause + "; " + e.Mend
}

// Characters of a long line that are shown before and after an error's place.
const (
	shownBefore = 50
	shownAfter  = 25
)

// Explain returns the lines that show e to the author of src: the numbered
// source line, a caret under the place, the cause, and the mend if there is one.
func Explain(src string, e *Error) []string {
	at := min(max(int(e.Pos), 0), len(src))
	before := src[strings.LastIndexAny(src[:at], "\r\n")+1 : at]
	after := src[at:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	head := fmt.Sprintf("line %d: %s", Line(src, e.Pos), printable(lastRunes(before, shownBefore)))
	lines := []string{
		head + printable(firstRunes(after, shownAfter+max(0, shownBefore-len(before)))),
		strings.Repeat(" ", uniseg.StringWidth(head)) + "^",
		e.Cause,
	}
	if e.Mend != "" {
		lines = append(lines, e.Mend)
	}
	return lines
}

// Line returns the number, from 1, of the line of src that holds pos.
func Line(src string, pos Pos) int {
	s := src[:min(max(int(pos), 0), len(src))]
	return 1 + strings.Count(s, "\n") + strings.Count(s, "\r") - strings.Count(s, "\r\n")
}

// PosAt returns the place of a line and a column of src, both from 1. Columns
// count code points, and stop at the line's end.
func PosAt(src string, line, column int) Pos {
	for at, r := range src {
		ends := r == '\n' || r == '\r'
		switch {
		case line <= 1 && (column <= 1 || ends):
			return Pos(at)
		case line <= 1:
			column--
		case ends && !strings.HasPrefix(src[at:], "\r\n"):
			line--
		}
	}
	return Pos(len(src))
}

// Clip shortens a piece of a cell to a length that suits a message.
func Clip(s string) string { return firstRunes(s, 40) }

func firstRunes(s string, n int) string {
	for at := range s {
		if n--; n < 0 {
			return s[:at] + "…"
		}
	}
	return s
}

func lastRunes(s string, n int) string {
	at := len(s)
	for ; n > 0 && at > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(s[:at])
		at -= size
	}
	if at > 0 {
		return "…" + s[at:]
	}
	return s
}

// printable blanks tabs and control characters, whose width nobody knows.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
