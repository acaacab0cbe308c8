package render

import (
	doc "syngar/internal/output/document"
	"syngar/render/internal/grid"
	"syngar/render/internal/pieces"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// Value returns a value that a cell shows, under a name if it has one.
func Value(name string, v synth.Value, rowMajor bool) []doc.Block {
	if name != "" {
		name += " = "
	}
	a, ok := v.(words.Array)
	switch {
	case !ok || a.IsBlank():
		return []doc.Block{doc.Para("{}", doc.Code(name+words.Clip(v.String(), 20_000)))}
	case a.Len() == 1 && len(a.Shape()) <= 2:
		return []doc.Block{doc.Para("{}", doc.Code(name+a.Entry(0)))}
	}
	g := grid.Of(a, rowMajor)
	heading := name + words.ShapeName(a) + " array"
	return []doc.Block{doc.Para("{}", heading).TextOnly(),
		svg.Figure(svg.Captioned(heading, g.Box(svg.ColumnWidth, 500)), heading, nil, g.Text(16, 24, 24))}
}

// result returns the picture of what a program does with some inputs, if the
// domain has one. The program must be defined on them.
func result(d synth.Domain, p *synth.Program, inputs []synth.Value) []doc.Block {
	if _, ok := d.(ability.Mover); ok {
		return grid.Steps(d, p, inputs)
	}
	return Pieces(d, p, inputs)
}

// Pieces returns the picture of where each piece of a string comes from, if the domain knows.
func Pieces(d synth.Domain, p *synth.Program, inputs []synth.Value) []doc.Block {
	splitter, ok := d.(ability.Splitter)
	if !ok {
		return nil
	}
	var conditions []string
	if brancher, ok := d.(ability.Brancher); ok {
		conditions = brancher.Conditions(p, inputs)
	}
	out, _ := p.Eval(inputs...)
	return []doc.Block{pieces.Figure(splitter.Pieces(p, inputs), conditions, inputs, out)}
}
