package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"syngar/cli/internal/bench"
	"syngar/domains"
)

func command(args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	return app{name: "syngar"}.run(args, &out, &errs), out.String(), errs.String()
}

func writeFiles(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func notepad(text string) string {
	b := []byte{0xff, 0xfe}
	for _, u := range utf16.Encode([]rune(strings.ReplaceAll(text, "\n", "\r\n"))) {
		b = append(b, byte(u), byte(u>>8))
	}
	return string(b)
}

const matrix = `{"examples": [{"input": {"shape": [1, 6], "data": [1,2,3,4,5,6]}, "output": {"shape": [2, 3], "data": [1,4,2,5,3,6]}}],
 "apply": [{"shape": [1, 6], "data": [6,5,4,3,2,"NaN"]}, {"shape": [1, 2], "data": [1,2]}, "x"]}`

var files = map[string]string{
	"tasks/matrix.json": matrix,
	"tasks/none.json":   `{"examples": [{"input": 1, "output": 0}], "apply": [1]}`,
	"tasks/name.sl":     `(synth-fun f ((s String)) String) (constraint (= (f "é b") "b")) (check-synth)`,
	"clash.json":        `{"examples": [{"input": "a", "output": "b"}, {"input": "a", "output": "c"}]}`,
	"long.json":         `{"examples": [{"input": 1, "output": 999999999989}]}`,
	"mixed.json":        `{"examples": [{"input": "a", "output": 3}]}`,
	"vector.json":       `{"examples": [{"input": {"shape": [2], "data": [1,2]}, "output": {"shape": [2], "data": [2,1]}}]}`,
	"repeats.json":      `{"examples": [{"input": {"shape": [2, 2], "data": [1,2,1,2]}, "output": {"shape": [2, 2], "data": [2,1,2,1]}}]}`,
	"good.syn":          notepad("example \"é b\" -> \"é\"\nsynth;\napply \"ü c\""),
	"bad.syn":           "A = 3\nB = [1 2",
	"latin.syn":         "example \"\xe9\" -> \"a\"",
	"two.ipynb": notepad(`{"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [` +
		`{"cell_type": "code", "metadata": {}, "source": "A = 20 + 1"}, {"cell_type": "code", "metadata": {}, "source": ["2 * A\n", "nosuch"]}]}`),
}

func TestCommands(t *testing.T) {
	writeFiles(t, files)
	for _, c := range []struct {
		line   string
		status int
		want   []string
	}{
		{"solve tasks/matrix.json --json", 0, []string{`{"status":"solved","program":"Permute(Reshape(id(x), [3, 2]), [2, 1])","iterations":2,"seconds":`,
			`"applied":[{"shape":[2,3],"data":[6,3,5,2,4,"NaN"]},{"shape":[2,1],"data":[1,2]},null]`, `"matlab":"reshape(x, 3, []).'"`, `"readings":[{"keeps":"The output has 3 columns.","code":{"einops":`}},
		{"solve tasks/matrix.json --domain numpy --engine enum --json", 0, []string{`"numpy":"x.reshape(-1, 3)"`}},
		{"solve tasks/matrix.json --refine paper", 0, []string{"reshape(x, 3, []).'", "The output has 2 rows.", "apply 2: [1; 2]", "apply 3: fails"}},
		{"solve vector.json --json", 0, []string{`"numpy":"np.flip(x, 0)"`, `"domain":"numpy"`}},
		{"solve repeats.json --json", 0, []string{`"alternative":{"program":"Fliplr(Flipud(id(x)))"`}},
		{"solve tasks/name.sl", 0, []string{"not the file's grammar", "def f(x):"}},
		{"solve tasks/none.json --json", 1, []string{`"status":"no-program"`, `"applied":[null]`, `"reason":"no program of any size`}},
		{"solve clash.json --json", 1, []string{`"status":"contradictory"`, `\"a\" -> \"c\"`}},
		{"solve long.json --json --size 40 --timeout 30ms", 1, []string{`"status":"timeout"`}},
		{"solve mixed.json", 2, []string{"mixed.json", "example 1"}},
		{"solve missing.json", 2, []string{"missing.json"}},
		{"solve clash.json --engine z3", 2, []string{`no engine "z3"`}},
		{"solve clash.json --domain sql", 2, []string{`no domain "sql"`}},
		{"solve clash.json --timeout 0s", 2, []string{"must be positive"}},
		{"solve", 2, []string{"usage: syngar solve TASK"}},
		{"slove", 2, []string{"solve"}},
		{"run good.syn -o good.ipynb", 0, []string{`"ü"`}},
		{"run good.ipynb -o good.html", 0, []string{`"ü"`}},
		{"run bad.syn", 1, []string{"SyntaxError in cell 1", "line 2"}},
		{"run two.ipynb -o out.ipynb", 1, []string{"A = 21", "42", "Error in cell 2"}},
		{"run latin.syn", 2, []string{"line 1", "UTF-8"}},
		{"run good.syn -o out.tex", 2, []string{".html, .pdf or .ipynb"}},
		{"run good.syn -o nowhere/out.html", 2, []string{"nowhere"}},
		{"tour -o tour.html", 0, []string{"(id(x) + 2) * 3", "Permute(Reshape(id(x), [3, 2]), [2, 1])", "Open tour.html"}},
		{"bench tasks --plot plot.svg", 0, []string{"construction", "median", "solved 2 of 3 tasks", "Tasks solved within"}},
		{"bench tasks mixed.json", 2, []string{"invalid", "solved 2 of 4"}},
	} {
		status, stdout, stderr := command(strings.Fields(c.line)...)
		for _, want := range c.want {
			if status != c.status || !strings.Contains(stdout+stderr, want) {
				t.Errorf("%s: status %d, want %d and %s:\n%.600s%s", c.line, status, c.status, want, stdout, stderr)
			}
		}
	}
	for name, want := range map[string]string{"good.html": "ü", "out.ipynb": `"output_type": "error"`, "tour.html": "data:image/svg+xml;base64,", "plot.svg": "tasks solved"} {
		if data, err := os.ReadFile(name); err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %s: %v", name, want, err)
		}
	}
}

