package script

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/sandbox"
	"syngar/internal/syntax/notation"
	"syngar/internal/syntax/spell"
	"syngar/synth"
)

const defaultSize = 6

// declarations is a Language while its script runs. Declarations may come in
// any order, so those that name a rule or a symbol are linked at the end.
type declarations struct {
	*Language
	symbols    map[string]*synth.Symbol
	firstUse   map[*synth.Symbol]syntax.Position
	literals   map[*synth.Symbol]bool // the constants that rules spell out
	identities []*synth.Production    // the rules that need no semantics
	pending    []func() error
	linked     bool
}

type builtin func(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error)

func (d *declarations) builtins() starlark.StringDict {
	d.symbols = map[string]*synth.Symbol{}
	d.firstUse, d.literals = map[*synth.Symbol]syntax.Position{}, map[*synth.Symbol]bool{}
	dict := starlark.StringDict{"equals": fact.Equals}
	for name, fn := range map[string]builtin{"rule": d.rule, "constants": d.constants, "size": d.size,
		"predicate": d.predicate, "feature": d.feature, "transformer": d.transformer, "every": d.every,
		"initial": d.declareInitial, "dead": d.dead, "infer": d.declareInfer} {
		dict[name] = starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			if d.linked {
				return nil, fmt.Errorf("%s declares part of the domain, and cannot be called during a search", name)
			}
			for _, pair := range append([]starlark.Tuple{args}, kwargs...) {
				d.pending = append(d.pending, func() error { pair.Freeze(); return nil })
			}
			return fn(thread.CallFrame(1).Pos, name, args, kwargs)
		})
	}
	return dict
}

// symbol returns the symbol of a name. The inputs are x, or x1, x2 and so on.
func (d *declarations) symbol(name string, at syntax.Position) *synth.Symbol {
	s := d.symbols[name]
	if s == nil {
		s = &synth.Symbol{Name: name}
		if n, err := strconv.Atoi(strings.TrimPrefix(name, "x")); name == "x" || name[0] == 'x' && err == nil && n > 0 {
			s.Input = max(1, n)
			d.inputs = max(d.inputs, s.Input)
		}
		d.symbols[name], d.firstUse[s] = s, at
	}
	return s
}

func (d *declarations) constants(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var symbol string
	var values starlark.Value
	cost := 0
	if err := starlark.UnpackArgs(name, args, kwargs, "symbol", &symbol, "values", &values, "cost?", &cost); err != nil {
		return nil, err
	}
	v, err := sandbox.FromStarlark(values)
	list, _ := v.(synth.List)
	switch {
	case err != nil:
		return nil, err
	case len(list) == 0 || symbol == "" || cost < 0 || cost > maxCost:
		return nil, fmt.Errorf(`write constants("t", [2, 3]), with a cost from 0 to %d if you like`, maxCost)
	}
	s := d.symbol(symbol, at)
	if s.Input > 0 || d.hasRule(s) {
		return nil, fmt.Errorf("%s is an input or has a rule, so it cannot stand for constants", symbol)
	}
	seen := map[string]bool{}
	for _, c := range s.Constants {
		seen[c.Value.String()] = true
	}
	for _, c := range list {
		if !seen[c.String()] {
			seen[c.String()], s.Constants = true, append(s.Constants, synth.Constant{Value: c, Cost: cost})
		}
	}
	return starlark.None, nil
}

func (d *declarations) hasRule(s *synth.Symbol) bool {
	return slices.ContainsFunc(d.grammar.Productions, func(p *synth.Production) bool { return p.Result == s })
}

func (d *declarations) size(_ syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if err := starlark.UnpackPositionalArgs(name, args, kwargs, 1, &d.grammar.Size); err != nil {
		return nil, err
	}
	if d.grammar.Size < 1 || d.grammar.Size > 1000 {
		return nil, errors.New("the size is from 1 to 1000")
	}
	return starlark.None, nil
}

// nonterminal returns the named nonterminal, or the start symbol for no name.
func (d *declarations) nonterminal(name string, at syntax.Position) (*synth.Symbol, error) {
	if name == "" {
		return d.grammar.Start, nil
	}
	if s := d.symbols[name]; s != nil && !s.Terminal() {
		return s, nil
	}
	return nil, sandbox.ErrorAt(at, "no rule has %s on its left", name)
}

func (d *declarations) link() error {
	d.linked = true
	if d.grammar.Start == nil {
		return &Error{Message: `the script declares no rule; start with one such as rule("n := id(x)", lambda x: x)`}
	}
	for _, s := range d.grammar.Symbols() {
		if !s.Terminal() && !d.hasRule(s) {
			return sandbox.ErrorAt(d.firstUse[s], "%s has no rule and no constants, and the inputs are called x, or x1, x2 and so on", s.Name)
		}
	}
	for _, step := range d.pending {
		if err := step(); err != nil {
			return err
		}
	}
	d.undoIdentities()
	// Ties between facts fall by this order, which must not be that of the declarations.
	slices.SortStableFunc(d.universe.Kinds, func(a, b *fact.Kind) int { return strings.Compare(a.Text, b.Text) })
	return nil
}

// productions returns the rules that an operator's name, or a rule's text, stands for.
func (d *declarations) productions(name string, at syntax.Position) ([]*synth.Production, error) {
	var found []*synth.Production
	var names []string
	squeeze := func(s string) string { return strings.ReplaceAll(s, " ", "") }
	for _, p := range d.grammar.Productions {
		names = append(names, p.Name)
		if p.Name == name || squeeze(p.Result.Name+":="+notation.Rule(p)) == squeeze(name) {
			found = append(found, p)
		}
	}
	if found != nil {
		return found, nil
	}
	if near := spell.Nearest(name, names); near != "" {
		return nil, sandbox.ErrorAt(at, "there is no operator %s; did you mean %s?", name, near)
	}
	return nil, sandbox.ErrorAt(at, "there is no operator %s; the operators are %s", name, strings.Join(names, ", "))
}
