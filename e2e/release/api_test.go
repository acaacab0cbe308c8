package release

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"

	"syngar/internal/testenv"
)

// An api is packages as source, by import path.
type api struct {
	sources  map[string]string
	packages map[string]*types.Package
	others   types.Importer
}

func newAPI(sources map[string]string, others types.Importer) api {
	return api{sources, map[string]*types.Package{}, others}
}

func (a api) Import(path string) (*types.Package, error) {
	source, ours := a.sources[path]
	if !ours {
		return a.others.Import(path)
	} else if pkg := a.packages[path]; pkg != nil {
		return pkg, nil
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, 0)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: a, IgnoreFuncBodies: true}
	a.packages[path], err = config.Check(path, files, []*ast.File{file}, nil)
	return a.packages[path], err
}

// breaks returns the changes from one API to another that could break a caller.
func breaks(t *testing.T, from, to api) (changes []string) {
	t.Helper()
	for _, path := range slices.Sorted(maps.Keys(from.sources)) {
		before, err := from.Import(path)
		must(t, err)
		after, err := to.Import(path)
		must(t, err)
		for _, change := range apidiff.Changes(before, after).Changes {
			if !change.Compatible {
				changes = append(changes, fmt.Sprintf("%s: %s", path, change.Message))
			}
		}
	}
	return changes
}

// sources returns the API in a release's folder, and that of the same packages today.
func sources(t *testing.T, folder string, checkout types.Importer) (released, current map[string]string) {
	t.Helper()
	released, current = map[string]string{}, map[string]string{}
	must(t, filepath.WalkDir(folder, func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		path := "syngar" + filepath.ToSlash(strings.TrimPrefix(filepath.Dir(file), folder))
		pkg, err := checkout.Import(path)
		if err != nil {
			return err
		}
		source, err := API(pkg)
		released[path], current[path] = string(read(t, file)), string(source)
		return err
	}))
	return released, current
}

func TestTheAPIStillFitsItsCallers(t *testing.T) {
	testenv.Binary(t) // which ties a cached result to the sources
	checkout := Importer(testenv.Root(t))
	each(t, "api", func(t *testing.T, folder string) {
		released, current := sources(t, folder, checkout)
		for _, change := range breaks(t, newAPI(released, checkout), newAPI(current, checkout)) {
			t.Error(change)
		}
	})
}

// Each case edits today's API as a careless change would.
func TestABreakIsNoticed(t *testing.T) {
	testenv.Tool(t, "go")
	checkout := Importer(testenv.Root(t))
	released, current := sources(t, filepath.Join("testdata", "916e4d6", "api"), checkout)
	for _, c := range []struct{ path, old, new, want string }{
		{"syngar/synth", "func Learn(", "func Teach(", "Learn: removed"},
		{"syngar/synth", `= "solved"`, `= "done"`, "Solved: value changed"},
		{"syngar/synth", "type Domain interface {", "type Domain interface { Name() string;", "Domain.Name: added"},
		{"syngar/domains/arith", "func Task(", "func Task(size int, ", "Task: changed"},
		{"syngar/domains/tensor", "Shape() []int", "Shape() []int64", "Shape: changed"},
	} {
		edited := maps.Clone(current)
		edited[c.path] = strings.Replace(current[c.path], c.old, c.new, 1)
		got := strings.Join(breaks(t, newAPI(released, checkout), newAPI(edited, checkout)), "\n")
		if !strings.Contains(got, c.want) {
			t.Errorf("with %q for %q: got %q; want %q", c.new, c.old, got, c.want)
		}
	}
}