func TestBenchCountsATimeOutAtItsLimit(t *testing.T) {
	writeFiles(t, files)
	_, stdout, _ := command("bench", "long.json", "tasks/matrix.json", "--json", "--size", "40", "--timeout", "500ms")
	var table bench.Table
	if err := json.Unmarshal([]byte(stdout), &table); err != nil {
		t.Fatal(err)
	}
	if solved := table.Tasks[1]; table.Solved != 1 || table.Seconds != 0.5+solved.Seconds || solved.Size != 2 || table.Median["iterations"] != 2 {
		t.Errorf("%+v", table)
	}
}

func TestBadNamesAreRefused(t *testing.T) {
	task := domains.Builtin()[0].Task
	for want, a := range map[string]app{
		`the name "../x" must`:      {name: "../x"},
		`the name "a/b" must`:       {name: "a/b"},
		`the name "" must`:          {},
		`domain "my dsl" must`:      {"mine", []domains.Entry{{Name: "my dsl", Task: task}}},
		"domain text is taken":      {"mine", []domains.Entry{{Name: "text", Task: task}}},
		"domain twice is taken":     {"mine", []domains.Entry{{Name: "twice", Task: task}, {Name: "twice", Task: task}}},
		"domain hollow has no Task": {"mine", []domains.Entry{{Name: "hollow"}}},
	} {
		var out strings.Builder
		if status := a.run([]string{"--version"}, &out, &out); status != exitBadInput || !strings.Contains(out.String(), want) {
			t.Errorf("status %d, %q; want %q", status, &out, want)
		}
	}
}

func TestTasksInAScriptsDomain(t *testing.T) {
	const script = "rule('l := id(x)', lambda x: x)\nrule('l := rev(l)', lambda l: l[::-1])\nrule('l := third(l)', lambda l: [l[2]])\n"
	const examples = `"examples": [{"input": [[1, 2, 3]], "output": [3, 2, 1]}], "apply": [[[true, "a"]]]`
	writeFiles(t, map[string]string{"in/lists.star": "%%domain lists\n" + script, "in/late.json": `{` + examples + `, "domain": "lists.star"}`,
		"bare.json": `{` + examples + `}`, "lost.json": `{"domain": "lost.star", ` + examples + `}`, "bad.star": "rule(",
		"short.json": `{"examples": [{"input": [[1, 2]], "output": []}]}`, "other.json": `{"domain": "geometry", "examples": [{"input": 1, "output": 9}]}`})
	for args, want := range map[string]string{
		"solve in/late.json --json":                     `"program":"rev(id(x))"`,
		"solve bare.json --json --domain in/lists.star": `"applied":[["a",true]]`,
		"bench in --json":                               `"solved":1`,
		"bench bare.json --json --domain in/lists.star": `"solved":1`,
		"solve other.json":                              "domain arith",
		"solve bare.json":                               "a list stands only for several input strings",
		"solve lost.json":                               "lost.star",
		"solve bare.json --domain bad.star":             "bad.star: line 1",
		"solve short.json --domain in/lists.star":       "lists.star: line 4",
	} {
		if _, stdout, stderr := command(strings.Fields(args)...); !strings.Contains(stdout+stderr, want) {
			t.Errorf("%s lacks %s:\n%s%s", args, want, stdout, stderr)
		}
	}
}
