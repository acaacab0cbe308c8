package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"syngar/synth"
)

func toStarlark(v synth.Value) starlark.Value {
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
		return starlark.NewList(tuple(v))
	}
	return starlark.None
}

func tuple(values []synth.Value) starlark.Tuple {
	items := make(starlark.Tuple, len(values))
	for i, v := range values {
		items[i] = toStarlark(v)
	}
	return items
}

// errOverflow makes an operator undefined, where other bad values are mistakes.
var errOverflow = errors.New("an integer is past the limit of 1,024 bits")

func fromStarlark(v starlark.Value) (synth.Value, error) {
	room := maxItems
	return convert(v, 0, &room)
}

func convert(v starlark.Value, depth int, room *int) (synth.Value, error) {
	if *room--; *room < 0 || depth > maxDepth {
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
			if list[i], err = convert(v.Index(i), depth+1, room); err != nil {
				return nil, err
			}
		}
		return list, nil
	}
	return nil, fmt.Errorf("a value must be an integer, a truth value, a string or a list, not %s", v.Type())
}

// compare orders integers by value, lists item by item, and the rest as they are written.
func compare(a, b synth.Value) int {
	m, aInteger := synth.AsInteger(a)
	n, bInteger := synth.AsInteger(b)
	as, aList := a.(synth.List)
	bs, bList := b.(synth.List)
	switch {
	case aInteger && bInteger:
		return m.Cmp(n)
	case aList && bList:
		return slices.CompareFunc(as, bs, compare)
	}
	return strings.Compare(a.String(), b.String())
}
