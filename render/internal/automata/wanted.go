package automata

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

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
	reasons := svg.Column(4, svg.Start, labelled(first, t.admission(min(max(lines, 2), 3), columns)), labelled(second, t.outcome()))
	return svg.Frame(svg.Row(14, svg.Centre, svg.Row(6, svg.Centre, svg.Lines(head, svg.Strong), wanted), reasons),
		svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: 8, PadY: 6, Radius: 6})
}

// admission says, in about that many lines of a width, why the run is accepted or not.
func (t trial) admission(lines, columns int) (texts []string) {
	if !t.Accepted {
		return []string{t.refusal(t.Root.Operators(), t.scene(0), stateBefore)}
	}
	root := t.Root.State
	name := t.Name(root, t.Iteration)
	for i, f := range root.Values {
		if len(f) == 0 {
			continue
		}
		facts, wanted := f.Format(root.Symbol.Name), words.Wanted(t.Task, t.Examples[i])
		said := []string{fmt.Sprintf("✓ %s knows %s: true of %s", name, facts, wanted)}
		if utf8.RuneCountInString(said[0]) > columns {
			said = []string{words.ClipMiddle(fmt.Sprintf("✓ %s knows %s:", name, facts), columns), "  true of " + wanted}
		}
		if t.Examples[i] == t.Example {
			texts = append(said, texts...)
		} else {
			texts = append(texts, said...)
		}
	}
	if texts == nil {
		texts = []string{fmt.Sprintf("✓ %s stands for anything, so it admits %s", name, words.Wanted(t.Task, t.Examples[0]))}
	}
	if len(texts) > lines+1 {
		texts = texts[:lines]
		if strings.HasSuffix(texts[lines-1], ":") {
			texts = texts[:lines-1]
		}
		texts = append(texts, "✓ and likewise on its other examples")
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
