// Package scan moves a cursor through a cell: over characters, with typographic
// ones folded to plain, and over spaces, numerals and strings. It holds a parse
// to its limits, and abandons one that goes wrong.
package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"syngar/internal/syntax/number"
	"syngar/kernel/internal/ast"
)

const (
	EOF       = -1
	Invisible = '\u200B' // what every character of no width folds to
)

// A Scanner is a cursor in a cell, with what the brackets around it mean.
type Scanner struct {
	Src string
	At  int // the cursor

	Layout   Layout
	Python   bool  // brackets are Python's lists
	Prompted bool  // the statement follows a Python prompt, so its lines may start with dots
	Open     []int // where the unclosed brackets are
	Depth    int
	terms    int
	// WantsMore says that the text ends where another line could go on.
	WantsMore bool
}

// Fold returns the plain character that a typographic one stands for.
func Fold(r rune) rune {
	switch r {
	case '\r', '\f', '\v':
		return ' '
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
	case number.IsMinus(r):
		return '-'
	case unicode.Is(unicode.Zs, r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return Invisible
	}
	return r
}

// RuneAt returns the folded character at an offset, and the offset after it.
func (s *Scanner) RuneAt(at int) (rune, int) {
	if at >= len(s.Src) {
		return EOF, at
	}
	if c := s.Src[at]; ' ' <= c && c < utf8.RuneSelf {
		return rune(c), at + 1
	}
	r, size := utf8.DecodeRuneInString(s.Src[at:])
	return Fold(r), at + size
}

func (s *Scanner) Peek() rune {
	r, _ := s.RuneAt(s.At)
	return r
}

// PeekSecond returns the character after the one at the cursor.
func (s *Scanner) PeekSecond() rune {
	_, at := s.RuneAt(s.At)
	r, _ := s.RuneAt(at)
	return r
}

// Rewind puts the cursor back. Deferred, it makes a function look ahead.
func (s *Scanner) Rewind(at int) { s.At = at }

func (s *Scanner) Advance() { _, s.At = s.RuneAt(s.At) }

// Has reports whether the folded text at the cursor starts with prefix.
func (s *Scanner) Has(prefix string) bool {
	at := s.At
	found := s.Eat(prefix)
	s.At = at
	return found
}

// Eat steps over prefix if the folded text at the cursor starts with it.
func (s *Scanner) Eat(prefix string) bool {
	at := s.At
	for _, want := range prefix {
		var r rune
		r, at = s.RuneAt(at)
		if r != want {
			return false
		}
	}
	s.At = at
	return true
}

func (s *Scanner) AtArrow() bool { return s.Has("->") || s.Has("→") }

func IsDigit(r rune) bool    { return '0' <= r && r <= '9' }
func IsLetter(r rune) bool   { return r == '_' || unicode.IsLetter(r) }
func IsBlank(r rune) bool    { return r == ' ' || r == '\t' }
func IsComment(r rune) bool  { return r == '%' || r == '#' }
func IsEllipsis(r rune) bool { return r == '…' || r == '⋮' || r == '⋯' || r == '⋱' }

// EndsLine reports whether nothing that counts follows r on its line.
func EndsLine(r rune) bool { return r == '\n' || r == EOF || IsComment(r) }

// PeekName returns the identifier at the cursor, or "".
func (s *Scanner) PeekName() string {
	end := s.At
	for {
		r, next := s.RuneAt(end)
		if !IsLetter(r) && (end == s.At || !unicode.IsNumber(r) && !unicode.IsMark(r)) {
			return s.Src[s.At:end]
		}
		end = next
	}
}

func (s *Scanner) Name() string {
	name := s.PeekName()
	s.At += len(name)
	return name
}

// After reports whether the last character before an offset, blanks aside, is one of chars.
func (s *Scanner) After(at int, chars string) bool {
	for at > 0 {
		r, size := utf8.DecodeLastRuneInString(s.Src[:at])
		r = Fold(r)
		if !IsBlank(r) && r != Invisible {
			return strings.ContainsRune(chars, r)
		}
		at -= size
	}
	return strings.Contains(chars, "\n")
}

// StartsLine reports whether only blanks precede the cursor on its line.
func (s *Scanner) StartsLine() bool { return s.After(s.At, "\n") }

// ShortLine returns the rest of the line, folded and trimmed, or "" if it is
// too long to be a prompt or a heading. The bound keeps the parse linear.
func (s *Scanner) ShortLine() string {
	const longest = 600
	window := s.Src[s.At:min(s.At+longest, len(s.Src))]
	line, _, found := strings.Cut(window, "\n")
	if !found && len(window) == longest {
		return ""
	}
	line = strings.Map(func(r rune) rune {
		r = Fold(r)
		if r == Invisible {
			return -1
		}
		return r
	}, line)
	line, _, _ = strings.Cut(line, "\n")
	return strings.TrimSpace(line)
}

func (s *Scanner) AtStatementEnd() bool { return EndsLine(s.Peek()) || s.Peek() == ';' }

func (s *Scanner) Pos() ast.Pos { return ast.Pos(s.At) }
