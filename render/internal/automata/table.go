package automata

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A table has transitions that as wires would be a tangle. A column is a
// transition's last state, and a cell the state that it leads to.
type table struct {
	head          string
	rows, columns []string
	cells         map[[2]string]*synth.Transition
}

// tables draws a table for each operator on several states, whose rows are its
// other arguments, and one for all that are on one state, whose rows are the operators.
func (p painter) tables(transitions, taken []*synth.Transition, iteration int) (boxes []svg.Box) {
	var tables []*table
	for _, t := range transitions {
		var names []string
		for _, s := range sources(t) {
			names = append(names, p.Name(s, iteration))
		}
		head, row, column := "each operator from each state", label(t), names[len(names)-1]
		if len(names) > 1 {
			head, row = tableHead(t), strings.Join(names[:len(names)-1], ",")
		}
		i := slices.IndexFunc(tables, func(other *table) bool { return other.head == head })
		if i < 0 {
			i, tables = len(tables), append(tables, &table{head: head, cells: map[[2]string]*synth.Transition{}})
		}
		into := tables[i]
		into.rows, into.columns = explore.Including(into.rows, row), explore.Including(into.columns, column)
		into.cells[[2]string{row, column}] = t
	}
	for _, t := range tables {
		boxes = append(boxes, p.tableBox(t, taken, iteration))
	}
	return boxes
}

// tableHead writes a transition with its states as rows and a column.
func tableHead(t *synth.Transition) string {
	args, word := make([]string, len(t.Args)), "column"
	for i, s := range slices.Backward(t.Args) {
		args[i] = s.Cheapest.String()
		if slices.Contains(sources(t), s) {
			args[i], word = word, "row"
		}
	}
	return t.Production.Format(args...)
}

func (p painter) tableBox(t *table, taken []*synth.Transition, iteration int) svg.Box {
	const cellW = 30 // pixels, for a name of four characters
	const cellH = svg.LineHeight + 2
	byNumber := func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
	slices.SortFunc(t.columns, byNumber)
	if len(sources(slices.Collect(maps.Values(t.cells))[0])) > 1 {
		slices.SortFunc(t.rows, byNumber)
	}
	side := []svg.Box{svg.Space(0, cellH)}
	for _, row := range t.rows {
		side = append(side, svg.Within(0, cellH, svg.End, svg.Text(words.Clip(row, 26)+" ", svg.Quiet)))
	}
	parts := []svg.Box{svg.Column(0, svg.End, side...)}
	for _, column := range t.columns {
		boxes := []svg.Box{svg.Within(cellW, cellH, svg.Centre, svg.Text(column, svg.Quiet))}
		for _, row := range t.rows {
			cell := svg.Space(cellW, cellH)
			if step := t.cells[[2]string{row, column}]; step != nil {
				style, border := svg.Small, svg.Border{Fill: card.Border(step.To.Final, step.To.Dead).Fill, Stroke: svg.Paper}
				if slices.Contains(taken, step) {
					style = svg.Strong
				}
				to := p.Name(step.To, iteration)
				cell = svg.Group(svg.Frame(svg.Within(cellW, cellH, svg.Centre, p.ruleText(step, iteration, to, style)), border), "", "data-key", to)
			}
			boxes = append(boxes, cell)
		}
		parts = append(parts, svg.Column(0, svg.Centre, boxes...))
	}
	return svg.Column(0, svg.Start, svg.Text(words.Clip(t.head, 30), svg.Strong), svg.Row(0, svg.Start, parts...))
}
