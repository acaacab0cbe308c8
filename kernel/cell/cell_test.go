package cell_test

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"syngar/internal/files/textfile"
	"syngar/internal/testenv"
	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
)

// outline writes a statement on one line, with its words as they stand in src.
func outline(src string, s ast.Stmt) string {
	kind := func(x ast.Expr) string { return strings.TrimPrefix(fmt.Sprintf("%T", x), "*ast.") }
	var text string
	switch s := s.(type) {
	case *ast.Assign:
		text = fmt.Sprintf("assign %s/%d %s", s.Name, len(s.Index), kind(s.Value))
	case *ast.ExprStmt:
		text = "value " + kind(s.X)
	case *ast.Example:
		text = fmt.Sprintf("example add=%v %s %s", s.Add, kind(s.In), kind(s.Out))
	case *ast.Apply:
		text = "apply " + kind(s.X)
	case *ast.Raw:
		text = fmt.Sprintf("%s <%s>", s.Name, src[s.Rest.Pos:][:len(s.Rest.Text)])
	case *ast.DomainScript:
		text = fmt.Sprintf("script %s line %d %q", s.Name.Text, s.Line, s.Body)
	case *ast.Command:
		text = s.Name
		for _, w := range s.Args {
			text += " <" + w.Text + ">"
		}
		for _, o := range s.Options {
			text += fmt.Sprintf(" <%s>=<%s>", o.Key.Text, o.Value.Text)
		}
	}
	if s.Hidden() {
		text += ";"
	}
	return fmt.Sprintf("%d: %s", ast.Line(src, s.Start()), text)
}

// chunks returns the cells of testdata/cells.txt, each with the statements or
// the explained error that follow its "=>" line.
func chunks(t testing.TB) (cells, wants []string) {
	text, err := os.ReadFile("testdata/cells.txt")
	if err != nil {
		t.Fatal(err)
	}
	for chunk := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n---\n") {
		src, want, _ := strings.Cut(chunk, "\n=>\n")
		cells, wants = append(cells, src), append(wants, want)
	}
	return cells, wants
}

func TestCells(t *testing.T) {
	cells, wants := chunks(t)
	for i, src := range cells {
		stmts, err := cell.Parse(src)
		var got []string
		for _, s := range stmts {
			got = append(got, outline(src, s))
		}
		if e, ok := errors.AsType[*ast.Error](err); ok {
			got = ast.Explain(src, e)
		}
		if diff := cmp.Diff(strings.Split(wants[i], "\n"), got); diff != "" {
			t.Errorf("%s\n(-want +got)\n%s", src, diff)
		}
	}
}

func TestIncomplete(t *testing.T) {
	for src, want := range map[string]bool{
		"": false, "synth": false, "A = [1 2]": false, "A = [1 2)": false, "1 +": false, `"open`: false,
		"A = [1 2": true, "A = [[1, 2],\n": true, "f(1,": true, "A =": true, "example 1 ->": true, "A = 1 + ...": true,
		"A =\n1 2": true, "A =\n1 2\n": false, "A =\n1 2\nsynth": false, "A = 2×2": true,
		"%%domain d\nx = 1": true, "%%domain d\nx = 1\n": false,
	} {
		if got := cell.Incomplete(src); got != want {
			t.Errorf("Incomplete(%q) = %v", src, got)
		}
	}
}

func TestLimits(t *testing.T) {
	testenv.Long(t)
	for _, c := range []struct{ src, want string }{
		{strings.Repeat("[", 100_000), "200 levels"},
		{strings.Repeat("[1;", 100_000), "200 levels"},
		{strings.Repeat("(", 100_000), "200 levels"},
		{strings.Repeat("f(", 100_000), "200 levels"},
		{"A" + strings.Repeat("'", 100_000), "200 levels"},
		{"A" + strings.Repeat(".T", 100_000), "200 levels"},
		{strings.Repeat("2**", 100_000), "200 levels"},
		{strings.Repeat("1+", 1_000_001), "1,000,000 terms"},
		{strings.Repeat("9", 1_000_000), "too large"},
		{"[" + strings.Repeat("1 ", 16_000_001) + "]", "16,000,000 elements"},
		{strings.Repeat(" ", textfile.MaxSize+1), "64 MB"},
		{"A = 1 % caf\xe9", "UTF-8"},
	} {
		if _, err := cell.Parse(c.src); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.20q: got %v, want %q", c.src, err, c.want)
		}
	}
	if _, err := cell.Parse(strings.Repeat("(", 200) + "1" + strings.Repeat(")", 200)); err != nil {
		t.Errorf("200 levels: %v", err)
	}
}

func TestBigLiteralsAreLean(t *testing.T) {
	const rows = 100_000
	for _, src := range []string{
		"A = [" + strings.Repeat("1 2.5;", rows) + "]",
		"A = [" + strings.Repeat("[1, 2.5], ", rows) + "]",
		"A =\n" + strings.Repeat("1\t2.5\n", rows),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		stmts, err := cell.Parse(src)
		runtime.ReadMemStats(&after)
		if err != nil {
			t.Fatal(err)
		}
		if got := stmts[0].(*ast.Assign).Value.(*ast.Array).Shape; !cmp.Equal(got, []int{rows, 2}) {
			t.Errorf("%.20q has shape %v", src, got)
		}
		if each := (after.TotalAlloc - before.TotalAlloc) / (2 * rows); each > 100 {
			t.Errorf("%.20q allocates %d bytes for each number", src, each)
		}
	}
}

func BenchmarkMillionNumbers(b *testing.B) {
	src := "A = [" + strings.Repeat(strings.Repeat("123 -4.5 ", 500)+"\n", 1000) + "]"
	for b.Loop() {
		if _, err := cell.Parse(src); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzParse(f *testing.F) {
	cells, _ := chunks(f)
	pastes, err := os.ReadFile("../internal/values/testdata/pastes.txt")
	if err != nil {
		f.Fatal(err)
	}
	for chunk := range strings.SplitSeq(string(pastes), "\n--- ") {
		_, chunk, _ = strings.Cut(chunk, "\n")
		src, _, _ := strings.Cut(chunk, "\n=> ")
		cells = append(cells, src)
	}
	for _, src := range cells {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		stmts, err := cell.Parse(src)
		for _, s := range stmts {
			outline(src, s)
		}
		if err == nil {
			return
		}
		e, ok := errors.AsType[*ast.Error](err)
		if !ok || e.Pos < 0 || int(e.Pos) > len(src) || len(ast.Explain(src, e)) < 3 {
			t.Errorf("the error %#v has no place in the cell", err)
		}
	})
}
