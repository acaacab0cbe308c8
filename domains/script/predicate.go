package script

import (
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/sandbox"
)

func (d *declarations) predicate(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	k, on := &fact.Kind{}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &k.Text, "holds", &k.Test, "params?", &k.Params,
		"implies?", &k.Implies, "family?", &k.Family, "on?", &on); err != nil {
		return nil, err
	}
	if strings.Contains(k.Text, "{}") && k.Params == nil {
		return nil, errors.New("a predicate with {} needs params: a list of them, or a function from a value to a list")
	}
	return d.addKind(k, on, at)
}

func (d *declarations) feature(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	k, on := &fact.Kind{Feature: true, Family: true}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &k.Text, "of", &k.Test, "at?", &k.Params, "family?", &k.Family, "on?", &on); err != nil {
		return nil, err
	}
	if strings.Contains(k.Text, "{}") && k.Params == nil {
		return nil, errors.New("a feature with {} needs at: a list of indices, or a function from a value to a list")
	}
	k.Text += " = {}"
	return d.addKind(k, on, at)
}

func (d *declarations) addKind(k *fact.Kind, on string, at syntax.Position) (starlark.Value, error) {
	if !strings.Contains(k.Text, "$") {
		return nil, errors.New(`the text needs $ where the symbol goes, as in "len($)"`)
	}
	if fn, ok := k.Params.(starlark.Callable); ok {
		k.Params = sandbox.Place(fn, at)
	}
	k.Test, k.Implies = sandbox.Place(k.Test, at), sandbox.Place(k.Implies, at)
	d.universe.Add(k)
	d.pending = append(d.pending, func() (err error) {
		k.Symbol, err = d.nonterminal(on, at)
		if err == nil && slices.ContainsFunc(d.universe.Kinds, func(other *fact.Kind) bool {
			return other != k && other.Text == k.Text && other.Symbol == k.Symbol
		}) {
			err = sandbox.ErrorAt(at, "%s is declared twice", k.Text)
		}
		return err
	})
	return k, nil
}

func (d *declarations) declareInitial(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	on := ""
	if err := starlark.UnpackArgs(name, nil, kwargs, "on?", &on); err != nil {
		return nil, err
	}
	for _, item := range args {
		k, ok := item.(*fact.Kind)
		if a, isAtom := item.(*fact.Atom); isAtom {
			k = a.Kind
		} else if !ok {
			return nil, errors.New("initial takes predicates, such as upto(8), and whole kinds of them, such as upto")
		}
		d.pending = append(d.pending, func() error {
			s, err := d.nonterminal(on, at)
			if on == "" && k != fact.Equals {
				s = k.Symbol
			}
			d.initial[s] = append(d.initial[s], item)
			return err
		})
	}
	return starlark.None, nil
}
