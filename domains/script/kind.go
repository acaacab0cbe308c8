package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/synth"
)

// A kind is a declared form of predicate. Called in a script, it makes an atom.
type kind struct {
	inert
	machine *machine
	text    string // with $ for the symbol and {} for each parameter
	arity   int    // how many those are
	form    *synth.Form
	symbol  *synth.Symbol
	// test is a predicate's holds(value, *params), or a feature's of(value, *at),
	// whose result is the last parameter.
	test    starlark.Callable
	feature bool
	// params lists the parameters to try on a value, or is a function that does.
	params  starlark.Value
	implies starlark.Callable
	family  bool

	atoms, indices atomTable
	fixed          []*atom // the candidates, if they are the same for every value
	sights         map[uint64][]*sight
	implied        map[[2]*atom]bool
}

// inert has the methods of a Starlark value that scripts only pass around.
type inert struct{}

func (inert) Type() string          { return "predicate" }
func (inert) Freeze()               {}
func (inert) Truth() starlark.Bool  { return true }
func (inert) Hash() (uint32, error) { return 0, errors.New("a predicate cannot be a key") }

// equals is the kind of s = c.
var equals = &kind{text: "$ = {}", arity: 1}

func (k *kind) String() string { return k.text }
func (k *kind) Name() string   { return k.text }

func (k *kind) CallInternal(_ *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) != k.arity || len(kwargs) > 0 {
		return nil, fmt.Errorf("%s takes %d parameters, not %d", k.text, k.arity, len(args)+len(kwargs))
	}
	params, err := fromStarlark(args)
	if err != nil {
		return nil, err
	}
	if k == equals {
		return &atom{kind: k, params: params.(synth.List)}, nil
	}
	return k.atom(params.(synth.List)), nil
}

func (k *kind) atom(params synth.List) *atom {
	a := k.atoms.intern(k, params)
	if k.feature && a.indices == nil {
		a.indices = k.indices.intern(k, params[:len(params)-1])
	}
	return a
}

// format fills in the kind's text. Parameters that are missing become "…".
func (k *kind) format(symbol string, params []synth.Value) string {
	var b strings.Builder
	for i, part := range strings.Split(k.text, "{}") {
		if i > len(params) {
			b.WriteString("…")
		} else if i > 0 {
			b.WriteString(params[i-1].String())
		}
		b.WriteString(strings.ReplaceAll(part, "$", symbol))
	}
	return b.String()
}

func (d *declarations) predicate(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	k, on := &kind{}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &k.text, "holds", &k.test, "params?", &k.params,
		"implies?", &k.implies, "family?", &k.family, "on?", &on); err != nil {
		return nil, err
	}
	if strings.Contains(k.text, "{}") && k.params == nil {
		return nil, errors.New("a predicate with {} needs params: a list of them, or a function from a value to a list")
	}
	return d.addKind(k, on, at)
}

func (d *declarations) feature(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	k, on := &kind{feature: true, family: true}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &k.text, "of", &k.test, "at?", &k.params, "family?", &k.family, "on?", &on); err != nil {
		return nil, err
	}
	if strings.Contains(k.text, "{}") && k.params == nil {
		return nil, errors.New("a feature with {} needs at: a list of indices, or a function from a value to a list")
	}
	k.text += " = {}"
	return d.addKind(k, on, at)
}

func (d *declarations) addKind(k *kind, on string, at syntax.Position) (starlark.Value, error) {
	if !strings.Contains(k.text, "$") {
		return nil, errors.New(`the text needs $ where the symbol goes, as in "len($)"`)
	}
	if fn, ok := k.params.(starlark.Callable); ok {
		k.params = declared{fn, at}
	}
	place(at, &k.test, &k.implies)
	k.machine, k.arity, k.sights, k.implied = d.machine, strings.Count(k.text, "{}"), map[uint64][]*sight{}, map[[2]*atom]bool{}
	k.form = &synth.Form{
		Format: func(symbol string, a synth.Value) string { return k.format(symbol, a.(atomValue).params) },
		Holds:  func(v, a synth.Value) bool { return a.(atomValue).holds(v) },
	}
	d.kinds = append(d.kinds, k)
	d.pending = append(d.pending, func() (err error) {
		if k.symbol, err = d.nonterminal(on, at); err == nil && slices.ContainsFunc(d.kinds, func(other *kind) bool {
			return other != k && other.text == k.text && other.symbol == k.symbol
		}) {
			err = errorAt(at, "%s is declared twice", k.text)
		}
		return err
	})
	return k, nil
}
