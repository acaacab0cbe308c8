package script

import (
	"cmp"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/domains/script/internal/sandbox"
	"syngar/internal/syntax/notation"
	"syngar/synth"
)

const maxCost = 10_000

func (d *declarations) rule(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var text string
	var lazy, undo, picks starlark.Value
	var fn starlark.Callable
	p := &synth.Production{Cost: 1}
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &text, "semantics?", &fn, "cost?", &p.Cost, "lazy?", &lazy,
		"undo?", &undo, "picks?", &picks, "commutes?", &p.Commutes); err != nil {
		return nil, err
	}
	written, err := notation.ReadRule(text)
	if err != nil {
		return nil, err
	}
	p.Name, p.Bare, p.Result = written.Operator, written.Bare, d.symbol(written.Result, at)
	for _, operand := range written.Operands {
		s := d.symbol(operand.Name, at)
		if operand.Literal != nil {
			s.Constants, d.literals[s] = []synth.Constant{{Value: operand.Literal}}, true
		}
		p.Args = append(p.Args, s)
	}
	p.Free = p.Name == "id" && !slices.Contains(p.Args, p.Result)
	switch {
	case p.Cost < 1 || p.Cost > maxCost:
		return nil, fmt.Errorf("a rule's cost is from 1 to %d, not %d", maxCost, p.Cost)
	case p.Result.Terminal():
		return nil, fmt.Errorf("%s is an input or stands for constants, so it cannot have a rule", written.Result)
	case p.Bare && !p.Free:
		return nil, fmt.Errorf("%s makes a symbol of itself; name an operator", text)
	case fn == nil && !p.Bare:
		return nil, fmt.Errorf("%s needs its semantics, a function of its arguments", notation.Rule(p))
	}
	if p.Free && slices.ContainsFunc(p.Args, func(s *synth.Symbol) bool { return d.freelyHolds(s, p.Result) }) {
		p.Free = false // it closes a circle, which would give one size programs without end
	}
	if p.Lazy, err = readLazy(lazy, len(p.Args)); err != nil {
		return nil, err
	}
	if err := d.define(p, fn, at); err != nil {
		return nil, err
	}
	if err := cmp.Or(d.defineUndo(p, undo, at), d.definePicks(p, picks, at)); err != nil {
		return nil, err
	} else if fn == nil {
		d.identities = append(d.identities, p)
	}
	if d.grammar.Start == nil {
		d.grammar.Start = p.Result
	}
	d.grammar.Productions = append(d.grammar.Productions, p)
	return starlark.None, nil
}

// freelyHolds reports whether a symbol is another, or can have it below by rules that are no operators.
func (d *declarations) freelyHolds(s, other *synth.Symbol) bool {
	return s == other || slices.ContainsFunc(d.grammar.Productions, func(p *synth.Production) bool {
		return p.Free && p.Result == s && slices.ContainsFunc(p.Args, func(arg *synth.Symbol) bool { return d.freelyHolds(arg, other) })
	})
}

func readLazy(v starlark.Value, arity int) (lazy []bool, err error) {
	if v == nil {
		return nil, nil
	}
	converted, _ := sandbox.FromStarlark(v)
	list, _ := converted.(synth.List)
	for _, item := range list {
		if b, ok := item.(synth.Bool); ok {
			lazy = append(lazy, bool(b))
		}
	}
	if len(lazy) != arity || len(list) != arity || converted == nil {
		return nil, fmt.Errorf("lazy is a list with True or False for each of the %d arguments, as in lazy = [False, True, True]", arity)
	}
	return lazy, nil
}

// positions returns the arguments of p that a list of that length stands for: all
// of them, or those that are not spelt-out constants.
func (d *declarations) positions(p *synth.Production, length int) (list []int, ok bool) {
	for i, s := range p.Args {
		if length == len(p.Args) || !d.literals[s] {
			list = append(list, i)
		}
	}
	return list, len(list) == length
}

// define gives a production its semantics.
func (d *declarations) define(p *synth.Production, fn starlark.Callable, at syntax.Position) error {
	if fn == nil {
		p.Lazy, p.Eval = nil, func(args []synth.Value) (synth.Value, error) { return args[0], nil }
		return nil
	}
	count := len(p.Args)
	f, scripted := fn.(*starlark.Function)
	if scripted && !f.HasVarargs() && (f.NumParams() < count || f.NumParams() > count && !f.HasKwargs() && f.ParamDefault(count) == nil) {
		count = f.NumParams()
	}
	passed, ok := d.positions(p, count)
	if !ok {
		return fmt.Errorf("the number of arguments is %d in %s, but %d in its function", len(p.Args), notation.Rule(p), count)
	}
	m, placed := d.universe.Machine, sandbox.Place(fn, at)
	p.Eval = func(args []synth.Value) (synth.Value, error) { return m.Eval(p, placed, passed, args) }
	return nil
}
