package fact

import (
	"cmp"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
)

// maxSights bounds the values that a kind remembers anything about.
const maxSights = 100_000

// A sight is what a kind has found out about one value. Each question goes to
// the script once, and only when it is asked.
type sight struct {
	value synth.Value
	// candidates are the parameters to try on it: for a feature, its indices.
	candidates []*Atom
	// answers has, for a feature's indices, the atom that holds there; for a
	// predicate's atom, itself if it holds. Otherwise it has nil.
	answers map[*Atom]*Atom
	facts   []*Atom
	listed  bool // facts is set
}

func (k *Kind) sight(v synth.Value) *sight {
	h := v.Hash()
	for _, s := range k.sights[h] {
		if s.value.Equal(v) {
			return s
		}
	}
	if len(k.sights) > maxSights {
		clear(k.sights)
	}
	s := &sight{value: v, answers: map[*Atom]*Atom{}}
	k.sights[h] = append(k.sights[h], s)
	return s
}

// candidates returns the parameters to try on a value.
func (k *Kind) candidates(s *sight) []*Atom {
	if s.candidates != nil {
		return s.candidates
	} else if k.fixed != nil {
		return k.fixed
	}
	source, count, table := k.Params, k.Arity, &k.atoms
	if k.Feature {
		count, table = count-1, &k.indices
	}
	if count == 0 {
		k.fixed = []*Atom{table.intern(k, synth.List{})}
		return k.fixed
	}
	fn, varies := source.(starlark.Callable)
	if varies {
		var err error
		if source, err = k.universe.Machine.Call(fn, sandbox.ToStarlark(s.value)); err != nil {
			return nil
		}
	}
	converted, _ := sandbox.FromStarlark(source)
	items, ok := converted.(synth.List)
	atoms := make([]*Atom, 0, len(items))
	for _, item := range items {
		list, _ := item.(synth.List)
		if count == 1 {
			list = synth.List{item}
		}
		ok = ok && len(list) == count
		if ok {
			atoms = append(atoms, table.intern(k, list))
		}
	}
	if !ok {
		_ = k.universe.Machine.Fail(k.Test, fmt.Errorf("%s needs a list of parameters, %d at a time, not %.100s", k.Text, count, source)) // the machine keeps it
		return nil
	}
	s.candidates = atoms
	if !varies {
		k.fixed = atoms
	}
	return atoms
}

// try returns the atom that holds of a value for a candidate, or nil.
func (k *Kind) try(s *sight, candidate *Atom) *Atom {
	answer, ok := s.answers[candidate]
	if !ok && (!k.Feature || slices.Contains(k.candidates(s), candidate)) {
		c, err := k.Measure(s.value, candidate)
		if err != nil {
			return nil
		} else if c != nil {
			answer = k.universe.Answered(Question{k, candidate}, c)
		}
		s.answers[candidate] = answer
	}
	k.universe.Witnesses.Note(answer, s.value)
	return answer
}

// Measure returns a feature's value at some indices, true if a predicate holds, or nil.
func (k *Kind) Measure(v synth.Value, candidate *Atom) (synth.Value, error) {
	return k.measure(sandbox.ToStarlark(v), candidate)
}

// A Subject is a value that is asked many questions quietly, and so is converted once.
type Subject struct {
	value  synth.Value
	frozen starlark.Value
}

// NewSubject returns that of a value.
func NewSubject(v synth.Value) Subject {
	s := Subject{v, sandbox.ToStarlark(v)}
	s.frozen.Freeze()
	return s
}

// Answer is [Kind.Measure], with nil for an error.
func (s Subject) Answer(k *Kind, candidate *Atom) synth.Value {
	answer, err := k.measure(s.frozen, candidate)
	if _, isList := s.value.(synth.List); err != nil && isList { // the script may change a list that it is given
		answer, _ = k.Measure(s.value, candidate)
	}
	return answer
}

func (k *Kind) measure(v starlark.Value, candidate *Atom) (synth.Value, error) {
	args := append(make(starlark.Tuple, 0, 1+len(candidate.Params)), v)
	for _, param := range candidate.Params {
		args = append(args, sandbox.ToStarlark(param))
	}
	result, err := k.universe.Machine.Call(k.Test, args...)
	switch {
	case err != nil || result == starlark.None || !k.Feature && !bool(result.Truth()):
		return nil, err
	case !k.Feature:
		return synth.Bool(true), nil
	}
	c, err := sandbox.FromStarlark(result)
	if err != nil {
		return nil, k.universe.Machine.Fail(k.Test, err)
	}
	return c, nil
}

func (a *Atom) holds(v synth.Value) bool {
	return a.Kind.try(a.Kind.sight(v), cmp.Or(a.indices, a)) == a
}

// factsOf returns the kind's atoms that hold of v, the weakest first.
func (k *Kind) factsOf(v synth.Value) (atoms []*Atom) {
	s := k.sight(v)
	if s.listed {
		for _, a := range s.facts {
			k.universe.Witnesses.Note(a, v)
		}
		return s.facts
	}
	for _, candidate := range k.candidates(s) {
		if a := k.try(s, candidate); a != nil && !slices.Contains(atoms, a) {
			atoms = append(atoms, a)
		}
	}
	if k.Implies != nil {
		strength := map[*Atom]int{}
		for _, a := range atoms {
			strength[a] = len(slices.DeleteFunc(slices.Clone(atoms), func(b *Atom) bool { return !a.implies(b) }))
		}
		slices.SortStableFunc(atoms, func(a, b *Atom) int { return cmp.Compare(strength[a], strength[b]) })
	}
	s.facts, s.listed = atoms, k.universe.Machine.Err() == nil
	return atoms
}

// AtomsIn returns the atoms of a kind that f has, or that its exact value has.
func (k *Kind) AtomsIn(f synth.Formula) (atoms []*Atom) {
	if v, ok := f.Exact(); ok && k == Equals {
		return []*Atom{{Kind: Equals, Params: synth.List{v}}}
	} else if ok {
		return k.factsOf(v)
	}
	for _, p := range f {
		if p.Form == k.form {
			atoms = append(atoms, p.Arg.(atomValue).Atom)
		}
	}
	return atoms
}

// Parameters returns the candidates for a value that is not worth remembering.
func (k *Kind) Parameters(v synth.Value) []*Atom { return k.candidates(&sight{value: v}) }
