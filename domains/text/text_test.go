package text_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"syngar/domains/text"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
	"syngar/synth/ability"
)

// examples takes each input followed by its output.
func examples(pairs ...string) (list []synth.Example) {
	for i := 0; i < len(pairs); i += 2 {
		list = append(list, synth.Example{In: []synth.Value{synth.Text(pairs[i])}, Out: synth.Text(pairs[i+1])})
	}
	return list
}

func learn(t testing.TB, list []synth.Example) *synth.Trace {
	task, err := text.WideTask(list...)
	if err != nil {
		t.Fatal(err)
	}
	trace, err := synth.Learn(t.Context(), task, synth.Options{})
	if err != nil || trace.Program == nil {
		t.Fatalf("%.200s: %v, %s", list[0], err, trace.Reason)
	}
	return trace
}

func fits(p *synth.Program, list []synth.Example) bool {
	for _, e := range list {
		if got, err := p.Eval(e.In...); err != nil || !got.Equal(e.Out) {
			return false
		}
	}
	return true
}

// A pythonCase is emitted code and the examples that it must fit.
type pythonCase struct {
	Code     string
	Examples []synth.Example
}

func newPythonCase(task synth.Task, p *synth.Program, list []synth.Example) pythonCase {
	return pythonCase{task.Domain.(ability.Coder).Code("python", p), list}
}

