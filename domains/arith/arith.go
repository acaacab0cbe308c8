// Package arith is the paper's toy language, and the shortest example of a domain:
//
//	n := id(x) | n + t | n * t
//	t := 2 | 3
//
// Its universe has 0 < n ≤ 4, 0 < n ≤ 8 and every n = c.
package arith

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"syngar/synth"
	"syngar/synth/ability"
)

// Task returns the task of fitting examples that map one [synth.Int] to another.
func Task(examples ...synth.Example) (synth.Task, error) {
	d := domain{newGrammar()}
	for i, e := range examples {
		_, err := d.Convert(e.In)
		if _, ok := e.Out.(synth.Int); err != nil || !ok {
			return synth.Task{}, fmt.Errorf("example %d is %s, but the domain arith maps one integer to another", i+1, e)
		}
	}
	return synth.Task{Domain: d, Examples: examples}, nil
}

// The language.

var operators = map[string]func(n, t synth.Int) synth.Int{
	"+": func(n, t synth.Int) synth.Int { return n + t },
	"*": func(n, t synth.Int) synth.Int { return n * t },
}

func newGrammar() *synth.Grammar {
	x := &synth.Symbol{Name: "x", Input: 1}
	n := &synth.Symbol{Name: "n", Meaning: "the number so far"}
	t := &synth.Symbol{Name: "t", Constants: []synth.Constant{{Value: synth.Int(2)}, {Value: synth.Int(3)}}}
	binary := func(name string) *synth.Production {
		return &synth.Production{Name: name, Result: n, Args: []*synth.Symbol{n, t}, Cost: 1,
			Eval: func(args []synth.Value) (synth.Value, error) {
				left, right := args[0].(synth.Int), args[1].(synth.Int)
				result := operators[name](left, right)
				if name == "+" && result < left || name == "*" && result/right != left {
					return nil, errors.New("the number is too large")
				}
				return result, nil
			}}
	}
	id := &synth.Production{Name: "id", Result: n, Args: []*synth.Symbol{x}, Cost: 1, Free: true,
		Eval: func(args []synth.Value) (synth.Value, error) { return args[0], nil }}
	return &synth.Grammar{Start: n, Productions: []*synth.Production{id, binary("+"), binary("*")}, Size: 10}
}

// The abstraction.

type domain struct{ grammar *synth.Grammar }

func (d domain) Grammar() *synth.Grammar { return d.grammar }

// upTo is the form 0 < n ≤ k.
var upTo = &synth.Form{
	Format: func(symbol string, k synth.Value) string { return fmt.Sprintf("0 < %s ≤ %s", symbol, k) },
	Holds:  func(v, k synth.Value) bool { return 0 < v.(synth.Int) && v.(synth.Int) <= k.(synth.Int) },
}

// universe lists the predicates besides equalities, the weakest first.
var universe = []synth.Predicate{{Form: upTo, Arg: synth.Int(8)}, {Form: upTo, Arg: synth.Int(4)}}

func (domain) Facts(_ *synth.Symbol, v synth.Value) (facts []synth.Predicate) {
	for _, p := range universe {
		if p.Holds(v) {
			facts = append(facts, p)
		}
	}
	return facts
}

func (domain) Transform(p *synth.Production, args []synth.Formula) (result synth.Formula) {
	t, ok := args[len(args)-1].Exact()
	for _, q := range args[0] {
		if ok && q.Form == upTo {
			result = append(result, synth.Predicate{Form: upTo, Arg: operators[p.Name](q.Arg.(synth.Int), t.(synth.Int))})
		}
	}
	return result
}

func (domain) Implies(f synth.Formula, p synth.Predicate) bool {
	for _, q := range f {
		if q.Form == upTo && q.Arg.(synth.Int) <= p.Arg.(synth.Int) {
			return true
		}
	}
	return false
}

// Dead uses that the operators only make a positive number larger.
func (domain) Dead(_ *synth.Symbol, f synth.Formula, want synth.Value) bool {
	if n, ok := f.Exact(); ok {
		return n.(synth.Int) > max(0, want.(synth.Int))
	}
	return len(f) > 0 && want.(synth.Int) < 1
}

// Optional abilities for the notebook.

func (domain) Convert(inputs []synth.Value) ([]synth.Value, error) {
	if len(inputs) == 1 {
		if _, ok := inputs[0].(synth.Int); ok {
			return inputs, nil
		}
	}
	return nil, errors.New("the domain arith takes one integer")
}

func (domain) Forms(*synth.Symbol) (forms []ability.Form) {
	for _, p := range universe {
		forms = append(forms, ability.Form{Pattern: p.Format("$"), Make: func([]string) (synth.Predicate, error) { return p, nil }})
	}
	return append(forms, ability.Form{Pattern: "$ = {c}", Make: func(params []string) (synth.Predicate, error) {
		c, err := strconv.ParseInt(strings.TrimSpace(params[0]), 10, 64)
		if err != nil {
			return synth.Predicate{}, fmt.Errorf("%s is not an integer", params[0])
		}
		return synth.Is(synth.Int(c)), nil
	}})
}

func (domain) Languages() []string { return []string{"python", "matlab", "numpy"} }

func (domain) Code(language string, p *synth.Program) string {
	expression := strings.Replace(p.String(), "id(x)", "x", 1)
	if language == "python" {
		return "def f(x):\n    return " + expression + "\n"
	}
	return expression
}
