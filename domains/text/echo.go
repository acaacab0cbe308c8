package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"syngar/synth"
)

// An echo is an output with the stretches of it that look taken from the input.
// A constant is cheap, however long, unless it covers one of them.
//
// In "Maria Santos" -> "Dear M. Santos, it is late" they are "M" and "Santos".
// The input also has the letters "ar" of "Dear", but that is no reason to cut them from it.
type echo struct {
	out    string
	copied []stretch // from the left
}

// A stretch is a range of bytes.
type stretch struct{ from, to int }

// wordsOf returns the runs of letters and the runs of digits in s. A capital
// after a small letter starts a word.
func wordsOf(s string) (words []stretch) {
	last := byte('.')
	for at, r := range s {
		kind := kindOf(r)
		if kind == 'm' && last > '.' {
			kind = max(last, 'a')
		}
		switch end := at + utf8.RuneLen(r); {
		case kind <= '.':
		case last <= '.' || (last == '0') != (kind == '0') || (last == 'x') != (kind == 'x') || last == 'a' && kind == 'A':
			words = append(words, stretch{at, end})
		default:
			words[len(words)-1].to = end
		}
		if !unicode.IsMark(r) || last <= '.' {
			last = kind
		}
	}
	return words
}

// A source is a word of an input.
type source struct {
	text, folded string
	input        int
	alone        bool // the input has no other
	used         bool // the output has it as a word
}

// An echoFinder finds the echoes of one example.
type echoFinder struct {
	echo
	words   []stretch
	sources []source
	whole   []bool // by input: the output has all of it
	prose   bool   // the output has a word that the input cannot supply
}

func echoOf(e synth.Example) echo {
	r := echoFinder{echo: echo{out: str(e.Out)}, words: wordsOf(str(e.Out)), whole: make([]bool, len(e.In))}
	written := map[string]bool{}
	for _, w := range r.words {
		written[fold(r.out[w.from:w.to])] = true
	}
	var fields []stretch
	for i, v := range e.In {
		in, seen := str(v), map[string]bool{}
		for _, w := range wordsOf(in) {
			if text := in[w.from:w.to]; !seen[text] {
				seen[text], r.sources = true, append(r.sources, source{text, fold(text), i, text == in, written[fold(text)]})
			}
		}
		for _, at := range occurrences(r.out, trimSpace(in), maxLength) {
			if to := at + len(trimSpace(in)); r.between(at) && r.between(to) {
				fields, r.whole[i] = append(fields, stretch{at, to}), true
			}
		}
	}
	r.prose = slices.ContainsFunc(r.words, func(w stretch) bool {
		word := fold(r.out[w.from:w.to])
		return kindOf([]rune(word)[0]) != '0' && !r.any(func(s source) bool { return strings.Contains(s.folded, word) }) && r.compose(word, nil) == nil
	})
	for _, w := range r.words {
		if slices.ContainsFunc(fields, func(f stretch) bool { return f.from <= w.from && w.to <= f.to }) {
			r.copied = append(r.copied, w)
		} else if !r.isCommon(w) {
			r.read(w)
		}
	}
	// A program should use its input, so failing all else a stem will do, as in "happy" -> "happiness".
	for i := 0; r.copied == nil && i < len(r.words); i++ {
		r.readStem(r.words[i], 3)
	}
	if r.copied == nil && resembles([]rune(str(e.In[0])), []rune(r.out)) {
		r.copied = r.words
	}
	return r.echo
}

// resembles reports whether two strings of one length agree in half their places.
func resembles(a, b []rune) bool {
	same := 0
	for i := range min(len(a), len(b)) {
		if a[i] == b[i] {
			same++
		}
	}
	return len(a) == len(b) && 2*same >= len(a)
}

// occurrences returns where the first few occurrences of part are in s.
func occurrences(s, part string, most int) (places []int) {
	for at := 0; part != "" && len(places) < most; at += len(part) {
		next := strings.Index(s[at:], part)
		if next < 0 {
			break
		}
		at += next
		places = append(places, at)
	}
	return places
}

// between reports whether a place in the output is inside no word.
func (r *echoFinder) between(at int) bool {
	i, _ := slices.BinarySearchFunc(r.words, at, func(w stretch, at int) int { return w.from - at })
	return i == 0 || r.words[i-1].to <= at
}

func (r *echoFinder) any(is func(source) bool) bool { return slices.ContainsFunc(r.sources, is) }

// covered returns how many echoes a constant covers, where in the output it
// covers the most, or false if the output lacks it. Places where it is whole words come first.
func (e echo) covered(s string) (most int, found bool) {
	places := occurrences(e.out, s, 8)
	cutsWord := func(at int) bool { return insideWord(e.out, at) || insideWord(e.out, at+len(s)) }
	if whole := slices.DeleteFunc(slices.Clone(places), cutsWord); len(whole) > 0 {
		places = whole
	}
	for _, at := range places {
		from, _ := slices.BinarySearchFunc(e.copied, at+1, func(c stretch, at int) int { return c.to - at })
		to, _ := slices.BinarySearchFunc(e.copied, at+len(s), func(c stretch, at int) int { return c.from - at })
		most, found = max(most, to-from), true
	}
	return most, found
}
