package text

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/synth"
)

const (
	lacksDates      = "The task seems to need dates, such as the names of months or the days between two dates, which the language lacks"
	lacksPadding    = "The task seems to need padding to a width, which the language lacks"
	lacksTable      = "The task seems to need a look-up table, which the language lacks; it can tell up to four cases apart, given three or more different inputs"
	lacksArithmetic = "The task seems to need arithmetic or counting, which the language lacks"
)

var calendarNames = strings.Fields(`JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER
	MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY`)

func (d *domain) Retask(examples []synth.Example) (synth.Task, error) {
	return newTask(examples, d.wide)
}

func (d *domain) Advise(answer *synth.Program) string {
	if stray := d.straySpace(); stray != "" {
		return stray
	}
	if answer == nil {
		lack := d.lacks(func(string) bool { return true })
		switch {
		case d.pads():
			return lacksPadding
		case lack != lacksDates && d.looksUp():
			return lacksTable
		}
		if lack == "" && d.wide && len(d.sample) == 2 {
			return "If the examples are two cases of a condition, add another of each"
		}
		return lack
	}
	var constants []string
	usesInput := false
	walk(answer, func(p *synth.Program) {
		if usesInput = usesInput || p.Symbol.Input > 0; p.Production != nil && p.Production.Name == opConstStr {
			constants = append(constants, str(p.Args[0].Constant.Value))
		}
	})
	// A constant that several examples share is what it seems, and so is most of a template.
	if len(d.sample) == 1 {
		if lack := d.lacks(func(made string) bool {
			return slices.ContainsFunc(constants, func(c string) bool { return strings.Contains(c, made) }) &&
				(!usesInput || isCalendarName(made) || d.isComputed(d.sample[0], made))
		}); lack != "" {
			return lack + ", so the program has that part of the output as a constant"
		}
	}
	if !usesInput && len(d.sample) == 1 && len(constants) == 1 && strings.ContainsFunc(constants[0], inWord) {
		return "The program gives the same output for every input"
	}
	return cmp.Or(d.loneBranch(answer), d.contrived(answer))
}

// straySpace points out an output with a space at one end, which neither its input nor most other outputs have.
func (d *domain) straySpace() string {
	isSpaced := func(v synth.Value) bool { return strings.TrimSpace(str(v)) != str(v) }
	spaced := slices.DeleteFunc(slices.Clone(d.sample), func(e synth.Example) bool { return !isSpaced(e.Out) })
	if len(spaced) == 0 || 2*len(spaced) > len(d.sample) || len(spaced) > 2 {
		return ""
	}
	for i, e := range d.examples {
		if isSpaced(e.Out) && !slices.ContainsFunc(e.In, func(v synth.Value) bool { return isSpaced(v) || str(v) == "" }) {
			end := map[bool]string{true: "leading", false: "trailing"}[strings.HasSuffix(str(e.Out), strings.TrimSpace(str(e.Out)))]
			return fmt.Sprintf("The output of example %d, %.200s, has a %s space, which the others lack. Remove it if it is a slip", i+1, e.Out, end)
		}
	}
	return ""
}

// pads reports whether the outputs are all as long, and are inputs of different lengths with one
// character repeated beside them; or whether their numbers have different amounts of zeros put in front.
func (d *domain) pads() bool {
	isPadded, zeros := true, map[int]bool{}
	for _, e := range d.sample {
		in, out := str(e.In[0]), str(e.Out)
		before, after, found := strings.Cut(out, in)
		filler := []rune(before + after)
		isPadded = isPadded && found && length(e.Out.(synth.Text)) == length(d.sample[0].Out.(synth.Text)) && len(slices.Compact(filler)) <= 1
		for _, number := range slices.DeleteFunc(fields(out), func(w string) bool { return !isDigits(w) }) {
			for _, w := range fields(joinedInputs(e.In)) {
				if isDigits(w) && len(number) >= len(w) && strings.TrimLeft(w, "0") == strings.TrimLeft(number, "0") {
					zeros[len(number)-len(w)] = true
				}
			}
		}
	}
	return isPadded && len(d.sample) > 1 || len(zeros) > 1
}

// looksUp reports whether short inputs without numbers have outputs that owe them nothing, and count nothing in them.
func (d *domain) looksUp() bool {
	counts := true
	for _, e := range d.sample {
		in := joinedInputs(e.In)
		isCopied := func(w string) bool { return strings.Contains(fold(in), fold(w)) }
		if len(fields(in)) > 3 || slices.ContainsFunc(fields(in), isDigits) || fields(str(e.Out)) == nil || slices.ContainsFunc(fields(str(e.Out)), isCopied) {
			return false
		}
		n, _ := strconv.Atoi(str(e.Out))
		counts = counts && (n == length(e.In[0].(synth.Text)) || n == len(fields(in)))
	}
	return !counts
}

