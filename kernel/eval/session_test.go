package eval

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/domains"
	"syngar/domains/arith"
	"syngar/internal/output/display"
	"syngar/internal/testenv"
	"syngar/synth"
)

func size(t *testing.T, outputs []display.Output) int {
	data, err := json.Marshal(outputs)
	if err != nil {
		t.Fatal(err)
	}
	return len(data)
}

func TestALongRunStaysSmallAndExplorable(t *testing.T) {
	s := New()
	outputs, text := mustRun(t, s, endless+"step 500 size=40 refine=paper")
	if n := size(t, outputs); n > 1_000_000 || !strings.Contains(text, "of the 500 iterations are drawn here") {
		t.Errorf("%d bytes:\n%s", n, text[len(text)-300:])
	}
	if _, text := mustRun(t, s, "show 317"); !strings.Contains(text, "Iteration 317 · spurious") || !strings.Contains(text, "the search built 317") {
		t.Error(text)
	}
	states := func(cell string) int {
		_, text := mustRun(t, s, cell)
		return strings.Count(text, "←")
	}
	if usual, wide := states("show afta 317"), states("show afta 317 states=200"); usual > 30 || wide < 200 {
		t.Errorf("%d states, and %d when widened", usual, wide)
	}
}

func TestOneCellsOutputIsLimited(t *testing.T) {
	for _, cell := range []string{"example 1 -> 9\n" + strings.Repeat("synth\n", 60), strings.Repeat("magic(20)\n", 100), strings.Repeat(`"<&>"`+"\n", 20_000)} {
		if outputs, text := mustRun(t, New(), cell); size(t, outputs) > 1_000_000 || !strings.Contains(text, "limit of 1 MB") {
			t.Errorf("%.30q: %d bytes", cell, size(t, outputs))
		}
	}
}

func TestAnInterruptedSearchShowsProgressAndCanGoOn(t *testing.T) {
	s := New()
	mustRun(t, s, "A = 7;")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var line display.Output
	err := s.Execute(ctx, endless+"synth size=40 refine=paper", func(o display.Output) { line = o; cancel() })
	if e := new(display.Error); !errors.As(err, &e) || e.Name != "Interrupted" || !line.Progress || !regexp.MustCompile(`iteration \d+, [\d,]+ states?, \d`).MatchString(line.Text) {
		t.Fatalf("error %v after %+v", err, line)
	}
	if _, text := mustRun(t, s, "A\nshow last\nshow 1\nstep"); !strings.HasPrefix(text, "7") || !strings.Contains(text, "unfinished") || !strings.Contains(text, "In progress") {
		t.Error(text)
	}
}

func TestAPanicIsTheCellsError(t *testing.T) {
	s := New()
	s.domains = append(s.domains, domains.Entry{Name: "broken", Task: func(...synth.Example) (synth.Task, error) { panic("oops") }})
	if _, text, err := execute(t.Context(), s, "A = 1;\ndomain broken\nexample 1 -> 2\nsynth"); err == nil || !strings.Contains(text, "line 4") || !strings.Contains(text, "oops") {
		t.Error(err, text)
	}
	if _, text := mustRun(t, s, "example A -> 3\nsynth;"); !strings.Contains(text, "id(x) + 2") {
		t.Error(text)
	}
}

// elements returns the names of a document's elements, and its text.
func elements(t *testing.T, document string) (names []string, text string) {
	for d := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return names, text
		} else if err != nil {
			t.Fatalf("%v in\n%.2000s", err, document)
		}
		switch token := token.(type) {
		case xml.StartElement:
			names = append(names, token.Name.Local)
		case xml.CharData:
			text += string(token)
		}
	}
}

