package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The signs that a row is unlike the examples in something that a program relies on.

// abbreviation is the most letters of one.
const abbreviation = 3

// standsIn looks for a constant that may stand for a word which the examples merely had in common, as 03 does for March.
func (h *habit) standsIn(row rowCuts) string {
	if h.written == nil {
		return ""
	}
	isCoded := slices.ContainsFunc(h.written, func(w string) bool { return isDigits(w) || isCalendarName(w) })
	for i, word := range row.left {
		if word == "" || slices.ContainsFunc(h.rows, func(r rowCuts) bool { return fold(r.leftAt(i)) == fold(word) }) {
			continue
		}
		usual, isShared := h.shared(func(r rowCuts) string { return r.leftAt(i) })
		// One example has everything in common with itself, so there the word or the constant must look like a code.
		isCode := len(usual) <= abbreviation && usual == upper(usual) && !isDigits(usual)
		telling := len(h.rows) > 1 || h.branches || isCoded || isCode || row.cuts == nil
		switch {
		case isShared && usual != "" && telling:
			return fmt.Sprintf("it has %q where the examples have %q, for which a constant may stand", word, usual)
		case isCalendarName(word) || h.branches && row.cuts == nil && len(row.left) == 1:
			return fmt.Sprintf("no example has %q, for which a constant may stand", word)
		}
	}
	return ""
}

// lacksReplaced looks for a row that may have another word in place of the one that is replaced.
// An example of the same form that lacks it too shows that nothing is to be done, except among names of months.
func (h *habit) lacksReplaced(row rowCuts) string {
	text := strings.Join(row.inputs, "\n")
	if h.replaced == "" || strings.Contains(text, h.replaced) {
		return ""
	}
	isAlike := func(r rowCuts) bool {
		other := strings.Join(r.inputs, "\n")
		isNewName := func(word string) bool { return isCalendarName(word) && !strings.Contains(other, word) }
		return !strings.Contains(other, h.replaced) && formOf(other) == formOf(text) && !slices.ContainsFunc(fields(text), isNewName)
	}
	if slices.ContainsFunc(h.rows, isAlike) {
		return ""
	}
	return fmt.Sprintf("the program replaces %q, and no example says what becomes of a row like this without it", h.replaced)
}

// isCompleted looks for a cut that a constant completes to a word, as "arch" does M.
// The constant stands for what is cut off, or for the abbreviation itself.
func (h *habit) isCompleted(i int, c cut) string {
	last, _ := utf8.DecodeLastRuneInString(c.made)
	next, _ := utf8.DecodeRuneInString(c.after)
	if c.made == "" || c.after == "" || !inWord(last) || !inWord(next) || unicode.IsDigit(last) != unicode.IsDigit(next) {
		return ""
	}
	standsFor := func(c cut) string {
		if c.end < len(c.from) && inWord(c.from[c.end]) {
			return string(c.from[c.end])
		} else if words := fields(c.text); words != nil && len(words[len(words)-1]) <= abbreviation && len(c.after) > 1 {
			return words[len(words)-1]
		}
		return ""
	}
	if own := standsFor(c); own == "" || slices.ContainsFunc(h.rows, func(r rowCuts) bool { return standsFor(r.cuts[i]) == own }) {
		return ""
	}
	return fmt.Sprintf("the constant %q completes %q, and may suit only the examples", c.after, c.made)
}

// standsForZeros looks for a piece of a number that in the examples has only ever been padding.
func (h *habit) standsForZeros(i int, c cut) string {
	isPadding := func(c cut) bool { return strings.Trim(c.made, "0") == "" }
	if isPadding(c) || !isDigits(c.made) || slices.ContainsFunc(h.rows, func(r rowCuts) bool { return !isPadding(r.cuts[i]) }) {
		return ""
	}
	return fmt.Sprintf("its piece %q is only zeros in the examples, and may stand for padding", c.made)
}

// formOf writes each run of letters as a, and of digits as 0. It keeps all else.
func formOf(text string) string {
	var form []rune
	for _, r := range text {
		switch {
		case unicode.IsDigit(r):
			r = '0'
		case inWord(r) || r == '\'' && len(form) > 0 && form[len(form)-1] == 'a': // as in O'Neil
			r = 'a'
		}
		if n := len(form); n == 0 || form[n-1] != r || r != 'a' && r != '0' {
			form = append(form, r)
		}
	}
	return string(form)
}

