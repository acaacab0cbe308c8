package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSolveGoesOnWithAllOperators(t *testing.T) {
	row := func(data string) string {
		return fmt.Sprintf(`{"shape": [1, %d], "data": [%s]}`, 1+strings.Count(data, ","), data)
	}
	for _, c := range []struct{ in, out, ops, want string }{
		{row("5,2,7,1"), row("1,5,2,7"), "", `all solved Roll(id(x), [0, 1]); fallback`},
		{row("5,2,7,1"), row("1,5,2,7"), "all", `all solved Roll(id(x), [0, 1])`},
		{row("5,2,7,1"), row("1,5,2,7"), "paper", `paper no-program `},
		{row("5,2,7,1"), row("7,1,5,2"), "", `paper solved Reshape(Fliplr(Reshape(id(x), [2, 2])), [1, 4]); shorter np.roll(x, 2, axis=1)`},
		{"[" + row("5,2") + "," + row("7") + "]", row("7,5,2"), "", `all solved Concat(Parts(id(x2), id(x1)), 2)`},
		{row("5,2,7,1,9,4,8,3"), row("3,8,4,99,1,7,2,5"), "", `all no-program ; typo Flip(id(x), 2) [3]`},
	} {
		path := filepath.Join(t.TempDir(), "task.json")
		if err := os.WriteFile(path, fmt.Appendf(nil, `{"examples": [{"input": %s, "output": %s}]}`, c.in, c.out), 0o600); err != nil {
			t.Fatal(err)
		}
		var s solution
		if _, printed, _ := command("solve", path, "--json", "--ops="+c.ops); json.Unmarshal([]byte(printed), &s) != nil {
			t.Fatal(printed)
		}
		got := fmt.Sprint(s.Ops, " ", s.Status, " ", s.Program)
		if s.Fallback != "" {
			got += "; fallback"
		}
		if s.Shorter != nil {
			got += "; shorter " + s.Shorter.Code["numpy"]
		}
		if s.Typo != nil {
			got += fmt.Sprint("; typo ", s.Typo.Program, " ", s.Typo.Elements)
		}
		if got != c.want {
			t.Errorf("%s -> %s: got %s, want %s", c.in, c.out, got, c.want)
		}
	}
}
