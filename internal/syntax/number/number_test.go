package number_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"syngar/internal/syntax/number"
)

func TestCellsWithEachMark(t *testing.T) {
	const no, both = "no", "both"
	for _, c := range []struct{ cell, point, comma, either string }{
		{" 12 ", "12", "12", "12"},
		{"+1e3", "1000", "1000", "1000"},
		{"−2", "-2", "-2", "-2"},
		{"‐2", "-2", "-2", "-2"},
		{"-0", "0", "0", "0"},
		{"-0.0", "-0", no, "-0"},
		{"1.5e–1", "0.15", no, "0.15"},
		{"1,5", no, "1.5", "1.5"},
		{"0,125", no, "0.125", "0.125"},
		{"1234,567", no, "1234.567", "1234.567"},
		{"1,234", "1234", "1.234", both},
		{"1.234", "1.234", "1234", both},
		{"1,234.5", "1234.5", no, "1234.5"},
		{"1.234,5", no, "1234.5", "1234.5"},
		{"12,345,678", "1.2345678e+07", no, "1.2345678e+07"},
		{"1'234", "1234", "1234", "1234"},
		{"1\u00A0234,5", no, "1234.5", "1234.5"},
		{"NAN", "NaN", "NaN", "NaN"},
		{"<NA>", "NaN", "NaN", "NaN"},
		{"-Infinity", "-Inf", "-Inf", "-Inf"},
	} {
		for mark, want := range map[number.Mark]string{number.Point: c.point, number.Comma: c.comma, number.Either: c.either} {
			v, err := number.Cell(c.cell, mark)
			got := fmt.Sprint(v)
			if errors.Is(err, number.ErrSyntax) {
				got = no
			} else if errors.Is(err, number.ErrAmbiguous) {
				got = both
			}
			if got != want {
				t.Errorf("%q with the mark %q is %s, want %s", c.cell, mark, got, want)
			}
		}
	}
}

func TestWhatIsNoNumber(t *testing.T) {
	for _, cell := range []string{"", "-", ".", "--1", "+-1", "- 1", "1e", "1_000", "0x1F", "0x1p4", "1.2.2020", "12 34", "1,23,456", "5%", "na", "-NA", "true"} {
		if number.Is(cell) {
			t.Errorf("%q is taken for a number", cell)
		}
	}
}

func TestNumbersThatNoFloatHolds(t *testing.T) {
	for cell, want := range map[string]error{
		"9007199254740992":        nil,
		"9007199254740993":        number.ErrRounded,
		"-9 007 199 254 740 993":  number.ErrRounded,
		"9007199254740994":        nil,
		"9007199254740993.0":      nil,
		"1e999":                   number.ErrTooLarge,
		strings.Repeat("9", 400):  number.ErrTooLarge,
		strings.Repeat("9", 4000): number.ErrTooLarge,
		strings.Repeat("0", 4000): nil,
	} {
		if _, err := number.Cell(cell, number.Point); !errors.Is(err, want) || !number.Is(cell) {
			t.Errorf("%.30s: got %v, want %v", cell, err, want)
		}
	}
}

func TestALargeIntegerIsKeptExactly(t *testing.T) {
	n, err := number.Parse("FFFFFFFFFFFFFFFF", 16)
	if err != nil || n.Exact.String() != "18446744073709551615" || n.Value != 1<<64 || !n.Rounded() {
		t.Errorf("got %v, %v", n, err)
	}
	if n, err := number.Parse("101", 2); err != nil || n != (number.Numeral{Value: 5}) {
		t.Errorf("got %v, %v", n, err)
	}
}

func TestCodes(t *testing.T) {
	for text, want := range map[string]bool{"007": true, "00": true, "0": false, "70": false, "0.5": false, "": false} {
		if number.IsCode(text) != want {
			t.Errorf("IsCode(%q) is not %v", text, want)
		}
	}
}
