package release

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"syngar/domains"
	"syngar/domains/script"
	"syngar/internal/files/datafile"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv"
	"syngar/synth"
)

// taskOf reads a task or a trace in a built-in domain, or else in the one that a cell defines.
// It is in the domain's first language that has some program.
func taskOf(t *testing.T, path, domain, cell, program string) synth.Task {
	t.Helper()
	file, err := datafile.ReadTask(t.Context(), path, false)
	must(t, err)
	entry, err := domains.Find(domains.Builtin(), domain)
	if err != nil {
		_, body, _ := strings.Cut(cell, "\n")
		language, err := script.Compile(t.Context(), body, nil)
		must(t, err)
		entry.Task = language.Task
	}
	task, err := entry.Task(file.Examples...)
	if err == nil && program != "" {
		_, err = notation.Program(task.Domain, program)
	}
	if err != nil && entry.Wide != nil {
		task, err = entry.Wide(file.Examples...)
	}
	must(t, err)
	return task
}

// asGood checks that a search ended as it did in a release. Its program may be
// another one, if that fits the examples at no greater cost.
func asGood(t *testing.T, got, want Answer, task synth.Task) {
	t.Helper()
	if got.Domain == want.Domain && want.Status == string(synth.NoProgram) && got.Status == string(synth.Solved) {
		return // solving what had no program is no break
	} else if got.Domain != want.Domain || got.Status != want.Status {
		t.Errorf("got %v; the release gave %v", got, want)
		return
	} else if want.Status != string(synth.Solved) {
		return
	}
	cost := func(text string) int {
		p, err := notation.Program(task.Domain, text)
		must(t, err)
		run, err := synth.NewRun(task, synth.Options{})
		must(t, err)
		for _, i := range run.Wrong(p, 1) {
			t.Errorf("%s does not fit %.200s", text, task.Examples[i])
		}
		return p.Cost()
	}
	if now, then := cost(got.Program), cost(want.Program); now > then {
		t.Errorf("%s costs %d; the release gave %s, which costs %d", got.Program, now, want.Program, then)
	}
}

func TestTheCourseGivesItsAnswers(t *testing.T) {
	binary := testenv.Binary(t)
	each(t, "course/*.ipynb", func(t *testing.T, path string) {
		var n Notebook
		var answers map[int]Answer
		must(t, ReadJSON(path, &n))
		must(t, ReadJSON(strings.TrimSuffix(path, ".ipynb")+".answers.json", &answers))
		found, err := n.Run(binary, t.TempDir())
		must(t, err)
		for _, search := range found {
			var got Answer
			must(t, ReadJSON(search.Trace, &got))
			asGood(t, got, answers[search.Cell], taskOf(t, search.Trace, got.Domain, search.Script, answers[search.Cell].Program))
			delete(answers, search.Cell)
		}
		if len(found) == 0 || len(answers) > 0 {
			t.Errorf("%d searches ran, and none in the cells %v", len(found), slices.Sorted(maps.Keys(answers)))
		}
	})
}
