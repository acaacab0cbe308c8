package problem

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// What stands in where a file allows any constant, or any term.

// mostConstants is how many of a sort are tried.
const mostConstants = 24

// likelyConstants returns the simplest of a sort, those of the file's functions and, for strings, the signs in its examples.
func (r *reader) likelyConstants(s smt.Sort) (list []synth.Value) {
	var likely []synth.Value
	switch s {
	case smt.Bool:
		return []synth.Value{synth.Bool(false), synth.Bool(true)}
	case smt.Int:
		likely = []synth.Value{synth.Int(0), synth.Int(1), synth.Int(2)}
	case smt.String:
		likely = append([]synth.Value{synth.Text("")}, r.signs()...)
	default:
		for _, n := range []int64{0, 1, -1} {
			likely = append(likely, smt.NewBitVec(s, big.NewInt(n)))
		}
	}
	for _, v := range slices.Concat(likely, r.constants) {
		if smt.SortOf(v) == s && len(list) < mostConstants && !slices.ContainsFunc(list, v.Equal) {
			list = append(list, v)
		}
	}
	return list
}

func (r *reader) signs() (signs []synth.Value) {
	for _, e := range r.Examples {
		for _, v := range append([]synth.Value{e.Out}, e.In...) {
			text, _ := v.(synth.Text)
			for _, c := range string(text) {
				if !unicode.IsLetter(c) && !unicode.IsDigit(c) && len(signs) < mostConstants/2 && !slices.Contains(signs, synth.Value(synth.Text(c))) {
					signs = append(signs, synth.Text(c))
				}
			}
		}
	}
	return signs
}

// defaultRules has those of each theory, and its conditions. $ is its nonterminal, and @ that of the integers.
var defaultRules = map[smt.Sort][2]string{
	smt.Bool:   {"(not $) (and $ $) (or $ $) (xor $ $)"},
	smt.Int:    {"(+ $ $) (- $ $) (* $ $)", "(= $ $) (<= $ $)"},
	smt.String: {"(str.++ $ $) (str.at $ @) (str.substr $ @ @) (str.replace $ $ $) (str.from_int @)", "(= $ $) (str.contains $ $) (str.prefixof $ $)"},
	0:          {"(bvnot $) (bvneg $) (bvand $ $) (bvor $ $) (bvxor $ $) (bvadd $ $) (bvsub $ $) (bvmul $ $) (bvshl $ $) (bvlshr $ $)", "(= $ $) (bvult $ $)"},
}

// defaultGrammar returns one over the sorts of the signature.
func (r *reader) defaultGrammar() sexpr.Expr {
	var sorts []smt.Sort
	for _, s := range slices.Concat([]smt.Sort{r.Sort}, Sorts(r.Params), []smt.Sort{smt.Bool}) {
		if !slices.Contains(sorts, s) {
			sorts = append(sorts, s)
		}
		if s == smt.String && !slices.Contains(sorts, smt.Int) {
			sorts = append(sorts, smt.Int)
		}
	}
	name := func(s smt.Sort) string {
		return "Any" + strings.NewReplacer("(_ ", "", " ", "", ")", "").Replace(s.String())
	}
	rules := map[smt.Sort]string{}
	for _, s := range sorts {
		own, fill := defaultRules[min(s, 0)], strings.NewReplacer("$", name(s), "@", name(smt.Int), "?", name(smt.Bool))
		rules[s] += fill.Replace(fmt.Sprintf(" (Variable %s) (Constant %[1]s) %s", s, own[0]))
		rules[smt.Bool] += " " + fill.Replace(own[1])
		if s != smt.Bool {
			rules[s] += fill.Replace(" (ite ? $ $)")
		}
		if s == smt.String {
			rules[smt.Int] += fill.Replace(" (str.len $) (str.indexof $ $ @) (str.to_int $)")
		}
	}
	var text strings.Builder
	for _, s := range sorts {
		fmt.Fprintf(&text, "(%s %s (%s))", name(s), s, rules[s])
	}
	return sexpr.Generated("("+text.String()+")", r.Name.At)
}
