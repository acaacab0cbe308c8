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
)

const (
	workedCell   = "example 1 -> 9\nsynth"
	tensorCell   = "A = 1:6;\nexample A -> [1 2 3; 4 5 6]\nsynth"
	tensorAnswer = "Permute(Reshape(id(x), [3, 2]), [2, 1])"
)

func (b tab) openNotebook(url string) {
	b.t.Helper()
	b.open(url)
	b.await("window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.info_reply?.status")
	// Leaving the page must not ask about unsaved changes.
	b.exec("window.onbeforeunload = null")
}

// runCell enters source in the last cell, presses Run and waits for the
// kernel to finish. It returns the cell's element.
func (b tab) runCell(source string) string {
	b.t.Helper()
	index := eval[int](b, "Jupyter.notebook.ncells() - 1")
	cell := fmt.Sprintf("Jupyter.notebook.get_cell(%d)", index)
	b.click(cell + ".element[0].querySelector('.CodeMirror')")
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: source})
	must(b.t, err)
	b.await("%s.get_text() === %q", cell, source)
	b.click("document.querySelector('#run_int button')")
	b.await("%s.input_prompt_number > 0 && !Jupyter.notebook.kernel_busy && %[1]s.output_area.outputs.length", cell)
	if text := eval[string](b, "%s.element.find('.output_error').text()", cell); text != "" {
		b.t.Fatalf("%s\nfailed: %s", source, text)
	}
	return cell + ".element[0]"
}

func TestNotebook(t *testing.T) {
	h, b := newHome(t), newTab(t)
	h.writeNotebook("new.ipynb", "")
	address := h.serve()
	b.openNotebook(address("new.ipynb"))
	b.runCell(workedCell)
	tensor := b.runCell(tensorCell)
	b.screenshot("notebook-tensor", tensor)

	b.run("answer and pictures", func(_ *testing.T, b tab) {
		expect(b, tensorAnswer, "probe.visible(1, 'pre')[0].innerText")
		for _, name := range []string{"Abstract automaton", "Proof of incorrectness"} {
			expect(b, 1, "probe.visible(1, 'svg[aria-label^=%q]').length", name)
		}
	})
	b.run("narrow window", func(_ *testing.T, b tab) {
		b.do(chromedp.EmulateViewport(1000, 1000))
		expect(b, true, "probe.visible(0, '.sy-frame').every((e) => e.scrollWidth <= e.clientWidth)")
		b.do(chromedp.EmulateViewport(1280, 1000))
	})
	testStepper(b)
	b.run("keys stay in the stepper", func(t *testing.T, b tab) {
		b.click(control(0, "Next step"))
		b.press(kb.Home + kb.ArrowDown + kb.ArrowDown)
		b.expectPlace(0, "Iteration 3 · learn")
		expect(b, 0, "Jupyter.notebook.get_selected_index()")
		b.click(first(0, ".sy-caption"))
		b.screenshot("notebook-stepper", first(0, ".sy-stepper"))
		// Outside the stepper the same key is the notebook's.
		b.click("probe.all(document, '.input_prompt')[0]")
		b.press(kb.ArrowDown)
		expect(b, 1, "Jupyter.notebook.get_selected_index()")
		b.expectPlace(0, "Iteration 3 · learn")
	})
	b.run("contrast", func(_ *testing.T, b tab) { b.expectContrast() })
	b.run("live line", testLiveLine)
	b.run("markup stays text", func(_ *testing.T, b tab) {
		for _, text := range markup {
			b.expectText(b.runCell(markupCell(text)), text)
		}
	})
	b.run("untrusted reload", func(t *testing.T, b tab) {
		b.exec("Jupyter.notebook.save_notebook()")
		// Any change made elsewhere voids the signature, as in a downloaded notebook.
		h.write("downloaded.ipynb", strings.Replace(read(t, h.path("new.ipynb")), "A = 1:6;", "A = 1:6; ", 1))
		b.openNotebook(address("downloaded.ipynb"))
		expect(b, false, "Jupyter.notebook.trusted")
		b.screenshot("notebook-untrusted", "probe.all(document, '.output')[0]")
		b.expectBaseLayer()
		for _, text := range markup {
			b.expectText("document.body", text)
		}
	})
}

func testLiveLine(t *testing.T, b tab) {
	b.exec(`(window.lines = [], window.watcher = new MutationObserver(() => {
		lines.push(probe.all(document, ".output_text pre").map((line) => line.textContent).join("\n"));
	})).observe(document.body, { childList: true, subtree: true })`)
	cell := b.runCell("example 1 -> 999999999989\nsynth size=40 timeout=2s")
	b.await("%s.querySelector('.syngar')", cell)
	lines := slices.DeleteFunc(eval[[]string](b, "watcher.disconnect(), lines"), func(line string) bool { return line == "" })
	if len(lines) == 0 {
		t.Error("no line showed during the search")
	}
	live := regexp.MustCompile(`^\w+: iteration \d+, [\d,]+ states?, [\d.]+ s$`)
	for _, line := range lines {
		if !live.MatchString(line) {
			t.Errorf("the search showed %q, want one line with iteration, states and time", line)
		}
	}
	expect(b, 1, "probe.all(%s, '.output_area').length", cell)
	expect(b, 0, "probe.all(%s, '.output_text').length", cell)
	expect(b, 1, "probe.all(%s, '.sy-stepper').length", cell)
	// Notebook has not put so tall an output in a low box.
	expect(b, true, "((e) => e.scrollHeight <= e.clientHeight + 1)(%s.querySelector('.output'))", cell)
	b.screenshot("notebook-long", cell)
}
