package sandbox

import (
	"errors"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Each built-in whose result can be many times its arguments is asked first how
// large that will be. Values may share their parts, so a short list can print as gigabytes.

var errTooLarge = errors.New("the result is past the limit of 1,000,000 items or bits")

// withBoundedMethods is a name that no script can spell.
const withBoundedMethods = "."

// A forecast returns at least the number of items or bytes in a call's result, or
// any number past maxItems. A method's arguments start with its string.
type forecast func(args starlark.Tuple, kwargs []starlark.Tuple) float64

var functions = map[string]forecast{
	"str": printedAll, "repr": printedAll, "print": printedAll, "fail": printedAll,
	"list": longest, "tuple": longest, "set": longest, "dict": longest, "sorted": longest, "reversed": longest, "enumerate": longest, "bytes": longest,
	"zip": zipped,
}

var textMethods = map[string]forecast{
	"replace": replaced, "join": joined, "format": formatted,
	"split": longest, "rsplit": longest, "splitlines": longest,
	"elems": longest, "elem_ords": longest, "codepoints": longest, "codepoint_ords": longest,
}

func boundedBuiltins() starlark.StringDict {
	builtins := starlark.StringDict{
		"range":                 starlark.NewBuiltin("range", boundedRange),
		"getattr":               starlark.NewBuiltin("getattr", boundedAttribute),
		syntax.STAR.String():    starlark.NewBuiltin("*", boundedProduct),
		syntax.PERCENT.String(): starlark.NewBuiltin("%", boundedRemainder),
		withBoundedMethods: starlark.NewBuiltin(".", func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return withBounds(args[0]), nil
		}),
	}
	for name, size := range functions {
		builtins[name] = bounded(starlark.Universe[name].(*starlark.Builtin), size)
	}
	return builtins
}

// bounded returns a function or a method that refuses what would be too large.
func bounded(b *starlark.Builtin, size forecast) *starlark.Builtin {
	return starlark.NewBuiltin(b.Name(), func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		all := args
		if b.Receiver() != nil {
			all = append(starlark.Tuple{b.Receiver()}, args...)
		}
		if size(all, kwargs) > maxItems {
			return nil, errTooLarge
		}
		return b.CallInternal(thread, args, kwargs)
	})
}

// boundedText is a string or bytes, for as long as it takes to get a method.
type boundedText struct{ starlark.HasAttrs }

func withBounds(v starlark.Value) starlark.Value {
	switch v.(type) {
	case starlark.String, starlark.Bytes:
		return boundedText{v.(starlark.HasAttrs)}
	}
	return v
}

func (t boundedText) Attr(name string) (starlark.Value, error) {
	v, err := t.HasAttrs.Attr(name)
	if method, ok := v.(*starlark.Builtin); ok && textMethods[name] != nil {
		return bounded(method, textMethods[name]), nil
	}
	return v, err
}

func boundedAttribute(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) > 0 {
		args = append(starlark.Tuple{withBounds(args[0])}, args[1:]...)
	}
	return starlark.Universe["getattr"].(*starlark.Builtin).CallInternal(thread, args, kwargs)
}

func boundedRange(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	v, err := starlark.Call(thread, starlark.Universe["range"], args, kwargs)
	if err == nil && starlark.Len(v) > maxItems {
		return nil, errTooLarge
	}
	return v, err
}

func boundedProduct(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	for i, arg := range args {
		n, ok := arg.(starlark.Int)
		if !ok {
			continue
		}
		if _, small := n.Int64(); !small && n.BigInt().BitLen() > maxItems/2 || float64(n.Float())*length(args[1-i]) > maxItems {
			return nil, errTooLarge
		}
	}
	return starlark.Binary(syntax.STAR, args[0], args[1])
}

func boundedRemainder(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	if format, ok := args[0].(starlark.String); ok {
		uses := max(1, strings.Count(string(format), "%(")) // only a key can be named twice
		if length(format)+float64(uses)*printed(args[1]) > maxItems {
			return nil, errTooLarge
		}
	}
	return starlark.Binary(syntax.PERCENT, args[0], args[1])
}

