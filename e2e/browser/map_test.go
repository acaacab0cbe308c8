//go:build unix

package browser

import (
	"testing"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
)

func openMap(h drive.Home, b drive.Tab, cell string) {
	b.T.Helper()
	h.Write("map.syn", cell)
	h.Run(h.Binary, "run", "map.syn", "-o", "map.html")
	b.Open(h.URL("map.html"))
}

const pageText = "document.querySelector('.sy-page').innerText"

func TestAGroupOpensAsAListOfItsStates(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	openMap(h, b, "example 1 -> 2503\nsynth engine=cfta size=40;\nshow map 1")
	b.Faultless("probe.layoutFaults(%d)", 940)
	group := "probe.visible(1, '[data-bundle]').find((e) => /\\d,\\d/.test(e.textContent))"
	b.Click(group)
	b.Await("%s.startsWith(%s.querySelector('text').textContent.replace(/\\D/g, '') + ' states')", pageText, group)
	b.Click(checks.Control(1, "Show more"))
	drive.Expect(b, 200, "probe.visible(1, '.sy-line').length")
	b.Click(checks.First(1, ".sy-link"))
	b.Await("/^State q\\d+/.test(%s)", pageText)
	b.ExpectNoExceptions()
}

func TestTheInspectorOpensOnTheStateThatIsAskedFor(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	openMap(h, b, checks.WorkedCell+";\nshow state q3 4")
	b.Await("%s.startsWith('State q3')", pageText)
	b.Click(checks.First(1, "[data-page='q1 3']"))
	b.Await("%s.includes('show state q1 3')", pageText)
}

// Whatever the kernel prints of a program, the inspector must read and follow to the same state.
func TestTheInspectorFollowsEveryProgramThatItLists(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	for _, cell := range []string{
		checks.WorkedCell, checks.TensorCell, "example [5 8 1; 4 9 7] -> [1 5 8; 7 4 9]\nsynth ops=all",
		"example \"a <img src=x onerror=ran=1>\" -> \"a, \\\"it's\\\" (x)\"\nsynth",
	} {
		openMap(h, b, cell+";\nshow map last")
		b.Faultless(`(async () => {
			const faults = [], box = document.querySelector("[type=search]"), tiles = probe.all(document, "[data-state]");
			const shows = async (pattern) => { for (let i = 0; i < 100 && !pattern.test(%[1]s); i++) await probe.settled(); };
			let followed = 0;
			for (const tile of tiles.filter((_, i) => i %% Math.ceil(tiles.length / 40) === 0)) {
				tile.dispatchEvent(new MouseEvent("click", { bubbles: true }));
				await shows(new RegExp("^State " + tile.dataset.state + "\\b"));
				const line = probe.all(document, ".sy-page p").findLast((p) => /cost \d+, /.test(p.textContent));
				if (!line) continue;
				box.value = line.firstChild.textContent;
				box.dispatchEvent(new Event("input"));
				await shows(/^(?!State)/);
				if (!%[1]s.includes("ends in " + tile.dataset.state + ".")) faults.push(box.value + ": " + %[1]s);
				followed++;
			}
			return followed < 2 || window.ran ? ["only " + followed + " were followed, or markup ran"] : faults;
		})()`, pageText)
	}
	b.ExpectNoExceptions()
}

// BenchmarkClick clicks tiles on a map of 1,999 states, and waits for the page to be laid out.
func BenchmarkClick(bench *testing.B) {
	h, b := drive.NewHome(bench), drive.NewTab(bench)
	openMap(h, b, "example 1 -> 1999\nsynth engine=cfta size=40;\nshow map 1")
	b.Hover(checks.First(1, "[data-state]"))
	b.Await("document.querySelector('.sy-overlay')")
	worst, tile := 0.0, 0
	for bench.Loop() {
		tile = (tile + 397) % 1999
		worst = max(worst, drive.Eval[float64](b, `new Promise((done) => {
			const start = performance.now(), page = document.querySelector(".sy-page");
			new MutationObserver((_, observer) => { observer.disconnect(); page.offsetHeight; done(performance.now() - start); }).observe(page, { childList: true });
			probe.all(document, "[data-state]")[%d].dispatchEvent(new MouseEvent("click", { bubbles: true }));
		})`, tile))
	}
	bench.ReportMetric(worst, "worst-ms")
}
