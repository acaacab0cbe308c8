package paste

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/cell/internal/scan"
)

var (
	rHeading    = lazy.Regexp(`^\s*(?:\[,1\]|\[1\] |, , )`)
	knitrPrefix = lazy.Regexp(`^[ \t]*#+>?`)
)

// UncommentPrints blanks the marks, such as ## or #>, that R Markdown puts before
// each line of a print, where a name's = would otherwise have no value. It moves no position.
func UncommentPrints(src string) string {
	var text []byte
	var marks [][2]int
	due, printed, at := false, false, 0
	settle := func(next string) {
		if printed && (next == "" || !strings.ContainsAny(next[:1], "0123456789+-.[")) {
			if text == nil {
				text = []byte(src)
			}
			for _, m := range marks {
				copy(text[m[0]:], strings.Repeat(" ", m[1]-m[0]))
			}
		}
		marks, printed = nil, false
	}
	for line := range strings.Lines(src) {
		trimmed := strings.TrimSpace(line)
		if due && strings.HasPrefix(trimmed, "#") {
			mark := knitrPrefix().FindString(line)
			body := strings.Fields(line[len(mark):])
			printed = printed || rHeading().MatchString(line[len(mark):]) || len(marks) > 0 && len(body) > 1 &&
				!slices.ContainsFunc(body[1:], func(word string) bool { return field{text: word}.isText() })
			marks = append(marks, [2]int{at, at + len(mark)})
		} else if trimmed != "" {
			settle(trimmed)
			due = strings.HasSuffix(trimmed, "=") && !scan.IsComment(rune(trimmed[0])) || strings.HasPrefix(trimmed, "R>") || strings.HasPrefix(trimmed, "> ")
		}
		at += len(line)
	}
	settle("")
	if text == nil {
		return src
	}
	return string(text)
}
