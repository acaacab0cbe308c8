package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

func runBinary(t testing.TB, dir string, args ...string) string {
	command := exec.Command(testenv.Binary(t), args...)
	command.Dir = dir
	out, _ := command.CombinedOutput() // What it prints says how it ended.
	return string(out)
}

func TestFaultsOfText(t *testing.T) {
	dir := testenv.Shared(t, "faults/text")
	data, err := os.ReadFile(filepath.Join(dir, "expected.json"))
	var expected map[string]json.RawMessage
	if err != nil || json.Unmarshal(data, &expected) != nil || len(expected) == 0 {
		t.Fatal(err)
	}
	// The other cases are described in words.
	printed := map[string][]string{
		"apply-list.syn":      {`"Chan"`, `"Dunn"`},
		"apply-file.syn":      {`"Chan"`, `"Dunn"`},
		"number-output.syn":   {`put it in quotes, as in "1234"`},
		"windows-path.syn":    {`\n and \t were read as escapes`},
		"cp1252.csv":          {"Windows-1252", "encoding=", "input,output\nRenée Dupré,Dupré\nBo Chan,Chan\n"},
		"ordinary-header.csv": {"solved", "skipped as the header"},
		"half-filled.csv":     {"Bo Chan,Chan\nCy Dunn,Dunn\nEd Fox,Fox\n"},
		"digits.csv":          {"solved", "'0125550101,'012\n"},
		"remarks.csv":         {`from "input" to "output"`, "Ann Lee,Lee,checked\n"},
	}
	for name, result := range expected {
		var want, got struct{ Applied []string }
		var text string
		switch filepath.Ext(name) {
		case ".json":
			text = runBinary(t, dir, "solve", name, "--json")
			if json.Unmarshal(result, &want) != nil || json.Unmarshal([]byte(text), &got) != nil || !slices.Equal(got.Applied, want.Applied) {
				t.Errorf("%s: want %s, got %s", name, result, text)
			}
			continue
		case ".csv":
			out := filepath.Join(t.TempDir(), "out.csv")
			text = runBinary(t, dir, "solve", name, "-o", out)
			written, _ := os.ReadFile(out)
			text += string(written)
		default:
			text = runBinary(t, dir, "run", name)
		}
		if printed[name] == nil || slices.ContainsFunc(printed[name], func(want string) bool { return !strings.Contains(text, want) }) {
			t.Errorf("%s: want %s, got\n%s", name, result, text)
		}
	}
}

func TestSolveFillsATable(t *testing.T) {
	dir := t.TempDir()
	table := "Guests\nname;initial;city\nAnn Lee;Lee;2024-03-05\n\nA =SUM(1);;@home\nJo van Öz;;007\nCher;;\nB 3-4;;-5\n"
	if err := os.WriteFile(filepath.Join(dir, "in.csv"), []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	for flag, want := range map[string]string{
		"--plain=false": "\uFEFFGuests\nname;initial;city\nAnn Lee;Lee;2024-03-05\n\nA =SUM(1);'=SUM(1);'@home\nJo van Öz;van Öz;'007\nCher;;\nB 3-4;'3-4;'-5\n",
		"--plain":       "Guests\nname;initial;city\nAnn Lee;Lee;2024-03-05\n\nA =SUM(1);=SUM(1);@home\nJo van Öz;van Öz;007\nCher;;\nB 3-4;3-4;-5\n",
	} {
		text := runBinary(t, dir, "solve", "in.csv", "-o", "out.csv", "--json", flag)
		if got, _ := os.ReadFile(filepath.Join(dir, "out.csv")); string(got) != want {
			t.Errorf("%s writes\n%s", flag, got)
		}
		for _, part := range []string{`"van Öz",null,`, `{"index":1,"output":"Öz",`, `"next_example":2`, `"ops":"all"`} {
			if !strings.Contains(text, part) {
				t.Errorf("%s is not in %s", part, text)
			}
		}
	}
	if text := runBinary(t, dir, "solve", "in.csv", "--table", "output=nope"); !strings.Contains(text, `no column "nope"`) {
		t.Error(text)
	}
}

// BenchmarkFill times the whole process: reading, searching, filling, marking and writing.
func BenchmarkFill(b *testing.B) {
	dir, names := b.TempDir(), strings.Fields("ann bo élodie maria cy benedict lee chan santos o'neil thornton wu")
	var table strings.Builder
	table.WriteString("input,output\nann lee 12,\"LEE, Ann (12)\"\nmaria wu 7,\"WU, Maria (7)\"\n")
	for i := range 100_000 {
		fmt.Fprintf(&table, "%s %s %d,\n", names[i%6], names[6+i/6%6], i)
	}
	if err := os.WriteFile(filepath.Join(dir, "in.csv"), []byte(table.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	testenv.Binary(b)
	for b.Loop() {
		if text := runBinary(b, dir, "solve", "in.csv", "-o", "out.csv"); !strings.Contains(text, "with 100,000 rows filled") {
			b.Fatal(text)
		}
	}
}
