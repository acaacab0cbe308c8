// Package notation reads programs and predicates in the notation that the
// product prints.
package notation

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"syngar/internal/syntax/lazy"
	"syngar/synth"
)

const (
	maxDepth  = 200
	maxDigits = 1027 // of an integer, which may be signed and in binary
)

// A term is a program before it is matched with a grammar: a literal, a bare
// word, or a call.
type term struct {
	name    string
	call    bool
	args    []*term
	literal synth.Value
}

type scanner struct {
	rest  string
	depth int
	odd   []string // as of [OddWords]
}

// OddWords returns the names and constants of a grammar that are read as one word though
// they have signs in them, such as str.++ and #x0f, the longest first.
func OddWords(g *synth.Grammar) (odd []string) {
	add := func(word string) {
		first, _ := utf8.DecodeRuneInString(word)
		if (unicode.IsLetter(first) || first == '#') && strings.ContainsFunc(word, isOperator) && strings.ContainsFunc(word, isWord) && !strings.ContainsAny(word, " ()[]") {
			odd = append(odd, word)
		}
	}
	for _, p := range g.Productions {
		add(p.Name)
	}
	for _, s := range g.Symbols() {
		if s.Input > 0 {
			add(s.Name)
		}
		for _, c := range s.Constants {
			add(c.Value.String())
		}
	}
	slices.SortStableFunc(odd, func(a, b string) int { return len(b) - len(a) })
	return odd
}

// oddWord returns the one at the cursor, or "".
func (s *scanner) oddWord() string {
	for _, word := range s.odd {
		rest, found := strings.CutPrefix(s.rest, word)
		if next, _ := utf8.DecodeRuneInString(rest); found && !isWord(next) {
			return word
		}
	}
	return ""
}

func parseTerm(text string, odd ...string) (*term, error) {
	s := &scanner{odd: odd, rest: strings.NewReplacer("“", `"`, "”", `"`).Replace(text)}
	if strings.Contains(text, `"`) {
		s.rest = text
	}
	t, err := s.infix(false)
	if err == nil && s.peek() != 0 {
		err = s.unexpected("the end")
	}
	return t, err
}

// Literal reads an integer, a truth value, a string or a list of literals.
func Literal(text string) (synth.Value, error) {
	t, err := parseTerm(text)
	if err != nil {
		return nil, err
	}
	if t.literal == nil {
		return nil, fmt.Errorf("%s is not a number, a string or a list", strings.TrimSpace(text))
	}
	return t.literal, nil
}

// Int reads an integer.
func Int(text string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0, fmt.Errorf("%s is not an integer", strings.TrimSpace(text))
	}
	return n, nil
}

