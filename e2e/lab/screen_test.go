//go:build unix

package lab

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
)

const script = `%%domain toy
rule("n := id(x)", lambda x: x)
rule("n := n + t", lambda n, t: n + t)
rule("n := n * t", lambda n, t: n * t)
constants("t", [2, 3])
upto = predicate("0 < $ ≤ {}", lambda n, k: 0 < n and n <= k, params = [8, 4], implies = lambda a, b: a <= b)
transformer("+", [upto, equals], lambda k, t: upto(k + t))
transformer("*", [upto, equals], lambda k, t: upto(k * t))`

func (a app) testOneScreen(_ *testing.T, b drive.Tab) {
	for _, c := range []struct {
		name  string
		cells []string
	}{
		{"arith", []string{checks.WorkedCell}},
		{"text", []string{"example \"Ada Lovelace\" -> \"A. Lovelace\"\nadd example \"Alan Turing\" -> \"A. Turing\"\nsynth"}},
		{"tensor", []string{checks.TensorCell}},
		{"tensor-blocks", []string{"M = reshape(1:16, 4, 4);\nexample M -> cat(3, M(1:2, 1:2), M(3:4, 1:2), M(1:2, 3:4), M(3:4, 3:4))\nsynth"}},
		{"numpy", []string{"domain numpy\nexample [[1, 2, 3], [4, 5, 6]] -> [[1, 4], [2, 5], [3, 6]]\nsynth"}},
		{"script", []string{script, "example 1 -> 9\nsynth"}},
	} {
		b.Run(c.name, func(t *testing.T, b drive.Tab) {
			a.T = t
			a.WriteNotebook(c.name+".ipynb", c.cells...)
			open(b, c.name+".ipynb")
			runAll(b)
			b.Await("document.querySelector('.sy-stepper')")
			expectOneScreen(b, drive.Eval[int](b, "probe.all(document, '.syngar-3').findIndex((e) => e.querySelector('.sy-stepper'))"), c.name)
		})
	}
}

// expectOneScreen steps through every phase of every iteration of an output, and
// checks that each fits the pane and moves nothing.
func expectOneScreen(b drive.Tab, output int, name string) {
	b.T.Helper()
	stepper := checks.First(output, ".sy-stepper")
	b.Click(checks.Control(output, "Previous step"))
	b.Press(kb.Home)
	b.Exec("probe.reach(%s)", stepper)
	where := fmt.Sprintf("JSON.stringify([%s.scrollTop, probe.visible(%d, '.sy-stepper, .sy-bar button, .sy-bar input').map((e) => e.getBoundingClientRect())])", pane, output)
	start := drive.Eval[string](b, "%s", where)
	var places []string
	for range drive.Eval[int](b, "probe.all(%s, 'p[data-phase]').length", stepper) {
		place := checks.Place(b, output)
		if slices.Contains(places, place) {
			b.T.Errorf("two steps are both %s", place)
		}
		places = append(places, place)
		b.Exec("document.getAnimations().filter((a) => a.effect.target.dataset.from).forEach((a) => a.finish())")
		b.Faultless("probe.screenFaults(%s, %s).map((fault) => %q + fault)", stepper, pane, place+": ")
		if name != "sample" && !drive.Eval[bool](b, "Boolean(%s)", checks.First(output, ".sy-stepper svg")) {
			b.T.Errorf("%s: there is no picture", place)
		}
		if drive.Eval[string](b, "%s", where) != start {
			b.T.Errorf("%s: the controls or the page have moved", place)
		}
		b.ScreenshotWindow("lab-" + name + "-" + strings.ReplaceAll(place, " ", "-"))
		b.Press(kb.ArrowRight)
	}
	drive.Expect(b, "true", "%s.ariaDisabled", checks.Control(output, "Next step"))
	b.T.Logf("%d steps in %s px", len(places), drive.Eval[string](b, "%s.offsetWidth + '×' + %[1]s.offsetHeight", stepper))
}
