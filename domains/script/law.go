package script

import (
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/synth"
)

// A session is what a script finds out during one run. Each run has its own, so
// that none depends on those before it.
type session struct {
	examples    []synth.Example
	populations map[*synth.Symbol]*population
	theories    map[*synth.Production]*theory
	// witnesses has the first value that each fact was seen to hold of. It is nil
	// unless the script infers.
	witnesses map[*atom]synth.Value
	relied    bool
	caveat    string
}

// A theory is the laws of a production.
type theory struct {
	laws, dropped []*law
	transformers  []*transformer
	runs, refuted int
}

// patience is how often a theory may be contradicted before all of it is dropped.
const patience = 3

func (d *declarations) declareInfer(_ syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	d.infers = true
	return starlark.None, starlark.UnpackPositionalArgs(name, args, kwargs, 0)
}

func (s *session) witness(a *atom, v synth.Value) {
	if s != nil && s.witnesses != nil && a != nil && s.witnesses[a] == nil {
		s.witnesses[a] = v
	}
}

// theory returns the laws of a production that has no transformers of its own,
// which it infers when first asked. It returns nil for any other, or if interrupted.
func (d domain) theory(p *synth.Production) *theory {
	if t := d.theories[p]; t != nil || !d.infers || d.Writes(p) || !abstractable(p) {
		return t
	}
	t := &theory{}
	if !d.machine.quietly(func() { t.laws, t.runs = d.infer(p) }) {
		d.populations = nil
		return nil
	}
	t.transformers, d.theories[p] = d.enact(p, t.laws), t
	return t
}

// abstractable reports whether an argument of p may be less than exact.
func abstractable(p *synth.Production) bool {
	return slices.ContainsFunc(p.Args, func(s *synth.Symbol) bool { return !s.Terminal() })
}

// enact makes one transformer of all laws that need the same kinds of fact.
func (d domain) enact(p *synth.Production, laws []*law) (transformers []*transformer) {
	var groups [][]*law
	for _, l := range laws {
		var needs []need
		for i, given := range l.premises {
			if given.kind != nil {
				needs = append(needs, need{arg: i, kind: given.kind})
			}
		}
		at := slices.IndexFunc(transformers, func(t *transformer) bool { return slices.Equal(t.needs, needs) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
			transformers = append(transformers, &transformer{needs: needs, choices: make([]choice, len(needs)),
				inferred: func(facts []*atom) (derived []*atom) {
					for _, l := range groups[at] {
						if a := d.conclude(p, l, facts); a != nil {
							derived = append(derived, a)
						}
					}
					return derived
				}})
		}
		groups[at] = append(groups[at], l)
	}
	return transformers
}

// conclude returns what a law derives from a fact for each premise that asks for one.
func (d domain) conclude(p *synth.Production, l *law, facts []*atom) (fact *atom) {
	answer, rest := l.constant, facts
	for i, given := range l.premises {
		if given.kind == nil {
			continue
		}
		got := given.answer(rest[0])
		if rest = rest[1:]; got == nil || given.only != nil && !given.only.Equal(got) {
			return nil
		} else if i == l.copied {
			answer = got
		}
	}
	if answer != nil {
		if fact = l.result.atom(answer, &d.values); fact.kind == equals || d.witnesses[fact] != nil {
			return fact
		}
	}
	// Any values that meet the premises give the answer, and a witness of it.
	args := slices.Clone(l.anyArgs)
	for i, given := range l.premises {
		if given.kind != nil {
			args[i], facts = d.witnessOf(facts[0]), facts[1:]
		}
	}
	if slices.Contains(args, nil) {
		return fact
	}
	d.machine.quietly(func() {
		if v := p.Apply(args); v != nil {
			if got := l.result.ask(v); got != nil && (answer == nil || answer.Equal(got)) {
				if fact = l.result.atom(got, &d.values); fact.kind != equals {
					d.witness(fact, v)
				}
			}
		}
	})
	return fact
}

// witnessOf returns a value that a fact holds of, or nil if none is known.
func (d domain) witnessOf(a *atom) synth.Value {
	if a.kind == equals {
		return a.params[0]
	} else if v := d.witnesses[a]; v != nil {
		return v
	}
	p := d.populations[a.kind.symbol]
	if n := slices.IndexFunc(p.slots, func(s slot) bool { return s.kind == a.kind && s.answer(a) != nil }); n >= 0 {
		for _, s := range p.all {
			if same(s.at(n), p.slots[n].answer(a)) {
				d.witness(a, s.value)
				return s.value
			}
		}
	}
	return nil
}

func (d domain) Relied() bool   { return d.relied }
func (d domain) Caveat() string { return d.caveat }

func (d domain) Drop(p *synth.Production, args []synth.Formula, got synth.Value) (described []string) {
	for _, q := range d.grammar.Productions {
		t := d.theories[q]
		if t == nil || p != nil && p != q {
			continue
		}
		wrong := slices.DeleteFunc(slices.Clone(t.laws), func(l *law) bool {
			return p != nil && d.formulas.intern(d.deriveAll(d.enact(p, []*law{l}), args, nil)).Holds(got)
		})
		if len(wrong) == 0 {
			continue
		}
		if t.refuted++; t.refuted == patience {
			wrong = t.laws
		}
		t.laws = slices.DeleteFunc(slices.Clone(t.laws), func(l *law) bool { return slices.Contains(wrong, l) })
		t.dropped, t.transformers = append(t.dropped, wrong...), d.enact(q, t.laws)
		described, d.relied = append(described, describe(q, wrong)...), false
	}
	return described
}
