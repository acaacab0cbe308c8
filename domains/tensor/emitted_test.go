package tensor_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/domains/tensor"
	"syngar/internal/testenv"
	"syngar/synth"
	"syngar/synth/ability"
)

// A trial is a reading whose code must fit an example.
type trial struct {
	name string
	ability.Reading
	synth.Example
}

func (c trial) in() *tensor.Tensor  { return c.In[0].(*tensor.Tensor) }
func (c trial) out() *tensor.Tensor { return c.Out.(*tensor.Tensor) }

func list[T any](values []T) string { return strings.ReplaceAll(fmt.Sprint(values), " ", ",") }

// matlabShape pads a shape to two axes.
func matlabShape(t *tensor.Tensor) []int {
	return slices.Concat([]int{1}[:max(0, 2-len(t.Shape()))], t.Shape())
}

func save(t *testing.T, dir, name, text string) string {
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, name)
}

// runEverywhere runs the trials' code in each language. A script prints "ok" for each that fits.
func runEverywhere(t *testing.T, all []trial) {
	for language, script := range map[string]func(*testing.T, []trial) *exec.Cmd{
		"matlab": octaveScript, "go": goScript,
		"numpy":  pythonScript("numpy", "", "x"),
		"torch":  pythonScript("torch", "import torch", "torch.tensor(x)"),
		"einops": pythonScript("einops", "import sys; sys.path.append('testdata')\nfrom rearrange import rearrange", "x"),
	} {
		t.Run(language, func(t *testing.T) {
			trials := slices.DeleteFunc(slices.Clone(all), func(c trial) bool { return language == "einops" && c.Code(language) == "" })
			var stderr strings.Builder
			command := script(t, trials)
			command.Stderr = &stderr
			out, err := command.Output()
			lines := strings.Fields(string(out))
			if err != nil || len(lines) != len(trials) || len(trials) < len(all)/2 {
				t.Fatalf("%v, %d lines for %d trials\n%s", err, len(lines), len(trials), &stderr)
			}
			for i, line := range lines {
				if line != "ok" {
					t.Errorf("%s: wrong on %v:\n%.600s", trials[i].name, trials[i].in().Shape(), trials[i].Code(language))
				}
			}
		})
	}
}

func octaveScript(t *testing.T, trials []trial) *exec.Cmd {
	var b strings.Builder
	for _, c := range trials {
		fmt.Fprintf(&b, "x = reshape(%s, %s);\nif isequal(%s, reshape(%s, %s)) disp('ok'); else disp('wrong'); end\n",
			list(c.in().Data()), list(matlabShape(c.in())), c.Code("matlab"), list(c.out().Data()), list(matlabShape(c.out())))
	}
	return exec.Command(testenv.Tool(t, "octave"), "--no-gui", "--norc", "--quiet", save(t, t.TempDir(), "check.m", b.String()))
}

func pythonScript(language, imports, convert string) func(*testing.T, []trial) *exec.Cmd {
	return func(t *testing.T, trials []trial) *exec.Cmd {
		lines, modules := []string{"import numpy as np", imports, "def read(data, shape): return np.fromstring(data[1:-1], sep=',').reshape(shape, order='F')"}, []string{"numpy"}
		if language == "torch" {
			modules = append(modules, language)
		}
		for _, c := range trials {
			lines = append(lines, fmt.Sprintf("x = read('%s', %s)\nx = %s\nprint('ok' if np.array_equal(%s, read('%s', %s)) else 'wrong')",
				list(c.in().Data()), list(c.in().Shape()), convert, c.Code(language), list(c.out().Data()), list(c.out().Shape())))
		}
		return exec.Command(testenv.Python(t, modules...), "-B", save(t, t.TempDir(), "check.py", strings.Join(lines, "\n")))
	}
}

// goScript makes each snippet a file of one package, with its names numbered.
func goScript(t *testing.T, trials []trial) *exec.Cmd {
	names := regexp.MustCompile(`\b(f|array|arrayOf)\b`)
	dir, args, calls := t.TempDir(), []string{"run", "-gcflags=-N -l"}, ""
	for i, c := range trials {
		code, shape := c.Code("go"), ""
		if strings.Contains(code, "mat.Matrix, shape") {
			shape = ", " + strings.Trim(list(c.in().Shape()), "[]")
		}
		args = append(args, save(t, dir, fmt.Sprintf("t%d.go", i), "package main\n"+names.ReplaceAllString(code, fmt.Sprint("${1}", i))))
		calls += fmt.Sprintf("report(mat.Equal(f%d(matrix(%d, %q)%s), matrix(%d, %q)))\n",
			i, matlabShape(c.in())[0], list(c.in().Data()), shape, matlabShape(c.out())[0], list(c.out().Data()))
	}
	command := exec.Command(testenv.Tool(t, "go"), append(args, save(t, dir, "main.go", goHarness+"func main() {\n"+calls+"}"))...)
	command.Dir = testenv.Root(t)
	return command
}

const goHarness = `package main
import ("encoding/json"; "fmt"; "gonum.org/v1/gonum/mat")
func matrix(rows int, text string) mat.Matrix {
	var data []float64
	if err := json.Unmarshal([]byte(text), &data); err != nil { panic(err) }
	return mat.NewDense(len(data)/rows, rows, data).T()
}
func report(ok bool) { fmt.Println(map[bool]string{true: "ok", false: "wrong"}[ok]) }
`
