package script

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/sandbox"
	"syngar/internal/syntax/notation"
	"syngar/synth"
)

// What a rule says for working back from the output.

var impossible = synth.False()

// defineUndo reads one function, which is for the last argument that is no spelt-out constant, or a list with one or None for each.
func (d *declarations) defineUndo(p *synth.Production, undo starlark.Value, at syntax.Position) error {
	if undo == nil || undo == starlark.None {
		return nil
	}
	plain := slices.DeleteFunc(d.allPositions(p), func(i int) bool { return d.literals[p.Args[i]] })
	functions, places := []starlark.Value{undo}, plain[max(0, len(plain)-1):]
	if list, isList := undo.(starlark.Indexable); isList {
		functions = nil
		for i := range list.Len() {
			functions = append(functions, list.Index(i))
		}
		places, _ = d.positions(p, list.Len())
	}
	p.Undo = make([]func(synth.Formula, []synth.Value) synth.Formula, len(p.Args))
	for i, v := range functions {
		fn, callable := v.(starlark.Callable)
		if len(places) != len(functions) || !callable && v != starlark.None {
			return fmt.Errorf("undo is a function for the last argument of %s, or a list with one or None for each, as in undo = lambda want, a: want - a", notation.Rule(p))
		} else if !callable {
			continue
		}
		others := slices.DeleteFunc(d.allPositions(p), func(j int) bool { return j == places[i] })
		if f, scripted := fn.(*starlark.Function); scripted && !f.HasVarargs() && f.NumParams() != 1+len(others) {
			others = slices.DeleteFunc(others, func(j int) bool { return !slices.Contains(plain, j) })
			if f.NumParams() != 1+len(others) {
				return fmt.Errorf("a function that undoes %s takes the want and the other arguments, which are %d together, and not %d", notation.Rule(p), 1+len(others), f.NumParams())
			}
		}
		p.Undo[places[i]] = d.undoing(sandbox.Place(fn, at), others)
		d.pending = append(d.pending, func() error {
			if s := p.Args[places[i]]; s.Terminal() {
				return sandbox.ErrorAt(at, "%s is an input or stands for constants, so undo cannot be for it; give a list, with None in its place", s.Name)
			}
			return nil
		})
	}
	return nil
}

func (d *declarations) allPositions(p *synth.Production) []int {
	all, _ := d.positions(p, len(p.Args))
	return all
}

// undoing asks a function of the script, which gets a wanted value and the arguments at some positions.
func (d *declarations) undoing(fn starlark.Callable, positions []int) func(synth.Formula, []synth.Value) synth.Formula {
	m := d.universe.Machine
	return func(want synth.Formula, args []synth.Value) synth.Formula {
		v, exact := want.Exact()
		if !exact {
			return impossible
		}
		passed := []synth.Value{v}
		for _, i := range positions {
			passed = append(passed, args[i])
		}
		result, err := m.Ask(fn, passed)
		if a, isFact := result.(*fact.Atom); isFact {
			return synth.Formula{a.Predicate()}
		} else if err != nil || result == starlark.None {
			return impossible
		} else if v, err = m.Value(fn, result); err != nil {
			return impossible
		}
		return synth.Formula{synth.Is(v)}
	}
}

// undoIdentities lets a search work back through the rules that are just a symbol, if it can through any other.
func (d *declarations) undoIdentities() {
	if slices.ContainsFunc(d.grammar.Productions, func(p *synth.Production) bool { return p.Undo != nil || p.Picks != nil }) {
		for _, p := range d.identities {
			p.Undo = append(p.Undo[:0], func(want synth.Formula, _ []synth.Value) synth.Formula { return want })
		}
	}
}

// definePicks reads True, or a function that says which conditions pick the first branch.
func (d *declarations) definePicks(p *synth.Production, picks starlark.Value, at syntax.Position) error {
	fn, callable := picks.(starlark.Callable)
	switch {
	case picks == nil || picks == starlark.None || picks == starlark.False:
	case len(p.Args) != 3 || p.Args[1] != p.Result || p.Args[2] != p.Result:
		return fmt.Errorf("picks is for a rule such as n := ite(c, n, n), with a condition and two branches of its own symbol, and not for %s", notation.Rule(p))
	case picks == starlark.True:
		p.Picks = func(condition synth.Value) bool { return bool(sandbox.ToStarlark(condition).Truth()) }
	case !callable:
		return errors.New("picks is True, or a function that says whether a condition picks the first branch, as in picks = lambda c: c == 1")
	default:
		m, placed := d.universe.Machine, sandbox.Place(fn, at)
		p.Picks = func(condition synth.Value) bool {
			result, err := m.Ask(placed, []synth.Value{condition})
			return err == nil && bool(result.Truth())
		}
	}
	return nil
}
