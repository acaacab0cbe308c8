//go:build unix

package browser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"syngar/internal/testenv"
)

// ranHome is a home with runs.ipynb, which holds the outputs of workedCell and tensorCell.
func ranHome(t *testing.T) home {
	h := newHome(t)
	h.writeNotebook("runs.ipynb", workedCell, tensorCell)
	h.run(h.binary, "run", "runs.ipynb", "-o", "runs.ipynb")
	return h
}

// expectBaseLayer checks the outputs of workedCell and tensorCell where no script ran.
func (b tab) expectBaseLayer() {
	b.t.Helper()
	expect(b, 0, "probe.all(document, '.syngar svg, .syngar button, .syngar script').length")
	expect(b, tensorAnswer, "probe.visible(1, 'pre')[0].innerText")
	expect(b, 4, "probe.visible(0, 'img[alt^=\"Abstract automaton\"]').length")
	expect(b, 3, "probe.visible(0, 'img[alt^=Proof]').length")
	fold := "probe.visible(0, 'summary').find((e) => e.innerText.includes('How the proof was found'))"
	expect(b, false, "probe.output(0).innerText.includes('Prove, step 1.')")
	// A fold has one marker: the browser's or the written one.
	expect(b, true, "((e) => (getComputedStyle(e).display === 'list-item') !== e.innerText.includes('▸'))(%s)", fold)
	b.click(fold)
	expect(b, true, "probe.output(0).innerText.includes('Prove, step 1.')")
	b.exec("probe.unfold()")
	b.faultless("probe.all(document, '.syngar img').filter((e) => !e.naturalWidth || e.clientWidth < e.naturalWidth - 2).map((e) => e.alt + ' is broken or shrunk')")
	expect(b, false, "/sy-stepper|querySelector/.test(probe.output(0).innerText)")
}

type contrast struct {
	Text  string  `json:"text"`
	Ratio float64 `json:"ratio"`
}

// leastContrast is what WCAG's level AA asks of small text.
const leastContrast = 4.5

func (b tab) expectContrast() {
	b.t.Helper()
	worst := eval[contrast](b, "probe.faintest()")
	b.t.Logf("the lowest contrast is %.1f, of %q", worst.Ratio, worst.Text)
	if worst.Ratio < leastContrast {
		b.t.Errorf("want a contrast of at least %v", leastContrast)
	}
}

func (b tab) expectNoExceptions() {
	b.t.Helper()
	if _, exceptions := b.log.seen(); len(exceptions) > 0 {
		b.t.Errorf("the page threw %q", exceptions)
	}
}

func TestJupyterLabInTheDark(t *testing.T) {
	esbuild := filepath.Join(testenv.Root(t), "node_modules", ".bin", "esbuild")
	if _, err := os.Stat(esbuild); err != nil {
		testenv.Missing(t, `the npm packages are absent; "make tools" installs them`)
	}
	h, b := ranHome(t), newTab(t)
	entry, err := filepath.Abs("testdata/lab.mjs")
	must(t, err)
	h.run(esbuild, entry, "--bundle", "--outfile=lab.js", "--define:global=window", "--loader:.svg=text", "--log-level=error")
	h.write("lab.html", `<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="lab.css"><body><script src="lab.js"></script>`)
	show := func(b tab, trusted bool) {
		b.open(h.url("lab.html"))
		b.exec("showNotebook(%s, %t)", read(b.t, h.path("runs.ipynb")), trusted)
		b.await("probe.output(1)")
		expect(b, true, "probe.isDark()")
	}
	b.run("untrusted", func(_ *testing.T, b tab) {
		show(b, false)
		b.screenshot("lab-untrusted", "probe.output(0)")
		b.expectBaseLayer()
		b.expectContrast()
	})
	b.run("trusted", func(_ *testing.T, b tab) {
		show(b, true)
		b.screenshot("lab-tensor", "probe.output(1)")
		testStepper(b)
		b.screenshot("lab-stepper", "probe.output(0)")
		b.expectContrast()
		b.exec("probe.unfold()")
		b.expectContrast()
	})
	b.expectNoExceptions()
}

func TestNbconvert(t *testing.T) {
	python := testenv.Python(t, "nbconvert")
	h, b := ranHome(t), newTab(t)
	h.run(python, "-m", "nbconvert", "--to", "html", "runs.ipynb")
	b.open(h.url("runs.html"))
	expect(b, tensorAnswer, "probe.visible(1, 'pre')[0].innerText")
	b.click(control(0, "Next iteration"))
	b.expectPlace(0, "Iteration 2 · learn")
	b.exec("probe.unfold()")
	expect(b, 4, "probe.visible(0, 'svg[aria-label^=\"Abstract automaton\"]').length")
	expect(b, 3, "probe.visible(0, 'svg[aria-label^=Proof]').length")
	b.faultless("probe.layoutFaults(%d)", column)
}

func TestExportedPage(t *testing.T) {
	h, b := newHome(t), newTab(t)
	h.write("cell.syn", workedCell+";\nexport \"run.html\"")
	h.run(h.binary, "run", "cell.syn")
	for _, scheme := range []string{"light", "dark"} {
		b.run(scheme, func(t *testing.T, b tab) {
			_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
				Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
			must(t, err)
			b.open(h.url("run.html"))
			expect(b, scheme == "dark", "probe.isDark()")
			b.click(control(0, "Next iteration"))
			b.expectPlace(0, "Iteration 2 · learn")
			b.screenshot("page-"+scheme, "document.body")
			b.exec("probe.unfold()")
			b.expectContrast()
		})
	}
	requests, _ := b.log.seen()
	if len(requests) == 0 {
		t.Error("not even the request for the page was seen")
	}
	for _, url := range requests {
		if url != h.url("run.html") && !strings.HasPrefix(url, "data:") {
			t.Errorf("the page asked for %s", url)
		}
	}
	b.expectNoExceptions()
}
