package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// A lesson is the picture of a refinement: what was learned, the state that it
// splits, the candidate's run before and after, and what else is ruled out.
type lesson struct {
	painter
	*explore.View
}

func (l lesson) scenes(lines int) (before, after scene) {
	return scene{l.View.Number, l.Examples, l.Counterexample, lines, nil},
		scene{l.View.Number + 1, l.Refinement.Examples, l.Counterexample, lines, l.Story.Clash}
}

func (l lesson) picture() doc.Block {
	var states []*synth.State
	for _, s := range l.Story.Root.Operators() {
		states = append(states, s.State, s.After)
	}
	_, next := l.scenes(0)
	learned, key := l.learned(), l.key(states, next, highlighted(svg.Text("newly known", muted)))
	box, used := l.fitted(folds(l.Story.Root, l.Story.Culprit(), len(states) <= 2*4), screenHeight, func(f fold) svg.Box {
		pair := l.pair(f)
		return svg.Column(8, svg.Start, learned, l.split(min(f.lines, 3)), pair, l.ruledOut(f.lines+2), key)
	})
	caption := doc.Text("{} The lesson splits a state, and the same program then takes another run.", doc.Strong("Refinement."))
	if used.hidden > 0 {
		caption = doc.Text("{} {} of the {} have a row.", caption, len(used.rows), Count(len(l.Story.Root.Operators()), "operator"))
	}
	return figure(box, fmt.Sprint("The refinement after iteration ", l.View.Number), caption, "")
}

// headed puts a word before a part of the picture.
func headed(word string, b svg.Box) svg.Box {
	return svg.Row(0, svg.Start, svg.Within(headWidth, min(b.H, 24), svg.Start, svg.Text(word, strong)), b)
}

const headWidth = 76

// learned draws each new fact, and the step from it to its family.
func (l lesson) learned() svg.Box {
	const most = 3
	var items []svg.Box
	for _, one := range l.Refinement.Lessons[:min(most, len(l.Refinement.Lessons))] {
		item := highlighted(svg.Text(clip(one.String(), 40), strong))
		switch {
		case one.Widened || one.Assumed:
			item = svg.Row(5, svg.Centre, svg.Text(map[bool]string{true: "widened to", false: "assumed"}[one.Widened], muted), item)
		case one.Family == nil && isExact(one.Predicate):
			item = svg.Row(5, svg.Centre, highlighted(svg.Text(clip(one.String(), 68), strong)), svg.Text("(this one exact value)", muted))
		case one.Family != nil:
			fact := svg.Text(clip(one.Predicate.Format(one.Symbol.Name), 26), strong)
			item = svg.Row(5, svg.Centre, fact, svg.Text("→ its family: states now keep", muted), item)
		}
		items = append(items, svg.Group(item, "", "data-key", lessonKey(l.Known+len(items))))
	}
	if more := len(l.Refinement.Lessons) - len(items); more > 0 {
		items = append(items, svg.Text(fmt.Sprintf("and %d more", more), muted))
	}
	if !slices.Contains(l.Examples, l.Counterexample) {
		items = append(items, highlighted(svg.Text(fmt.Sprintf("look at example %d too", l.Counterexample+1), strong)))
	}
	if len(l.Story.Instead) == 1 {
		items = append(items, svg.Text(clip("a program stays accepted only if it may give "+l.Story.Instead.Format(l.Candidate.Symbol.Name)+
			", as "+l.wantedName(l.Counterexample)+" has", 105), small))
	}
	return headed("learned", svg.Column(0, svg.Start, svg.Wrapped(columnWidth-headWidth, 16, 2, items...), svg.Space(0, 3)))
}

func isExact(p synth.Predicate) bool {
	_, exact := synth.Formula{p}.Exact()
	return exact
}

// split draws the state that the lesson splits, and as many of its children as fit.
func (l lesson) split(lines int) svg.Box {
	before, after := l.scenes(lines)
	r := l.Refinement
	parent, word := l.card(r.At.State, before, contrast{}), "is refined to"
	if len(r.Children) > 1 {
		word = "splits into"
	}
	parts := []svg.Box{parent, arrowRight(0, svg.Text(word, muted), svg.Red)}
	width := headWidth + parent.W + parts[1].W + 16
	for i, child := range r.Children {
		var item svg.Box
		if !l.Draft(func() bool {
			card := l.card(child, after, contrast{r.At.State, l.Examples})
			note := "for " + clip(child.Cheapest.String(), max(22, int(card.W/7.3)-4))
			if child.Same(r.At.State) {
				note = "for the other values"
			}
			item = svg.Column(1, svg.Start, card, svg.Text(note, muted))
			return i == 0 || width+item.W <= columnWidth-84
		}) {
			parts = append(parts, svg.Within(0, parent.H, svg.Start, svg.Text("and others", muted)))
			break
		}
		parts, width = append(parts, gliding(item, headWidth-width)), width+item.W+8
	}
	row := svg.Row(8, svg.Start, parts...)
	if headWidth+row.W > columnWidth {
		return headed("split", svg.Column(2, svg.Start, svg.Row(8, svg.Centre, parts[:2]...), svg.Row(8, svg.Start, parts[2:]...)))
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
	state, next := func(s *explore.Step) *synth.State { return s.State }, func(s *explore.Step) *synth.State { return s.After }
	left, right := &strand{colour: svg.Blue}, &strand{colour: svg.Blue}
	for _, r := range f.rows {
		left.add(r, labelFrame(r, svg.Text(l.rowLabel(r, l.namer(before.iteration, state), 36), strong), ""), l.card(r.State, before, contrast{}))
		right.add(r, labelFrame(r, svg.Text(l.rowLabel(r, l.namer(after.iteration, next), 36), strong), ""), l.card(r.After, after, contrast{r.State, l.Examples}))
	}
	var drawn []*explore.Step
	for _, r := range f.rows {
		drawn = append(drawn, r.Step)
	}
	refusal := "✗ rejected: " + strings.TrimPrefix(l.refusal(drawn, after, next), "✗ ")
	panel := func(s *strand, head string, foot svg.Box, height float64) svg.Box {
		content := svg.Column(4, svg.Start, svg.Text(head, muted), svg.Box{W: s.width(), H: height, Draw: s.draw}, foot)
		return svg.Frame(content, svg.Border{Fill: "none", Stroke: svg.Faint, PadX: 8, PadY: 4, Radius: 6})
	}
	height := f.place()
	first := panel(left, "before: the candidate's run", svg.Text("✓ ends in a final state: accepted", good), height)
	const between = 44
	for i, r := range f.rows {
		if !r.After.Same(r.State) {
			right.cards[i] = gliding(right.cards[i], -first.W-between)
		}
	}
	room := int((columnWidth - first.W - between - 16) / 7.3)
	second := panel(right, "after", svg.Lines(wrap(refusal, max(room, 30)-2, 2), bad), height)
	return svg.Row(4, svg.Start, first, svg.Within(0, first.H, svg.Start, arrowRight(between-8, svg.Space(0, 0), svg.Red)), second)
}
