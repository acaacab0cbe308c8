package render

import (
	"fmt"
	"slices"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/automata"
	"syngar/render/internal/statemap"
	"syngar/render/internal/words"
	"syngar/synth"
)

const (
	// listed is how many items of a list are written out.
	listed = 20
	// listedSplits is enough for all the states of a glance.
	listedSplits = 250
)

// capped returns a table of the first rows, and a note on the rest.
func capped(head []doc.Line, rows [][]doc.Line, most int) []doc.Block {
	if len(rows) == 0 {
		return []doc.Block{doc.Para("None.")}
	}
	blocks := []doc.Block{doc.Table(append([][]doc.Line{head}, rows[:min(most, len(rows))]...)...)}
	if len(rows) > most {
		blocks = append(blocks, doc.Note("And {} more.", words.Number(len(rows)-most)))
	}
	return blocks
}

// Diff returns what changed between two iterations.
func Diff(e *explore.Explorer, d *explore.Diff) []doc.Block {
	p, n, m := narrator{e}, d.From.Number, d.To.Number
	blocks := []doc.Block{doc.Heading(doc.Text("From iteration {} to {}", n, m))}
	if len(d.Lessons) > 0 {
		blocks = append(blocks, doc.Para("Predicates added: {}.", p.lessons(d.Lessons, listed, "and")))
	}
	if joined := slices.DeleteFunc(slices.Clone(d.To.Examples), func(i int) bool { return slices.Contains(d.From.Examples, i) }); len(joined) > 0 {
		blocks = append(blocks, doc.Para("Taken in: {}.", exampleList(joined)))
	}
	blocks = append(blocks, doc.Para("Programs dropped, the cheapest first: {}.{}", dropped(d.Drop), p.shrinking(d.Drop)))
	if d.To.Focus != nil || len(d.To.Automaton.States) <= explore.FewStates {
		on := automata.Align(e, d.From, d.To)
		for _, v := range []*explore.View{d.From, d.To} {
			blocks = append(blocks, doc.Para("{}", Title(e, v.Iteration)), automata.Automaton(e, v, on)[0])
		}
	}
	if len(d.To.Map.Tiles) == 0 {
		return blocks
	}
	moves := make([][]doc.Line, len(d.Moves))
	for i, move := range d.Moves[:min(listed, len(moves))] {
		moves[i] = doc.Cells(doc.Code(words.Rule(e, move.Old, n)), doc.Code(words.Rule(e, move.New, m)))
	}
	return append(blocks, statemap.Figure(e, d.To.Map, statemap.Options{}).HTMLOnly(),
		doc.Fold(doc.Text("States that split"), false, statemap.Splits(d.To.Map, listedSplits)...),
		doc.Fold(doc.Text("Transitions that moved"), false, capped(doc.Cells("Was", "Is"), moves, listed)...))
}

// State returns all about one state.
func State(e *explore.Explorer, v *explore.StateView) []doc.Block { return statemap.State(e, v) }

// Why returns a program's fate.
func Why(e *explore.Explorer, w *explore.Why) []doc.Block {
	p := narrator{e}
	var blocks []doc.Block
	switch span := iterationSpan(e, w.Last); {
	case w.Rejected > 0:
		blocks = p.rejection(w)
	case !w.Wrong:
		blocks = append(blocks, doc.Para("{} {} fits {}, so every automaton accepts it: {}.", doc.Strong("Accepted, and right."), words.Term(w.Program), words.AllExamples(p.Task), span))
		if e.Program != nil && e.Program.String() != w.Program.String() {
			blocks = append(blocks, doc.Para("It costs {}, and the answer {} costs {}.", w.Program.Cost(), words.Term(e.Program), e.Program.Cost()))
		}
	default:
		blocks = append(blocks, doc.Para("{} {} It is accepted by {}: its run ends in {}, which admits what is wanted.",
			doc.Strong("Accepted, but spurious."), p.clash(words.Term(w.Program), w.Program, w.Example, w.Story), span, p.stateTerm(w.Root.State, w.Iteration)))
		if !slices.Contains(w.Examples, w.Example) {
			blocks = append(blocks, doc.Para("The automaton has not taken in {}.", words.Example(p.Task, w.Example)))
		}
	}
	if w.Skipped != nil {
		blocks = append(blocks, doc.Para("{} kept {} out of iteration {}: a coarser automaton showed that no accepted program of cost {} or less is built that way.",
			doc.Strong("The guide"), words.Term(w.Skipped), w.Guided.Number, w.Guided.Candidate.Cost()))
	}
	if limit := e.Options.Size; limit > 0 && w.Program.Size() > limit {
		blocks = append(blocks, doc.Note("The search itself stops at {}, so it never tries this program.", p.Grammar().Measure(limit)))
	}
	return append(blocks, automata.Proof(e, w.Story, automata.Unlimited))
}

