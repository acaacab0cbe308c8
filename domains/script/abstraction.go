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
	if v, ok := f.Exact(); ok {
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

// A family is all atoms of a kind, or those of a feature at some indices.
type family struct {
	kind    *kind
	indices *atom
}

func (f family) Format(symbol string) string {
	var at synth.List
	if f.indices != nil {
		at = f.indices.params
	}
	if f.kind.feature {
		return "the value of " + strings.TrimSuffix(f.kind.format(symbol, at), " = …")
	}
	return "every " + f.kind.format(symbol, at)
}

func (f family) Members(formula synth.Formula) (members synth.Formula) {
	if v, ok := formula.Exact(); ok && f.indices != nil {
		if a := f.kind.try(f.kind.sight(v), f.indices); a != nil {
			return synth.Formula{a.predicate()}
		}
		return nil
	} else if ok {
		formula = nil
		for _, a := range f.kind.factsOf(v) {
			formula = append(formula, a.predicate())
		}
	}
	for i, p := range formula {
		if p.Form != f.kind.form || f.indices != nil && p.Arg.(atomValue).indices != f.indices {
			continue
		}
		if members == nil {
			members = formula[i : i+1 : i+1]
		} else {
			members = append(members, p)
		}
	}
	if len(members) > 1 {
		slices.SortFunc(members, func(p, q synth.Predicate) int { return cmp.Compare(p.Arg.Hash(), q.Arg.Hash()) })
		members = slices.CompactFunc(members, synth.Predicate.Equal)
	}
	return members
}

func (d domain) FamilyOf(_ *synth.Symbol, p synth.Predicate) synth.Family {
	switch a, ok := p.Arg.(atomValue); {
	case !ok || !a.kind.family:
		return nil
	case a.kind.feature:
		return family{a.kind, a.indices}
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
		for i := range k.arity {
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
			if len(params) != k.arity {
				return synth.Predicate{}, errors.New("its text has a brace that is not a parameter")
			}
			return k.atom(params).predicate(), nil
		}})
	}
	return forms
}
