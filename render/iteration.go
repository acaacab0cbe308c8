package render

import (
	"fmt"
	"math/big"
	"slices"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/automata"
	"syngar/render/internal/funnel"
	"syngar/render/internal/statemap"
	"syngar/render/internal/words"
	"syngar/synth"
)

func verdict(it *synth.Iteration) string {
	switch {
	case it.Unfinished:
		return "unfinished"
	case it.Candidate == nil:
		return "accepts nothing"
	case it.Counterexample >= 0:
		return "spurious"
	}
	return "solved"
}

// Iterations returns views for the stepper.
func Iterations(e *explore.Explorer, views ...*explore.View) doc.Block {
	p, on := narrator{e}, automata.Align(e, views...)
	var blocks []doc.Block
	for _, v := range views {
		blocks = append(blocks, p.iteration(v, on))
	}
	return doc.Steps(blocks...)
}

// Automaton returns the picture of a view's automaton, and what goes with it.
func Automaton(e *explore.Explorer, v *explore.View) []doc.Block {
	return automata.Automaton(e, v, automata.Alignment{})
}

// Map returns a map with up to so many states one by one or, for 0, the usual. The picture comes first.
func Map(e *explore.Explorer, m *explore.Map, states int) []doc.Block {
	if len(m.Tiles) == 0 {
		return []doc.Block{doc.Note("The automaton has no states.")}
	}
	blocks := []doc.Block{statemap.Figure(e, m, statemap.Options{States: states})}
	if m.Iteration.Wants != nil {
		blocks = append(blocks, statemap.Wants(e, m, false))
	}
	return append(blocks, statemap.Table(e, m))
}

// Wants returns the picture of those of a map's iteration, which must have some.
func Wants(e *explore.Explorer, m *explore.Map) doc.Block { return statemap.Wants(e, m, false) }

// RunPicture returns the picture of a summary.
func RunPicture(e *explore.Explorer, s *explore.Summary) doc.Block { return funnel.Figure(e, s) }

// Proof returns the picture of a view's whole proof, or of its candidate's run if that is right.
func Proof(e *explore.Explorer, v *explore.View) doc.Block {
	return automata.Proof(e, v.Story, automata.Unlimited)
}

// DOT returns a view's automaton for Graphviz.
func DOT(e *explore.Explorer, v *explore.View) []byte { return automata.DOT(e, v) }

// Title returns the heading of an iteration.
func Title(e *explore.Explorer, it *synth.Iteration) doc.Line {
	name := fmt.Sprint("Iteration ", it.Number)
	if e.Status != synth.Running {
		name += fmt.Sprint(" of ", len(e.Iterations))
	}
	return doc.Strong(name + " · " + verdict(it))
}

func (p narrator) iteration(v *explore.View, on automata.Alignment) doc.Block {
	var blocks []doc.Block
	say := func(phase, name string, line doc.Line) {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong(name), line).At(phase))
	}
	automaton, built := automata.Phases(p.Explorer, v, on)
	say("build", "Build.", p.built(v))
	ranks := slices.IndexFunc(automaton, func(b doc.Block) bool { return b.Phase == "rank" })
	if ranks < 0 {
		ranks = len(automaton)
	}
	blocks = append(blocks, automaton[:ranks]...)
	if v.Map != nil && len(v.Map.Tiles) > 0 {
		say("map", "Map.", statemap.Census(v.Map))
		phases := map[bool]string{true: "map", false: "build map"}[built]
		blocks = append(blocks, statemap.Figure(p.Explorer, v.Map, statemap.Options{}).At(phases).HTMLOnly())
	}
	switch {
	case v.Unfinished:
		say("rank", "Stopped", doc.Text("before a candidate was found and tested."))
	case v.Candidate == nil:
		say("rank", "Rank.", doc.Text("No final state was reached, so no program is left to try."))
	default:
		say("rank", "Rank.", p.ranked(v))
	}
	if v.Wants != nil && v.Map != nil {
		blocks = append(blocks, statemap.Wants(p.Explorer, v.Map, true).At("rank"))
	} else {
		blocks = append(blocks, automaton[ranks:]...)
	}
	summary := Title(p.Explorer, v.Iteration)
	if v.Candidate == nil {
		return doc.Iteration(fmt.Sprint("Iteration ", v.Number), summary, blocks...)
	}
	if v.Counterexample < 0 {
		say("test", "Test.", doc.Text("It fits {}, so it is the answer.{}", words.AllExamples(p.Task), p.stillAccepted(v.Effect)))
	} else {
		say("test", "Test.", p.clash(doc.Text("It"), v.Candidate, v.Counterexample, v.Story))
	}
	if v.Proof != nil {
		say("prove", "Prove.", p.proved(v.Story))
	}
	if v.Story != nil {
		blocks = append(blocks, automata.Proof(p.Explorer, v.Story, automata.ScreenHeight).At("test prove"))
	}
	if v.Counterexample >= 0 {
		gain := p.gain(v)
		say("learn", "Learn.", doc.Text("{}.", gain))
		if v.Refinement != nil {
			blocks[len(blocks)-1].Only = "html"
			blocks = append(blocks, automata.Lesson(p.Explorer, v).At("learn"),
				doc.Para("Learn. {}, which rules out {}.{}", gain, dropped(v.Effect), p.shrinking(v.Effect)).TextOnly())
		}
	}
	return doc.Iteration(fmt.Sprint("Iteration ", v.Number), doc.Text("{} · {}", summary, doc.Code(words.ClipMiddle(v.Candidate.String(), 76))), blocks...)
}

