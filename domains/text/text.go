// Package text is the paper's language of string transformations:
//
//	e := Str(f) | Concat(f, e)
//	f := ConstStr(s) | SubStr(x, p, p)
//	p := Pos(x, token, k, d) | ConstPos(k)
//	d := Start | End
//
// Positions count Unicode code points. Pos is the start or end of the k-th
// match of a token, and ConstPos(k) the position k; a negative k counts from
// the right, so ConstPos(-1) is the end. With several inputs x1, x2, … each has
// its own SubStr and positions p1, p2, ….
//
// The abstraction starts with every len(s) = i and learns s[i] = c and s = c.
package text

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"

	"syngar/synth"
)

// A domain is the grammar and abstraction for one task.
type domain struct {
	grammar *synth.Grammar
	e, f    *synth.Symbol
	inputs  int
	scanned map[synth.Text]*scan
	recent  *scan
}

// Task returns the task of fitting examples that map one or more [synth.Text]
// values to another.
func Task(examples ...synth.Example) (synth.Task, error) {
	if len(examples) == 0 {
		return synth.Task{}, errors.New("a task needs at least one example")
	}
	d := &domain{inputs: len(examples[0].In), scanned: map[synth.Text]*scan{}}
	for i, e := range examples {
		_, err := d.Convert(e.In)
		if err == nil {
			err = checkText(e.Out)
		}
		if err != nil {
			return synth.Task{}, fmt.Errorf("in example %d, %w", i+1, err)
		}
	}
	d.defineGrammar(examples)
	return synth.Task{Domain: d, Examples: examples}, nil
}

func (d *domain) Grammar() *synth.Grammar { return d.grammar }

func (d *domain) Convert(inputs []synth.Value) ([]synth.Value, error) {
	if len(inputs) != d.inputs {
		return nil, fmt.Errorf("the number of inputs is %d, but the first example has %d", len(inputs), d.inputs)
	}
	for _, v := range inputs {
		if err := checkText(v); err != nil {
			return nil, err
		}
	}
	return inputs, nil
}

const maxLength = 10_000

func checkText(v synth.Value) error {
	switch s, ok := v.(synth.Text); {
	case !ok:
		return fmt.Errorf("%s is not a string, and the domain text maps strings to a string", v)
	case !utf8.ValidString(string(s)):
		return fmt.Errorf("%s is not valid Unicode", v)
	case length(s) > maxLength:
		return fmt.Errorf("a string of %d characters is past the limit of 10,000", length(s))
	}
	return nil
}

func length(s synth.Text) int { return utf8.RuneCountInString(string(s)) }

// The names of the productions.
const (
	opStr      = "Str"
	opConcat   = "Concat"
	opConstStr = "ConstStr"
	opSubStr   = "SubStr"
	opPos      = "Pos"
	opConstPos = "ConstPos"
)

func (d *domain) defineGrammar(examples []synth.Example) {
	d.e, d.f = &synth.Symbol{Name: "e", Meaning: "pieces joined"}, &synth.Symbol{Name: "f", Meaning: "one piece"}
	d.grammar = &synth.Grammar{Start: d.e, Unit: "piece"}
	rule := func(result *synth.Symbol, name string, cost int, eval func([]synth.Value) (synth.Value, error), args ...*synth.Symbol) {
		d.grammar.Productions = append(d.grammar.Productions,
			&synth.Production{Name: name, Result: result, Args: args, Cost: cost, Free: result != d.e, Eval: eval})
	}
	first := func(args []synth.Value) (synth.Value, error) { return args[0], nil }
	rule(d.e, opStr, 1, first, d.f)
	rule(d.e, opConcat, pieceCost, concat, d.f, d.e)
	rule(d.f, opConstStr, 1, first, &synth.Symbol{Name: "s", Constants: commonStrings(examples)})
	direction := &synth.Symbol{Name: "d", Constants: []synth.Constant{{Value: start}, {Value: end}}}
	for i, input := range examples[0].In {
		suffix := ""
		if d.inputs > 1 {
			suffix = strconv.Itoa(i + 1)
		}
		x, p := &synth.Symbol{Name: "x" + suffix, Input: i + 1}, &synth.Symbol{Name: "p" + suffix, Meaning: "a position in x" + suffix}
		tokens, matches := d.tokensOf(input.(synth.Text))
		rule(d.f, opSubStr, 1, d.subStr, x, p, p)
		rule(p, opPos, 1, d.pos, x, &synth.Symbol{Name: "token" + suffix, Constants: tokens},
			&synth.Symbol{Name: "k" + suffix, Constants: integers(-matches, matches, matchCost)}, direction)
		n := length(input.(synth.Text))
		rule(p, opConstPos, 1, first, &synth.Symbol{Name: "i" + suffix, Constants: integers(-n-1, n, indexCost)})
	}
}

func concat(args []synth.Value) (synth.Value, error) {
	return args[0].(synth.Text) + args[1].(synth.Text), nil
}

var (
	errRange = errors.New("its positions are out of order, or outside the input")
	errMatch = errors.New("the token does not occur that often")
)

// span resolves two positions in a string of n code points.
func span(n int, p1, p2 synth.Value) (from, to int, ok bool) {
	from, to = int(p1.(synth.Int)), int(p2.(synth.Int))
	if from < 0 {
		from += n + 1
	}
	if to < 0 {
		to += n + 1
	}
	return from, to, 0 <= from && from <= to && to <= n
}

func (d *domain) subStr(args []synth.Value) (synth.Value, error) {
	s := d.scan(args[0].(synth.Text))
	from, to, ok := span(len(s.offsets)-1, args[1], args[2])
	if !ok {
		return nil, errRange
	}
	return s.text[s.offsets[from]:s.offsets[to]], nil
}

func (d *domain) pos(args []synth.Value) (synth.Value, error) {
	matches, k := d.scan(args[0].(synth.Text)).matches(args[1].(token)), int(args[2].(synth.Int))
	if k > 0 {
		k--
	} else {
		k += len(matches)
	}
	if k < 0 || k >= len(matches) {
		return nil, errMatch
	}
	if args[3] == end {
		return synth.Int(matches[k][1]), nil
	}
	return synth.Int(matches[k][0]), nil
}
