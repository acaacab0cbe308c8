//go:build unix

package browser

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
	"syngar/internal/testenv"
)

func openNotebook(b drive.Tab, url string) {
	b.T.Helper()
	b.Open(url)
	b.Await("window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.info_reply?.status")
	// Leaving the page must not ask about unsaved changes.
	b.Exec("window.onbeforeunload = null")
}

// runCell enters source in the last cell, presses Run and waits for the
// kernel to finish. It returns the cell's element.
func runCell(b drive.Tab, source string) string {
	b.T.Helper()
	index := drive.Eval[int](b, "Jupyter.notebook.ncells() - 1")
	cell := fmt.Sprintf("Jupyter.notebook.get_cell(%d)", index)
	b.Click(cell + ".element[0].querySelector('.CodeMirror')")
	_, err := chromedp.Call(b.Ctx, input.InsertText, input.InsertTextParams{Text: source})
	drive.Must(b.T, err)
	b.Await("%s.get_text() === %q", cell, source)
	b.Click("document.querySelector('#run_int button')")
	b.Await("%s.input_prompt_number > 0 && !Jupyter.notebook.kernel_busy && %[1]s.output_area.outputs.length", cell)
	if text := drive.Eval[string](b, "%s.element.find('.output_error').text()", cell); text != "" {
		b.T.Fatalf("%s\nfailed: %s", source, text)
	}
	return cell + ".element[0]"
}

func TestNotebook(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	h.WriteNotebook("new.ipynb", "")
	h.WriteOutputs("sample.ipynb", checks.Sample()...)
	h.Trust("sample.ipynb")
	server := h.Serve(testenv.Python(t, "notebook"), "-m", "notebook")
	address := func(name string) string { return server.Address("notebooks/" + name) }
	openNotebook(b, address("sample.ipynb"))
	checks.Stepper(b)
	b.Run("keys stay in the stepper", func(_ *testing.T, b drive.Tab) {
		b.Click(checks.Control(0, "Next step"))
		b.Press(kb.Home + "xb" + kb.ArrowDown + kb.ArrowDown)
		checks.ExpectPlace(b, 0, "3 build")
		drive.Expect(b, len(checks.Sample()), "Jupyter.notebook.ncells()")
		drive.Expect(b, 1, "Jupyter.notebook.get_selected_index()")
		b.Screenshot("notebook-stepper", checks.First(0, ".sy-stepper"))
		// After Esc the same key is the notebook's.
		b.Press(kb.Escape + kb.ArrowDown)
		drive.Expect(b, 2, "Jupyter.notebook.get_selected_index()")
		checks.ExpectPlace(b, 0, "3 build")
	})

	openNotebook(b, address("new.ipynb"))
	runCell(b, checks.WorkedCell)
	b.Screenshot("notebook-tensor", runCell(b, checks.TensorCell))
	b.Run("answer and picture", func(_ *testing.T, b drive.Tab) {
		drive.Expect(b, checks.TensorAnswer, "probe.visible(1, 'pre')[0].innerText")
		drive.Expect(b, 1, "probe.visible(1, '.sy-stepper svg').length")
	})
	b.Run("narrow window", func(_ *testing.T, b drive.Tab) {
		b.Do(chromedp.EmulateViewport(600, 1000))
		b.Faultless("probe.cutOff(document.body)")
		b.Do(chromedp.EmulateViewport(1280, 1000))
	})
	b.Run("contrast", func(_ *testing.T, b drive.Tab) { b.ExpectContrast() })
	b.Run("live line", testLiveLine)
	b.Run("markup stays text", func(_ *testing.T, b drive.Tab) {
		for _, text := range markup {
			expectText(b, runCell(b, markupCell(text)), text)
		}
	})
	b.Run("untrusted reload", func(t *testing.T, b drive.Tab) {
		b.Exec("Jupyter.notebook.save_notebook()")
		// Any change made elsewhere voids the signature, as in a downloaded notebook.
		h.Write("downloaded.ipynb", strings.Replace(drive.Read(t, h.Path("new.ipynb")), "A = 1:6;", "A = 1:6; ", 1))
		openNotebook(b, address("downloaded.ipynb"))
		drive.Expect(b, false, "Jupyter.notebook.trusted")
		b.Screenshot("notebook-untrusted", "probe.all(document, '.output')[0]")
		checks.BaseLayer(b)
		for _, text := range markup {
			expectText(b, "document.body", text)
		}
	})
}

func testLiveLine(t *testing.T, b drive.Tab) {
	b.Exec(`(window.lines = [], window.watcher = new MutationObserver(() => {
		lines.push(probe.all(document, ".output_text pre").map((line) => line.textContent).join("\n"));
	})).observe(document.body, { childList: true, subtree: true })`)
	cell := runCell(b, "example 1 -> 999999999989\nsynth size=40 timeout=2s")
	b.Await("%s.querySelector('.syngar-3')", cell)
	lines := slices.DeleteFunc(drive.Eval[[]string](b, "watcher.disconnect(), lines"), func(line string) bool { return line == "" })
	if len(lines) == 0 {
		t.Error("no line showed during the search")
	}
	live := regexp.MustCompile(`^\w+: iteration \d+, [\d,]+ states?, [\d.]+ s$`)
	for _, line := range lines {
		if !live.MatchString(line) {
			t.Errorf("the search showed %q, want one line with iteration, states and time", line)
		}
	}
	drive.Expect(b, 1, "probe.all(%s, '.output_area').length", cell)
	drive.Expect(b, 0, "probe.all(%s, '.output_text').length", cell)
	drive.Expect(b, 1, "probe.all(%s, '.sy-stepper').length", cell)
	// Notebook has not put so tall an output in a low box.
	drive.Expect(b, true, "((e) => e.scrollHeight <= e.clientHeight + 1)(%s.querySelector('.output'))", cell)
	b.Screenshot("notebook-long", cell)
}
