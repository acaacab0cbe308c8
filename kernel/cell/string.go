package cell

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

func isQuote(r rune) bool { return r == '"' || r == '\'' }

// quoted scans the string at the cursor. A doubled quote stands for itself.
// Between double quotes a backslash starts an escape; between single ones, as
// in MATLAB, it does not.
func (p *parser) quoted() string {
	start, quote := p.at, p.peek()
	// Curly quotes are text in a string that a straight one opened.
	straight := p.src[start] < utf8.RuneSelf
	p.advance()
	var text strings.Builder
	for {
		r, size := utf8.DecodeRuneInString(p.src[p.at:])
		switch {
		case size == 0 || r == '\n':
			p.at = start
			fail(p.errorf("this string is never closed").Mendf("add the %c that ends it, on the same line", quote))
		case r == '\\' && quote == '"':
			text.WriteString(p.escape())
			continue
		case r == quote || !straight && fold(r) == quote:
			p.at += size
			if !strings.HasPrefix(p.src[p.at:], string(r)) {
				return text.String()
			}
		}
		text.WriteRune(r)
		p.at += size
	}
}

// escape scans what starts with a backslash. As in Python, \xe9 is a code
// point, and a backslash before an ordinary letter is kept.
func (p *parser) escape() string {
	rest := p.src[p.at:]
	if p.eat(`\'`) {
		return "'"
	}
	r, _, tail, err := strconv.UnquoteChar(rest, '"')
	switch {
	case err == nil:
		p.at += len(rest) - len(tail)
		return string(r)
	case p.eat(`\0`):
		return "\x00"
	case len(rest) >= 12 && rest[1] == 'u' && rest[6:8] == `\u`:
		high, _ := strconv.ParseUint(rest[2:6], 16, 16)
		low, _ := strconv.ParseUint(rest[8:12], 16, 16)
		if r := utf16.DecodeRune(rune(high), rune(low)); r != utf8.RuneError {
			p.at += 12
			return string(r)
		}
	}
	if strings.ContainsRune("xuU", p.peekSecond()) {
		fail(p.errorf(`this is not a whole escape such as \xe9, \u00e9 or \U0001F600`).
			Mendf(`write \\ for a backslash, or put the text in single quotes`))
	}
	p.at++
	return `\`
}

// skipQuoted steps over the string at the cursor without reading it. If its
// line does not close it, the cursor moves to the line's end.
func (p *parser) skipQuoted() {
	quote := p.peek()
	for p.advance(); p.peek() != '\n' && p.peek() != eof; p.advance() {
		if p.eat(string(quote)) {
			return
		}
		if quote == '"' && p.peek() == '\\' && p.peekSecond() != '\n' {
			p.advance()
		}
	}
}
