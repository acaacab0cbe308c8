package script

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/internal/syntax/notation"
	"syngar/synth"
)

const maxCost = 10_000

// An operator is the semantics of a rule.
type operator struct {
	fn starlark.Callable
	// passed lists the arguments that fn takes, which need not include the
	// constants that the rule spells out.
	passed []int
}

func (d *declarations) rule(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var text string
	var lazy starlark.Value
	o, p := &operator{}, &synth.Production{Cost: 1}
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &text, "semantics?", &o.fn, "cost?", &p.Cost, "lazy?", &lazy); err != nil {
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
	case o.fn == nil && !p.Bare:
		return nil, fmt.Errorf("%s needs its semantics, a function of its arguments", notation.Rule(p))
	}
	if p.Lazy, err = readLazy(lazy, len(p.Args)); err != nil {
		return nil, err
	}
	if err := d.define(p, o, at); err != nil {
		return nil, err
	}
	if d.grammar.Start == nil {
		d.grammar.Start = p.Result
	}
	d.grammar.Productions = append(d.grammar.Productions, p)
	return starlark.None, nil
}

func readLazy(v starlark.Value, arity int) (lazy []bool, err error) {
	if v == nil {
		return nil, nil
	}
	converted, _ := fromStarlark(v)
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
func (d *declarations) define(p *synth.Production, o *operator, at syntax.Position) error {
	if o.fn == nil {
		p.Lazy, p.Eval = nil, func(args []synth.Value) (synth.Value, error) { return args[0], nil }
		return nil
	}
	count := len(p.Args)
	f, scripted := o.fn.(*starlark.Function)
	if scripted && !f.HasVarargs() && (f.NumParams() < count || f.NumParams() > count && !f.HasKwargs() && f.ParamDefault(count) == nil) {
		count = f.NumParams()
	}
	passed, ok := d.positions(p, count)
	if o.passed = passed; !ok {
		return fmt.Errorf("the number of arguments is %d in %s, but %d in its function", len(p.Args), notation.Rule(p), count)
	}
	place(at, &o.fn)
	m := d.machine
	p.Eval = func(args []synth.Value) (synth.Value, error) { return m.eval(p, o, args) }
	return nil
}

var errUndefined = errors.New("the script returns None for these arguments")

// A thunk is a lazy argument. The operator calls it for the value, and so cannot
// tell one that is undefined without being undefined itself.
type thunk struct {
	inert
	value synth.Value
}

func (thunk) Name() string   { return "a lazy argument" }
func (thunk) String() string { return "a lazy argument" }
func (thunk) Type() string   { return "a lazy argument (call it for its value)" }

func (t thunk) CallInternal(*starlark.Thread, starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
	if t.value == nil {
		return nil, errUndefined
	}
	return toStarlark(t.value), nil
}

// eval runs an operator's semantics.
func (m *machine) eval(p *synth.Production, o *operator, args []synth.Value) (synth.Value, error) {
	passed := make(starlark.Tuple, len(o.passed))
	for i, at := range o.passed {
		if p.IsLazy(at) {
			passed[i] = &thunk{value: args[at]}
		} else {
			passed[i] = toStarlark(args[at])
		}
	}
	result, err := m.call(o.fn, passed...)
	if e, ok := errors.AsType[*Error](err); ok {
		e.Message += fmt.Sprintf(", for the arguments %.200s. Return None where an operator is undefined", synth.List(spelt(args)))
	}
	if err != nil {
		return nil, err
	}
	if result == starlark.None {
		return nil, errUndefined
	}
	v, err := fromStarlark(result)
	switch {
	case errors.Is(err, errOverflow):
		m.remark(fmt.Sprintf("programs in which %s gives an integer of more than 1,024 bits were left out, since a script cannot hold one", p.Name))
	case err != nil:
		return nil, m.fail(o.fn, err)
	case splitsCharacter(v):
		m.remark(fmt.Sprintf("%s cut a character in two: Starlark's indexes and len count bytes, and list(s.codepoints()) gives a string's code points", p.Name))
	}
	return v, err
}

// undefined stands in messages for a lazy argument that has no value.
type undefined struct{ synth.Bool }

func (undefined) String() string { return "undefined" }

func spelt(args []synth.Value) []synth.Value {
	args = slices.Clone(args)
	for i, v := range args {
		if v == nil {
			args[i] = undefined{}
		}
	}
	return args
}

func splitsCharacter(v synth.Value) bool {
	switch v := v.(type) {
	case synth.Text:
		return !utf8.ValidString(string(v))
	case synth.List:
		return slices.ContainsFunc(v, splitsCharacter)
	}
	return false
}
