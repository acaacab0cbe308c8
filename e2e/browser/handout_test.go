//go:build unix

package browser

import (
	"os"
	"slices"
	"strings"
	"testing"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
	"syngar/internal/testenv"
)

func TestHandout(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	h.WriteNotebook("runs.ipynb", checks.WorkedCell, checks.TensorCell, markupCell(markup[0]), "example 1 -> 1000\nsynth;\nshow afta last states=60")
	h.Run(h.Binary, "run", "runs.ipynb", "-o", "runs.html")
	h.Run(h.Binary, "run", "runs.ipynb", "-o", "hand #1.pdf")
	h.Run(testenv.Tool(t, "pdftotext"), "-raw", "hand #1.pdf", "handout.txt")
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	printed := squeeze(drive.Read(t, h.Path("handout.txt")))

	b.Open(h.URL("runs.html"))
	labels := drive.Eval[[]string](b, "probe.labels()")
	sentences := drive.Eval[[]string](b, "probe.all(document, 'p[data-phase], .sy-legend').map((e) => e.textContent)")
	if len(labels) == 0 || len(sentences) == 0 {
		t.Fatalf("the page has %d labels and %d sentences", len(labels), len(sentences))
	}
	wanted := map[string]int{squeeze(markup[0]): 1, squeeze("A state holds every program of which its facts are true"): 1} // the second is in a closed fold
	for _, text := range slices.Concat(labels, sentences) {
		wanted[squeeze(text)]++
	}
	for text, times := range wanted {
		if got := strings.Count(printed, text); got < times {
			t.Errorf("the handout has %q %d times, want %d", text, got, times)
		}
	}
	if strings.Contains(printed, "BuildRank") {
		t.Error("the handout shows the stepper's tabs")
	}
	files, err := os.ReadDir(h.Path("."))
	drive.Must(t, err)
	for _, file := range files {
		if strings.HasPrefix(file.Name(), "syngar-") {
			t.Errorf("%s was left behind", file.Name())
		}
	}
}
