package soundness

import (
	"fmt"
	"slices"

	"syngar/internal/ask/proofcheck"
	"syngar/internal/sample"
	"syngar/synth"
	"syngar/synth/ability"
)

// transformerJob tests a production's transformer on some lists of arguments, up to the first bug.
func (s *batch) transformerJob(covered *Coverage, tuples [][]synth.Value) *job {
	p := covered.Production
	if s.losses[p] == nil {
		s.losses[p] = &Loss{Operator: p.Name}
	}
	return &job{left: len(tuples), step: func() bool {
		args := tuples[0]
		tuples = tuples[1:]
		covered.Tried++
		got := s.apply(p, args)
		if got == nil {
			return s.wasted[p] <= patience
		}
		covered.Defined++
		s.deadEnds(p, args, got)
		return s.transformer(covered, args, got)
	}}
}

// transformer tests one application under several abstractions, and reports whether it passes.
func (s *batch) transformer(covered *Coverage, args []synth.Value, got synth.Value) bool {
	p, list := covered.Production, s.abstractions(covered.Production, args)
	if !s.ok(factsPart) {
		return true
	}
	for i, formulas := range list {
		result := s.domain.Transform(p, formulas)
		holds := result.Holds(got)
		if !s.ok("the transformer of " + p.Name) {
			continue
		}
		covered.Cases++
		if s.Cases++; !holds {
			bug := s.bug(p, formulas, args, got)
			lister, lists := s.domain.(ability.Lister)
			if bug.Origin, bug.Inferred = s.origin, lists && !lister.Writes(p); s.ok("the transformer of " + p.Name) {
				s.unsound[p] = true
				s.addBug(bug)
				return false
			}
		} else if i == 0 && s.origin == Given {
			s.measure(s.losses[p], p, args, result, got)
			s.ok(factsPart)
		}
	}
	return true
}

// factsPart is what raises when a value's facts are asked for.
const factsPart = "a feature or predicate"

// abstractions returns abstract arguments that hold of args. The first has all
// facts; then come some with an exact argument, and some with random facts.
func (c *checker) abstractions(p *synth.Production, args []synth.Value) [][]synth.Formula {
	all := make([]synth.Formula, len(args))
	var open []int
	for i, s := range p.Args {
		if all[i] = (synth.Formula{synth.Is(args[i])}); !s.Terminal() {
			all[i], open = c.domain.Facts(s, args[i]), append(open, i)
		}
	}
	// All that there is to know of a condition is its value.
	first := slices.Clone(all)
	conditions := slices.DeleteFunc(slices.Clone(open), func(i int) bool { _, truth := args[i].(synth.Bool); return !truth })
	for _, i := range conditions[:min(len(conditions), len(open)-1)] {
		first[i] = synth.Formula{synth.Is(args[i])}
	}
	list := [][]synth.Formula{first}
	for _, i := range open {
		if len(open) > 1 {
			list = append(list, slices.Replace(slices.Clone(all), i, i+1, synth.Formula{synth.Is(args[i])}))
		}
		if len(open) > 2 {
			rest := slices.Clone(all)
			for _, j := range open {
				if j != i {
					rest[j] = synth.Formula{synth.Is(args[j])}
				}
			}
			list = append(list, rest)
		}
	}
	for range 2 {
		some := slices.Clone(all)
		for _, i := range open {
			some[i] = c.someOf(all[i])
		}
		list = append(list, some)
	}
	return list
}

func (c *checker) someOf(f synth.Formula) synth.Formula {
	return slices.DeleteFunc(slices.Clone(f), func(synth.Predicate) bool { return c.random.IntN(2) == 0 })
}

// bug describes a counterexample, with the fewest facts that still show it.
func (c *checker) bug(p *synth.Production, formulas []synth.Formula, args []synth.Value, got synth.Value) Bug {
	formulas = slices.Clone(formulas)
	abstract := make([]string, len(args))
	for i, s := range p.Args {
		for j := len(formulas[i]) - 1; j >= 0 && !s.Terminal(); j-- {
			all := formulas[i]
			if formulas[i] = slices.Concat(all[:j], all[j+1:]); c.domain.Transform(p, formulas).Holds(got) {
				formulas[i] = all
			}
		}
		if abstract[i] = formulas[i].Format(s.Name); s.Name == args[i].String() {
			abstract[i] = s.Name // a constant that the rule spells out
		} else if p.Infix() || p.Prefix() {
			abstract[i] = "(" + abstract[i] + ")"
		}
	}
	wrong := slices.DeleteFunc(slices.Clone(c.domain.Transform(p, formulas)), func(q synth.Predicate) bool { return q.Holds(got) })
	return Bug{Operator: p.Name, Abstract: p.Format(abstract...), Result: wrong[:min(1, len(wrong))].Format(p.Result.Name),
		Concrete: application(p, args), Value: got.String(), size: sample.Size(args...)}
}

func application(p *synth.Production, args []synth.Value) string {
	texts := make([]string, len(args))
	for i, v := range args {
		texts[i] = v.String()
	}
	return p.Format(texts...)
}

func (c *checker) measure(loss *Loss, p *synth.Production, args []synth.Value, result synth.Formula, got synth.Value) {
	for _, fact := range c.domain.Facts(p.Result, got) {
		if loss.Facts++; !proofcheck.Entails(c.domain, result, synth.Formula{fact}) {
			if loss.Lost++; loss.Lost == 1 {
				loss.Concrete, loss.Fact = fmt.Sprintf("%s is %s", application(p, args), got), fact.Format(p.Result.Name)
			}
		}
	}
}
