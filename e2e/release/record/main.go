// Record stores what a release wrote, for the tests of the package release.
//
//	go run ./e2e/release/record CHECKOUT e2e/release/testdata/NAME
//
// CHECKOUT is a checkout of the release. The tasks that it is given, and the
// cells whose traces it exports, are in the folder samples.
package main

import (
	"embed"
	"encoding/json"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"syngar/e2e/release"
)

//go:embed samples
var samples embed.FS

// promised matches the packages whose API is kept.
var promised = regexp.MustCompile(`^syngar/(cli|domains|synth)(/|$)`)

type recorder struct{ checkout, binary, scratch, folder string }

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: record CHECKOUT FOLDER")
	}
	check(os.Mkdir(os.Args[2], 0o755)) // a record is never replaced
	scratch := must(os.MkdirTemp("", "record"))
	r := recorder{os.Args[1], filepath.Join(scratch, "syngar.exe"), scratch, os.Args[2]}
	must(release.Go(r.checkout, "build", "-buildvcs=false", "-o", r.binary, "."))
	r.packages()
	r.course()
	r.tasks()
	r.traces()
	check(os.RemoveAll(scratch))
}

func (r recorder) packages() {
	paths := slices.DeleteFunc(strings.Fields(must(release.Go(r.checkout, "list", "./..."))), func(path string) bool {
		return release.Internal(path) || strings.HasPrefix(path, "syngar/e2e/")
	})
	r.write("packages.txt", []byte(strings.Join(paths, "\n")+"\n"))
	importer := release.Importer(r.checkout)
	for _, path := range paths {
		if promised.MatchString(path) {
			r.write("api/"+strings.TrimPrefix(path, "syngar/")+"/api.go", must(release.API(must(importer.Import(path)))))
		}
	}
}

func (r recorder) course() {
	for _, path := range must(filepath.Glob(filepath.Join(r.checkout, "notebooks", "*.ipynb"))) {
		var n release.Notebook
		check(release.ReadJSON(path, &n))
		answers := map[int]release.Answer{}
		for _, search := range must(n.Run(r.binary, r.scratch)) {
			var answer release.Answer
			check(release.ReadJSON(search.Trace, &answer))
			answers[search.Cell] = answer
		}
		keepOneOutput(n)
		name := "course/" + strings.TrimSuffix(filepath.Base(path), ".ipynb")
		check(release.WriteJSON(r.path(name+".ipynb"), n))
		check(release.WriteJSON(r.path(name+".answers.json"), answers))
	}
}

// keepOneOutput clears the outputs of all cells but the one with the shortest.
func keepOneOutput(n release.Notebook) {
	var cells []map[string]any
	for _, cell := range n["cells"].([]any) {
		if outputs, _ := cell.(map[string]any)["outputs"].([]any); len(outputs) > 0 {
			cells = append(cells, cell.(map[string]any))
		}
	}
	size := func(cell map[string]any) int { return len(must(json.Marshal(cell["outputs"]))) }
	slices.SortStableFunc(cells, func(a, b map[string]any) int { return size(a) - size(b) })
	for _, cell := range cells[1:] {
		cell["outputs"] = []any{}
	}
}

func (r recorder) tasks() {
	for _, path := range must(fs.Glob(samples, "samples/tasks/*")) {
		name := filepath.Base(path)
		r.write("tasks/"+name, must(samples.ReadFile(path)))
		r.write("tasks/printed/"+name+".json", must(release.Report(r.binary, "solve", r.path("tasks/"+name))))
	}
	r.write("tasks/printed/bench.json", must(release.Report(r.binary, "bench", r.path("tasks"))))
}

func (r recorder) traces() {
	for _, path := range must(fs.Glob(samples, "samples/traces/*.syn")) {
		cells := must(samples.ReadFile(path))
		search := must(release.NewNotebook(string(cells)).Run(r.binary, r.scratch))[0]
		name := "traces/" + strings.TrimSuffix(filepath.Base(path), ".syn")
		r.write(name+".json", must(os.ReadFile(search.Trace)))
		r.write(name+".syn", cells)
	}
}

// path returns where a name goes in the record, with its folder made.
func (r recorder) path(name string) string {
	path := filepath.Join(r.folder, filepath.FromSlash(name))
	check(os.MkdirAll(filepath.Dir(path), 0o755))
	return path
}

func (r recorder) write(name string, data []byte) { check(os.WriteFile(r.path(name), data, 0o644)) }

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
