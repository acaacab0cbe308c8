//go:build unix

package checks

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/animation"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"syngar/e2e/internal/drive"
)

func testCounterparts(_ *testing.T, b drive.Tab) {
	goTo(b, 0, "")
	// Lit is what looks different, and not only what has the class.
	expectLit := func(want string) {
		b.T.Helper()
		drive.Expect(b, want, `probe.visible(0, "[data-key]").filter((e) => e.tagName === "CODE" ? getComputedStyle(e).outlineStyle !== "none"
			: getComputedStyle(e.querySelector("rect")).strokeWidth === "4px").map((e) => e.dataset.key).join()`)
		drive.Expect(b, 0, "probe.all(probe.output(1), '.sy-lit').length")
	}
	state, away := First(0, "[data-key=q1]"), First(0, ".sy-title")
	for _, element := range []string{state, First(0, "[data-key=p1]")} {
		b.Hover(element)
		expectLit("p1,q1")
		b.Hover(away)
		expectLit("")
	}
	for _, want := range []string{"p1,q1", ""} {
		b.Click(state)
		b.Hover(away)
		expectLit(want)
	}
}

func testMotion(t *testing.T, b drive.Tab) {
	// With the page's clock stopped, a motion stays at its start until it is told to finish.
	setRate := func(rate float64) {
		_, err := chromedp.Call(b.Ctx, animation.SetPlaybackRate, animation.SetPlaybackRateParams{PlaybackRate: rate})
		drive.Must(t, err)
	}
	setRate(0)
	defer setRate(1)
	defer b.Prefer("prefers-reduced-motion", "")
	mark := First(0, "[data-from]")
	expectOffset := func(want string) {
		t.Helper()
		drive.Expect(b, want, "((m) => m.e + ' ' + m.f)(new DOMMatrix(getComputedStyle(%s).transform))", mark)
		b.Exec("probe.output(0).getAnimations({ subtree: true }).forEach((a) => a.finish())")
	}
	for _, c := range [][2]string{{"no-preference", "-40 60"}, {"reduce", "0 0"}} {
		b.Prefer("prefers-reduced-motion", c[0])
		goTo(b, 0, "")
		b.Click(Control(0, "learn"))
		expectOffset(c[1])
		expectOffset("0 0")
		b.Click(Control(0, "learn")) // again, to replay
		expectOffset(c[1])
		b.Press(kb.ArrowDown)
		expectOffset(c[1])
	}

	// What is under way does not show in the view of everything, or on paper.
	b.Prefer("prefers-reduced-motion", "no-preference")
	b.Click(Control(0, "learn"))
	b.Click(Control(0, "Show everything at once"))
	mark = "probe.all(probe.output(0), '[data-from]')[1]"
	expectOffset("0 0")
	b.Click(Control(0, "Show everything at once"))
	_, err := chromedp.Call(b.Ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	drive.Must(t, err)
	drive.Expect(b, 1, "%s.getAnimations().length", mark)
	expectOffset("0 0")
}

func testZoom(t *testing.T, b drive.Tab) {
	goTo(b, 0, kb.ArrowRight+kb.ArrowRight)
	picture := First(0, "svg")
	width := func() float64 { return drive.Eval[float64](b, "%s.getBoundingClientRect().width", picture) }
	button := func(label string) string { return First(0, fmt.Sprintf(".sy-iteration [aria-label^=%q]", label)) }
	full := width()
	b.Hover(picture)
	drive.Expect(b, "1", "getComputedStyle(%s.parentElement).opacity", button("Zoom in"))
	b.Click(button("Zoom in"))
	if got := width(); got < 1.2*full {
		t.Errorf("zoomed in, the picture is %v px wide, from %v", got, full)
	}
	x, y := b.Hover(button("Zoom out"))
	b.Do(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y))
	if got := width(); got > 0.9*full {
		t.Errorf("zoomed out, the picture is %v px wide, from %v", got, full)
	}
	b.Click(button("Fit"))
	if got := width(); got != full {
		t.Errorf("restored, the picture is %v px wide, want %v", got, full)
	}
	x, y = b.Hover(picture)
	b.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, x, y, chromedp.ButtonModifiers(kb.ModifierCtrl),
		func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, -100 }))
	b.Await("%s.getBoundingClientRect().width > %v", picture, full)
	b.Click(button("Fit"))
}
