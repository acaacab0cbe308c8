package render

import (
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/grid"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
)

// reviewNotes says how the search came to its language, and what it has to add to the answer.
func reviewNotes(e *explore.Explorer) (blocks []doc.Block) {
	for _, text := range []string{e.Fallback, e.Remark} {
		if text != "" {
			blocks = append(blocks, doc.Note("{}", words.Clip(text, 2000)))
		}
	}
	if e.Slip != nil && e.Program != nil {
		blocks = append(blocks, doc.Para("{} {}", doc.Strong("A shorter program nearly fits."), e.Slip.Text))
	}
	return blocks
}

// shorter shows the program of all operators that has fewer than the answer.
func shorter(e *explore.Explorer) []doc.Block {
	if e.Shorter == nil {
		return nil
	}
	return append([]doc.Block{doc.Para("{} With {}, this fits too:", doc.Strong("Shorter."), doc.Code("ops=all")), doc.Pre(e.Shorter.Program.String())},
		code(e.Shorter, e.Shorter.Program)...)
}

// slipFigure marks where the output differs from what a program that nearly fits gives.
func slipFigure(e *explore.Explorer) []doc.Block {
	if e.Slip == nil {
		return nil
	}
	rowMajor := grid.IsRowMajor(e.Task.Domain)
	want, got := grid.Of(e.Slip.Want, rowMajor, e.Slip.Places...), grid.Of(e.Slip.Got, rowMajor, e.Slip.Places...)
	box := svg.Flow(svg.ColumnWidth, 30, svg.Start, svg.Captioned("the output", want.Box(400, 300)), svg.Captioned("that program gives", got.Box(400, 300)))
	return []doc.Block{svg.Figure(box, "Where the output differs from a program that nearly fits", nil, "").HTMLOnly()}
}
