package script

import (
	"errors"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/synth"
)

// A deadEnd tests one kind of fact against the wanted output.
type deadEnd struct {
	kind   *kind
	symbol *synth.Symbol
	test   starlark.Callable
}

func (d *declarations) dead(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var given starlark.Value
	end, on := &deadEnd{}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "given", &given, "test", &end.test, "on?", &on); err != nil {
		return nil, err
	}
	if end.kind, _ = given.(*kind); end.kind == nil {
		return nil, errors.New("dead takes a predicate, a feature or equals, and a test, as in dead(equals, lambda n, want: n > want)")
	}
	place(at, &end.test)
	d.deadEnds = append(d.deadEnds, end)
	d.pending = append(d.pending, func() (err error) {
		end.symbol, err = d.nonterminal(on, at)
		return err
	})
	return starlark.None, nil
}

// pruning is the domain of a script that declares dead ends.
type pruning struct{ domain }

func (d pruning) Dead(s *synth.Symbol, f synth.Formula, want synth.Value) bool {
	for _, end := range d.deadEnds {
		var facts []*atom
		if v, exact := f.Exact(); exact && end.kind == equals && end.symbol == s {
			facts = []*atom{{kind: equals, params: synth.List{v}}}
		} else if end.kind.symbol == s {
			facts = end.kind.atomsIn(f)
		}
		for _, a := range facts {
			if dead, err := d.machine.call(end.test, a.argument(), toStarlark(want)); err == nil && bool(dead.Truth()) {
				return true
			}
		}
	}
	return false
}
