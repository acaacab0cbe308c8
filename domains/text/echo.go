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

// commonWords are so usual in a sentence that an input has them, or starts with them, by chance.
var commonWords = strings.Fields(`A I AM AN AND ARE AS AT BE BY CAN DE DEAR DO DR FOR FROM GO HAS HE HER HI HIS ID IF IN IS IT
	MAY ME MR MRS MS MY NEW NO NOT OF ON OR OUR RE SEE SHE SO THE TO UP US WAS WE WILL WITH YOU YOUR`)

// A source is a word of an input.
type source struct {
	text, folded string
	input        int
	alone        bool // the input has no other
	used         bool // the output has it as a word
}

// A reading finds the echoes of one example.
type reading struct {
	echo
	words   []stretch
	sources []source
	whole   []bool // by input: the output has all of it
	prose   bool   // the output has a word that the input cannot supply
}

func echoOf(e synth.Example) echo {
	r := reading{echo: echo{out: str(e.Out)}, words: wordsOf(str(e.Out)), whole: make([]bool, len(e.In))}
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
func (r *reading) between(at int) bool {
	i, _ := slices.BinarySearchFunc(r.words, at, func(w stretch, at int) int { return w.from - at })
	return i == 0 || r.words[i-1].to <= at
}

func (r *reading) any(is func(source) bool) bool { return slices.ContainsFunc(r.sources, is) }

// isCommon reports whether a word stands in the output as a common one does in a sentence.
func (r *reading) isCommon(w stretch) bool {
	word, rest := r.out[w.from:w.to], r.out[w.to:]
	folded := fold(word)
	if len(word) == 1 {
		// It may yet be the initial of a word that is not there in full, as in "Dear A. Lee".
		initial := word == folded && r.any(func(s source) bool { return !s.used && strings.HasPrefix(s.folded, word) }) &&
			!(len(rest) > 1 && rest[0] == ' ' && kindOf(rune(rest[1])) == 'a')
		return r.prose && strings.Contains("aAI", word) && r.standsFree(w) && !initial
	}
	named := r.any(func(s source) bool { return s.text == word && word != lower(word) })
	initials := word == folded && len(r.compose(word, nil)) > 1 && !r.any(func(s source) bool { return s.used })
	return r.standsFree(w) && len(r.words) > 1 && !named && !initials && slices.Contains(commonWords, folded) &&
		(r.prose || !r.any(func(s source) bool { return s.folded == folded }))
}

// standsFree reports whether a word has only spaces and a sentence's punctuation around it.
func (r *reading) standsFree(w stretch) bool {
	rest := strings.TrimLeft(r.out[w.to:], ".,:;!?")
	return (w.from == 0 || r.out[w.from-1] == ' ') && (rest == "" || rest[0] == ' ')
}

// read notes what of a word of the output looks copied. In prose, a likeness has to be a strong one.
func (r *reading) read(w stretch) {
	word := r.out[w.from:w.to]
	folded, n, kind := fold(word), utf8.RuneCountInString(word), kindOf([]rune(word)[0])
	if r.any(func(s source) bool {
		switch {
		case !strings.Contains(s.folded, folded):
			return false
		case !r.prose:
			return !s.used || !r.standsFree(w) || kind == '0' || strings.HasPrefix(s.folded, folded)
		case s.folded == folded || kind == '0' && strings.TrimLeft(s.text, "0") == word:
			// Once an input is there in full, its lesser words recur by chance.
			return !r.whole[s.input] || s.alone || !(kind == 'a' && r.standsFree(w) || kind == '0' && n <= 2)
		case kind == '0':
			return n >= 4 || n >= 2 && !s.used
		case kind == 'A':
			return strings.HasPrefix(s.folded, folded) && (n == 1 || !s.used) || s.text == s.folded && word == folded && !s.used
		}
		return kind == 'x' && !s.used
	}) {
		r.copied = append(r.copied, w)
		return
	}
	parts := r.compose(folded, nil)
	if len(parts) == 1 {
		return
	}
	hasWord := slices.ContainsFunc(parts, func(p string) bool {
		return (len(p) > 3 || len(p) == 3 && !(r.prose && r.standsFree(w))) && r.any(func(s source) bool { return s.folded == p })
	})
	if parts != nil && len(folded) == len(word) && kind != '0' && (word == folded || hasWord || !r.prose && !r.any(func(s source) bool { return s.used })) ||
		parts != nil && kind == '0' && !r.any(func(s source) bool { return s.used && strings.HasPrefix(s.text, parts[0]) }) {
		for _, part := range parts {
			r.copied, w.from = append(r.copied, stretch{w.from, w.from + len(part)}), w.from+len(part)
		}
		return
	}
	// An input that is used nowhere else may be inside the word, as in "cat" -> "cats".
	before := len(r.copied)
	for _, s := range r.sources {
		at := strings.Index(folded, s.folded)
		if at >= 0 && len(folded) == len(word) && (kind == 'x' || !r.any(func(t source) bool { return t.input == s.input && t.used })) &&
			(len(s.text) > 1 || len(r.sources) == 1) {
			r.copied = append(r.copied, stretch{w.from + at, w.from + at + len(s.folded)})
		}
	}
	slices.SortFunc(r.copied[before:], func(a, b stretch) int { return a.from - b.from })
	if len(r.copied) == before && kind == 'x' {
		r.readStem(w, 2)
	}
}

// readStem notes the start of an input's word in a word of the output, if it has that many letters.
func (r *reading) readStem(w stretch, letters int) {
	for _, s := range r.sources[:min(len(r.sources), maxSources)] {
		stem := []rune(s.text)
		for n := min(len(stem), 40); n >= letters; n-- {
			if at := strings.Index(r.out[w.from:w.to], string(stem[:n])); at >= 0 {
				r.copied = append(r.copied, stretch{w.from + at, w.from + at + len(string(stem[:n]))})
				return
			}
		}
	}
}

const maxSources = 16

// compose returns a folded word as the starts of up to four different words of
// the input, such as "J" and "SMITH", or nil.
func (r *reading) compose(word string, taken []int) []string {
	for i, s := range r.sources[:min(len(r.sources), maxSources)] {
		n := 0
		for n < len(word) && n < len(s.folded) && word[n] == s.folded[n] {
			n++
		}
		if slices.Contains(taken, i) || len(taken) == 4 {
			continue
		} else if n == len(word) {
			return []string{word}
		}
		for ; n > 0; n-- {
			if !utf8.RuneStart(word[n]) || n > 4 && n < len(s.folded) {
				continue
			}
			if rest := r.compose(word[n:], append(taken, i)); rest != nil {
				return append([]string{word[:n]}, rest...)
			}
		}
	}
	return nil
}

// covered returns how many echoes a constant covers, where in the output it
// covers the most, or false if the output lacks it.
func (e echo) covered(s string) (most int, found bool) {
	for _, at := range occurrences(e.out, s, 8) {
		from, _ := slices.BinarySearchFunc(e.copied, at+1, func(c stretch, at int) int { return c.to - at })
		to, _ := slices.BinarySearchFunc(e.copied, at+len(s), func(c stretch, at int) int { return c.from - at })
		most, found = max(most, to-from), true
	}
	return most, found
}
