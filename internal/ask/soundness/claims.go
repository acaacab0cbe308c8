package soundness

import (
	"slices"

	"syngar/internal/sample"
	"syngar/synth"
)

// maxUniverse bounds the predicates that each fact is asked whether it implies.
const maxUniverse = 300

// implicationJob tests that what the domain says of a symbol's values is true:
// their facts, what those imply, and their families' members.
func (s *batch) implicationJob(symbol *synth.Symbol) *job {
	pool := s.Of[symbol]
	var universe synth.Formula
	for i := 0; i < len(pool) && len(universe) < maxUniverse && s.ctx.Err() == nil; i++ {
		for _, q := range s.domain.Facts(symbol, pool[i]) {
			if len(universe) < maxUniverse && !slices.ContainsFunc(universe, q.Equal) {
				universe = append(universe, q)
			}
		}
		s.ok(factsPart)
	}
	return &job{left: len(pool), step: func() bool {
		s.implications(symbol, pool[0], universe)
		pool = pool[1:]
		return true
	}}
}

func (s *batch) implications(symbol *synth.Symbol, v synth.Value, universe synth.Formula) {
	test := func(from, to synth.Formula) {
		if holds := to.Holds(v); !s.ok(factsPart) {
			return
		} else if s.Cases++; !holds {
			s.addBug(Bug{Operator: "implication", Abstract: from.Format(symbol.Name), Result: to.Format(symbol.Name),
				Concrete: symbol.Name, Value: v.String(), Origin: s.origin, size: sample.Size(v)})
		}
	}
	exact, facts := synth.Formula{synth.Is(v)}, synth.Formula(s.domain.Facts(symbol, v))
	test(exact, facts)
	generalizer, generalizes := s.domain.(synth.Generalizer)
	for n := 0; n < 6 && len(facts) > 0 && s.ctx.Err() == nil; n++ {
		from := synth.Formula{facts[s.random.IntN(len(facts))]}
		for _, q := range universe {
			if s.domain.Implies(from, q) {
				test(from, synth.Formula{q})
			}
		}
		if generalizes {
			if family := generalizer.FamilyOf(symbol, from[0]); family != nil {
				test(facts, family.Members(facts))
				test(exact, family.Members(exact))
			}
		}
	}
	s.ok(factsPart)
}

// deadEnds builds on an application at random. No argument of it is a dead end
// for any output that this reaches, and nor is that output itself.
func (s *batch) deadEnds(p *synth.Production, args []synth.Value, got synth.Value) {
	pruner, prunes := s.domain.(synth.Pruner)
	if !prunes || s.script == nil {
		return
	}
	g, written := s.domain.Grammar(), application(p, args)
	symbols, values := append(slices.Clone(p.Args), p.Result), append(slices.Clone(args), got)
	for range rounds {
		for i := 0; p.Result == g.Start && i < len(values); i++ {
			f := synth.Formula{synth.Is(values[i])}
			if dead := !symbols[i].Terminal() && pruner.Dead(symbols[i], f, got); s.ok("a dead end") && dead {
				s.addBug(Bug{Operator: DeadEnd, Abstract: f.Format(symbols[i].Name), Concrete: written, Value: got.String(), Origin: s.origin, size: len(written)})
			}
			s.Cases++
		}
		users := slices.DeleteFunc(slices.Clone(g.Productions), func(q *synth.Production) bool { return !slices.Contains(q.Args, p.Result) })
		if len(users) == 0 {
			return
		}
		user := users[s.random.IntN(len(users))]
		at, texts := slices.Index(user.Args, p.Result), make([]string, len(user.Args))
		args = make([]synth.Value, len(user.Args))
		for i, symbol := range user.Args {
			if len(s.Of[symbol]) == 0 {
				return
			}
			args[i] = s.Of[symbol][s.random.IntN(len(s.Of[symbol]))]
			texts[i] = args[i].String()
		}
		if args[at], texts[at] = got, written; p.Infix() && user.Infix() {
			texts[at] = "(" + written + ")"
		}
		if p, written, got = user, user.Format(texts...), s.apply(user, args); got == nil {
			return
		}
	}
}
