//go:build unix

package browser

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func first(output int, selector string) string {
	return fmt.Sprintf("probe.visible(%d, %q)[0]", output, selector)
}

func control(output int, label string) string {
	return first(output, fmt.Sprintf("[aria-label=%q]", label))
}

// expectPlace checks where an output's stepper says it is.
func (b tab) expectPlace(output int, want string) {
	b.t.Helper()
	expect(b, want, "%s.textContent", first(output, ".sy-bar output"))
}

// testStepper drives a page whose first outputs are those of workedCell and tensorCell.
func testStepper(b tab) {
	b.run("buttons", testButtons)
	b.run("slider", testSlider)
	b.run("keys", testKeys)
	b.run("phases", testPhases)
	b.run("counterparts", testCounterparts)
	b.run("zoom", testZoom)
}

func testButtons(_ *testing.T, b tab) {
	for _, step := range [][2]string{
		{"Next step", "Iteration 2 · build"},
		{"Next step", "Iteration 2 · rank"},
		{"Previous step", "Iteration 2 · build"},
		{"Next iteration", "Iteration 3 · learn"},
		{"Next iteration", "Iteration 4 · test"},
		{"Previous iteration", "Iteration 3 · learn"},
	} {
		b.click(control(0, step[0]))
		b.expectPlace(0, step[1])
		expect(b, 1, "probe.visible(0, '.sy-iteration').length")
	}
	b.expectPlace(1, "Iteration 1 · learn")
	b.click(control(0, "Show all iterations at once"))
	expect(b, 4, "probe.visible(0, '.sy-iteration').length")
	expect(b, 1, "probe.visible(1, '.sy-iteration').length")
	b.click(control(0, "Show all iterations at once"))
	expect(b, 1, "probe.visible(0, '.sy-iteration').length")
}

func testSlider(_ *testing.T, b tab) {
	slider := control(0, "Step")
	r := eval[rect](b, "probe.reach(%s)", slider)
	left, right, y := r.X+2, r.X+r.Width-2, r.Y+r.Height/2
	b.do(chromedp.DragAndDropXY(left, y, right, y))
	b.expectPlace(0, "Iteration 4 · test")
	expect(b, "true", "%s.ariaDisabled", control(0, "Next step"))
	b.do(chromedp.DragAndDropXY(right, y, left, y))
	b.expectPlace(0, "Iteration 1 · build")
	expect(b, "true", "%s.ariaDisabled", control(0, "Previous step"))
	// With the slider in focus, an arrow still moves one step and not two.
	b.press(kb.ArrowRight)
	b.expectPlace(0, "Iteration 1 · rank")
	expect(b, "1", "%s.value", slider)
}

func testKeys(_ *testing.T, b tab) {
	b.click(first(0, ".sy-caption"))
	b.exec("window.escaped = [], document.addEventListener('keydown', (event) => escaped.push(event.key))")
	for _, step := range [][2]string{
		{kb.End + kb.ArrowRight, "Iteration 4 · test"},
		{kb.ArrowLeft, "Iteration 4 · rank"},
		{kb.ArrowUp, "Iteration 3 · learn"},
		{kb.Home + kb.ArrowLeft, "Iteration 1 · build"},
		{kb.ArrowDown, "Iteration 2 · learn"},
		{kb.ArrowRight, "Iteration 3 · build"},
	} {
		b.press(step[0])
		b.expectPlace(0, step[1])
	}
	b.expectPlace(1, "Iteration 1 · learn")

	// The focus outlives the heading that was clicked, which the next step hides.
	b.click(first(1, ".sy-iteration svg"))
	b.click(first(1, ".sy-iteration summary"))
	b.press(kb.ArrowRight)
	b.exec("probe.settled()")
	b.press(kb.ArrowRight)
	b.expectPlace(1, "Iteration 2 · rank")
	b.expectPlace(0, "Iteration 3 · build")
	expect(b, "", "escaped.join()")
}

