package script

import (
	"cmp"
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

	atoms   map[string]*atom
	known   map[uint64][]facts
	implied map[[2]*atom]bool
}

// An atom is a predicate of a kind. There is one for each list of parameters.
type atom struct {
	inert
	kind   *kind
	params synth.List
	id     int
	group  string // which of the kind's families it is in
}

// facts are the atoms of one kind that hold of a value.
type facts struct {
	value synth.Value
	atoms []*atom
}

// inert has the methods of a Starlark value that scripts only pass around.
type inert struct{}

func (inert) Type() string          { return "predicate" }
func (inert) Freeze()               {}
func (inert) Truth() starlark.Bool  { return true }
func (inert) Hash() (uint32, error) { return 0, errors.New("a predicate cannot be a key") }

// equals is the kind of s = c.
var equals = &kind{text: "$ = {}"}

func (k *kind) String() string { return k.text }
func (k *kind) Name() string   { return k.text }

func (k *kind) CallInternal(_ *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) != k.arity() || len(kwargs) > 0 {
		return nil, fmt.Errorf("%s takes %d parameters, not %d", k.text, k.arity(), len(args)+len(kwargs))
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

func (k *kind) arity() int { return strings.Count(k.text, "{}") }

func (k *kind) atom(params synth.List) *atom {
	key := params.String()
	a := k.atoms[key]
	if a == nil {
		a = &atom{kind: k, params: params, id: len(k.atoms)}
		if k.feature {
			a.group = params[:len(params)-1].String()
		}
		k.atoms[key] = a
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

func (a *atom) String() string { return a.kind.format("$", a.params) }

// argument is the atom as a transformer receives it: its one parameter, or a tuple.
func (a *atom) argument() starlark.Value {
	if len(a.params) == 1 {
		return toStarlark(a.params[0])
	}
	return tuple(a.params)
}

// atomValue makes an atom the parameter of a synth.Predicate.
type atomValue struct{ *atom }

func (a atomValue) Hash() uint64             { return uint64(a.id) }
func (a atomValue) Equal(v synth.Value) bool { return v == a }

func (a *atom) predicate() synth.Predicate {
	if a.kind == equals {
		return synth.Is(a.params[0])
	}
	return synth.Predicate{Form: a.kind.form, Arg: atomValue{a}}
}

func (a *atom) holds(v synth.Value) bool {
	if a.kind.feature {
		lists, _ := a.kind.candidates(v)
		at := a.params[:len(a.params)-1]
		return slices.ContainsFunc(lists, func(l synth.List) bool { return at.Equal(l) }) && a.kind.try(v, at) == a
	}
	result, err := a.kind.machine.call(a.kind.test, slices.Insert(tuple(a.params), 0, toStarlark(v))...)
	return err == nil && bool(result.Truth())
}

// implies asks the script whether a implies another atom of its kind.
func (a *atom) implies(b *atom) bool {
	k := a.kind
	if a == b || k != b.kind || k.implies == nil {
		return a == b
	}
	answer, ok := k.implied[[2]*atom{a, b}]
	if !ok {
		result, err := k.machine.call(k.implies, a.argument(), b.argument())
		if err != nil {
			return false
		}
		answer = bool(result.Truth())
		k.implied[[2]*atom{a, b}] = answer
	}
	return answer
}

// candidates returns the lists of parameters to try on v.
func (k *kind) candidates(v synth.Value) (lists []synth.List, err error) {
	source, count := k.params, k.arity()
	if k.feature {
		count--
	}
	if count == 0 {
		return []synth.List{{}}, nil
	}
	if fn, ok := source.(starlark.Callable); ok {
		if source, err = k.machine.call(fn, toStarlark(v)); err != nil {
			return nil, err
		}
	}
	converted, _ := fromStarlark(source)
	items, ok := converted.(synth.List)
	for _, item := range items {
		list, _ := item.(synth.List)
		if count == 1 {
			list = synth.List{item}
		}
		lists, ok = append(lists, list), ok && len(list) == count
	}
	if !ok {
		return nil, k.machine.fail(k.test, fmt.Errorf("%s needs a list of parameters, %d at a time, not %.100s", k.text, count, source))
	}
	return lists, nil
}

// factsOf returns the kind's atoms that hold of v, the weakest first.
func (k *kind) factsOf(v synth.Value) (atoms []*atom) {
	h := v.Hash()
	for _, f := range k.known[h] {
		if f.value.Equal(v) {
			return f.atoms
		}
	}
	lists, _ := k.candidates(v)
	for _, params := range lists {
		if a := k.try(v, params); a != nil && !slices.Contains(atoms, a) {
			atoms = append(atoms, a)
		}
	}
	if k.implies != nil {
		strength := map[*atom]int{}
		for _, a := range atoms {
			strength[a] = len(slices.DeleteFunc(slices.Clone(atoms), func(b *atom) bool { return !a.implies(b) }))
		}
		slices.SortStableFunc(atoms, func(a, b *atom) int { return cmp.Compare(strength[a], strength[b]) })
	}
	if len(k.known) > 100_000 {
		clear(k.known)
	}
	if k.machine.err == nil {
		k.known[h] = append(k.known[h], facts{v, atoms})
	}
	return atoms
}

// try returns the atom with these parameters that holds of v, or nil.
func (k *kind) try(v synth.Value, params synth.List) *atom {
	if !k.feature {
		if a := k.atom(params); a.holds(v) {
			return a
		}
		return nil
	}
	result, err := k.machine.call(k.test, slices.Insert(tuple(params), 0, toStarlark(v))...)
	if err != nil || result == starlark.None {
		return nil
	}
	c, err := fromStarlark(result)
	if err != nil {
		_ = k.machine.fail(k.test, err) // the machine keeps it
		return nil
	}
	return k.atom(append(slices.Clone(params), c))
}

func (d *declarations) predicate(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	k, on := &kind{}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &k.text, "holds", &k.test, "params?", &k.params,
		"implies?", &k.implies, "family?", &k.family, "on?", &on); err != nil {
		return nil, err
	}
	if k.arity() > 0 && k.params == nil {
		return nil, errors.New("a predicate with {} needs params: a list of them, or a function from a value to a list")
	}
	return d.addKind(k, on, at)
}

func (d *declarations) feature(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	k, on := &kind{feature: true, family: true}, ""
	if err := starlark.UnpackArgs(name, args, kwargs, "text", &k.text, "of", &k.test, "at?", &k.params, "family?", &k.family, "on?", &on); err != nil {
		return nil, err
	}
	if k.arity() > 0 && k.params == nil {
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
	k.machine, k.atoms, k.known, k.implied = d.machine, map[string]*atom{}, map[uint64][]facts{}, map[[2]*atom]bool{}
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
