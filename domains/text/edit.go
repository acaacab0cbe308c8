package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"syngar/synth"
)

func unary(f func(string) string) semantics {
	return func(args []synth.Value) (synth.Value, error) { return synth.Text(f(str(args[0]))), nil }
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}

// upper and lower follow Unicode's full mappings, as Python does: ß becomes SS,
// and Σ at the end of a word ς.
func upper(s string) string {
	if isASCII(s) {
		return strings.ToUpper(s)
	}
	return cases.Upper(language.Und).String(s)
}

func lower(s string) string {
	if isASCII(s) {
		return strings.ToLower(s)
	}
	return cases.Lower(language.Und).String(s)
}

// proper starts each run of letters with a capital, and makes the rest small.
func proper(s string) string {
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }
	var b strings.Builder
	for {
		from := strings.IndexFunc(s, isLetter)
		if from < 0 {
			return b.String() + s
		}
		b.WriteString(s[:from])
		s = s[from:]
		to := strings.IndexFunc(s, func(r rune) bool { return !isLetter(r) })
		if to < 0 {
			to = len(s)
		}
		_, size := utf8.DecodeRuneInString(s)
		if size == 1 {
			b.WriteString(upper(s[:1]))
		} else {
			b.WriteString(cases.Title(language.Und).String(s[:size]))
		}
		b.WriteString(lower(s[:to])[len(lower(s[:size])):])
		s = s[to:]
	}
}

// fold is the same for a string and for any change of its case, and maps each character by itself.
func fold(s string) string {
	if isASCII(s) {
		return strings.ToUpper(s)
	}
	return upper(lower(s))
}

func trimSpace(s string) string { return strings.TrimFunc(s, isSpace) }

func trim(args []synth.Value) (synth.Value, error) {
	return synth.Text(strings.Trim(str(args[0]), str(args[1]))), nil
}

func trimLeft(args []synth.Value) (synth.Value, error) {
	return synth.Text(strings.TrimLeft(str(args[0]), str(args[1]))), nil
}

func trimRight(args []synth.Value) (synth.Value, error) {
	return synth.Text(strings.TrimRight(str(args[0]), str(args[1]))), nil
}

// replace replaces every occurrence of a string, or every match of a class.
func (d *domain) replace(args []synth.Value) (synth.Value, error) {
	t, ok := args[1].(token)
	if !ok {
		return synth.Text(strings.ReplaceAll(str(args[0]), str(args[1]), str(args[2]))), nil
	}
	s, done := d.scan(args[0].(synth.Text)), 0
	var b strings.Builder
	for _, m := range s.matches(t) {
		b.WriteString(string(s.text[done:s.offsets[m[0]]]))
		b.WriteString(str(args[2]))
		done = s.offsets[m[1]]
	}
	return synth.Text(b.String()) + s.text[done:], nil
}

// skeleton returns what no edit of a piece can take from it: its letters, and
// its digits but for 0.
func skeleton(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '0' || !inWord(r) {
			return -1
		}
		return r
	}, fold(s))
}

// An output has the forms of a wanted string in which pieces are looked for.
type output struct{ folded, skeleton string }

func (d *domain) output(want synth.Value) output {
	o, ok := d.outputs[want.(synth.Text)]
	if !ok {
		o = output{fold(str(want)), skeleton(str(want))}
		d.outputs[want.(synth.Text)] = o
	}
	return o
}

// mayHold reports whether a string in that role can become part of the output.
func (o output) mayHold(r role, s string) bool {
	if r == unedited {
		return strings.Contains(o.skeleton, skeleton(s))
	}
	return strings.Contains(o.folded, fold(s))
}
