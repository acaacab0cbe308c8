package script

import (
	"cmp"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"syngar/synth"
)

// maxSights bounds the values that a kind remembers anything about.
const maxSights = 100_000

// A sight is what a kind has found out about one value. Each question goes to
// the script once, and only when it is asked.
type sight struct {
	value synth.Value
	// candidates are the parameters to try on it: for a feature, its indices.
	candidates []*atom
	// answers has, for a feature's indices, the atom that holds there; for a
	// predicate's atom, itself if it holds. Otherwise it has nil.
	answers map[*atom]*atom
	facts   []*atom
	listed  bool // facts is set
}

func (k *kind) sight(v synth.Value) *sight {
	h := v.Hash()
	for _, s := range k.sights[h] {
		if s.value.Equal(v) {
			return s
		}
	}
	if len(k.sights) > maxSights {
		clear(k.sights)
	}
	s := &sight{value: v, answers: map[*atom]*atom{}}
	k.sights[h] = append(k.sights[h], s)
	return s
}

// candidates returns the parameters to try on a value.
func (k *kind) candidates(s *sight) []*atom {
	if s.candidates != nil {
		return s.candidates
	} else if k.fixed != nil {
		return k.fixed
	}
	source, count, table := k.params, k.arity, &k.atoms
	if k.feature {
		count, table = count-1, &k.indices
	}
	if count == 0 {
		k.fixed = []*atom{table.intern(k, synth.List{})}
		return k.fixed
	}
	fn, varies := source.(starlark.Callable)
	if varies {
		var err error
		if source, err = k.machine.call(fn, toStarlark(s.value)); err != nil {
			return nil
		}
	}
	converted, _ := fromStarlark(source)
	items, ok := converted.(synth.List)
	atoms := make([]*atom, 0, len(items))
	for _, item := range items {
		list, _ := item.(synth.List)
		if count == 1 {
			list = synth.List{item}
		}
		if ok = ok && len(list) == count; ok {
			atoms = append(atoms, table.intern(k, list))
		}
	}
	if !ok {
		_ = k.machine.fail(k.test, fmt.Errorf("%s needs a list of parameters, %d at a time, not %.100s", k.text, count, source)) // the machine keeps it
		return nil
	}
	if s.candidates = atoms; !varies {
		k.fixed = atoms
	}
	return atoms
}

// try returns the atom that holds of a value for a candidate, or nil.
func (k *kind) try(s *sight, candidate *atom) *atom {
	answer, ok := s.answers[candidate]
	if !ok && (!k.feature || slices.Contains(k.candidates(s), candidate)) {
		c, err := k.measure(s.value, candidate)
		if err != nil {
			return nil
		} else if c != nil {
			answer = slot{k, candidate}.atom(c, nil)
		}
		s.answers[candidate] = answer
	}
	k.machine.session.witness(answer, s.value)
	return answer
}

// measure returns a feature's value at some indices, true if a predicate holds, or nil.
func (k *kind) measure(v synth.Value, candidate *atom) (synth.Value, error) {
	args := append(make(starlark.Tuple, 0, 1+len(candidate.params)), toStarlark(v))
	for _, param := range candidate.params {
		args = append(args, toStarlark(param))
	}
	result, err := k.machine.call(k.test, args...)
	switch {
	case err != nil || result == starlark.None || !k.feature && !bool(result.Truth()):
		return nil, err
	case !k.feature:
		return synth.Bool(true), nil
	}
	c, err := fromStarlark(result)
	if err != nil {
		return nil, k.machine.fail(k.test, err)
	}
	return c, nil
}

func (a *atom) holds(v synth.Value) bool {
	return a.kind.try(a.kind.sight(v), cmp.Or(a.indices, a)) == a
}

// factsOf returns the kind's atoms that hold of v, the weakest first.
func (k *kind) factsOf(v synth.Value) (atoms []*atom) {
	s := k.sight(v)
	if s.listed {
		for _, a := range s.facts {
			k.machine.session.witness(a, v)
		}
		return s.facts
	}
	for _, candidate := range k.candidates(s) {
		if a := k.try(s, candidate); a != nil && !slices.Contains(atoms, a) {
			atoms = append(atoms, a)
		}
	}
	if k.implies != nil {
		strength := map[*atom]int{}
		for _, a := range atoms {
			strength[a] = len(slices.DeleteFunc(slices.Clone(atoms), func(b *atom) bool { return !a.implies(b) }))
		}
		slices.SortStableFunc(atoms, func(a, b *atom) int { return cmp.Compare(strength[a], strength[b]) })
	}
	s.facts, s.listed = atoms, k.machine.err == nil
	return atoms
}
