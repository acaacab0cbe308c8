package fact

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
)

// An Atom is a predicate of a kind. There is one for each list of parameters.
type Atom struct {
	sandbox.Inert
	Kind   *Kind
	Params synth.List
	id     int
	// indices stands for a feature's parameters but the last, which name its family.
	indices *Atom
	next    *Atom // the one before it with the same hash
	passed  starlark.Value
}

// An atomTable makes the one atom for each list of parameters, and numbers them.
type atomTable struct {
	byHash map[uint64]*Atom
	count  int
}

func (t *atomTable) intern(k *Kind, params synth.List) *Atom {
	h := params.Hash()
	for a := t.byHash[h]; a != nil; a = a.next {
		if slices.EqualFunc(a.Params, params, synth.Value.Equal) {
			return a
		}
	}
	if t.byHash == nil {
		t.byHash = map[uint64]*Atom{}
	}
	a := &Atom{Kind: k, Params: params, id: t.count, next: t.byHash[h]}
	t.byHash[h] = a
	t.count++
	return a
}

func (a *Atom) String() string { return a.Kind.format("$", a.Params) }

// Argument is the atom as a transformer receives it: its one parameter, or a tuple.
func (a *Atom) Argument() starlark.Value {
	if a.passed != nil {
		return a.passed
	}
	var v starlark.Value = sandbox.Tuple(a.Params)
	if len(a.Params) == 1 {
		v = v.(starlark.Tuple)[0]
	}
	// A script may change a list that it is given.
	if !slices.ContainsFunc(a.Params, func(p synth.Value) bool { _, list := p.(synth.List); return list }) {
		a.passed = v
	}
	return v
}

// atomValue makes an atom the parameter of a synth.Predicate.
type atomValue struct{ *Atom }

func (a atomValue) Hash() uint64 { return uint64(a.id) }
func (a atomValue) Equal(v synth.Value) bool {
	b, ok := v.(atomValue)
	return ok && a.Atom == b.Atom
}

// Feature names the atom's kind, with its parameters left open.
func (a atomValue) Feature(symbol string) string {
	return strings.TrimSuffix(a.Kind.format(symbol, nil), " = …")
}

// Predicate returns the atom as the engine takes it.
func (a *Atom) Predicate() synth.Predicate {
	if a.Kind == Equals {
		return synth.Is(a.Params[0])
	}
	return synth.Predicate{Form: a.Kind.form, Arg: atomValue{a}}
}

// implies asks the script whether a implies another atom of its kind.
func (a *Atom) implies(b *Atom) bool {
	k := a.Kind
	if a == b || k != b.Kind || k.Implies == nil {
		return a == b
	}
	answer, ok := k.implied[[2]*Atom{a, b}]
	if !ok {
		result, err := k.universe.Machine.Call(k.Implies, a.Argument(), b.Argument())
		if err != nil {
			return false
		}
		answer = bool(result.Truth())
		k.implied[[2]*Atom{a, b}] = answer
	}
	return answer
}
