//go:build unix

package drive

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"syngar/internal/testenv"
)

// patience only ends a wait for something that will never happen.
const patience = 60 * time.Second

//go:embed probe.js
var probe string

// A Tab is a page in a Chromium of its own, with probe.js loaded.
// Its methods name elements by JavaScript expressions.
type Tab struct {
	T   testing.TB
	Ctx context.Context
	log *traffic
}

// traffic is what the page has asked for and thrown.
type traffic struct {
	sync.Mutex
	requests, exceptions []string
}

// NewTab starts a Chromium that can reach only loopback.
func NewTab(t testing.TB) Tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.StartTimeout(patience))
	ctx, quit := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(quit)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	b := Tab{t, ctx, &traffic{}}
	Must(t, chromedp.Listen(ctx, b.log.note))
	_, err := chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: probe})
	Must(t, err)
	// A headless window starts without the focus, and then sends no events about it.
	_, err = chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	Must(t, err)
	b.Do(chromedp.EmulateViewport(1280, 1000))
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

// Seen returns the addresses that the page has asked for, and what it has thrown.
func (b Tab) Seen() (requests, exceptions []string) {
	l := b.log
	l.Lock()
	defer l.Unlock()
	return slices.Clone(l.requests), slices.Clone(l.exceptions)
}

// Run runs a subtest in the same tab.
func (b Tab) Run(name string, test func(*testing.T, Tab)) {
	b.T.(*testing.T).Run(name, func(t *testing.T) { test(t, Tab{t, b.Ctx, b.log}) })
}

// Do runs actions.
func (b Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.T.Helper()
	ctx, cancel := context.WithTimeout(b.Ctx, patience)
	defer cancel()
	Must(b.T, chromedp.Do(ctx, actions...))
}

// Open loads a page.
func (b Tab) Open(url string) {
	b.T.Helper()
	b.Do(chromedp.Navigate(url))
}

// Eval returns the value of a JavaScript expression, or of the promise it gives.
func Eval[T any](b Tab, format string, args ...any) T {
	b.T.Helper()
	ctx, cancel := context.WithTimeout(b.Ctx, patience)
	defer cancel()
	source := fmt.Sprintf(format, args...)
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](source, chromedp.EvalAwaitPromise))
	if err != nil {
		b.T.Fatalf("%.300s: %v", source, err)
	}
	return value
}

// Exec evaluates a JavaScript expression for its effect.
func (b Tab) Exec(format string, args ...any) {
	b.T.Helper()
	Eval[bool](b, "(async () => { await (%s); return true; })()", fmt.Sprintf(format, args...))
}

// Await waits until an expression is truthy.
func (b Tab) Await(format string, args ...any) {
	b.T.Helper()
	condition := fmt.Sprintf(format, args...)
	for start := time.Now(); !Eval[bool](b, "Boolean(%s)", condition); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			b.ExpectNoExceptions()
			b.T.Fatalf("never true: %s\nThe page says:\n%.300s", condition, Eval[string](b, "document.body.innerText"))
		}
	}
}

// Expect fails the test unless an expression has the wanted value.
func Expect[T comparable](b Tab, want T, format string, args ...any) {
	b.T.Helper()
	if got := Eval[T](b, format, args...); got != want {
		b.T.Errorf("%s is %#v, want %#v", fmt.Sprintf(format, args...), got, want)
	}
}

// Faultless fails the test for each fault that a probe lists.
func (b Tab) Faultless(format string, args ...any) {
	b.T.Helper()
	faults := Eval[[]string](b, format, args...)
	for _, fault := range faults[:min(len(faults), 10)] {
		b.T.Error(fault)
	}
	if len(faults) > 10 {
		b.T.Errorf("and %d more", len(faults)-10)
	}
}

// A Rect is a place in the window.
type Rect struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// Hover scrolls to an element, and moves the mouse to its middle.
func (b Tab) Hover(element string) (x, y float64) {
	b.T.Helper()
	r := Eval[Rect](b, "probe.reach(%s)", element)
	x, y = r.X+r.Width/2, r.Y+r.Height/2
	b.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	b.Exec("probe.settled()")
	return x, y
}

// Click scrolls to an element, and clicks its middle.
func (b Tab) Click(element string) {
	b.T.Helper()
	b.Do(chromedp.MouseClickXY(b.Hover(element)))
	b.Exec("probe.settled()")
}

// Press types keys.
func (b Tab) Press(keys string) {
	b.T.Helper()
	b.Do(chromedp.KeyEvent(keys))
}

// Chord presses a key while a modifier is held.
func (b Tab) Chord(modifier kb.Modifier, key string) {
	b.T.Helper()
	for _, event := range kb.Encode([]rune(key)[0]) {
		// A chord types nothing.
		if event.Modifiers |= int64(modifier); event.Type != input.DispatchKeyEventTypeChar {
			_, err := chromedp.Call(b.Ctx, input.DispatchKeyEvent, *event)
			Must(b.T, err)
		}
	}
}

// ExpectNoExceptions fails the test if the page has thrown any.
func (b Tab) ExpectNoExceptions() {
	b.T.Helper()
	if _, exceptions := b.Seen(); len(exceptions) > 0 {
		b.T.Errorf("the page threw %q", exceptions)
	}
}

// Read returns a file's text.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	Must(t, err)
	return string(data)
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
