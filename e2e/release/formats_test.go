package release

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"syngar/internal/testenv"
)

// keys is a set of the places in JSON documents, each with the type of its
// value, as in ".tasks[].size float64".
type keys map[string]bool

func keysOf(t *testing.T, documents ...[]byte) keys {
	t.Helper()
	k := keys{}
	for _, data := range documents {
		var v any
		must(t, json.Unmarshal(data, &v))
		k.add("", v)
	}
	return k
}

func (k keys) add(place string, v any) {
	// How deep a proof goes is not part of the format.
	place = strings.Replace(place, ".args[].args[]", ".args[]", 1)
	k[fmt.Sprintf("%s %T", place, v)] = true
	switch v := v.(type) {
	case map[string]any:
		for key, value := range v {
			k.add(place+"."+key, value)
		}
	case []any:
		for _, item := range v {
			k.add(place+"[]", item)
		}
	}
}

// lacking returns those of the wanted keys that k does not have.
func (k keys) lacking(want keys) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(want)), func(key string) bool { return k[key] })
}

func keepsKeys(t *testing.T, got, want keys) {
	t.Helper()
	if lost := got.lacking(want); len(lost) > 0 {
		t.Errorf("these keys are gone, or have another type:\n%s", strings.Join(lost, "\n"))
	}
}

func TestALostKeyIsNoticed(t *testing.T) {
	got := keysOf(t, []byte(`{"new": 1, "rows": [{"kept": "b", "size": "3"}]}`))
	want := keysOf(t, []byte(`{"rows": [{"kept": "a", "size": 2}, {"gone": true}]}`))
	if diff := cmp.Diff([]string{".rows[].gone bool", ".rows[].size float64"}, got.lacking(want)); diff != "" {
		t.Error(diff)
	}
}

// A solution is what solve prints.
type solution struct {
	Answer
	Iterations int
	Applied    []any
}

func solve(t *testing.T, binary, path string) (s solution, printed []byte) {
	t.Helper()
	printed, err := Report(binary, "solve", path)
	must(t, err)
	must(t, json.Unmarshal(printed, &s))
	return s, printed
}

func TestSolveReadsTasksAndKeepsItsKeys(t *testing.T) {
	binary := testenv.Binary(t)
	each(t, "tasks/*.*", func(t *testing.T, path string) {
		stored := filepath.Join(filepath.Dir(path), "printed", filepath.Base(path)+".json")
		var want solution
		must(t, ReadJSON(stored, &want))
		got, printed := solve(t, binary, path)
		asGood(t, got.Answer, want.Answer, taskOf(t, path, want.Domain, "", want.Program))
		keepsKeys(t, keysOf(t, printed), keysOf(t, read(t, stored)))
		if diff := cmp.Diff(want.Applied, got.Applied); diff != "" && got.Program == want.Program {
			t.Errorf("applied (-released +now):\n%s", diff)
		}
	})
}

// The paper walks through this run, so it is the one whose length is promised.
func TestOneToNineTakesFourIterations(t *testing.T) {
	binary := testenv.Binary(t)
	each(t, "tasks/integers.json", func(t *testing.T, path string) {
		if got, _ := solve(t, binary, path); got.Iterations != 4 {
			t.Errorf("got %+v", got)
		}
	})
}

func TestBenchKeepsItsKeys(t *testing.T) {
	binary := testenv.Binary(t)
	each(t, "tasks", func(t *testing.T, folder string) {
		printed, err := Report(binary, "bench", folder)
		must(t, err)
		keepsKeys(t, keysOf(t, printed), keysOf(t, read(t, filepath.Join(folder, "printed", "bench.json"))))
	})
}

// search runs cells that search once, in a folder.
func search(t *testing.T, binary, dir, cells string) Search {
	t.Helper()
	found, err := NewNotebook(cells).Run(binary, dir)
	must(t, err)
	if len(found) != 1 {
		t.Fatalf("%d cells search in\n%s", len(found), cells)
	}
	return found[0]
}

// A trace has some keys only where its run needs them, so they are compared
// over all the traces of a release together.
func TestTracesKeepTheirKeys(t *testing.T) {
	binary := testenv.Binary(t)
	each(t, "traces", func(t *testing.T, folder string) {
		var released, current [][]byte
		for _, path := range glob(t, filepath.Join(folder, "*.syn")) {
			released = append(released, read(t, strings.TrimSuffix(path, ".syn")+".json"))
			current = append(current, read(t, search(t, binary, t.TempDir(), string(read(t, path))).Trace))
		}
		keepsKeys(t, keysOf(t, current...), keysOf(t, released...))
	})
}

func TestTracesLoad(t *testing.T) {
	binary := testenv.Binary(t)
	each(t, "traces/*.json", func(t *testing.T, path string) {
		var got, want struct {
			Answer
			Format   string
			Examples []any
		}
		must(t, ReadJSON(path, &want))
		script, _, _ := strings.Cut(string(read(t, strings.TrimSuffix(path, ".json")+".syn")), "\n\n")
		task := taskOf(t, path, want.Domain, script, want.Program)
		cells := "example load(\"released.json\")\nsynth;"
		if strings.HasPrefix(script, "%%domain") {
			cells = script + "\n\n" + cells
		} else {
			solved, _ := solve(t, binary, path)
			asGood(t, solved.Answer, want.Answer, task)
		}

		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "released.json"), read(t, path), 0o600))
		must(t, ReadJSON(search(t, binary, dir, cells).Trace, &got))
		asGood(t, got.Answer, want.Answer, task)
		got.Answer = want.Answer
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("exported again (-released +now):\n%s", diff)
		}
	})
}
