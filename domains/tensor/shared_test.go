package tensor_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/domains"
	"syngar/domains/tensor"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/testenv"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
	"syngar/synth/ability"
)

// A sharedTask is a task file's run, with the keys that only tests read.
type sharedTask struct {
	*explore.Explorer
	name                   string
	Reference              string
	Expressible, Ambiguous bool
}

func solveShared(t *testing.T, domain string) (solved []sharedTask) {
	files := append(tasks.Files(t, "tasks/blaze-matrix", "*.json"), tasks.Files(t, "tasks/forum-tensor", "*.json")...)
	entry, err := domains.Find(domains.Builtin(), domain)
	if err != nil || len(files) < 101 {
		t.Fatal(len(files), err)
	}
	for _, file := range files {
		task := sharedTask{name: filepath.Base(file) + " in " + domain}
		data, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(data, &struct {
				Reference              *string
				Expressible, Ambiguous *bool
			}{&task.Reference, &task.Expressible, &task.Ambiguous})
		}
		if err != nil {
			t.Fatal(err)
		}
		task.Explorer = explore.New(tasks.Solve(t, file, entry.Task, synth.Options{}), domain)
		solved = append(solved, task)
	}
	return solved
}

func TestSharedTasks(t *testing.T) {
	operators := regexp.MustCompile(`reshape|permute|flip`)
	for _, task := range solveShared(t, "tensor") {
		if !task.Expressible {
			if task.Status != synth.NoProgram || !strings.Contains(task.Reason, "of any size fits: ") {
				t.Errorf("%s: %s, %q", task.name, task.Status, task.Reason)
			}
			continue
		}
		if task.Program == nil || task.Program.Size() > len(operators.FindAllString(task.Reference, -1)) {
			t.Fatalf("%s: %s %v, for %s", task.name, task.Status, task.Program, task.Reference)
		}
		for _, it := range task.Iterations[:len(task.Iterations)-1] {
			if err := proofcheck.Check(task.Task.Domain, it.Candidate, it.Proof, task.Task.Examples[it.Counterexample]); err != nil {
				t.Errorf("%s, iteration %d: %v", task.name, it.Number, err)
			}
		}
		if task.Ambiguous {
			checkRival(t, task)
		}
	}
}

// checkRival searches as the notebook does, but without its limit on time.
func checkRival(t *testing.T, task sharedTask) {
	rival, err := task.RivalWithin(t.Context(), 0)
	if err != nil || rival == nil {
		t.Fatalf("%s: no second program, %v", task.name, err)
	}
	e := task.Task.Examples[0]
	fits, _ := rival.Program.Eval(e.In...)
	first, _ := task.Program.Eval(rival.Input)
	second, _ := rival.Program.Eval(rival.Input)
	if !fits.Equal(e.Out) || first.Equal(second) {
		t.Errorf("%s: %s does not fit, or is no different", task.name, rival.Program)
	}
}

// oddTasks have the shapes that the two dialects disagree on.
func oddTasks(t *testing.T) (solved []sharedTask) {
	for i, c := range []struct {
		in, out []int
		data    []float64
	}{
		{[]int{6}, []int{6}, []float64{6, 5, 4, 3, 2, 1}}, {[]int{6}, []int{2, 3, 1}, []float64{1, 4, 2, 5, 3, 6}},
		{[]int{2, 3}, []int{6}, []float64{1, 3, 5, 2, 4, 6}}, {[]int{2, 3, 1}, []int{3, 2}, []float64{1, 3, 5, 2, 4, 6}},
		{[]int{2, 3}, []int{1, 3, 2}, []float64{1, 3, 5, 2, 4, 6}}, {[]int{1, 2, 3}, []int{3, 2}, []float64{5, 3, 1, 6, 4, 2}},
	} {
		in, _ := tensor.New(c.in, []float64{1, 2, 3, 4, 5, 6})
		out, _ := tensor.New(c.out, c.data)
		for _, bind := range []func(...synth.Example) (synth.Task, error){tensor.Task, tensor.NumPyTask} {
			task, _ := bind(synth.Example{In: []synth.Value{in}, Out: out})
			run, _ := synth.NewRun(task, synth.Options{})
			if err := run.Finish(t.Context()); err != nil || run.Program == nil {
				t.Fatal(c, run.Status, err)
			}
			task.Examples[0].In[0] = in // code gets the input as it was written
			solved = append(solved, sharedTask{Explorer: explore.New(run, ""), name: fmt.Sprint("odd task ", i)})
		}
	}
	return solved
}

