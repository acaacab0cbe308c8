// Package soundness tests a domain's abstraction against its concrete
// semantics. It backs both the statement check and the domains' conformance suite.
package soundness

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"syngar/internal/ask/proofcheck"
	"syngar/synth"
)

// A Report is the outcome of testing, which can find bugs but not rule them out.
type Report struct {
	Cases int
	// Bugs has the smallest counterexample found for each unsound operator.
	Bugs []Bug
	// Losses has the operators that lose facts, the most often first.
	Losses []Loss
}

// A Bug is a value outside the abstract value that should hold it.
type Bug struct {
	// Operator names the transformer; it is "implication" for a wrong implication.
	Operator string
	// Abstract is the application to abstract arguments, and Result what it gives.
	Abstract, Result string
	// Concrete is the application to values that satisfy those, and Value what it gives.
	Concrete, Value string

	size int
}

// A Loss says how often an operator's transformer misses a fact about its
// result, though it is given every fact about its arguments.
type Loss struct {
	Operator    string
	Lost, Facts int
	// Concrete is the smallest case, and Fact the one missed there.
	Concrete, Fact string
}

// Check tests the task's domain on values that its programs reach from the
// examples' inputs, and from smaller inputs. The error is ctx's, or a script's.
func Check(ctx context.Context, task synth.Task) (*Report, error) {
	var inputs, shrunk [][]synth.Value
	for _, e := range task.Examples[:min(8, len(task.Examples))] {
		inputs = append(inputs, e.In)
		for i, v := range e.In {
			for _, less := range smaller(v) {
				shrunk = append(shrunk, slices.Replace(slices.Clone(e.In), i, i+1, less))
			}
		}
	}
	report, err := check(ctx, task, inputs)
	if err != nil || shrunk == nil {
		return report, err
	}
	// A script need not cope with inputs that are made up, so its errors on them do not count.
	more, err := check(ctx, task, append(shrunk, inputs...))
	if err == nil {
		report.Cases += more.Cases
		for _, bug := range more.Bugs {
			report.addBug(bug)
		}
	}
	return report, ctx.Err()
}

func (r *Report) addBug(bug Bug) {
	if i := slices.IndexFunc(r.Bugs, func(b Bug) bool { return b.Operator == bug.Operator }); i < 0 {
		r.Bugs = append(r.Bugs, bug)
	} else if bug.size < r.Bugs[i].size {
		r.Bugs[i] = bug
	}
}

type checker struct {
	*sampler
	Report
}

func check(ctx context.Context, task synth.Task, inputs [][]synth.Value) (*Report, error) {
	script, scripted := task.Domain.(synth.Script)
	if scripted {
		script.Begin(ctx)
		defer script.Begin(context.WithoutCancel(ctx))
	}
	c := &checker{sampler: newSampler(ctx, task, inputs)}
	g := task.Domain.Grammar()
	for _, p := range g.Productions {
		c.transformer(p)
	}
	for _, s := range slices.DeleteFunc(g.Symbols(), (*synth.Symbol).Terminal) {
		c.implications(s)
	}
	if scripted && script.Err() != nil {
		return nil, script.Err()
	}
	slices.SortStableFunc(c.Losses, func(a, b Loss) int { return cmp.Compare(b.Lost*a.Facts, a.Lost*b.Facts) })
	return &c.Report, ctx.Err()
}

func (c *checker) transformer(p *synth.Production) {
	loss := Loss{Operator: p.Name}
	for _, args := range c.tuples(p, maxTuples) {
		got, err := p.Eval(args)
		if c.ctx.Err() != nil {
			return
		} else if err != nil {
			continue
		}
		for i, formulas := range c.abstractions(p, args) {
			result := c.domain.Transform(p, formulas)
			if c.Cases++; !result.Holds(got) {
				c.addBug(c.bug(p, formulas, args, got))
				return
			}
			if i == 0 {
				c.measure(&loss, p, args, result, got)
			}
		}
	}
	if loss.Lost > 0 {
		c.Losses = append(c.Losses, loss)
	}
}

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
	if open == nil {
		return nil
	}
	list := [][]synth.Formula{all}
	for _, i := range open {
		if len(open) > 1 {
			list = append(list, slices.Replace(slices.Clone(all), i, i+1, synth.Formula{synth.Is(args[i])}))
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
		if abstract[i] = formulas[i].Format(s.Name); p.Infix() {
			abstract[i] = "(" + abstract[i] + ")"
		}
	}
	wrong := slices.DeleteFunc(slices.Clone(c.domain.Transform(p, formulas)), func(q synth.Predicate) bool { return q.Holds(got) })
	return Bug{Operator: p.Name, Abstract: p.Format(abstract...), Result: wrong[:1].Format(p.Result.Name),
		Concrete: application(p, args), Value: got.String(), size: size(args)}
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

// implications tests that what the domain says of a symbol's values is true:
// their facts, what those imply, and their families' members.
func (c *checker) implications(s *synth.Symbol) {
	pool := c.pools[s]
	generalizer, generalizes := c.domain.(synth.Generalizer)
	var universe synth.Formula
	for _, v := range pool {
		for _, q := range c.domain.Facts(s, v) {
			if len(universe) < 300 && !slices.ContainsFunc(universe, q.Equal) {
				universe = append(universe, q)
			}
		}
	}
	for _, v := range pool {
		facts := synth.Formula(c.domain.Facts(s, v))
		test := func(from, to synth.Formula) {
			if c.Cases++; !to.Holds(v) {
				c.addBug(Bug{Operator: "implication", Abstract: from.Format(s.Name), Result: to.Format(s.Name),
					Concrete: s.Name, Value: v.String(), size: len(v.String())})
			}
		}
		test(synth.Formula{synth.Is(v)}, facts)
		for n := 0; n < 6 && len(facts) > 0 && c.ctx.Err() == nil; n++ {
			from := synth.Formula{facts[c.random.IntN(len(facts))]}
			for _, q := range universe {
				if c.domain.Implies(from, q) {
					test(from, synth.Formula{q})
				}
			}
			if generalizes {
				if family := generalizer.FamilyOf(s, from[0]); family != nil {
					test(facts, family.Members(facts))
					test(synth.Formula{synth.Is(v)}, family.Members(synth.Formula{synth.Is(v)}))
				}
			}
		}
	}
}
