package automata

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A lesson is the picture of a refinement: what was learned, the state that it
// splits, the candidate's run before and after, and what else is ruled out.
type lesson struct {
	painter
	*explore.View
}

func (l lesson) scenes(lines int) (before, after card.Scene) {
	before = card.Scene{Run: l.Explorer, Iteration: l.Number, Examples: l.Examples, About: l.Counterexample, Lines: lines}
	after = card.Scene{Run: l.Explorer, Iteration: l.Number + 1, Examples: l.Refinement.Examples, About: l.Counterexample, Lines: lines, Cited: l.Story.Clash}
	return before, after
}

// Lesson returns the picture of the refinement after a view's iteration.
func Lesson(e *explore.Explorer, v *explore.View) doc.Block {
	l := lesson{painter{e}, v}
	_, next := l.scenes(0)
	learned := l.learned()
	box, used := fitted(folds(l.Story.Root, l.Story.Culprit(), len(l.Story.Root.Operators()) <= 4), ScreenHeight, func(f fold) svg.Box {
		parts := []svg.Box{learned, l.pair(f), l.ruledOut(f.lines + 2)}
		if l.Refinement.At != nil {
			parts = slices.Insert(parts, 1, l.split(min(f.lines, 3)))
		}
		return next.Keyed(svg.Column(8, svg.Start, parts...))
	})
	caption := doc.Text("{} With the lesson, the same program takes another run.", doc.Strong("Refinement."))
	if used.hidden > 0 {
		caption = doc.Text("{} The picture has {} of the {}.", caption, len(used.rows), words.Count(len(l.Story.Root.Operators()), "step"))
	}
	return svg.Figure(box, fmt.Sprint("The refinement after iteration ", l.Number), caption, "")
}

// headed puts a word before a part of the picture.
func headed(word string, b svg.Box) svg.Box {
	return svg.Row(0, svg.Start, svg.Within(headWidth, min(b.H, 24), svg.Start, svg.Text(word, svg.Strong)), b)
}

const headWidth = 76

// learned draws each new fact, and the step from it to its family, which it puts in plain words.
func (l lesson) learned() svg.Box {
	const most = 3
	var items []svg.Box
	for _, one := range l.Refinement.Lessons[:min(most, len(l.Refinement.Lessons))] {
		item := svg.Highlighted(svg.Text(words.Clip(one.String(), 40), svg.Strong))
		switch _, exact := (synth.Formula{one.Predicate}).Exact(); {
		case one.Widened:
			item = svg.Row(5, svg.Centre, svg.Text("widened to", svg.Quiet), item)
		case one.Assumed:
			item = svg.Row(5, svg.Centre, svg.Text("assumed", svg.Quiet), item)
		case one.Family == nil && exact:
			item = svg.Row(5, svg.Centre, svg.Highlighted(svg.Text(words.Clip(one.String(), 68), svg.Strong)), svg.Text("(this one exact value)", svg.Quiet))
		case one.Family != nil:
			fact := svg.Text(words.Clip(one.Predicate.Format(one.Symbol.Name), 26), svg.Strong)
			item = svg.Row(5, svg.Centre, fact, svg.Text("and all facts of its kind:", svg.Quiet), item)
		}
		items = append(items, svg.Group(item, "", "data-key", words.LessonKey(l.Known+len(items))))
	}
	if more := len(l.Refinement.Lessons) - len(items); more > 0 {
		items = append(items, svg.Text(fmt.Sprintf("and %d more", more), svg.Quiet))
	}
	if !slices.Contains(l.Examples, l.Counterexample) {
		items = append(items, svg.Highlighted(svg.Text(fmt.Sprintf("look at example %d too", l.Counterexample+1), svg.Strong)))
	}
	if _, exact := l.Story.Instead.Exact(); len(l.Story.Instead) == 1 && !exact {
		text := fmt.Sprintf("%s has %s; a state that says otherwise is not final", words.Wanted(l.Task, l.Counterexample), words.Fact(l.Story.Instead, l.Candidate.Symbol, 30))
		items = append(items, svg.Text(words.Clip(text, 105), svg.Small))
	}
	return headed("learned", svg.Column(0, svg.Start, svg.Wrapped(svg.ColumnWidth-headWidth, 16, 2, items...), svg.Space(0, 3)))
}