// contrived warns of a program that gathers its output from fixed places or
// replacements, by pieces of which some have letters for one example and none for another.
func (d *domain) contrived(answer *synth.Program) string {
	if answer.Production.Name == opIf {
		return ""
	}
	vanishing := 0
	for _, f := range pieces(answer) {
		fixed, empty, letters := false, false, false
		walk(f, func(p *synth.Program) {
			if rule := p.Production; rule != nil {
				fixed = fixed || rule.Name == opOffset || rule.Name == opReplace || rule.Name == opConstPos && p.Args[0].Cost() > indexCost(1)
			}
		})
		for _, e := range d.sample {
			v, _ := f.Eval(e.In...)
			empty, letters = empty || str(v) == "", letters || strings.ContainsFunc(str(v), inWord)
		}
		if empty && letters {
			vanishing++
		}
		if fixed && empty && letters || vanishing > 2 {
			return "The program looks contrived: it has pieces that are empty for some examples and not for others. Add more examples of each case"
		}
	}
	return ""
}

func walk(p *synth.Program, visit func(*synth.Program)) {
	visit(p)
	for _, arg := range p.Args {
		walk(arg, visit)
	}
}

// loneBranch warns of a branch that is there for one example among many, which may be a slip.
func (d *domain) loneBranch(answer *synth.Program) string {
	if answer.Production.Name != opIf || len(d.sample) < 4 {
		return ""
	}
	counts, branches := map[*synth.Program]int{}, make([]*synth.Program, len(d.examples))
	for i, e := range d.examples {
		branches[i], _ = taken(answer, e.In)
		counts[branches[i]]++
	}
	var lines []string
	for i, b := range branches {
		if counts[b] == 1 {
			lines = append(lines, fmt.Sprintf("Example %d, %.200s, has a branch to itself. Check it, or add another of its case", i+1, d.examples[i]))
		}
	}
	return strings.Join(lines, ".\n")
}

// lacks looks for numbers and calendar names that most outputs have and their
// inputs do not, among those that count.
func (d *domain) lacks(counts func(made string) bool) string {
	dates, sums := 0, 0
	for _, e := range d.sample {
		var in []string
		for _, v := range e.In {
			in = append(in, fields(str(v))...)
		}
		made := slices.DeleteFunc(fields(str(e.Out)), func(w string) bool {
			return !isDigits(w) && !isCalendarName(w) || !counts(w) || slices.ContainsFunc(in, func(v string) bool {
				return strings.TrimLeft(v, "0") == strings.TrimLeft(w, "0") || !isDigits(w) && strings.HasPrefix(fold(v), fold(w))
			}) || len(d.sample) > 1 && !slices.ContainsFunc(d.sample, func(f synth.Example) bool { return !slices.Contains(fields(str(f.Out)), w) })
		})
		dated := slices.ContainsFunc(e.In, func(v synth.Value) bool { return isDate(str(v)) })
		switch named := slices.ContainsFunc(made, isCalendarName); {
		case len(made) == 0:
		case dated || named && !slices.ContainsFunc(in, func(w string) bool { return !isDigits(w) && !isCalendarName(w) }):
			dates++
		case !named && !d.hasNewWords(e, in) && (slices.ContainsFunc(in, isDigits) || len(made) == len(fields(str(e.Out)))):
			sums++
		}
	}
	switch {
	case 2*(dates+sums) <= len(d.sample):
		return ""
	case dates >= sums:
		return lacksDates
	}
	return lacksArithmetic
}

// hasNewWords reports whether an output has letters that are neither among some words nor in every output.
func (d *domain) hasNewWords(e synth.Example, words []string) bool {
	known := fold(strings.Join(words, " "))
	return slices.ContainsFunc(fields(str(e.Out)), func(w string) bool {
		return !isDigits(w) && !strings.Contains(known, fold(w)) && slices.ContainsFunc(d.sample, func(f synth.Example) bool { return !strings.Contains(str(f.Out), w) })
	})
}

func fields(s string) (words []string) {
	for _, w := range wordsOf(s) {
		words = append(words, s[w.from:w.to])
	}
	return words
}

func isDigits(word string) bool { return strings.Trim(word, "0123456789") == "" }

func isCalendarName(word string) bool {
	return len(word) >= 3 && word != "may" && slices.ContainsFunc(calendarNames, func(name string) bool {
		return name == fold(word) || name[:3] == fold(word)
	})
}

// isDate reports whether s has a calendar name, or numbers as in 2024-03-05 and 5/3/24.
func isDate(s string) bool {
	shape := string(appendShape(nil, s))
	words := fields(s)
	short := !slices.ContainsFunc(words, func(w string) bool { return isDigits(w) && (len(w) == 3 || len(w) > 4) })
	return slices.ContainsFunc(words, isCalendarName) ||
		short && (strings.Contains(shape, "0-0-0") || strings.Contains(shape, "0/0/0") || strings.Contains(shape, "0.0.0"))
}

// isComputed reports whether a number is the sum, difference or product of an example's only two.
func (d *domain) isComputed(e synth.Example, made string) bool {
	var numbers []float64
	for _, v := range e.In {
		for _, w := range fields(str(v)) {
			if n, err := strconv.ParseFloat(w, 64); err == nil && isDigits(w) {
				numbers = append(numbers, n)
			}
		}
	}
	n, err := strconv.ParseFloat(made, 64)
	return err == nil && len(numbers) == 2 && slices.Contains([]float64{numbers[0] + numbers[1], math.Abs(numbers[0] - numbers[1]), numbers[0] * numbers[1]}, n)
}