func list[T any](values []T) string { return strings.ReplaceAll(fmt.Sprint(values), " ", ",") }

// matlabShape pads a shape to two axes.
func matlabShape(t *tensor.Tensor) []int {
	return slices.Concat([]int{1}[:max(0, 2-len(t.Shape()))], t.Shape())
}

// Each script prints "ok" for every task whose code gives the wanted output.
func TestEmittedCodeRuns(t *testing.T) {
	solved := slices.Concat(solveShared(t, "tensor"), solveShared(t, "numpy"), oddTasks(t))
	solved = slices.DeleteFunc(solved, func(task sharedTask) bool { return task.Program == nil })
	each := func(language string, write func(i int, code string, in, out *tensor.Tensor)) {
		for i, task := range solved {
			e := task.Task.Examples[0]
			write(i, task.Task.Domain.(ability.Coder).Code(language, task.Program), e.In[0].(*tensor.Tensor), e.Out.(*tensor.Tensor))
		}
	}
	dir := t.TempDir()
	save := func(name, text string) string {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	check := func(t *testing.T, command *exec.Cmd) {
		var stderr strings.Builder
		command.Stderr = &stderr
		out, err := command.Output()
		lines := strings.Fields(string(out))
		if err != nil || len(lines) != len(solved) || len(solved) < 2*94 {
			t.Fatalf("%v, %d lines for %d tasks\n%s", err, len(lines), len(solved), &stderr)
		}
		for i, line := range lines {
			if line != "ok" {
				t.Errorf("%s: the code for %s is wrong", solved[i].name, solved[i].Program)
			}
		}
	}
	t.Run("octave", func(t *testing.T) {
		var b strings.Builder
		each("matlab", func(_ int, code string, in, out *tensor.Tensor) {
			fmt.Fprintf(&b, "x = reshape(%s, %s);\nif isequal(%s, reshape(%s, %s)) disp('ok'); else disp('wrong'); end\n",
				list(in.Data()), list(matlabShape(in)), code, list(out.Data()), list(matlabShape(out)))
		})
		check(t, exec.Command(testenv.Tool(t, "octave"), "--no-gui", "--norc", "--quiet", save("check.m", b.String())))
	})
	t.Run("numpy", func(t *testing.T) {
		b := []string{"import numpy as np"}
		each("numpy", func(i int, code string, in, out *tensor.Tensor) {
			if solved[i].Domain == "numpy" && strings.Contains(code, "order") {
				t.Errorf("%s: %s", solved[i].name, code)
			}
			b = append(b, fmt.Sprintf("x = np.reshape(%s, %s, order='F')\nprint('ok' if np.array_equal(%s, np.reshape(%s, %s, order='F')) else 'wrong')",
				list(in.Data()), list(in.Shape()), code, list(out.Data()), list(out.Shape())))
		})
		check(t, exec.Command(testenv.Python(t, "numpy"), save("check.py", strings.Join(b, "\n"))))
	})
	t.Run("go", func(t *testing.T) {
		// Each snippet is a file of one package, with its names numbered.
		names := regexp.MustCompile(`\b(f|array|arrayOf)\b`)
		files, calls := []string{"run"}, ""
		each("go", func(i int, code string, in, out *tensor.Tensor) {
			files = append(files, save(fmt.Sprintf("t%d.go", i), "package main\n"+names.ReplaceAllString(code, fmt.Sprint("${1}", i))))
			calls += fmt.Sprintf("report(mat.Equal(f%d(matrix(%d, %q)), matrix(%d, %q)))\n", i, matlabShape(in)[0], list(in.Data()), matlabShape(out)[0], list(out.Data()))
		})
		command := exec.Command(testenv.Tool(t, "go"), append(files, save("main.go", goHarness+"func main() {\n"+calls+"}"))...)
		command.Dir = testenv.Root(t)
		check(t, command)
	})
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
