// Package sexpr reads the s-expressions of SMT-LIB and SyGuS.
package sexpr

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// maxNodes bounds the memory that one command takes.
	maxNodes   = 1_000_000
	maxNesting = 200
)

// A Kind is a sort of expression.
type Kind byte

// The kinds. Numbers are symbols.
const (
	Symbol Kind = iota
	String
	List
)

// An Expr is a symbol, a string or a list.
type Expr struct {
	Kind Kind
	// Text is a symbol's name or a string's content, and Raw how either is written.
	Text, Raw string
	Items     []Expr
	// At is its offset in the source.
	At int
}

// Head returns the symbol that starts a list, or "".
func (e Expr) Head() string {
	if len(e.Items) == 0 {
		return ""
	}
	return e.Items[0].Name()
}

// Name returns that of a symbol, or "".
func (e Expr) Name() string {
	if e.Kind != Symbol {
		return ""
	}
	return e.Text
}

// String writes the expression on one line.
func (e Expr) String() string { return e.Rewrite(func(Expr) (string, bool) { return "", false }) }

// Rewrite is String, with other text for the parts that a function has some for.
func (e Expr) Rewrite(instead func(Expr) (string, bool)) string {
	if text, ok := instead(e); ok {
		return text
	} else if e.Kind != List {
		return e.Raw
	}
	items := make([]string, len(e.Items))
	for i, item := range e.Items {
		items[i] = item.Rewrite(instead)
	}
	return "(" + strings.Join(items, " ") + ")"
}

// Brief is String, cut to suit a message.
func (e Expr) Brief() string {
	const most = 60
	text := e.String()
	if utf8.RuneCountInString(text) > most {
		return fmt.Sprintf("%.*s…", most, text)
	}
	return text
}

// An Error has a place in the source.
type Error struct {
	// Line and Column count from 1. They are set by [Place].
	Line, Column int
	Cause        error

	at int
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }
func (e *Error) Unwrap() error { return e.Cause }

// Errorf returns an error at the expression's place.
func (e Expr) Errorf(format string, args ...any) error {
	return &Error{at: e.At, Cause: fmt.Errorf(format, args...)}
}

// Each calls a function with each expression of a source, up to the first error.
// That is ctx's, or an [Error] at the expression, unless it has a place of its own.
func Each(ctx context.Context, source string, do func(Expr) error) error {
	for r := (reader{src: source}); r.more(); r.nodes = 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		e, err := r.read(0)
		if err != nil {
			e.At = r.at
		} else {
			err = do(e)
		}
		if _, placed := errors.AsType[*Error](err); err != nil && !placed {
			err = &Error{at: e.At, Cause: err}
		}
		if err != nil {
			return Place(source, err)
		}
	}
	return nil
}

// Place gives an [Error] its line and column in a source, and returns it. Any other error stays as it is.
func Place(source string, err error) error {
	if placed, ok := errors.AsType[*Error](err); ok {
		before := source[:min(placed.at, len(source))]
		placed.Line = 1 + strings.Count(before, "\n")
		placed.Column = 1 + utf8.RuneCountInString(before[1+strings.LastIndexByte(before, '\n'):])
	}
	return err
}

// Generated reads an expression that is known to be well formed, and that stands for what a source has at some offset.
func Generated(text string, at int) Expr {
	e, _ := (&reader{src: text}).read(0)
	e.moveTo(at)
	return e
}

func (e *Expr) moveTo(at int) {
	e.At = at
	for i := range e.Items {
		e.Items[i].moveTo(at)
	}
}

// A reader is a cursor in a source. After an error, at is its place.
type reader struct {
	src   string
	at    int
	nodes int
}

// more steps over spaces and comments, and reports whether any text is left.
func (r *reader) more() bool {
	for {
		rest := strings.TrimLeftFunc(r.src[r.at:], unicode.IsSpace)
		comment := strings.HasPrefix(rest, ";")
		if comment {
			_, rest, _ = strings.Cut(rest, "\n")
		}
		r.at = len(r.src) - len(rest)
		if !comment {
			return rest != ""
		}
	}
}

// read returns the expression at the cursor, where more holds.
func (r *reader) read(depth int) (Expr, error) {
	r.nodes++
	if r.nodes > maxNodes {
		return Expr{}, errors.New("this command is past the limit of 1,000,000 terms")
	}
	start, rest := r.at, r.src[r.at:]
	switch rest[0] {
	case ')':
		return Expr{}, errors.New("nothing opened this )")
	case '"':
		return r.quoted()
	case '|':
		name, _, closed := strings.Cut(rest[1:], "|")
		if !closed {
			return Expr{}, errors.New("this | is never closed")
		}
		r.at += len(name) + 2
		return Expr{Text: name, Raw: r.src[start:r.at], At: start}, nil
	case '(':
		if depth == maxNesting {
			return Expr{}, errors.New("the nesting is past the limit of 200 levels")
		}
		list := Expr{Kind: List, Items: make([]Expr, 0, 3), At: start}
		for r.at++; r.more(); {
			if r.src[r.at] == ')' {
				r.at++
				return list, nil
			}
			item, err := r.read(depth + 1)
			if err != nil {
				return Expr{}, err
			}
			list.Items = append(list.Items, item)
		}
		r.at = start
		return Expr{}, errors.New("this ( is never closed")
	}
	size := strings.IndexFunc(rest, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`();"`, c) })
	if size < 0 {
		size = len(rest)
	}
	r.at += size
	return Expr{Text: rest[:size], Raw: rest[:size], At: start}, nil
}

// quoted reads a string, in which "" stands for a quote.
func (r *reader) quoted() (Expr, error) {
	end := r.at
	for strings.HasPrefix(r.src[end:], `"`) {
		size := strings.IndexByte(r.src[end+1:], '"')
		if size < 0 {
			return Expr{}, errors.New("this string is never closed")
		}
		end += size + 2
	}
	text := strings.ReplaceAll(r.src[r.at+1:end-1], `""`, `"`)
	e := Expr{Kind: String, Text: unescape(text), Raw: r.src[r.at:end], At: r.at}
	r.at = end
	return e, nil
}

// unescape resolves \u00e9 and \u{e9}. In SMT-LIB every other backslash is itself.
func unescape(s string) string {
	if !strings.Contains(s, `\u`) {
		return s
	}
	var out strings.Builder
	for {
		before, after, found := strings.Cut(s, `\u`)
		out.WriteString(before)
		if !found {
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
