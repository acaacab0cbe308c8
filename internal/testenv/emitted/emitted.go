// Package emitted runs the code of array programs in Octave, NumPy, torch and Go, for tests.
package emitted

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/reading"
	"syngar/internal/testenv"
	"syngar/synth"
	"syngar/synth/ability"
)

// A Trial is a reading whose code must fit an example, as must a Reference in NumPy if there is one.
type Trial struct {
	Name string
	ability.Reading
	synth.Example
	Reference string
}

// Run runs the trials' code in each language that has any. A script prints a line
// for each trial, which is "ok" if it fits. Run returns how many each language had.
func Run(t *testing.T, all []Trial) (ran map[string]int) {
	t.Helper()
	ran = map[string]int{}
	scripts := map[string]func(*testing.T, string, []Trial) *exec.Cmd{
		op.MATLAB: octaveScript, op.NumPy: pythonScript, op.Torch: pythonScript, reading.Einops: pythonScript, op.Go: goScript,
	}
	for language, script := range scripts {
		optional := language == op.Go || language == reading.Einops
		trials := slices.DeleteFunc(slices.Clone(all), func(c Trial) bool { return optional && c.Code(language) == "" })
		ran[language] = len(trials)
		if len(trials) == 0 {
			continue
		}
		t.Run(language, func(t *testing.T) {
			var stderr strings.Builder
			command := script(t, language, trials)
			command.Stderr = &stderr
			out, err := command.Output()
			lines := strings.Split(strings.TrimSpace(string(out)), "\n")
			if err != nil || len(lines) != len(trials) {
				t.Fatalf("%v, %d lines for %d trials\n%s", err, len(lines), len(trials), &stderr)
			}
			for i, line := range lines {
				if c := trials[i]; line != "ok" {
					t.Errorf("%s: %s on %s:\n%.600s", c.Name, line, c.Example, c.Code(language))
				}
			}
		})
	}
	return ran
}

func list[T any](values []T) string { return strings.ReplaceAll(fmt.Sprint(values), " ", ",") }

// parts returns an array's data, and its shape with at least some axes.
func parts(v synth.Value, rank int) (data string, shape []int) {
	t := v.(*array.Tensor)
	return list(t.Data()), array.NumPy.Raise(t.Shape(), rank)
}

func save(t *testing.T, path, text string) string {
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func octaveScript(t *testing.T, language string, trials []Trial) *exec.Cmd {
	indexesResult := regexp.MustCompile(`[)\]']\(`) // which Octave allows and MATLAB does not
	literal := func(v synth.Value) string {
		data, shape := parts(v, 2)
		return fmt.Sprintf("reshape(%s, %s)", data, list(shape))
	}
	var b strings.Builder
	for _, c := range trials {
		for i, in := range c.In {
			fmt.Fprintf(&b, "%s = %s;\n", op.InputName(i, len(c.In)), literal(in))
		}
		code := c.Code(language)
		if indexesResult.MatchString(code) {
			t.Errorf("%s indexes a result: %s", c.Name, code)
		} else if !strings.HasSuffix(code, ";") {
			code = "y = " + code + ";"
		}
		fmt.Fprintf(&b, "try\n%s\nw = %s;\n", code, literal(c.Out))
		b.WriteString("if isequal(size(y), size(w)) && all(abs(y(:) - w(:)) < 1e-6 | isnan(y(:)) & isnan(w(:))) disp('ok'); else disp('wrong'); end\n")
		b.WriteString("catch e, disp(strrep(e.message, \"\\n\", ' ')); end\n")
	}
	return exec.Command(testenv.Tool(t, "octave"), "--no-gui", "--norc", "--quiet", save(t, filepath.Join(t.TempDir(), "check.m"), b.String()))
}

//go:embed check.py
var pythonChecker string

func pythonScript(t *testing.T, language string, trials []Trial) *exec.Cmd {
	literal := func(v synth.Value) string {
		data, shape := parts(v, 0)
		return fmt.Sprintf("read('%s', %s)", data, list(shape))
	}
	module, script := "numpy", []string{pythonChecker}
	if language == op.Torch {
		module = language
	}
	for _, c := range trials {
		sources := fmt.Sprintf("%q", c.Code(language))
		if language == op.NumPy && c.Reference != "" {
			sources += fmt.Sprintf(", %q", c.Reference)
		}
		call := fmt.Sprintf("check('%s', [%s], %s", module, sources, literal(c.Out))
		for i, in := range c.In {
			call += ", " + op.InputName(i, len(c.In)) + "=" + literal(in)
		}
		script = append(script, call+")")
	}
	return exec.Command(testenv.Python(t, "numpy", module), "-B", save(t, filepath.Join(t.TempDir(), "check.py"), strings.Join(script, "\n")))
}

//go:embed check.go.txt
var goChecker string

// goScript makes each snippet a file of one package, with its names numbered.
func goScript(t *testing.T, language string, trials []Trial) *exec.Cmd {
	names := regexp.MustCompile(`\b(f|array|arrayOf)\b`)
	dir, args, calls := t.TempDir(), []string{"run", "-gcflags=-N -l"}, ""
	for i, c := range trials {
		in, inShape := parts(c.In[0], 2)
		out, outShape := parts(c.Out, 2)
		code, shape := c.Code(language), ""
		if strings.Contains(code, "mat.Matrix, shape") {
			shape = ", " + nd.Join(inShape, 0, ", ")
		}
		args = append(args, save(t, filepath.Join(dir, fmt.Sprintf("t%d.go", i)), "package main\n"+names.ReplaceAllString(code, fmt.Sprint("${1}", i))))
		calls += fmt.Sprintf("report(f%d(matrix(%d, %q)%s), matrix(%d, %q))\n", i, inShape[0], in, shape, outShape[0], out)
	}
	command := exec.Command(testenv.Tool(t, "go"), append(args, save(t, filepath.Join(dir, "main.go"), goChecker+"func main() {\n"+calls+"}"))...)
	command.Dir = testenv.Root(t)
	return command
}
