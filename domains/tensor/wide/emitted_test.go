package wide_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/internal/testenv"
	"syngar/synth"
	"syngar/synth/ability"
)

// A trial is a reading whose code must fit an example, as must a reference in NumPy if there is one.
type trial struct {
	name string
	ability.Reading
	synth.Example
	reference string
}

func list[T any](values []T) string { return strings.ReplaceAll(fmt.Sprint(values), " ", ",") }

func save(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// runEverywhere runs the trials' code in each language. A script prints a line for each, which is "ok" if it fits.
func runEverywhere(t *testing.T, trials []trial) {
	for language, script := range map[string]func(*testing.T, string, []trial) *exec.Cmd{"matlab": octaveScript, "numpy": pythonScript, "torch": pythonScript} {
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
				if line != "ok" {
					t.Errorf("%s: %s on %v:\n%.600s", trials[i].name, line, trials[i].In[0].(*array.Tensor).Shape(), trials[i].Code(language))
				}
			}
		})
	}
}

// indexesResult matches what Octave allows and MATLAB does not.
var indexesResult = regexp.MustCompile(`[)\]']\(`)

func octaveScript(t *testing.T, language string, trials []trial) *exec.Cmd {
	literal := func(v synth.Value) string {
		a := v.(*array.Tensor)
		return fmt.Sprintf("reshape(%s, %s)", list(a.Data()), list(slices.Concat([]int{1, 1}[:max(0, 2-len(a.Shape()))], a.Shape())))
	}
	var b strings.Builder
	for _, c := range trials {
		for i, in := range c.In {
			fmt.Fprintf(&b, "%s = %s;\n", op.InputName(i, len(c.In)), literal(in))
		}
		code := c.Code(language)
		if indexesResult.MatchString(code) {
			t.Errorf("%s indexes a result: %s", c.name, code)
		} else if !strings.HasSuffix(code, ";") {
			code = "y = " + code + ";"
		}
		fmt.Fprintf(&b, "try\n%s\nw = %s;\n", code, literal(c.Out))
		b.WriteString("if isequal(size(y), size(w)) && all(abs(y(:) - w(:)) < 1e-6 | isnan(y(:)) & isnan(w(:))) disp('ok'); else disp('wrong'); end\n")
		b.WriteString("catch e, disp(strrep(e.message, \"\\n\", ' ')); end\n")
	}
	return exec.Command(testenv.Tool(t, "octave"), "--no-gui", "--norc", "--quiet", save(t, "check.m", b.String()))
}

const pythonChecker = `import numpy as np
def read(data, shape): return np.fromstring(data[1:-1], sep=',').reshape(shape, order='F')
def check(sources, names, want):
    try:
        got = [np.asarray(eval(source, dict(names))) for source in sources]
        print('ok' if all(y.shape == want.shape and np.allclose(y, want, rtol=0, atol=1e-6, equal_nan=True) for y in got) else 'wrong')
    except Exception as e:
        print(repr(e))
`

func pythonScript(t *testing.T, language string, trials []trial) *exec.Cmd {
	literal := func(v synth.Value) string {
		return fmt.Sprintf("read('%s', %s)", list(v.(*array.Tensor).Data()), list(v.(*array.Tensor).Shape()))
	}
	// The inputs are integers, which hold no NaN and have no mean in torch.
	script, module, convert := pythonChecker, "np", "%s.astype(int)"
	if language == "torch" {
		script, module, convert = script+"import torch\n", "torch", "torch.tensor(%s.astype(int))"
	}
	for _, c := range trials {
		sources, names := fmt.Sprintf("%q", c.Code(language)), fmt.Sprintf("%s=%[1]s", module)
		if language == "numpy" && c.reference != "" {
			sources += fmt.Sprintf(", %q", c.reference)
			convert = map[bool]string{true: "%s", false: "%s.astype(int)"}[strings.Contains(c.reference, "nan")]
		}
		for i, in := range c.In {
			names += ", " + op.InputName(i, len(c.In)) + "=" + fmt.Sprintf(convert, literal(in))
		}
		script += fmt.Sprintf("check([%s], dict(%s), %s)\n", sources, names, literal(c.Out))
	}
	return exec.Command(testenv.Python(t, "numpy", language), "-B", save(t, "check.py", script))
}
