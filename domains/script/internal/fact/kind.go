package fact

import (
	"fmt"
	"strings"

	"go.starlark.net/starlark"

	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
)

// A Kind is a declared form of predicate. Called in a script, it makes an atom.
type Kind struct {
	sandbox.Inert
	universe *Universe
	Text     string // with $ for the symbol and {} for each parameter
	Arity    int    // how many those are
	form     *synth.Form
	Symbol   *synth.Symbol
	// Test is a predicate's holds(value, *params), or a feature's of(value, *at),
	// whose result is the last parameter.
	Test    starlark.Callable
	Feature bool
	// Params lists the parameters to try on a value, or is a function that does.
	Params  starlark.Value
	Implies starlark.Callable
	Family  bool

	atoms, indices atomTable
	fixed          []*Atom // the candidates, if they are the same for every value
	sights         map[uint64][]*sight
	implied        map[[2]*Atom]bool
}

// Equals is the kind of s = c.
var Equals = &Kind{Text: "$ = {}", Arity: 1}

func (k *Kind) String() string { return k.Text }
func (k *Kind) Name() string   { return k.Text }

func (k *Kind) CallInternal(_ *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) != k.Arity || len(kwargs) > 0 {
		return nil, fmt.Errorf("%s takes %d parameters, not %d", k.Text, k.Arity, len(args)+len(kwargs))
	}
	params, err := sandbox.FromStarlark(args)
	if err != nil {
		return nil, err
	}
	if k == Equals {
		return &Atom{Kind: k, Params: params.(synth.List)}, nil
	}
	return k.atom(params.(synth.List)), nil
}

func (k *Kind) atom(params synth.List) *Atom {
	a := k.atoms.intern(k, params)
	if k.Feature && a.indices == nil {
		a.indices = k.indices.intern(k, params[:len(params)-1])
	}
	return a
}

// format fills in the kind's text. Parameters that are missing become "…".
func (k *Kind) format(symbol string, params []synth.Value) string {
	var b strings.Builder
	for i, part := range strings.Split(k.Text, "{}") {
		if i > len(params) {
			b.WriteString("…")
		} else if i > 0 {
			b.WriteString(params[i-1].String())
		}
		b.WriteString(strings.ReplaceAll(part, "$", symbol))
	}
	return b.String()
}

// Varies reports whether the kind's parameters depend on the value, as the places of a list do.
func (k *Kind) Varies() bool {
	_, varies := k.Params.(starlark.Callable)
	return varies
}