func testPhases(t *testing.T, b tab) {
	b.click(first(0, ".sy-caption"))
	b.press(kb.Home + kb.ArrowDown)
	const proof = `svg[aria-label^="Proof"]`
	for _, want := range []struct {
		phase, caption string
		run, proof     bool
		annotated      int
	}{
		{"build", "Build.", false, false, 0},
		{"rank", "Rank.", true, false, 0},
		{"test", "Test.", true, true, 0},
		{"prove 1/2", "Prove, step 1.", true, true, 1},
		{"prove 2/2", "Prove, step 2.", true, true, 2},
		{"learn", "Learn.", true, true, 2},
	} {
		b.press(kb.ArrowRight)
		b.expectPlace(0, "Iteration 3 · "+want.phase)
		expect(b, want.caption, "%s.textContent", first(0, ".sy-caption b"))
		expect(b, want.run, "Boolean(%s)", first(0, "svg [data-phase=rank]"))
		expect(b, want.proof, "!%s.closest('.sy-dim')", first(0, proof))
		expect(b, want.annotated, "probe.visible(0, %q).length", proof+" [data-now] [data-phase]")
		expect(b, strings.HasPrefix(want.phase, "prove"), "Boolean(%s)", first(0, fmt.Sprintf(".sy-now[data-now=%q]", want.phase)))
		b.screenshot("phase-"+strings.NewReplacer(" ", "-", "/", "-of-").Replace(want.phase), first(0, ".sy-stepper"))
	}
}

// lit returns the kinds of the things that an output has lit: those that look
// different, and not only those that have the class.
func (b tab) lit(output int) string {
	b.t.Helper()
	kinds := eval[[]string](b, `probe.visible(%d, ".sy-lit").flatMap((e) => {
		if (e.tagName === "CODE") return getComputedStyle(e).outlineStyle === "none" ? [] : /^q\d/.test(e.dataset.key) ? "name" : "predicate";
		return getComputedStyle(e.querySelector("rect")).strokeWidth !== "4px" ? [] : e.closest("[aria-label^=Proof]") ? "node" : "state";
	})`, output)
	slices.Sort(kinds)
	return strings.Join(slices.Compact(kinds), " ")
}

func testCounterparts(t *testing.T, b tab) {
	b.click(first(1, ".sy-caption"))
	b.press(kb.Home)
	b.click(first(0, ".sy-caption"))
	b.press(kb.Home + kb.ArrowDown + kb.ArrowDown)
	check := func(when string, want ...string) {
		t.Helper()
		got := b.lit(0)
		if len(want) == 0 && got != "" || slices.ContainsFunc(want, func(kind string) bool { return !strings.Contains(got, kind) }) {
			t.Errorf("%s, lit are %q, want %q", when, got, want)
		}
		if got := b.lit(1); got != "" {
			t.Errorf("%s, the other output has lit %q", when, got)
		}
	}
	const state = "probe.visible(0, '[aria-label^=Abstract] [data-key]').find((e) => e.textContent.includes('0 < n ≤ 4'))"
	away := first(0, ".sy-bar output")
	b.hover(state)
	check("over a state", "state", "node", "predicate")
	if key := eval[string](b, "%s.dataset.key", state); !eval[bool](b, "Boolean(%s)", first(1, "[data-key="+key+"]")) {
		t.Errorf("the other output has no %s to leave unlit", key)
	}
	expect(b, 1, "probe.visible(0, '[aria-label^=Abstract] .sy-lit').length")
	b.hover("probe.visible(0, '[data-now]').find((e) => e.dataset.now === 'prove 2/2')")
	check("over a proof node", "state", "node", "predicate")
	b.hover("probe.visible(0, '.sy-iteration code[data-key]').find((e) => e.textContent === '0 < n ≤ 4')")
	check("over a predicate", "state", "node", "predicate")
	b.hover(away)
	check("over nothing")

	b.click(state)
	b.hover(away)
	check("after a click", "state", "node", "predicate")
	b.screenshot("counterparts", first(0, ".sy-stepper"))
	b.click(state)
	b.hover(away)
	check("after a second click")
}

func testZoom(t *testing.T, b tab) {
	picture := first(0, ".sy-iteration svg")
	width := func() float64 { return eval[float64](b, "%s.getBoundingClientRect().width", picture) }
	button := func(label string) string { return first(0, fmt.Sprintf(".sy-iteration [aria-label^=%q]", label)) }
	full := width()
	b.hover(picture)
	expect(b, "1", "getComputedStyle(%s.parentElement).opacity", button("Zoom in"))
	b.click(button("Zoom in"))
	if got := width(); got < 1.2*full {
		t.Errorf("zoomed in, the picture is %v px wide, from %v", got, full)
	}
	x, y := b.hover(button("Zoom out"))
	b.do(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y))
	if got := width(); got > 0.9*full {
		t.Errorf("zoomed out, the picture is %v px wide, from %v", got, full)
	}
	b.click(button("Fit"))
	if got := width(); got != full {
		t.Errorf("restored, the picture is %v px wide, want %v", got, full)
	}
	x, y = b.hover(picture)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x, y, chromedp.ButtonModifiers(kb.ModifierCtrl),
		func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, -100 }))
	b.await("%s.getBoundingClientRect().width > %v", picture, full)
	b.click(button("Fit"))
}
