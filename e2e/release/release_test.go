package release

import (
	"os"
	"path/filepath"
	"testing"
)

// each runs a subtest on every file of every release that matches the pattern.
func each(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	t.Helper()
	for _, folder := range glob(t, "testdata/*") {
		for _, name := range glob(t, filepath.Join(folder, pattern)) {
			path, err := filepath.Abs(name)
			must(t, err)
			t.Run(filepath.Base(folder)+"/"+filepath.Base(name), func(t *testing.T) { test(t, path) })
		}
	}
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return paths
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
