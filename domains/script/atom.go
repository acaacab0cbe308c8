package script

import (
	"slices"

	"go.starlark.net/starlark"

	"syngar/synth"
)

// An atom is a predicate of a kind. There is one for each list of parameters.
type atom struct {
	inert
	kind   *kind
	params synth.List
	id     int
	// indices stands for a feature's parameters but the last, which name its family.
	indices *atom
	next    *atom // the one before it with the same hash
	passed  starlark.Value
}

// An atomTable makes the one atom for each list of parameters, and numbers them.
type atomTable struct {
	byHash map[uint64]*atom
	count  int
}

func (t *atomTable) intern(k *kind, params synth.List) *atom {
	h := params.Hash()
	for a := t.byHash[h]; a != nil; a = a.next {
		if slices.EqualFunc(a.params, params, synth.Value.Equal) {
			return a
		}
	}
	if t.byHash == nil {
		t.byHash = map[uint64]*atom{}
	}
	a := &atom{kind: k, params: params, id: t.count, next: t.byHash[h]}
	t.byHash[h] = a
	t.count++
	return a
}

func (a *atom) String() string { return a.kind.format("$", a.params) }

// argument is the atom as a transformer receives it: its one parameter, or a tuple.
func (a *atom) argument() starlark.Value {
	if a.passed != nil {
		return a.passed
	}
	var v starlark.Value = tuple(a.params)
	if len(a.params) == 1 {
		v = v.(starlark.Tuple)[0]
	}
	// A script may change a list that it is given.
	if !slices.ContainsFunc(a.params, func(p synth.Value) bool { _, list := p.(synth.List); return list }) {
		a.passed = v
	}
	return v
}

// atomValue makes an atom the parameter of a synth.Predicate.
type atomValue struct{ *atom }

func (a atomValue) Hash() uint64 { return uint64(a.id) }
func (a atomValue) Equal(v synth.Value) bool {
	b, ok := v.(atomValue)
	return ok && a.atom == b.atom
}

func (a *atom) predicate() synth.Predicate {
	if a.kind == equals {
		return synth.Is(a.params[0])
	}
	return synth.Predicate{Form: a.kind.form, Arg: atomValue{a}}
}

// implies asks the script whether a implies another atom of its kind.
func (a *atom) implies(b *atom) bool {
	k := a.kind
	if a == b || k != b.kind || k.implies == nil {
		return a == b
	}
	answer, ok := k.implied[[2]*atom{a, b}]
	if !ok {
		result, err := k.machine.call(k.implies, a.argument(), b.argument())
		if err != nil {
			return false
		}
		answer = bool(result.Truth())
		k.implied[[2]*atom{a, b}] = answer
	}
	return answer
}
