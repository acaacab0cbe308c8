package render

import (
	"slices"
	"strconv"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/synth"
	"syngar/synth/ability"
)

// combination draws the inputs beside the output, and the arrays in between.
// Each element has the colour of the one in the inputs that it comes from.
func combination(d synth.Domain, combiner ability.Combiner, p *synth.Program, inputs []synth.Value) []doc.Block {
	rowMajor, total := d.(ability.Mover).RowMajor(), 0
	for _, in := range inputs {
		total += in.(array).Len()
	}
	gridOf := func(p *synth.Program) grid {
		value, _ := p.Eval(inputs...)
		from := combiner.Origins(p, inputs)
		return grid{pages: paginate(value.(array), rowMajor), padded: true,
			shade: func(i int) float64 { return float64(from[i]) / float64(max(1, total-1)) },
			key: func(i int) string {
				if from[i] < 0 {
					return "fill"
				}
				return "e" + strconv.Itoa(from[i])
			}}
	}
	var boxes []svg.Box
	text, width := "", float64(columnWidth-60)/2
	show := func(name string, g grid) {
		name += ", " + shapeName(g)
		boxes, text = append(boxes, captioned(name, g.box(width, 420))), text+name+"\n"+g.text(4, 8, 16)
	}
	for _, s := range d.Grammar().Symbols() {
		if s.Input > 0 && len(inputs) == 1 {
			show("input", gridOf(&synth.Program{Symbol: s}))
		} else if s.Input > 0 {
			show(s.Name, gridOf(&synth.Program{Symbol: s}))
		}
	}
	boxes = append(boxes, arrowBox(nil))
	show("output", gridOf(p))
	blocks := []doc.Block{figure(svg.Flow(columnWidth, 12, svg.Centre, boxes...), "The input beside the output", nil, text),
		doc.Note("Each element has the colour of its place in the input. One made of several has that of the first, and padding is grey.").HTMLOnly()}
	if p.Size() < 2 {
		return blocks
	}
	steps := figure(svg.Column(10, svg.Start, strips(p, gridOf)...), "The program as strips of its intermediate arrays", nil, "")
	return append(blocks, doc.Fold(doc.Text("Operator by operator"), total <= 64, steps).HTMLOnly())
}

// strips draws a chain of operators in a row. Before one that starts with a join come the rows that make its parts.
func strips(p *synth.Program, gridOf func(*synth.Program) grid) (rows []svg.Box) {
	picture := func(p *synth.Program) svg.Box {
		g, name := gridOf(p), ""
		if p.Size() == 0 {
			name = strings.TrimSuffix(strings.TrimPrefix(p.String(), "id("), ")") + ", "
		}
		return captioned(name+shapeName(g), g.box(300, 260))
	}
	var row []svg.Box
	for ; p.Size() > 0; p = p.Args[0] {
		arrow := arrowBox([]string{p.Production.Name, clip(p.Args[1].String(), 24)})
		if row = slices.Insert(row, 0, svg.Row(10, svg.Centre, arrow, picture(p))); p.Args[0].Symbol != p.Symbol {
			var parts []svg.Box
			for _, part := range p.Args[0].Args {
				if parts = append(parts, picture(part)); part.Size() > 0 {
					rows = append(rows, strips(part, gridOf)...)
				}
			}
			return append(rows, svg.Flow(columnWidth, 10, svg.Centre, append(parts, row...)...))
		}
	}
	return []svg.Box{svg.Flow(columnWidth, 10, svg.Centre, slices.Insert(row, 0, picture(p))...)}
}

// reviewNotes says how the search came to its language, and what it has to add to the answer.
func reviewNotes(e *explore.Explorer) (blocks []doc.Block) {
	for _, text := range []string{e.Fallback, e.Remark} {
		if text != "" {
			blocks = append(blocks, doc.Note("{}", clip(text, 2000)))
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
	rowMajor := painter{e}.rowMajor()
	want, got := grid{pages: paginate(e.Slip.Want, rowMajor), marks: e.Slip.Places}, grid{pages: paginate(e.Slip.Got, rowMajor), marks: e.Slip.Places}
	box := svg.Flow(columnWidth, 30, svg.Start, captioned("the output", want.box(400, 300)), captioned("that program gives", got.box(400, 300)))
	return []doc.Block{figure(box, "Where the output differs from a program that nearly fits", nil, "").HTMLOnly()}
}
