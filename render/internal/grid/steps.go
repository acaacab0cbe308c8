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

// Steps draws the inputs beside the output, and the arrays in between. Each
// element has the colour of the one in the inputs that it comes from.
func Steps(d synth.Domain, p *synth.Program, inputs []synth.Value) []doc.Block {
	total := 0
	for _, in := range inputs {
		total += in.(words.Array).Len()
	}
	valueOf := evaluator(inputs)
	originsOf, note := origins(d, inputs)
	traced := func(p *synth.Program) Grid {
		g := Of(valueOf(p).(words.Array), IsRowMajor(d))
		g.origin, g.origins = originsOf(p), total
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
	blocks := sideBySide(names, append(grids, traced(p)), note)
	if p.Size() < 2 {
		return blocks
	}
	steps := svg.Figure(svg.Column(10, svg.Start, strips(p, valueOf, traced)...), "The program's intermediate arrays", nil, "")
	return append(blocks, doc.Fold(doc.Text("Operator by operator"), total <= 64, steps).HTMLOnly())
}

// evaluator returns the function that gives a program's value on some inputs. It works out each part once.
func evaluator(inputs []synth.Value) (valueOf func(*synth.Program) synth.Value) {
	known := map[*synth.Program]synth.Value{}
	valueOf = func(p *synth.Program) synth.Value {
		if p.Production == nil {
			v, _ := p.Eval(inputs...)
			return v
		}
		if known[p] == nil {
			var args []synth.Value
			for _, arg := range p.Args {
				args = append(args, valueOf(arg))
			}
			known[p] = p.Production.Apply(args)
		}
		return known[p]
	}
	return valueOf
}

// origins returns where each element of a program's value comes from, and a note on
// that. Where operators only move elements, running them on numbered ones tells.
func origins(d synth.Domain, inputs []synth.Value) (of func(*synth.Program) func(i int) int, note string) {
	if combiner, ok := d.(ability.Combiner); ok {
		return func(p *synth.Program) func(int) int {
			from := combiner.Origins(p, inputs)
			return func(i int) int { return from[i] }
		}, "Each element has the colour of its place in the input. One made of several has that of the first, and one that has no such place is grey."
	}
	numbered, _ := d.(ability.Mover).Numbered(inputs[0])
	moved := evaluator([]synth.Value{numbered})
	return func(p *synth.Program) func(int) int {
		from := moved(p).(words.Array).Data()
		return func(i int) int { return int(from[i]) }
	}, "Each element keeps the colour of its place in the input."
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

// strips draws a chain of operators in a row. Before one that starts with several arrays come the rows that make those.
func strips(p *synth.Program, valueOf func(*synth.Program) synth.Value, traced func(*synth.Program) Grid) (rows []svg.Box) {
	picture := func(p *synth.Program) svg.Box {
		name := ""
		if p.Size() == 0 {
			name = strings.TrimSuffix(strings.TrimPrefix(p.String(), "id("), ")") + ", "
		}
		g := traced(p)
		return svg.Captioned(name+words.ShapeName(g), g.Box(300, 260))
	}
	var row []svg.Box
	for p.Size() > 0 {
		if p.Production.Bare {
			p = p.Args[0]
			continue
		}
		label, arrays := []string{p.Production.Name}, []*synth.Program{}
		for _, arg := range p.Args {
			if arg.Production == nil {
				label = append(label, words.Clip(arg.String(), 24))
			} else if _, joins := valueOf(arg).(synth.List); joins {
				arrays = arg.Args
			} else {
				arrays = append(arrays, arg)
			}
		}
		row = slices.Insert(row, 0, svg.Row(10, svg.Centre, arrowBox(label), picture(p)))
		if len(arrays) == 1 {
			p = arrays[0]
			continue
		}
		var parts []svg.Box
		for _, part := range arrays {
			parts = append(parts, picture(part))
			if part.Size() > 0 {
				rows = append(rows, strips(part, valueOf, traced)...)
			}
		}
		return append(rows, svg.Flow(svg.ColumnWidth, 10, svg.Centre, append(parts, row...)...))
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
