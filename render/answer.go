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

// Result returns the picture of what a program does with some inputs, if the
// domain has one. The program must be defined on them.
func Result(d synth.Domain, p *synth.Program, inputs []synth.Value) []doc.Block {
	if combiner, ok := d.(ability.Combiner); ok {
		return grid.Combination(d, combiner, p, inputs)
	} else if mover, ok := d.(ability.Mover); ok {
		return grid.Movement(mover, p, inputs[0])
	}
	out, _ := p.Eval(inputs...)
	if splitter, ok := d.(ability.Splitter); ok {
		var conditions []string
		if brancher, ok := d.(ability.Brancher); ok {
			conditions = brancher.Conditions(p, inputs)
		}
		return []doc.Block{pieces.Figure(splitter.Pieces(p, inputs), conditions, inputs, out)}
	}
	return nil
}
