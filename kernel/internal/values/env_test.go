package values_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/synth"
)

func TestNotation(t *testing.T) {
	for src, want := range map[string]struct {
		shape       []int
		numpy, flat bool
	}{
		"7":                             {[]int{1, 1}, false, false},
		"1:3":                           {[]int{1, 3}, false, false},
		"[1, 2, 3]":                     {[]int{1, 3}, false, true},
		"A = [1, 1+1]; A":               {[]int{1, 2}, false, true},
		"[a b]":                         {[]int{1, 2}, false, true},
		"[1; 2]":                        {[]int{2, 1}, false, false},
		"array([1, 2, 3])":              {[]int{3}, true, false},
		"[[[1], [2]]]":                  {[]int{1, 2, 1}, true, false},
		"A = arange(4); A.reshape(4,1)": {[]int{4, 1}, true, false},
		"arange(4)'":                    {[]int{4, 1}, false, false},
		"arange(4)[1]":                  {[]int{1, 1}, false, false},
	} {
		r := mustRun(t, values.NewEnv(), src)
		if shape := r.Value.(*array.Tensor).Shape(); !slices.Equal(shape, want.shape) || r.NumPy != want.numpy || r.Flat != want.flat {
			t.Errorf("%s: got %v, NumPy %v, flat %v; want %v", src, shape, r.NumPy, r.Flat, want)
		}
	}
}

func TestLargeIntegerStaysExact(t *testing.T) {
	if got := mustRun(t, values.NewEnv(), "-9007199254740993").Value; got != synth.Int(-9007199254740993) {
		t.Errorf("got %#v", got)
	}
}

func TestFailureChangesNothing(t *testing.T) {
	env := values.NewEnv()
	before := mustRun(t, env, "A = [a b]").Value
	for _, src := range []string{"A = [c d] + 1", "A(1:2) = [e f g]", "B(0) = 1"} {
		if _, err := run(t.Context(), env, src); err == nil {
			t.Fatalf("%s did not fail", src)
		}
	}
	if after, _ := env.Lookup("A"); after.Value != before || after.Notes != nil || !slices.Equal(env.Names(), []string{"A"}) {
		t.Errorf("A is %v, among %v", after, env.Names())
	}
	if got := mustRun(t, env, "[z a]").Value.(*array.Tensor).Labels(); !slices.Equal(got, []string{"a", "b", "z"}) {
		t.Errorf("the labels are %v", got)
	}
}

// An impatient context is cancelled once it has been consulted so many times.
type impatient struct {
	context.Context
	looks *int
}

func (c impatient) Err() error {
	if *c.looks--; *c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestInterruptInsideAnOperation(t *testing.T) {
	env := values.NewEnv()
	mustRun(t, env, "A = ones(1500)")
	for _, src := range []string{"B = A * A", "B = A .^ A", "B = A(:, :)", "B = magic(1500)"} {
		if _, err := run(impatient{t.Context(), new(10)}, env, src); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", src, err)
		}
	}
	if _, bound := env.Lookup("B"); bound {
		t.Error("an interrupted assignment bound its name")
	}
}

func TestLongSum(t *testing.T) {
	if got := mustRun(t, values.NewEnv(), "0"+strings.Repeat("+1", 10_000)).Value.String(); got != "[10000]" {
		t.Errorf("got %s", got)
	}
}

func TestBuiltinExamplesRun(t *testing.T) {
	for _, b := range values.Builtins() {
		if b.Name != "load" && mustRun(t, values.NewEnv(), b.Example).Value == nil {
			t.Errorf("%s gives no value", b.Example)
		}
	}
}

func TestLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"n.csv": "a,b\n1,2\n", "s.csv": "ab,a\ncd,c\n"} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	env := values.NewEnv()
	if r := mustRun(t, env, `load("n.csv")`); r.Value.String() != "[1 2]" || len(r.Notes) != 1 {
		t.Errorf("got %v", r)
	}
	if r := mustRun(t, env, `T = load("s.csv", "header"); T`); r.Value != nil || len(r.Task.Examples) != 1 {
		t.Errorf("got %v", r)
	}
}

func FuzzEval(f *testing.F) {
	for _, s := range scripts(f) {
		if !strings.HasPrefix(s.name, "limit") {
			f.Add(s.cell)
		}
	}
	for _, src := range lines(readFile(f, "testdata/octave.txt") + readFile(f, "testdata/numpy.txt")) {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if strings.Contains(src, "load") {
			t.Skip("a random path could name any file")
		}
		_, err := run(impatient{t.Context(), new(150)}, values.NewEnv(), src)
		if _, placed := errors.AsType[*ast.Error](err); err != nil && !placed && !errors.Is(err, context.Canceled) {
			t.Errorf("the error %v has no position", err)
		}
	})
}
