package text

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"syngar/synth"
)

// A domain is the grammar and abstraction for one task.
type domain struct {
	grammar  *synth.Grammar
	roles    map[*synth.Symbol]role
	inputs   int
	wide     bool
	examples []synth.Example
	// sample is the examples that constants are drawn from, and echoes what the
	// first few outputs seem to have from their inputs.
	sample []synth.Example
	echoes []echo
	// echoCost is what a constant pays for each such word.
	echoCost int

	scanned map[synth.Text]*scan
	recent  *scan
	shapes  map[string]*classMatches
	outputs map[synth.Text]output
}

// Task returns the task of fitting examples that map one or more [synth.Text]
// values to another, in the paper's language.
func Task(examples ...synth.Example) (synth.Task, error) { return newTask(examples, false) }

// WideTask is [Task] with all operators: case, trimming, replacement, offsets and conditions.
func WideTask(examples ...synth.Example) (synth.Task, error) { return newTask(examples, true) }

func newTask(examples []synth.Example, wide bool) (synth.Task, error) {
	if len(examples) == 0 {
		return synth.Task{}, errors.New("a task needs at least one example")
	}
	d := &domain{inputs: len(examples[0].In), examples: examples, wide: wide, roles: map[*synth.Symbol]role{},
		scanned: map[synth.Text]*scan{}, shapes: map[string]*classMatches{}, outputs: map[synth.Text]output{}}
	for i, e := range examples {
		_, err := d.Convert(e.In)
		if err == nil {
			err = checkText(e.Out)
		}
		if err != nil {
			return synth.Task{}, fmt.Errorf("in example %d, %w", i+1, err)
		}
	}
	d.pickSample()
	d.defineGrammar()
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
	case !ok && isNumber(v):
		return fmt.Errorf(`%s is a number, and the domain text maps strings to a string; put it in quotes, as in "%[1]s"`, v)
	case !ok:
		return fmt.Errorf("%.200s is not a string, and the domain text maps strings to a string; a number needs quotes too", v)
	case !utf8.ValidString(string(s)):
		return fmt.Errorf("%s is not valid Unicode", v)
	case length(s) > maxLength:
		return fmt.Errorf("a string of %d characters is past the limit of 10,000", length(s))
	}
	return nil
}

func isNumber(v synth.Value) bool {
	_, ok := v.(synth.Int)
	return ok
}

func str(v synth.Value) string { return string(v.(synth.Text)) }

func length(s synth.Text) int { return utf8.RuneCountInString(string(s)) }

func concat(args []synth.Value) (synth.Value, error) {
	return args[0].(synth.Text) + args[1].(synth.Text), nil
}

var (
	errRange  = errors.New("its positions are out of order, or outside the input")
	errOffset = errors.New("the offset leads outside the input")
	errMatch  = errors.New("the token does not occur that often")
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

func (d *domain) offset(args []synth.Value) (synth.Value, error) {
	at, err := d.pos(args)
	if err != nil {
		return nil, err
	}
	moved := at.(synth.Int) + args[4].(synth.Int)
	if moved < 0 || int(moved) >= len(d.scan(args[0].(synth.Text)).offsets) {
		return nil, errOffset
	}
	return moved, nil
}
