package fact

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"syngar/synth"
)

// A Transformer derives predicates of an operator's result from one atom of each
// of its needs. An operator's abstract semantics is the conjunction over all its
// transformers and all such choices, as in the paper's section 6.2.
type Transformer struct {
	needs    []Need
	fn       func(facts []*Atom) ([]*Atom, error)
	recall   *recall
	recalled int // its size

	// The call at hand: what each need can be met with, and what the first are.
	choices []choice
	chosen  []*Atom
}

// A Need is a kind of predicate about one argument.
type Need struct {
	Arg  int
	Kind *Kind
	All  bool // it is met by the list of all that are known, and not by each
}

// NewTransformer returns a transformer that calls fn once for each choice of atoms.
func NewTransformer(needs []Need, fn func(facts []*Atom) ([]*Atom, error)) *Transformer {
	return &Transformer{needs: needs, fn: fn, choices: make([]choice, len(needs))}
}

// Derive returns all that some transformers derive.
func (u *Universe) Derive(transformers []*Transformer, args []synth.Formula) synth.Formula {
	u.derived = u.derived[:0]
	for _, t := range transformers {
		for i, n := range t.needs {
			u.gather(&t.choices[i], n, args[n.Arg])
		}
		if t.recall == nil || t.recalled > maxRecalled {
			t.recalled, t.recall = 0, t.extend(u.Machine)
		}
		if t.recall != nil {
			u.derived = t.derive(u.Machine, t.recall, u.derived)
		}
	}
	return u.formulas.intern(u.derived)
}

// gather fills a choice with the atoms of a kind that f has, or that its exact value has.
func (u *Universe) gather(c *choice, n Need, f synth.Formula) {
	k := n.Kind
	clear(c.dense[:])
	c.sparse = c.sparse[:0]
	switch v, exact := f.Exact(); {
	case n.All:
		c.add(u.valueAtom(together(k.AtomsIn(f))))
	case exact && k == Equals:
		c.add(u.valueAtom(v))
	case exact:
		for _, a := range k.factsOf(v) {
			c.add(a)
		}
	default:
		for _, p := range f {
			if p.Form == k.form {
				c.add(p.Arg.(atomValue).Atom)
			}
		}
	}
}

// valueAtom returns the atom that passes a value to a transformer.
func (u *Universe) valueAtom(v synth.Value) *Atom {
	if len(u.values.byHash) > maxRecalled {
		clear(u.values.byHash) // the numbers go on, so no old one comes back
	}
	return u.values.intern(Equals, synth.List{v})
}

// together lists the parameters of some atoms of a kind, in rising order.
func together(atoms []*Atom) synth.List {
	list := make(synth.List, len(atoms))
	for i, a := range atoms {
		list[i] = a.Params
		if len(a.Params) == 1 {
			list[i] = a.Params[0]
		}
	}
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, synth.Value.Equal)
}

// Written returns a transformer that asks a function of the script.
func (u *Universe) Written(needs []Need, fn starlark.Callable) *Transformer {
	return NewTransformer(needs, func(facts []*Atom) ([]*Atom, error) {
		args := make([]starlark.Value, len(facts))
		for i, a := range facts {
			args[i] = a.Argument()
		}
		v, err := u.Machine.Call(fn, args...)
		if err != nil {
			return nil, err
		}
		atoms, err := atomsOf(v)
		if err != nil {
			return nil, u.Machine.Fail(fn, err)
		}
		return atoms, nil
	})
}

// Failure is the atom of a certain failure.
var Failure = &Atom{}

// atomsOf reads what a transformer returned.
func atomsOf(v starlark.Value) (atoms []*Atom, err error) {
	items := starlark.Tuple{v}
	if list, ok := v.(*starlark.List); ok {
		items = slices.Collect(list.Elements())
	}
	for _, item := range items {
		switch a, ok := item.(*Atom); {
		case ok:
			atoms = append(atoms, a)
		case item == starlark.False:
			return []*Atom{Failure}, nil
		case item.Type() != "NoneType" && item != starlark.True:
			return nil, fmt.Errorf("a transformer returns a predicate, a list of them, None for true or False for a certain failure, not %.100s", item)
		}
	}
	return atoms, nil
}

// compare orders integers by value, lists item by item, and the rest as they are written.
func compare(a, b synth.Value) int {
	if m, ok := a.(synth.Int); ok {
		if n, ok := b.(synth.Int); ok {
			return cmp.Compare(m, n)
		}
	}
	m, aInteger := synth.AsInteger(a)
	n, bInteger := synth.AsInteger(b)
	as, aList := a.(synth.List)
	bs, bList := b.(synth.List)
	switch {
	case aInteger && bInteger:
		return m.Cmp(n)
	case aList && bList:
		return slices.CompareFunc(as, bs, compare)
	}
	return strings.Compare(a.String(), b.String())
}
