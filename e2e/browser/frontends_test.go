//go:build unix

package browser

import (
	"strings"
	"testing"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
	"syngar/internal/testenv"
)

func TestNbconvert(t *testing.T) {
	python := testenv.Python(t, "nbconvert")
	h, b := drive.NewHome(t), drive.NewTab(t)
	h.WriteNotebook("runs.ipynb", checks.WorkedCell, checks.TensorCell)
	h.Run(h.Binary, "run", "runs.ipynb", "-o", "runs.ipynb")
	h.Run(python, "-m", "nbconvert", "--to", "html", "runs.ipynb")
	b.Open(h.URL("runs.html"))
	drive.Expect(b, checks.TensorAnswer, "probe.visible(1, 'pre')[0].innerText")
	b.Click(checks.Control(0, "Next iteration"))
	checks.ExpectPlace(b, 0, "2 build")
	b.Exec("probe.unfold()")
	drive.Expect(b, 4, "probe.visible(0, '.sy-iteration').filter((e) => e.querySelector('svg').checkVisibility()).length")
	b.Faultless("probe.layoutFaults(%d)", column)
}

func TestExportedPage(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	h.Write("cell.syn", checks.WorkedCell+";\nexport \"run.html\"")
	h.Run(h.Binary, "run", "cell.syn")
	for _, scheme := range []string{"light", "dark"} {
		b.Run(scheme, func(t *testing.T, b drive.Tab) {
			b.Prefer("prefers-color-scheme", scheme)
			b.Open(h.URL("run.html"))
			drive.Expect(b, scheme == "dark", "probe.isDark()")
			b.Click(checks.Control(0, "Next iteration"))
			checks.ExpectPlace(b, 0, "2 build")
			if brightness := b.Brightness(checks.First(0, "svg")); (brightness < 0.5) != (scheme == "dark") {
				t.Errorf("the first picture has a brightness of %.2f", brightness)
			}
			b.Screenshot("page-"+scheme, "document.body")
			b.Exec("probe.unfold()")
			b.ExpectContrast()
		})
	}
	requests, _ := b.Seen()
	if len(requests) == 0 {
		t.Error("not even the request for the page was seen")
	}
	for _, url := range requests {
		if url != h.URL("run.html") && !strings.HasPrefix(url, "data:") {
			t.Errorf("the page asked for %s", url)
		}
	}
	b.ExpectNoExceptions()
}

// VS Code itself is not run: the page gets the class that it sets, and a light colour scheme.
func TestPicturesFollowTheClassOfVSCodesTheme(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	h.Write("cell.syn", "[1 2; 3 4]\n"+checks.WorkedCell)
	h.Run(h.Binary, "run", "cell.syn", "-o", "cell.html")
	b.Prefer("prefers-color-scheme", "light")
	b.Open(h.URL("cell.html"))
	for class, dark := range map[string]bool{"vscode-dark": true, "vscode-light": false, "vscode-high-contrast": true, "vscode-high-contrast vscode-high-contrast-light": false} {
		b.Exec("document.body.className = %q, probe.settled()", class)
		for output := range 2 {
			if brightness := b.Brightness(checks.First(output, ".sy-frame > *")); (brightness < 0.5) != dark {
				t.Errorf("under %s, picture %d has a brightness of %.2f", class, output, brightness)
			}
		}
	}
}
