// Package testenv finds what tests need from outside the Go module: data,
// programs, Python modules and the built binary.
//
// A test whose need is not met is skipped with the reason. With
// SYNGAR_NO_SKIP=1 in the environment it fails instead.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// Missing skips the test for the given reason, or fails it if skips are barred.
func Missing(t testing.TB, format string, args ...any) {
	t.Helper()
	reason := fmt.Sprintf(format, args...)
	if os.Getenv("SYNGAR_NO_SKIP") == "1" {
		t.Fatalf("%s, and SYNGAR_NO_SKIP=1 forbids skipping", reason)
	}
	t.Skip(reason)
}

// Long skips the test under -short. So does asking for a tool or for Python.
func Long(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes too long for -short")
	}
}

// startDir is the package's folder, whatever a test later changes to.
var startDir, _ = os.Getwd()

// Root returns the absolute path of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	for dir := startDir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	Missing(t, "no checkout at or above %s", startDir)
	return ""
}

// Shared returns the path of a slash-separated name in the folder "shared"
// beside the checkout, which holds data sets that the repository does not.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, "the data set %s is absent", path)
	}
	return path
}

// Tool returns the path of a program on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	Long(t)
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "%s is not on PATH", name)
	}
	return path
}

// pythons maps an import statement to an interpreter that has run it.
var pythons sync.Map

// Python returns an interpreter that can import all the modules. It tries each
// one on PATH, because the system's packages may not be the first one's.
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	Long(t)
	imports := "import " + strings.Join(append([]string{"sys"}, modules...), ", ")
	if path, ok := pythons.Load(imports); ok {
		return path.(string)
	}
	for _, name := range []string{"python3", "python"} {
		for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
			path, err := exec.LookPath(filepath.Join(dir, name))
			if err == nil && exec.Command(path, "-c", imports).Run() == nil {
				pythons.Store(imports, path)
				return path
			}
		}
	}
	Missing(t, "no Python on PATH can %s", imports)
	return ""
}
