//go:build unix

package lab

import (
	"path"
	"testing"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
)

// testLooks opens stored outputs in a narrow pane, and on the dark theme.
func (a app) testLooks(b drive.Tab, trusted bool) {
	a.T = b.T
	kind := path.Base(b.T.Name())
	name := kind + ".ipynb"
	// The comment keeps the two notebooks from sharing a signature.
	a.WriteNotebook(name, checks.WorkedCell, checks.TensorCell, "compare % "+kind,
		"A = reshape(1:1200, 30, 40);\nexample A -> A'\nsynth", "example \"Ada Lovelace\" -> \"A. Lovelace\"\nsynth")
	a.Run(a.Binary, "run", name, "-o", name)
	if trusted {
		a.Trust(name)
	}
	open(b, name)
	b.Await("probe.output(4)")
	drive.Expect(b, trusted, "Boolean(document.querySelector('.sy-stepper'))")
	if !trusted {
		b.Run("base layer", func(_ *testing.T, b drive.Tab) { checks.BaseLayer(b) })
	}
	b.Run("narrow pane", func(_ *testing.T, b drive.Tab) {
		// In a wide window, as beside another document, the prompts keep their column.
		b.Exec("lab.shell.node.style.right = '500px', dispatchEvent(new Event('resize'))")
		resize(b, 500)
		b.Faultless("probe.cutOff(%s)", pane)
		b.Screenshot("lab-narrow-"+kind, "probe.output(0)")
		b.Screenshot("lab-narrow-table-"+kind, checks.First(4, ".sy-wide"))
		b.Exec("probe.unfold()")
		b.Faultless("probe.cutOff(%s)", pane)
		b.Exec("lab.shell.node.style.right = '', dispatchEvent(new Event('resize'))")
		resize(b, paneWidth)
		b.Faultless("probe.cutOff(%s)", pane)
		b.Screenshot("lab-table-"+kind, checks.First(4, ".sy-wide"))
	})
	b.Exec("probe.unfold()")
	for _, dark := range []bool{true, false} {
		theme := map[bool]string{true: "Dark", false: "Light"}[dark]
		b.Run(theme, func(t *testing.T, b drive.Tab) {
			setTheme(b, "JupyterLab "+theme)
			drive.Expect(b, dark, "probe.isDark()")
			b.ExpectContrast()
			for output := range 5 {
				picture := checks.First(output, ".sy-frame > :is(svg, img)")
				if brightness := b.Brightness(picture); dark && brightness > 0.35 || !dark && brightness < 0.65 {
					t.Errorf("the first picture of output %d has a brightness of %.2f", output, brightness)
				}
			}
			b.Screenshot("lab-"+theme+"-"+kind, "probe.output(1)")
			b.Screenshot("lab-heat-"+theme+"-"+kind, checks.First(3, ".sy-figure"))
		})
	}
}
