package text

import (
	"slices"
	"strings"
	"unicode/utf8"

	"syngar/synth"
)

const (
	// A constant costs signCost for each character, and textCost at the most or if it has a word.
	signCost, textCost = 2, 6
	// baseEchoCost is more than it takes to cut a word from a short input and change its case.
	baseEchoCost = 50

	firstExamples, maxSample = 24, 64
	// maxConstants bounds the constants of one grammar. Concat can make the others.
	maxConstants = 40_000
	// shortOutput is the most characters of an output that is cut into constants anywhere.
	shortOutput = 16
)

// pickSample takes the first examples with different inputs, and then
// one for each further shape of input, since a rare case may come late.
func (d *domain) pickSample() {
	inputs, shapes := map[string]bool{}, map[string]bool{}
	var shape []byte
	for _, e := range d.examples {
		if len(d.sample) == maxSample || !d.wide && len(d.sample) == 4 {
			break
		}
		shape = shape[:0]
		for _, v := range e.In {
			shape = append(appendShape(shape, str(v)), 0)
		}
		if len(d.sample) >= firstExamples && shapes[string(shape)] {
			continue
		}
		if key := synth.List(e.In).String(); !inputs[key] {
			inputs[key], shapes[string(shape)], d.sample = true, true, append(d.sample, e)
		}
	}
	for _, e := range d.sample {
		d.echoes = append(d.echoes, echoOf(e))
	}
	for _, v := range d.examples[0].In {
		// Fixed positions cost more in a long input.
		d.echoCost = max(d.echoCost, baseEchoCost+min(length(v.(synth.Text)), 400)/2)
	}
}

// appendShape appends a string's punctuation, and the kind of each run of other characters.
func appendShape(shape []byte, s string) []byte {
	last := byte(0)
	for _, r := range s {
		kind := kindOf(r)
		if kind == '.' {
			shape = utf8.AppendRune(shape, r)
		} else if kind != last {
			shape = append(shape, kind)
		}
		last = kind
	}
	return shape
}

// literalCost is the cost of a constant. One example in which it echoes nothing
// shows that it is not from the input.
func (d *domain) literalCost(s string) int {
	if !strings.ContainsFunc(s, inWord) {
		return min(signCost*utf8.RuneCountInString(s), textCost)
	}
	echoes, asked := 0, 0
	for _, e := range d.echoes {
		if n, found := e.covered(s); found {
			if asked++; asked == 1 || n < echoes {
				echoes = n
			}
		}
		if asked == 4 || asked > 0 && echoes == 0 {
			break
		}
	}
	cost := textCost + d.echoCost*echoes
	// Of two ways to part a constant from the next piece, the one after the space reads better.
	if out := d.echoes[0].out; strings.Contains(out, s+" ") && !strings.HasSuffix(out, s) || strings.Contains(out, " "+s) && !strings.HasPrefix(out, s) {
		cost++
	}
	return cost
}

// commonStrings returns constants that occur in every output, as a constant
// piece does: each such character, and the strings between two cuts.
func (d *domain) commonStrings() *constantSet {
	out := d.echoes[0].out
	var starts []int
	for at := range out {
		starts = append(starts, at)
	}
	starts = append(starts, len(out))
	// From character i, every output has the text up to character reach[i].
	n := len(starts) - 1
	reach, lacking := make([]int, n), 0
	isCommon := func(s string) bool {
		for i := range d.examples {
			if at := (lacking + i) % len(d.examples); at > 0 && !strings.Contains(str(d.examples[at].Out), s) {
				lacking = at
				return false
			}
		}
		return true
	}
	for i, j := 0, 0; i < n; i++ {
		for j = max(i, j); j < n && isCommon(out[starts[i]:starts[j+1]]); {
			j++
		}
		reach[i] = j
	}
	cuts := d.cuts(starts, reach)
	set := &constantSet{}
	add := func(i, j int) {
		s := synth.Text(out[starts[i]:starts[j]])
		if _, ok := set.at[s]; !ok {
			set.add(s, d.literalCost(string(s)))
		}
	}
	add(0, 0)
	for i := range n {
		if reach[i] > i {
			add(i, i+1)
		}
	}
	for k, i := range cuts[:len(cuts)-1] {
		for _, j := range cuts[k+1 : min(len(cuts), k+1+shortOutput)] {
			if j <= reach[i] && len(set.list) < maxConstants {
				add(i, j)
			}
		}
		if (i == 0 || reach[i] > reach[i-1] || len(cuts) < 200) && reach[i] > i {
			add(i, reach[i])
		}
	}
	return set
}

// cuts returns the characters of the first output at which a constant may start
// or end: around its echoes, and around the stretches that all outputs share.
func (d *domain) cuts(starts, reach []int) (cuts []int) {
	e, n := d.echoes[0], len(reach)
	if n <= shortOutput {
		for i := range n + 1 {
			cuts = append(cuts, i)
		}
		return cuts
	}
	runes := []rune(e.out)
	// A neighbouring piece may take in punctuation, or share a few letters with its like by chance.
	around := func(at, step, letters int) {
		for moved := 0; ; at, moved = at+step, moved+1 {
			cuts = append(cuts, at)
			if next := at + min(step, 0); next < 0 || next >= n || moved == 4 || moved >= letters && inWord(runes[next]) {
				return
			}
		}
	}
	for _, c := range e.copied {
		from, _ := slices.BinarySearch(starts, c.from)
		to, _ := slices.BinarySearch(starts, c.to)
		around(from, -1, 0)
		around(to, 1, 0)
	}
	cuts = append(cuts, 0, n)
	for i, j := range reach {
		if len(d.sample) > 1 && j > i+1 && (i == 0 || j > reach[i-1]) {
			around(i, 1, 3)
			around(j, -1, 3)
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// labels returns the constants of branches: what stands between an output's
// echoes. One with a word must be in two outputs, or it would memorise an example.
func (d *domain) labels() *constantSet {
	set := &constantSet{}
	set.add(synth.Text(""), 0)
	add := func(s string, from synth.Example) {
		if _, known := set.at[synth.Text(s)]; known || len(set.list) >= 200 {
			return
		}
		if !strings.ContainsFunc(s, inWord) || slices.ContainsFunc(d.examples, func(e synth.Example) bool {
			return strings.Contains(str(e.Out), s) && !slices.EqualFunc(e.In, from.In, synth.Value.Equal)
		}) {
			set.add(synth.Text(s), d.literalCost(s))
		}
	}
	for i, e := range d.echoes {
		add(e.out, d.sample[i])
		from := 0
		for _, c := range append(slices.Clip(e.copied), stretch{len(e.out), len(e.out)}) {
			gap := []rune(e.out[min(from, c.from):c.from])
			for a := 0; a < min(len(gap), 4) && (a == 0 || !inWord(gap[a-1])); a++ {
				for b := len(gap); b > max(a, len(gap)-4) && (b == len(gap) || !inWord(gap[b])); b-- {
					add(string(gap[a:b]), d.sample[i])
				}
			}
			from = c.to
		}
	}
	return set
}
