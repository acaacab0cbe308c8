package text

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"syngar/synth"
)

// matchCost is the cost of k in Pos, or -1 for 0, which names no match.
func matchCost(k int) int {
	if k < 0 {
		return -2*k - 1
	}
	return max(2*k-2, -1)
}

// indexCost is the cost of k in ConstPos. The two ends are free, and an initial is cheap.
func indexCost(k int) int {
	switch {
	case k == 0 || k == -1:
		return 0
	case k == 1:
		return 2
	case k < 0:
		return 7 + (-k-1)/4
	}
	return 6 + k/4
}

func integers(from, to int, cost func(int) int) []synth.Constant {
	list := []synth.Constant{}
	for k := from; k <= to; k++ {
		if cost(k) >= 0 {
			list = append(list, synth.Constant{Value: synth.Int(k), Cost: cost(k)})
		}
	}
	return list
}

// offsetCost is the cost of n in Offset, or -1 for 0, which Pos says.
func offsetCost(n int) int {
	switch n = max(n, -n); n {
	case 0:
		return -1
	case 1:
		return 4
	}
	return 5 + n
}

// What a fixed position costs besides, inside a word and where it is adrift.
const midWordCost, adriftCost = 4, 12

// fixedCost returns the cost of k in ConstPos for an input. Codes of digits and
// capitals are cut anywhere, but a cut before a small letter is seldom meant,
// unless it is in the first word and counts from there. Nor is one that is adrift:
// between other kinds of characters from one example to the next.
func (d *domain) fixedCost(input int) func(k int) int {
	var all []string
	for _, e := range d.sample[:min(4, len(d.sample))] {
		kinds := string(d.scan(e.In[input].(synth.Text)).kinds)
		all = append(all, "^"+strings.ReplaceAll(kinds, "0", "A")+"$")
	}
	sameWidth := !slices.ContainsFunc(all, func(kinds string) bool { return len(kinds) != len(all[0]) })
	firstWord := strings.IndexAny(all[0], ". $")
	return func(k int) int {
		around := func(kinds string) string {
			at := k
			if k < 0 {
				at += len(kinds) - 1
			}
			if at < 0 || at+2 > len(kinds) {
				return "^$"
			}
			return kinds[at : at+2]
		}
		cost, here := indexCost(k), around(all[0])
		if -1 <= k && k <= 1 {
			return cost
		}
		if (k < 0 || k >= firstWord) && (here == "aa" || here == "Aa") {
			cost += midWordCost
		}
		if !sameWidth && slices.ContainsFunc(all, func(kinds string) bool { return around(kinds) != here }) {
			cost += adriftCost
		}
		return cost
	}
}

// tokensOf returns the tokens that occur in one input of some examples, and how
// often the commonest does.
func (d *domain) tokensOf(examples []synth.Example, input int) (tokens []synth.Constant, most int) {
	all := signsOf(examples, input)
	for t := whitespace; t > separators; t-- {
		all = append(all, t)
	}
	for _, t := range all {
		n := 0
		for _, e := range examples {
			n = max(n, len(d.scan(e.In[input].(synth.Text)).matches(t)))
		}
		if n > 0 {
			tokens, most = append(tokens, synth.Constant{Value: t, Cost: t.cost()}), max(most, n)
		}
	}
	return append([]synth.Constant{}, tokens...), most
}

// signsOf returns the punctuation in one input of some examples.
func signsOf(examples []synth.Example, input int) (signs []token) {
	for _, e := range examples {
		for _, r := range str(e.In[input]) {
			if isSign(r) && !slices.Contains(signs, token(r)) {
				signs = append(signs, token(r))
			}
		}
	}
	return signs
}

// A constantSet lists values once each, at the least cost that they were added with.
type constantSet struct {
	list []synth.Constant
	at   map[synth.Value]int
}

func (c *constantSet) add(v synth.Value, cost int) {
	if i, ok := c.at[v]; ok {
		c.list[i].Cost = min(c.list[i].Cost, cost)
		return
	}
	if c.at == nil {
		c.at = map[synth.Value]int{}
	}
	c.at[v], c.list = len(c.list), append(c.list, synth.Constant{Value: v, Cost: cost})
}

// symbol returns the terminal that stands for the set, which may be empty.
func (c *constantSet) symbol(name string) *synth.Symbol {
	return &synth.Symbol{Name: name, Constants: append([]synth.Constant{}, c.list...)}
}

func (d *domain) ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error) {
	text, isText := literal.(synth.Text)
	k, isInt := literal.(synth.Int)
	isInt = isInt && -maxLength-1 <= k && k <= maxLength
	check := func(ok bool, v synth.Value, cost int, problem string) (synth.Constant, error) {
		if !ok {
			return synth.Constant{}, errors.New(problem)
		}
		return synth.Constant{Value: v, Cost: cost}, nil
	}
	name := strings.TrimRight(s.Name, "0123456789")
	class, err := readToken(string(text))
	isClass := err == nil && class.Value.(token) < 0
	signs := isText && !strings.ContainsFunc(string(text), inWord)
	switch name {
	case "s", "label", "new":
		return check(isText, text, d.literalCost(string(text)), "write a string in quotes")
	case "by":
		return check(signs, text, d.literalCost(string(text)), "in a part of an input, only spaces and punctuation can be put in")
	case "old", "head", "tail", "part":
		if isClass {
			return class, nil
		}
		return check(text != "", text, wordCost, "write a token, or a string in quotes that is not empty")
	case "sign":
		if isClass && (class.Value == whitespace || class.Value == separators) {
			return class, nil
		}
		return check(signs && text != "", text, 1, "in a part of an input, only spaces and punctuation can be replaced")
	case "char":
		return check(length(text) == 1, text, trimCost(string(text)), "write one character in quotes")
	case "edge":
		return check(length(text) == 1 && (signs || text == "0"), text, trimCost(string(text)), "from a part of an input, only a space, a 0 or punctuation can be trimmed")
	case "k", "j", "count":
		return check(isInt && k != 0, k, matchCost(int(k)), "matches count from 1, or from -1 at the right")
	case "n":
		return check(isInt && k != 0, k, offsetCost(int(k)), "an offset is a whole number other than 0")
	case "i", "at":
		input, _ := strconv.Atoi(s.Name[len(name):])
		return check(isInt, k, d.fixedCost(max(0, input-1))(int(k)), "positions count from 0, or from -1 at the right")
	case "d":
		return synth.Constant{}, errors.New("write Start or End")
	}
	return class, err
}

func readToken(name string) (synth.Constant, error) {
	var names []string
	for i, c := range classes {
		if names = append(names, c.name); c.name == name {
			return synth.Constant{Value: token(-1 - i), Cost: c.cost}, nil
		}
	}
	if r := []rune(name); len(r) == 1 && kindOf(r[0]) == '.' {
		return synth.Constant{Value: token(r[0]), Cost: token(r[0]).cost()}, nil
	}
	return synth.Constant{}, errors.New("a token is one punctuation character in quotes, or one of " + strings.Join(names, ", "))
}
