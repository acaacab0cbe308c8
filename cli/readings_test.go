package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSolveAtOtherSizes(t *testing.T) {
	const toy = `{"input": {"shape": [1, 6], "data": [1, 2, 3, 4, 5, 6]}, "output": {"shape": [2, 3], "data": [1, 4, 2, 5, 3, 6]}}`
	for task, wants := range map[string][]string{
		`{"examples": [` + toy + `], "apply": [{"shape": [1, 12]}, {"shape": [3, 2], "data": [1, 2, 3, 4, 5, 6]}]}`: {
			`"applied":[null,{"shape":[2,3],"data":[1,4,2,5,3,6]}]`, `"torch":"x.reshape(-1, 3)"`,
			`"outputs":[{"keeps":"The output has 3 columns.","value":{"shape":[4,3]}},{"keeps":"The output has 2 rows.","value":{"shape":[2,6]}}]`,
			`{"apply":1,"message":"this input is 3×2 and the example's is 1×6`},
		`{"examples": [` + toy + `, {"input": {"shape": [1, 40]}, "output": {"shape": [2, 20]}}], "apply": [{"shape": [1, 12]}]}`: {
			`"applied":[{"shape":[2,6]}]`, `"readings":[{"keeps":"The output has 2 rows."`},
		`{"examples": [` + toy + `, {"input": {"shape": [1, 2], "date": [1, 2]}, "output": {"shape": [2, 1]}}]}`: {`needs both "shape" and "data"`},
	} {
		path := filepath.Join(t.TempDir(), "task.json")
		if err := os.WriteFile(path, []byte(task), 0o600); err != nil {
			t.Fatal(err)
		}
		_, stdout, stderr := command("solve", path, "--json")
		for _, want := range wants {
			if !strings.Contains(stdout+stderr, want) {
				t.Errorf("%s lacks %s:\n%s%s", task, want, stdout, stderr)
			}
		}
	}
}
