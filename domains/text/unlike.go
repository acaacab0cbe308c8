package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"syngar/synth"
	"syngar/synth/ability"
)

// A program is only known to be right on rows like its examples. What it relies
// on shows in the pieces that it cuts, and in the words that it leaves behind.

// A habit is what the examples that take one branch of a program are like.
type habit struct {
	rows []rowCuts
	// branches says that the program has others.
	branches bool
	// counts says that it takes a place by its number, or writes digits of its own.
	counts bool
	// written are the words in its constants.
	written []string
	// replaced is a word that it replaces.
	replaced string
}

// rowCuts is what a branch makes of one row.
type rowCuts struct {
	inputs []string
	cuts   []cut
	// left are the words of the inputs, with "" for each that is copied whole.
	left []string
}

// A cut is a piece that is taken from an input.
type cut struct {
	// from is that input, and text is the piece before any edit, between some code points.
	from       []rune
	start, end int
	text, made string
	// after is the constant that follows it in the output, if one does.
	after string
}

func (c cut) isWhole() bool { return c.start == 0 && c.end == len(c.from) }

// Unlike implements [ability.Comparer].
func (d *domain) Unlike(p *synth.Program) func([]synth.Value) string {
	habits := map[*synth.Program]*habit{}
	for _, e := range d.examples[:min(len(d.examples), comparedExamples)] {
		branch, _ := taken(p, e.In)
		if habits[branch] == nil {
			habits[branch] = newHabit(branch)
			habits[branch].branches = branch != p
		}
		h, row := habits[branch], d.cutsOf(p, e.In)
		if !slices.ContainsFunc(h.rows, func(r rowCuts) bool { return slices.Equal(r.inputs, row.inputs) }) {
			h.rows = append(h.rows, row)
		}
	}
	return func(inputs []synth.Value) string {
		branch, _ := taken(p, inputs)
		h, row := habits[branch], d.cutsOf(p, inputs)
		switch {
		case h == nil:
			return "no example takes this branch"
		case slices.ContainsFunc(h.rows, func(r rowCuts) bool { return slices.Equal(r.inputs, row.inputs) }):
			return ""
		}
		reason := cmp.Or(h.standsIn(row), h.lacksReplaced(row))
		for i := 0; reason == "" && i < len(row.cuts); i++ {
			c := row.cuts[i]
			reason = cmp.Or(h.otherForm(i, c), h.otherLength(i, c), h.roundsUp(i, c), h.isCompleted(i, c), h.standsForZeros(i, c))
		}
		return reason
	}
}

// comparedExamples bounds those that a row is compared with.
const comparedExamples = 64

func newHabit(branch *synth.Program) *habit {
	h := &habit{}
	walk(branch, func(p *synth.Program) {
		switch {
		case p.Production == nil:
		case p.Production.Name == opConstStr:
			text := str(p.Args[0].Constant.Value)
			h.written = append(h.written, fields(text)...)
			h.counts = h.counts || strings.ContainsFunc(text, unicode.IsDigit)
		case p.Production.Name == opConstPos:
			h.counts = h.counts || !slices.Contains([]synth.Int{0, 1, -1}, p.Args[0].Constant.Value.(synth.Int))
		case p.Production.Name == opReplace:
			h.written = append(h.written, fields(str(p.Args[2].Constant.Value))...)
			if old, isText := p.Args[1].Constant.Value.(synth.Text); isText && fields(string(old)) != nil {
				h.replaced = string(old)
			}
		}
	})
	return h
}

func joinedInputs(inputs []synth.Value) string {
	var b strings.Builder
	for _, v := range inputs {
		b.WriteString(str(v) + "\n")
	}
	return b.String()
}

func (d *domain) cutsOf(p *synth.Program, inputs []synth.Value) (row rowCuts) {
	pieces := d.Pieces(p, inputs)
	for i, piece := range pieces {
		if piece.Input == 0 {
			continue
		}
		from := []rune(str(inputs[piece.Input-1]))
		c := cut{from: from, start: piece.From, end: piece.To, text: string(from[piece.From:piece.To]), made: piece.Text}
		if i+1 < len(pieces) && pieces[i+1].Input == 0 {
			c.after = pieces[i+1].Text
		}
		row.cuts = append(row.cuts, c)
	}
	for i, v := range inputs {
		text := str(v)
		row.inputs = append(row.inputs, text)
		for _, w := range wordsOf(text) {
			word, start := text[w.from:w.to], length(synth.Text(text[:w.from]))
			copies := func(piece ability.Piece) bool {
				return piece.Input == i+1 && piece.From <= start && start+length(synth.Text(word)) <= piece.To
			}
			if slices.ContainsFunc(pieces, copies) {
				word = ""
			}
			row.left = append(row.left, word)
		}
	}
	return row
}

// leftAt returns the i-th word if it is left behind, and else "".
func (r rowCuts) leftAt(i int) string {
	if i < len(r.left) {
		return r.left[i]
	}
	return ""
}

// shared returns what all the examples give, or reports that they differ.
func (h *habit) shared(of func(rowCuts) string) (string, bool) {
	first := of(h.rows[0])
	return first, !slices.ContainsFunc(h.rows[1:], func(r rowCuts) bool { return of(r) != first })
}
