package product

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

// layers lists the top-level folders from the top down, with "." for the main
// package. A package may import from its own folder and from those after it.
var layers = []string{"e2e", "scripts", ".", "cli", "notebooks", "kernel", "render", "domains", "internal", "synth"}

// narrower lists all that some packages may import of this module. A pattern
// that ends in "/..." matches a package and those below it, and the first rule
// that matches a package is the one for it.
var narrower = []struct{ pattern, imports string }{
	{"synth", ""},
	// What lies below the engine knows neither values nor predicates.
	{"synth/internal/...", "synth/internal/..."},
	{"cli/internal/solver", "domains/... internal/... synth/..."},
	{"notebooks", ""},
	// The protocol knows nothing of synthesis.
	{"kernel/wire", ""},
	{"kernel", "kernel/wire internal/output/display"},
	// Reading a cell runs nothing, and running one needs no socket.
	{"kernel/cell/internal/scan", "kernel/internal/ast internal/array/... internal/syntax/..."},
	{"kernel/cell/...", "kernel/cell/internal/scan kernel/internal/ast internal/array/... internal/syntax/... internal/files/textfile"},
	{"kernel/internal/...", "kernel/internal/... internal/... synth/..."},
	{"kernel/eval/...", "kernel/eval/... kernel/cell kernel/internal/... render domains/... internal/... synth/..."},
	// Pictures know a domain by its abilities alone.
	{"render/...", "render/... internal/array/... internal/ask/... internal/output/... internal/syntax/... synth/..."},
	// People copy arith to modules of their own, which cannot import what is internal.
	{"domains/arith", "synth synth/ability"},
	{"domains/script/internal/...", "domains/script/internal/... internal/sample internal/syntax/... synth/..."},
	{"domains/sygus/internal/...", "domains/sygus/internal/... internal/syntax/... synth/..."},
	{"domains/tensor/...", "domains/tensor/internal/... internal/array/... internal/syntax/... synth/..."},
	{"domains", "domains/... synth/..."},
	{"domains/...", "internal/array/... internal/sample internal/syntax/... synth/..."},
	// The checker of proofs shares no code with the domains that it checks.
	{"internal/ask/proofcheck", "synth"},
	// Questions about a run are the same in every domain.
	{"internal/ask/explore", "internal/ask/proofcheck internal/syntax/... synth/..."},
	{"internal/array/nd", ""},
}

func matches(pattern, name string) bool {
	folder, below := strings.CutSuffix(pattern, "/...")
	return name == folder || below && strings.HasPrefix(name, folder+"/")
}

func layer(name string) int {
	top, _, _ := strings.Cut(name, "/")
	return slices.Index(layers, top)
}

func mayImport(name, imported string) bool {
	if layer(name) < 0 || layer(imported) < layer(name) {
		return false
	}
	for _, rule := range narrower {
		if matches(rule.pattern, name) {
			// A package's private parts are its own to import.
			patterns := append(strings.Fields(rule.imports), name+"/internal/...")
			return slices.ContainsFunc(patterns, func(pattern string) bool { return matches(pattern, imported) })
		}
	}
	return true
}

// local returns an import path's name within this module, if it is in it.
func local(path string) (name string, ours bool) {
	if path == "syngar" {
		return ".", true
	}
	return strings.CutPrefix(path, "syngar/")
}

// imports returns, for each package, those of this module that it imports.
func imports(t *testing.T) map[string][]string {
	t.Helper()
	testenv.Binary(t) // which ties a cached result to the sources
	list := exec.Command(testenv.Tool(t, "go"), "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	list.Dir = testenv.Root(t)
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	graph := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		var names []string
		for path := range strings.FieldsSeq(line) {
			if name, ours := local(path); ours {
				names = append(names, name)
			}
		}
		graph[names[0]] = names[1:]
	}
	return graph
}

func TestImportsGoDownTheLayers(t *testing.T) {
	graph := imports(t)
	names := slices.Sorted(maps.Keys(graph))
	for _, name := range names {
		if layer(name) < 0 {
			t.Errorf("%s is in no layer", name)
		}
		for _, imported := range graph[name] {
			if !mayImport(name, imported) {
				t.Errorf("%s imports %s", name, imported)
			}
		}
	}
	for _, rule := range narrower {
		if !slices.ContainsFunc(names, func(name string) bool { return matches(rule.pattern, name) }) {
			t.Errorf("there is no package %s", rule.pattern)
		}
	}
}

func TestTheRulesCoverNewPackages(t *testing.T) {
	for _, c := range []struct {
		name, imported string
		want           bool
	}{
		{"internal/new", "synth", true},
		{"internal/new", "domains/tensor", false},
		{"internal/new", "notebooks", false},
		{"synth/new", "internal/array", false},
		{"kernel/new", "cli", false},
		{"domains/new", "domains/new/internal/part", true},
		{"domains/new", "domains/text", false},
		{"domains/arith", "internal/syntax/notation", false},
		{"new", "synth", false},
	} {
		if got := mayImport(c.name, c.imported); got != c.want {
			t.Errorf("may %s import %s? got %v", c.name, c.imported, got)
		}
	}
}

func TestReleasedImportPathsRemain(t *testing.T) {
	graph := imports(t)
	lists, _ := filepath.Glob(filepath.Join(testenv.Root(t), "e2e", "release", "testdata", "*", "packages.txt"))
	if len(lists) == 0 {
		t.Fatal("no release lists its packages")
	}
	for _, list := range lists {
		paths, err := os.ReadFile(list)
		if err != nil {
			t.Fatal(err)
		}
		for path := range strings.FieldsSeq(string(paths)) {
			name, _ := local(path)
			if _, ok := graph[name]; !ok {
				t.Errorf("%s is gone, and is in %s", path, list)
			}
		}
	}
}

func TestAPackageHasFewFiles(t *testing.T) {
	const most = 20
	for name := range imports(t) {
		files, _ := filepath.Glob(filepath.Join(testenv.Root(t), name, "*.go"))
		files = slices.DeleteFunc(files, func(file string) bool { return strings.HasSuffix(file, "_test.go") })
		if len(files) > most && name != "internal/array/op" { // which has one for each operator
			t.Errorf("%s has %d source files", name, len(files))
		}
	}
}
