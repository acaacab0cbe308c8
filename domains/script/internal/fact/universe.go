// Package fact holds a script's predicates and the transformers between them. It
// remembers what the script has answered, so that nothing is asked twice.
package fact

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"syngar/domains/script/internal/sandbox"
	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
)

// A Universe is the kinds of predicate that a script declares.
type Universe struct {
	Machine *sandbox.Machine
	Kinds   []*Kind
	// Witnesses, if set, are those of the run that began last.
	Witnesses Witnesses

	values   atomTable // those that transformers were given as equalities
	derived  []*Atom
	formulas formulaTable
}

// Witnesses has the first value that each fact was seen to hold of.
type Witnesses map[*Atom]synth.Value

// Note records a witness, unless the map is nil.
func (w Witnesses) Note(a *Atom, v synth.Value) {
	if w != nil && a != nil && w[a] == nil {
		w[a] = v
	}
}

// Add takes in a kind whose declared fields are set.
func (u *Universe) Add(k *Kind) {
	k.universe, k.Arity = u, strings.Count(k.Text, "{}")
	k.sights, k.implied = map[uint64][]*sight{}, map[[2]*Atom]bool{}
	k.form = &synth.Form{
		Format: func(symbol string, a synth.Value) string { return k.format(symbol, a.(atomValue).Params) },
		Holds:  func(v, a synth.Value) bool { return a.(atomValue).holds(v) },
	}
	u.Kinds = append(u.Kinds, k)
}

// Facts is that of [synth.Domain].
func (u *Universe) Facts(s *synth.Symbol, v synth.Value) (facts []synth.Predicate) {
	for _, k := range u.Kinds {
		if k.Symbol == s {
			for _, a := range k.factsOf(v) {
				facts = append(facts, a.Predicate())
			}
		}
	}
	return facts
}

// Implies is that of [synth.Domain].
func (u *Universe) Implies(f synth.Formula, p synth.Predicate) bool {
	b := p.Arg.(atomValue).Atom
	return b.Kind.Implies != nil && slices.ContainsFunc(b.Kind.AtomsIn(f), func(a *Atom) bool { return a.implies(b) })
}

// A family is all atoms of a kind, or those of a feature at some indices.
type family struct {
	kind    *Kind
	indices *Atom
}

func (f family) Format(symbol string) string {
	var at synth.List
	if f.indices != nil {
		at = f.indices.Params
	}
	if f.kind.Feature {
		return "the value of " + strings.TrimSuffix(f.kind.format(symbol, at), " = …")
	}
	return "every " + f.kind.format(symbol, at)
}

func (f family) Members(formula synth.Formula) (members synth.Formula) {
	if v, ok := formula.Exact(); ok && f.indices != nil {
		if a := f.kind.try(f.kind.sight(v), f.indices); a != nil {
			return synth.Formula{a.Predicate()}
		}
		return nil
	} else if ok {
		formula = nil
		for _, a := range f.kind.factsOf(v) {
			formula = append(formula, a.Predicate())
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

// Whole returns the family of all atoms of the kind.
func (k *Kind) Whole() synth.Family {
	if k == Equals {
		return synth.Equalities{}
	}
	return family{kind: k}
}

// FamilyOf is that of [synth.Generalizer].
func (u *Universe) FamilyOf(_ *synth.Symbol, p synth.Predicate) synth.Family {
	a, ok := p.Arg.(atomValue)
	if !ok || !a.Kind.Family {
		return nil
	}
	return family{a.Kind, a.indices}
}

// Forms says how the predicates of a symbol are written.
func (u *Universe) Forms(s *synth.Symbol) (forms []ability.Form) {
	for _, k := range u.Kinds {
		if k.Symbol != s {
			continue
		}
		pattern := k.Text
		for i := range k.Arity {
			pattern = strings.Replace(pattern, "{}", "{"+string(rune('a'+i%26))+"}", 1)
		}
		forms = append(forms, ability.Form{Pattern: pattern, Make: func(texts []string) (synth.Predicate, error) {
			params := make(synth.List, len(texts))
			for i, text := range texts {
				var err error
				params[i], err = notation.Literal(text)
				if err != nil {
					return synth.Predicate{}, err
				}
			}
			if len(params) != k.Arity {
				return synth.Predicate{}, errors.New("its text has a brace that is not a parameter")
			}
			return k.atom(params).Predicate(), nil
		}})
	}
	return forms
}
