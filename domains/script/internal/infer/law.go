package infer

import (
	"slices"

	"syngar/domains/script/internal/fact"
	"syngar/synth"
)

// An Inference is what one run finds out about a script's operators. Each run has
// its own, so that none depends on those before it.
type Inference struct {
	universe    *fact.Universe
	grammar     *synth.Grammar
	examples    []synth.Example
	populations map[*synth.Symbol]*population
	theories    map[*synth.Production]*theory
	witnesses   fact.Witnesses
	relied      bool
}

// New returns an inference from values like the examples'.
func New(u *fact.Universe, g *synth.Grammar, examples []synth.Example) *Inference {
	return &Inference{universe: u, grammar: g, examples: examples, theories: map[*synth.Production]*theory{}, witnesses: fact.Witnesses{}}
}

// Watch has the universe note its witnesses for this inference.
func (in *Inference) Watch() { in.universe.Witnesses = in.witnesses }

// Transform returns what the laws of p derive.
func (in *Inference) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	t := in.theory(p)
	if t == nil {
		return nil
	}
	derived := in.universe.Derive(t.transformers, args)
	in.relied = in.relied || len(derived) > 0
	return derived
}

// A theory is the laws of a production.
type theory struct {
	laws, dropped []*law
	transformers  []*fact.Transformer
	runs, refuted int
}

// patience is how often a theory may be contradicted before all of it is dropped.
const patience = 3

// theory returns the laws of a production, which it infers when first asked, or
// nil if that is interrupted.
func (in *Inference) theory(p *synth.Production) *theory {
	if t := in.theories[p]; t != nil {
		return t
	}
	t := &theory{}
	if !in.universe.Machine.Quietly(func() { t.laws, t.runs = in.infer(p) }) {
		in.populations = nil
		return nil
	}
	t.transformers, in.theories[p] = in.enact(p, t.laws), t
	return t
}

// enact makes one transformer of all laws that need the same kinds of fact.
func (in *Inference) enact(p *synth.Production, laws []*law) (transformers []*fact.Transformer) {
	for len(laws) > 0 {
		needs := laws[0].needs()
		alike := func(l *law) bool { return slices.Equal(l.needs(), needs) }
		group := slices.DeleteFunc(slices.Clone(laws), func(l *law) bool { return !alike(l) })
		laws = slices.DeleteFunc(slices.Clone(laws), alike)
		transformers = append(transformers, fact.NewTransformer(needs, func(facts []*fact.Atom) (derived []*fact.Atom, err error) {
			for _, l := range group {
				if a := in.conclude(p, l, facts); a != nil {
					derived = append(derived, a)
				}
			}
			return derived, in.universe.Machine.Err()
		}))
	}
	return transformers
}

func (l *law) needs() (needs []fact.Need) {
	for i, given := range l.premises {
		if given.Kind != nil {
			needs = append(needs, fact.Need{Arg: i, Kind: given.Kind})
		}
	}
	return needs
}

// conclude returns what a law derives from a fact for each premise that asks for one.
func (in *Inference) conclude(p *synth.Production, l *law, facts []*fact.Atom) (derived *fact.Atom) {
	answer, rest := l.constant, facts
	for i, given := range l.premises {
		if given.Kind == nil {
			continue
		}
		got := given.Answer(rest[0])
		rest = rest[1:]
		if got == nil || given.only != nil && !given.only.Equal(got) {
			return nil
		} else if i == l.copied {
			answer = got
		}
	}
	if answer != nil {
		derived = in.universe.Answered(l.result, answer)
		if derived.Kind == fact.Equals || in.witnesses[derived] != nil {
			return derived
		}
	}
	// Any values that meet the premises give the answer, and a witness of it.
	args := slices.Clone(l.anyArgs)
	for i, given := range l.premises {
		if given.Kind != nil {
			args[i], facts = in.witnessOf(facts[0]), facts[1:]
		}
	}
	if slices.Contains(args, nil) {
		return derived
	}
	in.universe.Machine.Quietly(func() {
		if v := p.Apply(args); v != nil {
			if got := l.result.Ask(v); got != nil && (answer == nil || answer.Equal(got)) {
				derived = in.universe.Answered(l.result, got)
				if derived.Kind != fact.Equals {
					in.witnesses.Note(derived, v)
				}
			}
		}
	})
	return derived
}

// witnessOf returns a value that a fact holds of, or nil if none is known.
func (in *Inference) witnessOf(a *fact.Atom) synth.Value {
	if a.Kind == fact.Equals {
		return a.Params[0]
	} else if v := in.witnesses[a]; v != nil {
		return v
	}
	p := in.populations[a.Kind.Symbol]
	if n := slices.IndexFunc(p.questions, func(s fact.Question) bool { return s.Kind == a.Kind && s.Answer(a) != nil }); n >= 0 {
		for _, s := range p.all {
			if same(s.at(n), p.questions[n].Answer(a)) {
				in.witnesses.Note(a, s.value)
				return s.value
			}
		}
	}
	return nil
}

// Relied is that of [synth.Inferrer].
func (in *Inference) Relied() bool { return in.relied }

// Drop is that of [synth.Inferrer].
func (in *Inference) Drop(p *synth.Production, args []synth.Formula, got synth.Value) (described []string) {
	for _, q := range in.grammar.Productions {
		t := in.theories[q]
		if t == nil || p != nil && p != q {
			continue
		}
		wrong := slices.DeleteFunc(slices.Clone(t.laws), func(l *law) bool {
			return p != nil && in.universe.Derive(in.enact(p, []*law{l}), args).Holds(got)
		})
		if len(wrong) == 0 {
			continue
		}
		t.refuted++
		if t.refuted == patience {
			wrong = t.laws
		}
		t.laws = slices.DeleteFunc(slices.Clone(t.laws), func(l *law) bool { return slices.Contains(wrong, l) })
		t.dropped, t.transformers = append(t.dropped, wrong...), in.enact(q, t.laws)
		described, in.relied = append(described, describe(q, wrong)...), false
	}
	return described
}
