//go:build unix

package lab

import (
	"path"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
)

func (a app) testKeys(t *testing.T, b drive.Tab) {
	name := path.Base(t.Name()) + ".ipynb"
	a.openSample(b, name)
	const own = 1 // the cell of the first stepper
	cells := drive.Eval[int](b, "%s.widgets.length", notebook)
	b.Exec("window.commands = [], lab.commands.commandExecuted.connect((_, { id, result }) => result.then(() => commands.push(id)))")
	for _, element := range []string{checks.Control(0, "Next step"), checks.Control(0, "rank"), checks.Control(0, "Iteration"), checks.First(0, ".sy-title")} {
		b.Click(element)
		b.Press(kb.Home + "xbaddMzm" + kb.ArrowDown + kb.ArrowRight)
		checks.ExpectPlace(b, 0, "2 rank")
		drive.Expect(b, cells, "%s.widgets.length", notebook)
		drive.Expect(b, own, "%s.activeCellIndex", notebook)

		// JupyterLab runs commands in order, so by the time that it has saved, any for the letters would have run.
		b.Exec("%s.model.sharedModel.setSource(%q)", cell(own), "% "+element)
		b.Chord(kb.ModifierCtrl, "s")
		b.Await("commands.includes('docmanager:save')")
		drive.Expect(b, "", "commands.splice(0).filter((id) => id.startsWith('notebook:')).join()")
		if !strings.Contains(drive.Read(t, a.Path(name)), "% probe.") {
			t.Error("Ctrl-S did not save")
		}
	}

	b.Click(checks.Control(0, "Next step"))
	b.Press(kb.Enter + " ")
	checks.ExpectPlace(b, 0, "2 learn")
	drive.Expect(b, "command", "%s.mode", notebook)

	// Esc holds even if it comes before the timers that a click has set.
	b.Exec("document.activeElement.click(), document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true })), probe.settled()")
	drive.Expect(b, true, "document.activeElement === %s.node", cell(own))
	b.Click(checks.Control(0, "Next step"))
	b.Press(kb.Escape)
	drive.Expect(b, true, "document.activeElement === %s.node", cell(own))
	b.Press("b")
	b.Await("%s.widgets.length === %d", notebook, cells+1)

	b.Exec("%s.model.sharedModel.setSource('6 * 7')", cell(own))
	b.Click(checks.Control(0, "Next step"))
	b.Chord(kb.ModifierShift, kb.Enter)
	b.Await("%s.outputArea.node.innerText.includes('42') && %s.activeCellIndex === %d", cell(own), notebook, own+1)
}

func (a app) testComments(t *testing.T, b drive.Tab) {
	a.T = t
	a.WriteNotebook("comments.ipynb", `%%domain toy
rule("n := id(x)", lambda x: x)
rule("n := n - t", lambda n, t: n - t)
rule("n := n + t", lambda n, t: n + t)
constants("t", [
    2,
    7,
])`, "example 1 -> 5\nexample 1 -> 15\nsynth;")
	open(b, "comments.ipynb")
	for _, place := range [][2]int{{0, 2}, {0, 6}, {1, 1}} {
		b.Click(cell(place[0]) + ".editor.host")
		b.Exec("%s.editor.setCursorPosition({ line: %d, column: 0 })", cell(place[0]), place[1])
		b.Chord(kb.ModifierCtrl, "/")
		b.Await("%s.editor.getLine(%d).trim().startsWith('%% ')", cell(place[0]), place[1])
	}
	runAll(b)
	b.Screenshot("lab-comments", "document.body")
	text := func(index int) string { return drive.Eval[string](b, "%s.outputArea.node.textContent", cell(index)) }
	if grammar := text(0); !strings.Contains(grammar, "n + t") || strings.Contains(grammar, "n - t") || strings.Contains(grammar, "7") {
		t.Errorf("want a grammar without the lines that are commented out, got\n%s", grammar)
	}
	if answer := text(1); !strings.Contains(answer, "(id(x) + 2) + 2") || strings.Contains(answer, "15") {
		t.Errorf("want the answer for 1 -> 5, got\n%s", answer)
	}
}
