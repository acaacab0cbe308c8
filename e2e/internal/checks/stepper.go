//go:build unix

package checks

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"syngar/e2e/internal/drive"
)

// First names the first visible element of an output that matches a selector.
func First(output int, selector string) string {
	return fmt.Sprintf("probe.visible(%d, %q)[0]", output, selector)
}

// Control names the button, tab or slider of an output that has a label.
func Control(output int, label string) string {
	return First(output, fmt.Sprintf("[aria-label=%q]", label))
}

// Place returns the iteration and the phase that an output's stepper says it is at, as in "2 rank".
func Place(b drive.Tab, output int) string {
	b.T.Helper()
	return drive.Eval[string](b, `/\d+/.exec(%s.textContent) + " " + %s.textContent`, First(output, ".sy-title"), First(output, "[aria-selected=true]"))
}

// ExpectPlace checks an output's [Place].
func ExpectPlace(b drive.Tab, output int, want string) {
	b.T.Helper()
	if got := Place(b, output); got != want {
		b.T.Errorf("output %d is at %s, want %s", output, got, want)
	}
}

// goTo gives the focus to an output's stepper, goes to its start, and presses keys.
func goTo(b drive.Tab, output int, keys string) {
	b.T.Helper()
	b.Click(First(output, ".sy-title"))
	b.Press(kb.Home + keys)
}

// Stepper drives a page that has just shown the outputs of [Sample].
func Stepper(b drive.Tab) {
	b.Run("buttons", testButtons)
	b.Run("slider", testSlider)
	b.Run("keys", testKeys)
	b.Run("phases", testPhases)
	b.Run("everything", testEverything)
	b.Run("counterparts", testCounterparts)
	b.Run("motion", testMotion)
	b.Run("zoom", testZoom)
	b.Run("beside the first release", testReleased)
}

func testButtons(_ *testing.T, b drive.Tab) {
	ExpectPlace(b, 0, "1 build")
	for _, step := range [][2]string{
		{"learn", "1 learn"},
		{"Next step", "2 build"},
		{"Next step", "2 rank"},
		{"Previous step", "2 build"},
		{"Next iteration", "3 build"},
		{"prove", "3 prove"},
		{"Next iteration", "9 test"},
		{"learn", "9 test"},
		{"Next iteration", "9 test"},
		{"Previous iteration", "3 prove"},
	} {
		b.Click(Control(0, step[0]))
		ExpectPlace(b, 0, step[1])
	}
	ExpectPlace(b, 1, "2 build")
}

func testSlider(_ *testing.T, b drive.Tab) {
	goTo(b, 0, "")
	slider := Control(0, "Iteration")
	r := drive.Eval[drive.Rect](b, "probe.reach(%s)", slider)
	left, y := r.X+8, r.Y+r.Height/2
	// It stands at the iteration's own number, and stops only at those that are drawn.
	for _, c := range [][2]int{{9, 9}, {5, 3}, {7, 9}, {2, 2}, {1, 1}} {
		b.Do(chromedp.DragAndDropXY(left, y, left+(r.Width-16)*float64(c[0]-1)/8, y))
		ExpectPlace(b, 0, fmt.Sprint(c[1], " build"))
		drive.Expect(b, fmt.Sprint(c[1], " of 1 to 9"), "((e) => e.value + ' of ' + e.min + ' to ' + e.max)(%s)", slider)
	}
	drive.Expect(b, true, "%s.innerText.includes('9 (4 drawn)')", First(0, ".sy-bar"))
	// With the slider in focus, an arrow still moves one step and not two.
	b.Press(kb.ArrowRight)
	ExpectPlace(b, 0, "1 rank")
	drive.Expect(b, "1", "%s.value", slider)
	drive.Expect(b, 0, "probe.visible(1, 'input').length")
}

func testKeys(_ *testing.T, b drive.Tab) {
	goTo(b, 0, "")
	b.Exec("window.escaped = [], document.addEventListener('keydown', (event) => escaped.push(event.key), true)")
	for _, step := range [][2]string{
		{kb.End + kb.ArrowRight, "9 test"},
		{kb.ArrowLeft, "9 rank"},
		{kb.ArrowUp, "3 rank"},
		{kb.Home + kb.ArrowLeft, "1 build"},
		{kb.ArrowDown + "x", "2 build"},
	} {
		b.Press(step[0])
		ExpectPlace(b, 0, step[1])
	}
	ExpectPlace(b, 1, "2 build")

	// The focus outlives the button that was clicked, which the next step hides.
	b.Click(Control(1, "learn"))
	b.Click(First(1, "[aria-label^=Fit]"))
	b.Click(First(1, "[aria-label^=Fit]"))
	b.Press(kb.ArrowLeft)
	b.Exec("probe.settled()")
	b.Press(kb.ArrowLeft)
	ExpectPlace(b, 1, "2 test")
	ExpectPlace(b, 0, "2 build")
	drive.Expect(b, "", "escaped.join()")
}

func testPhases(_ *testing.T, b drive.Tab) {
	goTo(b, 0, kb.ArrowDown)
	for _, want := range []struct {
		phase, picture string
		marks          int
	}{{"build", "automaton", 0}, {"rank", "automaton", 1}, {"test", "proof", 0}, {"prove", "proof", 1}, {"learn", "split", 1}} {
		ExpectPlace(b, 0, "2 "+want.phase)
		drive.Expect(b, "Caption,Iteration 2 of 9,Sentence 2 "+want.phase, "probe.visible(0, 'p').map((e) => e.textContent.replace(/( of n|\\.).*/, '')).sort().join()")
		drive.Expect(b, 2, "probe.output(0).textContent.split(%q).length", "Sentence 2 "+want.phase)
		drive.Expect(b, want.picture, "probe.visible(0, 'svg').map((e) => e.ariaLabel).join()")
		drive.Expect(b, want.marks, "probe.visible(0, '.mark').length")
		b.Press(kb.ArrowRight)
	}
	b.Click(Control(0, "learn"))
	ExpectPlace(b, 0, "3 learn")
	drive.Expect(b, 0, "probe.visible(0, 'svg').length")
}

func testEverything(_ *testing.T, b drive.Tab) {
	hidden := "probe.all(probe.output(0), 'p, svg, .mark').length - probe.visible(0, 'p, svg, .mark').length"
	goTo(b, 0, "")
	b.Click(Control(0, "Show everything at once"))
	drive.Expect(b, 0, "%s", hidden)
	drive.Expect(b, true, "probe.visible(0, 'p').map((e) => e.getBoundingClientRect()).every((r, i, all) => !i || r.top >= all[i - 1].bottom)")
	drive.Expect(b, 1, "probe.visible(1, 'svg').length")
	b.Click(Control(0, "Show everything at once"))
	drive.Expect(b, 3, "probe.visible(0, 'p').length")
}

func testReleased(_ *testing.T, b drive.Tab) {
	goTo(b, 0, "")
	for i := range 2 {
		old := fmt.Sprintf("probe.all(document, '.syngar')[%d]", i)
		b.Click(old + `.querySelector('[aria-label="Next iteration"]')`)
		drive.Expect(b, "Iteration 2 · learn", "%s.querySelector('.sy-bar output').textContent", old)
		drive.Expect(b, "1 bar, 2 pictures", "probe.all(%s, '.sy-bar').length + ' bar, ' + probe.all(%[1]s, '.sy-iteration svg').filter((e) => e.checkVisibility()).length + ' pictures'", old)
	}
	ExpectPlace(b, 0, "1 build")
}
