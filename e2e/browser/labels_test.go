//go:build unix

package browser

import (
	"encoding/base64"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"
	"testing"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
	"syngar/internal/testenv"
)

// column is the width in pixels that outputs are drawn for. A picture widened
// with states=N may exceed it, and scrolls.
const column = 900

// markup is text that would run, load or be typeset if it were taken for more than text.
var markup = []string{"<script>ran=1</script>", "<img src=x onerror=ran=1>", "$x$ & </svg>$$y$$"}

// markupCell has a text in its example, and in the answer as a constant.
func markupCell(text string) string {
	return fmt.Sprintf("example %q -> %q\nadd example \"c d\" -> %q\nsynth", text+" b", "b"+text, "d"+text)
}

// expectText checks that an element shows some markup as it was written.
func expectText(b drive.Tab, element, text string) {
	b.T.Helper()
	b.Exec("new Promise((done) => window.MathJax ? MathJax.Hub.Queue(done) : done())")
	drive.Expect(b, true, "probe.all(%s, '.syngar-3 pre').some((e) => e.innerText.includes(%q))", element, text)
	drive.Expect(b, "undefined", "typeof ran")
	drive.Expect(b, 0, "probe.all(document, '.syngar-3 :is(script:not([data-syngar]), [onerror], img:not([src^=data]), [class^=MathJax])').length")
}

// measure runs a cell, and checks the labels of all the pictures that it draws.
func measure(h drive.Home, b drive.Tab, cell string) {
	b.T.Helper()
	h.T = b.T
	h.Write("cell.syn", cell)
	h.Run(h.Binary, "run", "cell.syn", "-o", "cell.html")
	b.Open(h.URL("cell.html"))
	b.Exec("document.body.style.width = '%dpx', probe.unfold()", column)
	if n := drive.Eval[int](b, "probe.labels().length"); n == 0 {
		b.T.Error("there is no label to measure")
	} else {
		b.T.Logf("%d labels", n)
	}
	widest := column
	if strings.Contains(cell, "states=") {
		widest = math.MaxInt32
	}
	b.Faultless("probe.layoutFaults(%d)", widest)
	b.Screenshot("labels-"+path.Base(b.T.Name()), "document.body")
}

func TestLabels(t *testing.T) {
	h, b := drive.NewHome(t), drive.NewTab(t)
	const names = "example \"Ada Lovelace\" -> \"A. Lovelace\"\nadd example \"Alan Turing\" -> \"A. Turing\"\n"
	for _, c := range [][2]string{
		{"worked", checks.WorkedCell},
		{"worked-questions", checks.WorkedCell + ";\nwhy id(x) + 3\nwhy (id(x) + 3) * 3\nwhy id(x) * 3 * 3 + 2\ndiff 2 3\ndiff 1 4\nshow state q2\ncompare"},
		{"worked-cfta", checks.WorkedCell + " engine=cfta"},
		{"arith-wide", "example 1 -> 1000\nsynth;\nshow afta last states=60\nshow proof 3"},
		{"tensor-questions", checks.TensorCell + "\nwhy Reshape(id(x), [2, 3])\ndiff 1 2\ncompare"},
		{"tensor-cfta", checks.TensorCell + " engine=cfta"},
		{"tensor-wide", "example 1:12 -> [1 2 7 8; 3 4 9 10; 5 6 11 12]\nsynth engine=cfta;\nshow afta last states=60"},
		{"names", names + "synth\ndiff 1 2"},
		{"names-wide", names + "synth;\nshow afta last states=60"},
		{"emoji", "example \"👩‍🔬 Marie 🇵🇱\" -> \"🇵🇱: Marie\"\nadd example \"🎻 Niccolò 🇮🇹\" -> \"🇮🇹: Niccolò\"\nsynth"},
		{"cjk", "example \"山田 太郎\" -> \"太郎・山田さん\"\nadd example \"김 민준\" -> \"민준・김さん\"\nsynth"},
	} {
		b.Run(c[0], func(_ *testing.T, b drive.Tab) { measure(h, b, c[1]) })
	}
	for i, text := range markup {
		b.Run(fmt.Sprint("markup-", i+1), func(_ *testing.T, b drive.Tab) {
			measure(h, b, markupCell(text))
			expectText(b, "document", text)
			drive.Expect(b, true, "probe.labels().some((label) => label.includes(%q))", text[:4])
		})
	}
	b.ExpectNoExceptions()
}

func TestLabelsOfTensorTasks(t *testing.T) {
	tasks := testenv.Shared(t, "tasks")
	h, b := drive.NewHome(t), drive.NewTab(t)
	for _, name := range []string{
		"blaze-matrix/mathworks-1",
		"blaze-matrix/mathworks-6",
		"blaze-matrix/stackoverflow-2",
		"blaze-matrix/stackoverflow-3",
		"blaze-matrix/stackoverflow-9", // five dimensions
		"blaze-matrix/stackoverflow-14",
		"blaze-matrix/stackoverflow-23",
		"forum-tensor/cifar-row-to-image",
		"forum-tensor/conv-kernel-theano-to-tensorflow",
		"forum-tensor/hourly-year-to-days-by-hours", // 8,760 elements
		"forum-tensor/nhwc-to-nchw",
		"forum-tensor/vit-patch-tokens", // goes through six dimensions
	} {
		b.Run(path.Base(name), func(_ *testing.T, b drive.Tab) {
			measure(h, b, fmt.Sprintf("example load(%q)\nsynth", path.Join(tasks, name+".json")))
		})
	}
	b.Run("six-dimensions", func(_ *testing.T, b drive.Tab) {
		measure(h, b, "A = reshape(1:96, [2 2 3 2 2 2]);\nexample A -> permute(A, [3 1 2 6 5 4])\nsynth")
	})
}

func TestTheChecksFindABadPicture(t *testing.T) {
	b := drive.NewTab(t)
	picture := base64.StdEncoding.EncodeToString([]byte(drive.Read(t, "testdata/bad.svg")))
	b.Open(`data:text/html,<div class="syngar-3"><img alt="bad" src="data:image/svg+xml;base64,` + picture + `"></div>`)
	want := []string{
		`bad: "second" overlaps "first"`,
		`bad: "too long" leaves its box`,
		`bad: "astride" crosses another box`,
		`bad: "over the edge" leaves the picture`,
		`bad: "small" is 9.0 px high`,
		`bad: is 300 px wide`,
	}
	if got := drive.Eval[[]string](b, "probe.layoutFaults(200)"); !slices.Equal(got, want) {
		t.Errorf("the faults are\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	if got := drive.Eval[drive.Contrast](b, "probe.faintest()"); got.Text != "faint" || got.Ratio >= drive.LeastContrast {
		t.Errorf("the lowest contrast is %+v, want that of the faint label", got)
	}
}
