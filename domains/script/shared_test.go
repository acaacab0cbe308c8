package script_test

import (
	"path/filepath"
	"strings"
	"testing"

	"syngar/domains/script"
	"syngar/internal/ask/explore"
	"syngar/internal/files/datafile"
	"syngar/internal/testenv"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
)

// solveShared searches in the script that a shared task names.
func solveShared(t testing.TB, path string, o synth.Options) *synth.Run {
	t.Helper()
	file, err := datafile.ReadTask(t.Context(), path, false)
	if err != nil {
		t.Fatal(err)
	}
	source, err := datafile.ReadScript(t.Context(), file.Script)
	if err != nil {
		t.Fatal(err)
	}
	language, err := script.Compile(t.Context(), source, nil)
	if err != nil {
		t.Fatal(err)
	}
	return tasks.Solve(t, path, language.Task, o)
}

func BenchmarkShared(b *testing.B) {
	for _, path := range append(tasks.Files(b, "dsls", "*.json"), tasks.Files(b, "structures", "*.json")...) {
		for _, engine := range []synth.Engine{synth.Syngar, synth.Enum} {
			b.Run(strings.TrimSuffix(filepath.Base(path), ".json")+"/"+string(engine), func(b *testing.B) {
				for b.Loop() {
					solveShared(b, path, synth.Options{Engine: engine})
				}
			})
		}
	}
}

// The quick tasks of each DSL. Where refinement is to pay, it makes far fewer
// transitions than enum; elsewhere it is widened before it has made many more.
func TestSharedTasksPayOrAreWidened(t *testing.T) {
	for name, pays := range map[string]bool{"circuit-cmp2": true, "circuit-xor3": true, "hackers-hd09": false, "hackers-hd17": false,
		"integers-poly": false, "regex-no2": false, "regex-no8": false} {
		path := testenv.Shared(t, "dsls/"+name+".json")
		ours, enum := solveShared(t, path, synth.Options{}), solveShared(t, path, synth.Options{Engine: synth.Enum})
		if ours.Program == nil || ours.Program.Cost() != enum.Program.Cost() {
			t.Fatalf("%s: %v, and by enum %v", name, ours.Program, enum.Program)
		}
		built, baseline, widened := explore.Total(&ours.Trace).Built, explore.Total(&enum.Trace).Built, explore.Widenings(&ours.Trace) != nil
		if widened == pays || pays && 3*built > baseline || built > baseline+10_000 {
			t.Errorf("%s: %d transitions against enum's %d; widened: %v", name, built, baseline, widened)
		}
	}
}

func TestWordsAndGatesAreSolvedWithTheFewestOperators(t *testing.T) {
	for name, operators := range map[string]int{"words-4": 6, "words-10": 7, "gates-4": 6} {
		r := solveShared(t, testenv.Shared(t, "dsls/"+name+".json"), synth.Options{})
		if built := explore.Total(&r.Trace).Built; r.Program == nil || r.Program.Size() != operators || built > 200_000 {
			t.Errorf("%s: %v, after %d transitions", name, r.Program, built)
		}
	}
}

func TestFaultsOfTheSearch(t *testing.T) {
	for name, most := range map[string]int{"feature-order": 150_000, "floor-uneven": 90_000, "never-widened": 75_000} {
		r := solveShared(t, testenv.Shared(t, "faults/search/"+name+".json"), synth.Options{})
		if built := explore.Total(&r.Trace).Built; r.Program == nil || built > most {
			t.Errorf("%s: %v, after %d transitions", name, r.Program, built)
		}
	}
}
