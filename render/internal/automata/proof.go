package automata

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/card"
	"syngar/render/internal/grid"
	"syngar/render/internal/pieces"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// A trial is a program's run beside what it really computes, with the proof
// against it if there is one.
type trial struct {
	painter
	*explore.Story
	// known is how many lessons the iteration has; a later one is new.
	known int
}

func (t trial) scene(lines int) card.Scene {
	return card.Scene{Run: t.Explorer, Iteration: t.Iteration, Examples: t.Examples, About: t.Example, Lines: lines}
}

func (t trial) isNew(s *synth.Symbol, q synth.Predicate) bool {
	i := words.LessonOf(t.Lessons, s, q)
	return (i < 0 || i >= t.known) && !(synth.Formula{q}).IsFalse()
}

// Proof returns the picture of a story within a height.
func Proof(e *explore.Explorer, story *explore.Story, height float64) doc.Block {
	known, _ := e.Setting(story.Iteration)
	t := trial{painter{e}, story, known}
	box, used := fitted(folds(t.Root, t.Culprit(), true), height, func(f fold) svg.Box {
		return t.scene(0).Keyed(svg.Column(8, svg.Start, t.table(f), t.verdict(f.lines)))
	})
	name, caption := "Run", doc.Text("Each state stands beside the value that it abstracts.")
	if t.Clash != nil {
		name = "Proof of incorrectness"
	}
	if used.hidden > 0 {
		caption = doc.Text("{} The picture has {} of the {}.", caption, len(used.rows), words.Count(len(t.Root.Operators()), "step"))
		if t.Iteration <= len(t.Iterations) && t.Clash != nil && height < Unlimited {
			caption = doc.Text("{} {} has all.", caption, doc.Code(fmt.Sprint("show proof ", t.Iteration)))
		}
	}
	return svg.Figure(box, name+" of "+words.Clip(t.Root.Program.String(), 200), doc.Text("{} {}", doc.Strong(name+"."), caption), t.text(t.Root, "", ""))
}

// table draws the run, and beside each state its value and what the proof needs of it.
func (t trial) table(f fold) svg.Box {
	const valueWidth = 230 // pixels, which leaves a column each for the run and the proof
	const gap = 18         // between those
	run, in := &strand{colour: svg.Blue}, t.scene(f.lines)
	var values, needs, notes []svg.Box
	for _, r := range f.rows {
		stroke := ""
		if r.Lost || r.Lossy {
			stroke = svg.Red
		}
		run.add(r, svg.Text(r.label(in, stateBefore, 34), svg.Strong), stroke, in.Citing(t.used(r.Step)).Judged(r.Step == t.Root).Card(r.State))
		values, needs = append(values, t.valueBox(r.Value, r.Needs, nil, valueWidth, in.Height()+20)), append(needs, t.needs(r.Step))
	}
	heads := []svg.Box{svg.Text("run: what the automaton knew", svg.Quiet), svg.Text("real value", svg.Quiet), svg.Space(0, 0)}
	if t.Clash != nil {
		head := "facts that prove it wrong"
		if t.Lost == nil {
			head = "what its predicates give on this example"
		}
		heads[2] = svg.Group(svg.Text(head, svg.Quiet), "", "data-phase", "prove")
	}
	second := max(run.width(), heads[0].W) + gap
	third := second + heads[1].W + gap
	for _, b := range values {
		third = max(third, second+b.W+gap)
	}
	width := third + heads[2].W
	for i, r := range f.rows {
		// A note starts at its label, and runs on over the other columns.
		left := r.indent + run.labels[i].W + 8
		notes = append(notes, t.edgeNote(r.Step, svg.ColumnWidth-left))
		r.upper, r.lower = max(r.upper, notes[i].H), max(r.lower, values[i].H, needs[i].H)
		width = max(width, third+needs[i].W, left+notes[i].W)
	}
	input := svg.Text(t.inputText(), svg.Small)
	if t.Wrong && t.Accepted && !slices.Contains(t.Examples, t.Example) {
		input = svg.Wrapped(svg.ColumnWidth, 10, 0, input, svg.Text("◀ lost here: no state speaks of this example", svg.Bad))
	}
	if f.hidden > 0 {
		var whole []svg.Box
		for _, line := range words.Wrap("program: "+t.Root.Program.String(), 112, 2) {
			whole = append(whole, svg.Text(words.ClipMiddle(line, 116), svg.Small))
		}
		input = svg.Column(0, svg.Start, append(whole, input)...)
	}
	top := input.H + svg.LineHeight + 6
	return svg.Box{W: max(width, input.W), H: top + f.place(), Draw: func(c *svg.Canvas, x, y float64) {
		input.Draw(c, x, y)
		for i, left := range []float64{0, second, third} {
			heads[i].Draw(c, x+left, y+input.H+2)
		}
		y += top
		run.draw(c, x, y)
		for i, r := range f.rows {
			notes[i].Draw(c, x+r.indent+run.labels[i].W+8, y+r.top+r.upper-notes[i].H)
			values[i].Draw(c, x+second, y+r.centred(values[i]))
			needs[i].Draw(c, x+third, y+r.centred(needs[i]))
		}
	}}
}

