package synth_test

import (
	"context"
	"fmt"

	"syngar/synth"
)

// counter is the DSL n := id(x) | double(n) | inc(n), abstracted by remainders.
type counter struct{ grammar *synth.Grammar }

var steps = map[string]func(synth.Int) synth.Int{
	"id":     func(n synth.Int) synth.Int { return n },
	"double": func(n synth.Int) synth.Int { return 2 * n },
	"inc":    func(n synth.Int) synth.Int { return n + 1 },
}

func newCounter() counter {
	x, n := &synth.Symbol{Name: "x", Input: 1}, &synth.Symbol{Name: "n"}
	rule := func(name string, arg *synth.Symbol) *synth.Production {
		return &synth.Production{Name: name, Result: n, Args: []*synth.Symbol{arg}, Cost: 1, Free: arg == x,
			Eval: func(args []synth.Value) (synth.Value, error) { return steps[name](args[0].(synth.Int)), nil }}
	}
	return counter{&synth.Grammar{Start: n, Productions: []*synth.Production{rule("id", x), rule("double", n), rule("inc", n)}, Size: 8}}
}

// remainder is the form of the predicates n mod 4 = r.
var remainder = &synth.Form{
	Format: func(symbol string, r synth.Value) string { return fmt.Sprintf("%s mod 4 = %s", symbol, r) },
	Holds:  func(n, r synth.Value) bool { return n.(synth.Int)&3 == r },
}

func (c counter) Grammar() *synth.Grammar { return c.grammar }

func (counter) Facts(_ *synth.Symbol, n synth.Value) []synth.Predicate {
	return []synth.Predicate{{Form: remainder, Arg: n.(synth.Int) & 3}}
}

func (counter) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	if r, ok := args[0].Find(remainder); ok {
		return synth.Formula{{Form: remainder, Arg: steps[p.Name](r.(synth.Int)) & 3}}
	}
	return nil // true
}

func (counter) Implies(synth.Formula, synth.Predicate) bool { return false }

// A domain is a grammar, and three methods that give its abstraction.
func Example() {
	task := synth.Task{Domain: newCounter(), Examples: []synth.Example{{In: []synth.Value{synth.Int(5)}, Out: synth.Int(11)}}}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		panic(err)
	}
	for _, it := range trace.Iterations {
		fmt.Println(it.Candidate, it.Learned)
	}
	fmt.Println(trace.Status)
	// Output:
	// id(x) [n mod 4 = 1]
	// double(id(x)) [n mod 4 = 2]
	// double(double(id(x))) [n mod 4 = 0]
	// inc(double(id(x))) []
	// solved
}
