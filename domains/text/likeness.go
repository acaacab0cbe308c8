package text

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// commonWords are so usual in a sentence that an input has them, or starts with them, by chance.
var commonWords = strings.Fields(`A I AM AN AND ARE AS AT BE BY CAN DE DEAR DO DR FOR FROM GO HAS HE HER HI HIS ID IF IN IS IT
	MAY ME MR MRS MS MY NEW NO NOT OF ON OR OUR RE SEE SHE SO THE TO UP US WAS WE WILL WITH YOU YOUR`)

// isCommon reports whether a word stands in the output as a common one does in a sentence.
func (r *echoFinder) isCommon(w stretch) bool {
	word, rest := r.out[w.from:w.to], r.out[w.to:]
	folded := fold(word)
	if len(word) == 1 {
		// It may yet be the initial of a word that is not there in full, as in "Dear A. Lee".
		goesOn := len(rest) > 1 && rest[0] == ' ' && kindOf(rune(rest[1])) == 'a'
		initial := word == folded && !goesOn && r.any(func(s source) bool { return !s.used && strings.HasPrefix(s.folded, word) })
		return r.prose && strings.Contains("aAI", word) && r.standsFree(w) && !initial
	}
	named := r.any(func(s source) bool { return s.text == word && word != lower(word) })
	initials := word == folded && len(r.compose(word, nil)) > 1 && !r.any(func(s source) bool { return s.used })
	return r.standsFree(w) && len(r.words) > 1 && !named && !initials && slices.Contains(commonWords, folded) &&
		(r.prose || !r.any(func(s source) bool { return s.folded == folded }))
}

// standsFree reports whether a word has only spaces and a sentence's punctuation around it.
func (r *echoFinder) standsFree(w stretch) bool {
	rest := strings.TrimLeft(r.out[w.to:], ".,:;!?")
	return (w.from == 0 || r.out[w.from-1] == ' ') && (rest == "" || rest[0] == ' ')
}

// read notes what of a word of the output looks copied.
func (r *echoFinder) read(w stretch) {
	folded := fold(r.out[w.from:w.to])
	if r.any(func(s source) bool { return strings.Contains(s.folded, folded) && r.isFrom(w, s) }) {
		r.copied = append(r.copied, w)
		return
	}
	switch parts := r.compose(folded, nil); {
	case len(parts) == 1 || len(folded) != w.to-w.from:
	case parts != nil && r.isMadeOf(w, parts):
		for _, part := range parts {
			r.copied, w.from = append(r.copied, stretch{w.from, w.from + len(part)}), w.from+len(part)
		}
	default:
		r.readInside(w, folded)
	}
}

func (r *echoFinder) kind(w stretch) byte {
	first, _ := utf8.DecodeRuneInString(r.out[w.from:])
	return kindOf(first)
}

// isFrom judges a word of the output that is all or part of a source, in some
// case. In prose, the likeness has to be a strong one.
func (r *echoFinder) isFrom(w stretch, s source) bool {
	word := r.out[w.from:w.to]
	folded, n, kind := fold(word), utf8.RuneCountInString(word), r.kind(w)
	starts := strings.HasPrefix(s.folded, folded)
	switch {
	case !r.prose:
		return !s.used || !r.standsFree(w) || kind == '0' || starts
	case s.folded == folded || kind == '0' && strings.TrimLeft(s.text, "0") == word:
		// Once an input is there in full, its lesser words recur by chance.
		lesser := kind == 'a' && r.standsFree(w) || kind == '0' && n <= 2
		return !r.whole[s.input] || s.alone || !lesser
	case kind == '0':
		return n >= 4 || n >= 2 && !s.used
	case kind == 'A':
		isCode := s.text == s.folded && word == folded
		return starts && n == 1 || (starts || isCode) && !s.used
	}
	return kind == 'x' && !s.used
}

// isMadeOf judges a word of the output that the starts of several sources spell.
func (r *echoFinder) isMadeOf(w stretch, parts []string) bool {
	if r.kind(w) == '0' {
		return !r.any(func(s source) bool { return s.used && strings.HasPrefix(s.text, parts[0]) })
	}
	letters := 3 // of a whole source among the parts, for it to be more than chance
	if r.prose && r.standsFree(w) {
		letters++
	}
	return strings.Join(parts, "") == r.out[w.from:w.to] || !r.prose && !r.any(func(s source) bool { return s.used }) ||
		r.any(func(s source) bool { return len(s.folded) >= letters && slices.Contains(parts, s.folded) })
}

// readInside notes the sources inside a word, as in "cat" -> "cats", if their
// input is used nowhere else or the script does not part its words.
func (r *echoFinder) readInside(w stretch, folded string) {
	before, unparted := len(r.copied), r.kind(w) == 'x'
	for _, s := range r.sources {
		at := strings.Index(folded, s.folded)
		if at >= 0 && (len(s.text) > 1 || len(r.sources) == 1) && (unparted || !r.any(func(t source) bool { return t.input == s.input && t.used })) {
			r.copied = append(r.copied, stretch{w.from + at, w.from + at + len(s.folded)})
		}
	}
	slices.SortFunc(r.copied[before:], func(a, b stretch) int { return a.from - b.from })
	if len(r.copied) == before && unparted {
		r.readStem(w, 2)
	}
}

// readStem notes the start of an input's word in a word of the output, if it has that many letters.
func (r *echoFinder) readStem(w stretch, letters int) {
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
func (r *echoFinder) compose(word string, taken []int) []string {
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