// peek skips spaces and returns the next character, or 0 at the end.
func (s *scanner) peek() rune {
	if s.rest = strings.TrimLeftFunc(s.rest, unicode.IsSpace); s.rest == "" {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(s.rest)
	return max(r, 1)
}

func (s *scanner) eat(c rune) bool {
	if s.peek() != c {
		return false
	}
	s.rest = s.rest[utf8.RuneLen(c):]
	return true
}

// take returns the longest prefix whose characters all pass the test.
func (s *scanner) take(test func(rune) bool) string {
	rest := strings.TrimLeftFunc(s.rest, test)
	word := s.rest[:len(s.rest)-len(rest)]
	s.rest = rest
	return word
}

func (s *scanner) unexpected(want string) error {
	if s.peek() == 0 {
		return fmt.Errorf("expected %s, but the text ends", want)
	}
	return fmt.Errorf("expected %s, but found %q", want, s.peek())
}

func isWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// isOperator reports whether r can be part of an infix operator's name.
func isOperator(r rune) bool {
	return (unicode.IsPunct(r) || unicode.IsSymbol(r)) && !strings.ContainsRune(`()[],"'_;`, r)
}

// infix reads operands joined by operators, from the left. Products bind tighter.
func (s *scanner) infix(tight bool) (*term, error) {
	operand := s.primary
	if !tight {
		operand = func() (*term, error) { return s.infix(true) }
	}
	left, err := operand()
	for n := 0; err == nil && isOperator(s.peek()) && tight == strings.ContainsRune("*×/%", s.peek()); n++ {
		if n+s.depth > maxDepth {
			return nil, errTooDeep
		}
		left = &term{name: strings.ReplaceAll(s.take(isOperator), "×", "*"), call: true, args: []*term{left, nil}}
		left.args[1], err = operand()
	}
	return left, err
}

var decimal = lazy.Regexp(`^\d+\.\d+(e[-+]?\d+)?`)

var errTooDeep = errors.New("the nesting is past the limit of 200 levels")

func (s *scanner) primary() (*term, error) {
	if s.depth++; s.depth > maxDepth {
		return nil, errTooDeep
	}
	defer func() { s.depth-- }()
	switch c := s.peek(); {
	case s.oddWord() != "":
		return s.call()
	case s.eat('('):
		t, err := s.infix(false)
		if err == nil && !s.eat(')') {
			err = s.unexpected(")")
		}
		return t, err
	case s.eat('['):
		return s.list()
	case c == '"' || c == '\'':
		return s.text(c)
	case isOperator(c) && (c != '-' || strings.IndexAny(strings.TrimSpace(s.rest[1:]), "0123456789") != 0):
		return s.prefix()
	case c == '-' || unicode.IsDigit(c):
		sign := ""
		if s.eat('-') {
			sign = "-"
			s.peek()
		}
		if number := decimal().FindString(s.rest); number != "" { // a word, which only a domain can make a constant of
			s.rest = s.rest[len(number):]
			return &term{name: sign + number}, nil
		}
		word := sign + s.take(isWord)
		for _, base := range []int{10, 0} {
			if n, ok := new(big.Int).SetString(word[:min(len(word), maxDigits)], base); ok && len(word) <= maxDigits {
				return &term{literal: synth.Integer(n)}, nil
			}
		}
		return nil, fmt.Errorf("%.40s is not an integer of up to 1,024 bits", word)
	case isWord(c):
		return s.call()
	}
	return nil, s.unexpected("a program or a value")
}

// prefix reads a sign and its operand, which it binds tighter than any infix operator.
func (s *scanner) prefix() (*term, error) {
	name := s.take(isOperator)
	arg, err := s.primary()
	return &term{name: name, call: true, args: []*term{arg}}, err
}

func (s *scanner) call() (*term, error) {
	t := &term{name: s.oddWord()}
	s.rest = s.rest[len(t.name):]
	t.name += s.take(isWord)
	if word := strings.ToLower(t.name); word == "true" || word == "false" {
		t.literal = synth.Bool(word == "true")
		return t, nil
	}
	if t.call = s.eat('('); !t.call {
		return t, nil
	}
	for !s.eat(')') {
		if len(t.args) > 0 && !s.eat(',') {
			return nil, s.unexpected(", or )")
		}
		arg, err := s.infix(false)
		if err != nil {
			return nil, err
		}
		t.args = append(t.args, arg)
	}
	return t, nil
}

// freeSize matches a size such as 2*n1/3, which a list holds as text.
var freeSize = lazy.Regexp(`^(\d+\*)?n\d+(\*n?\d+)*(/\d+)?\b`)

func (s *scanner) list() (*term, error) {
	list := synth.List{}
	for !s.eat(']') {
		if s.peek() == 0 {
			return nil, s.unexpected("]")
		}
		if size := freeSize().FindString(s.rest); size != "" {
			list, s.rest = append(list, synth.Text(size)), s.rest[len(size):]
			s.eat(',')
			continue
		}
		item, err := s.primary()
		if err != nil {
			return nil, err
		}
		if item.literal == nil {
			return nil, fmt.Errorf("a list holds values, not %s", item.name)
		}
		list = append(list, item.literal)
		s.eat(',')
	}
	return &term{literal: list}, nil
}

func (s *scanner) text(quote rune) (*term, error) {
	var b strings.Builder
	s.eat(quote)
	for !strings.HasPrefix(s.rest, string(quote)) {
		r, _, rest, err := strconv.UnquoteChar(s.rest, byte(quote))
		if err != nil {
			return nil, errors.New("a string is not closed, or has a bad escape")
		}
		b.WriteRune(r)
		s.rest = rest
	}
	s.rest = s.rest[1:]
	return &term{literal: synth.Text(b.String())}, nil
}
