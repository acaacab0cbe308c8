package script_test

import (
	"fmt"
	"strings"
	"testing"

	"syngar/domains/script"
	"syngar/internal/ask/explore"
	"syngar/synth"
)

const undoable = `
M = 0xFFFF
low = feature("low($, {})", lambda w, k: w %% (1 << k), at = [15])
rule("s := w")
rule("w := x")
rule("w := 77")
rule("w := w ^ 1234", lambda a: a ^ 1234, undo = lambda want: want ^ 1234)
rule("w := double(w)", lambda a: a * 2 & M, undo = lambda want: None if want %% 2 else low(15, want // 2))
rule("w := w * w", lambda a, b: a * b & M, commutes = True)
rule("w := w - w", lambda a, b: (a - b) & M, undo = [lambda want, b: (want + b) & M, lambda want, a: (%s) & M])
size(9)
`

// deep has the outputs of (x * x * 77 - (x ^ 1234) * x) * 2 ^ 1234 - x * x.
func deep() (text string) {
	for _, x := range []uint16{40503, 2718, 33333, 9001} {
		text += fmt.Sprintf(";%d -> %d", x, ((x*x*77-(x^1234)*x)*2^1234)-x*x)
	}
	return text[1:]
}

func TestAScriptWorksBack(t *testing.T) {
	code := fmt.Sprintf(undoable, "a - want")
	back := learn(task(code, deep()), synth.Options{})
	last := back.Iterations[len(back.Iterations)-1]
	if back.Program == nil || !fits(back.Program, examples(deep())) || last.Wants == nil || !back.Unproved {
		t.Fatal(story(back))
	}
	if without := learn(task(code, deep()), synth.Options{Back: synth.No, Effort: 3 * explore.Total(back).Effort}); without.Program != nil {
		t.Errorf("three times the effort is enough without it: %s", story(without))
	}
	if small := learn(task(code, deep()), synth.Options{Size: 3}); small.Status != synth.NoProgram || small.Infeasible {
		t.Error(story(small))
	}
}

func TestAWrongUndoIsNamed(t *testing.T) {
	r := learn(task(fmt.Sprintf(undoable, "want - a"), deep()), synth.Options{})
	if r.Status != synth.Unsound || !strings.Contains(r.Reason, "- is undone wrongly") {
		t.Error(story(r), r.Reason)
	}
	_, err := synth.Learn(t.Context(), task(fmt.Sprintf(undoable, "a // (want - want)"), deep()), synth.Options{})
	if err == nil || !strings.Contains(err.Error(), "line 10") {
		t.Error(err)
	}
}

func TestAScriptPicksBranches(t *testing.T) {
	const code = `
rule("n := x")
rule("n := 1")
rule("n := 3")
rule("n := n + n", lambda a, b: a + b)
rule("n := n * n", lambda a, b: a * b)
rule("n := n // 2", lambda a: a // 2)
rule("n := ite(c, n, n)", lambda c, a, b: a if c else b, picks = %s)
rule("c := n % k", lambda a, k: a % k)
constants("k", [2, 5])
size(20)`
	var rows []string
	for x := 7; x < 207; x++ {
		out := map[bool]int{true: 3*x + 1, false: x / 2}[x%2 == 1]
		rows = append(rows, fmt.Sprint(x, " -> ", map[bool]int{true: x*x + 3, false: out}[x%5 == 0]))
	}
	with := func(picks string) *synth.Trace {
		return learn(task(strings.Replace(code, "%s", picks, 1), strings.Join(rows, ";")), synth.Options{Effort: 5_000_000})
	}
	if r := with("True"); r.Program == nil || strings.Count(r.Program.String(), "ite") != 2 {
		t.Error(story(r))
	}
	if r := with("lambda c: c == 0"); r.Status != synth.Unsound || !strings.Contains(r.Reason, "picks another branch") {
		t.Error(story(r), r.Reason)
	}
}

func TestMistakesInUndoAndPicks(t *testing.T) {
	for rule, want := range map[string]string{
		`"n := n + n", max, undo = 3`:                    "undo is a function for the last argument",
		`"n := n + n", max, undo = [None]`:               "or a list with one or None for each",
		`"n := n + n", max, undo = lambda want: want`:    "which are 2 together, and not 1",
		`"n := n + x", max, undo = lambda want, n: want`: "x is an input or stands for constants",
		`"n := n + n", max, picks = True`:                "picks is for a rule such as",
		`"n := if(n, n, n)", max, picks = "yes"`:         "picks is True, or a function",
	} {
		if _, err := script.Compile(t.Context(), "rule('n := x')\nrule("+rule+")", nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", rule, err)
		}
	}
}
