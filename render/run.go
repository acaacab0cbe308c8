package render

import (
	"math/big"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	"syngar/internal/output/display"
	doc "syngar/internal/output/document"
	"syngar/render/internal/chart"
	"syngar/render/internal/funnel"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Run returns a run's answer and its picture, and as many of the summary's views
// as fit in the given number of bytes. What the answer does comes last.
func Run(found *search.Search, s *explore.Summary, room int) display.Output {
	tail := workings(found)
	if found.Program != nil {
		tail = append(tail, doc.Heading(doc.Text("Answer: {}", found.Program)).TextOnly())
	}
	return narrator{found.Explorer}.run(s, room, verdictBlocks(found), tail)
}

// Search is Run without the answer.
func Search(e *explore.Explorer, s *explore.Summary, room int) display.Output {
	return narrator{e}.run(s, room, nil, nil)
}

func (p narrator) run(s *explore.Summary, room int, head, tail []doc.Block) display.Output {
	var steps, timeline []doc.Block
	if len(s.Rows) > 1 || head == nil {
		timeline = []doc.Block{p.timeline(s)}
		if p.Options.Engine != synth.Enum {
			head = append(head, funnel.Figure(p.Explorer, s))
		}
	}
	if len(s.Views) > 0 {
		steps = Iterations(p.Explorer, s.Views...).Children
	}
	for {
		blocks := slices.Clone(head)
		if len(steps) > 0 {
			blocks = append(blocks, doc.Steps(steps...))
		}
		if len(s.Rows) > 0 && len(steps) <= len(p.Iterations)-s.Rows[0].Number {
			blocks = append(blocks, doc.Note("{} of the {} are drawn here. {} draws any other.", len(steps), Count(len(p.Iterations), "iteration"), doc.Code("show N")))
		}
		if blocks = append(blocks, timeline...); len(steps) > 0 {
			blocks = append(blocks, Legend(p.Explorer))
		}
		out := doc.Output(append(blocks, tail...)...)
		size := out.Size()
		if size <= room || len(steps) == 0 {
			return out
		}
		keep := min(len(steps)-1, len(steps)*room/size)
		steps = slices.Concat(steps[:keep/2], steps[len(steps)-(keep+1)/2:])
	}
}

// Legend offers the grammar, and the questions that can be asked about a picture.
func Legend(e *explore.Explorer) doc.Block {
	if e.Options.Engine == synth.Enum {
		return doc.Note("This engine keeps no automaton.")
	}
	p := narrator{e}
	var symbols []doc.Line
	for _, s := range e.Grammar().Symbols() {
		if !s.Terminal() {
			symbols = append(symbols, doc.Text("{} is {}", doc.Code(s.Name), words.Meaning(p.Grammar(), s)))
		}
	}
	return doc.Fold(doc.Text("Key and grammar"), false, append([]doc.Block{
		doc.Para("{}. A state holds every program of which its facts are true. Yellow marks what is new. {} and {} say more.",
			doc.Join(symbols, "and"), doc.Code("why PROGRAM"), doc.Code("show state q1"))}, Grammar(e.Domain, e.Grammar())[1:]...)...).HTMLOnly()
}

func (p narrator) timeline(s *explore.Summary) doc.Block {
	head := doc.Cells("#", "Candidate", "Verdict", "Learned", "States", "Transitions")
	note := doc.Text("States and transitions are those that the search built before it stopped, as in an exported trace.")
	if s.CountSize > 0 {
		head = append(head, doc.Text("Accepted, size ≤ {}", s.CountSize))
		note = doc.Text("{} Accepted counts all programs of up to {} that the whole automaton accepts.", note, p.Grammar().Measure(s.CountSize))
	} else if p.Options.Engine != synth.Enum {
		note = doc.Text("{} The accepted programs are too costly to count.", note)
	}
	if all := len(p.Iterations) - s.Rows[0].Number + 1; len(s.Rows) < all {
		note = doc.Text("{} of {} are listed. {}", len(s.Rows), Count(all, "iteration"), note)
	}
	rows, accepted := [][]doc.Line{head}, chart.Series{Name: "accepted programs"}
	for _, r := range s.Rows {
		candidate, learned := doc.Text("–"), p.lessons(r.Learned, 2, "")
		if r.Candidate != nil {
			candidate = doc.Code(words.Clip(r.Candidate.String(), 80))
		}
		if r.Counterexample >= 0 && !slices.Contains(r.Examples, r.Counterexample) {
			learned = doc.Join(slices.DeleteFunc([]doc.Line{learned, doc.Text("{}", words.Example(p.Task, r.Counterexample))}, func(l doc.Line) bool { return l == nil }), "")
		}
		rows = append(rows, doc.Cells(r.Number, candidate, verdict(r.Iteration), learned, words.Number(r.States), words.Number(r.Transitions), words.BigNumber(r.Accepted))[:len(head)])
		if r.Accepted != nil && r.Accepted.Sign() > 0 {
			count, _ := new(big.Float).SetInt(r.Accepted).Float64()
			accepted.Points = append(accepted.Points, svg.Point{X: float64(r.Number), Y: min(count, 1e300)})
		}
	}
	states, transitions := chart.Series{Name: "states"}, chart.Series{Name: "transitions"}
	for i, it := range p.Iterations {
		if it.Number >= s.Rows[0].Number && (i%(1+len(p.Iterations)/400) == 0 || i == len(p.Iterations)-1) {
			states.Points = append(states.Points, svg.Point{X: float64(it.Number), Y: float64(it.States)})
			transitions.Points = append(transitions.Points, svg.Point{X: float64(it.Number), Y: float64(it.Transitions)})
		}
	}
	chart := svg.Figure(chart.Lines(chart.Axis{Name: "iteration"}, chart.Axis{Name: "count", Logarithmic: true}, states, transitions, accepted),
		"States, transitions and accepted programs over the run", nil, "")
	return doc.Fold(doc.Text("Timeline and chart"), false, doc.Table(rows...), doc.Note("{}", note), chart)
}
