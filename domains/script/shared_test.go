package script_test

import (
	"path/filepath"
	"strings"
	"testing"

	"syngar/domains/script"
	"syngar/internal/files/datafile"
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
	for _, path := range tasks.Files(b, "dsls", "*.json") {
		for _, engine := range []synth.Engine{synth.Syngar, synth.Enum} {
			b.Run(strings.TrimSuffix(filepath.Base(path), ".json")+"/"+string(engine), func(b *testing.B) {
				for b.Loop() {
					solveShared(b, path, synth.Options{Engine: engine})
				}
			})
		}
	}
}
