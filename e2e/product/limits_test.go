package product

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"syngar/internal/testenv"
)

// Each cell would take far more than the cap of 600 MB if its limit were not
// checked first. Past the cap the process dies, with another exit status.
func TestLimitsComeBeforeTheMemoryIsTaken(t *testing.T) {
	if runtime.GOOS != "linux" {
		testenv.Missing(t, "the cap on memory needs Linux")
	}
	binary, dir := testenv.Binary(t), t.TempDir()
	npy := func(shape string) string {
		header := "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }\n"
		return "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header + "12345678"
	}
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("huge.npy", npy("100000, 100000"))
	write("short.npy", npy("4000, 4000"))
	write("lie.json", `{"examples": [{"input": {"shape": [100000, 100000], "data": [1]}, "output": 1}]}`)
	write("deep.json", `{"other": `+strings.Repeat("[", 100_000))
	write("many.csv", strings.Repeat("ab,c\n", 100_001))
	write("big.csv", "")
	if err := os.Truncate(filepath.Join(dir, "big.csv"), 1<<30); err != nil {
		t.Fatal(err)
	}
	// script is a cell that defines a domain, with a long string and a list that has it many times.
	script := func(line string) string {
		return "%%domain t\ns = 'a' * 100000\nmany = [s] * 100000\n" + line + "\nrule('n := x')"
	}
	type limit struct {
		cell, want string
		status     int
	}
	var scripts []limit
	for _, line := range []string{
		"s.replace('a', s)", "s.replace('', s)", "getattr(s, 'replace')('a', s)", "[s.replace][0]('a', s)", "s.join(many)", "s.join(s.elems())",
		"('{0}' * 100000).format(s)", "('{}' * 100000).format(*many)", "('%s' * 100000) % tuple(many)", "('%(k)s' * 100000) % {'k': s}",
		"f = ['%s']\nf[0] %= many", "str(many)", "repr({1: many})", "print(many)", "print(sep = s, *range(100000))", "fail(many)",
		"zip(*[range(100000)] * 100000)", "zip(*[s.elems()] * 100000)", "many *= 100000",
		"for _ in range(60):\n  many = [many, many]\nstr(many)", "for _ in range(9):\n  s += s\nlist(s.elems())",
	} {
		scripts = append(scripts, limit{script(line), "limit of 1,000,000", 1})
	}
	const search = "example 1 -> 999999999989\n"
	for _, c := range append(scripts, []limit{
		{"1:1e12", "16,000,000", 1}, {"zeros(1e5, 1e5)", "16,000,000", 1}, {"arange(1e12)", "16,000,000", 1},
		{"kron(ones(3000), ones(3000))", "16,000,000", 1}, {"(1:1e5)' * (1:1e5)", "16,000,000", 1}, {"A(1e6, 1e6) = 1", "16,000,000", 1},
		{"ones(" + strings.Repeat("2, ", 16) + "2)", "limit of 16", 1}, {strings.Repeat("[", 100_000), "200", 1},
		{"example 1 -> 9\nwhy " + strings.Repeat("(", 100_000), "200", 1},
		{`load("huge.npy")`, "16,000,000", 1}, {`load("short.npy")`, "short.npy", 1}, {`load("lie.json")`, "16,000,000", 1},
		{`load("deep.json")`, "200", 1}, {`load("big.csv")`, "64 MB", 1}, {`load("many.csv")`, "100,000", 1},
		{`example "` + strings.Repeat("a", 10_001) + `" -> "a"`, "10,000", 1},
		{search + "synth engine=cfta size=40 memory=150MB;\nshow last", "memory limit of 150 MiB", 0},
		{"A = reshape(1:1080000, 900, 1200);\nexample A -> reshape(permute(reshape(A, [30 30 30 40]), [1 3 2 4]), 900, [])\nsynth engine=enum memory=150MB", "memory limit of 150 MiB", 0},
		{search + "synth size=40 timeout=200ms;\nshow 2", "time limit of 200ms", 0},
	}...) {
		write("cell.syn", c.cell)
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		command := exec.CommandContext(ctx, "sh", "-c", `ulimit -d 600000 && exec "$0" run cell.syn`, binary)
		command.Dir = dir
		out, _ := command.CombinedOutput()
		if cancel(); command.ProcessState.ExitCode() != c.status || !strings.Contains(string(out), c.want) {
			t.Errorf("%.60q: %v, want %s in\n%.600s", c.cell, command.ProcessState, c.want, out)
		}
	}
}
