package sandbox

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"syngar/synth"
)

// ToStarlark returns a value as a script sees it.
func ToStarlark(v synth.Value) starlark.Value {
	switch v := v.(type) {
	case synth.Int:
		return starlark.MakeInt64(int64(v))
	case synth.BigInt:
		n, _ := synth.AsInteger(v)
		return starlark.MakeBigInt(n)
	case synth.Bool:
		return starlark.Bool(v)
	case synth.Text:
		return starlark.String(v)
	case synth.List:
		return starlark.NewList(Tuple(v))
	}
	return starlark.None
}

// Tuple is ToStarlark for each of some values.
func Tuple(values []synth.Value) starlark.Tuple {
	items := make(starlark.Tuple, len(values))
	for i, v := range values {
		items[i] = ToStarlark(v)
	}
	return items
}

// errOverflow makes an operator undefined, where other bad values are mistakes.
var errOverflow = errors.New("an integer is past the limit of 1,024 bits")

// FromStarlark returns a script's value, within the limits on its size.
func FromStarlark(v starlark.Value) (synth.Value, error) {
	room := maxItems
	return convert(v, 0, &room)
}

func convert(v starlark.Value, depth int, room *int) (synth.Value, error) {
	*room--
	if *room < 0 || depth > maxDepth {
		return nil, errors.New("a value is past the limit of 1,000,000 items or 200 levels")
	}
	switch v := v.(type) {
	case starlark.Int:
		if n, ok := v.Int64(); ok {
			return synth.Int(n), nil
		}
		if n := v.BigInt(); n.BitLen() <= maxBits {
			return synth.Integer(n), nil
		}
		return nil, errOverflow
	case starlark.Bool:
		return synth.Bool(v), nil
	case starlark.String:
		return synth.Text(v), nil
	case starlark.Bytes:
	case starlark.Indexable:
		list := make(synth.List, v.Len())
		for i := range list {
			var err error
			list[i], err = convert(v.Index(i), depth+1, room)
			if err != nil {
				return nil, err
			}
		}
		return list, nil
	}
	return nil, fmt.Errorf("a value must be an integer, a truth value, a string or a list, not %s", v.Type())
}

// CanHold reports whether a script can hold a value.
func CanHold(v synth.Value) bool {
	switch v := v.(type) {
	case synth.BigInt:
		n, _ := synth.AsInteger(v)
		return n.BitLen() <= maxBits
	case synth.Int, synth.Bool, synth.Text:
		return true
	case synth.List:
		return !slices.ContainsFunc(v, func(item synth.Value) bool { return !CanHold(item) })
	}
	return false
}

// Inert has the methods of a Starlark value that scripts only pass around.
type Inert struct{}

func (Inert) Type() string          { return "predicate" }
func (Inert) Freeze()               {}
func (Inert) Truth() starlark.Bool  { return true }
func (Inert) Hash() (uint32, error) { return 0, errors.New("a predicate cannot be a key") }
