package values_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/testenv"
	"syngar/kernel/internal/values"
)

// output runs an oracle. Under -short it skips the test.
func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("Octave and NumPy are slow to start")
	}
	cmd := exec.CommandContext(t.Context(), program, args...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return string(out)
}

func octave(t *testing.T, args ...string) string {
	t.Helper()
	return output(t, testenv.Tool(t, "octave"), append([]string{"--no-gui", "--norc", "--quiet"}, args...)...)
}

// parseTensor reads "SIZES | ELEMENTS", in which the elements are column-major.
func parseTensor(t *testing.T, line string) *array.Tensor {
	t.Helper()
	var lists [2][]float64
	for i, part := range strings.SplitN(line, "|", 2) {
		for field := range strings.FieldsSeq(part) {
			v, err := strconv.ParseFloat(field, 64)
			if err != nil {
				t.Fatal(err)
			}
			lists[i] = append(lists[i], v)
		}
	}
	var shape []int
	for _, d := range lists[0] {
		shape = append(shape, int(d))
	}
	want, err := array.New(shape, lists[1])
	if err != nil {
		t.Fatal(err)
	}
	return want
}

func lines(text string) []string { return strings.Split(strings.TrimSpace(text), "\n") }

// agree checks each cell against another program's answer, which may be "error".
func agree(t *testing.T, cells, answers []string) {
	t.Helper()
	if len(cells) != len(answers) {
		t.Fatalf("%d answers to %d cells", len(answers), len(cells))
	}
	for i, src := range cells {
		got, err := run(t.Context(), values.NewEnv(), src)
		if answers[i] == "error" || err != nil {
			if answers[i] != "error" || err == nil {
				t.Errorf("%s\ngot %v, %v; want %s", src, got.Value, err, answers[i])
			}
		} else if want := parseTensor(t, answers[i]); !want.Equal(got.Value) {
			t.Errorf("%s\ngot %v %v, want %v %v", src, got.Value.(*array.Tensor).Shape(), got.Value, want.Shape(), want)
		}
	}
}

func TestAgreesWithOctave(t *testing.T) {
	cells := lines(readFile(t, "testdata/octave.txt"))
	agree(t, cells, octaveAnswers(t, cells))
}

// octaveAnswers returns what each cell leaves in A. A complex number counts as an error.
func octaveAnswers(t *testing.T, cells []string) []string {
	var program strings.Builder
	for _, src := range cells {
		fmt.Fprintf(&program, "clear; try; eval(%q); if !isreal(A), error('complex'); end; printf('%%d ', size(A)); printf('|'); printf(' %%.17g', A); disp(''); catch; disp('error'); end\n", src+";")
	}
	path := filepath.Join(t.TempDir(), "cells.m")
	if err := os.WriteFile(path, []byte(program.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return lines(octave(t, path))
}

func TestAgreesWithNumPy(t *testing.T) {
	answers := output(t, testenv.Python(t, "numpy"), "testdata/oracle.py", "evaluate", "testdata/numpy.txt")
	agree(t, lines(readFile(t, "testdata/numpy.txt")), lines(answers))
}

// pasteBack checks records of an array's value on one line and its print on
// the next ones, each pasted with another statement after it.
func pasteBack(t *testing.T, records string) {
	t.Helper()
	var cells, answers []string
	for _, record := range strings.Split(records, "@@")[1:] {
		answer, printed, _ := strings.Cut(record, "\n")
		cells, answers = append(cells, printed+"B = A"), append(answers, answer)
	}
	if len(cells) < 100 {
		t.Fatalf("only %d arrays were printed", len(cells))
	}
	agree(t, cells, answers)
}

func TestOctavePrintsPasteBack(t *testing.T) { pasteBack(t, octave(t, "testdata/prints.m")) }

func TestNumPyPrintsPasteBack(t *testing.T) {
	pasteBack(t, output(t, testenv.Python(t, "numpy"), "testdata/oracle.py", "prints"))
}

func TestSharedPastes(t *testing.T) {
	dir := testenv.Shared(t, "pastes")
	var expected map[string]struct {
		Shape []int
		Data  []any
		Error []string
	}
	if err := json.Unmarshal([]byte(readFile(t, filepath.Join(dir, "expected.json"))), &expected); err != nil || len(expected) == 0 {
		t.Fatalf("expected.json holds %d pastes: %v", len(expected), err)
	}
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			for _, more := range []string{"", "\nexample A -> [1 2]\nsynth\n"} {
				env := values.NewEnv()
				src := readFile(t, filepath.Join(dir, name+".syn")) + more
				if want.Error != nil {
					_, err := run(t.Context(), env, src)
					if err == nil || slices.ContainsFunc(want.Error, func(word string) bool { return !strings.Contains(err.Error(), word) }) {
						t.Errorf("got %v, want an error with %q", err, want.Error)
					}
					continue
				}
				mustRun(t, env, src)
				answer := strings.NewReplacer("[", "", "]", "").Replace(fmt.Sprint(want.Shape, "|", want.Data))
				if got := mustRun(t, env, "A").Value; !parseTensor(t, answer).Equal(got) {
					t.Errorf("got %v, want %s", got, answer)
				}
			}
		})
	}
}

func TestLoadedArraysKeepTheirTypes(t *testing.T) {
	python := testenv.Python(t, "numpy")
	t.Chdir(t.TempDir())
	octave(t, "--eval", "m = [true true]; u = uint8([200 3]); save -v7 f.mat m u")
	output(t, python, "-c", "import numpy as np; np.savez('f', m=[True, True], u=np.uint8([200, 3]), s=['q', 'p'])")
	for _, s := range []script{
		{cell: `A = [5 6]; a = A(load("f.mat", "m")); u = load("f.mat", "u"); b = u * 1.5; c = double(u) * 1.5`,
			wants: []string{"a = [5 6]", "b = [255 5]", "c = [300 4.5]"}},
		{cell: `L = [p q]; a = np.arange(2)[load("f.npz", "m")]; s = load("f.npz", "s")`, wants: []string{"a = arange(2)", "s = array([q, p])"}},
		{cell: `load("f.npz", "u") * 2`, wants: []string{"error: 1: wrap it around"}},
	} {
		s.check(t, s.cell)
	}
}
