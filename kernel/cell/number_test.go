package cell_test

import (
	"fmt"
	"strings"
	"testing"

	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
)

func TestNumbersInAPaste(t *testing.T) {
	for rows, want := range map[string]string{
		"1 -Infinity NAN NA":   "[1 -Inf NaN NaN]",
		"1 TRUE 0x1F":          "[1 1 31]",
		"1,234.5\t2.345":       "[1234.5 2.345]",
		"1.234,5\t2,5":         "[1234.5 2.5]",
		"1,000,000\t2":         "[1e+06 2]",
		"1,5e3\t1，5":           "[1500 1.5]",
		"1,5\t0.125":           "[1.5 0.125]",
		"1 2\nINF = 3":         "[1 2]",
		"1,234\t2":             "the comma in 1,234 may mark thousands or decimals",
		"1,2,3\t4":             "the comma in 1,2,3 may mark thousands or decimals",
		"2.345\t1\n1.234,5\t1": "the point in 2.345 may mark thousands or decimals",
	} {
		stmts, err := cell.Parse("A =\n" + rows)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(stmts[0].(*ast.Assign).Value.(*ast.Array).Data)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", rows, got, want)
		}
	}
}
