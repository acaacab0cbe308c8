package script_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"syngar/domains/arith"
	"syngar/domains/script"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/soundness"
	"syngar/internal/syntax/notation"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func source(name string) string { return string(must(os.ReadFile("testdata/" + name + ".star"))) }

// examples reads "in -> out; in -> out".
func examples(text string) (list []synth.Example) {
	for e := range strings.SplitSeq(text, ";") {
		in, out, _ := strings.Cut(e, "->")
		list = append(list, synth.Example{In: []synth.Value{must(notation.Literal(in))}, Out: must(notation.Literal(out))})
	}
	return list
}

func task(code, text string) synth.Task {
	return must(must(script.Compile(context.Background(), code, nil)).Task(examples(text)...))
}

func learn(task synth.Task, o synth.Options) *synth.Trace {
	return must(synth.Learn(context.Background(), task, o))
}

func TestToyLanguageMatchesTheBuiltInOne(t *testing.T) {
	describe := func(task synth.Task) (text string) {
		r := must(synth.NewRun(task, synth.Options{}))
		if err := r.Finish(t.Context()); err != nil || len(r.Iterations) != 4 {
			t.Fatal(err, len(r.Iterations))
		}
		for _, it := range r.Iterations {
			text += fmt.Sprintln(must(r.Automaton(t.Context(), it.Number, 0)).States, it.Candidate, it.Learned)
		}
		return text
	}
	if got, want := describe(task(source("toy"), "1 -> 9")), describe(must(arith.Task(examples("1 -> 9")...))); got != want {
		t.Errorf("the script gives\n%sand arith\n%s", got, want)
	}
}

const (
	listTask = "[3 1 4 1 5 9 2 6 5 3 5 8] -> [3 -1 4 1 5 18 2 6 5 5 3 -8]"
	// Turn off the lowest run of 1s.
	bitTask = "92 -> 64; 182 -> 176; 7 -> 0; 208 -> 192; 43 -> 40"
)

func TestOtherLanguages(t *testing.T) {
	for name, text := range map[string]string{"lists": listTask, "bits": bitTask} {
		if trace := learn(task(source(name), text), synth.Options{}); trace.Program == nil || trace.Program.Size() != 4 {
			t.Errorf("%s: %s %v, want 4 operators", name, trace.Status, trace.Program)
		}
	}
}

func TestAbstractionPaysOff(t *testing.T) {
	built := func(engine synth.Engine) int {
		return explore.Total(learn(task(source("lists"), listTask), synth.Options{Engine: engine})).Built
	}
	if abstract, concrete := built(synth.Syngar), built(synth.Enum); 5*abstract > concrete {
		t.Errorf("syngar makes %d transitions in all, and enum %d", abstract, concrete)
	}
}

func TestPredicatesCutTheIterations(t *testing.T) {
	bare, _, _ := strings.Cut(source("lists"), "item =")
	const text = "[3 1 4 1] -> [3 -1 4 2]"
	without, with := learn(task(bare, text), synth.Options{Refine: synth.RefinePaper}), learn(task(source("lists"), text), synth.Options{})
	if with.Program.Cost() != without.Program.Cost() || 5*len(with.Iterations) > len(without.Iterations) {
		t.Errorf("%d iterations with predicates, %d without", len(with.Iterations), len(without.Iterations))
	}
}

func TestPlantedBugsAreCaught(t *testing.T) {
	for _, c := range []struct{ name, right, wrong, examples, operator, concrete string }{
		{"toy", "upto(k * t)", "upto(k + t)", "1 -> 9", "*", "3 * 3"},
		{"toy", "upto(k + t)", "upto(k + t - 1)", "1 -> 9", "+", "4 + 2"},
		{"toy", "upto(k + t)", "False", "1 -> 9", "+", "1 + 2"},
		{"toy", "a <= b", "a >= b", "1 -> 9", "implication", "n"},
		{"lists", "-p[1] if p[0] == i", "-p[1] if p[0] <= i", listTask, "negate", "negate([3, 1], 1)"},
		{"lists", "i + 1: i}", "}", listTask, "swap", "swap([1, 3], 0)"},
		{"bits", "low(fact[0] - 1, ", "low(fact[0], ", bitTask, "shr", "shr(2)"},
		{"bits", "k = min(", "k = max(", bitTask, "xor", "xor(0, 2)"},
	} {
		report := must(soundness.Check(t.Context(), task(strings.Replace(source(c.name), c.right, c.wrong, 1), c.examples)))
		var found []string
		for _, bug := range report.Bugs {
			found = append(found, bug.Operator+": "+bug.Concrete)
		}
		if got := strings.Join(found, "; "); !strings.Contains(got, c.operator+": ") || !sameSize(found, c.operator+": "+c.concrete) {
			t.Errorf("with %s: found %q, want %s: %s or as small", c.wrong, got, c.operator, c.concrete)
		}
	}
}

