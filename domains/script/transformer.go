package script

import (
	"encoding/binary"
	"errors"
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/internal/syntax/notation"
	"syngar/synth"
)

// A transformer derives predicates of an operator's result from one atom of each
// of its needs. An operator's abstract semantics is the conjunction over all its
// transformers and all such choices, as in the paper's section 6.2.
type transformer struct {
	needs   []need
	fn      starlark.Callable
	results map[string]synth.Formula
}

// A need is a kind of predicate about one argument.
type need struct {
	arg  int
	kind *kind
}

func (d *declarations) transformer(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var operator string
	var pattern *starlark.List
	t := &transformer{results: map[string]synth.Formula{}}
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

func (d domain) Transform(p *synth.Production, args []synth.Formula) (result synth.Formula) {
	for _, t := range d.transformers[p] {
		choices := make([][]*atom, len(t.needs))
		for i, n := range t.needs {
			choices[i] = n.kind.atomsIn(args[n.arg])
		}
		result = t.applyAll(d.machine, choices, make([]*atom, 0, len(choices)), result)
	}
	return result
}

// applyAll adds to result what follows from each way to complete chosen.
func (t *transformer) applyAll(m *machine, choices [][]*atom, chosen []*atom, result synth.Formula) synth.Formula {
	if len(chosen) == len(choices) {
		return append(result, t.apply(m, chosen)...)
	}
	for _, a := range choices[len(chosen)] {
		if m.err == nil {
			result = t.applyAll(m, choices, append(chosen, a), result)
		}
	}
	return result
}

func (t *transformer) apply(m *machine, atoms []*atom) synth.Formula {
	key := make([]byte, 0, 64)
	for _, a := range atoms {
		if key = binary.AppendUvarint(key, uint64(a.id)); a.kind == equals {
			key = append(append(key, a.params[0].String()...), 0)
		}
	}
	if f, ok := t.results[string(key)]; ok {
		return f
	}
	args := make([]starlark.Value, len(atoms))
	for i, a := range atoms {
		args[i] = a.argument()
	}
	v, err := m.call(t.fn, args...)
	if err != nil {
		return nil
	}
	f, err := formulaOf(v)
	if err != nil {
		_ = m.fail(t.fn, err) // the machine keeps it
		return nil
	}
	if len(t.results) > 1<<20 {
		clear(t.results)
	}
	t.results[string(key)] = f
	return f
}

// formulaOf reads what a transformer returned.
func formulaOf(v starlark.Value) (f synth.Formula, err error) {
	items := starlark.Tuple{v}
	if list, ok := v.(*starlark.List); ok {
		items = nil
		for item := range list.Elements() {
			items = append(items, item)
		}
	}
	for _, item := range items {
		switch a, ok := item.(*atom); {
		case ok:
			f = append(f, a.predicate())
		case item == starlark.False:
			return synth.False(), nil
		case item.Type() != "NoneType" && item != starlark.True:
			return nil, fmt.Errorf("a transformer returns a predicate, a list of them, None for true or False for a certain failure, not %.100s", item)
		}
	}
	return f, nil
}
