package render

import (
	"math/big"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	"syngar/internal/output/display"
	doc "syngar/internal/output/document"
	"syngar/render/internal/chart"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Run returns a run's answer, its timeline, and as many of the summary's views
// as fit in the given number of bytes.
func Run(found *search.Search, s *explore.Summary, room int) display.Output {
	e := found.Explorer
	p := narrator{e}
	head := verdictBlocks(found)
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

// shortTimeline is the most rows that go before the chart, and not folded under it.
const shortTimeline = 12

func (p narrator) timeline(s *explore.Summary) []doc.Block {
	head := doc.Cells("#", "Candidate", "Verdict", "Learned", "States", "Transitions")
	note := doc.Line{}
	if slices.ContainsFunc(s.Rows, func(r explore.Row) bool { return !r.Complete }) {
		note = doc.Text("A + marks an automaton that is counted only as far as the search built it.")
	}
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
		part := map[bool]string{false: "+"}[r.Complete]
		candidate, learned := doc.Text("–"), p.lessons(r.Learned, 2, "")
		if r.Candidate != nil {
			candidate = doc.Code(words.Clip(r.Candidate.String(), 80))
		}
		if r.Counterexample >= 0 && !slices.Contains(r.Examples, r.Counterexample) {
			learned = doc.Join(slices.DeleteFunc([]doc.Line{learned, doc.Text("{}", words.Example(p.Task, r.Counterexample))}, func(l doc.Line) bool { return l == nil }), "")
		}
		rows = append(rows, doc.Cells(r.Number, candidate, verdict(r.Iteration), learned, words.Number(r.AllStates)+part, words.Number(r.AllTransitions)+part, words.BigNumber(r.Accepted))[:len(head)])
		if r.Accepted != nil && r.Accepted.Sign() > 0 {
			count, _ := new(big.Float).SetInt(r.Accepted).Float64()
			accepted.Points = append(accepted.Points, svg.Point{X: float64(r.Number), Y: min(count, 1e300)})
		}
	}
	states, transitions := chart.Series{Name: "states built"}, chart.Series{Name: "transitions built"}
	for i, it := range p.Iterations {
		if it.Number >= s.Rows[0].Number && (i%(1+len(p.Iterations)/400) == 0 || i == len(p.Iterations)-1) {
			states.Points = append(states.Points, svg.Point{X: float64(it.Number), Y: float64(it.States)})
			transitions.Points = append(transitions.Points, svg.Point{X: float64(it.Number), Y: float64(it.Transitions)})
		}
	}
	chart := svg.Figure(chart.Lines(chart.Axis{Name: "iteration"}, chart.Axis{Name: "count", Logarithmic: true}, states, transitions, accepted),
		"States, transitions and accepted programs over the run", nil, "")
	table := []doc.Block{doc.Table(rows...), doc.Note("{}", note)}
	if len(s.Rows) > shortTimeline {
		return []doc.Block{chart, doc.Fold(doc.Text("Timeline"), false, table...)}
	}
	return append(table, doc.Fold(doc.Text("Chart"), false, chart).HTMLOnly())
}
