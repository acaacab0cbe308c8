// Package tasks reads the shared task sets for the tests of the domains.
package tasks

import (
	"path/filepath"
	"testing"

	"syngar/internal/files/datafile"
	"syngar/internal/testenv"
	"syngar/synth"
)

// Files returns the files in a shared folder that match a pattern.
func Files(t testing.TB, folder, pattern string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(testenv.Shared(t, folder), pattern))
	if err != nil || len(files) == 0 {
		t.Fatalf("no %s in %s: %v", pattern, folder, err)
	}
	return files
}

// Solve runs the search on a file's examples, in the domain that newTask is of.
func Solve(t testing.TB, path string, newTask func(...synth.Example) (synth.Task, error), o synth.Options) *synth.Run {
	t.Helper()
	check := func(err error) {
		if t.Helper(); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
	file, err := datafile.ReadTask(t.Context(), path, false)
	check(err)
	task, err := newTask(file.Examples...)
	check(err)
	run, err := synth.NewRun(task, o)
	check(err)
	check(run.Finish(t.Context()))
	return run
}
