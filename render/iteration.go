package render

import (
	"fmt"
	"math/big"
	"slices"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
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
	p := painter{e}
	on := p.setStage(views)
	var blocks []doc.Block
	for _, v := range views {
		blocks = append(blocks, p.iteration(v, on))
	}
	return doc.Steps(blocks...)
}

// Automaton returns the picture of a view's automaton.
func Automaton(e *explore.Explorer, v *explore.View) doc.Block {
	return painter{e}.automaton(v, stage{})
}

// Proof returns the picture of a view's whole proof, or of its candidate's run if that is right.
func Proof(e *explore.Explorer, v *explore.View) doc.Block {
	return painter{e}.newTrial(v.Story).picture(unlimited)
}

// Title returns the heading of an iteration.
func Title(e *explore.Explorer, it *synth.Iteration) doc.Line {
	name := fmt.Sprint("Iteration ", it.Number)
	if e.Status != synth.Running {
		name += fmt.Sprint(" of ", len(e.Iterations))
	}
	return doc.Strong(name + " · " + verdict(it))
}

func (p painter) iteration(v *explore.View, on stage) doc.Block {
	var blocks []doc.Block
	say := func(phase, name string, line doc.Line) {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong(name), line).At(phase))
	}
	var automaton []doc.Block // drawn first, so that it names the states
	if v.Automaton != nil {
		automaton = append(automaton, p.automaton(v, on).At("build rank"))
	}
	say("build", "Build.", p.built(v))
	switch {
	case v.Unfinished:
		say("rank", "Stopped", doc.Text("before a candidate was found and tested."))
	case v.Candidate == nil:
		say("rank", "Rank.", doc.Text("No final state was reached, so no program is left to try."))
	default:
		say("rank", "Rank.", p.ranked(v))
	}
	blocks = append(blocks, automaton...)
	summary := Title(p.Explorer, v.Iteration)
	if v.Candidate == nil {
		return doc.Iteration(fmt.Sprint("Iteration ", v.Number), summary, blocks...)
	}
	if v.Counterexample < 0 {
		say("test", "Test.", doc.Text("It fits {}, so it is the answer.{}", p.allExamples(), p.stillAccepted(v.Effect)))
	} else {
		say("test", "Test.", p.clash(doc.Text("It"), v.Candidate, v.Counterexample, v.Story))
	}
	if v.Proof != nil {
		say("prove", "Prove.", p.proved(v.Story))
	}
	if v.Story != nil {
		blocks = append(blocks, p.newTrial(v.Story).picture(screenHeight).At("test prove"))
	}
	if v.Counterexample >= 0 {
		gain := p.gain(v)
		if say("learn", "Learn.", doc.Text("{}.", gain)); v.Refinement != nil {
			blocks[len(blocks)-1].Only = "html"
			blocks = append(blocks, lesson{p, v}.picture().At("learn"),
				doc.Para("Learn. {}, which rules out {}.{}", gain, dropped(v.Effect), p.shrinking(v.Effect)).TextOnly())
		}
	}
	return doc.Iteration(fmt.Sprint("Iteration ", v.Number), doc.Text("{} · {}", summary, doc.Code(clipMiddle(v.Candidate.String(), 76))), blocks...)
}

func (p painter) allExamples() string {
	if n := len(p.Task.Examples); n == 2 {
		return "both examples"
	} else if n > 2 {
		return "all " + Count(n, "example")
	}
	return "the example"
}

func (p painter) built(v *explore.View) doc.Line {
	over := doc.Line{}
	if len(p.Task.Examples) > 1 {
		over = doc.Text(" on {}", exampleList(v.Examples))
	}
	switch known := slices.Clone(p.Lessons[:v.Known]); {
	case p.Options.Engine == synth.Enum:
		return doc.Text("Ran {}, the cheapest first{}, and kept {} with distinct outputs.", Count(v.Transitions, "program"), over, number(v.States))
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

func (p painter) ranked(v *explore.View) doc.Line {
	if v.Story == nil {
		return doc.Text("The candidate is the cheapest program that fits so far.")
	}
	name := p.Name(v.Story.Root.State, v.Number)
	return doc.Text("The candidate is the cheapest program whose run ends in a final state. That run is in bold, and ends in {}.", doc.Keyed(name, name))
}

func (p painter) proved(s *explore.Story) doc.Line {
	clash := doc.Code(clip(s.Clash.Format(s.Root.Program.Symbol.Name), 40))
	switch {
	case s.Lost == nil:
		return doc.Text("On {} the known predicates suffice: they give {}, which excludes the wanted output.", p.exampleName(s.Example), clash)
	case s.Root.Value == nil:
		return doc.Text("From the last operator up, each gets the weakest facts that show the failure.")
	}
	return doc.Text("The last state needs {} to exclude the wanted output. From there up, each argument gets the weakest facts from which that follows.", clash)
}

// gain says what an iteration adds to the next.
func (p painter) gain(v *explore.View) doc.Line {
	var gains []doc.Line
	for _, l := range v.Learned[:min(3, len(v.Learned))] {
		gains = append(gains, p.lessons([]synth.Lesson{l}, 1, ""))
	}
	if more := len(v.Learned) - len(gains); more > 0 {
		gains = append(gains, doc.Text("{} more", more))
	}
	if !slices.Contains(v.Examples, v.Counterexample) {
		gains = append(gains, doc.Text("{}", p.exampleName(v.Counterexample)))
	}
	return doc.Text("The next automaton takes in {}", doc.Join(gains, "and"))
}

// dropped names the programs that were ruled out, and says how many more there are.
func dropped(d explore.Drop) doc.Line {
	var lines []doc.Line
	for _, p := range d.Programs {
		lines = append(lines, doc.Code(clip(p.String(), 160)))
	}
	if more := d.Unnamed(len(lines)); more != nil && more.Sign() > 0 {
		lines = append(lines, doc.Text("{} more", bigNumber(more)))
	} else if d.More {
		lines = append(lines, doc.Text("others"))
	}
	return doc.Join(lines, "and")
}

func (p painter) shrinking(d explore.Drop) doc.Line {
	if d.Before == nil || d.After == nil || d.Before.Sign() == 0 {
		return nil
	}
	return doc.Text(" Accepted programs of up to {}: {} before, {} after.", p.Grammar().Measure(d.Size), bigNumber(d.Before), bigNumber(d.After))
}

func (p painter) stillAccepted(d explore.Drop) doc.Line {
	if d.Before == nil || d.Before.Cmp(big.NewInt(1)) <= 0 {
		return nil
	}
	return doc.Text(" The automaton still accepts {} programs of up to {}.", bigNumber(d.Before), p.Grammar().Measure(d.Size))
}
