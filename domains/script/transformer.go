package script

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/internal/syntax/notation"
	"syngar/synth"
)

// A transformer derives predicates of an operator's result from one atom of each
// of its needs. An operator's abstract semantics is the conjunction over all its
// transformers and all such choices, as in the paper's section 6.2.
type transformer struct {
	needs    []need
	fn       starlark.Callable
	inferred func(facts []*atom) []*atom // in place of fn
	recall   *recall
	recalled int // its size

	// The call at hand: what each need can be met with, and what the first are.
	choices []choice
	chosen  []*atom
}

// A need is a kind of predicate about one argument.
type need struct {
	arg  int
	kind *kind
	all  bool // it is met by the list of all that are known, and not by each
}

// every is a kind as a transformer takes it all at once.
type every struct {
	inert
	kind *kind
}

func (e *every) String() string { return "every(" + e.kind.text + ")" }

func (d *declarations) every(_ syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var given starlark.Value
	if err := starlark.UnpackPositionalArgs(name, args, kwargs, 1, &given); err != nil {
		return nil, err
	} else if k, ok := given.(*kind); ok && k != equals {
		return &every{kind: k}, nil
	}
	return nil, errors.New("every takes a predicate or a feature")
}

func (d *declarations) transformer(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var operator string
	var pattern *starlark.List
	t := &transformer{}
	if err := starlark.UnpackArgs(name, args, kwargs, "operator", &operator, "given", &pattern, "derive", &t.fn); err != nil {
		return nil, err
	}
	for i := range pattern.Len() {
		kinds, ok := pattern.Index(i).(starlark.Tuple)
		if !ok && pattern.Index(i) != starlark.None {
			kinds = starlark.Tuple{pattern.Index(i)}
		}
		for _, item := range kinds {
			switch item := item.(type) {
			case *kind:
				t.needs = append(t.needs, need{i, item, false})
			case *every:
				t.needs = append(t.needs, need{i, item.kind, true})
			default:
				return nil, errors.New("for each argument give a predicate or feature, every(…) of one, a tuple of them, equals, or None")
			}
		}
	}
	given := pattern.Len()
	place(at, &t.fn)
	d.pending = append(d.pending, func() error {
		productions, err := d.productions(operator, at)
		for _, p := range productions {
			positions, ok := d.positions(p, given)
			if !ok {
				return errorAt(at, "%s has %d arguments, but the transformer's list has %d", notation.Rule(p), len(p.Args), given)
			}
			own := &transformer{fn: t.fn, needs: slices.Clone(t.needs), choices: make([]choice, len(t.needs))}
			for i := range own.needs {
				own.needs[i].arg = positions[own.needs[i].arg]
			}
			d.transformers[p] = append(d.transformers[p], own)
		}
		return err
	})
	return starlark.None, nil
}

func (d domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	if written := d.transformers[p]; written != nil {
		d.derived = d.deriveAll(written, args, d.derived[:0])
	} else if t := d.theory(p); t != nil {
		d.derived = d.deriveAll(t.transformers, args, d.derived[:0])
		d.relied = d.relied || len(d.derived) > 0
	} else {
		return nil
	}
	return d.formulas.intern(d.derived)
}

// deriveAll adds to a result all that some transformers derive.
func (d domain) deriveAll(transformers []*transformer, args []synth.Formula, result []*atom) []*atom {
	for _, t := range transformers {
		for i, n := range t.needs {
			d.gather(&t.choices[i], n, args[n.arg])
		}
		if t.recall == nil || t.recalled > maxRecalled {
			t.recalled, t.recall = 0, t.extend(d.machine)
		}
		if t.recall != nil {
			result = t.derive(d.machine, t.recall, result)
		}
	}
	return result
}

// gather fills a choice with the atoms of a kind that f has, or that its exact value has.
func (d domain) gather(c *choice, n need, f synth.Formula) {
	k := n.kind
	clear(c.dense[:])
	c.sparse = c.sparse[:0]
	switch v, exact := f.Exact(); {
	case n.all:
		c.add(d.valueAtom(together(k.atomsIn(f))))
	case exact && k == equals:
		c.add(d.valueAtom(v))
	case exact:
		for _, a := range k.factsOf(v) {
			c.add(a)
		}
	default:
		for _, p := range f {
			if p.Form == k.form {
				c.add(p.Arg.(atomValue).atom)
			}
		}
	}
}

// valueAtom returns the atom that passes a value to a transformer.
func (d domain) valueAtom(v synth.Value) *atom {
	if len(d.values.byHash) > maxRecalled {
		clear(d.values.byHash) // the numbers go on, so no old one comes back
	}
	return d.values.intern(equals, synth.List{v})
}

// together lists the parameters of some atoms of a kind, in rising order.
func together(atoms []*atom) synth.List {
	list := make(synth.List, len(atoms))
	for i, a := range atoms {
		if list[i] = a.params; len(a.params) == 1 {
			list[i] = a.params[0]
		}
	}
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, synth.Value.Equal)
}

// call asks the script about the chosen atoms.
func (t *transformer) call(m *machine) ([]*atom, error) {
	if t.inferred != nil {
		return t.inferred(t.chosen), m.err
	}
	args := make([]starlark.Value, len(t.chosen))
	for i, a := range t.chosen {
		args[i] = a.argument()
	}
	v, err := m.call(t.fn, args...)
	if err != nil {
		return nil, err
	}
	atoms, err := atomsOf(v)
	if err != nil {
		return nil, m.fail(t.fn, err)
	}
	return atoms, nil
}

// failure is the atom of a certain failure.
var failure = &atom{}

// atomsOf reads what a transformer returned.
func atomsOf(v starlark.Value) (atoms []*atom, err error) {
	items := starlark.Tuple{v}
	if list, ok := v.(*starlark.List); ok {
		items = slices.Collect(list.Elements())
	}
	for _, item := range items {
		switch a, ok := item.(*atom); {
		case ok:
			atoms = append(atoms, a)
		case item == starlark.False:
			return []*atom{failure}, nil
		case item.Type() != "NoneType" && item != starlark.True:
			return nil, fmt.Errorf("a transformer returns a predicate, a list of them, None for true or False for a certain failure, not %.100s", item)
		}
	}
	return atoms, nil
}