func length(v starlark.Value) float64 {
	if b, ok := v.(starlark.Bytes); ok {
		return float64(len(b))
	}
	return float64(max(0, starlark.Len(v)))
}

func values(args starlark.Tuple, kwargs []starlark.Tuple) starlark.Tuple {
	args = args[:len(args):len(args)]
	for _, pair := range kwargs {
		args = append(args, pair[1])
	}
	return args
}

func longest(args starlark.Tuple, kwargs []starlark.Tuple) (n float64) {
	for _, v := range values(args, kwargs) {
		n = max(n, length(v))
	}
	return n
}

// zipped takes an argument that does not say its length for as long as any may be.
func zipped(args starlark.Tuple, _ []starlark.Tuple) float64 {
	const pairs = 2 // a pair counts as one item
	rows := float64(maxItems)
	for _, v := range args {
		if n := starlark.Len(v); n >= 0 {
			rows = min(rows, float64(n))
		} else if len(args) > pairs {
			rows = min(rows, count(v))
		}
	}
	return rows * float64(len(args)) / pairs
}

func count(v starlark.Value) (n float64) {
	if iterable, ok := v.(starlark.Iterable); ok {
		for range starlark.Elements(iterable) {
			n++
		}
	}
	return n
}

func replaced(args starlark.Tuple, _ []starlark.Tuple) float64 {
	if len(args) < 3 {
		return 0
	}
	text, _ := starlark.AsString(args[0])
	old, _ := starlark.AsString(args[1])
	times := strings.Count(text, old)
	if len(args) > 3 {
		if most, err := starlark.AsInt32(args[3]); err == nil && most >= 0 {
			times = min(times, most)
		}
	}
	return float64(len(text)) + float64(times)*(length(args[2])-float64(len(old)))
}

func joined(args starlark.Tuple, _ []starlark.Tuple) (n float64) {
	parts, ok := args[len(args)-1].(starlark.Iterable)
	if !ok {
		return 0
	}
	for part := range starlark.Elements(parts) {
		n += length(args[0]) + length(part)
	}
	return n - length(args[0])
}

// formatted takes each field for the longest value, since one can be named many times.
func formatted(args starlark.Tuple, kwargs []starlark.Tuple) float64 {
	format, _ := starlark.AsString(args[0])
	named, most, all := strings.Count(format, "{")-strings.Count(format, "{}"), 0.0, 0.0
	for _, v := range values(args[1:], kwargs) {
		n := printed(v)
		most, all = max(most, n), all+n
		if all > maxItems {
			break
		}
	}
	return float64(len(format)) + max(all, float64(named)*most)
}

func printedAll(args starlark.Tuple, kwargs []starlark.Tuple) float64 {
	separators := longest(nil, kwargs) * float64(len(args))
	if len(args) == 1 {
		return separators + printed(args[0])
	}
	return separators + printed(args)
}

// printed returns about how many bytes a value takes as text. It stops counting past maxItems.
func printed(v starlark.Value) (n float64) {
	var visit func(v starlark.Value, depth int)
	visit = func(v starlark.Value, depth int) {
		const bitsOfADigit = 3
		switch v := v.(type) {
		case starlark.Int:
			if _, small := v.Int64(); !small {
				n += float64(v.BigInt().BitLen() / bitsOfADigit)
			}
		case starlark.String, starlark.Bytes:
			n += length(v)
		case starlark.Tuple, *starlark.List, *starlark.Set, *starlark.Dict:
			if depth > maxDepth { // as in a list that holds itself
				n += maxItems
			}
			for item := range starlark.Elements(v.(starlark.Iterable)) {
				n++
				if n > maxItems {
					return
				}
				visit(item, depth+1)
				if dict, ok := v.(*starlark.Dict); ok {
					value, _, _ := dict.Get(item) // the key is its own
					visit(value, depth+1)
				}
			}
		}
	}
	visit(v, 0)
	return n
}
