package text

import (
	"slices"
	"strings"
	"unicode/utf8"

	"syngar/synth"
)

// edits are the terminals of Trim and Replace. Their constants are those that
// some example gives a reason to try.
type edits struct{ char, old, new *synth.Symbol }

const (
	// wordCost is that of replacing a word, or of testing for one.
	wordCost = 8
	// onceCost is added where a single place in the examples speaks for a
	// replacement, so that cutting the input there is preferred.
	onceCost = 18
	// maxEdits bounds each terminal's constants.
	maxEdits = 12
)

func trimCost(char string) int {
	if char == "0" || !strings.ContainsFunc(char, inWord) {
		return 0
	}
	return 12
}

// inputEdits returns the edits of a whole input.
func (d *domain) inputEdits(in input) edits {
	var chars, old, put constantSet
	for _, e := range d.sample {
		s := str(e.In[in.index])
		head, _ := utf8.DecodeRuneInString(s)
		tail, _ := utf8.DecodeLastRuneInString(s)
		for _, r := range []rune{head, tail} {
			// A letter is padding only where it is repeated.
			if c := string(r); s != "" && (trimCost(c) == 0 || strings.HasPrefix(s, c+c) || strings.HasSuffix(s, c+c)) && lost(e, s, c) {
				chars.add(synth.Text(c), trimCost(c))
			}
		}
		for _, t := range []token{digits, alphabets} {
			if rest, _ := d.replace([]synth.Value{synth.Text(s), t, synth.Text("")}); str(rest) != s && skeleton(str(rest)) != "" && d.output(e.Out).mayHold(unedited, str(rest)) {
				old.add(t, wordCost)
			}
		}
	}
	d.signEdits(&old, &put, in.index, in.index+1)
	d.wordEdits(&old, &put, in.index)
	return edits{chars.symbol("char" + in.suffix), old.symbol("old" + in.suffix), put.symbol("new" + in.suffix)}
}

// pieceEdits returns the edits of a part of any input. They keep its skeleton.
func (d *domain) pieceEdits() edits {
	var chars, old, put constantSet
	for _, e := range d.sample {
		for _, v := range e.In {
			for _, r := range str(v) {
				if c := string(r); trimCost(c) == 0 && !isSpace(r) && len(chars.list) < maxEdits && lost(e, str(v), c) {
					chars.add(synth.Text(c), 0)
				}
			}
		}
	}
	d.signEdits(&old, &put, 0, d.inputs)
	return edits{chars.symbol("edge"), old.symbol("sign"), put.symbol("by")}
}

// lost reports whether an example's output has less of a string than an input does.
func lost(e synth.Example, in, s string) bool {
	return strings.Count(str(e.Out), s) < strings.Count(in, s)
}

// gaps returns the runs of spaces and punctuation between a string's words.
func gaps(s string) []string { return strings.FieldsFunc(s, inWord) }

// signEdits adds the replacements of spaces and punctuation in some inputs: of
// what stands between their words, by what stands between the outputs'.
func (d *domain) signEdits(old, put *constantSet, from, to int) {
	put.add(synth.Text(""), 0)
	for _, e := range d.sample {
		out := str(e.Out)
		for _, v := range e.In[from:to] {
			in := str(v)
			before := gaps(in)
			for _, gap := range before[:min(len(before), 100)] {
				for _, s := range append(strings.Split(gap, ""), gap) {
					if (lost(e, in, s) || s == gap && !slices.Contains(gaps(out), s)) && len(old.list) < maxEdits {
						old.add(synth.Text(s), length(synth.Text(s)))
					}
				}
				if strings.ContainsFunc(gap, isSpace) && !strings.Contains(gap, " ") || strings.Contains(gap, "  ") {
					old.add(whitespace, 2)
				}
				if gap != before[0] && lost(e, in, gap) {
					old.add(separators, 4)
				}
			}
			after := gaps(strings.TrimFunc(out, func(r rune) bool { return !inWord(r) }))
			for _, gap := range after[:min(len(after), 100)] {
				cost := 1
				if length(synth.Text(gap)) > 1 && strings.Count(out, gap) == 1 {
					cost += onceCost + 4
				}
				if len(before) > 0 && len(put.list) < maxEdits {
					put.add(synth.Text(gap), cost)
				}
			}
		}
	}
}

// wordEdits adds the replacements of words and letters that turn an input into
// the start of its output.
func (d *domain) wordEdits(old, put *constantSet, input int) {
	for _, e := range d.sample {
		for _, pair := range replacements(str(e.In[input]), str(e.Out)) {
			places := 0
			for _, other := range d.sample {
				if in := str(other.In[input]); strings.Contains(str(other.Out), strings.ReplaceAll(in, pair[0], pair[1])) {
					places += strings.Count(in, pair[0])
				}
			}
			cost := wordCost
			words := isWholeWords(str(e.In[input]), pair[0])
			switch {
			case places > 2 || places == 2 && (words || utf8.RuneCountInString(pair[0]) == 1):
			case pair[0] == str(e.In[input]) || len(d.sample) == 1 || !words:
				continue // it would only memorise the example
			default:
				cost += onceCost
			}
			if !words {
				cost += midWordCost
			}
			if len(old.list) < 2*maxEdits {
				old.add(synth.Text(pair[0]), cost)
				put.add(synth.Text(pair[1]), 1)
			}
		}
	}
}

// isWholeWords reports whether the first occurrence of part in s cuts no word.
func isWholeWords(s, part string) bool {
	at := strings.Index(s, part)
	return !insideWord(s, at) && !insideWord(s, at+len(part))
}

func insideWord(s string, at int) bool {
	before, n := utf8.DecodeLastRuneInString(s[:at])
	after, m := utf8.DecodeRuneInString(s[at:])
	return n > 0 && m > 0 && inWord(before) && inWord(after)
}

// replacements returns pairs of an old and a new string that turn in into out,
// or into its start. They begin where the two first differ: at that character,
// at its word, or at the gap before the word. For each it takes the shortest.
func replacements(in, out string) (pairs [][2]string) {
	const longest = 32
	at := 0
	for at < len(in) && at < len(out) && in[at] == out[at] {
		at++
	}
	if at == len(in) || len(in) > 1000 {
		return nil
	}
	for !utf8.RuneStart(in[at]) {
		at--
	}
	word := len(strings.TrimRightFunc(in[:at], inWord))
	gap := len(strings.TrimRightFunc(in[:word], func(r rune) bool { return !inWord(r) }))
	shortest := func(from int, words bool) {
		for i := at + 1; i <= min(len(in), from+longest); i++ {
			old := in[from:i]
			if !utf8.ValidString(old) || words && insideWord(in, i) || strings.Index(in, old) != from {
				continue
			}
			for j := min(len(out), from+longest); j >= from; j-- {
				if !utf8.ValidString(out[from:j]) || !strings.ContainsFunc(old+out[from:j], inWord) || words && insideWord(out, j) {
					continue
				}
				got := strings.ReplaceAll(in, old, out[from:j])
				if got == out || words && strings.ContainsFunc(in[i:], inWord) && strings.HasPrefix(out, got) {
					pairs = append(pairs, [2]string{old, out[from:j]})
					return
				}
			}
		}
	}
	shortest(word, true)
	shortest(gap, true)
	shortest(at, false)
	return slices.Compact(pairs)
}
