package product

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"syngar/internal/testenv"
)

func TestCourseRunsInJupyterAndIsNotStale(t *testing.T) {
	python := testenv.Python(t, "nbclient", "nbformat")
	notebooks, _ := filepath.Glob(filepath.Join(testenv.Root(t), "notebooks", "*.ipynb"))
	var total int64
	for _, path := range notebooks {
		info, err := os.Stat(path)
		if err != nil {
			t.Fatal(err)
		}
		total += info.Size()
	}
	if len(notebooks) != 7 || total > 4_000_000 {
		t.Errorf("%d notebooks of %d bytes", len(notebooks), total)
	}
	env := append(os.Environ(), "JUPYTER_DATA_DIR="+t.TempDir())
	for _, command := range []*exec.Cmd{exec.Command(testenv.Binary(t), "install"), exec.Command(python, append([]string{"testdata/course.py"}, notebooks...)...)} {
		command.Env = env
		if out, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
}
