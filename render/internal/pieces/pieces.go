// Package pieces draws strings, and where in the inputs their pieces come from.
package pieces

import (
	"fmt"
	"strconv"

	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// Marked draws a string with the code points from and up to to framed, and some
// context on either side.
func Marked(text string, from, to, context int, fill string) svg.Box {
	runes := []rune(text)
	from, to = min(from, len(runes)), min(to, len(runes))
	before, after := `"`+words.Escaped(runes[:from]), words.Clip(words.Escaped(runes[to:])+`"`, context+2)
	if from > context {
		before = "…" + words.Escaped(runes[from-context:from])
	}
	return svg.Row(2, svg.Centre, svg.Text(before, svg.Style{}),
		svg.Frame(svg.Text(words.Clip(words.Escaped(runes[from:to]), 2*context), svg.Style{Bold: true}), svg.Border{Fill: fill, Stroke: svg.Ink, PadX: 2, Radius: 3}),
		svg.Text(after, svg.Style{}))
}

// Figure draws the output in numbered pieces, and under it where each comes
// from, and the conditions that led to them.
func Figure(pieces []ability.Piece, conditions []string, inputs []synth.Value, out synth.Value) doc.Block {
	const most = 24
	var joined, rows []svg.Box
	table := [][]doc.Line{}
	for i, piece := range pieces[:min(most, len(pieces))] {
		fill, number, key := svg.Tint(i), strconv.Itoa(i+1), "piece"+strconv.Itoa(i)
		framed := svg.Frame(svg.Text(words.Clip(words.Escaped([]rune(piece.Text)), 40), svg.Style{Bold: true}), svg.Border{Fill: fill, Stroke: svg.Ink, PadX: 3, PadY: 2, Radius: 3})
		joined = append(joined, svg.Column(1, svg.Centre, svg.Group(framed, "", "data-key", key), svg.Text(number, svg.Quiet)))
		source, shown := "constant", framed
		if piece.Input > 0 {
			name := "x"
			if len(inputs) > 1 {
				name += strconv.Itoa(piece.Input)
			}
			source = fmt.Sprintf("%s[%d:%d]", name, piece.From, piece.To)
			shown = Marked(string(inputs[piece.Input-1].(synth.Text)), piece.From, piece.To, 20, fill)
		}
		edits := ""
		if piece.Edits != "" {
			edits = ", then " + piece.Edits
			shown = svg.Flow(svg.ColumnWidth-130, 8, svg.Centre, shown, svg.Text("then "+words.Clip(piece.Edits, 70), svg.Quiet))
		}
		rows = append(rows, svg.Row(8, svg.Centre, svg.Within(16, 0, svg.End, svg.Text(number, svg.Quiet)), svg.Within(90, 0, svg.Start, svg.Text(source, svg.Quiet)), svg.Group(shown, "", "data-key", key)))
		table = append(table, doc.Cells(words.Clip(synth.Text(piece.Text).String(), 60), source+words.Clip(edits, 200)))
	}
	if more := len(pieces) - most; more > 0 {
		rows, table = append(rows, svg.Text(words.Count(more, "more piece"), svg.Quiet)), append(table, doc.Cells(words.Count(more, "more piece")))
	}
	branch := ""
	for _, condition := range conditions {
		rows, branch = append(rows, svg.Text(words.Clip(condition, 90), svg.Quiet)), branch+condition+"\n"
	}
	box := svg.Column(6, svg.Start, append([]svg.Box{svg.Captioned("output", svg.Flow(svg.ColumnWidth, 3, svg.Start, joined...))}, rows...)...)
	return svg.Figure(box, "Where each piece of the output comes from", nil, words.Clip(synth.Example{In: inputs, Out: out}.String(), 300)+"\n"+branch+doc.Columns(table))
}
