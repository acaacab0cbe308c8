package render

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/automata"
	"syngar/render/internal/words"
	"syngar/synth"
)

// listed is how many items of a list are written out.
const listed = 20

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
	on := automata.Align(e, d.From, d.To)
	blocks := []doc.Block{doc.Heading(doc.Text("From iteration {} to {}", n, m))}
	if len(d.Lessons) > 0 {
		blocks = append(blocks, doc.Para("Predicates added: {}.", p.lessons(d.Lessons, listed, "and")))
	}
	if joined := slices.DeleteFunc(slices.Clone(d.To.Examples), func(i int) bool { return slices.Contains(d.From.Examples, i) }); len(joined) > 0 {
		blocks = append(blocks, doc.Para("Taken in: {}.", exampleList(joined)))
	}
	blocks = append(blocks, doc.Para("{}", Title(e, d.From.Iteration)), automata.Automaton(e, d.From, on), doc.Para("{}", Title(e, d.To.Iteration)), automata.Automaton(e, d.To, on))
	splits := make([][]doc.Line, len(d.Splits))
	for i, s := range d.Splits[:min(listed, len(splits))] {
		var parts []doc.Line
		for _, state := range s.New[:min(len(s.New), 6)] {
			parts = append(parts, p.stateTerm(state, m))
		}
		if len(s.New) > len(parts) {
			parts = append(parts, doc.Text("{} more", len(s.New)-len(parts)))
		}
		splits[i] = doc.Cells(p.stateTerm(s.Old, n), doc.Join(parts, "and"))
	}
	moves := make([][]doc.Line, len(d.Moves))
	for i, move := range d.Moves[:min(listed, len(moves))] {
		moves[i] = doc.Cells(doc.Code(p.rule(move.Old, n)), doc.Code(p.rule(move.New, m)))
	}
	blocks = append(append(blocks, doc.Heading(doc.Text("States that split"))), capped(doc.Cells("State", "Its programs now end in"), splits, listed)...)
	blocks = append(append(blocks, doc.Heading(doc.Text("Transitions that moved"))), capped(doc.Cells("Was", "Is"), moves, listed)...)
	if all := len(d.To.Automaton.Transitions) + d.To.Automaton.OmittedTransitions; d.Followed < all || !d.To.Automaton.Complete {
		blocks = append(blocks, doc.Note("These come from following {} of the {} that iteration {} has built.", words.Number(d.Followed), Count(all, "transition"), m))
	}
	return append(blocks, doc.Heading(doc.Text("Programs dropped")), doc.Para("The cheapest: {}.{}", dropped(d.Drop), p.shrinking(d.Drop)))
}

// rule writes a transition as the paper does.
func (p narrator) rule(t *synth.Transition, iteration int) string {
	return words.Application(p.Explorer, t, iteration) + " → " + p.Name(t.To, iteration)
}

// State returns all about one state.
func State(e *explore.Explorer, v *explore.StateView) []doc.Block {
	p, n := narrator{e}, v.Iteration.Number
	kind := "It is not final."
	if v.Final {
		kind = "It is final: it admits the wanted output."
	} else if v.Dead {
		kind = "It is a dead end: none of its values can lead to the wanted output."
	}
	var facts [][]doc.Line
	for i, f := range v.Values {
		example := "–"
		if i < len(v.Iteration.Examples) {
			example = fmt.Sprint(v.Iteration.Examples[i] + 1)
		}
		if len(f) == 0 {
			facts = append(facts, doc.Cells(example, "anything", "nothing is known"))
		}
		for _, q := range f {
			source := "a concrete value"
			if i := words.LessonOf(p.Lessons, v.Symbol, q); i >= 0 {
				source = origin(p.Lessons[i])
			}
			facts = append(facts, doc.Cells(example, doc.Code(words.Clip(q.Format(v.Symbol.Name), 2000)), source))
		}
	}
	blocks := append([]doc.Block{doc.Heading(doc.Text("State {} of {}, in iteration {}", v.Name, v.Symbol.Name, n)), doc.Para("{}", kind)},
		capped(doc.Cells("Example", "Predicate", "Source"), facts, 200)...)
	var programs []string
	for _, program := range v.Programs {
		programs = append(programs, words.Clip(program.String(), 1000))
	}
	blocks = append(blocks, doc.Heading(doc.Text("The cheapest programs that reach it")), doc.Pre(strings.Join(programs, "\n")))
	for i, list := range [][]*synth.Transition{v.In, v.Out} {
		var rules []string
		for _, t := range list[:min(len(list), 3*listed)] {
			rules = append(rules, p.rule(t, n))
		}
		if more := len(list) - len(rules) + i*v.Omitted; more > 0 {
			rules = append(rules, fmt.Sprintf("and %s more", words.Number(more)))
		} else if rules == nil {
			rules = []string{"none"}
		}
		blocks = append(blocks, doc.Heading(doc.Text("Transitions {}", []string{"in", "out"}[i])), doc.Pre(strings.Join(rules, "\n")))
	}
	if !v.Complete {
		blocks = append(blocks, doc.Note("The automaton is large, so these are only among what the search built."))
	}
	return blocks
}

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
		blocks = append(blocks, doc.Para("Responsible: {}, {}.", p.lessons([]synth.Lesson{l}, 1, ""), origin(l)))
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
	for i, f := range s.Values {
		if fact := p.Excluding(f, w.Examples[i]); fact != nil {
			want := p.Task.Examples[w.Examples[i]].Out
			return doc.Text("Its run ends in {}, which is not final: on {}, {} is false of {}.", p.stateTerm(s, w.Iteration),
				words.Example(p.Task, w.Examples[i]), doc.Code(words.Clip(fact.Format(s.Symbol.Name), 120)), doc.Code(words.WantedText(want)))
		}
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
	p := narrator{e}
	state := p.stateTerm(a.Run.State, len(e.Iterations)+1)
	if a.Run.Accepted {
		return append(blocks, doc.Para("{} the candidate {}: its run ends in {}, which is still final.", doc.Strong("That does not rule out"), words.Term(a.Before), state))
	}
	next := doc.Text("No other program is accepted within the limits.")
	if a.After != nil {
		next = doc.Text("The cheapest accepted program is now {}.", words.Term(a.After))
	}
	return append(blocks, doc.Para("{} the candidate {}: its run now ends in {}, and is not accepted. {}", doc.Strong("That rules out"), words.Term(a.Before), state, next))
}
