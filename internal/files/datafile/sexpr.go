package datafile

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxNodes bounds the memory that one command of a SyGuS file takes.
const maxNodes = 1_000_000

// A sexpr is a symbol, a string or a list.
type sexpr struct {
	kind  byte // 'a' for a symbol, '"' or '('
	text  string
	items []sexpr
}

// head returns the symbol that starts a list, or "".
func (s sexpr) head() string {
	if len(s.items) == 0 || s.items[0].kind != 'a' {
		return ""
	}
	return s.items[0].text
}

// A sexprReader reads SMT-LIB's s-expressions. After an error, at is its place.
type sexprReader struct {
	src   string
	at    int
	nodes int
}

// more steps over spaces and comments, and reports whether any text is left.
func (r *sexprReader) more() bool {
	for {
		rest := strings.TrimLeftFunc(r.src[r.at:], unicode.IsSpace)
		comment := strings.HasPrefix(rest, ";")
		if comment {
			_, rest, _ = strings.Cut(rest, "\n")
		}
		if r.at = len(r.src) - len(rest); !comment {
			return rest != ""
		}
	}
}

// read returns the expression at the cursor, where more holds.
func (r *sexprReader) read(depth int) (sexpr, error) {
	if r.nodes++; r.nodes > maxNodes {
		return sexpr{}, errors.New("this command is past the limit of 1,000,000 terms")
	}
	start, rest := r.at, r.src[r.at:]
	switch rest[0] {
	case ')':
		return sexpr{}, errors.New("nothing opened this )")
	case '"':
		return r.quoted()
	case '|':
		name, _, closed := strings.Cut(rest[1:], "|")
		if !closed {
			return sexpr{}, errors.New("this | is never closed")
		}
		r.at += len(name) + 2
		return sexpr{kind: 'a', text: name}, nil
	case '(':
		if depth == MaxNesting {
			return sexpr{}, errTooDeep
		}
		list := sexpr{kind: '(', items: make([]sexpr, 0, 3)}
		for r.at++; r.more(); {
			if r.src[r.at] == ')' {
				r.at++
				return list, nil
			}
			item, err := r.read(depth + 1)
			if err != nil {
				return sexpr{}, err
			}
			list.items = append(list.items, item)
		}
		r.at = start
		return sexpr{}, errors.New("this ( is never closed")
	}
	size := strings.IndexFunc(rest, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`();"`, c) })
	if size < 0 {
		size = len(rest)
	}
	r.at += size
	return sexpr{kind: 'a', text: rest[:size]}, nil
}

// quoted reads a string, in which "" stands for a quote.
func (r *sexprReader) quoted() (sexpr, error) {
	end := r.at
	for strings.HasPrefix(r.src[end:], `"`) {
		size := strings.IndexByte(r.src[end+1:], '"')
		if size < 0 {
			return sexpr{}, errors.New("this string is never closed")
		}
		end += size + 2
	}
	text := strings.ReplaceAll(r.src[r.at+1:end-1], `""`, `"`)
	r.at = end
	return sexpr{kind: '"', text: unescape(text)}, nil
}

// unescape resolves \u00e9 and \u{e9}. In SMT-LIB every other backslash is itself.
func unescape(s string) string {
	if !strings.Contains(s, `\u`) {
		return s
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(s, `\u`)
		if out.WriteString(before); !found {
			return out.String()
		}
		size := min(4, len(after))
		digits, whole := after[:size], size == 4
		if end := strings.IndexByte(after[:min(7, len(after))], '}'); end > 0 && after[0] == '{' {
			digits, size, whole = after[1:end], end+1, true
		}
		if code, err := strconv.ParseUint(digits, 16, 21); whole && err == nil && utf8.ValidRune(rune(code)) {
			out.WriteRune(rune(code))
			s = after[size:]
		} else {
			out.WriteString(`\u`)
			s = after
		}
	}
}
