package module

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

// program is the one cheapest way from 2 to 15 in the domain hops.
const (
	program = "triple(dec(triple(id(x))))"
	python  = "f = lambda x: 3 * (3 * x - 1)"
)

func TestADomainInAnotherModule(t *testing.T) {
	binary := build(t)

	t.Run("solve", func(t *testing.T) {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "task.json"), []byte(`{"examples": [{"input": 2, "output": 15}], "apply": [3]}`), 0o600))
		contains(t, run(t, dir, binary, "solve", "task.json", "--domain", "hops"), program, "domain hops", python, "apply 1: 24")
	})

	t.Run("two integers", func(t *testing.T) {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "two.json"), []byte(`{"examples": [{"input": [2, 7], "output": 15}]}`), 0o600))
		must(t, os.WriteFile(filepath.Join(dir, "two.syn"), []byte("domain hops\nload(\"two.json\");\nsynth;"), 0o600))
		contains(t, run(t, dir, binary, "solve", "two.json", "--domain", "hops"), program)
		contains(t, run(t, dir, binary, "run", "two.syn"), program)
	})

	t.Run("panic", func(t *testing.T) {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "panic.syn"), []byte("domain hops\nexample 666 -> 1\nsynth"), 0o600))
		out, _ := exec.CommandContext(t.Context(), binary, "run", filepath.Join(dir, "panic.syn")).CombinedOutput() // it fails
		contains(t, string(out), "your domain panicked: too beastly", "hops.go:")
	})

	t.Run("kernel", func(t *testing.T) {
		interpreter, data := testenv.Python(t, "nbclient", "nbformat"), t.TempDir()
		t.Setenv("JUPYTER_DATA_DIR", data)
		run(t, data, binary, "install")
		if kernels, _ := filepath.Glob(filepath.Join(data, "kernels", "*")); len(kernels) != 1 || filepath.Base(kernels[0]) != "steps" {
			t.Fatalf("installed %q; want steps alone", kernels)
		}
		must(t, os.RemoveAll(filepath.Dir(binary)))

		cells := []struct{ source, text, html string }{
			{"domain hops\nexample 2 -> 15\nsynth", program, "<img"},
			{"show 1", "Iteration 1", "<img"},
			{"code", python, python},
			{"reset;\nassume n is odd\nshow predicates", "n is odd", "n is odd"},
			{"domain auto\nexample 1 -> 9\nsynth", "(id(x) + 2) * 3", "<img"},
		}
		args := []string{filepath.Join("testdata", "cells.py"), "steps"}
		for _, cell := range cells {
			args = append(args, cell.source)
		}
		var shown []map[string]string
		must(t, json.Unmarshal([]byte(run(t, ".", interpreter, args...)), &shown))
		for i, cell := range cells {
			contains(t, shown[i]["text/plain"], cell.text)
			contains(t, shown[i]["text/html"], cell.html)
		}
	})
}

// build makes testdata/steps a module outside the checkout, and returns its
// binary. The module starts from the checkout's requirements and checksums, as
// "go mod tidy" would leave it, so the build needs no network.
func build(t *testing.T) string {
	t.Helper()
	testenv.Binary(t) // which fills the module cache, and ties a cached result to the sources
	goTool, root, dir := testenv.Tool(t, "go"), testenv.Root(t), t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "steps"))))
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(root, name))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, name), data, 0o600))
	}
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOWORK", "off")
	t.Setenv("CGO_ENABLED", "0")
	run(t, dir, goTool, "mod", "edit", "-module", "example.org/steps", "-require", "syngar@v0.0.0", "-replace", "syngar="+root)
	binary := filepath.Join(dir, "steps.exe") // a name that every system runs
	run(t, dir, goTool, "build", "-buildvcs=false", "-o", binary)
	return binary
}

func run(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	var log bytes.Buffer
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Stderr = dir, &log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, out, &log)
	}
	return string(out)
}

func contains(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%.2000s", want, got)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
