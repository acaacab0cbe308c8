//go:build unix

package lab

import (
	"testing"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
)

// TestJupyterLab runs all the tests in one application, which takes a while to build and start.
func TestJupyterLab(t *testing.T) {
	a, b := newApp(t), drive.NewTab(t)
	a.load(b, false)
	b.Run("stepper", func(_ *testing.T, b drive.Tab) {
		a.openSample(b, "stepper.ipynb")
		checks.Stepper(b)
		b.Run("one screen", func(_ *testing.T, b drive.Tab) { expectOneScreen(b, 0, "sample") })
	})
	b.Run("keys", a.testKeys)
	b.Run("comments", a.testComments)
	b.Run("one screen", a.testOneScreen)
	b.Run("eight questions", a.testQuestions)
	b.Run("trusted", func(_ *testing.T, b drive.Tab) { a.testLooks(b, true) })
	b.Run("untrusted", func(_ *testing.T, b drive.Tab) { a.testLooks(b, false) })
	b.Run("keys as in Notebook 7", func(t *testing.T, b drive.Tab) {
		a.load(b, true)
		a.testKeys(t, b)
	})
	b.ExpectNoExceptions()
}

// openSample opens a trusted notebook with the outputs that checks.Stepper drives.
func (a app) openSample(b drive.Tab, name string) {
	b.T.Helper()
	a.T = b.T
	a.WriteOutputs(name, checks.Sample()...)
	a.Trust(name)
	open(b, name)
	b.Await("probe.all(document, '.sy-stepper').length === %d", len(checks.Sample()))
}
