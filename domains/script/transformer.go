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
			k, ok := item.(*kind)
			if !ok {
				return nil, errors.New("for each argument give a predicate or feature, a tuple of them, equals, or None")
			}
			t.needs = append(t.needs, need{i, k})
		}
	}
	given := pattern.Len()
	t.choices = make([]choice, len(t.needs))
	place(at, &t.fn)
	d.pending = append(d.pending, func() error {
		productions, err := d.productions(operator, at)
		for _, p := range productions {
			if len(p.Args) != given {
				return errorAt(at, "%s has %d arguments, but the transformer's list has %d", notation.Rule(p), len(p.Args), given)
			}
			d.transformers[p] = append(d.transformers[p], t)
		}
		return err
	})
	return starlark.None, nil
}

func (d domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	result := d.derived[:0]
	for _, t := range d.transformers[p] {
		for i, n := range t.needs {
			d.gather(&t.choices[i], n.kind, args[n.arg])
		}
		if t.recall == nil || t.recalled > maxRecalled {
			t.recalled, t.recall = 0, t.extend(d.machine)
		}
		if t.recall != nil {
			result = t.derive(d.machine, t.recall, result)
		}
	}
	d.derived = result
	return d.formulas.intern(result)
}

// gather fills a choice with the atoms of a kind that f has, or that its exact value has.
func (d domain) gather(c *choice, k *kind, f synth.Formula) {
	clear(c.dense[:])
	c.sparse = c.sparse[:0]
	switch v, exact := f.Exact(); {
	case exact && k == equals:
		if len(d.values.byHash) > maxRecalled {
			clear(d.values.byHash) // the numbers go on, so no old one comes back
		}
		c.add(d.values.intern(equals, synth.List{v}))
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

// call asks the script about the chosen atoms.
func (t *transformer) call(m *machine) ([]*atom, error) {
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
