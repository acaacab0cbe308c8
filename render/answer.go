package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/synth"
	"syngar/synth/ability"
)

// Value returns a value that a cell shows, under a name if it has one.
func Value(name string, v synth.Value, rowMajor bool) []doc.Block {
	if name != "" {
		name += " = "
	}
	a, ok := v.(array)
	switch {
	case !ok || a.IsBlank():
		return []doc.Block{doc.Para("{}", doc.Code(name+clip(v.String(), 20_000)))}
	case a.Len() == 1 && len(a.Shape()) <= 2:
		return []doc.Block{doc.Para("{}", doc.Code(name+a.Entry(0)))}
	}
	g := grid{pages: paginate(a, rowMajor)}
	heading := name + shapeName(a) + " array"
	return []doc.Block{doc.Para("{}", heading).TextOnly(),
		figure(captioned(heading, g.box(columnWidth, 500)), heading, nil, g.text(16, 24, 24))}
}

// Result returns the picture of what a program does with some inputs, if the
// domain has one. The program must be defined on them.
func Result(d synth.Domain, p *synth.Program, inputs []synth.Value) []doc.Block {
	if combiner, ok := d.(ability.Combiner); ok {
		return combination(d, combiner, p, inputs)
	} else if mover, ok := d.(ability.Mover); ok {
		return movement(mover, p, inputs[0])
	}
	out, _ := p.Eval(inputs...)
	if splitter, ok := d.(ability.Splitter); ok {
		var conditions []string
		if brancher, ok := d.(ability.Brancher); ok {
			conditions = brancher.Conditions(p, inputs)
		}
		return []doc.Block{piecesFigure(splitter.Pieces(p, inputs), conditions, inputs, out)}
	}
	return nil
}

// movement draws an input beside the output, and the arrays in between, with
// each element coloured by its place in the input.
func movement(mover ability.Mover, p *synth.Program, input synth.Value) []doc.Block {
	var chain []*synth.Program
	for ; p.Production != nil; p = p.Args[0] {
		chain = slices.Insert(chain, 0, p)
	}
	value := input
	origins, _ := mover.Numbered(input)
	var grids []grid
	for _, step := range chain {
		var constants []synth.Value
		for _, arg := range step.Args[1:] {
			constants = append(constants, arg.Constant.Value)
		}
		value, _ = step.Production.Eval(append([]synth.Value{value}, constants...))
		origins, _ = step.Production.Eval(append([]synth.Value{origins}, constants...))
		from := origins.(array).Data()
		grids = append(grids, grid{pages: paginate(value.(array), mover.RowMajor()),
			shade: func(i int) float64 { return from[i] / float64(len(from)) },
			key:   func(i int) string { return "e" + strconv.Itoa(int(from[i])) }})
	}
	in, out := grids[0], grids[len(grids)-1]
	width := float64(columnWidth-60) / 2
	pair := svg.Flow(columnWidth, 12, svg.Centre, captioned("input, "+shapeName(in), in.box(width, 420)), arrowBox(nil), captioned("output, "+shapeName(out), out.box(width, 420)))
	blocks := []doc.Block{figure(pair, "The input beside the output", nil,
		"input, "+shapeName(in)+"\n"+in.text(4, 8, 16)+"output, "+shapeName(out)+"\n"+out.text(4, 8, 16)),
		doc.Note("Each element keeps the colour of its place in the input.").HTMLOnly()}
	if len(grids) <= 2 {
		return blocks
	}
	var strip []svg.Box
	for i, g := range grids {
		b := captioned(shapeName(g), g.box(300, 260))
		if i > 0 {
			name, rest, _ := strings.Cut(strings.TrimSuffix(title(chain[i]), ")"), "(·, ")
			b = svg.Row(10, svg.Centre, arrowBox(slices.DeleteFunc([]string{name, rest}, func(s string) bool { return s == "" })), b)
		}
		strip = append(strip, b)
	}
	steps := figure(svg.Flow(columnWidth, 10, svg.Centre, strip...), "The program as a strip of its intermediate arrays", nil, "")
	return append(blocks, doc.Fold(doc.Text("Operator by operator"), in.Len() <= 64, steps).HTMLOnly())
}

