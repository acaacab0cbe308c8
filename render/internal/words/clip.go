package words

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Clip cuts text to a number of columns.
func Clip(text string, width int) string {
	if len(text) <= width {
		return text
	} else if isPlain(text[:width+1]) && width > 0 {
		return text[:width-1] + "…"
	}
	end, used := 0, 0
	for g := uniseg.NewGraphemes(text); g.Next(); {
		used += g.Width()
		if used > width {
			return text[:end] + "…"
		} else if used < width {
			_, end = g.Positions()
		}
	}
	return text
}

// isPlain reports whether each byte of a text takes one column.
func isPlain(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

// ClipMiddle cuts text to a number of columns, and keeps both its ends.
func ClipMiddle(text string, width int) string {
	if len(text) <= width || uniseg.StringWidth(text) <= width {
		return text
	}
	tail := []rune(text)
	tail = tail[max(0, len(tail)-width/2):]
	for uniseg.StringWidth(string(tail)) > width/2 {
		tail = tail[1:]
	}
	return Clip(text, width-width/2) + string(tail)
}

// Wrap breaks text at spaces into at most the given number of lines, and clips those.
func Wrap(text string, width, most int) (lines []string) {
	for len(lines) < most-1 && uniseg.StringWidth(text) > width {
		head := Clip(text, width+2)
		at := strings.LastIndex(head[:min(len(head), len(text))], ", ") + 1
		if at <= 0 {
			at = strings.LastIndex(head, " ")
		}
		if at <= 0 {
			break
		}
		lines, text = append(lines, text[:at]), text[at+1:]
	}
	return append(lines, Clip(text, width+width/3))
}

// Fill breaks prose at spaces into lines of up to a width.
func Fill(text string, width int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// Escaped writes text as it stands between quotes.
func Escaped(text []rune) string {
	quoted := strconv.Quote(string(text))
	return quoted[1 : len(quoted)-1]
}
