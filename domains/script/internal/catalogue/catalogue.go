// Package catalogue has features that often suit a sort of value, as a script declares them.
package catalogue

import (
	"fmt"
	"slices"

	"syngar/synth"
)

// A Feature is the text and the further arguments of a declaration.
type Feature struct {
	// Sort names those that work together.
	Sort            string
	Text, Arguments string
}

// For returns the features that are defined on all of some values.
func For(values []synth.Value) []Feature {
	switch {
	case len(values) == 0:
		return nil
	case all(values, is[synth.Bool]):
		return []Feature{{"truth", "truth($)", "lambda b: b"}}
	case all(values, isInteger):
		return ofIntegers(values)
	case all(values, is[synth.Text]):
		return []Feature{
			{"size", "len($)", "len"},
			{"ends", "first($)", "lambda s: list(s.codepoints())[:1]"},
			{"ends", "last($)", "lambda s: list(s.codepoints())[-1:]"},
			{"set", "letters($)", "lambda s: sorted(set(s.codepoints()))"},
		}
	case all(values, is[synth.List]):
		return ofLists(values)
	}
	return nil
}

func all(values []synth.Value, test func(synth.Value) bool) bool {
	return !slices.ContainsFunc(values, func(v synth.Value) bool { return !test(v) })
}

func is[T synth.Value](v synth.Value) bool { _, ok := v.(T); return ok }
func isInteger(v synth.Value) bool         { _, ok := synth.AsInteger(v); return ok }

func ofIntegers(values []synth.Value) []Feature {
	const widest = 64 // bits
	width, signed := 2, false
	for _, v := range values {
		n, _ := synth.AsInteger(v)
		width, signed = min(widest, max(width, n.BitLen())), signed || n.Sign() < 0
	}
	features := []Feature{
		{"low", "low($, {})", fmt.Sprintf("lambda n, k: n %% (1 << k), at = range(2, %d, 2)", min(width, widest/2)+2)},
		{"bits", "bit($, {})", fmt.Sprintf("lambda n, i: n >> i & 1, at = range(%d)", width)},
		{"remainders", "$ mod {}", "lambda n, m: n % m, at = [2, 3, 5, 7, 11, 13]"},
	}
	if signed {
		features = append(features, Feature{"sign", "sign($)", "lambda n: 1 if n > 0 else -1 if n < 0 else 0"})
	}
	return features
}

func ofLists(values []synth.Value) (features []Feature) {
	var items []synth.Value
	lengths := map[int]bool{}
	for _, v := range values {
		items, lengths[len(v.(synth.List))] = append(items, v.(synth.List)...), true
	}
	if len(items) > 0 && all(items, is[synth.List]) {
		return []Feature{
			{"size", "height($)", "len"},
			{"size", "width($)", "lambda t: len(t[0]) if t else 0"},
			{"places", "$[{}][{}]", "lambda t, i, j: t[i][j], at = lambda t: [(i, j) for i in range(len(t)) for j in range(len(t[i]))]"},
		}
	}
	if len(lengths) > 1 {
		features = []Feature{{"size", "len($)", "len"}, {"ends", "last($)", "lambda l: l[-1] if l else None"}}
	}
	features = append(features, Feature{"places", "$[{}]", "lambda l, i: l[i], at = lambda l: range(len(l))"})
	if len(lengths) > 1 && (all(items, isInteger) || all(items, is[synth.Text])) {
		features = append(features,
			Feature{"order", "is_sorted($)", "lambda l: l == sorted(l)"},
			Feature{"set", "elements($)", "lambda l: sorted(set(l))"})
	}
	return features
}
