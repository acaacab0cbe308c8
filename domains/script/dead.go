package script

import (
	"errors"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
)

// A deadEnd tests one kind of fact against the wanted output.
type deadEnd struct {
	kind   *fact.Kind
	symbol *synth.Symbol
	test   starlark.Callable
}

func (d *declarations) dead(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var given starlark.Value
	end, on := &deadEnd{}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "given", &given, "test", &end.test, "on?", &on); err != nil {
		return nil, err
	}
	end.kind, _ = given.(*fact.Kind)
	if end.kind == nil {
		return nil, errors.New("dead takes a predicate, a feature or equals, and a test, as in dead(equals, lambda n, want: n > want)")
	}
	end.test = sandbox.Place(end.test, at)
	d.deadEnds = append(d.deadEnds, end)
	d.pending = append(d.pending, func() (err error) {
		end.symbol, err = d.nonterminal(on, at)
		if end.kind != fact.Equals {
			end.symbol = end.kind.Symbol
		}
		return err
	})
	return starlark.None, nil
}

// pruning is the domain of a script that declares dead ends.
type pruning struct{ domain }

func (d pruning) Dead(s *synth.Symbol, f synth.Formula, want synth.Value) bool {
	for _, end := range d.deadEnds {
		if end.symbol != s {
			continue
		}
		for _, a := range end.kind.AtomsIn(f) {
			if dead, err := d.Machine.Call(end.test, a.Argument(), sandbox.ToStarlark(want)); err == nil && bool(dead.Truth()) {
				return true
			}
		}
	}
	return false
}
