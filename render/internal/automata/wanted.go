package automata

import (
	"fmt"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// verdict draws the wanted output, with what the run's last state knows ticked
// against it, and what the program gets wrong crossed.
func (t trial) verdict(lines int) svg.Box {
	want, root := t.Task.Examples[t.Example].Out, t.Root.State
	var known synth.Formula
	if i := slices.Index(t.Examples, t.Example); i >= 0 && t.Accepted {
		known = root.Values[i]
	}
	wanted := t.valueBox(want, t.Clash, known, 260, float64(min(lines, 4)*svg.LineHeight+36))
	columns := svg.Letters(svg.ColumnWidth - wanted.W - 190)
	head := []string{"wanted"}
	if len(t.Task.Examples) > 1 {
		head = append(head, "on "+words.Tag(t.Example))
	}
	first, second := "why accepted", "why wrong"
	if !t.Accepted {
		first = "why rejected"
	}
	if !t.Wrong {
		second = "and right"
	}
	labelled := func(name string, texts []string) svg.Box {
		var boxes []svg.Box
		for _, text := range texts {
			style := svg.Small
			if mark := []rune(text)[0]; mark == '✓' {
				style = svg.Good
			} else if mark == '✗' {
				style = svg.Bad
			}
			boxes = append(boxes, svg.Text(words.Clip(text, columns), style))
		}
		return svg.Row(0, svg.Start, svg.Within(96, 0, svg.Start, svg.Text(name, svg.Quiet)), svg.Column(0, svg.Start, boxes...))
	}
	reasons := svg.Column(4, svg.Start, labelled(first, t.admission(min(max(lines, 2), 3))), labelled(second, t.outcome()))
	return svg.Frame(svg.Row(14, svg.Centre, svg.Row(6, svg.Centre, svg.Lines(head, svg.Strong), wanted), reasons),
		svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: 8, PadY: 6, Radius: 6})
}

// admission says, in up to that many lines, why the run is accepted or not.
func (t trial) admission(lines int) (texts []string) {
	if !t.Accepted {
		return []string{t.refusal(t.Root.Operators(), t.scene(0), stateBefore)}
	}
	root := t.Root.State
	name := t.Name(root, t.Iteration)
	var others []string
	for i, f := range slices.Backward(root.Values) {
		for _, q := range slices.Backward(f) {
			text := fmt.Sprintf("✓ %s knows %s: true of %s", name, words.Fact(synth.Formula{q}, root.Symbol, 26), words.Wanted(t.Task, t.Examples[i]))
			if t.Examples[i] == t.Example {
				texts = append(texts, text)
			} else {
				others = append(others, text)
			}
		}
	}
	texts = append(texts, others...)
	if texts == nil {
		texts = []string{fmt.Sprintf("✓ %s stands for anything, so it admits %s", name, words.Wanted(t.Task, t.Examples[0]))}
	}
	if more := len(texts) - lines + 1; more > 1 {
		texts = append(texts[:lines-1], fmt.Sprintf("✓ so are its %d other facts", more))
	}
	if !slices.Contains(t.Examples, t.Example) {
		texts = append(texts, fmt.Sprintf("  but it knows nothing about example %d", t.Example+1))
	}
	return texts
}

// refusal says why a run is not accepted, by the scene's cited fact if that is
// the reason. It names only the states of the given steps, the last of which is the root.
func (p painter) refusal(steps []*explore.Step, in card.Scene, state stateOf) string {
	root := steps[len(steps)-1]
	s := state(root)
	excludes := func(q synth.Predicate, example int) string {
		return fmt.Sprintf("✗ %s is false of %s", words.Fact(synth.Formula{q}, s.Symbol, 26), words.Wanted(p.Task, example))
	}
	if i := slices.Index(in.Examples, in.About); i >= 0 && in.Cited != nil && !explore.Fails(s) {
		if _, exact := s.Values[i].Exact(); exact || slices.ContainsFunc(s.Values[i], in.Cited[0].Equal) {
			return excludes(in.Cited[0], in.About)
		}
	}
	for _, step := range steps {
		if s := state(step); explore.Fails(s) {
			return "✗ the program is known to fail"
		} else if s.Dead {
			return "✗ " + p.Name(s, in.Iteration) + " cannot lead to the wanted output"
		}
	}
	if fact, example := p.Refutation(s, in.Examples, in.About); fact != nil {
		return excludes(fact[0], example)
	}
	return "✗ a part of it is a dead end"
}

// outcome says how the program's value compares with the wanted one.
func (t trial) outcome() []string {
	got, want := t.Root.Value, t.Task.Examples[t.Example].Out
	result := "the real value"
	if got != nil && words.Brief(got, 16) == got.String() {
		result += " " + got.String()
	}
	switch {
	case !t.Wrong && len(t.Task.Examples) > 1:
		return []string{"✓ the real value is the wanted one, on " + words.AllExamples(t.Task)}
	case !t.Wrong:
		return []string{"✓ " + result + " is the wanted one"}
	case got == nil:
		return []string{"✗ the program fails, and gives no value"}
	case t.Clash == nil:
		return []string{"✗ " + result + " is not " + words.Wanted(t.Task, t.Example)}
	}
	second := "  but not of " + words.Wanted(t.Task, t.Example)
	if out, ok := want.(words.Array); ok && len(t.marks(out, t.Clash)) == 1 {
		second += ", which has " + words.Clip(out.Entry(t.marks(out, t.Clash)[0]), 14) + " there"
	}
	if _, exact := t.Instead.Exact(); len(t.Instead) == 1 && !exact && t.marks(want, t.Clash) == nil {
		second += ", which has " + words.Clip(t.Instead.Format(t.Root.Program.Symbol.Name), 26)
	}
	return []string{"✗ " + words.Clip(t.Clash.Format(t.Root.Program.Symbol.Name), 30) + " is true of " + result + ",", second}
}
