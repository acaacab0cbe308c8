package automata

import (
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// waysOn is the most transitions drawn from one state of a run, besides the run's own.
const waysOn = 3

// around draws a large automaton within a height, by a rule: the story's run, and from
// each of its states the first other transitions whose arguments are all in the picture.
func (p painter) around(v *explore.View, height float64) (d drawing) {
	fitted(folds(v.Story.Root, v.Story.Culprit(), true), height, func(f fold) svg.Box {
		d = p.aroundFold(v, f)
		return d.box
	})
	return d
}

// A branch is a transition beside the run, drawn like one of its rows.
type branch struct {
	label, card svg.Box
	left        float64
}

func (p painter) aroundFold(v *explore.View, f fold) (d drawing) {
	in, run := p.viewScene(v, min(f.lines, 3)), &strand{colour: svg.Blue, phase: "rank"}
	in.Terse = len(v.Examples) > 1 // one example's facts would make different states look alike
	if v.Candidate == nil {
		run.colour = svg.Faint
	}
	for _, r := range f.rows {
		text := r.label(in, stateBefore, 34)
		if r.Transition == nil {
			run.add(r, svg.Text(text, svg.Strong), "", in.Card(r.State))
			d.states = explore.Including(d.states, r.State)
			continue
		}
		run.add(r, p.ruleText(r.Transition, v.Number, text, svg.Strong), "", in.Card(r.State))
		d.states, d.transitions = explore.Including(d.states, r.Transition.To), explore.Including(d.transitions, r.Transition)
	}
	onRun := slices.Clone(d.states)
	width, branches := run.width(), make([][]branch, len(f.rows))
	for i, r := range f.rows[1:] {
		left := run.width() + 20
		for _, t := range waysFrom(f.rows[i].Transition, onRun) {
			if len(branches[i+1]) == waysOn {
				break
			} else if slices.Contains(d.states, t.To) {
				continue
			}
			b := branch{labelFrame(&row{}, p.ruleText(t, v.Number, words.Clip(words.Application(p.Explorer, t, v.Number), 28), svg.Small), ""), in.Card(t.To), left}
			if left+max(b.label.W, b.card.W) > svg.ColumnWidth {
				break
			}
			branches[i+1] = append(branches[i+1], b)
			d.states, d.transitions = append(d.states, t.To), append(d.transitions, t)
			r.lower, width = max(r.lower, b.card.H), max(width, left+max(b.label.W, b.card.W))
			left += max(b.label.W, b.card.W) + 12
		}
	}
	d.box = svg.Box{W: width, H: f.place(), Draw: func(c *svg.Canvas, x, y float64) {
		for i, r := range f.rows {
			for _, b := range branches[i] {
				from := svg.Point{X: x + f.rows[i-1].indent + run.cards[i-1].W - 14, Y: y + run.cardTop(i-1) + run.cards[i-1].H}
				level, at := y+f.rows[i-1].middle+f.rows[i-1].lower+rowGap/2, x+b.left+wireInset
				c.Line([]svg.Point{from, {X: from.X, Y: level}, {X: at, Y: level}, {X: at, Y: y + r.top}}, svg.Faint, 1.3)
				arrowDown(c, at, y+r.top+r.upper, y+r.centred(b.card), svg.Faint, 1.3)
				b.label.Draw(c, x+b.left, y+r.top)
				b.card.Draw(c, x+b.left, y+r.centred(b.card))
			}
		}
		run.draw(c, x, y)
	}}
	return d
}

// waysFrom returns the transitions out of a transition's target whose other
// arguments are among some states, those into final states first.
func waysFrom(into *synth.Transition, states []*synth.State) []*synth.Transition {
	if into == nil {
		return nil
	}
	ways := slices.DeleteFunc(slices.Clone(into.To.Out), func(t *synth.Transition) bool {
		return slices.ContainsFunc(t.Args, func(s *synth.State) bool { return !s.Symbol.Terminal() && !slices.Contains(states, s) })
	})
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(ways, func(a, b *synth.Transition) int { return rank[a.To.Final] - rank[b.To.Final] })
	return ways
}
