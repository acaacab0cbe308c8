package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/synth"
	"syngar/synth/ability"
)

// A proofView is a proof of incorrectness with what its picture needs.
type proofView struct {
	painter
	root      *synth.Proof
	example   synth.Example
	iteration int
	// known is how many lessons the iteration has; a later one is new.
	known int
	// steps are the nodes that add a predicate, in the order they were annotated.
	steps  []*synth.Proof
	values map[*synth.Proof]synth.Value
	// states are the names of the states that subprograms reach, where known.
	states map[string]string
}

func (p painter) newProofView(root *synth.Proof, example, iteration int) *proofView {
	v := &proofView{painter: p, root: root, example: p.Task.Examples[example], iteration: iteration, known: len(p.Lessons),
		values: map[*synth.Proof]synth.Value{}, states: map[string]string{}}
	if iteration <= len(p.Iterations) {
		v.known = p.Iterations[iteration-1].Known
	}
	nodes := root.Nodes()
	v.steps = slices.DeleteFunc(slices.Clone(nodes), func(n *synth.Proof) bool { return n != root && len(n.Added) == 0 })
	for _, n := range slices.Backward(nodes) {
		var args []synth.Value
		for _, arg := range n.Args {
			args = append(args, v.values[arg])
		}
		if n.Program.Production == nil {
			v.values[n], _ = n.Program.Eval(v.example.In...)
		} else if !slices.Contains(args, nil) {
			if value, err := n.Program.Production.Eval(args); err == nil {
				v.values[n] = value
			}
		}
	}
	return v
}

// follow notes which states of the automaton the candidate's nodes reach.
func (v *proofView) follow(path []*synth.Transition) {
	var visit func(p *synth.Program)
	visit = func(p *synth.Program) {
		for _, arg := range p.Args {
			visit(arg)
		}
		if p.Production != nil && len(path) > 0 {
			v.states[p.String()], path = v.Name(path[0].To, v.iteration), path[1:]
		}
	}
	visit(v.root.Program)
}

func (v *proofView) phase(n *synth.Proof) string {
	if i := slices.Index(v.steps, n); i >= 0 {
		return fmt.Sprintf("prove %d/%d", i+1, len(v.steps))
	}
	return ""
}

func (v *proofView) isNew(s *synth.Symbol, q synth.Predicate) bool {
	i := v.lessonOf(s, q)
	return (i < 0 || i >= v.known) && !(synth.Formula{q}).IsFalse()
}

