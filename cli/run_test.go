package cli

import (
	"os"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

func TestRunKeepsMarkdownAndSkipsTaggedCells(t *testing.T) {
	notebook := testenv.Shared(t, "faults/input/markdown.ipynb")
	t.Chdir(t.TempDir())
	status, stdout, stderr := command("run", notebook, "-o", "page.html")
	page, err := os.ReadFile("page.html")
	if status != 0 || err != nil || stdout != "" {
		t.Fatal(status, err, stdout, stderr)
	}
	for _, want := range []string{`<img src="data:image/png;base64,iVBOR`, "$x*y*z$", "B=2"} {
		if !strings.Contains(string(page), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}
