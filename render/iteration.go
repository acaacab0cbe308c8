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

// Proof returns the picture of a view's proof, and the order in which it was found.
func Proof(e *explore.Explorer, v *explore.View) (picture, order doc.Block) {
	proof := painter{e}.newProofView(v.Proof, v.Counterexample, v.Number)
	proof.follow(v.Path)
	return proof.picture(), doc.Fold(doc.Text("How the proof was found"), false, proof.sentences()...).HTMLOnly()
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
	var pictures, folded []doc.Block
	if v.Automaton != nil {
		pictures = append(pictures, p.automaton(v, on))
	}
	if v.Proof != nil {
		picture, order := Proof(p.Explorer, v)
		pictures, folded = append(pictures, picture.At("test")), append(folded, order)
	}
	sentence := func(phase, name string, line doc.Line) doc.Block {
		return doc.Para("{} {}", doc.Strong(name), line).At(phase)
	}
	blocks := []doc.Block{doc.Beside(pictures...), sentence("build", "Build.", p.built(v))}
	switch {
	case v.Unfinished:
		blocks = append(blocks, sentence("rank", "Stopped", doc.Text("before a candidate was found and tested.")))
	case v.Candidate == nil:
		blocks = append(blocks, sentence("rank", "Rank.", doc.Text("No final state was reached, so no program is left to try.")))
	case v.Counterexample < 0:
		blocks = append(blocks, sentence("rank", "Rank.", p.ranked(v)),
			sentence("test", "Test.", doc.Text("{} fits {}, so it is the answer.{}", term(v.Candidate), p.allExamples(), p.stillAccepted(v.Effect))))
	default:
		blocks = append(blocks, sentence("rank", "Rank.", p.ranked(v)), sentence("test", "Test.", p.clash(v.Candidate, v.Counterexample)),
			sentence("learn", "Learn.", p.learned(v)))
	}
	summary := Title(p.Explorer, v.Iteration)
	if v.Candidate != nil {
		summary = doc.Text("{} · {}", summary, doc.Code(clip(v.Candidate.String(), 90)))
	}
	return doc.Iteration(fmt.Sprint("Iteration ", v.Number), summary, append(blocks, folded...)...)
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
		return doc.Text("No predicate is known yet, so all programs share the state {}.", doc.Code("true"))
	case len(known) > 6:
		return doc.Text("States tell programs apart{} by {} only, the latest being {}.", over, Count(len(known), "predicate"), p.lessons(known[len(known)-3:], 3, "and"))
	default:
		return doc.Text("States tell programs apart{} only by {}.", over, p.lessons(known, 6, "and"))
	}
}

func (p painter) ranked(v *explore.View) doc.Line {
	if len(v.Path) == 0 {
		return doc.Text("The cheapest program that fits so far is {}.", term(v.Candidate))
	}
	wanted := doc.Text("the wanted outputs")
	if len(v.Examples) == 1 {
		wanted = doc.Text("the wanted output")
		if out := p.Task.Examples[0].Out; brief(out, 60) == out.String() {
			wanted = doc.Text("the wanted {}", term(out))
		}
	}
	return doc.Text("The cheapest accepted program is {}. Its run, in bold, ends in {}, which is final because it admits {}.",
		term(v.Candidate), p.stateTerm(v.Path[len(v.Path)-1].To, v.Number), wanted)
}

func (p painter) learned(v *explore.View) (line doc.Line) {
	var gains []doc.Line
	for _, l := range v.Learned[:min(4, len(v.Learned))] {
		gain := p.lessons([]synth.Lesson{l}, 1, "")
		if l.Family != nil {
			gain = doc.Text("{} (the family of {})", gain, doc.Code(clip(l.Predicate.Format(l.Symbol.Name), 60)))
		}
		gains = append(gains, gain)
	}
	if more := len(v.Learned) - len(gains); more > 0 {
		gains = append(gains, doc.Text("{} more", more))
	}
	if !slices.Contains(v.Examples, v.Counterexample) {
		gains = append(gains, doc.Text("{}", p.exampleName(v.Counterexample)))
	}
	line = doc.Text("The next automaton takes in {}", doc.Join(gains, "and"))
	if len(v.Effect.Programs) == 0 {
		return doc.Text("{}.", line)
	}
	return doc.Text("{}, which rules out {}.{}", line, dropped(v.Effect), p.shrinking(v.Effect))
}

func dropped(d explore.Drop) doc.Line {
	var lines []doc.Line
	for i, p := range d.Programs {
		if text := p.String(); i < 2 || len(text) < 50 {
			lines = append(lines, doc.Code(clip(text, 160)))
		} else {
			d.More = true
		}
	}
	if d.More {
		lines = append(lines, doc.Text("more"))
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
