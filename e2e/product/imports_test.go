package product

import (
	"os/exec"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

// Data goes from cell text to cell, eval, synth with a domain, render and wire.
// Each package may import, of this module, only what starts with one of its prefixes.
func TestImportDirections(t *testing.T) {
	domain := []string{"synth", "synth/ability", "internal/syntax/notation", "internal/array/nd"}
	allowed := map[string][]string{
		"synth":             nil,
		"internal/array/nd": nil,
		"kernel/wire":       nil,
		"kernel":            {"kernel/wire", "internal/output/display"},
		"kernel/cell":       {"kernel/internal/ast", "domains/tensor", "internal/files/textfile", "internal/syntax/spell", "internal/array/nd"},
		"domains/arith":     domain,
		"domains/tensor":    domain,
		"domains/text":      domain,
		"domains/script":    append([]string{"internal/syntax/spell"}, domain...),
		"render": append([]string{"render/internal/", "internal/output/document", "internal/output/display", "internal/ask/explore", "internal/ask/soundness"},
			domain...),
		"kernel/eval":             {"kernel/cell", "kernel/internal/", "synth", "domains/", "render", "internal/"},
		"internal/ask/proofcheck": {"synth"},
	}
	list := exec.Command(testenv.Tool(t, "go"), "list", "-f", "{{.ImportPath}} {{join .Imports \" \"}}", "./...")
	list.Dir = testenv.Root(t)
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		name := strings.TrimPrefix(paths[0], "syngar/")
		prefixes, ruled := allowed[name]
		if !ruled && strings.HasPrefix(name, "domains/") {
			prefixes, ruled = domain, true
		}
		delete(allowed, name)
	imports:
		for _, path := range paths[1:] {
			if path, ours := strings.CutPrefix(path, "syngar/"); ours && ruled {
				for _, prefix := range prefixes {
					if strings.HasPrefix(path, prefix) {
						continue imports
					}
				}
				t.Errorf("%s imports %s", name, path)
			}
		}
	}
	for name := range allowed {
		t.Errorf("there is no package %s", name)
	}
}
