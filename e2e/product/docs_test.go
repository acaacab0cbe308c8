package product

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"syngar/internal/output/display"
	"syngar/internal/testenv"
	"syngar/kernel/eval"
)

var (
	fence = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([^):#]+)[#)]`)
)

// The blocks of a page run in order, in one empty folder:
//
//   - "syngar" is a cell in a new session, and "cell" goes on in the last one;
//   - "text" has lines that the block before it must print;
//   - "json" is saved as task.json, and "console" is a script that may use it;
//   - "go" is a program.
//
// Blocks of "sh" install or test the project, and have tests of their own.
func TestEveryExampleInTheDocsRuns(t *testing.T) {
	root, binary := testenv.Root(t), testenv.Binary(t)
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	ran := map[string]bool{}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range link.FindAllStringSubmatch(fence.ReplaceAllString(string(data), ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
		t.Chdir(t.TempDir())
		session, printed := eval.New(), ""
		for _, block := range fence.FindAllStringSubmatch(string(data), -1) {
			var command *exec.Cmd
			ran[block[1]] = true
			switch kind, body := block[1], block[2]; kind {
			case "syngar", "cell":
				if printed = ""; kind == "syngar" {
					session = eval.New()
				}
				err = session.Execute(t.Context(), body, func(o display.Output) { printed += o.Text + "\n" })
			case "text":
				for line := range strings.Lines(body) {
					if !strings.Contains(printed, strings.TrimSpace(line)) {
						t.Errorf("%s: %q is not in\n%s", page, line, printed)
					}
				}
			case "json":
				err = os.WriteFile("task.json", []byte(body), 0o600)
			case "console":
				command = exec.Command("sh", "-ec", body)
				command.Env = append(os.Environ(), "PATH="+filepath.Dir(binary)+string(os.PathListSeparator)+os.Getenv("PATH"))
			case "go":
				program := filepath.Join(t.TempDir(), "main.go")
				err = os.WriteFile(program, []byte(body), 0o600)
				command = exec.Command(testenv.Tool(t, "go"), "run", program)
				command.Dir = root
			}
			if command != nil && err == nil {
				var out []byte
				out, err = command.CombinedOutput()
				printed = string(out)
			}
			if err != nil {
				t.Fatalf("%s:\n%s\n%v\n%s", page, block[2], err, printed)
			}
		}
	}
	for _, kind := range []string{"syngar", "cell", "text", "json", "console", "go"} {
		if !ran[kind] {
			t.Errorf("no block of %s was found", kind)
		}
	}
}
