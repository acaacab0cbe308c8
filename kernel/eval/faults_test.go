package eval

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"syngar/internal/output/display"
	"syngar/internal/testenv"
)

func readShared(t *testing.T, name string, into any) {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "faults/"+name))
	if err == nil {
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func faultCells(t *testing.T, name string) (cells []string) {
	t.Helper()
	var notebook struct {
		Cells []struct{ Source json.RawMessage }
	}
	readShared(t, name+".ipynb", &notebook)
	for _, c := range notebook.Cells {
		lines := make([]string, 1) // a source is one text, or a list of lines
		if json.Unmarshal(c.Source, &lines[0]) != nil && json.Unmarshal(c.Source, &lines) != nil {
			t.Fatalf("%s is no source", c.Source)
		}
		cells = append(cells, strings.Join(lines, ""))
	}
	return cells
}

// For each notebook, what its cells must say. A "!" starts what one must not.
var dslFaults = map[string]map[int][]string{
	"percent":        {1: {"id(x) % 4"}, 2: {"Accepted, and right. id(x) % 4 fits"}, 3: {"n % 3 = 1", "!comment"}},
	"unsigned-64":    {1: {"shr(not(id(x)))"}, 2: {"No unsound"}, 3: {"The task has 1 example, in the domain u64"}},
	"check-masked":   {1: {"Unsound: two"}, 3: {"Unsound: two", "the rule rot raised an error", "for the arguments [[]]"}},
	"strict-ite":     {1: {"Solved", "Accepted, and right.", "It costs 6, and the answer ite(iszero(id(x)), id(x), inv(id(x))) costs 6"}},
	"check-ite-loss": {1: {"No precision is lost", "!100%"}},
	"check-overflow": {1: {"Unsound: +", "boundary"}},
	"string-bytes":   {1: {"indexes and len count bytes", "codepoints()"}},
}

func TestDSLFaults(t *testing.T) {
	var expected map[string]string
	readShared(t, "dsl/expected.json", &expected)
	if len(expected) != len(dslFaults)+2 { // the two that follow
		t.Errorf("there are %d faults", len(expected))
	}
	// Where x is 0, id(x) does as well as zero(), and its rule comes first.
	lazy := strings.NewReplacer("lambda c, a, b: a if c else b", "lambda c, a, b: a() if c else b(), lazy = [False, True, True]",
		"synth;", "synth;\nwhy ite(iszero(id(x)), zero(), inv(id(x)))")
	for name, wants := range dslFaults {
		t.Run(name, func(t *testing.T) {
			s := New()
			for i, cell := range faultCells(t, "dsl/"+name) {
				if name == "strict-ite" {
					cell = lazy.Replace(cell)
				} else if strings.HasSuffix(cell, "check") {
					cell += " timeout=1h"
				}
				_, text := mustRun(t, s, cell)
				for _, want := range wants[i] {
					if want, unwanted := strings.CutPrefix(want, "!"); strings.Contains(text, want) == unwanted {
						t.Errorf("cell %d, and %q:\n%s", i, want, text)
					}
				}
			}
		})
	}
}

func TestAnInterruptStopsCheck(t *testing.T) {
	cells := faultCells(t, "dsl/check-interrupt")
	for _, after := range []int{0, 5, 20, 60, 150} {
		s := New()
		mustRun(t, s, cells[0])
		ctx, cancel := context.WithTimeout(t.Context(), time.Duration(after)*time.Millisecond)
		_, text, err := execute(ctx, s, cells[1])
		cancel()
		// A quick machine may get to the end first, but not before the start.
		if e, ok := errors.AsType[*display.Error](err); ok && e.Name != "Interrupted" || !ok && (after == 0 || !strings.Contains(text, "No unsound")) {
			t.Errorf("after %d ms: %v\n%s", after, err, text)
		}
		mustRun(t, s, "example 5 -> 10\nsynth;")
	}
}

func TestASlowCheckShowsProgressAndStops(t *testing.T) {
	s, cells := New(), faultCells(t, "dsl/check-slow")
	// A slower rule makes sure that no machine finishes.
	mustRun(t, s, cells[0]+"\nrule('b := slow(b)', lambda a: [a for _ in range(200000)][0])")
	outputs, text := mustRun(t, s, cells[1]+" timeout=1200ms")
	if !slices.ContainsFunc(outputs, func(o display.Output) bool { return o.Progress && strings.HasPrefix(o.Text, "Checking: ") }) {
		t.Error("no progress line")
	}
	for _, want := range []string{"Stopped at the time limit of 1.2s", "Covered: ", "check timeout="} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestTheScriptOfArithSearchesAsArithDoes(t *testing.T) {
	s := New()
	_, script := mustRun(t, s, "show script arith")
	for _, task := range []string{"1 -> 9", "2 -> 31", "5 -> 4", "-7 -> -3"} {
		var runs [2]string
		for i, cell := range []string{"domain arith", script} {
			mustRun(t, s, cell)
			mustRun(t, s, "example "+task+"\nsynth;")
			for _, it := range s.run.Iterations {
				runs[i] += fmt.Sprintln(it.Candidate, it.Learned, it.States, s.run.Status)
			}
		}
		if runs[0] != runs[1] || s.run.Domain != "my_arith" {
			t.Errorf("%s: arith gives\n%sand %s\n%s", task, runs[0], s.run.Domain, runs[1])
		}
	}
}