// oddities are what a piece seldom has on purpose.
var oddities = []struct {
	name string
	is   func(string) bool
}{
	{"is empty", func(s string) bool { return s == "" }},
	{"starts with a space", func(s string) bool { return strings.TrimLeftFunc(s, unicode.IsSpace) != s }},
	{"ends in a space", func(s string) bool { return strings.TrimRightFunc(s, unicode.IsSpace) != s }},
	{"has two spaces in a row", func(s string) bool { return strings.Contains(s, "  ") }},
	{"has an unusual space or an invisible character", func(s string) bool {
		return strings.ContainsFunc(s, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	}},
	{"has a digit", func(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }},
	{"has a letter", func(s string) bool { return strings.ContainsFunc(s, unicode.IsLetter) }},
}

// otherForm compares the i-th cut with the examples'. A whole input may have any words, but strays count there too.
func (h *habit) otherForm(i int, c cut) string {
	for _, odd := range oddities {
		// An edit may be there to take a stray out, or may turn it into something else.
		if odd.is(c.text) && (odd.is(c.made) || len(c.made) == len(c.text)) && !slices.ContainsFunc(h.rows, func(r rowCuts) bool { return odd.is(r.cuts[i].text) }) {
			return fmt.Sprintf("its piece %q %s, and that of no example does", c.text, odd.name)
		}
	}
	usual, isShared := h.shared(func(r rowCuts) string { return formOf(r.cuts[i].made) })
	if isShared && len(h.rows) > 1 && formOf(c.made) != usual && (!c.isWhole() || !strings.Contains(usual, "a")) {
		return fmt.Sprintf("its piece %q has another form than those of the examples, such as %q", c.made, h.rows[0].cuts[i].made)
	}
	return ""
}

// widths writes how long each run of digits is.
func widths(text string) string {
	var lengths []int
	for _, run := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) }) {
		lengths = append(lengths, len(run))
	}
	return fmt.Sprint(lengths)
}

// number returns the whole of the numbers that a cut has a part of.
func (c cut) number() string {
	start, end := c.start, c.end
	for start > 0 && start < end && unicode.IsDigit(c.from[start]) && unicode.IsDigit(c.from[start-1]) {
		start--
	}
	for start < end && end < len(c.from) && unicode.IsDigit(c.from[end-1]) && unicode.IsDigit(c.from[end]) {
		end++
	}
	return string(c.from[start:end])
}

// otherLength looks for numbers of a length that no example has. That matters
// where the program counts places or pads, and where the examples' were all as
// long and this is shorter, since then they may have needed no padding by chance.
func (h *habit) otherLength(i int, c cut) string {
	part := func(c cut) string { return c.made }
	if h.counts {
		part = cut.number
	}
	own := widths(part(c))
	if slices.ContainsFunc(h.rows, func(r rowCuts) bool { return widths(part(r.cuts[i])) == own }) {
		return ""
	}
	_, isShared := h.shared(func(r rowCuts) string { return widths(r.cuts[i].made) })
	isShorter := len(c.made) < len(h.rows[0].cuts[i].made)
	if h.counts || isShared && (len(h.rows) > 1 && isShorter || c.isWhole() && isDigits(c.text)) {
		return fmt.Sprintf("its number %q has another length than those of the examples, such as %q", part(c), part(h.rows[0].cuts[i]))
	}
	return ""
}

// nextDecimal returns the first decimal that a cut leaves off a number, or 0.
func (c cut) nextDecimal() rune {
	if c.end == c.start || !unicode.IsDigit(c.from[c.end-1]) {
		return 0
	}
	rest := append(slices.Clip(c.from[c.end:]), 0, 0)
	switch before := strings.TrimRightFunc(string(c.from[:c.end]), unicode.IsDigit); {
	case rest[0] == '.' && unicode.IsDigit(rest[1]) && !strings.HasSuffix(before, ".") && !strings.HasPrefix(strings.TrimLeftFunc(string(rest[1:]), unicode.IsDigit), "."):
		return rest[1]
	case unicode.IsDigit(rest[0]) && strings.HasSuffix(before, "."):
		return rest[0]
	}
	return 0
}

// roundsUp looks for decimals that are cut off, where no example tells that from rounding.
func (h *habit) roundsUp(i int, c cut) string {
	if c.nextDecimal() < '5' || slices.ContainsFunc(h.rows, func(r rowCuts) bool { return r.cuts[i].nextDecimal() >= '5' }) {
		return ""
	}
	return fmt.Sprintf("%q would round up, and no example says whether to round or to cut", string(c.from[c.start:min(len(c.from), c.end+2)]))
}
