package card

import (
	"fmt"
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

// factLines writes a state's predicates, one to a line. If they are too many it
// keeps the new ones, then those about the scene's example, then the latest.
func (in Scene) factLines(s *synth.Symbol, values []synth.Formula, old contrast) svg.Box {
	type fact struct {
		text   string
		weight int
		fresh  bool
	}
	const ( // what a fact weighs: each reason outweighs those before it together
		relevant = 1 << iota
		fresh
		cited
	)
	var facts []fact
	for i, f := range values {
		prefix, weight, example := "", 0, in.Examples[min(i, len(in.Examples)-1)]
		if in.names(example) {
			prefix = fmt.Sprintf("#%d ", example+1)
		}
		if example == in.About {
			weight = relevant
		}
		before, _ := old.formula(example)
		for _, q := range f {
			one := fact{prefix + words.Clip(q.Format(s.Name), 22), weight, old.State != nil && !slices.ContainsFunc(before, q.Equal)}
			if one.fresh {
				one.weight += fresh
			}
			if example == in.About && slices.ContainsFunc(in.Cited, q.Equal) {
				one.weight += cited
			}
			facts = append(facts, one)
		}
	}
	if facts == nil {
		return svg.Text("anything", svg.Small)
	}
	all := len(facts)
	for weight := 0; len(facts) > in.Lines; weight++ {
		for i := 0; i < len(facts) && len(facts) > in.Lines; i++ {
			if facts[i].weight == weight {
				facts, i = slices.Delete(facts, i, i+1), i-1
			}
		}
	}
	lines := make([]svg.Box, len(facts))
	for i, f := range facts {
		lines[i] = svg.Text(f.text, svg.Small)
		if f.fresh {
			lines[i] = svg.Highlighted(svg.Text(f.text, svg.Strong))
		}
	}
	body := svg.Column(0, svg.Start, lines...)
	if more := all - len(facts); more > 0 {
		return svg.Row(5, svg.End, body, svg.Text(fmt.Sprintf("∧ %d more", more), svg.Quiet))
	}
	return body
}

// OneLine writes the latest predicate of a formula, and how many more it has.
func OneLine(s *synth.Symbol, f synth.Formula) svg.Box {
	return Scene{Examples: []int{0}, Lines: 1}.factLines(s, []synth.Formula{f}, contrast{})
}
