//go:build unix

package lab

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"syngar/e2e/internal/checks"
	"syngar/e2e/internal/drive"
)

// A quiz is a task, with what its second iteration answers to the eight
// questions that the author of a DSL asks. Answers are regular expressions.
type quiz struct {
	name  string
	cells []string

	states          int
	census          string
	fullest, split  string
	program, fate   string
	fact, found     string
	operator, loses string // in the first iteration, if losesFirst
	losesFirst      bool
	ranking         string
	unbuilt         string
	accepted        string
}

var quizzes = []quiz{{
	name:   "strings",
	cells:  []string{"example \"Ada Lovelace\" -> \"Lovelace, A.\"\nexample \"Alan Turing\" -> \"Turing, A.\"\nsynth"},
	states: 101, census: "1 final, 88 on the way to a final one",
	fullest: `holds 8,954,234,322,690,797,518 programs .* Facts ex.1 len\(e\) = 9`,
	split:   `q2 \(anything\) split into q32, q33`,
	program: "Str(SubStr(x, ConstPos(0), Pos(x, Whitespace, 1, Start)))", fate: `Rejected .* len\(e\) = 3 is false of the wanted`,
	fact: "len(e)=12", found: `^1 state q10 `,
	operator: "f := SubStr(x, p, p)", loses: `SubStr\(x, q2, q2\) → q5 ▾ loses the length of f`, losesFirst: true,
	ranking:  `4 Str\(SubStr\(x, ConstPos\(0\), ConstPos\(-1\)\)\) the candidate 5 Str\(Trim\(x\)\)`,
	unbuilt:  `Not q34, .* the guide, a coarser automaton`,
	accepted: "9676820817348916690227 7624598578550550759 31526853795040",
}, {
	name:   "arrays",
	cells:  []string{checks.TensorCell},
	states: 24, census: "1 final and 23 on the way to a final one",
	fullest: `holds 10 programs .* Facts shape\(t\) = 6×1 ∧ t\[4\] = 4`,
	split:   `q1 \(shape\(t\) = 1×6\) split into q5, q7`,
	program: "permute(reshape(flipud(x), [3 2]), [2 1])", fate: `Accepted .* It costs 3005 and the candidate 2005, so it comes later`,
	fact: "shape(t) = 3×2", found: `^6 states q9 `,
	operator: "t := Permute(t, order)", loses: `lost in 0 of its 24 transitions`,
	ranking:  `2005 Permute\(Reshape\(id\(x\), \[3, 2\]\), \[2, 1\]\) the candidate 3005 `,
	unbuilt:  `Not q6, .* look-ahead saw that the constants cannot`,
	accepted: "10 1",
}, {
	name: "script",
	cells: []string{`%%domain lists
rule("l := x")
rule("l := rev(l)", lambda l: l[::-1])
rule("l := cat(l, l)", lambda a, b: a + b)
rule("l := odd(l)", lambda l: [v for v in l if v % 2])
feature("len($)", len)
infer()`, "example [3 8 5] -> [3 5 3 8 5]\nsynth"},
	states: 101, census: "1 final, 99 on the way to a final one",
	fullest: `holds 7 programs .* Facts anything Cheapest programs odd\(x\) cost 2, spurious \S+ cost 3`,
	split:   `q1 \(anything\) split into q2, q1`,
	program: "cat(x, rev(x))", fate: `Rejected .* len\(l\) = 6 is false of the wanted`,
	fact: "len(l) = 3", found: `^1 state q2 `,
	operator: "l := odd(l)", loses: `odd\(q2\) → q1 ▾ loses the value of len\(l\)`,
	ranking:  `2 odd\(x\) the candidate 3 `,
	unbuilt:  `Not q3, .* the search had stopped`,
	accepted: "16 7 5 4 3",
}}

func (a app) testQuestions(_ *testing.T, b drive.Tab) {
	for _, q := range quizzes {
		b.Run(q.name, func(t *testing.T, b drive.Tab) {
			a.T = t
			a.WriteNotebook(q.name+"-quiz.ipynb", q.cells...)
			open(b, q.name+"-quiz.ipynb")
			runAll(b)
			b.Await("document.querySelector('.sy-inspector')")
			for _, theme := range []string{"Dark", "Light"} {
				setTheme(b, "JupyterLab "+theme)
				reader{b, drive.Eval[int](b, "probe.all(document, '.syngar-3').length - 1"), q.name + "-" + theme}.answer(q)
			}
			drive.Expect(b, len(q.cells), "%s.widgets.length", notebook) // no key has reached the notebook
		})
	}
}

// A reader has only the mouse and the keyboard.
type reader struct {
	drive.Tab
	output int
	name   string
}

func (r reader) first(selector string) string { return checks.First(r.output, selector) }

// labelled names the first visible element that matches a selector and starts with a text.
func (r reader) labelled(selector, text string) string {
	return fmt.Sprintf("probe.visible(%d, %q).find((e) => e.textContent.replace('▸ ', '').startsWith(%q))", r.output, selector, text)
}

