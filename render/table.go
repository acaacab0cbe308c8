package render

import (
	"cmp"
	"slices"
	"strings"

	"syngar/render/internal/svg"
	"syngar/synth"
)

// tables draws transitions from several states as multiplication tables, one for
// each operator: as wires they would be a tangle. The last argument is the column.
func (p painter) tables(transitions, taken []*synth.Transition, iteration int) (boxes []svg.Box) {
	var names []string
	byName := map[string][]*synth.Transition{}
	for _, t := range transitions {
		name := label(t)
		names, byName[name] = including(names, name), append(byName[name], t)
	}
	for _, name := range names {
		var rows, columns []string
		cells := map[[2]string]*synth.Transition{}
		for _, t := range byName[name] {
			var args []string
			for _, s := range sources(t) {
				args = append(args, p.Name(s, iteration))
			}
			at := [2]string{strings.Join(args[:len(args)-1], ","), args[len(args)-1]}
			rows, columns, cells[at] = including(rows, at[0]), including(columns, at[1]), t
		}
		byNumber := func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
		slices.SortFunc(rows, byNumber)
		slices.SortFunc(columns, byNumber)
		const cellW, cellH = 30, lineHeight + 2
		side := []svg.Box{svg.Space(0, cellH)}
		for _, row := range rows {
			side = append(side, svg.Within(0, cellH, svg.End, svg.Text(row+" ", muted)))
		}
		parts := []svg.Box{svg.Column(0, svg.End, side...)}
		for _, column := range columns {
			boxes := []svg.Box{svg.Within(cellW, cellH, svg.Centre, svg.Text(column, muted))}
			for _, row := range rows {
				cell := svg.Space(cellW, cellH)
				if t := cells[[2]string{row, column}]; t != nil {
					style, border := small, svg.Border{Fill: stateBorder(t.To.Final, t.To.Dead).Fill, Stroke: svg.Paper}
					if slices.Contains(taken, t) {
						style = strong
					}
					to := p.Name(t.To, iteration)
					cell = svg.Group(svg.Frame(svg.Within(cellW, cellH, svg.Centre, p.ruleText(t, iteration, to, style)), border), p.rule(t, iteration), "data-key", to)
				}
				boxes = append(boxes, cell)
			}
			parts = append(parts, svg.Column(0, svg.Centre, boxes...))
		}
		first, args := byName[name][0], []string(nil)
		for _, s := range first.Args {
			if s.Symbol.Terminal() && !slices.Contains(sources(first), s) {
				args = append(args, clip(s.Cheapest.String(), 10))
			} else {
				args = append(args, "row")
			}
		}
		for i, s := range slices.Backward(first.Args) {
			if slices.Contains(sources(first), s) {
				args[i] = "column"
				break
			}
		}
		head := first.Production.Format(args...)
		boxes = append(boxes, svg.Column(0, svg.Start, svg.Text(clip(head, 30), strong), svg.Row(0, svg.Start, parts...)))
	}
	return boxes
}