// excluding returns the root's conjuncts that are false of the wanted output.
func (v *proofView) excluding() synth.Formula {
	return slices.DeleteFunc(v.root.Annotation(), func(q synth.Predicate) bool { return q.Holds(v.example.Out) })[:1]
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

// valueBox draws a value with the parts marked that some predicates speak of.
func (p painter) valueBox(value synth.Value, about synth.Formula, width, height float64) svg.Box {
	marks := p.marks(value, about)
	switch value := value.(type) {
	case nil:
		return svg.Text("fails", svg.Style{Bold: true, Colour: svg.Red})
	case array:
		return grid{pages: paginate(value, p.rowMajor()), marks: marks}.box(width, height)
	case synth.Text:
		if len(marks) > 0 {
			return marked(string(value), marks[0], marks[0]+1, 12, svg.Yellow)
		}
	}
	return svg.Text(clip(value.String(), 28), svg.Style{})
}

func (p painter) rowMajor() bool {
	mover, ok := p.Task.Domain.(ability.Mover)
	return ok && mover.RowMajor()
}

// labelled puts a small label before a box.
func labelled(name string, b svg.Box) svg.Box {
	return svg.Row(6, svg.Start, svg.Within(44, 17, svg.Start, svg.Text(name, svg.Style{Small: true, Colour: svg.Muted})), b)
}

func conjuncts(s *synth.Symbol, f synth.Formula) svg.Box {
	state := &synth.State{Symbol: s, Values: []synth.Formula{f}}
	var lines []svg.Box
	for _, line := range formulaLines(state, nil, 6) {
		lines = append(lines, svg.Text(line, svg.Style{Small: true}))
	}
	return svg.Within(0, 17, svg.Start, svg.Column(0, svg.Start, lines...))
}

func (v *proofView) tree(n *synth.Proof, leaves bool) *tree {
	s, value := n.Program.Symbol, v.values[n]
	t, name := &tree{}, title(n.Program, leaves)
	parts := []svg.Box{svg.Text(name, svg.Style{Bold: true})}
	border := svg.Border{Fill: svg.Paper, Stroke: svg.Muted, Width: 1.2, PadX: 9, PadY: 6, Radius: 6}
	if n.Program.Production == nil {
		t.text = clip(n.Before.Format(s.Name), 60)
		fact := s.Name + " = " + brief(value, 24)
		if _, ok := value.(array); ok && brief(value, 24) != value.String() {
			fact = s.Name + " is " + brief(value, 24)
		}
		t.box = svg.Frame(svg.Column(1, svg.Centre, parts[0], svg.Text(fact, svg.Style{Small: true, Colour: svg.Muted})), border)
		return t
	}
	if !leaves && n != v.root && len(n.Added) == 0 {
		parts[0] = svg.Lines(wrap(n.Program.String(), 26, 2), svg.Style{Small: true})
		name, border.Dashed = clip(n.Program.String(), 80), true
	} else {
		for _, arg := range n.Args {
			if leaves || arg.Program.Production != nil {
				t.children = append(t.children, v.tree(arg, leaves))
			}
		}
	}
	state, shown := v.states[n.Program.String()], v.valueBox(value, n.Added, 330, 150)
	if state != "" {
		parts[0] = svg.Row(8, svg.Centre, parts[0], svg.Text("in "+state, svg.Style{Small: true, Colour: svg.Muted}))
	}
	_, gridded := value.(array)
	if !gridded {
		parts = append(parts, labelled("value", shown))
	}
	parts = append(parts, labelled("known", conjuncts(s, n.Before)))
	t.text = fmt.Sprintf("%s   value %s   known %s", name, valueText(value), clip(n.Before.Format(s.Name), 100))
	if len(n.Added) > 0 {
		added, text := v.added(n)
		parts, t.text = append(parts, svg.Group(labelled("needs", added), "", "data-phase", v.phase(n))), t.text+"   needs "+text
	}
	content := svg.Column(3, svg.Start, parts...)
	if gridded {
		content = svg.Row(14, svg.Centre, content, shown)
	}
	t.box = svg.Group(svg.Frame(content, border), clip(n.Program.String(), 300), "data-now", v.phase(n),
		"data-key", fmt.Sprintf("n%d.%d", v.iteration, slices.Index(v.root.Nodes(), n)),
		"data-links", strings.TrimSpace(state+" "+strings.Join(v.links(s, n.Annotation()), " ")))
	return t
}

func valueText(v synth.Value) string {
	if v == nil {
		return "none: it fails"
	}
	return brief(v, 50)
}

// added draws what a node adds, with the new predicates marked.
func (v *proofView) added(n *synth.Proof) (svg.Box, string) {
	var rows []svg.Box
	var texts []string
	for _, q := range n.Added {
		text := q.Format(n.Program.Symbol.Name)
		row := svg.Frame(svg.Text(clip(text, 26), svg.Style{Small: true, Bold: true}), svg.Border{Fill: "#f1f3f5", PadX: 3, PadY: 1, Radius: 3})
		if text = clip(text, 100); v.isNew(n.Program.Symbol, q) {
			row = svg.Frame(svg.Row(6, svg.Centre, svg.Text(clip(text, 26), svg.Style{Small: true, Bold: true}), svg.Text("new", svg.Style{Small: true, Colour: svg.Red})),
				svg.Border{Fill: svg.Yellow, PadX: 3, PadY: 1, Radius: 3})
			text += " (new)"
		}
		rows, texts = append(rows, row), append(texts, text)
	}
	return svg.Column(2, svg.Start, rows...), strings.Join(texts, " ∧ ")
}

// picture returns the proof tree, with the wanted output beside its root.
func (v *proofView) picture() doc.Block {
	excluding, symbol := v.excluding(), v.root.Program.Symbol.Name
	lines := []string{clip(excluding.Format(symbol), 24), "excludes it"}
	if out, ok := v.example.Out.(array); ok && len(v.marks(out, excluding)) == 1 {
		lines = append(lines, "(it has "+clip(out.Entry(v.marks(out, excluding)[0]), 14)+" there)")
	}
	verdict := svg.Lines(lines, svg.Style{Small: true, Bold: true, Colour: svg.Red})
	wanted := svg.Frame(svg.Column(3, svg.Centre, svg.Text("wanted", svg.Style{Small: true, Colour: svg.Muted}),
		v.valueBox(v.example.Out, excluding, 240, 150), svg.Group(verdict, "", "data-phase", v.phase(v.root))),
		svg.Border{Fill: svg.Paper, Stroke: svg.Red, Width: 1.5, PadX: 9, PadY: 6, Radius: 6, Dashed: true})
	box, text := fitTree(func(leaves bool) *tree {
		t := v.tree(v.root, leaves)
		t.beside, t.text = &wanted, t.text+", which excludes "+wantedText(v.example.Out)
		return t
	})
	caption := doc.Text("{} Each node has its value, what the automaton knew of it, and what the proof needs besides.", doc.Strong("Proof of incorrectness."))
	if _, ok := v.example.Out.(array); ok && v.rowMajor() {
		caption = doc.Text("{} Elements count from 0, along the rows.", caption)
	} else if ok {
		caption = doc.Text("{} Elements count from 1, down the columns.", caption)
	}
	return figure(box, "Proof of incorrectness of "+clip(v.root.Program.String(), 200), caption, text)
}

func (v *proofView) formula(s *synth.Symbol, f synth.Formula) doc.Line {
	var lines []doc.Line
	for _, q := range f {
		key := ""
		if i := v.lessonOf(s, q); i >= 0 {
			key = lessonKey(i)
		}
		lines = append(lines, doc.Keyed(key, clip(q.Format(s.Name), 120)))
	}
	return doc.Join(lines, "and")
}

// sentences returns the order in which the proof was found.
func (v *proofView) sentences() (blocks []doc.Block) {
	for i, n := range v.steps {
		s, sub := n.Program.Symbol, doc.Code(clip(n.Program.String(), 90))
		var line doc.Line
		switch {
		case v.values[n] == nil:
			line = doc.Text("{} fails, so its annotation is {}, which excludes every output.", sub, doc.Code("false"))
		case n == v.root && len(n.Added) == 0:
			line = doc.Text("On this example the known predicates suffice: the root has {}, which is false of the wanted output.", v.formula(s, v.excluding()))
		case n == v.root:
			line = doc.Text("At the root, {} is true of the candidate's value and false of the wanted one. Nothing weaker tells them apart.", v.formula(s, n.Added))
		default:
			parent := v.steps[slices.IndexFunc(v.steps, func(m *synth.Proof) bool { return slices.Contains(m.Args, n) })]
			line = doc.Text("For {} to give {}, its argument {} needs {}. What was known of it is not enough.", doc.Code(parent.Program.Production.Name),
				v.formula(parent.Program.Symbol, parent.Added), sub, v.formula(s, n.Added))
		}
		if !slices.ContainsFunc(n.Args, func(arg *synth.Proof) bool { return len(arg.Added) > 0 }) && len(n.Added) > 0 {
			line = doc.Text("{} That follows from what is known of the arguments of {}.", line, doc.Code(n.Program.Production.Name))
		}
		blocks = append(blocks, doc.Para("{} {}", doc.Strong("Prove, step "+strconv.Itoa(i+1)+"."), line).At(v.phase(n)))
	}
	return blocks
}
