package text

import (
	"errors"
	"slices"
	"strings"

	"syngar/synth"
)

// Costs favour few pieces, positions by token over constant ones, and a
// substring of the input over the same letters as a constant.
const (
	pieceCost  = 7
	letterCost = 20 // each letter or digit of a constant
	signCost   = 2  // each other character
)

func stringCost(s synth.Text) (cost int) {
	for _, r := range s {
		if kind := kindOf(r); kind == '.' || kind == ' ' {
			cost += signCost
		} else {
			cost += letterCost
		}
	}
	return cost
}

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

// tokensOf returns the tokens that occur in an input, and how often the
// commonest does. A program that fits must work on the first example, so the
// grammar needs no others.
func (d *domain) tokensOf(input synth.Text) (tokens []synth.Constant, most int) {
	s := d.scan(input)
	var all []token
	for _, r := range input {
		if kindOf(r) == '.' && !slices.Contains(all, token(r)) {
			all = append(all, token(r))
		}
	}
	for i := range classes {
		all = append(all, token(-1-i))
	}
	for _, t := range all {
		if n := len(s.matches(t)); n > 0 {
			tokens, most = append(tokens, synth.Constant{Value: t, Cost: t.cost()}), max(most, n)
		}
	}
	return tokens, most
}

// maxConstants bounds the constants of one grammar, by leaving the longest
// out. Concat can still make those.
const maxConstants = 40_000

// commonStrings returns the strings that occur in every output, since a
// constant piece does.
func commonStrings(examples []synth.Example) []synth.Constant {
	var outputs []string
	for _, e := range examples {
		outputs = append(outputs, string(e.Out.(synth.Text)))
	}
	first := []rune(outputs[0])
	common := map[string]bool{}
	constants := []synth.Constant{{Value: synth.Text("")}}
	starts := make([]int, len(first))
	for i := range starts {
		starts[i] = i
	}
	for n := 1; len(starts) > 0 && len(constants)+len(starts) <= maxConstants; n++ {
		starts = slices.DeleteFunc(starts, func(i int) bool {
			if i+n > len(first) {
				return true
			}
			s := string(first[i : i+n])
			ok, seen := common[s]
			if !seen {
				ok = !slices.ContainsFunc(outputs[1:], func(out string) bool { return !strings.Contains(out, s) })
				if common[s] = ok; ok {
					constants = append(constants, synth.Constant{Value: synth.Text(s), Cost: stringCost(synth.Text(s))})
				}
			}
			return !ok
		})
	}
	return constants
}

func (d *domain) ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error) {
	text, isText := literal.(synth.Text)
	k, isInt := literal.(synth.Int)
	isInt = isInt && -maxLength-1 <= k && k <= maxLength
	switch strings.TrimRight(s.Name, "0123456789") {
	case "s":
		if isText {
			return synth.Constant{Value: text, Cost: stringCost(text)}, nil
		}
		return synth.Constant{}, errors.New("write a string in quotes")
	case "k":
		if isInt && k != 0 {
			return synth.Constant{Value: k, Cost: matchCost(int(k))}, nil
		}
		return synth.Constant{}, errors.New("matches count from 1, or from -1 at the right")
	case "i":
		if isInt {
			return synth.Constant{Value: k, Cost: indexCost(int(k))}, nil
		}
		return synth.Constant{}, errors.New("positions count from 0, or from -1 at the right")
	case "token":
		return readToken(string(text))
	}
	return synth.Constant{}, errors.New("write Start or End")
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
