package words

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/synth"
)

// Example is what sentences call an example.
func Example(task synth.Task, i int) string {
	if len(task.Examples) == 1 {
		return "the example"
	}
	return fmt.Sprintf("example %d", i+1)
}

// Tag is what pictures call an example.
func Tag(example int) string { return "ex." + strconv.Itoa(example+1) }

// AllExamples is what sentences call the examples together.
func AllExamples(task synth.Task) string {
	if n := len(task.Examples); n == 2 {
		return "both examples"
	} else if n > 2 {
		return "all " + Count(n, "example")
	}
	return "the example"
}

// Wanted is what the pictures call an example's output.
func Wanted(task synth.Task, example int) string {
	text := "the wanted output"
	if out := task.Examples[example].Out; Brief(out, 16) == out.String() {
		text = "the wanted " + out.String()
	}
	if len(task.Examples) > 1 {
		text += " (" + Tag(example) + ")"
	}
	return text
}

// LessonOf returns the index of the lesson that added a predicate, or -1.
func LessonOf(lessons []synth.Lesson, s *synth.Symbol, q synth.Predicate) int {
	return slices.IndexFunc(lessons, func(l synth.Lesson) bool { return l.Covers(s, q) })
}

// LessonKey is the key under which the i-th lesson lights up with its counterparts.
func LessonKey(i int) string { return "p" + strconv.Itoa(i) }

// Meaning says what a symbol stands for.
func Meaning(g *synth.Grammar, s *synth.Symbol) string {
	if s.Meaning != "" {
		return s.Meaning
	} else if s == g.Start {
		return "a program's value"
	}
	var names []string
	for _, production := range g.Productions {
		if production.Result == s && !slices.Contains(names, production.Name) {
			names = append(names, production.Name)
		}
	}
	return "the value of " + Clip(strings.Join(names, ", "), 20)
}

// Application writes the left side of a transition.
func Application(e *explore.Explorer, t *synth.Transition, iteration int) string {
	args := make([]string, len(t.Args))
	for i, s := range t.Args {
		args[i] = Clip(e.Name(s, iteration), 40)
	}
	return t.Production.Format(args...)
}

// Rule writes a transition as the paper does.
func Rule(e *explore.Explorer, t *synth.Transition, iteration int) string {
	return Application(e, t, iteration) + " → " + e.Name(t.To, iteration)
}

// Origin says where a lesson came from.
func Origin(l synth.Lesson) string {
	switch {
	case l.Initial:
		return "known from the start"
	case l.Widened:
		return fmt.Sprintf("widened before iteration %d", l.After+1)
	case l.Assumed && l.After == 0:
		return "assumed before iteration 1"
	case l.Assumed:
		return fmt.Sprintf("assumed after iteration %d", l.After)
	}
	return fmt.Sprintf("learned in iteration %d", l.After)
}

// Gains lists what an iteration adds to the next: its lessons, and an example that it lacked.
func Gains(it *synth.Iteration) (gains []string) {
	for _, l := range it.Learned {
		gains = append(gains, l.String())
	}
	if it.Counterexample >= 0 && !slices.Contains(it.Examples, it.Counterexample) {
		gains = append(gains, fmt.Sprint("example ", it.Counterexample+1))
	}
	return gains
}
