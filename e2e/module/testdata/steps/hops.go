package main

import (
	"fmt"

	"syngar/synth"
	"syngar/synth/ability"
)

// hops is the DSL n := id(x) | triple(n) | dec(n), abstracted by parity.
type hops struct{ grammar *synth.Grammar }

var operators = map[string]struct {
	apply  func(synth.Int) synth.Int
	python string
}{
	"id":     {func(n synth.Int) synth.Int { return n }, "%s"},
	"triple": {func(n synth.Int) synth.Int { return 3 * n }, "3 * %s"},
	"dec":    {func(n synth.Int) synth.Int { return n - 1 }, "(%s - 1)"},
}

func task(examples ...synth.Example) (synth.Task, error) {
	isInt := func(v synth.Value) bool { _, ok := v.(synth.Int); return ok }
	for _, e := range examples {
		if !isInt(e.In[0]) || !isInt(e.Out) {
			return synth.Task{}, fmt.Errorf("%s does not map an integer to another", e)
		}
	}
	x, n := &synth.Symbol{Name: "x", Input: 1}, &synth.Symbol{Name: "n"}
	rule := func(name string, arg *synth.Symbol) *synth.Production {
		return &synth.Production{Name: name, Result: n, Args: []*synth.Symbol{arg}, Cost: 1, Free: arg == x,
			Eval: func(args []synth.Value) (synth.Value, error) { return operators[name].apply(args[0].(synth.Int)), nil }}
	}
	grammar := &synth.Grammar{Start: n, Productions: []*synth.Production{rule("id", x), rule("triple", n), rule("dec", n)}, Size: 6}
	return synth.Task{Domain: hops{grammar}, Examples: examples}, nil
}

var parity = &synth.Form{
	Format: func(symbol string, bit synth.Value) string {
		return symbol + " is " + []string{"even", "odd"}[bit.(synth.Int)]
	},
	Holds: func(n, bit synth.Value) bool { return n.(synth.Int)&1 == bit },
}

func parityOf(n synth.Int) synth.Predicate { return synth.Predicate{Form: parity, Arg: n & 1} }

func (h hops) Grammar() *synth.Grammar { return h.grammar }

func (hops) Facts(_ *synth.Symbol, n synth.Value) []synth.Predicate {
	if n == synth.Int(666) {
		panic("too beastly") // as a slip in a domain might
	}
	return []synth.Predicate{parityOf(n.(synth.Int))}
}

func (hops) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	if bit, ok := args[0].Find(parity); ok {
		return synth.Formula{parityOf(operators[p.Name].apply(bit.(synth.Int)))}
	}
	return nil // true
}

func (hops) Implies(synth.Formula, synth.Predicate) bool { return false }

// Forms makes hops an [ability.Assumer].
func (hops) Forms(*synth.Symbol) (forms []ability.Form) {
	for _, p := range []synth.Predicate{parityOf(0), parityOf(1)} {
		forms = append(forms, ability.Form{Pattern: p.Format("$"), Make: func([]string) (synth.Predicate, error) { return p, nil }})
	}
	return forms
}

// Languages and Code make hops an [ability.Coder].
func (hops) Languages() []string { return []string{"python"} }

func (hops) Code(_ string, p *synth.Program) string { return "f = lambda x: " + expression(p) }

func expression(p *synth.Program) string {
	if p.Production == nil {
		return "x"
	}
	return fmt.Sprintf(operators[p.Production.Name].python, expression(p.Args[0]))
}
