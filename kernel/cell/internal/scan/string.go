package scan

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/internal/ast"
)

func IsQuote(r rune) bool { return r == '"' || r == '\'' }

// Quoted scans the string at the cursor. A doubled quote stands for itself.
// Between double quotes a backslash starts an escape; between single ones, as
// in MATLAB, it does not.
func (s *Scanner) Quoted() string {
	start, quote := s.At, s.Peek()
	// Curly quotes are text in a string that a straight one opened.
	straight := s.Src[start] < utf8.RuneSelf
	s.Advance()
	var text strings.Builder
	for {
		r, size := utf8.DecodeRuneInString(s.Src[s.At:])
		switch {
		case size == 0 || r == '\n':
			s.At = start
			Fail(s.Errorf("this string is never closed").Mendf("add the %c that ends it, on the same line", quote))
		case r == '\\' && quote == '"':
			text.WriteString(s.escape())
			continue
		case r == quote || !straight && Fold(r) == quote:
			s.At += size
			if !strings.HasPrefix(s.Src[s.At:], string(r)) {
				return text.String()
			}
		}
		text.WriteRune(r)
		s.At += size
	}
}

// escape scans what starts with a backslash. As in Python, \xe9 is a code
// point, and a backslash before an ordinary letter is kept.
func (s *Scanner) escape() string {
	rest := s.Src[s.At:]
	if s.Eat(`\'`) {
		return "'"
	}
	r, _, tail, err := strconv.UnquoteChar(rest, '"')
	switch {
	case err == nil:
		s.At += len(rest) - len(tail)
		return string(r)
	case s.Eat(`\0`):
		return "\x00"
	case len(rest) >= 12 && rest[1] == 'u' && rest[6:8] == `\u`:
		high, _ := strconv.ParseUint(rest[2:6], 16, 16)
		low, _ := strconv.ParseUint(rest[8:12], 16, 16)
		if r := utf16.DecodeRune(rune(high), rune(low)); r != utf8.RuneError {
			s.At += 12
			return string(r)
		}
	}
	if strings.ContainsRune("xuU", s.PeekSecond()) {
		Fail(s.Errorf(`this is not a whole escape such as \xe9, \u00e9 or \U0001F600`).
			Mendf(`write \\ for a backslash, or put the text in single quotes`))
	}
	s.At++
	return `\`
}

// SkipQuoted steps over the string at the cursor without reading it. If its
// line does not close it, the cursor moves to the line's end.
func (s *Scanner) SkipQuoted() {
	quote := s.Peek()
	for s.Advance(); s.Peek() != '\n' && s.Peek() != EOF; s.Advance() {
		if s.Eat(string(quote)) {
			return
		}
		if quote == '"' && s.Peek() == '\\' && s.PeekSecond() != '\n' {
			s.Advance()
		}
	}
}

// pathLike matches a string with a drive, or with a folder before a file's name.
var pathLike = lazy.Regexp(`^.[A-Za-z]:\\|\\[\w -]+\.[A-Za-z]\w{1,3}.$`)

// EscapeNote warns of the escapes in what looks like a Windows path, given as it
// was written and as it was read.
func EscapeNote(written, value string) string {
	var escapes []string
	for i, r := range "\a\b\f\n\r\t\v" {
		if escape := `\` + "abfnrtv"[i:i+1]; strings.ContainsRune(value, r) && strings.Contains(written, escape) {
			escapes = append(escapes, escape)
		}
	}
	if escapes == nil || !pathLike().MatchString(written) {
		return ""
	}
	verb := " were read as escapes"
	if len(escapes) == 1 {
		verb = " was read as an escape"
	}
	return "In " + ast.Clip(written) + ", " + strings.Join(escapes, " and ") + verb + ". For a path, use single quotes, which keep backslashes."
}
