package card

import (
	"slices"

	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A contrast is the state that another is compared with. What is new in that one is marked.
type contrast struct {
	*synth.State
	examples []int
}

// formula returns the abstract value that the older state has for an example.
func (c contrast) formula(example int) (synth.Formula, bool) {
	if i := slices.Index(c.examples, example); c.State != nil && i >= 0 {
		return c.Values[i], true
	}
	return nil, false
}

// A fact is a predicate of a state, with how much it matters in a picture.
type fact struct {
	synth.Predicate
	example int
	symbol  *synth.Symbol
	weight  int
	tagged  bool // the text names the example
}

// What a fact weighs. Each reason outweighs those before it together.
const (
	latest   = 1 << iota // of its example's facts
	relevant             // it is about the scene's example
	fresh                // the older state lacks it
	refuting             // it keeps the state from being final
	cited
)

// facts weighs a state's predicates.
func (in Scene) facts(s *synth.State, old contrast) (facts []fact) {
	var refutation synth.Formula
	refuted := in.About
	if in.Judging {
		refutation, refuted = in.Run.Refutation(s, in.Examples, in.About)
	}
	for i, f := range s.Values {
		example := in.Examples[min(i, len(in.Examples)-1)]
		before, _ := old.formula(example)
		for j, q := range f {
			one := fact{Predicate: q, symbol: s.Symbol, example: example, tagged: in.names(example)}
			weigh := func(reason int, holds bool) {
				if holds {
					one.weight += reason
				}
			}
			weigh(latest, j == len(f)-1)
			weigh(relevant, example == in.About && !in.Terse)
			weigh(fresh, old.State != nil && !slices.ContainsFunc(before, q.Equal))
			weigh(refuting, example == refuted && slices.ContainsFunc(refutation, q.Equal))
			weigh(cited, example == in.About && slices.ContainsFunc(in.Cited, q.Equal))
			facts = append(facts, one)
		}
	}
	return facts
}

// weightiest returns up to so many facts, in their order. Of equals it keeps the latest.
func weightiest(facts []fact, most int) []fact {
	facts = slices.Clone(facts)
	for weight := 0; len(facts) > most; weight++ {
		surplus := len(facts) - most
		facts = slices.DeleteFunc(facts, func(f fact) bool {
			if f.weight != weight || surplus == 0 {
				return false
			}
			surplus--
			return true
		})
	}
	return facts
}

func (f fact) String() string {
	text := words.Fact(synth.Formula{f.Predicate}, f.symbol, 24)
	if f.tagged {
		return words.Tag(f.example) + " " + text
	}
	return text
}

// factLines writes the facts that matter most, one to a line.
func (in Scene) factLines(facts []fact, most int) svg.Box {
	if len(facts) == 0 {
		return svg.Text("anything", svg.Small)
	}
	var lines []svg.Box
	for _, f := range weightiest(facts, most) {
		line := svg.Text(f.String(), svg.Small)
		if f.weight&fresh != 0 && !in.Terse {
			line = svg.Highlighted(svg.Text(f.String(), svg.Strong))
		}
		if f.tagged {
			line = svg.Marked(line, taggedMark)
		}
		lines = append(lines, line)
	}
	return in.withMore(svg.Column(0, svg.Start, lines...), len(facts)-len(lines))
}

// across writes a line for each of a state's latest facts, with all examples side by side.
func (in Scene) across(s *synth.State) svg.Box {
	all := len(slices.MaxFunc(s.Values, func(f, g synth.Formula) int { return len(f) - len(g) }))
	var lines []string
	for skipped := max(0, min(all, in.Lines)-1); skipped >= 0; skipped-- {
		lines = append(lines, words.ClipMiddle(words.Across(s, skipped), 30))
	}
	return in.withMore(svg.Marked(svg.Paragraph(lines, svg.Small), AcrossMark), max(0, all-in.Lines))
}

// withMore says beside a box how many facts it leaves out, if any.
func (in Scene) withMore(b svg.Box, more int) svg.Box {
	if more == 0 {
		return b
	} else if in.Terse {
		return svg.Marked(b, abridgedMark)
	}
	return svg.Row(5, svg.End, b, svg.Text("+"+words.Count(more, "fact"), svg.Quiet))
}

// Gist writes the one fact of a state that matters most, given an older state if there is one.
func (in Scene) Gist(s, old *synth.State, examples []int) string {
	if in.Terse && len(s.Values) > 1 {
		return words.Across(s, 0)
	}
	facts := in.facts(s, contrast{old, examples})
	if facts == nil {
		return "anything"
	}
	return weightiest(facts, 1)[0].String()
}

// OneLine writes the predicate of a formula that is cited, or else its latest, and how many more it has.
func (in Scene) OneLine(s *synth.Symbol, f synth.Formula) svg.Box {
	in.Examples = []int{in.About}
	return in.factLines(in.facts(&synth.State{Symbol: s, Values: []synth.Formula{f}}, contrast{}), 1)
}
