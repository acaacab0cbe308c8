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