// used returns the facts of a step that the proof goes on from.
func (t trial) used(s *explore.Step) synth.Formula {
	for _, above := range t.Root.Operators() {
		if i := slices.Index(above.Args, s); i >= 0 && above.Premises != nil {
			return above.Premises[i]
		}
	}
	return t.Clash
}

// inputText names the program and what it is run on.
func (t trial) inputText() string {
	var inputs []string
	for _, s := range t.Grammar().Symbols() {
		if s.Input > 0 {
			inputs = append(inputs, named(s, t.Task.Examples[t.Example].In[s.Input-1], 40))
		}
	}
	slices.Sort(inputs)
	return words.Clip("on "+words.Example(t.Task, t.Example)+": "+strings.Join(inputs, ", "), 110)
}

// named writes an input with its value, or with its shape if that is long.
func named(input *synth.Symbol, v synth.Value, width int) string {
	text := words.Brief(v, width)
	if _, ok := v.(words.Array); ok && text != v.String() {
		return input.Name + " (" + text + ")"
	}
	return input.Name + " = " + text
}

// needs draws what the proof adds at a step, with the new predicates marked.
func (t trial) needs(s *explore.Step) svg.Box {
	var rows []svg.Box
	if t.Clash != nil && t.Lost == nil {
		known := s.Known
		if s == t.Root {
			known = t.Clash
		}
		rows = append(rows, t.scene(1).Citing(t.used(s)).OneLine(s.Program.Symbol, known))
	}
	for _, q := range s.Needs[:min(3, len(s.Needs))] {
		text := svg.Text(words.Fact(synth.Formula{q}, s.Program.Symbol, 24), svg.Strong)
		if t.isNew(s.Program.Symbol, q) {
			text = svg.Highlighted(svg.Row(6, svg.Centre, text, svg.Text("new", svg.Style{Small: true, Colour: svg.Red})))
		}
		rows = append(rows, text)
	}
	if more := len(s.Needs) - len(rows); more > 0 {
		rows = append(rows, svg.Text("+"+words.Count(more, "fact"), svg.Quiet))
	}
	return svg.Group(svg.Column(1, svg.Start, rows...), "", "data-phase", "prove", "data-links", t.scene(0).Links(s.Program.Symbol, s.Needs),
		"data-key", fmt.Sprintf("n%d.%d", t.Iteration, slices.Index(t.Root.Operators(), s)))
}

// edgeNote draws, beside a step's label, that a fact was lost there and why its needs follow.
func (t trial) edgeNote(s *explore.Step, width float64) svg.Box {
	var lines []svg.Box
	columns := svg.Letters(width)
	if s.Lost {
		lines = append(lines, svg.Text(words.Clip("◀ lost here: the state does not keep "+s.Needs.Format(s.Program.Symbol.Name), columns), svg.Bad))
	}
	if s.Lossy {
		lines = append(lines, svg.Text(words.Clip("◀ lost here: "+lossy(s), columns), svg.Bad))
	}
	if len(s.Needs) > 0 {
		reason := svg.Text(words.ClipMiddle(because(s, columns/3), columns), svg.Style{Small: true, Colour: svg.Blue})
		lines = append(lines, svg.Group(reason, because(s, 200), "data-phase", "prove"))
	}
	return svg.Column(0, svg.Start, lines...)
}

// lossy says what a step's operator lacks.
func lossy(s *explore.Step) string {
	return fmt.Sprintf("facts do not carry through %s (no transformer gives %s)", s.Program.Production.Name, words.Fact(s.Needs, s.Program.Symbol, 30))
}

var spokenOperators = map[string]string{"+": "plus", "-": "minus", "*": "times"}

