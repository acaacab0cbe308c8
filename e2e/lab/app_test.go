//go:build unix

package lab

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"syngar/e2e/internal/drive"
	"syngar/internal/testenv"
)

// The size in pixels of the pane in which a laptop shows a notebook.
const paneWidth, paneHeight = 1000, 680

// Expressions for the notebook in front, and the element that scrolls it.
const (
	notebook = "panel.content"
	pane     = notebook + ".outerNode"
)

// An app is a running JupyterLab, with the kernel installed.
type app struct {
	drive.Home
	server drive.Server
}

func newApp(t *testing.T) app {
	t.Helper()
	if _, err := os.Stat(filepath.Join(testenv.Root(t), "node_modules", "@jupyterlab", "notebook-extension")); err != nil {
		testenv.Missing(t, `the npm packages are absent; "make tools" installs them`)
	}
	node, python := testenv.Tool(t, "node"), testenv.Python(t, "jupyterlab_server")
	scripts, err := filepath.Abs("testdata")
	drive.Must(t, err)
	for _, name := range []string{"build.mjs", "start.mjs", "serve.py", "index.html", "../../../package-lock.json"} {
		drive.Read(t, filepath.Join(scripts, name)) // so that a change reruns a cached test
	}
	h, bundle := drive.NewHome(t), t.TempDir()
	h.Run(node, filepath.Join(scripts, "build.mjs"), bundle)
	return app{h, h.Serve("env", "LAB="+bundle, python, filepath.Join(scripts, "serve.py"))}
}

// load loads the application afresh. If capture is set, it takes keys as Notebook 7 does.
func (a app) load(b drive.Tab, capture bool) {
	b.T.Helper()
	// Leaving the page must not ask about unsaved changes.
	b.Exec("window.panel?.dispose()")
	b.Await("!window.lab?.status.isDirty")
	b.Open(a.server.Address("api"))
	b.Exec("%t ? sessionStorage.setItem('capture', 'yes') : sessionStorage.clear()", capture)
	b.Open(a.server.Address("lab"))
	b.Await("window.lab && !document.querySelector('#jupyterlab-splash')")
	b.Exec("lab.shell.collapseLeft()")
	drive.Expect(b, !capture, "lab._bubblingKeydown")
}

// open opens a notebook in a laptop's pane, in place of any other.
func open(b drive.Tab, name string) {
	b.T.Helper()
	b.Exec("lab.commands.execute('docmanager:open', { path: %q }).then((opened) => window.panel = opened)", name)
	// A notebook that JupyterLab restores throws if it is closed while its session starts.
	b.Exec("Promise.all([...lab.shell.widgets('main')].map((widget) => widget.sessionContext?.ready))")
	b.Exec("[...lab.shell.widgets('main')].filter((widget) => widget !== panel).forEach((widget) => widget.dispose())")
	b.Await("lab.shell.currentWidget === panel && panel.isRevealed && panel.sessionContext.session?.kernel?.status === 'idle'")
	awaitKernelInfo(b)
	resize(b, paneWidth)
}

// awaitKernelInfo waits until JupyterLab knows the notebook's kernel.
// JupyterLab asks once, while the kernel starts, and waits for ever if a part
// of that answer does not reach it. So the question is repeated.
func awaitKernelInfo(b drive.Tab) {
	b.T.Helper()
	b.Exec(`(async (kernel) => {
		const again = setInterval(() => kernel.requestKernelInfo(), 3000)
		await kernel.info
		clearInterval(again)
	})(panel.sessionContext.session.kernel)`)
}

// resize makes the window such that the notebook's pane has a width, and a laptop's height.
func resize(b drive.Tab, width int64) {
	b.T.Helper()
	b.Exec("probe.settled()")
	around := drive.Eval[[]int64](b, "[innerWidth - %s.offsetWidth, innerHeight - %[1]s.offsetHeight]", pane)
	b.Do(chromedp.EmulateViewport(width+around[0], paneHeight+around[1]))
	b.Await("%s.offsetWidth === %d && %[1]s.offsetHeight === %[3]d", pane, width, paneHeight)
	b.Exec("probe.settled()")
}

func cell(index int) string { return fmt.Sprintf("%s.widgets[%d]", notebook, index) }

// runAll runs the notebook, and fails the test if a cell fails.
func runAll(b drive.Tab) {
	b.T.Helper()
	b.Exec("lab.commands.execute('notebook:run-all-cells')")
	b.Faultless("%s.widgets.flatMap((c) => c.model.outputs.toJSON()).filter((o) => o.output_type === 'error').map((o) => o.traceback.join('\\n'))", notebook)
	b.Exec("probe.settled()")
}

func setTheme(b drive.Tab, name string) {
	b.T.Helper()
	b.Exec("lab.commands.execute('apputils:change-theme', { theme: %q })", name)
	b.Await("document.body.dataset.jpThemeName === %q && !document.querySelector('#jupyterlab-splash')", name)
	b.Exec("probe.settled()")
}
