package ast_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"syngar/kernel/internal/ast"
)

func TestExplain(t *testing.T) {
	long := strings.Repeat("a", 500)
	for src, want := range map[string][]string{
		"x\r\n\t😀e\u0301 ?\r\ny": {"line 2:  😀e\u0301 ?", strings.Repeat(" ", 13) + "^", "cause", "mend"},
		long + "?" + long:        {"line 1: …" + long[:50] + "?" + long[:24] + "…", strings.Repeat(" ", 59) + "^", "cause", "mend"},
	} {
		e := ast.Errorf(ast.Pos(strings.Index(src, "?")), "cause").Mendf("mend")
		if diff := cmp.Diff(want, ast.Explain(src, e)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestPosAt(t *testing.T) {
	const src = "ab\r\néd\nx"
	for _, c := range []struct{ line, column, want int }{{1, 1, 0}, {1, 9, 2}, {2, 2, 6}, {3, 1, 8}, {9, 1, 9}} {
		if got := ast.PosAt(src, c.line, c.column); int(got) != c.want {
			t.Errorf("PosAt(%d, %d) = %d, want %d", c.line, c.column, got, c.want)
		}
	}
}
