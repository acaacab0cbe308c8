package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	eof       = -1
	invisible = '\u200B' // what every character of no width folds to
)

// fold returns the plain character that a typographic one stands for.
func fold(r rune) rune {
	switch r {
	case '\r', '\f', '\v':
		return ' '
	case '−', '‐', '‑', '‒', '–', '—', '﹣', '－':
		return '-'
	case '‘', '’', '′', '‚':
		return '\''
	case '“', '”', '„', '″':
		return '"'
	case '，', '；', '：', '（', '）', '［', '］', '＝':
		return r - '，' + ','
	case '\u0085', '\u2028', '\u2029':
		return '\n'
	}
	switch {
	case r < utf8.RuneSelf:
		return r
	case unicode.Is(unicode.Zs, r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return invisible
	}
	return r
}

// runeAt returns the folded character at an offset, and the offset after it.
func (p *parser) runeAt(at int) (rune, int) {
	if at >= len(p.src) {
		return eof, at
	}
	if c := p.src[at]; ' ' <= c && c < utf8.RuneSelf {
		return rune(c), at + 1
	}
	r, size := utf8.DecodeRuneInString(p.src[at:])
	return fold(r), at + size
}

func (p *parser) peek() rune {
	r, _ := p.runeAt(p.at)
	return r
}

// peekSecond returns the character after the one at the cursor.
func (p *parser) peekSecond() rune {
	_, at := p.runeAt(p.at)
	r, _ := p.runeAt(at)
	return r
}

func (p *parser) advance() { _, p.at = p.runeAt(p.at) }

// advanceValid steps over one character if it is valid UTF-8.
func (p *parser) advanceValid() bool {
	r, size := utf8.DecodeRuneInString(p.src[p.at:])
	if r == utf8.RuneError && size <= 1 {
		return false
	}
	p.at += size
	return true
}

// has reports whether the folded text at the cursor starts with s.
func (p *parser) has(s string) bool {
	at := p.at
	found := p.eat(s)
	p.at = at
	return found
}

// eat steps over s if the folded text at the cursor starts with it.
func (p *parser) eat(s string) bool {
	at := p.at
	for _, want := range s {
		var r rune
		if r, at = p.runeAt(at); r != want {
			return false
		}
	}
	p.at = at
	return true
}

func (p *parser) atArrow() bool { return p.has("->") || p.has("→") }

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isLetter(r rune) bool   { return r == '_' || unicode.IsLetter(r) }
func isBlank(r rune) bool    { return r == ' ' || r == '\t' }
func isComment(r rune) bool  { return r == '%' || r == '#' }
func isEllipsis(r rune) bool { return r == '…' || r == '⋮' || r == '⋯' || r == '⋱' }

// endsLine reports whether nothing that counts follows r on its line.
func endsLine(r rune) bool { return r == '\n' || r == eof || isComment(r) }

// peekName returns the identifier at the cursor, or "".
func (p *parser) peekName() string {
	end := p.at
	for {
		r, next := p.runeAt(end)
		if !isLetter(r) && (end == p.at || !unicode.IsNumber(r) && !unicode.IsMark(r)) {
			return p.src[p.at:end]
		}
		end = next
	}
}

func (p *parser) name() string {
	name := p.peekName()
	p.at += len(name)
	return name
}

// skipBlanks steps over spaces and tabs, and reports whether there were any.
func (p *parser) skipBlanks() (spaced bool) {
	for {
		r, next := p.runeAt(p.at)
		if !isBlank(r) && r != invisible {
			return spaced
		}
		spaced = spaced || r != invisible
		p.at = next
	}
}

// skipLine moves to the line's end.
func (p *parser) skipLine() {
	for r := p.peek(); r != '\n' && r != eof; r = p.peek() {
		p.advance()
	}
}

// skipComment steps over a comment, which is a block from a line "%{" to a line "%}".
func (p *parser) skipComment() {
	start := p.at
	if p.peekSecond() == '{' && p.startsLine() && len(p.shortLine()) == len("%{") {
		for p.skipLine(); p.eat("\n"); p.skipLine() {
			if p.skipBlanks(); isComment(p.peek()) && p.peekSecond() == '}' {
				p.skipLine()
				return
			}
		}
		p.at, p.wantsMore = start, true
		fail(p.errorf("this block comment is never closed").Mendf("end it with a line that holds %%}"))
	}
	p.skipLine()
}

// skipEmptyLines moves to the next character that counts.
func (p *parser) skipEmptyLines() {
	for {
		p.skipBlanks()
		if isComment(p.peek()) && !p.has("%%domain") {
			p.skipComment()
		}
		if !p.eat("\n") {
			return
		}
	}
}

// skipSpace steps over blanks, comments and continuations, and over line ends
// where the layout ignores them. It reports whether there were any.
func (p *parser) skipSpace() (spaced bool) {
	for {
		spaced = p.skipBlanks() || spaced
		switch r := p.peek(); {
		case isComment(r):
			p.skipComment()
		case r == '\n' && (p.layout == inParens || p.layout == inIndex || p.layout == inList):
			p.advance()
			p.skipDotsPrompt()
		case (r == '…' || r == '.' && p.has("...")) && !p.atEllipsis():
			p.continuation()
		default:
			return spaced
		}
		spaced = true
	}
}

// continuation steps over MATLAB's "..." and its line end. It fails on the
// dots that mark what NumPy left out.
func (p *parser) continuation() {
	dots, alone := p.at, p.startsLine()
	for p.eat(".") || p.eat("…") {
	}
	p.skipBlanks()
	_, isNumber := p.entry()
	remark := !isNumber && (endsLine(p.peek()) || isLetter(p.peek()))
	if !remark || p.layout == inList && (alone || !p.after(dots, "],")) {
		p.at = dots
		fail(p.truncated())
	}
	p.skipLine()
	p.advance()
	p.wantsMore = p.at == len(p.src)
}

// after reports whether the last character before an offset, blanks aside, is one of chars.
func (p *parser) after(at int, chars string) bool {
	for at > 0 {
		r, size := utf8.DecodeLastRuneInString(p.src[:at])
		if r = fold(r); !isBlank(r) && r != invisible {
			return strings.ContainsRune(chars, r)
		}
		at -= size
	}
	return strings.Contains(chars, "\n")
}

// startsLine reports whether only blanks precede the cursor on its line.
func (p *parser) startsLine() bool { return p.after(p.at, "\n") }

// shortLine returns the rest of the line, folded and trimmed, or "" if it is
// too long to be a prompt or a heading. The bound keeps the parse linear.
func (p *parser) shortLine() string {
	const longest = 600
	window := p.src[p.at:min(p.at+longest, len(p.src))]
	line, _, found := strings.Cut(window, "\n")
	if !found && len(window) == longest {
		return ""
	}
	line = strings.Map(func(r rune) rune {
		if r = fold(r); r == invisible {
			return -1
		}
		return r
	}, line)
	line, _, _ = strings.Cut(line, "\n")
	return strings.TrimSpace(line)
}
