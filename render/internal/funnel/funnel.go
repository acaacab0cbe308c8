// Package funnel draws a whole run: a bar for each iteration, in which the
// programs that were still accepted divide among its states. The part that stays
// accepted is magnified into the next bar, so any number of programs can be read.
package funnel

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

const (
	barHeight = 22
	// rowHeight has a bar and the funnel below it, or two lines of words.
	rowHeight = 40
	gap       = 18
	// wordsWidth is that of the candidates and lessons.
	wordsWidth = 330
	// exactDigits is the longest count that is drawn with all its digits.
	exactDigits = 18
)

// A drafter draws one run.
type drafter struct {
	*explore.Summary
	run *explore.Explorer
}

// Figure returns the picture of a summary's flows.
func Figure(e *explore.Explorer, s *explore.Summary) doc.Block {
	d := drafter{s, e}
	rows := d.rows()
	box := svg.Column(4, svg.Start, rows, key(svg.Marks(rows)))
	return svg.Figure(box, "The run: how the accepted programs shrink", doc.Text("{} {}", doc.Strong("The run."), d.caption()), d.text())
}

func (d drafter) caption() doc.Line {
	measure := d.run.Grammar().Measure(d.CountSize)
	line := doc.Text("Each bar holds the programs of up to {} that were still accepted, divided among that iteration's states.", measure)
	switch {
	case d.CountSize == 0:
		line = doc.Text("The accepted programs are too costly to count.")
	case d.Short && d.Depth == explore.Glance:
		line = doc.Text("{} Candidates are larger; {} may count further.", line, doc.Code("show run"))
	case d.Short:
		line = doc.Text("{} Larger ones, such as the last candidate, are too costly to count.", line)
	}
	if all := len(d.run.Iterations) - d.Flows[0].Number + 1; len(d.Flows) < all {
		line = doc.Text("{} {} of {} have a bar.", line, len(d.Flows), words.Count(all, "iteration"))
	}
	return line
}

// count writes a number of programs for the picture.
func count(n *big.Int) string {
	if n != nil && len(n.String()) > exactDigits {
		return new(big.Float).SetInt(n).Text('e', 2)
	}
	return words.BigNumber(n)
}

func (d drafter) rows() svg.Box {
	numbers, counts := []svg.Box{svg.Text("#", svg.Quiet)}, []svg.Box{svg.Text("accepted", svg.Quiet)}
	for _, f := range d.Flows {
		numbers = append(numbers, svg.Text(strconv.Itoa(f.Number), svg.Strong))
		counts = append(counts, svg.Group(svg.Text(count(f.Accepted), svg.Style{Bold: true, Colour: svg.Green}), words.BigNumber(f.Accepted), "data-accepted", f.Accepted.String()))
	}
	countsEnd := svg.Column(0, 0, numbers...).W + gap + svg.Column(0, 0, counts...).W
	left, right := countsEnd+gap, float64(svg.ColumnWidth-wordsWidth)
	bars := make([]bar, len(d.Flows))
	for i, f := range d.Flows {
		bars[i] = d.bar(f, right-gap-left)
	}
	const top = svg.LineHeight + 6
	return svg.Box{W: svg.ColumnWidth, H: top + rowHeight*float64(len(d.Flows)) - 4, Draw: func(c *svg.Canvas, x, y float64) {
		numbers[0].Draw(c, x, y)
		counts[0].Draw(c, x+countsEnd-counts[0].W, y)
		svg.Text(d.heading(svg.Letters(right-gap-left)), svg.Quiet).Draw(c, x+left, y)
		svg.Text("candidate, and what it taught", svg.Quiet).Draw(c, x+right, y)
		for i, f := range d.Flows {
			y := y + top + rowHeight*float64(i)
			if i+1 < len(d.Flows) {
				bars[i].funnel(c, x+left, y+barHeight, d.Flows[i+1].Number-f.Number-1)
			}
			c.Wrap("g", func() {
				c.Rect(x-4, y-4, svg.ColumnWidth+8, rowHeight-2, "fill", "none", "pointer-events", "all", "rx", "4")
				numbers[i+1].Draw(c, x, y+3)
				counts[i+1].Draw(c, x+countsEnd-counts[i+1].W, y+2)
				bars[i].Draw(c, x+left, y)
				d.words(f).Draw(c, x+right, y-2)
			}, "data-iteration", strconv.Itoa(f.Number))
		}
	}}
}

// heading says what the bars hold, and how many programs the first has if there is room.
func (d drafter) heading(letters int) string {
	if total := d.Flows[0].Total; total != nil {
		if text := "where " + count(total) + " programs end"; len(text) <= letters {
			return text
		}
	}
	return "where the programs end"
}

// words draws an iteration's candidate above what it taught.
func (d drafter) words(f explore.Flow) svg.Box {
	letters := svg.Letters(wordsWidth)
	if f.Candidate == nil {
		return svg.Text(map[bool]string{true: "stopped", false: "no program is accepted"}[f.Unfinished], svg.Bad)
	}
	candidate := words.ClipMiddle(f.Candidate.String(), letters-2)
	lines := []svg.Box{svg.Text("✓ "+candidate, svg.Good), svg.Text("  the answer", svg.Quiet)}
	if f.Counterexample >= 0 {
		lines = []svg.Box{svg.Text("✗ "+candidate, svg.Bad), svg.Text(words.Clip("  learn "+d.gains(f), letters), svg.Small)}
	}
	return svg.Group(svg.Column(0, svg.Start, lines...), words.Clip(f.Candidate.String(), 400)+"\n"+words.Clip(d.gains(f), 400))
}

// gains writes what comes in after an iteration.
func (d drafter) gains(f explore.Flow) string {
	gains := words.Gains(f.Iteration)
	known, _ := d.run.Setting(f.Number + 1)
	if slices.ContainsFunc(d.run.Lessons[f.Known:known], func(l synth.Lesson) bool { return l.Widened }) {
		gains = slices.Insert(gains, 0, "exact values")
	}
	return strings.Join(gains, ", ")
}

func (d drafter) text() string {
	rows := [][]doc.Line{doc.Cells("#", "Came in", "States", "Accepted", "Candidate", "Learned")}
	for _, f := range d.Flows {
		candidate, states := "–", "–"
		if f.Candidate != nil {
			candidate = words.Clip(f.Candidate.String(), 80)
		}
		if f.Total != nil {
			states = words.Number(len(f.Shares))
		}
		rows = append(rows, doc.Cells(f.Number, words.BigNumber(f.Total), states, words.BigNumber(f.Accepted), candidate, words.Clip(d.gains(f), 80)))
	}
	return doc.Columns(rows)
}

func key(marks map[svg.Mark]bool) svg.Box {
	var items []svg.Box
	for _, k := range []partKind{accepted, rejected, stateless} {
		if marks[k.mark()] {
			items = append(items, svg.Keyed(svg.Frame(svg.Space(22, 14), k.border()), k.meaning()))
		}
	}
	return svg.Wrapped(svg.ColumnWidth, 16, 1, items...)
}

func skipped(n int) string { return fmt.Sprintf("⋮ %s not drawn", words.Count(n, "iteration")) }
