package values_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
)

// run evaluates a cell's assignments and expressions. It returns the last
// value, with the notes of all.
func run(ctx context.Context, env *values.Env, src string) (last values.Result, err error) {
	stmts, err := cell.Parse(src)
	var notes []string
	for i := 0; i < len(stmts) && err == nil; i++ {
		switch s := stmts[i].(type) {
		case *ast.Assign:
			last, err = env.Assign(ctx, s)
		case *ast.ExprStmt:
			last, err = env.Eval(ctx, s.X)
		case *ast.Import:
			env.Import(s)
			continue
		default:
			continue
		}
		notes = append(notes, env.Remarks(stmts[i])...)
		notes = append(notes, last.Notes...)
	}
	last.Notes = notes
	return last, err
}

func mustRun(t *testing.T, env *values.Env, src string) values.Result {
	t.Helper()
	r, err := run(t.Context(), env, src)
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, src)
	}
	return r
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A script is "--- name", a cell, and lines that say what must come of it:
//
//	=> NAME = EXPRESSION
//	=> note: WORDS
//	=> error: LINE: WORDS
type script struct {
	name, cell string
	wants      []string
}

func scripts(t testing.TB) []script {
	var all []script
	for _, file := range []string{"testdata/pastes.txt", "testdata/values.txt"} {
		for _, chunk := range strings.Split("\n"+strings.TrimSpace(readFile(t, file)), "\n--- ")[1:] {
			name, rest, _ := strings.Cut(chunk, "\n")
			parts := strings.Split(rest, "\n=> ")
			all = append(all, script{name, parts[0], parts[1:]})
		}
	}
	return all
}

func TestScripts(t *testing.T) {
	for _, s := range scripts(t) {
		t.Run(s.name, func(t *testing.T) {
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				s.check(t, strings.ReplaceAll(s.cell, "\n", lineEnd))
			}
		})
	}
}

func (s script) check(t *testing.T, src string) {
	env := values.NewEnv()
	r, err := run(t.Context(), env, src)
	if want, ok := strings.CutPrefix(s.wants[0], "error: "); ok {
		line, words, _ := strings.Cut(want, ": ")
		e, ok := errors.AsType[*ast.Error](err)
		if !ok || fmt.Sprint(ast.Line(src, e.Pos)) != line || !strings.Contains(e.Error(), words) {
			t.Fatalf("got %#v, want an error on line %s", err, want)
		}
		return
	}
	if err != nil {
		t.Fatalf("%#v", err)
	}
	for _, want := range s.wants {
		if words, ok := strings.CutPrefix(want, "note: "); ok {
			if !slices.ContainsFunc(r.Notes, func(note string) bool { return strings.Contains(note, words) }) {
				t.Fatalf("the notes %q lack %q", r.Notes, words)
			}
			continue
		}
		name, expr, _ := strings.Cut(want, " = ")
		if got, want := mustRun(t, env, name).Value, mustRun(t, env, expr).Value; !got.Equal(want) {
			t.Fatalf("%s is %v, want %v", name, got, want)
		}
	}
}
