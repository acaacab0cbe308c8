package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

// codeFor returns by language the code for one example.
func codeFor(t *testing.T, in, out string) map[string]string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "task.json"), fmt.Appendf(nil, `{"examples": [{"input": %s, "output": %s}]}`, in, out), 0o600); err != nil {
		t.Fatal(err)
	}
	var answer struct{ Code map[string]string }
	if err := json.Unmarshal([]byte(runBinary(t, dir, "solve", "task.json", "--json")), &answer); err != nil {
		t.Fatal(err)
	}
	return answer.Code
}

func TestCodeKeepsTheElementType(t *testing.T) {
	const matrix = `{"shape": [2, 3], "data": [5, 1, 8, 2, 3, 7]}`
	padded := codeFor(t, matrix, `{"shape": [3, 4], "data": [0, 0, 0, 5, 1, 0, 8, 2, 0, 3, 7, 0]}`)
	mean := codeFor(t, `{"shape": [2, 3], "data": [5.5, 1, 8, 2, 3, 7.5]}`, `{"shape": [1, 3], "data": [3.25, 5, 5.25]}`)

	python := fmt.Sprintf(`import numpy as np, torch
x = np.ones((4, 5), np.uint8); print((%s).dtype)
x = np.ones((4, 5), np.float32); print((%s).dtype)
x = torch.ones(4, 5).byte(); print((%s).dtype)
x = torch.ones(4, 5).float(); print((%s).dtype)`, padded["numpy"], mean["numpy"], padded["torch"], mean["torch"])
	octave := fmt.Sprintf("x = ones(4, 5, 'uint8');\n%s\ndisp(class(y))\nx = single(x);\ndisp(class(%s))", padded["matlab"], mean["matlab"])
	for want, command := range map[string]*exec.Cmd{
		"uint8 float32 torch.uint8 torch.float32": exec.Command(testenv.Python(t, "numpy", "torch"), "-c", python),
		"uint8 single": exec.Command(testenv.Tool(t, "octave"), "--no-gui", "--norc", "--quiet", "--eval", octave),
	} {
		if out, err := command.Output(); err != nil || strings.Join(strings.Fields(string(out)), " ") != want {
			t.Errorf("want %s, and got %s (%v) from %s", want, out, err, command)
		}
	}
}