// sees waits for the inspector to say something, and checks that all is on one screen.
func (r reader) sees(question, pattern string) {
	r.T.Helper()
	text := r.first(".sy-page") + `.innerText.replace(/\s+/g, " ").trim()`
	r.Exec("(async () => { for (let i = 0; i < 200 && !new RegExp(%q).test(%s); i++) await probe.settled(); })()", pattern, text)
	if got := drive.Eval[string](r.Tab, "%s", text); !regexp.MustCompile(pattern).MatchString(got) {
		r.T.Errorf("%s: want %s in\n%s", question, pattern, got)
	}
	r.Exec("probe.reach(%s)", r.first(".sy-stepper"))
	r.Faultless("probe.screenFaults(%s, %s).map((fault) => %q + fault)", r.first(".sy-stepper"), pane, question+": ")
	r.ScreenshotWindow("lab-quiz-" + r.name + "-" + question)
}

// ask opens one fold of the inspector's first page, and closes the others.
func (r reader) ask(title string) {
	r.T.Helper()
	r.Click(checks.Control(r.output, "Overview"))
	r.Await("%s", r.labelled("summary", title))
	for drive.Eval[bool](r.Tab, "Boolean(%s)", r.first(".sy-page details[open]")) {
		r.Click(r.first(".sy-page details[open] > summary"))
	}
	r.Click(r.labelled("summary", title))
}

// goToMap goes by way of the run's picture.
func (r reader) goToMap(iteration int) {
	r.T.Helper()
	r.Click(r.first(fmt.Sprintf("[data-iteration='%d']", iteration)))
	checks.ExpectPlace(r.Tab, r.output, fmt.Sprint(iteration, " build"))
	r.Press(kb.ArrowRight)
	checks.ExpectPlace(r.Tab, r.output, fmt.Sprint(iteration, " map"))
}

func (r reader) answer(q quiz) {
	// The first screen has the answer and the whole run.
	drive.Expect(r.Tab, true, "%s.getBoundingClientRect().bottom - probe.output(%d).getBoundingClientRect().top < %d", r.first("svg"), r.output, paneHeight)
	if got := drive.Eval[string](r.Tab, "probe.visible(%d, '[data-accepted]').map((e) => e.dataset.accepted).join(' ')", r.output); !strings.HasPrefix(got, q.accepted) {
		r.T.Errorf("the accepted programs go %s, want %s", got, q.accepted)
	}

	r.goToMap(2)
	r.Click(checks.Control(r.output, "Overview"))
	r.sees("whole", q.census)
	drive.Expect(r.Tab, q.states, "probe.visible(%d, '[data-state]').length", r.output)

	r.ask("Where most programs end")
	r.Press(kb.Tab + kb.Enter)
	r.sees("fullest", q.fullest)
	r.ExpectContrast()

	r.Screenshot("lab-quiz-"+r.name, fmt.Sprintf("probe.output(%d)", r.output))

	r.ask("Which states split")
	r.sees("split", q.split)
	r.Click(r.first(".sy-page details .sy-link"))
	r.sees("child", "^State q.* Parent, in iteration 1 q")
	parent := drive.Eval[string](r.Tab, "%s.textContent", r.first("[data-page$=' 1']"))
	r.Click(r.first("[data-page$=' 1']"))
	checks.ExpectPlace(r.Tab, r.output, "1 map")
	r.sees("parent", "^State "+parent+" .* Children, in iteration 2 q")

	r.goToMap(2)
	tile := fmt.Sprintf("probe.visible(%d, '[data-state]')", r.output)
	r.Click(tile + "[1]")
	r.sees("tile", "^State "+drive.Eval[string](r.Tab, "%s[1].dataset.state", tile)+" ")
	r.Press(kb.ArrowRight)
	r.sees("next-tile", "^State "+drive.Eval[string](r.Tab, "%s[2].dataset.state", tile)+" ")
	drive.Expect(r.Tab, "true", "%s[2].ariaCurrent", tile)

	r.Chord(0, "/")
	r.Press(q.program + "?" + kb.ArrowLeft + kb.Delete)
	r.sees("program", q.fate)
	drive.Expect(r.Tab, true, "%s.getTotalLength() > 0", r.first(".sy-wires"))
	r.Click(checks.Control(r.output, "Overview"))
	r.Press(kb.Tab + q.fact)
	r.sees("fact", q.found)

	r.ask("Why the candidate came first")
	r.sees("ranking", q.ranking)
	r.ask("What was left unbuilt")
	r.sees("unbuilt", q.unbuilt)

	if q.losesFirst {
		r.goToMap(1)
	}
	r.ask("Where operators lose facts")
	r.Click(r.labelled(".sy-link", q.operator))
	r.sees("loss", q.loses)
	r.ExpectContrast()
}