func read(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestUsersTextStaysText(t *testing.T) {
	dot := testenv.Tool(t, "dot")
	t.Chdir(t.TempDir())
	outputs, _ := mustRun(t, New(), `example "<i>\\N&lt;\"\n😀" -> "<u>\\N&lt;\"\n😀"
synth
why Str(ConstStr("<u>"))
diff 1 last
export "a.dot" states=200
export "a.svg" proof 2
export "a.html"`)
	page := read(t, "a.html")
	for _, o := range outputs {
		page += o.HTML
	}
	if strings.Contains(page, "<u>") || strings.Contains(page, "<i>") || !strings.Contains(page, "&lt;u&gt;") {
		t.Error("the HTML has the user's markup, or lacks their text")
	}
	drawn, err := exec.Command(dot, "-Tsvg", "a.dot").Output()
	if err != nil {
		t.Fatal(err)
	}
	if _, text := elements(t, string(drawn)); !strings.Contains(text, `"<u>\\N&lt;\"\n😀"`) {
		t.Errorf("Graphviz draws\n%s", text)
	}
	pictures := []string{read(t, "a.svg")}
	for _, match := range regexp.MustCompile(`svg\+xml;base64,([^"]+)`).FindAllStringSubmatch(page, -1) {
		svg, _ := base64.StdEncoding.DecodeString(match[1])
		pictures = append(pictures, string(svg))
	}
	all := ""
	for _, picture := range pictures {
		names, text := elements(t, picture)
		if all += text; slices.Contains(names, "u") || slices.Contains(names, "i") {
			t.Errorf("a picture has the user's markup:\n%s", picture)
		}
	}
	if len(pictures) < 10 || !strings.Contains(all, "<u>") {
		t.Errorf("%d pictures lack the user's text", len(pictures))
	}
}

func TestTheTraceExplainsTheGain(t *testing.T) {
	t.Chdir(t.TempDir())
	export := func(cell string) (trace struct {
		Predicates []struct{ Source string }
		Iterations []struct {
			LeftOut   map[string]float64 `json:"left_out"`
			Automaton struct {
				States []struct{ Name, Parent string }
			}
		}
	}) {
		mustRun(t, New(), cell+"\nsynth;\nexport \"t.json\"")
		if err := json.Unmarshal([]byte(read(t, "t.json")), &trace); err != nil {
			t.Fatal(err)
		}
		return trace
	}
	worked := export("example 1 -> 9").Iterations
	if got := fmt.Sprint(worked[3].Automaton.States); got != "[{q4 q3} {q3 q2} {q2 q1} {q1 q1}]" {
		t.Errorf("the states of iteration 4 and their parents are %s", got)
	}
	for reason, cell := range map[string]string{"guide": "example 1 -> 12", "dead_ends": `example "ab cd" -> "cd"`, "look_ahead": "example 1:12 -> [1 2 3 4; 5 6 7 8; 9 10 11 12]"} {
		if list := export(cell).Iterations; list[len(list)-1].LeftOut[reason] == 0 {
			t.Errorf("%s: %v", cell, list[len(list)-1].LeftOut)
		}
	}
	if list := export("example 1 -> 1001").Predicates; list[len(list)-1].Source != "widened" {
		t.Errorf("the predicates are %v", list)
	}
	if _, text, err := execute(t.Context(), New(), "example 1 -> 9\nsynth;\nexport \"missing/t.json\""); err == nil || !strings.Contains(text, "missing/t.json") {
		t.Error(err, text)
	}
}

func TestCompletionAndInspection(t *testing.T) {
	s := New()
	mustRun(t, s, "alpha = [1 2; 3 4];")
	for code, want := range map[string]string{
		"syn": "synth", "x = 1; sho": "show", "synth eng": "engine=", "synth engine=c": "cfta", "step 2 refine=p": "paper", "show af": "afta",
		"B = al": "alpha", "example resh": "reshape", "np.fl": "np.flip", "domain nu": "numpy", "help sha": "shapes", "add e": "example",
		"why Perm": "Permute", "why Str(SubStr(x, Pos(x, White": "Whitespace", "assume numE": "numElems", `load("testd`: "testdata/",
		`export "testdata/str`: "testdata/strings.cells", "%%domain d\ntransf": "transformer", "\"한😀\"; co": "code",
	} {
		if matches, start, end := s.Complete(code+"\nrest", len(code)); !slices.Contains(matches, want) || end != len(code) || !strings.HasPrefix(want, code[start:end]) {
			t.Errorf("%q: %q for [%d:%d], want %s", code, matches, start, end, want)
		}
	}
	for code, want := range map[string]string{"alp|ha + 1": "2×2 array", "synth engine=|": "Searches to the end", "B = permute(A, |": "permute", "|why x": "rejects"} {
		if out, ok := s.Inspect(strings.Replace(code, "|", "", 1), strings.Index(code, "|")); !ok || !strings.Contains(out.Text, want) {
			t.Errorf("%q: %q, want %s", code, out.Text, want)
		}
	}
}

func TestLoadingSyGuSSaysWhichGrammarIsSearched(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("f.sl", []byte(`(synth-fun f ((s String)) String) (constraint (= (f "a b") "b"))`), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, cell := range []string{`load("f.sl")`, `example load("f.sl")`, "T = load(\"f.sl\");\nadd example T"} {
		if _, text := mustRun(t, New(), cell+"\nsynth;"); !strings.Contains(text, "not the file's grammar") || !strings.Contains(text, "Solved") {
			t.Errorf("%s:\n%s", cell, text)
		}
	}
}

func TestANumericHeaderGetsANote(t *testing.T) {
	t.Chdir(t.TempDir())
	for table, noted := range map[string]bool{"0,1,2\n7,8,9\n": true, "0,1,3\n7,8,9\n": false} {
		if err := os.WriteFile("f.csv", []byte(table), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, text := mustRun(t, New(), `load("f.csv")`); strings.Contains(text, "pandas") != noted || !strings.Contains(text, "2×3") {
			t.Errorf("%q:\n%s", table, text)
		}
	}
}

func TestLabelsDoNotRewriteUsersText(t *testing.T) {
	t.Chdir(t.TempDir())
	_, text := mustRun(t, New(), "example \"k = a b\" -> \" → q\"\nsynth\nexport \"p.svg\" proof 1")
	if _, drawn := elements(t, read(t, "p.svg")); !strings.Contains(drawn, `x = "k = a b"`) || !strings.Contains(text, `«ConstStr(" → q")»`) {
		t.Errorf("%s\n%s", drawn, text)
	}
}

// choosy is a domain from outside that knows a slip when it sees one.
type choosy struct{ synth.Domain }

func (choosy) Mistake(e synth.Example) string {
	if e.Out.(synth.Int) < e.In[0].(synth.Int) {
		return "the output is below the input"
	}
	return ""
}

func TestAValidatorsMistakeIsTheCellsError(t *testing.T) {
	s := New(domains.Entry{Name: "choosy", Task: func(examples ...synth.Example) (synth.Task, error) {
		task, err := arith.Task(examples...)
		task.Domain = choosy{task.Domain}
		return task, err
	}})
	if _, text := mustRun(t, s, "domain choosy\nexample 1 -> 9\nsynth;"); !strings.Contains(text, "Solved") {
		t.Errorf("a sound example gives %s", text)
	}
	_, _, err := execute(t.Context(), s, "example 1 -> 9\nexample 5 -> 2\nsynth")
	if err == nil || !strings.Contains(err.Error(), "in example 2, the output is below the input") {
		t.Errorf("got %v", err)
	}
}
