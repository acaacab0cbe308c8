//go:build unix

package drive

import (
	"bytes"
	"image/color"
	"image/png"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Prefer sets one of the reader's preferences, such as prefers-color-scheme.
func (b Tab) Prefer(feature, value string) {
	b.T.Helper()
	_, err := chromedp.Call(b.Ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: feature, Value: value}}})
	Must(b.T, err)
}

// A Contrast is that of a text with what is behind it, as WCAG defines it.
type Contrast struct {
	Text  string  `json:"text"`
	Ratio float64 `json:"ratio"`
}

// LeastContrast is what WCAG's level AA asks of small text.
const LeastContrast = 4.5

// ExpectContrast checks all the text of the outputs, in prose and in pictures.
func (b Tab) ExpectContrast() {
	b.T.Helper()
	worst := Eval[Contrast](b, "probe.faintest()")
	b.T.Logf("the lowest contrast is %.1f, of %q", worst.Ratio, worst.Text)
	if worst.Ratio < LeastContrast {
		b.T.Errorf("want a contrast of at least %v", LeastContrast)
	}
}

// Brightness returns the mean of an element's pixels on the screen, from 0 for black to 1 for white.
func (b Tab) Brightness(element string) float64 {
	b.T.Helper()
	picture, err := png.Decode(bytes.NewReader(b.capture(element, 0)))
	Must(b.T, err)
	sum, size := 0, picture.Bounds().Size()
	for i := range size.X * size.Y {
		sum += int(color.GrayModel.Convert(picture.At(i%size.X, i/size.X)).(color.Gray).Y)
	}
	return float64(sum) / float64(255*size.X*size.Y)
}

// capture returns a PNG of an element, with a margin.
func (b Tab) capture(element string, margin float64) []byte {
	b.T.Helper()
	r := Eval[Rect](b, "probe.reach(%s).then((r) => ({ ...r, x: r.x + scrollX, y: r.y + scrollY }))", element)
	shot, err := chromedp.Call(b.Ctx, page.CaptureScreenshot, page.CaptureScreenshotParams{
		Clip: &page.Viewport{X: r.X - margin, Y: r.Y - margin, Width: r.Width + 2*margin, Height: r.Height + 2*margin, Scale: 1}})
	Must(b.T, err)
	return shot.Data
}

// Screenshot saves a picture of an element, if SYNGAR_SCREENSHOTS asks for them.
func (b Tab) Screenshot(name, element string) {
	b.T.Helper()
	b.save(name, func() []byte {
		size := Eval[[]int64](b, "[innerWidth, innerHeight, Math.ceil(%s.getBoundingClientRect().height)]", element)
		b.Do(chromedp.EmulateViewport(size[0], max(size[1], size[2]+400)), chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 0, 0))
		defer b.Do(chromedp.EmulateViewport(size[0], size[1]))
		b.Exec("probe.settled()")
		return b.capture(element, 4)
	})
}

// ScreenshotWindow is like Screenshot, for the window as it is.
func (b Tab) ScreenshotWindow(name string) {
	b.T.Helper()
	b.save(name, func() []byte {
		shot, err := chromedp.Call(b.Ctx, page.CaptureScreenshot, page.CaptureScreenshotParams{})
		Must(b.T, err)
		return shot.Data
	})
}

func (b Tab) save(name string, shoot func() []byte) {
	b.T.Helper()
	if dir := os.Getenv("SYNGAR_SCREENSHOTS"); dir != "" {
		Must(b.T, os.WriteFile(filepath.Join(dir, name+".png"), shoot(), 0o644))
	}
}
