package grid

import (
	"slices"
	"strings"

	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// Movement draws an input beside the output, and the arrays in between, with
// each element coloured by its place in the input.
func Movement(mover ability.Mover, p *synth.Program, input synth.Value) []doc.Block {
	var chain []*synth.Program
	for ; p.Production != nil; p = p.Args[0] {
		chain = slices.Insert(chain, 0, p)
	}
	value := input
	moved, _ := mover.Numbered(input)
	var grids []Grid
	var strip []svg.Box
	for i, step := range chain {
		var constants []synth.Value
		for _, arg := range step.Args[1:] {
			constants = append(constants, arg.Constant.Value)
		}
		value, _ = step.Production.Eval(append([]synth.Value{value}, constants...))
		moved, _ = step.Production.Eval(append([]synth.Value{moved}, constants...))
		from := moved.(words.Array).Data()
		g := Of(value.(words.Array), mover.RowMajor())
		g.origin, g.origins = func(i int) int { return int(from[i]) }, len(from)
		b := g.step("")
		if i > 0 {
			name, rest, _ := strings.Cut(strings.TrimSuffix(words.Title(step), ")"), "(·, ")
			b = svg.Row(10, svg.Centre, arrowBox(slices.DeleteFunc([]string{name, rest}, func(s string) bool { return s == "" })), b)
		}
		grids, strip = append(grids, g), append(strip, b)
	}
	in, out := grids[0], grids[len(grids)-1]
	blocks := sideBySide([]string{"input"}, []Grid{in, out}, "Each element keeps the colour of its place in the input.")
	if len(grids) <= 2 {
		return blocks
	}
	return append(blocks, stepByStep(svg.Flow(svg.ColumnWidth, 10, svg.Centre, strip...), "a strip", in.Len()))
}

// Combination is movement for a program that may join several inputs, pad them
// or compute with them.
func Combination(d synth.Domain, combiner ability.Combiner, p *synth.Program, inputs []synth.Value) []doc.Block {
	total := 0
	for _, in := range inputs {
		total += in.(words.Array).Len()
	}
	traced := func(p *synth.Program) Grid {
		value, _ := p.Eval(inputs...)
		from := combiner.Origins(p, inputs)
		g := Of(value.(words.Array), IsRowMajor(d))
		g.origin, g.origins = func(i int) int { return from[i] }, max(1, total-1)
		return g
	}
	var names []string
	var grids []Grid
	for _, s := range d.Grammar().Symbols() {
		if s.Input > 0 {
			names, grids = append(names, s.Name), append(grids, traced(&synth.Program{Symbol: s}))
		}
	}
	if len(inputs) == 1 {
		names[0] = "input"
	}
	blocks := sideBySide(names, append(grids, traced(p)),
		"Each element has the colour of its place in the input. One made of several has that of the first, and padding is grey.")
	if p.Size() < 2 {
		return blocks
	}
	return append(blocks, stepByStep(svg.Column(10, svg.Start, strips(p, traced)...), "strips", total))
}

// sideBySide draws the named inputs, an arrow and the output, which is the last grid.
func sideBySide(inputs []string, grids []Grid, note string) []doc.Block {
	var boxes []svg.Box
	text := ""
	for i, name := range append(inputs, "output") {
		name += ", " + words.ShapeName(grids[i])
		boxes = append(boxes, svg.Captioned(name, grids[i].Box(float64(svg.ColumnWidth-60)/2, 420)))
		text += name + "\n" + grids[i].Text(4, 8, 16)
	}
	row := svg.Flow(svg.ColumnWidth, 12, svg.Centre, slices.Insert(boxes, len(inputs), arrowBox(nil))...)
	return []doc.Block{svg.Figure(row, "The input beside the output", nil, text), doc.Note("{}", note).HTMLOnly()}
}

// stepByStep folds the arrays in between away, unless the inputs have few elements.
func stepByStep(b svg.Box, form string, elements int) doc.Block {
	steps := svg.Figure(b, "The program as "+form+" of its intermediate arrays", nil, "")
	return doc.Fold(doc.Text("Operator by operator"), elements <= 64, steps).HTMLOnly()
}

// step draws an array of a strip, under its shape.
func (g Grid) step(prefix string) svg.Box {
	return svg.Captioned(prefix+words.ShapeName(g), g.Box(300, 260))
}

// strips draws a chain of operators in a row. Before one that starts with a join come the rows that make its parts.
func strips(p *synth.Program, traced func(*synth.Program) Grid) (rows []svg.Box) {
	picture := func(p *synth.Program) svg.Box {
		name := ""
		if p.Size() == 0 {
			name = strings.TrimSuffix(strings.TrimPrefix(p.String(), "id("), ")") + ", "
		}
		return traced(p).step(name)
	}
	var row []svg.Box
	for ; p.Size() > 0; p = p.Args[0] {
		arrow := arrowBox([]string{p.Production.Name, words.Clip(p.Args[1].String(), 24)})
		row = slices.Insert(row, 0, svg.Row(10, svg.Centre, arrow, picture(p)))
		if p.Args[0].Symbol != p.Symbol {
			var parts []svg.Box
			for _, part := range p.Args[0].Args {
				parts = append(parts, picture(part))
				if part.Size() > 0 {
					rows = append(rows, strips(part, traced)...)
				}
			}
			return append(rows, svg.Flow(svg.ColumnWidth, 10, svg.Centre, append(parts, row...)...))
		}
	}
	return []svg.Box{svg.Flow(svg.ColumnWidth, 10, svg.Centre, slices.Insert(row, 0, picture(p))...)}
}

func arrowBox(lines []string) svg.Box {
	text := svg.Lines(lines, svg.Chosen)
	w := max(30, text.W)
	return svg.Column(0, svg.Centre, text, svg.Box{W: w, H: 12, Draw: func(c *svg.Canvas, x, y float64) {
		from, to := svg.Point{X: x, Y: y + 6}, svg.Point{X: x + w, Y: y + 6}
		c.Line([]svg.Point{from, {X: to.X - 6, Y: to.Y}}, svg.Blue, 2)
		c.Arrowhead(from, to, svg.Blue, 10)
	}})
}
