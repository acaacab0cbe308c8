package statemap

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

const (
	// Of the wants, a picture has up to mostRows, and up to spareRows of those are not the candidate's.
	mostRows  = 40
	spareRows = 3
	// wantIndent is how far a want stands in from the one that it was made of, up to deepestWant times.
	wantIndent  = 18
	deepestWant = 6
	// wantExamples is how many examples a want is written for.
	wantExamples = 2
)

// A wantRow is a want in the list of all, each after the one that it was made of.
type wantRow struct {
	*synth.Want
	parent, depth int
}

// wantRows returns the candidate's wants and a few others, and how many of the candidate's there is no room for.
// An operator that is just its argument has no row.
func (p plotter) wantRows(most int) (rows []wantRow, omitted int) {
	spare := spareRows
	var visit func(w *synth.Want, parent, depth int)
	visit = func(w *synth.Want, parent, depth int) {
		switch {
		case w.Context != nil && w.Context.Production.Bare:
		case w.Met != nil && len(rows) >= most:
			omitted++
		case w.Met == nil && (spare == 0 || len(rows) >= most):
			return
		default:
			rows = append(rows, wantRow{w, parent, depth})
			parent, depth = len(rows)-1, depth+1
			if w.Met == nil {
				spare--
			}
		}
		for _, next := range w.Next {
			visit(next, parent, depth)
		}
	}
	visit(p.Iteration.Wants, -1, 0)
	return rows, omitted
}

// stateName returns that of the state which a part of the candidate reaches, or "".
func (p plotter) stateName(part *synth.Program) string {
	if run, ok := p.Follow(part); ok && part.Production != nil {
		return p.Name(run[len(run)-1].To)
	}
	return ""
}

// origin says how a want was made.
func (p plotter) origin(w *synth.Want) string {
	if w.Context == nil {
		return "the output"
	}
	return explore.Context(w, func(arg *synth.Program) string { return words.ClipMiddle(arg.String(), 34) })
}

// demand writes what a want asks, on the first examples on which it asks anything.
func (p plotter) demand(w *synth.Want, width int) (lines []string) {
	asked := 0
	for i, f := range w.Values {
		if len(f) > 0 {
			asked++
		}
		if len(f) > 0 && len(lines) < wantExamples {
			tag := words.Tag(p.Iteration.Examples[i]) + " "
			text := f.Format("□")
			if v, exact := f.Exact(); exact {
				text = v.String()
			}
			lines = append(lines, tag+words.ClipMiddle(text, width-len(tag)))
		}
	}
	switch {
	case asked == 0 && w.Context != nil && w.Context.Production.Picks != nil:
		return []string{"the outputs of examples that the automaton lacks"}
	case asked == 0:
		return []string{"anything"}
	case asked < len(w.Values):
		return append(lines, fmt.Sprintf("on %d of the %d examples", asked, len(w.Values)))
	}
	return lines
}

// isLast reports whether a state that was built meets a want.
func isLast(w *synth.Want) bool {
	for _, next := range w.Next {
		if next.Met != nil {
			return next.Context.Production.Bare && isLast(next)
		}
	}
	return w.Met != nil
}

func (p plotter) wantBox(r wantRow) svg.Box {
	const demandWidth = 52 // characters
	const metWidth = 44
	border, style := svg.Border{Fill: svg.Paper, Stroke: svg.Blue, Width: 1.5, PadX: 5, PadY: 2, Radius: 3, Dashes: svg.Dashed}, svg.Chosen
	if r.Met == nil {
		border.Stroke, border.Width, style = svg.Faint, 1, svg.Quiet
	}
	lines := p.demand(r.Want, demandWidth)
	if line := strings.Join(lines, ", "); len(line) <= demandWidth {
		lines = []string{line}
	}
	parts := []svg.Box{svg.Frame(svg.Paragraph(lines, svg.Small), border)}
	if isLast(r.Want) {
		name := p.stateName(r.Met)
		state := svg.Frame(svg.Text(strings.TrimSpace(name+" "+words.ClipMiddle(r.Met.String(), metWidth)), svg.Small),
			svg.Border{Fill: svg.PaleGreen, Stroke: svg.Green, Width: 1.5, PadX: 5, PadY: 2, Radius: 8})
		parts = append(parts, svg.Text("met by", svg.Good), svg.Group(state, words.Clip(r.Met.String(), 300), "data-key", name))
	}
	return svg.Column(1, svg.Start, svg.Text(p.origin(r.Want), style), svg.Row(6, svg.Centre, parts...))
}

// wantTree puts each want under the one that it was made of, with an arrow from that.
func (p plotter) wantTree(rows []wantRow) svg.Box {
	const gap, stem = 6, 7
	var tree svg.Box
	boxes, corners := make([]svg.Box, len(rows)), make([]svg.Point, len(rows))
	for i, r := range rows {
		boxes[i], corners[i] = p.wantBox(r), svg.Point{X: float64(wantIndent * min(r.depth, deepestWant)), Y: tree.H}
		tree.W, tree.H = max(tree.W, corners[i].X+boxes[i].W), tree.H+boxes[i].H+gap
	}
	tree.Draw = func(c *svg.Canvas, x, y float64) {
		for i, r := range slices.Backward(rows) {
			boxes[i].Draw(c, x+corners[i].X, y+corners[i].Y)
			if r.parent < 0 {
				continue
			}
			colour := map[bool]string{true: svg.Faint, false: svg.Blue}[r.Met == nil]
			to := svg.Point{X: x + corners[i].X - 1, Y: y + corners[i].Y + svg.LineHeight/2}
			from := svg.Point{X: min(x+corners[r.parent].X+stem, to.X-stem), Y: y + corners[r.parent].Y + boxes[r.parent].H}
			c.Line([]svg.Point{from, {X: from.X, Y: to.Y}, to}, colour, 1.2)
			c.Arrowhead(svg.Point{X: from.X, Y: to.Y}, to, colour, 5)
		}
	}
	return tree
}

// Wants returns the picture of how a map's search worked back from the output, which it must have.
// For the stepper it is cut to one screen.
func Wants(e *explore.Explorer, m *explore.Map, oneScreen bool) doc.Block {
	p := plotter{m, e}
	rows, omitted := p.wantRows(mostRows)
	tree := p.wantTree(rows)
	for ; oneScreen && tree.H > height && len(rows) > 2; tree = p.wantTree(rows) {
		rows, omitted = p.wantRows(len(rows) - 1)
	}
	caption := doc.Text("{} Each box is what □ must give to meet the box that its arrow comes from. The blue ones lead to the candidate. The search made {} in all.",
		doc.Strong("Wants."), words.Number(max(len(rows), m.Iteration.Wanted)))
	if omitted > 0 {
		caption = doc.Text("{} The candidate has {} more.", caption, words.Number(omitted))
	}
	var text [][]doc.Line
	for _, r := range rows {
		met := map[bool]string{true: "not used"}[r.Met == nil]
		if isLast(r.Want) {
			met = "met by " + strings.TrimSpace(p.stateName(r.Met)+" "+words.Clip(r.Met.String(), 120))
		}
		text = append(text, doc.Cells(strings.Repeat("· ", r.depth)+p.origin(r.Want), strings.Join(p.demand(r.Want, 60), ", "), met))
	}
	return svg.Figure(tree, fmt.Sprint("Wants of iteration ", m.Number), caption, doc.Columns(text))
}
