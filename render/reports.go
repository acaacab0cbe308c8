package render

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/chart"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Predicates returns a run's abstraction and its domain's universe.
func Predicates(e *explore.Explorer) []doc.Block {
	var rows [][]doc.Line
	for _, l := range e.Lessons {
		from := doc.Line{}
		if l.Family != nil && !l.Initial && !l.Widened {
			from = doc.Code(words.Clip(l.Predicate.Format(l.Symbol.Name), 120))
		}
		rows = append(rows, doc.Cells(doc.Code(words.Clip(l.String(), 120)), words.Origin(l), from))
	}
	return slices.Concat([]doc.Block{doc.Heading(doc.Text("Predicates"))}, capped(doc.Cells("Predicate or family", "Source", "The family of"), rows, 2000),
		[]doc.Block{doc.Note("Inputs and constants are always known exactly. The universe has the forms {}.", codeList(notation.Forms(e.Task.Domain)))})
}

// Grammar returns a grammar with its costs.
func Grammar(name string, g *synth.Grammar) []doc.Block {
	rows := [][]doc.Line{doc.Cells("Symbol", "Is", "Cost")}
	for _, s := range g.Symbols() {
		for _, p := range g.Productions {
			if p.Result == s {
				rows = append(rows, doc.Cells(doc.Code(s.Name), doc.Code(notation.Rule(p)), p.Cost))
			}
		}
		switch {
		case s.Input > 0:
			rows = append(rows, doc.Cells(doc.Code(s.Name), fmt.Sprint("input ", s.Input), 0))
		case s.Open:
			rows = append(rows, doc.Cells(doc.Code(s.Name), notation.Constants(s), "by value"))
		case len(s.Constants) == 1 && s.Constants[0].Value.String() == s.Name: // its rules spell it out
		case s.Terminal():
			rows = append(rows, doc.Cells(doc.Code(s.Name), doc.Code(words.Clip(notation.Constants(s), 300)), costRange(s.Constants)))
		}
	}
	blocks := []doc.Block{doc.Heading(doc.Text("Grammar of {}", name)), doc.Table(rows...)}
	if g.Size > 0 {
		blocks = append(blocks, doc.Note("Programs have up to {}, unless {} says otherwise.", g.Measure(g.Size), doc.Code("size=N")))
	}
	return blocks
}

func costRange(constants []synth.Constant) string {
	if len(constants) == 0 {
		return "–"
	}
	byCost := func(a, b synth.Constant) int { return a.Cost - b.Cost }
	low, high := slices.MinFunc(constants, byCost).Cost, slices.MaxFunc(constants, byCost).Cost
	if low == high {
		return fmt.Sprint(low)
	}
	return fmt.Sprint(low, " to ", high)
}

// Compare returns a table and a chart of several engines' runs on one task.
func Compare(traces []*synth.Trace) []doc.Block {
	rows := [][]doc.Line{doc.Cells("Engine", "Result", "Time", "Iterations", "States", "Transitions built", "Programs tested")}
	bars := make([][]chart.Bar, 4)
	var programs []string
	for _, t := range traces {
		sum, name := explore.Total(t), string(t.Options.Engine)
		result := string(t.Status)
		if t.Program != nil {
			result, programs = fmt.Sprint("solved, cost ", t.Program.Cost()), append(programs, fmt.Sprintf("%-7s %s", name, words.Clip(t.Program.String(), 1000)))
		}
		texts := []string{Duration(t.Elapsed), words.Number(sum.States), words.Number(sum.Built), words.Number(sum.Tested)}
		rows = append(rows, doc.Cells(name, result, texts[0], words.Number(len(t.Iterations)), texts[1], texts[2], texts[3]))
		for i, value := range []float64{t.Elapsed.Seconds(), float64(sum.States), float64(sum.Built), float64(sum.Tested)} {
			if !t.Status.Final() {
				texts[i] += ", stopped"
			}
			bars[i] = append(bars[i], chart.Bar{Name: name, Text: texts[i], Value: value})
		}
	}
	var charts []svg.Box
	for i, name := range []string{"Time", "States", "Transitions built", "Programs tested"} {
		charts = append(charts, chart.Bars(name, bars[i]))
	}
	blocks := []doc.Block{doc.Table(rows...), svg.Figure(svg.Flow(svg.ColumnWidth, 14, svg.Start, charts...), "The engines compared", nil, ""),
		doc.Note("States are those of the last iteration, and transitions those of all. For enum they are the distinct outputs that it kept and the programs that it ran.")}
	for _, t := range traces {
		if line := Widening(t); line != nil {
			blocks = append(blocks, doc.Para("{}", line))
		}
		blocks = append(blocks, inferenceNotes(t)...)
	}
	if programs != nil {
		blocks = append(blocks, doc.Pre(strings.Join(programs, "\n")))
	}
	return blocks
}

// Cactus returns, as SVG, the plot of how many tasks an engine solved within each time.
func Cactus(engine string, times []time.Duration) []byte {
	line := chart.Series{Name: engine}
	for n, t := range slices.Sorted(slices.Values(times)) {
		line.Points = append(line.Points, svg.Point{X: max(t.Seconds(), 1e-6), Y: float64(n + 1)})
	}
	return []byte(svg.Draw(chart.Lines(chart.Axis{Name: "seconds for one task", Logarithmic: true}, chart.Axis{Name: "tasks solved"}, line)).Source)
}

// SVG returns a figure's picture as a file, with its caption under it.
func SVG(figure doc.Block) []byte {
	image := figure.Image
	picture := svg.Box{W: float64(image.Width), H: float64(image.Height), Draw: func(c *svg.Canvas, x, y float64) {
		c.Wrap("g", func() { c.WriteString(image.SVG) }, "transform", "translate("+svg.N(x)+" "+svg.N(y)+")")
	}}
	caption := svg.Lines(words.Wrap(figure.Line.String(), max(40, image.Width/8), 12), svg.Quiet)
	return []byte(svg.Draw(svg.Column(0, svg.Centre, picture, caption)).Source + "\n")
}
