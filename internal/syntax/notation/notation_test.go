package notation_test

import (
	"strings"
	"testing"

	"syngar/domains"
	"syngar/internal/syntax/notation"
	"syngar/synth"
)

func tasks(t testing.TB) map[string]synth.Task {
	byName := map[string]synth.Task{}
	for _, entry := range domains.Builtin() {
		task, err := entry.Task(entry.Samples()...)
		if err != nil {
			t.Fatal(err)
		}
		byName[entry.Name] = task
	}
	return byName
}

var programs = []struct{ domain, text, want string }{
	{"arith", "x + 2 * 3", "does not fit the grammar"},
	{"arith", " x×3+2 ", "(id(x) * 3) + 2"},
	{"arith", "(id(x) + 2", "expected ), but the text ends"},
	{"arith", strings.Repeat("(", 100_000), "limit of 200 levels"},
	{"arith", "x" + strings.Repeat("+2", 100_000), "limit of 200 levels"},
	{"tensor", "permute(reshape(x,[3 2]), [2,1])", "Permute(Reshape(id(x), [3, 2]), [2, 1])"},
	{"tensor", "Reshape(x, [-2, 3])", "cannot stand for shape"},
	{"tensor", "Rotate(x)", "t := id(x) | Reshape(t, shape)"},
	{"numpy", "Flip(Reshape(x, [6]), 0)", "Flip(Reshape(id(x), [6]), 0)"},
	{"text", `Str(ConstStr('a"×\n'))`, `Str(ConstStr("a\"×\n"))`},
	{"text", `Str(SubStr(x, ConstPos(-99), Pos(x, "@", -1, End)))`, `Str(SubStr(x, ConstPos(-99), Pos(x, "@", -1, End)))`},
	{"text", `Str(SubStr(y, ConstPos(0), ConstPos(1)))`, "expected the input x, but found y"},
}

func TestPrograms(t *testing.T) {
	byName := tasks(t)
	for _, c := range programs {
		if p, err := notation.Program(byName[c.domain].Domain, c.text); err != nil && !strings.Contains(err.Error(), c.want) || err == nil && p.String() != c.want {
			t.Errorf("%.50s: %v, %v; want %s", c.text, p, err, c.want)
		}
	}
}

var predicates = []struct{ domain, text, want string }{
	{"arith", "0<n<=4 && n == -3", "0 < n ≤ 4;n = -3;"},
	{"arith", "t = 2", "not in this domain's universe"},
	{"arith", `n = "two"`, "not in this domain's universe"},
	{"tensor", "shape(t) = [3, 2, 1] ∧ t[2] = NaN", "shape(t) = 3×2;t[2] = NaN;"},
	{"tensor", "t = [1 2; 3 4] & numDims(t) = 2", "t = [1 2; 3 4];numDims(t) = 2;"},
	{"numpy", "t.flat[0] = 1.5", "t.flat[0] = 1.5;"},
	{"text", `e = "a&b" & len(f) = 2 & f[1] = '&'`, `e = "a&b";len(f) = 2;f[1] = "&";`},
	{"text", `f[1] = "ab"`, "one character in quotes"},
	{"text", `e = 3`, "not in this domain's universe"},
	{"text", `p = "a"`, "not in this domain's universe"},
}

func TestPredicates(t *testing.T) {
	byName := tasks(t)
	for _, c := range predicates {
		claims, err := notation.Predicates(byName[c.domain].Domain, c.text)
		got := ""
		for _, claim := range claims {
			got += claim.Predicate.Format(claim.Symbol.Name) + ";"
		}
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && got != c.want {
			t.Errorf("%s: %s, %v; want %s", c.text, got, err, c.want)
		}
	}
}

// Whatever is read must print, read back and run, abstractly too, without a panic.
func FuzzNotation(f *testing.F) {
	for _, c := range append(programs[5:], predicates...) {
		f.Add(c.text)
	}
	f.Add("n := f(n, t)")
	byName := tasks(f)
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = notation.ReadRule(text)
		for _, task := range byName {
			run, err := synth.NewRun(task, synth.Options{})
			if err != nil {
				t.Fatal(err)
			}
			claims, _ := notation.Predicates(task.Domain, text)
			for _, c := range claims {
				if run.Assume(c.Symbol, c.Predicate); c.Predicate.Format(c.Symbol.Name) == "" {
					t.Error("the predicate does not print")
				}
			}
			if _, err := run.Peek(t.Context()); err != nil {
				t.Error(err)
			}
			p, err := notation.Program(task.Domain, text)
			if err != nil {
				continue
			}
			if again, err := notation.Program(task.Domain, p.String()); err != nil || again.String() != p.String() {
				t.Errorf("%s reads back as %v, %v", p, again, err)
			}
			if _, _, err := run.Prove(t.Context(), 1, p); err != nil {
				t.Error(err)
			}
		}
	})
}
