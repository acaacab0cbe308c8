//go:build unix

package checks

import "syngar/e2e/internal/drive"

// Cells that many tests run, and the answer to the second.
const (
	WorkedCell   = "example 1 -> 9\nsynth"
	TensorCell   = "A = 1:6;\nexample A -> [1 2 3; 4 5 6]\nsynth"
	TensorAnswer = "Permute(Reshape(id(x), [3, 2]), [2, 1])"
)

// BaseLayer checks the outputs of WorkedCell and TensorCell where no script ran.
func BaseLayer(b drive.Tab) {
	b.T.Helper()
	drive.Expect(b, 0, "probe.all(document, '.syngar-3 :is(svg, button, script)').length")
	drive.Expect(b, TensorAnswer, "probe.visible(1, 'pre')[0].textContent")
	const iterations = "probe.visible(0, 'details').filter((e) => e.open && e.querySelector('summary').textContent.includes('Iteration'))"
	drive.Expect(b, 4, "%s.length", iterations)
	drive.Expect(b, true, "%s.every((e) => e.querySelector('img') && probe.all(e, ':scope > p, :scope > div img').every((part) => part.checkVisibility()))", iterations)
	b.Exec("probe.reach(window.fold = probe.visible(0, 'details:not([open]) > summary')[0])")
	// A fold has one marker: the browser's or the written one.
	drive.Expect(b, true, "(getComputedStyle(fold).display === 'list-item') !== fold.innerText.includes('▸')")
	drive.Expect(b, false, "fold.nextElementSibling.checkVisibility()")
	b.Click("fold")
	drive.Expect(b, true, "fold.nextElementSibling.checkVisibility()")
	b.Exec("probe.unfold()")
	b.Faultless("probe.all(document, '.syngar-3 img').filter((e) => !e.naturalWidth || e.clientWidth < e.naturalWidth * 11 / 12).map((e) => e.alt + ' is broken or shrunk')")
	drive.Expect(b, false, "/sy-stepper|sy-wide|querySelector/.test(probe.output(0).innerText)")
}
