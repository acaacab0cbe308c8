package text

import (
	"regexp"
	"strconv"
	"sync"
	"unicode"

	"syngar/synth"
)

// A word is a constant that is written bare.
type word string

const (
	start word = "Start"
	end   word = "End"
)

func (w word) String() string           { return string(w) }
func (w word) Hash() uint64             { return synth.Text(w).Hash() }
func (w word) Equal(v synth.Value) bool { return v == w }

// A class is a kind of token. Its pattern is matched against the kinds of a
// string's characters, which kindOf defines.
type class struct {
	name, pattern string
	// python, if set, matches the same in the string itself.
	python string
	cost   int
}

// classes are the tokens besides single characters. The cheaper ones are those
// that more often mark a field.
var classes = [...]class{
	{"Whitespace", ` +`, `\s+`, 1},
	{"Digits", `0+`, `\d+`, 1},
	{"Alphabets", `[Aax][Aaxm]*`, "", 2},
	{"Alphanumeric", `[Aax0][Aax0m]*`, "", 2},
	{"ProperCase", `Am*a[am]*`, "", 3},
	{"Caps", `A[Am]*`, "", 3},
	{"Lowercase", `a[am]*`, "", 3},
	{"AlphabetsWithSpaces", `[Aax][Aaxm]*(?: +[Aax][Aaxm]*)*`, "", 3},
	{"ProperCaseWithSpaces", `Am*a[am]*(?: +Am*a[am]*)*`, "", 4},
	{"CapsWithSpaces", `A[Am]*(?: +A[Am]*)*`, "", 4},
	{"LowercaseWithSpaces", `a[am]*(?: +a[am]*)*`, "", 4},
	{"TextStart", `^`, `\A`, 4},
	{"TextEnd", `$`, `\Z`, 4},
	{"Separators", `[. ]+`, "", 3},
}

// Some of the classes, as tokens. Only Replace and conditions use separators.
const (
	whitespace token = -1 - iota
	digits
	alphabets
	alphanumeric
	properCase
	caps
	lowercase
	separators = token(-len(classes))
)

var patterns = sync.OnceValue(func() (compiled [len(classes)]*regexp.Regexp) {
	for i, c := range classes {
		compiled[i] = regexp.MustCompile(c.pattern)
	}
	return compiled
})

// kindOf returns A for a capital, a for a small letter, x for a letter without
// case, m for a combining mark, 0 for a digit, a space for white space, and a
// dot for the rest, which is punctuation.
func kindOf(r rune) byte {
	switch {
	case 'a' <= r && r <= 'z':
		return 'a'
	case unicode.IsLower(r):
		return 'a'
	case unicode.IsUpper(r) || unicode.IsTitle(r):
		return 'A'
	case unicode.IsDigit(r):
		return '0'
	case unicode.IsSpace(r) || 0x1c <= r && r <= 0x1f:
		return ' '
	case unicode.IsLetter(r):
		return 'x'
	case unicode.IsMark(r):
		return 'm'
	}
	return '.'
}

// A token is a punctuation character, or -1-i for classes[i].
type token rune

func (t token) Hash() uint64             { return uint64(t) }
func (t token) Equal(v synth.Value) bool { return v == t }
func (t token) String() string {
	if t < 0 {
		return classes[-1-t].name
	}
	return strconv.Quote(string(rune(t)))
}

func (t token) cost() int {
	if t < 0 {
		return classes[-1-t].cost
	}
	return 1
}

// A scan is an input with what has been found out about it.
type scan struct {
	text    synth.Text
	offsets []int // of each code point, and of the end
	kinds   []byte
	classes *classMatches
	signs   []signMatches
}

// classMatches has the matches of each class that was asked for. Strings with
// the same kinds of characters share one.
type classMatches [len(classes)][][]int

type signMatches struct {
	sign  token
	found [][]int
}

// maxShapes bounds the classMatches that a domain remembers.
const maxShapes = 20_000

func (d *domain) scan(text synth.Text) *scan {
	if d.recent != nil && d.recent.text == text {
		return d.recent
	}
	s := d.scanned[text]
	if s == nil {
		s = &scan{text: text, offsets: make([]int, 0, len(text)+1), kinds: make([]byte, 0, len(text))}
		for offset, r := range text {
			s.offsets, s.kinds = append(s.offsets, offset), append(s.kinds, kindOf(r))
		}
		s.offsets = append(s.offsets, len(text))
		if s.classes = d.shapes[string(s.kinds)]; s.classes == nil {
			if s.classes = new(classMatches); len(d.shapes) == maxShapes {
				clear(d.shapes)
			}
			if len(s.kinds) <= 128 {
				d.shapes[string(s.kinds)] = s.classes
			}
		}
		if len(d.scanned) > 64*d.inputs {
			clear(d.scanned)
		}
		d.scanned[text] = s
	}
	d.recent = s
	return s
}

// matches returns the start and end of each match of a token, from the left.
func (s *scan) matches(t token) [][]int {
	if t < 0 {
		found := &s.classes[-1-t]
		if *found == nil {
			*found = append([][]int{}, patterns()[-1-t].FindAllIndex(s.kinds, -1)...)
		}
		return *found
	}
	for _, m := range s.signs {
		if m.sign == t {
			return m.found
		}
	}
	var found [][]int
	at := 0
	for _, r := range s.text {
		if at++; r == rune(t) {
			found = append(found, []int{at - 1, at})
		}
	}
	s.signs = append(s.signs, signMatches{t, found})
	return found
}

func isSign(r rune) bool { return kindOf(r) == '.' }

func isSpace(r rune) bool { return kindOf(r) == ' ' }

// inWord reports whether r is a letter, a mark or a digit.
func inWord(r rune) bool { return kindOf(r) > '.' }