func runPython(t *testing.T, cases []pythonCase) {
	input, _ := json.Marshal(cases)
	command := exec.Command(testenv.Python(t), "testdata/run_cases.py")
	command.Stdin = strings.NewReader(string(input))
	if out, err := command.CombinedOutput(); err != nil || string(out) != fmt.Sprintln(len(cases), "programs agree") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestSharedTasks(t *testing.T) {
	t.Run("paper", func(t *testing.T) { checkSharedTasks(t, text.Task, 95, 24) })
	t.Run("all", func(t *testing.T) { checkSharedTasks(t, text.WideTask, 104, 27) })
}

func checkSharedTasks(t *testing.T, newTask func(...synth.Example) (synth.Task, error), solved, bases int) {
	traces, counts := map[string]*synth.Trace{}, map[synth.Status]int{}
	var cases []pythonCase
	for _, file := range tasks.Files(t, "tasks/sygus-2017", "*.sl") {
		e := tasks.Solve(t, file, newTask, synth.Options{})
		traces[strings.TrimSuffix(filepath.Base(file), ".sl")] = &e.Trace
		if counts[e.Status]++; e.Program != nil {
			cases = append(cases, newPythonCase(e.Task, e.Program, e.Task.Examples))
		} else if e.Status == synth.Contradictory && strings.Count(e.Reason, " -> ") != 2 {
			t.Errorf("%s does not show the two examples: %s", file, e.Reason)
		}
		for _, it := range e.Iterations {
			if it.Counterexample >= 0 {
				if err := proofcheck.Check(e.Task.Domain, it.Candidate, it.Proof, e.Task.Examples[it.Counterexample]); err != nil {
					t.Errorf("%s, iteration %d: %v", file, it.Number, err)
				}
			}
		}
	}
	if counts[synth.Solved] != solved || counts[synth.Contradictory] != 4 || counts[synth.NoProgram] != 104-solved {
		t.Errorf("verdicts %v", counts)
	}
	categories, general := 0, 0
	for name, trace := range traces {
		if long := traces[name+"-long"]; long != nil && trace.Program != nil {
			if categories++; fits(trace.Program, long.Task.Examples) {
				general++
			} else {
				t.Errorf("%s: %s", name, trace.Program)
			}
		}
	}
	if t.Logf("%d of %d base answers fit their long file", general, categories); categories != bases || general != bases {
		t.Fail()
	}
	runPython(t, cases)
}

// Each task has two examples to learn from and one that is held back.
func TestAwkwardStrings(t *testing.T) {
	var cases []pythonCase
	for _, pairs := range [][]string{
		{"", "<>", "ab", "<ab>", "é", "<é>"},
		{"a-b", "", "c", "", "", ""},
		{`say "hi" now`, `\hi'`, `he "left"`, `\left'`, `"x y"`, `\x y'`},
		{"one\ntwo", "two\r\n", "alpha\nb", "b\r\n", "x\nyz", "yz\r\n"},
		{"ann😀bob", "bob👩‍🔬", "x😀carla", "carla👩‍🔬", "li😀me", "me👩‍🔬"},
		{"<b>bold</b>", "$bold$&amp;", "<em>it</em>", "$it$&amp;", "<i>z</i>", "$z$&amp;"},
		{"Émile Zola", "É.Z", "Ørjan Åsen", "Ø.Å", "Дмитрий Иванов", "Д.И"},
		{"東京2020年", "東京", "北海道7月", "北海道", "दिल्ली४२", "दिल्ली"},
		{"\x00a\\\u2028b", "b\x1f", "\x00\\\u2028cd", "cd\x1f", "\\\u2028e", "e\x1f"},
	} {
		all := examples(pairs...)
		trace := learn(t, all[:2])
		if !fits(trace.Program, all) {
			t.Errorf("%s does not fit %s", trace.Program, all[2])
		}
		if again, err := notation.Program(trace.Task.Domain, trace.Program.String()); err != nil || !fits(again, all) {
			t.Errorf("%s does not read back: %v", trace.Program, err)
		}
		cases = append(cases, newPythonCase(trace.Task, trace.Program, all))
	}
	runPython(t, cases)
}

// Python must find every token where the domain does.
func TestTokensInPython(t *testing.T) {
	const input = "Zoë  van DER Berg-Öz,\u00a0Ame\u0301lie Lee 東京 दिल्ली ४२ ½ x9y\t(a.b) [c]* ❤️ $5\\\n"
	task, _ := text.Task(examples(input, "")...)
	var cases []pythonCase
	for _, s := range task.Domain.Grammar().Symbols() {
		for i := 0; s.Name == "token" && i < len(s.Constants); i++ {
			for _, place := range []string{"1, Start", "1, End", "2, End", "3, Start", "-1, Start", "-2, End"} {
				p, err := notation.Program(task.Domain, fmt.Sprintf("Str(SubStr(x, Pos(x, %s, %s), ConstPos(-2)))", s.Constants[i].Value, place))
				if err != nil {
					t.Fatal(err)
				}
				if out, err := p.Eval(synth.Text(input)); err == nil {
					cases = append(cases, newPythonCase(task, p, []synth.Example{{In: task.Examples[0].In, Out: out}}))
				}
			}
		}
	}
	if len(cases) < 80 {
		t.Errorf("only %d cases", len(cases))
	}
	runPython(t, cases)
}

func TestLongStrings(t *testing.T) {
	filler := func(word string) string { return strings.Repeat(word+" and ", 9900/(len(word)+5)) }
	list := examples("Ada: "+filler("this")+"42", "42=Ada", "Grace: "+filler("others")+"7", "7=Grace")
	if trace := learn(t, list); trace.Program.Size() != 3 {
		t.Errorf("answer %s", trace.Program)
	}
	if _, err := text.Task(examples(strings.Repeat("é", 10_001), "")...); err == nil || !strings.Contains(err.Error(), "limit of 10,000") {
		t.Errorf("error %v", err)
	}
}

func BenchmarkExamples(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var list []synth.Example
			for i := range n {
				list = append(list, examples(fmt.Sprintf("+%d %03d-%d", i%97, i%1000, i), fmt.Sprintf("(%03d) %d", i%1000, i))...)
			}
			for b.ReportAllocs(); b.Loop(); {
				learn(b, list)
			}
		})
	}
}

func Example() {
	task, err := text.Task(
		synth.Example{In: []synth.Value{synth.Text("Nancy FreeHafer")}, Out: synth.Text("Dr. Nancy")},
		synth.Example{In: []synth.Value{synth.Text("Jan Kotas")}, Out: synth.Text("Dr. Jan")})
	if err != nil {
		panic(err)
	}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(trace.Program)
	// Output: Concat(ConstStr("Dr. "), Str(SubStr(x, ConstPos(0), Pos(x, Whitespace, 1, Start))))
}
