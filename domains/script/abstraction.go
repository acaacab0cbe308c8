package script

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
)

// atomsIn returns the atoms of a kind that f has, or that its exact value has.
func (k *kind) atomsIn(f synth.Formula) (atoms []*atom) {
	if v, ok := f.Exact(); ok && k == equals {
		return []*atom{{kind: equals, params: synth.List{v}}}
	} else if ok {
		return k.factsOf(v)
	}
	for _, p := range f {
		if p.Form == k.form {
			atoms = append(atoms, p.Arg.(atomValue).atom)
		}
	}
	return atoms
}

func (d domain) Facts(s *synth.Symbol, v synth.Value) (facts []synth.Predicate) {
	for _, k := range d.kinds {
		if k.symbol == s {
			for _, a := range k.factsOf(v) {
				facts = append(facts, a.predicate())
			}
		}
	}
	return facts
}

func (d domain) Implies(f synth.Formula, p synth.Predicate) bool {
	b := p.Arg.(atomValue).atom
	return b.kind.implies != nil && slices.ContainsFunc(b.kind.atomsIn(f), func(a *atom) bool { return a.implies(b) })
}

// A family is all atoms of a kind, or those that share a feature's indices with one.
type family struct {
	kind *kind
	like *atom
}

func (f family) Format(symbol string) string {
	var at synth.List
	if f.like != nil {
		at = f.like.params[:len(f.like.params)-1]
	}
	if f.kind.feature {
		return "the value of " + strings.TrimSuffix(f.kind.format(symbol, at), " = …")
	}
	return "every " + f.kind.format(symbol, at)
}

func (f family) Members(formula synth.Formula) (members synth.Formula) {
	for _, a := range f.kind.atomsIn(formula) {
		if f.like == nil || a.group == f.like.group {
			members = append(members, a.predicate())
		}
	}
	slices.SortFunc(members, func(p, q synth.Predicate) int { return cmp.Compare(p.Arg.Hash(), q.Arg.Hash()) })
	return slices.CompactFunc(members, synth.Predicate.Equal)
}

func (d domain) FamilyOf(_ *synth.Symbol, p synth.Predicate) synth.Family {
	switch a, ok := p.Arg.(atomValue); {
	case !ok || !a.kind.family:
		return nil
	case a.kind.feature:
		return family{a.kind, a.atom}
	default:
		return family{kind: a.kind}
	}
}

func (d domain) Initial(s *synth.Symbol) (families []synth.Family, predicates []synth.Predicate) {
	for _, item := range d.initial[s] {
		if a, ok := item.(*atom); ok {
			predicates = append(predicates, a.predicate())
		} else if item == equals {
			families = append(families, synth.Equalities{})
		} else {
			families = append(families, family{kind: item.(*kind)})
		}
	}
	return families, predicates
}

func (d *declarations) declareInitial(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	on := ""
	if err := starlark.UnpackArgs(name, nil, kwargs, "on?", &on); err != nil {
		return nil, err
	}
	for _, item := range args {
		k, ok := item.(*kind)
		if a, isAtom := item.(*atom); isAtom {
			k = a.kind
		} else if !ok {
			return nil, errors.New("initial takes predicates, such as upto(8), and whole kinds of them, such as upto")
		}
		d.pending = append(d.pending, func() error {
			s, err := d.nonterminal(on, at)
			if on == "" && k != equals {
				s = k.symbol
			}
			d.initial[s] = append(d.initial[s], item)
			return err
		})
	}
	return starlark.None, nil
}

func (d domain) Forms(s *synth.Symbol) (forms []ability.Form) {
	for _, k := range d.kinds {
		if k.symbol != s {
			continue
		}
		pattern := k.text
		for i := range k.arity() {
			pattern = strings.Replace(pattern, "{}", "{"+string(rune('a'+i%26))+"}", 1)
		}
		forms = append(forms, ability.Form{Pattern: pattern, Make: func(texts []string) (synth.Predicate, error) {
			params := make(synth.List, len(texts))
			for i, text := range texts {
				var err error
				if params[i], err = notation.Literal(text); err != nil {
					return synth.Predicate{}, err
				}
			}
			if len(params) != k.arity() {
				return synth.Predicate{}, errors.New("its text has a brace that is not a parameter")
			}
			return k.atom(params).predicate(), nil
		}})
	}
	return forms
}
