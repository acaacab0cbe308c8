package script

import (
	"errors"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/sandbox"
	"syngar/internal/syntax/notation"
)

// every is a kind as a transformer takes it all at once.
type every struct {
	sandbox.Inert
	kind *fact.Kind
}

func (e *every) String() string { return "every(" + e.kind.Text + ")" }

func (d *declarations) every(_ syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var given starlark.Value
	if err := starlark.UnpackPositionalArgs(name, args, kwargs, 1, &given); err != nil {
		return nil, err
	} else if k, ok := given.(*fact.Kind); ok && k != fact.Equals {
		return &every{kind: k}, nil
	}
	return nil, errors.New("every takes a predicate or a feature")
}

func (d *declarations) transformer(at syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var operator string
	var pattern *starlark.List
	var fn starlark.Callable
	var needs []fact.Need
	if err := starlark.UnpackArgs(name, args, kwargs, "operator", &operator, "given", &pattern, "derive", &fn); err != nil {
		return nil, err
	}
	for i := range pattern.Len() {
		kinds, ok := pattern.Index(i).(starlark.Tuple)
		if !ok && pattern.Index(i) != starlark.None {
			kinds = starlark.Tuple{pattern.Index(i)}
		}
		for _, item := range kinds {
			switch item := item.(type) {
			case *fact.Kind:
				needs = append(needs, fact.Need{Arg: i, Kind: item})
			case *every:
				needs = append(needs, fact.Need{Arg: i, Kind: item.kind, All: true})
			default:
				return nil, errors.New("for each argument give a predicate or feature, every(…) of one, a tuple of them, equals, or None")
			}
		}
	}
	given := pattern.Len()
	d.pending = append(d.pending, func() error {
		productions, err := d.productions(operator, at)
		for _, p := range productions {
			positions, ok := d.positions(p, given)
			if !ok {
				return sandbox.ErrorAt(at, "%s has %d arguments, but the transformer's list has %d", notation.Rule(p), len(p.Args), given)
			}
			own := slices.Clone(needs)
			for i := range own {
				own[i].Arg = positions[own[i].Arg]
			}
			d.transformers[p] = append(d.transformers[p], d.universe.Written(own, sandbox.Place(fn, at)))
			if line := int(at.Line); !slices.Contains(d.lines[p], line) {
				d.lines[p] = append(d.lines[p], line)
			}
		}
		return err
	})
	return starlark.None, nil
}

func (d *declarations) declareInfer(_ syntax.Position, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	d.infers = true
	return starlark.None, starlark.UnpackPositionalArgs(name, args, kwargs, 0)
}