func (p narrator) built(v *explore.View) doc.Line {
	over := doc.Line{}
	if len(p.Task.Examples) > 1 {
		over = doc.Text(" on {}", exampleList(v.Examples))
	}
	switch known := p.Lessons[:v.Known]; {
	case p.Options.Engine == synth.Enum:
		return doc.Text("Ran {}, the cheapest first{}, and kept {} with distinct outputs.", Count(v.Transitions, "program"), over, words.Number(v.States))
	case p.Options.Engine == synth.CFTA:
		return doc.Text("Each state is a concrete value{}. Programs that compute the same value share a state.", over)
	case len(known) == 0:
		return doc.Text("No predicate is known yet, so all programs of a kind share one state, which stands for anything.")
	case len(known) > 4:
		return doc.Text("States tell programs apart{} by {} only, the latest being {}.", over, Count(len(known), "predicate"), p.lessons(known[len(known)-2:], 2, "and"))
	default:
		return doc.Text("States tell programs apart{} only by {}.", over, p.lessons(known, 4, "and"))
	}
}

func (p narrator) ranked(v *explore.View) doc.Line {
	if v.Wants != nil {
		return doc.Text("No state that was built is final, so the search worked back from the output until states met its wants. The candidate costs {}.", v.Candidate.Cost())
	} else if v.Story == nil {
		return doc.Text("The candidate is the cheapest program that fits so far.")
	}
	name := p.Name(v.Story.Root.State, v.Number)
	return doc.Text("The candidate is the cheapest program whose run ends in a final state, here {}. Its operators and constants cost {} together.", doc.Keyed(name, name), v.Candidate.Cost())
}

func (p narrator) proved(s *explore.Story) doc.Line {
	clash := doc.Code(words.Clip(s.Clash.Format(s.Root.Program.Symbol.Name), 40))
	switch {
	case s.Lost == nil && len(s.Root.Needs) == 0:
		return doc.Text("On {} the known predicates suffice: they give {}, which excludes the wanted output.", words.Example(p.Task, s.Example), clash)
	case s.Root.Value == nil:
		return doc.Text("From the last operator up, each gets the weakest facts that show the failure.")
	}
	return doc.Text("The last state needs {} to exclude the wanted output. From there up, each argument gets the weakest facts from which that follows.", clash)
}

// gain says what an iteration adds to the next.
func (p narrator) gain(v *explore.View) doc.Line {
	gains := p.lessonTerms(v.Learned, 3)
	if !slices.Contains(v.Examples, v.Counterexample) {
		gains = append(gains, doc.Text("{}", words.Example(p.Task, v.Counterexample)))
	}
	return doc.Text("The next automaton takes in {}", doc.Join(gains, "and"))
}

// dropped names the programs that were ruled out, and says how many more there are.
func dropped(d explore.Drop) doc.Line {
	var lines []doc.Line
	for _, p := range d.Programs {
		lines = append(lines, doc.Code(words.Clip(p.String(), 160)))
	}
	if more := d.Unnamed(len(lines)); more != nil && more.Sign() > 0 {
		lines = append(lines, doc.Text("{} more", words.BigNumber(more)))
	} else if d.More {
		lines = append(lines, doc.Text("others"))
	}
	return doc.Join(lines, "and")
}

func (p narrator) shrinking(d explore.Drop) doc.Line {
	if d.Before == nil || d.After == nil || d.Before.Sign() == 0 {
		return nil
	}
	return doc.Text(" Accepted programs of up to {}: {} before, {} after.", p.Grammar().Measure(d.Size), words.BigNumber(d.Before), words.BigNumber(d.After))
}

func (p narrator) stillAccepted(d explore.Drop) doc.Line {
	if d.Before == nil || d.Before.Cmp(big.NewInt(1)) <= 0 {
		return nil
	}
	return doc.Text(" The automaton still accepts {} programs of up to {}.", words.BigNumber(d.Before), p.Grammar().Measure(d.Size))
}
