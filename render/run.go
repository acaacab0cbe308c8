package render

import (
	"math/big"
	"slices"
	"strings"

	"syngar/internal/ability"
	"syngar/internal/display"
	doc "syngar/internal/document"
	"syngar/internal/explore"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// Run returns a run's answer, its timeline, and as many of the summary's views
// as fit in the given number of bytes.
func Run(e *explore.Explorer, s *explore.Summary, room int) display.Output {
	p := painter{e}
	head := Verdict(e, s.Rival)
	if len(s.Rows) > 1 {
		head = append(head, p.timeline(s)...)
	}
	var steps []doc.Block
	if len(s.Views) > 0 {
		steps = Iterations(e, s.Views...).Children
	}
	for {
		blocks := slices.Clone(head)
		if len(steps) > 0 {
			blocks = append(blocks, doc.Steps(steps...), Legend(e))
		}
		if len(s.Rows) > 0 && len(steps) <= len(e.Iterations)-s.Rows[0].Number {
			blocks = append(blocks, doc.Note("{} of the {} are drawn here. {} draws any other.", len(steps), Count(len(e.Iterations), "iteration"), doc.Code("show N")))
		}
		if e.Program != nil {
			blocks = append(blocks, doc.Heading(doc.Text("Answer: {}", e.Program)).TextOnly())
		}
		out := doc.Output(blocks...)
		size := len(out.HTML) + len(out.Text)
		if size <= room || len(steps) == 0 {
			return out
		}
		keep := min(len(steps)-1, len(steps)*room/size)
		steps = slices.Concat(steps[:keep/2], steps[len(steps)-(keep+1)/2:])
	}
}

// Legend says how to read the automata.
func Legend(e *explore.Explorer) doc.Block {
	if e.Options.Engine == synth.Enum {
		return doc.Note("This engine keeps no automaton.")
	}
	splits := ""
	if e.Options.Engine == synth.Syngar {
		splits = " “from q1” marks a new state, split off from q1."
	}
	return doc.Note("A double border marks a final state, and the bold path is the candidate's run.{} Try {} and {}.", splits,
		doc.Code("why PROGRAM"), doc.Code("show state q1")).HTMLOnly()
}

// Verdict returns how a run ended: the answer with its code and picture, or the reason.
func Verdict(e *explore.Explorer, rival *explore.Rival) []doc.Block {
	facts := doc.Text("{}, {}, domain {}", Count(len(e.Iterations), "iteration"), Duration(e.Elapsed), e.Domain)
	if e.Options.Engine != synth.Syngar {
		facts = doc.Text("{}, engine {}", facts, e.Options.Engine)
	}
	heading := func(text string) doc.Block { return doc.Para("{} · {}", doc.Strong(text), facts) }
	reason := doc.Pre(sentence(e.Reason))
	switch e.Status {
	case synth.Running:
		return []doc.Block{heading("In progress")}
	case synth.NoProgram, synth.Contradictory:
		return []doc.Block{heading("No program"), reason}
	case synth.Unsound:
		return []doc.Block{heading("Unsound abstraction"), reason, doc.Note("Nothing is proved about the task. {} looks for the smallest such case.", doc.Code("check"))}
	case synth.Timeout, synth.OutOfMemory, synth.Interrupted:
		return []doc.Block{heading("Stopped without an answer"), reason,
			doc.Note("The iterations so far can be explored. {} and {} set the limits.", doc.Code("synth timeout=5m"), doc.Code("memory=4GB"))}
	}
	blocks := append([]doc.Block{heading("Solved"), doc.Pre(e.Program.String())}, code(e, e.Program)...)
	if e.Reason != "" {
		blocks = append(blocks, doc.Para("{}", doc.Strong("Warning")), reason)
	}
	blocks = append(blocks, Result(e.Task.Domain, e.Program, e.Task.Examples[0].In)...)
	if rival != nil {
		blocks = append(blocks, ambiguity(e, rival)...)
	}
	return blocks
}

func sentence(text string) string {
	if text == "" || strings.Contains(text, "\n") {
		return clip(text, 4000)
	}
	if !strings.HasSuffix(text, "?") {
		text += "."
	}
	return clip(strings.ToUpper(text[:1])+text[1:], 4000)
}

var languageNames = map[string]string{"matlab": "MATLAB", "numpy": "NumPy", "python": "Python"}

// code returns a program in its domain's most fitting language.
func code(e *explore.Explorer, p *synth.Program) []doc.Block {
	coder, ok := e.Task.Domain.(ability.Coder)
	if !ok {
		return nil
	}
	language := coder.Languages()[0]
	source := coder.Code(language, p)
	if strings.Contains(source, "\n") {
		_, open := e.Task.Domain.(ability.Splitter)
		return []doc.Block{doc.Fold(doc.Text("In {}", languageNames[language]), open, doc.Pre(source))}
	}
	return []doc.Block{doc.Para("In {}:", languageNames[language]), doc.Pre(source)}
}

func ambiguity(e *explore.Explorer, r *explore.Rival) []doc.Block {
	blocks := append([]doc.Block{
		doc.Para("{} The example repeats values, and another rearrangement fits it too:", doc.Strong("Ambiguous.")), doc.Pre(r.Program.String())},
		code(e, r.Program)...)
	first, _ := e.Program.Eval(r.Input)
	second, _ := r.Program.Eval(r.Input)
	a, b := grid{pages: paginate(first.(array), painter{e}.rowMajor())}, grid{pages: paginate(second.(array), painter{e}.rowMajor())}
	for i, v := range a.Data() {
		if v != b.Data()[i] && len(b.marks) < maxEntries {
			b.marks = append(b.marks, i)
		}
	}
	box := svg.Flow(columnWidth, 30, svg.Start, captioned("the first gives", a.box(400, 300)), captioned("the second gives", b.box(400, 300)))
	return append(blocks, doc.Para("The input {} tells them apart. Add the output you mean with {}.", doc.Code(r.Written), doc.Code("add example")),
		figure(box, "What the two programs give for an input without repeats", nil, "the first gives\n"+a.text(4, 8, 16)+"the second gives\n"+b.text(4, 8, 16)))
}

func (p painter) timeline(s *explore.Summary) []doc.Block {
	head := doc.Cells("#", "Candidate", "Verdict", "Learned", "States", "Transitions")
	note := doc.Text("States and transitions are those that the search built before it reached a final state.")
	if s.CountSize > 0 {
		head = append(head, doc.Text("Accepted, size ≤ {}", s.CountSize))
		note = doc.Text("{} Accepted counts all programs of up to {} that the whole automaton accepts.", note, p.Grammar().Measure(s.CountSize))
	} else if p.Options.Engine != synth.Enum {
		note = doc.Text("{} The accepted programs are too costly to count.", note)
	}
	if all := len(p.Iterations) - s.Rows[0].Number + 1; len(s.Rows) < all {
		note = doc.Text("{} of {} are listed. {}", len(s.Rows), Count(all, "iteration"), note)
	}
	rows, accepted := [][]doc.Line{head}, series{name: "accepted programs"}
	for _, r := range s.Rows {
		candidate, learned := doc.Text("–"), p.lessons(r.Learned, 2, "")
		if r.Candidate != nil {
			candidate = doc.Code(clip(r.Candidate.String(), 80))
		}
		if r.Counterexample >= 0 && !slices.Contains(r.Examples, r.Counterexample) {
			learned = doc.Join(slices.DeleteFunc([]doc.Line{learned, doc.Text("{}", p.exampleName(r.Counterexample))}, func(l doc.Line) bool { return l == nil }), "")
		}
		rows = append(rows, doc.Cells(r.Number, candidate, verdict(r.Iteration), learned, number(r.States), number(r.Transitions), bigNumber(r.Accepted))[:len(head)])
		if r.Accepted != nil && r.Accepted.Sign() > 0 {
			count, _ := new(big.Float).SetInt(r.Accepted).Float64()
			accepted.points = append(accepted.points, svg.Point{X: float64(r.Number), Y: min(count, 1e300)})
		}
	}
	states, transitions := series{name: "states"}, series{name: "transitions"}
	for i, it := range p.Iterations {
		if it.Number >= s.Rows[0].Number && (i%(1+len(p.Iterations)/400) == 0 || i == len(p.Iterations)-1) {
			states.points = append(states.points, svg.Point{X: float64(it.Number), Y: float64(it.States)})
			transitions.points = append(transitions.points, svg.Point{X: float64(it.Number), Y: float64(it.Transitions)})
		}
	}
	chart := figure(lineChart(axis{name: "iteration"}, axis{name: "count", logarithmic: true}, states, transitions, accepted),
		"States, transitions and accepted programs over the run", nil, "")
	return []doc.Block{doc.Table(rows...), doc.Note("{}", note), doc.Fold(doc.Text("Chart"), len(s.Views) < len(s.Rows), chart).HTMLOnly()}
}
