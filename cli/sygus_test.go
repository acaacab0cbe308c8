package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSyGuSFilesInTheirOwnGrammar(t *testing.T) {
	const bits = `(synth-fun f ((x (BitVec 8))) (BitVec 8) ((Start (BitVec 8) (x (bvneg Start) (bvand Start Start))))) (declare-var x (BitVec 8))`
	const answer = "(define-fun f ((x (_ BitVec 8))) (_ BitVec 8) (bvand (bvneg x) x))"
	dir := t.TempDir()
	for name, text := range map[string]string{
		"lowest.sl": bits + "(constraint (= (f x) (bvand x (bvadd (bvnot x) #x01))))",
		"odd.sl":    bits + "(constraint (= (f #x02) #x01))",
		"bad.sl":    bits + "\n(constraint (bvult (f x) x))",
		"any.sl":    `(synth-fun f ((x Int)) Int ((Start Int ((Constant Int))))) (constraint (= (f 4) 7))`,
		"twice.sl":  `(synth-fun f ((s String)) String ((Start String (s (str.++ Start Start))))) (constraint (= (f "ab") "abab"))`,
		"task.json": `{"examples": [{"input": 1, "output": 9}]}`,
		"load.syn":  "load(\"lowest.sl\");\nload(\"odd.sl\")",
		"text.syn":  "load(\"twice.sl\");\nsynth;\ndomain sygus\nsynth;",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for command, want := range map[string]string{"lowest.sl": answer, "odd.sl": "infeasible", "twice.sl": "(define-fun f ((s String)) String (str.++ s s))"} {
		if got := runBinary(t, dir, "sygus", command); got != want+"\n" {
			t.Errorf("%s gives %q", command, got)
		}
	}
	for command, wants := range map[string][]string{
		"sygus any.sl":                         {"fail\n", "a few constants in place of any"},
		"sygus lowest.sl --size 1":             {"fail\n", "up to 1 operator"},
		"sygus bad.sl":                         {"bad.sl: line 2: (bvult (f x) x) is neither an example"},
		"sygus task.json":                      {"the domain sygus is made of a SyGuS file"},
		"sygus lowest.sl --back never":         {"by yes or no"},
		"solve lowest.sl --json":               {`"code":{"smtlib":"` + answer, `"domain":"sygus"`, `"proved":true`},
		"solve odd.sl --json":                  {`"status":"no-program"`, `"infeasible":true`},
		"solve lowest.sl --domain text":        {"only the domain sygus can read"},
		"solve twice.sl --json":                {`"domain":"text"`, "not the file's grammar"},
		"solve twice.sl --json --domain sygus": {`"program":"str.++(s, s)"`},
		"run load.syn":                         {"The task has 1 example, in the domain sygus"},
		"run text.syn":                         {"domain text", "str.++(s, s)"},
	} {
		got := runBinary(t, dir, strings.Fields(command)...)
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%s gives %s, without %s", command, got, want)
			}
		}
	}
}