// because says why a step's needs follow from its arguments, with each part cut to a width.
func because(s *explore.Step, width int) string {
	p, symbol := s.Program.Production, s.Program.Symbol.Name
	var facts, constants []string
	for i, arg := range s.Args {
		switch f := s.Premises[i]; {
		case f.IsFalse() && p.IsLazy(i):
			facts = append(facts, "a lazy argument that fails")
		case f.IsFalse():
			return "an argument fails, so this does"
		case arg.Program.Symbol.Input > 0:
			facts = append(facts, named(arg.Program.Symbol, arg.Value, width))
		case arg.Program.Production == nil:
			constants = append(constants, words.Clip(arg.Value.String(), width))
		case len(f) > 0:
			facts = append(facts, whose(s, i)+words.Fact(f, arg.Program.Symbol, width+width/3))
		}
	}
	operator := strings.TrimSpace(cmp.Or(spokenOperators[p.Name], "through "+p.Name) + " " + strings.Join(constants, ", "))
	if p.Infix() && constants == nil || len(s.Args) > 0 && p.Infix() && s.Args[0].Program.Production == nil {
		operator = strings.TrimSpace("through " + p.Name + " " + strings.Join(constants, ", "))
	}
	from := strings.Join(facts, " and ") + ", " + operator + ","
	if s.Lossy {
		from = "only the exact " + from
	} else if facts == nil {
		from = strings.TrimPrefix(operator, "through ") + " always"
	}
	needs := words.Clip(s.Needs.Format(symbol), width)
	switch _, exact := s.Derived.Exact(); {
	case s.Needs.IsFalse():
		return from + " fails"
	case s.Derived == nil || exact && len(s.Needs) > 0 && !strings.Contains(needs, "<"):
		return from + " gives " + needs
	}
	return from + " gives " + words.Clip(s.Derived.Format(symbol), width) + ", so it stays within " + needs
}

// whose says which argument some facts are about, if another has the same symbol.
func whose(s *explore.Step, i int) string {
	isAlike := func(arg *explore.Step) bool {
		return arg != s.Args[i] && arg.Program.Symbol == s.Args[i].Program.Symbol
	}
	if slices.ContainsFunc(s.Args, isAlike) {
		return words.Ordinal(i+1) + " arg "
	}
	return ""
}

// text writes the tree with the root first.
func (t trial) text(s *explore.Step, first, rest string) string {
	symbol, value := s.Program.Symbol, "none: it fails"
	if s.Value != nil {
		value = words.Brief(s.Value, 50)
	}
	below := slices.DeleteFunc(slices.Clone(s.Args), func(arg *explore.Step) bool { return arg.Program.Production == nil })
	known := words.StateText(s.State)
	if t.Clash != nil { // on the proof's example, which the state may lack
		known = words.Spoken(s.Known, symbol)
	}
	line := fmt.Sprintf("%s%s   value %s   known %s", first, words.Title(s.Program), value, words.Clip(known, 100))
	var needs []string
	for _, q := range s.Needs {
		needs = append(needs, words.Clip(q.Format(symbol.Name), 100))
		if t.isNew(symbol, q) {
			needs[len(needs)-1] += " (new)"
		}
	}
	if needs != nil {
		line += "   needs " + strings.Join(needs, " ∧ ")
	}
	if s == t.Root && t.Clash != nil {
		line += ", which excludes " + words.WantedText(t.Task.Examples[t.Example].Out)
	}
	if s.Lost {
		line += "   lost here"
	} else if s.Lossy {
		line += "   lost here: " + lossy(s)
	}
	line += "\n"
	for i, arg := range below {
		if i < len(below)-1 {
			line += t.text(arg, rest+"├ ", rest+"│ ")
		} else {
			line += t.text(arg, rest+"└ ", rest+"  ")
		}
	}
	return line
}

// marks returns the parts of a value that some predicates speak of.
func (p painter) marks(value synth.Value, about synth.Formula) (marks []int) {
	if marker, ok := p.Task.Domain.(ability.Marker); ok && value != nil {
		for _, q := range about {
			marks = append(marks, marker.Marks(q, value)...)
		}
	}
	return marks
}

// valueBox draws a value within a width and a height. The parts that one formula
// speaks of are marked, and those of another are ticked.
func (p painter) valueBox(value synth.Value, about, ticked synth.Formula, width, height float64) svg.Box {
	marks := p.marks(value, about)
	switch value := value.(type) {
	case nil:
		return svg.Text("fails", svg.Bad)
	case words.Array:
		return grid.Thumbnail(value, grid.IsRowMajor(p.Task.Domain), marks, p.marks(value, ticked), width, height)
	case synth.Text:
		if len(marks) > 0 {
			return pieces.Marked(string(value), marks[0], marks[0]+1, int(width/18)-1, svg.Yellow)
		}
	}
	return svg.Lines(words.Wrap(value.String(), int(width/10.5), min(3, max(1, int(height/17)-1))), svg.Style{})
}
