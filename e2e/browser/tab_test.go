//go:build unix

package browser

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"syngar/internal/testenv"
)

// patience only ends a wait for something that will never happen.
const patience = 60 * time.Second

// A tab is a page in a Chromium of its own, with testdata/probe.js loaded.
// Its methods name elements by JavaScript expressions.
type tab struct {
	t   *testing.T
	ctx context.Context
	log *traffic
}

// traffic is what the page has asked for and thrown.
type traffic struct {
	sync.Mutex
	requests, exceptions []string
}

func newTab(t *testing.T) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.StartTimeout(patience))
	ctx, quit := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(quit)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	b := tab{t, ctx, &traffic{}}
	must(t, chromedp.Listen(ctx, b.log.note))
	_, err := chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: read(t, "testdata/probe.js")})
	must(t, err)
	b.do(chromedp.EmulateViewport(1280, 1000))
	return b
}

func (l *traffic) note(event any) {
	l.Lock()
	defer l.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		l.requests = append(l.requests, e.Request.URL)
	case *runtime.EventExceptionThrown:
		text := e.ExceptionDetails.Text
		if thrown := e.ExceptionDetails.Exception; thrown != nil {
			text += " " + thrown.Description
		}
		l.exceptions = append(l.exceptions, text)
	}
}

func (l *traffic) seen() (requests, exceptions []string) {
	l.Lock()
	defer l.Unlock()
	return slices.Clone(l.requests), slices.Clone(l.exceptions)
}

// run runs a subtest in the same tab.
func (b tab) run(name string, test func(*testing.T, tab)) {
	b.t.Run(name, func(t *testing.T) { test(t, tab{t, b.ctx, b.log}) })
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	must(b.t, chromedp.Do(ctx, actions...))
}

func (b tab) open(url string) {
	b.t.Helper()
	b.do(chromedp.Navigate(url))
}

// eval returns the value of a JavaScript expression, or of the promise it gives.
func eval[T any](b tab, format string, args ...any) T {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	source := fmt.Sprintf(format, args...)
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](source, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%.300s: %v", source, err)
	}
	return value
}

func (b tab) exec(format string, args ...any) {
	b.t.Helper()
	eval[bool](b, "(async () => { await (%s); return true; })()", fmt.Sprintf(format, args...))
}

// await waits until an expression is truthy.
func (b tab) await(format string, args ...any) {
	b.t.Helper()
	condition := fmt.Sprintf(format, args...)
	for start := time.Now(); !eval[bool](b, "Boolean(%s)", condition); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			b.t.Fatalf("never true: %s\nThe page says:\n%.2000s", condition, eval[string](b, "document.body.innerText"))
		}
	}
}

// expect fails the test unless an expression has the wanted value.
func expect[T comparable](b tab, want T, format string, args ...any) {
	b.t.Helper()
	if got := eval[T](b, format, args...); got != want {
		b.t.Errorf("%s is %#v, want %#v", fmt.Sprintf(format, args...), got, want)
	}
}

// faultless fails the test for each fault that a probe lists.
func (b tab) faultless(format string, args ...any) {
	b.t.Helper()
	faults := eval[[]string](b, format, args...)
	for _, fault := range faults[:min(len(faults), 10)] {
		b.t.Error(fault)
	}
	if len(faults) > 10 {
		b.t.Errorf("and %d more", len(faults)-10)
	}
}

type rect struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// hover scrolls to an element, and moves the mouse to its middle.
func (b tab) hover(element string) (x, y float64) {
	b.t.Helper()
	r := eval[rect](b, "probe.reach(%s)", element)
	x, y = r.X+r.Width/2, r.Y+r.Height/2
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	b.exec("probe.settled()")
	return x, y
}

func (b tab) click(element string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.hover(element)))
	b.exec("probe.settled()")
}

func (b tab) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// screenshot saves a picture of an element, if SYNGAR_SCREENSHOTS asks for them.
func (b tab) screenshot(name, element string) {
	b.t.Helper()
	dir := os.Getenv("SYNGAR_SCREENSHOTS")
	if dir == "" {
		return
	}
	size := eval[[]int64](b, "[innerWidth, innerHeight, Math.ceil(%s.getBoundingClientRect().height)]", element)
	b.do(chromedp.EmulateViewport(size[0], max(size[1], size[2]+400)), chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 0, 0))
	r := eval[rect](b, "probe.reach(%s).then((r) => ({ ...r, x: r.x + scrollX, y: r.y + scrollY }))", element)
	shot, err := chromedp.Call(b.ctx, page.CaptureScreenshot, page.CaptureScreenshotParams{
		Clip: &page.Viewport{X: r.X - 4, Y: r.Y - 4, Width: r.Width + 8, Height: r.Height + 8, Scale: 1}})
	must(b.t, err)
	must(b.t, os.WriteFile(filepath.Join(dir, name+".png"), shot.Data, 0o644))
	b.do(chromedp.EmulateViewport(size[0], size[1]))
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
