package sygus

import (
	"slices"
	"strings"

	"syngar/domains/sygus/internal/problem"
	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
)

// A domain is a file's language, with the predicates and transformers of its theories.
type domain struct {
	*language
	source    string
	reference *reference // nil if there is none
	lowers    bool       // some rule moves bits down
	packs     bool
}

func newDomain(p *Problem) *domain {
	d := &domain{language: newLanguage(p.file), source: p.source}
	if p.file.Reference != nil {
		d.reference = newReference(p.file)
	}
	every := func(test func(*smt.Function) bool) bool {
		return !slices.ContainsFunc(p.file.Rules, func(r problem.Rule) bool { return !test(r.Function) })
	}
	d.lowers = !every(func(f *smt.Function) bool { return !f.Lowers() })
	// Symbols of one bit share their words, which only operators on truth values allow.
	isWide := func(s *synth.Symbol) bool { return d.sorts[s] > 0 }
	d.packs = every((*smt.Function).IsWords) && (every((*smt.Function).IsTruths) || slices.ContainsFunc(d.grammar.Symbols(), isWide)) &&
		!slices.ContainsFunc(d.grammar.Symbols(), func(s *synth.Symbol) bool { return d.sorts[s] == 1 || !d.sorts[s].IsWord() })
	return d
}

// Transform implements [synth.Domain].
func (d *domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	f := d.rules[p].Function.Transform(args)
	if f.IsFalse() {
		d.noteUndefined()
	}
	return f
}

// Implies implements [synth.Domain].
func (*domain) Implies(f synth.Formula, p synth.Predicate) bool { return smt.Implies(f, p) }

// Facts implements [synth.Domain].
func (d *domain) Facts(_ *synth.Symbol, v synth.Value) []synth.Predicate {
	return smt.Facts(v, d.lowers)
}

// Initial implements [synth.Generalizer].
func (*domain) Initial(*synth.Symbol) ([]synth.Family, []synth.Predicate) { return nil, nil }

// FamilyOf implements [synth.Generalizer].
func (*domain) FamilyOf(_ *synth.Symbol, p synth.Predicate) synth.Family {
	if fact, ok := p.Arg.(smt.Fact); ok {
		return fact.Question
	}
	return nil
}

// Width implements [synth.Packer].
func (d *domain) Width(s *synth.Symbol) int {
	if !d.packs {
		return 0
	}
	return max(1, int(d.sorts[s]))
}

// Pack implements [synth.Packer].
func (*domain) Pack(v synth.Value) uint64 { return smt.Pack(v) }

// Unpack implements [synth.Packer].
func (d *domain) Unpack(s *synth.Symbol, bits synth.Bits) synth.Formula {
	return smt.Known(d.sorts[s], bits)
}

// Packed implements [synth.Packer].
func (d *domain) Packed(p *synth.Production) synth.Packed { return d.rules[p].Function.Packed() }

// Source implements [ability.Sourcer].
func (d *domain) Source() string { return d.source }

// Forms implements [ability.Assumer].
func (d *domain) Forms(s *synth.Symbol) (forms []ability.Form) {
	sort := d.sorts[s]
	for _, kind := range smt.KindsOf(sort) {
		forms = append(forms, ability.Form{Pattern: smt.Patterns[kind], Make: func(params []string) (synth.Predicate, error) {
			answer, err := notation.Literal(params[len(params)-1])
			at := 0
			if err == nil && len(params) > 1 {
				at, err = notation.Int(params[0])
			}
			if err != nil {
				return synth.Predicate{}, err
			}
			return smt.NewFact(sort, smt.Question{Kind: kind, At: at}, answer)
		}})
	}
	return append(forms, ability.Form{Pattern: "$ = {c}", Make: func(params []string) (synth.Predicate, error) {
		text := strings.NewReplacer("#x", "0x", "#b", "0b").Replace(params[0])
		if sort < 0 {
			text = params[0]
		}
		v, err := notation.Literal(text)
		if err == nil {
			v, err = convert(v, sort)
		}
		return synth.Is(v), err
	}})
}