func sameSize(found []string, want string) bool {
	operator, _, _ := strings.Cut(want, " ")
	for _, f := range found {
		if strings.HasPrefix(f, operator) {
			return len(f) <= len(want)
		}
	}
	return false
}

func TestARunNamesAnUnsoundTransformer(t *testing.T) {
	for wrong, text := range map[string]string{"upto(k)": "1 -> 9", "False": "1 -> 11", "upto(k + t)": "1 -> 9"} {
		code := strings.Replace(source("toy"), "upto(k * t)", wrong, 1)
		if wrong == "False" {
			code = strings.Replace(code, `constants("t", [2, 3])`, `constants("t", [2, 3]); size(3)`, 1)
		}
		if trace := learn(task(code, text), synth.Options{}); trace.Status != synth.Unsound || !strings.Contains(trace.Reason, "transformer of * is unsound") {
			t.Errorf("with %s: %s, %q", wrong, trace.Status, trace.Reason)
		}
	}
}

func TestErrors(t *testing.T) {
	const id = "rule('n := id(x)', lambda x: x)\n"
	for code, want := range map[string]string{
		"":                                                      "declares no rule",
		id + "rule(":                                            "line 2: got end of file",
		id + "rule('n := f(n)', lambda a, b: a)":                "line 2: the number of arguments is 1 in f(n), but 2 in its function",
		id + "initial(feature('len($)', len))":                  "line 2: len: value of type int has no len",
		id + "rlue('a')":                                        "line 2: undefined: rlue",
		id + "load('os', 'x')":                                  "line 2: a script cannot load files",
		id + "open('f')":                                        "line 2: undefined: open",
		id + "while True:\n  pass":                              "limit of 5,000,000 steps",
		id + "[0] * 10000000000":                                "line 2: the result is past the limit",
		id + "s = 'a'\ns *= 1 << 29":                            "line 3: the result is past the limit",
		id + "list(range(1 << 40))":                             "line 2: the result is past the limit",
		id + "n = 9\nwhile n:\n  n = n * n":                     "line 4: the result is past the limit",
		id + "s = 'a'\nwhile s:\n  s += s":                      "limit of 256 MiB",
		id + strings.Repeat("(", 100000):                        "200 levels",
		id + "rule('n := f(m)', len)":                           "line 2: m has no rule and no constants",
		id + "rule('n = f(n)', len)":                            "is not a rule",
		id + "transformer('di', [None], len)":                   "line 2: there is no operator di",
		id + "transformer('id', [], len)":                       "line 2: id(x) has 1 arguments, but the transformer's list has 0",
		id + "feature('len', len)":                              "line 2: the text needs $",
		id + "feature('f($)', len, on='m')":                     "line 2: no rule has m on its left",
		id + "rule('n := f(n)',\n  lambda n: 1 // (n - 1))":     "line 3: floored division by zero, for the arguments [1]",
		id + "rule('n := f(n)', lambda n: 1.5)":                 "line 2: a value must be an integer",
		id + "seen = []\nrule('n := f(n)', seen.append)":        "frozen",
		id + "def f(n):\n  while n: pass\nrule('n := f(n)', f)": "line 3: the script passed the limit of 5,000,000 steps",
		id + "rule('n := f(n)', lambda n: n + 1)\np = feature('p($)', lambda n: n % 2)\ntransformer('f', [p], lambda r: 7)": "line 4: a transformer returns a predicate",
	} {
		language, err := script.Compile(t.Context(), code, nil)
		if err == nil {
			_, err = synth.Learn(t.Context(), must(language.Task(examples("1 -> 4")...)), synth.Options{})
		}
		if !errors.As(err, new(*script.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: error %v, want %q", code, err, want)
		}
	}
}

func TestAnInterruptStopsAScript(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := script.Compile(ctx, "print('go')\nwhile True:\n  sorted(range(1000))", func(string) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func BenchmarkLists(b *testing.B) {
	for _, engine := range []synth.Engine{synth.Syngar, synth.Enum} {
		b.Run(string(engine), func(b *testing.B) {
			for b.Loop() {
				learn(task(source("lists"), listTask), synth.Options{Engine: engine})
			}
		})
	}
}
