//go:build unix

package pdf

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFindSaysWhatToDo(t *testing.T) {
	t.Setenv("SYNGAR_BROWSER", filepath.Join(t.TempDir(), "absent"))
	if _, err := Find(); err == nil || !strings.Contains(err.Error(), "SYNGAR_BROWSER names no program") {
		t.Errorf("got %v", err)
	}
}

func TestABrowserThatDoesNotPrint(t *testing.T) {
	for program, want := range map[string]string{"true": "it wrote no PDF", "false": "exit status 1"} {
		t.Setenv("SYNGAR_BROWSER", program)
		browser, err := Find()
		if err != nil {
			t.Fatal(err)
		}
		dir := t.TempDir()
		if _, err := browser.Print(t.Context(), []byte("<p>a"), dir); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", program, err, want)
		}
		if left, _ := os.ReadDir(dir); len(left) > 0 {
			t.Errorf("%s: %v was left behind", program, left)
		}
		if _, err := browser.Print(t.Context(), nil, filepath.Join(dir, "absent")); err == nil || !strings.Contains(err.Error(), "cannot write in") {
			t.Errorf("in a folder that is absent, got %v", err)
		}
	}
}
