package text

import (
	"slices"
	"strings"

	"syngar/synth"
)

// prefixCost is that of testing for the first digits of a number.
const prefixCost = 12

// test returns the semantics of a condition on an input and a string or a token.
func (d *domain) test(name string) semantics {
	literal := map[string]func(s, part string) bool{opContains: strings.Contains, opStartsWith: strings.HasPrefix, opEndsWith: strings.HasSuffix}[name]
	return func(args []synth.Value) (synth.Value, error) {
		t, ok := args[1].(token)
		if !ok {
			return synth.Bool(literal(str(args[0]), str(args[1]))), nil
		}
		s := d.scan(args[0].(synth.Text))
		found := s.matches(t)
		if len(found) == 0 {
			return synth.Bool(false), nil
		}
		starts, ends := found[0][0] == 0, found[len(found)-1][1] == len(s.kinds)
		switch name {
		case opStartsWith:
			return synth.Bool(starts), nil
		case opEndsWith:
			return synth.Bool(ends), nil
		case opMatches:
			return synth.Bool(starts && ends && len(found) == 1), nil
		case opAtLeast:
			return synth.Bool(len(found) >= int(args[2].(synth.Int))), nil
		}
		return synth.Bool(true), nil
	}
}

// A probe is something to test an input for, and how many examples must pass
// and fail the test. Punctuation and classes say what kind of input it is, so
// one example will do. A word might just name one example, so it needs two.
type probe struct {
	synth.Constant
	pass, fail int
}

func (d *domain) probes(input int) (list []probe) {
	seen := map[synth.Value]bool{}
	add := func(v synth.Value, cost, pass, fail int) {
		if !seen[v] && len(list) < 600 {
			seen[v], list = true, append(list, probe{synth.Constant{Value: v, Cost: cost}, pass, fail})
		}
	}
	for _, t := range signsOf(d.sample, input) {
		add(synth.Text(rune(t)), 1, 1, 1)
	}
	for t := whitespace; t >= lowercase; t-- {
		add(t, t.cost()+1, 1, 1)
	}
	for _, e := range d.sample {
		in := str(e.In[input])
		for _, w := range wordsOf(in) {
			add(synth.Text(in[w.from:w.to]), wordCost, 2, 1)
		}
		number := len(in) - len(strings.TrimLeft(in, "+0123456789"))
		for n := 1; n <= min(number, 3); n++ {
			add(synth.Text(in[:n]), prefixCost, 2, 2)
		}
	}
	return list
}

// splits reports whether enough of the sample passes a test, and enough fails it.
func (d *domain) splits(test semantics, input int, p probe, more ...synth.Value) bool {
	passed := 0
	for _, e := range d.sample {
		if v, _ := test(append([]synth.Value{e.In[input], p.Value}, more...)); v == synth.Bool(true) {
			passed++
		}
	}
	return passed >= p.pass && len(d.sample)-passed >= p.fail
}

// conditionRules adds the conditions on an input, with the constants that tell
// examples apart. It reports whether there are any.
func (d *domain) conditionRules(c *synth.Symbol, in input) (some bool) {
	probes := d.probes(in.index)
	for _, kind := range []struct {
		name, symbol string
		cost         int
	}{{opStartsWith, "head", 1}, {opEndsWith, "tail", 1}, {opContains, "part", 1}, {opMatches, "form", 2}} {
		var set constantSet
		test := d.test(kind.name)
		for _, p := range probes {
			_, isToken := p.Value.(token)
			if (isToken || kind.name != opMatches) && (p.Cost != prefixCost || kind.name == opStartsWith) &&
				(isToken || p.pass == 1 || kind.name != opContains || d.standsAlone(in.index, str(p.Value))) && d.splits(test, in.index, p) {
				set.add(p.Value, p.Cost)
			}
		}
		d.rule(c, kind.name, kind.cost, test, in.x, set.symbol(kind.symbol+in.suffix))
		some = some || set.list != nil
	}
	var repeated constantSet
	counts, test := integers(2, 4, matchCost), d.test(opAtLeast)
	for _, t := range append(signsOf(d.sample, in.index), whitespace, digits) {
		p := probe{synth.Constant{Value: t}, 1, 1}
		if slices.ContainsFunc(counts, func(n synth.Constant) bool { return d.splits(test, in.index, p, n.Value) }) {
			repeated.add(t, t.cost())
		}
	}
	d.rule(c, opAtLeast, 2, test, in.x, repeated.symbol("repeated"+in.suffix), &synth.Symbol{Name: "count" + in.suffix, Constants: counts})
	return some || repeated.list != nil
}

// standsAlone reports whether a word is one in two inputs, and not just letters of others.
func (d *domain) standsAlone(input int, word string) bool {
	n := 0
	for _, e := range d.sample {
		in := str(e.In[input])
		if strings.Contains(in, word) && slices.ContainsFunc(wordsOf(in), func(w stretch) bool { return in[w.from:w.to] == word }) {
			n++
		}
	}
	return n >= 2
}