// split draws the state that the lesson splits, and as many of its children as fit.
func (l lesson) split(lines int) svg.Box {
	before, after := l.scenes(lines)
	r := l.Refinement
	parent := before.Card(r.At.State)
	parts := []svg.Box{parent, arrowRight(0, svg.Text("splits into", svg.Quiet), svg.Red)}
	width := headWidth + parent.W + parts[1].W + 16
	for i, child := range r.Children {
		b := after.Citing(r.At.Needs).CardAfter(child.State, r.At.State, before)
		note := "e.g. " + words.ClipMiddle(child.Program.String(), max(22, svg.Letters(b.W)-5))
		item := svg.Column(1, svg.Start, b, svg.Text(note, svg.Quiet))
		if i > 1 && width+item.W > svg.ColumnWidth-84 {
			parts = append(parts, svg.Within(0, parent.H, svg.Start, svg.Text(fmt.Sprintf("and %d more", len(r.Children)-i), svg.Quiet)))
			break
		}
		parts, width = append(parts, gliding(item, headWidth-width)), width+item.W+8
	}
	row := svg.Row(8, svg.Start, parts...)
	if headWidth+row.W > svg.ColumnWidth {
		return headed("split", svg.Column(2, svg.Start, svg.Row(8, svg.Centre, parent, svg.Text("splits into these:", svg.Quiet)), svg.Row(8, svg.Start, parts[2:]...)))
	}
	return headed("split", svg.Box{W: row.W, H: row.H, Draw: func(c *svg.Canvas, x, y float64) {
		for i, b := range parts {
			if i == 1 { // the arrow's line is at the middle of the parent
				b.Draw(c, x, y+(parent.H-b.H)/2)
			} else {
				b.Draw(c, x, y)
			}
			x += b.W + 8
		}
	}})
}

// gliding has the stepper move a box into its place from one side.
func gliding(b svg.Box, from float64) svg.Box { return svg.Group(b, "", "data-from", svg.N(from)+" 0") }

// pair draws the candidate's run before and after, row by row.
func (l lesson) pair(f fold) svg.Box {
	before, after := l.scenes(f.lines)
	left, right := &strand{colour: svg.Blue}, &strand{colour: svg.Blue}
	var drawn []*explore.Step
	for _, r := range f.rows {
		left.add(r, svg.Text(r.label(before, stateBefore, 36), svg.Strong), "", before.Card(r.State))
		right.add(r, svg.Text(r.label(after, stateAfter, 36), svg.Strong), "", after.Citing(r.Needs).Judged(r.Step == l.Story.Root).CardAfter(r.After, r.State, before))
		drawn = append(drawn, r.Step)
	}
	refusal := "✗ rejected: " + strings.TrimPrefix(l.refusal(drawn, after, stateAfter), "✗ ")
	panel := func(s *strand, head string, foot svg.Box, height float64) svg.Box {
		content := svg.Column(4, svg.Start, svg.Text(head, svg.Quiet), svg.Box{W: s.width(), H: height, Draw: s.draw}, foot)
		return svg.Frame(content, svg.Border{Fill: "none", Stroke: svg.Faint, PadX: 8, PadY: 4, Radius: 6})
	}
	height := f.place()
	first := panel(left, "before: the candidate's run", svg.Text("✓ ends in a final state: accepted", svg.Good), height)
	const between = 44
	for i, r := range f.rows {
		if !r.After.Same(r.State) {
			right.cards[i] = gliding(right.cards[i], -first.W-between)
		}
	}
	room := svg.Letters(svg.ColumnWidth - first.W - between - 16)
	second := panel(right, "after", svg.Lines(words.Wrap(refusal, max(room, 30)-2, 2), svg.Bad), height)
	return svg.Row(4, svg.Start, first, svg.Within(0, first.H, svg.Start, arrowRight(between-8, svg.Space(0, 0), svg.Red)), second)
}
