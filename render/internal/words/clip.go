package words

import (
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// Clip cuts text to a number of columns.
func Clip(text string, width int) string {
	if len(text) <= width {
		return text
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

// ClipMiddle cuts text to a number of columns, and keeps both its ends.
func ClipMiddle(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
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

// Escaped writes text as it stands between quotes.
func Escaped(text []rune) string {
	quoted := strconv.Quote(string(text))
	return quoted[1 : len(quoted)-1]
}