// iterationSpan names the iterations from the first to n.
func iterationSpan(e *explore.Explorer, n int) string {
	text := fmt.Sprintf("iterations 1 to %d", n)
	if n == 1 {
		text = "iteration 1"
	}
	if n > len(e.Iterations) {
		text += ", the one to come"
	}
	return text
}

func (p narrator) rejection(w *explore.Why) []doc.Block {
	history := doc.Line{}
	if w.Rejected > 1 {
		history = doc.Text(" It was accepted by {}.", iterationSpan(p.Explorer, w.Rejected-1))
	}
	blocks := []doc.Block{doc.Para("{}{} {}", doc.Strong(fmt.Sprintf("Rejected from iteration %d on.", w.Rejected)), history, p.obstacle(w))}
	for _, l := range w.Responsible[:min(4, len(w.Responsible))] {
		blocks = append(blocks, doc.Para("Responsible: {}, {}.", p.lessons([]synth.Lesson{l}, 1, ""), words.Origin(l)))
	}
	if w.Responsible == nil && w.Rejected > 1 {
		blocks = append(blocks, doc.Para("Responsible: {}, which that iteration takes in.", words.Example(p.Task, w.Examples[len(w.Examples)-1])))
	}
	if w.Wrong {
		return append(blocks, doc.Para("Rightly so: {}", p.clash(words.Term(w.Program), w.Program, w.Example, w.Story)))
	}
	return append(blocks, doc.Para("{} The program fits {}, so a transformer or a dead end on its run is unsound. {} looks for it.", doc.Strong("That is a bug."), words.AllExamples(p.Task), doc.Code("check")))
}

// obstacle says where a rejected run goes wrong: at the lowest node that fails
// or is a dead end, or else at the root.
func (p narrator) obstacle(w *explore.Why) doc.Line {
	for _, step := range w.Root.Operators() {
		if s := step.State; explore.Fails(s) {
			return doc.Text("There is no transition for {}: the predicates show that it fails.", words.Term(s.Cheapest))
		} else if s.Dead {
			return doc.Text("{} reaches {}, a dead end: none of its values can lead to the wanted output.", words.Term(s.Cheapest), p.stateTerm(s, w.Iteration))
		}
	}
	s := w.Root.State
	if fact, example := p.Refutation(s, w.Examples, w.Examples[0]); fact != nil {
		return doc.Text("Its run ends in {}, which is not final: on {}, {} is false of {}.", p.stateTerm(s, w.Iteration),
			words.Example(p.Task, example), doc.Code(words.Clip(fact.Format(s.Symbol.Name), 120)), doc.Code(words.WantedText(p.Task.Examples[example].Out)))
	}
	return nil
}

func claims(list []notation.Claim) doc.Line {
	return words.Join(list, "and", func(c notation.Claim) doc.Line { return doc.Code(words.Clip(c.Predicate.Format(c.Symbol.Name), 200)) })
}

// Assumption returns what refining by hand did to the next candidate.
func Assumption(e *explore.Explorer, a *explore.Assumption) (blocks []doc.Block) {
	if a.Added != nil {
		blocks = append(blocks, doc.Para("Assumed {}.", claims(a.Added)))
	}
	if a.Known != nil {
		blocks = append(blocks, doc.Para("The abstraction already has {}.", claims(a.Known)))
	}
	if a.Before == nil {
		return append(blocks, doc.Para("There is no candidate to rule out: no program is accepted within the limits."))
	}
	state := doc.Text("the state {}", doc.Code(words.Clip(words.StateText(a.Run.State), 140)))
	if a.Run.Accepted {
		return append(blocks, doc.Para("{} the candidate {}: its run ends in {}, which is still final.", doc.Strong("That does not rule out"), words.Term(a.Before), state))
	}
	next := doc.Text("No other program is accepted within the limits.")
	if a.After != nil {
		next = doc.Text("The cheapest accepted program is now {}.", words.Term(a.After))
	}
	return append(blocks, doc.Para("{} the candidate {}: its run now ends in {}, and is not accepted. {}", doc.Strong("That rules out"), words.Term(a.Before), state, next))
}