func arrowBox(lines []string) svg.Box {
	text := svg.Lines(lines, svg.Style{Small: true, Bold: true, Colour: svg.Blue})
	w := max(30, text.W)
	return svg.Column(0, svg.Centre, text, svg.Box{W: w, H: 12, Draw: func(c *svg.Canvas, x, y float64) {
		from, to := svg.Point{X: x, Y: y + 6}, svg.Point{X: x + w, Y: y + 6}
		c.Line([]svg.Point{from, {X: to.X - 6, Y: to.Y}}, svg.Blue, 2)
		c.Arrowhead(from, to, svg.Blue, 10)
	}})
}

// escaped writes text as it stands between quotes.
func escaped(text []rune) string {
	quoted := strconv.Quote(string(text))
	return quoted[1 : len(quoted)-1]
}

// marked draws a string with the code points from and up to to framed, and some
// context on either side.
func marked(text string, from, to, context int, fill string) svg.Box {
	runes := []rune(text)
	from, to = min(from, len(runes)), min(to, len(runes))
	before, after := `"`+escaped(runes[:from]), clip(escaped(runes[to:])+`"`, context+2)
	if from > context {
		before = "…" + escaped(runes[from-context:from])
	}
	return svg.Row(2, svg.Centre, svg.Text(before, svg.Style{}),
		svg.Frame(svg.Text(clip(escaped(runes[from:to]), 2*context), svg.Style{Bold: true}), svg.Border{Fill: fill, Stroke: svg.Ink, PadX: 2, Radius: 3}),
		svg.Text(after, svg.Style{}))
}

// tints are light versions of Okabe and Ito's colours, which tell a string's pieces apart.
var tints = []string{"#d6ebfa", "#fce8bf", "#ccecdf", "#f5dfec", "#f9f5c2", "#d5def2", "#f8d9c4"}

// piecesFigure draws the output in numbered pieces, and under it where each comes
// from, and the conditions that led to them.
func piecesFigure(pieces []ability.Piece, conditions []string, inputs []synth.Value, out synth.Value) doc.Block {
	const most = 24
	var joined, rows []svg.Box
	table := [][]doc.Line{}
	for i, piece := range pieces[:min(most, len(pieces))] {
		fill, number, key := tints[i%len(tints)], strconv.Itoa(i+1), "piece"+strconv.Itoa(i)
		framed := svg.Frame(svg.Text(clip(escaped([]rune(piece.Text)), 40), svg.Style{Bold: true}), svg.Border{Fill: fill, Stroke: svg.Ink, PadX: 3, PadY: 2, Radius: 3})
		joined = append(joined, svg.Column(1, svg.Centre, svg.Group(framed, "", "data-key", key), svg.Text(number, muted)))
		source, shown := "constant", framed
		if piece.Input > 0 {
			name := "x"
			if len(inputs) > 1 {
				name += strconv.Itoa(piece.Input)
			}
			source = fmt.Sprintf("%s[%d:%d]", name, piece.From, piece.To)
			shown = marked(string(inputs[piece.Input-1].(synth.Text)), piece.From, piece.To, 20, fill)
		}
		edits := ""
		if piece.Edits != "" {
			edits = ", then " + piece.Edits
			shown = svg.Flow(columnWidth-130, 8, svg.Centre, shown, svg.Text("then "+clip(piece.Edits, 70), muted))
		}
		rows = append(rows, svg.Row(8, svg.Centre, svg.Within(16, 0, svg.End, svg.Text(number, muted)), svg.Within(90, 0, svg.Start, svg.Text(source, muted)), svg.Group(shown, "", "data-key", key)))
		table = append(table, doc.Cells(clip(synth.Text(piece.Text).String(), 60), source+clip(edits, 200)))
	}
	if more := len(pieces) - most; more > 0 {
		rows, table = append(rows, svg.Text(Count(more, "more piece"), muted)), append(table, doc.Cells(Count(more, "more piece")))
	}
	branch := ""
	for _, condition := range conditions {
		rows, branch = append(rows, svg.Text(clip(condition, 90), muted)), branch+condition+"\n"
	}
	box := svg.Column(6, svg.Start, append([]svg.Box{captioned("output", svg.Flow(columnWidth, 3, svg.Start, joined...))}, rows...)...)
	return figure(box, "Where each piece of the output comes from", nil, clip(synth.Example{In: inputs, Out: out}.String(), 300)+"\n"+branch+doc.Columns(table))
}
