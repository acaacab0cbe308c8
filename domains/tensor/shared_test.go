package tensor_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/domains"
	"syngar/domains/tensor"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/ask/search"
	"syngar/internal/testenv/emitted"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
)

// A sharedTask is a task file's run, with the keys that only tests read.
type sharedTask struct {
	*search.Search
	name                   string
	Reference              string
	Expressible, Ambiguous bool
}

func solveShared(t *testing.T, domain string) (solved []sharedTask) {
	files := append(tasks.Files(t, "tasks/blaze-matrix", "*.json"), tasks.Files(t, "tasks/forum-tensor", "*.json")...)
	entry, err := domains.Find(domains.Builtin(), domain)
	if err != nil || len(files) < 101 {
		t.Fatal(len(files), err)
	}
	for _, file := range files {
		task := sharedTask{name: filepath.Base(file) + " in " + domain}
		data, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(data, &struct {
				Reference              *string
				Expressible, Ambiguous *bool
			}{&task.Reference, &task.Expressible, &task.Ambiguous})
		}
		if err != nil {
			t.Fatal(err)
		}
		task.Search = &search.Search{Explorer: explore.New(tasks.Solve(t, file, entry.Task, synth.Options{}), domain)}
		solved = append(solved, task)
	}
	return solved
}

func TestSharedTasks(t *testing.T) {
	operators := regexp.MustCompile(`reshape|permute|flip`)
	for _, task := range solveShared(t, "tensor") {
		if !task.Expressible {
			if task.Status != synth.NoProgram || !strings.Contains(task.Reason, "of any size fits: ") {
				t.Errorf("%s: %s, %q", task.name, task.Status, task.Reason)
			}
			continue
		}
		if task.Program == nil || task.Program.Size() > len(operators.FindAllString(task.Reference, -1)) {
			t.Fatalf("%s: %s %v, for %s", task.name, task.Status, task.Program, task.Reference)
		}
		for _, it := range task.Iterations[:len(task.Iterations)-1] {
			if err := proofcheck.Check(task.Task.Domain, it.Candidate, it.Proof, task.Task.Examples[it.Counterexample]); err != nil {
				t.Errorf("%s, iteration %d: %v", task.name, it.Number, err)
			}
		}
		if task.Ambiguous {
			checkRival(t, task)
		}
	}
}

func checkRival(t *testing.T, task sharedTask) {
	err := task.Review(t.Context())
	rival := task.Rival
	if err != nil || rival == nil {
		t.Fatalf("%s: no second program, %v", task.name, err)
	}
	e := task.Task.Examples[0]
	fits, _ := rival.Program.Eval(e.In...)
	first, _ := task.Program.Eval(rival.Inputs...)
	second, _ := rival.Program.Eval(rival.Inputs...)
	if !fits.Equal(e.Out) || first.Equal(second) {
		t.Errorf("%s: %s does not fit, or is no different", task.name, rival.Program)
	}
}

// oddTasks have the shapes that the two dialects disagree on.
func oddTasks(t *testing.T) (solved []sharedTask) {
	for i, c := range []struct {
		in, out []int
		data    []float64
	}{
		{[]int{6}, []int{6}, []float64{6, 5, 4, 3, 2, 1}}, {[]int{6}, []int{2, 3, 1}, []float64{1, 4, 2, 5, 3, 6}},
		{[]int{2, 3}, []int{6}, []float64{1, 3, 5, 2, 4, 6}}, {[]int{2, 3, 1}, []int{3, 2}, []float64{1, 3, 5, 2, 4, 6}},
		{[]int{2, 3}, []int{1, 3, 2}, []float64{1, 3, 5, 2, 4, 6}}, {[]int{1, 2, 3}, []int{3, 2}, []float64{5, 3, 1, 6, 4, 2}},
	} {
		in, _ := tensor.New(c.in, []float64{1, 2, 3, 4, 5, 6})
		out, _ := tensor.New(c.out, c.data)
		for _, bind := range []func(...synth.Example) (synth.Task, error){tensor.Task, tensor.NumPyTask} {
			task, _ := bind(synth.Example{In: []synth.Value{in}, Out: out})
			run, _ := synth.NewRun(task, synth.Options{})
			if err := run.Finish(t.Context()); err != nil || run.Program == nil {
				t.Fatal(c, run.Status, err)
			}
			task.Examples[0].In = []synth.Value{in} // code gets the input as it was written
			solved = append(solved, sharedTask{Search: &search.Search{Explorer: explore.New(run, "")}, name: fmt.Sprint("odd task ", i)})
		}
	}
	return solved
}

func TestEmittedCodeRuns(t *testing.T) {
	var trials []emitted.Trial
	for _, task := range slices.Concat(solveShared(t, "tensor"), solveShared(t, "numpy"), oddTasks(t)) {
		if task.Program == nil {
			continue
		}
		readings := task.Answer().Readings()
		if code := readings[0].Code("numpy"); task.Domain == "numpy" && strings.Contains(code, "order") {
			t.Errorf("%s: %s", task.name, code)
		}
		// Every reading must fit the example: here are the likeliest and the least likely.
		for _, i := range slices.Compact([]int{0, len(readings) - 1}) {
			trials = append(trials, emitted.Trial{Name: task.name, Reading: readings[i], Example: task.Task.Examples[0]})
		}
	}
	if len(trials) < 2*94 {
		t.Fatal(len(trials), "trials")
	}
	trials = slices.Concat(trials, requestTrials(t), patternTrials(t, 60))
	if ran := emitted.Run(t, trials); ran["go"] != len(trials) || ran["einops"] < len(trials)/2 {
		t.Errorf("of %d trials, these have code: %v", len(trials), ran)
	}
}
